package dev.bleplab.measure.internal.fit;

/**
 * The most that a {@link Motion} may do. Within that, it gets the least that explains the tone.
 *
 * @param phaseHz the fastest that the phase may wander from a straight line, or 0
 * @param gainHz the fastest that the gain may move, or 0
 */
public record Freedom(double phaseHz, double gainHz) {
  /** A held pitch at a held level. */
  public static final Freedom STEADY = new Freedom(0, 0);

  /** Returns a held pitch at a level that may grow or decay exponentially. */
  public static Freedom decay(Excerpt excerpt) {
    return new Freedom(0, excerpt.binHz() / 2);
  }

  Spline phase(Excerpt excerpt, Points readings) {
    return readings.simplest(excerpt.length(), 2, phaseHz / excerpt.rate());
  }

  Spline gain(Excerpt excerpt, Points readings) {
    return readings.simplest(excerpt.length(), 1, gainHz / excerpt.rate());
  }
}
