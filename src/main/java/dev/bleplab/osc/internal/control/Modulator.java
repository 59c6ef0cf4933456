package dev.bleplab.osc.internal.control;

/** A tone's own addition to a control. Unlike a control signal, it is known between samples. */
abstract class Modulator {
  /** This chunk's samples, as {@link SixPoint} indexes them. */
  final double[] samples = SixPoint.newChunk();

  /** Whether it changes within this chunk. */
  boolean moves = true;

  /** Its value while it does not. */
  double rest;

  /** How far the integral of the curve through the samples strays from the true integral. */
  double samplingError;

  /** The most that it strays from a straight line within one interval. */
  double bulge;

  /** Gets ready for the chunk that starts at {@code time}. */
  abstract void startChunk(long time);

  /** Adds its true curve over an interval of this chunk. */
  abstract void addTo(Curve curve, int interval, double scale);
}
