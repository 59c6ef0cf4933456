package dev.bleplab.osc.internal.control;

/** A tone's own addition to a control. Unlike a control signal, it is known between samples. */
interface Modulator {
  /** Gets ready for the chunk that starts at {@code time}. */
  void startChunk(long time);

  /** Whether it changes within this chunk. */
  boolean moves();

  /** Its value while it does not. */
  double rest();

  /** This chunk's samples, as {@link SixPoint} indexes them. */
  double[] samples();

  /** How far the integral of the curve through those samples strays from the true integral. */
  double samplingError();

  /** The most that it strays from a straight line within one interval. */
  double bulge();

  /** Adds its true curve over an interval of this chunk. */
  void addTo(Curve curve, int interval, double scale);
}
