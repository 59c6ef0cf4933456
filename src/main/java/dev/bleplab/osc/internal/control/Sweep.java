package dev.bleplab.osc.internal.control;

/**
 * A glide from one pitch to another: by equal octaves, or by equal Hz when it touches zero.
 *
 * @param fromHz the pitch up to time 0
 * @param toHz the pitch at the end and after
 * @param seconds its length, or 0 for no glide at all
 */
public record Sweep(double fromHz, double toHz, double seconds) {
  /** Returns how far the pitch has moved by a time. */
  public double offsetHz(double time) {
    if (seconds == 0 || time <= 0) {
      return 0;
    }
    double done = Math.min(1, time / seconds);
    return isByOctaves() ? fromHz * Math.expm1(done * growth()) : done * (toHz - fromHz);
  }

  boolean isByOctaves() {
    return toHz / fromHz > 0 && Double.isFinite(toHz / fromHz);
  }

  /** The logarithm of the whole glide's ratio, or 0 when it goes by equal Hz. */
  double growth() {
    return isByOctaves() ? Math.log(toHz / fromHz) : 0;
  }
}
