package dev.bleplab.osc.internal.phase;

/** A multiple of a track, plus a constant that wraps and resets change. It watches for one exit. */
public final class Phase {
  public PhaseTrack track;
  public double scale;
  public double base;

  /** When the phase leaves its range; while {@link #direction} is 0, how far it stays within. */
  double exit;

  /** Which way it leaves. */
  int direction;

  private double inverse;

  void follow(PhaseTrack source, double multiple) {
    track = source;
    if (multiple != scale) {
      scale = multiple;
      inverse = 1 / multiple;
    }
  }

  public double at(double time) {
    return scale * track.at(time) + base;
  }

  public void set(double time, double value) {
    base = value - scale * track.at(time);
  }

  /** Forgets the exit, because the phase or its range changed at this time. */
  void watchFrom(double time) {
    exit = time;
    direction = 0;
  }

  /** Returns when it leaves the range, or some time from {@code horizon} on if not before that. */
  double nextExit(double low, double high, int horizon) {
    if (direction == 0 && exit < horizon) {
      double a = (low - base) * inverse;
      double b = (high - base) * inverse;
      boolean forward = scale > 0;
      exit = track.exit(forward ? a : b, forward ? b : a, exit, horizon);
      direction = forward ? track.exitDirection : -track.exitDirection;
    }
    return exit;
  }
}
