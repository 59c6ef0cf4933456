package dev.bleplab.synth.internal.voice;

import java.util.Arrays;

/** A value that reaches each new target in a straight line, over a fixed number of frames. */
public final class Glide {
  private final int frames;
  private double target;
  private double step;
  private int left;

  Glide(double value, int frames) {
    this.frames = frames;
    target = value;
  }

  void aimAt(double value) {
    if (value != target) {
      aimAt(value, frames);
    }
  }

  /** Takes this many frames in place of the usual number. */
  void aimAt(double value, int length) {
    step = length == 0 ? 0 : (value - value()) / length;
    target = value;
    left = length;
  }

  public void finish() {
    left = 0;
  }

  public void advance(int count) {
    left = Math.max(0, left - count);
  }

  boolean isMoving() {
    return left > 0;
  }

  /** Writes the values after 1, 2, 3 and more frames. */
  void fill(double[] out, int offset, int count) {
    int moving = Math.min(count, left);
    double remaining = left;
    for (int i = offset; i < offset + moving; i++) {
      out[i] = target - step * --remaining;
    }
    Arrays.fill(out, offset + moving, offset + count, target);
  }

  /**
   * Returns the frames from {@code done} to the next of some even steps. They count back from the
   * end, so they do not depend on the caller's blocks.
   */
  int untilStep(int done, int length) {
    return left > done ? (left - done - 1) % length + 1 : Voices.BLOCK;
  }

  double value() {
    return valueAfter(0);
  }

  double valueAfter(int count) {
    return target - step * Math.max(0, left - count);
  }
}
