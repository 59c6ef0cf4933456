package dev.bleplab.synth;

/** A value that reaches each new target in a straight line, over a fixed number of frames. */
final class Glide {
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
      step = (value - value()) / frames;
      target = value;
      left = frames;
    }
  }

  void finish() {
    left = 0;
  }

  void advance(int count) {
    left = Math.max(0, left - count);
  }

  boolean isMoving() {
    return left > 0;
  }

  double value() {
    return target - step * left;
  }
}
