package dev.bleplab.design;

import dev.bleplab.design.LeastSquaresProgramme.Bound;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * The kernel that lets least of a saw fold into the band: it minimises ∫|H(f)/f|² over the
 * frequencies that do, with H(0) = 1, a ripple limit in the band, and no gain above it beyond.
 *
 * @param band the band's top, in cycles per sample
 */
record OptimalDesign(int taps, double band, double rippleDb) {
  /** For aliases that land outside the band: enough to keep them tame. */
  private static final double OUT_OF_BAND_WEIGHT = 0.1;

  /** Aliases below this are not worth chasing, and chasing them makes the problem singular. */
  private static final double FLOOR = 3e-11;

  /** Room for the peaks between grid points. */
  private static final double RIPPLE_USED = 0.99;

  SplineBasis basis() {
    return SplineBasis.forTaps(taps);
  }

  double[] solve() {
    var programme = new LeastSquaresProgramme(objective());
    return within(programme, rippleDb).orElseThrow(() -> impossible(programme));
  }

  Optional<double[]> solveIfPossible() {
    return within(new LeastSquaresProgramme(objective()), rippleDb);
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
    return programme.solve(basis().spectra(0), bounds, 0.003 * (1 - 1 / highest));
  }

  private IllegalArgumentException impossible(LeastSquaresProgramme programme) {
    double reachable = rippleDb;
    do {
      reachable *= 1.25;
    } while (reachable < 60 && within(programme, reachable).isEmpty());
    return new IllegalArgumentException(
        String.format(
            Locale.ROOT,
            "%d taps cannot hold ±%s dB over the band; they can hold ±%.2g dB",
            taps,
            rippleDb,
            reachable));
  }

  private List<double[]> objective() {
    List<double[]> rows = new ArrayList<>();
    // The basis repeats at its knot rate, so the first repeat holds all that matters.
    for (int image = 1; image <= basis().knotsPerSample(); image++) {
      addStretch(rows, image - band, image + band, 1, image == 1 ? 8 : 2);
      addStretch(rows, image + band, image + 1 - band, OUT_OF_BAND_WEIGHT, 2);
    }
    for (int i = 0; i < basis().size(); i++) {
      double[] row = new double[basis().size()];
      row[i] = FLOOR;
      rows.add(row);
    }
    return rows;
  }

  private void addStretch(List<double[]> rows, double from, double to, double weight, int density) {
    int points = (int) (density * taps * (to - from)) + 8;
    for (int i = 0; i < points; i++) {
      // Chebyshev points, because the gain rises steeply toward the ends of a stretch.
      double angle = Math.PI * (i + 0.5) / points;
      double frequency = from + (to - from) * (1 - Math.cos(angle)) / 2;
      double scale =
          weight * Math.sqrt((to - from) * Math.PI / 2 * Math.sin(angle) / points) / frequency;
      double[] row = basis().spectra(frequency);
      for (int k = 0; k < row.length; k++) {
        row[k] *= scale;
      }
      rows.add(row);
    }
  }
}
