package dev.bleplab.diagnose.internal.edges;

/**
 * A step or a corner of the analog wave. Jumps at one time make one edge.
 *
 * @param time the middle of the smoothed edge, in samples
 * @param size the change in value, or in slope per sample
 */
public record Jump(double time, boolean isStep, double size, Flaw flaw) {
  public Jump with(Flaw newFlaw) {
    return new Jump(time, isStep, size, newFlaw);
  }

  public Jump mended() {
    return with(Flaw.NONE);
  }

  Jump at(double newTime) {
    return new Jump(newTime, isStep, size, flaw);
  }

  Jump sized(double newSize) {
    return new Jump(time, isStep, newSize, flaw);
  }
}
