package dev.bleplab.design;

import dev.bleplab.pulse.Band;
import dev.bleplab.pulse.Kernel;
import dev.bleplab.pulse.Pulse;
import dev.bleplab.pulse.PulseTable;
import dev.bleplab.pulse.Pulses;
import java.util.List;
import java.util.Optional;

/** Pulses that are computed rather than written down. Each is solved once per rate. */
public final class Designs {
  /** The longest optimised pulse. */
  public static final int MAX_TAPS = 128;

  /** The passband ripple unless another is asked for. */
  public static final double DEFAULT_RIPPLE_DB = 0.1;

  /** Taps × transition width in cycles per sample, chosen to give 32 taps at 48 kHz. */
  private static final double TAPS_PER_TRANSITION = 5.3;

  private static final Pulse DEFAULT = optimalForRipple(DEFAULT_RIPPLE_DB, Band.AUDIO);

  private Designs() {}

  /** Returns the default pulse: optimised for the audio band, at a length that suits the rate. */
  public static Pulse optimal() {
    return DEFAULT;
  }

  /** Returns the pulse of this length that aliases least, with the audio band within ±0.1 dB. */
  public static Pulse optimal(int taps) {
    return optimal(taps, DEFAULT_RIPPLE_DB, Band.AUDIO);
  }

  /** Returns the pulse of this length that aliases least, with {@code band} within ±0.1 dB. */
  public static Pulse optimal(int taps, Band band) {
    return optimal(taps, DEFAULT_RIPPLE_DB, band);
  }

  /** Returns an optimised pulse whose length, a multiple of 8, suits the rate and the band. */
  public static Pulse optimalForRipple(double rippleDb, Band band) {
    requireRipple(rippleDb);
    return Pulse.cached(rate -> optimal(defaultTaps(band, rate), rippleDb, band).at(rate));
  }

  /** Returns the pulse of 2 to 128 taps that aliases least into {@code band}. */
  public static Pulse optimal(int taps, double rippleDb, Band band) {
    requireTaps(taps);
    requireRipple(rippleDb);
    return Pulse.cached(
        rate -> {
          var design = new OptimalDesign(taps, band, rate, rippleDb);
          return design
              .basis()
              .kernel(StoredDesigns.find(design).orElseGet(design::solve))
              .at(rate);
        });
  }

  /** Returns the same pulse at one rate, or nothing if so few taps cannot hold the ripple. */
  public static Optional<PulseTable> optimalIfPossible(
      int taps, double rippleDb, Band band, double rate) {
    requireTaps(taps);
    requireRipple(rippleDb);
    if (!(rate > 0 && Double.isFinite(rate))) {
      throw new IllegalArgumentException("the rate must be a positive number of Hz, not " + rate);
    }
    var design = new OptimalDesign(taps, band, rate, rippleDb);
    return StoredDesigns.find(design)
        .or(design::solveIfPossible)
        .map(weights -> design.basis().kernel(weights).at(rate));
  }

  /**
   * Returns the even kernel of 2 to 128 taps that has least energy above Nyquist while its gain is
   * 1 at DC and keeps within every limit; or nothing if there is none.
   */
  public static Optional<Kernel> within(int taps, List<GainLimit> limits) {
    requireTaps(taps);
    return LimitedDesign.solve(taps, limits);
  }

  private static void requireTaps(int taps) {
    if (taps < 2 || taps > MAX_TAPS) {
      throw new IllegalArgumentException(
          "an optimised pulse has 2 to " + MAX_TAPS + " taps, not " + taps);
    }
  }

  static int defaultTaps(Band band, double rate) {
    double transition = 1 - band.cleanEdge(rate) - band.edge(rate);
    return (int) Math.min(MAX_TAPS, 8 * Math.ceil(TAPS_PER_TRANSITION / transition / 8));
  }

  private static void requireRipple(double rippleDb) {
    if (!(rippleDb >= 1e-4 && rippleDb <= 20)) {
      throw new IllegalArgumentException(
          "the ripple must be from 0.0001 to 20 dB, not " + rippleDb);
    }
  }

  /**
   * Returns a MinBLEP: the minimum-phase form of {@link Pulses#kaiser(int)}. It has no latency, and
   * gives a saw DC in proportion to pitch unless it is {@link Pulse#dcCompensated()}.
   */
  public static Pulse minBlep(int taps) {
    return minimumPhase(Pulses.kaiser(taps));
  }

  /** Returns the pulse with the same magnitude response that lies wholly after its edge. */
  public static Pulse minimumPhase(Pulse pulse) {
    return Pulse.cached(
        rate -> {
          Kernel kernel = pulse.at(rate).source();
          return (kernel.taps() == 0 ? kernel : MinimumPhase.of(kernel)).at(rate);
        });
  }
}
