package dev.bleplab.design;

import dev.bleplab.design.LeastSquaresProgramme.Bound;
import dev.bleplab.internal.text.Numbers;
import dev.bleplab.pulse.Band;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The kernel that lets least of a saw fold into the band: it minimises ∫|H(f)/f|² over the
 * frequencies that do, with H(0) = 1, a ripple limit in the band, and no gain above it beyond.
 *
 * @param band the top of the flat part, in cycles per sample
 * @param cleanBand the top of the part that is kept free of aliases
 */
record OptimalDesign(int taps, double band, double cleanBand, double rippleDb) {
  /** A heuristic weight for aliases that land outside the band, so that they stay small too. */
  private static final double OUT_OF_BAND_WEIGHT = 0.1;

  /**
   * Regularisation levels, tried in turn. The first stops the problem from being singular. A long
   * pulse with a tiny ripple loses too much precision with it, and needs a higher one.
   */
  private static final double[] FLOORS = {3e-11, 1e-9, 1e-6};

  /** With the gain at m times the rate below this over m, the rows sum to ½ − t within 0.01. */
  private static final double GAIN_AT_THE_RATE = 0.015;

  private static final int SHORT = 16;

  /** The share of the ripple allowed at grid points, since the gain may peak between them. */
  private static final double RIPPLE_USED = 0.99;

  OptimalDesign(int taps, Band band, double rate, double rippleDb) {
    this(taps, band.edge(rate), band.cleanEdge(rate), rippleDb);
  }

  SplineBasis basis() {
    return SplineBasis.forTaps(taps);
  }

  double[] solve() {
    return solveIfPossible().orElseThrow(this::impossible);
  }

  Optional<double[]> solveIfPossible() {
    List<double[]> objective = objective();
    for (double floor : FLOORS) {
      Optional<double[]> found = within(new LeastSquaresProgramme(objective, floor), rippleDb);
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  private Optional<double[]> within(LeastSquaresProgramme programme, double decibels) {
    double highest = Math.pow(10, RIPPLE_USED * decibels / 20);
    List<Bound> bounds = new ArrayList<>();
    int points = (int) (24 * taps * band) + 32;
    for (int i = 1; i <= points; i++) {
      // The ripples crowd toward the band's edge, so the grid does too.
      bounds.add(
          new Bound(
              basis().spectra(band * Math.sin(Math.PI / 2 * i / points)), 1 / highest, highest));
    }
    points = (int) (24 * taps * (1 - 2 * band)) + 16;
    for (int i = 1; i < points; i++) {
      bounds.add(new Bound(basis().spectra(band + (1 - 2 * band) * i / points), -highest, highest));
    }
    for (int m = 1; m < basis().knotsPerSample(); m++) {
      bounds.add(new Bound(basis().spectra(m), -GAIN_AT_THE_RATE / m, GAIN_AT_THE_RATE / m));
      // A short pulse could otherwise get a flat band at the cost of a huge gain far above it.
      for (int i = 0; i < 8 * taps && taps <= SHORT; i++) {
        bounds.add(new Bound(basis().spectra(m - band + i / (8.0 * taps)), -highest, highest));
      }
    }
    return programme.solve(basis().spectra(0), bounds, 0.003 * (1 - 1 / highest) / highest);
  }

  /** Names the least ripple that this length holds, and the least length that holds this ripple. */
  private IllegalArgumentException impossible() {
    var programme = new LeastSquaresProgramme(objective(), FLOORS[FLOORS.length - 1]);
    BigDecimal ripple = BigDecimal.valueOf(rippleDb);
    do {
      ripple = ripple.multiply(new BigDecimal("1.1"), new MathContext(2, RoundingMode.UP));
    } while (ripple.doubleValue() < 20 && within(programme, ripple.doubleValue()).isEmpty());
    String longer =
        IntStream.iterate(taps / 2 * 2 + 2, more -> more <= Designs.MAX_TAPS, more -> more + 2)
            .filter(
                more ->
                    new OptimalDesign(more, band, cleanBand, rippleDb)
                        .solveIfPossible()
                        .isPresent())
            .mapToObj(more -> ", and " + more + " taps can hold what was asked")
            .findFirst()
            .orElse("");
    return new IllegalArgumentException(
        Numbers.format(
            "%d taps cannot hold ±%s dB over the band: they can hold ±%s dB%s",
            taps, Numbers.plain(rippleDb), ripple.stripTrailingZeros().toPlainString(), longer));
  }

  private List<double[]> objective() {
    List<double[]> rows = new ArrayList<>();
    // The basis repeats at its knot rate, so the first repeat holds all that matters.
    for (int image = 1; image <= basis().knotsPerSample(); image++) {
      rows.addAll(basis().aliasRows(image - cleanBand, image + cleanBand, 1, image == 1 ? 8 : 2));
      if (cleanBand < 0.5) {
        rows.addAll(
            basis().aliasRows(image + cleanBand, image + 1 - cleanBand, OUT_OF_BAND_WEIGHT, 2));
      }
    }
    return rows;
  }
}
