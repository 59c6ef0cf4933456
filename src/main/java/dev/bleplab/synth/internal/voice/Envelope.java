package dev.bleplab.synth.internal.voice;

/**
 * A note's gain as a function of time in frames, so that methods with different latencies can each
 * look up their own moment. Its ramps multiply, so it is smooth however they overlap.
 */
public final class Envelope {
  private static final double ATTACK_SECONDS = 0.005;
  private static final double RELEASE_SECONDS = 0.05;
  private static final double NEVER = Double.POSITIVE_INFINITY;

  private final double start;
  private final double attack;
  private final double release;
  private double releasedAt = NEVER;
  private double cutAt = NEVER;

  Envelope(long start, double rate) {
    this.start = (double) start;
    attack = ATTACK_SECONDS * rate;
    release = releaseFrames(rate);
  }

  public static int releaseFrames(double rate) {
    return (int) Math.ceil(RELEASE_SECONDS * rate);
  }

  /** Rises from 0 to 1, with no corner at either end. */
  static double ease(double progress) {
    if (progress <= 0 || progress >= 1) {
      return progress <= 0 ? 0 : 1;
    }
    return progress * progress * (3 - 2 * progress);
  }

  void release(long frame) {
    releasedAt = Math.min(releasedAt, (double) frame);
  }

  /** Fades out as fast as the attack faded in. */
  void cut(long frame) {
    cutAt = Math.min(cutAt, (double) frame);
  }

  boolean isReleased() {
    return releasedAt < NEVER;
  }

  boolean isCut() {
    return cutAt < NEVER;
  }

  boolean isOver(long frame) {
    return frame >= Math.min(releasedAt + release, cutAt + attack);
  }

  boolean startsAt(long frame) {
    return frame == start;
  }

  boolean isUnderWay(long frame) {
    return frame > start && !isOver(frame);
  }

  boolean isFullBetween(long from, long to) {
    return from >= start + attack && to <= Math.min(releasedAt, cutAt);
  }

  double at(long frame) {
    return ease((frame - start) / attack)
        * (1 - ease((frame - releasedAt) / release))
        * (1 - ease((frame - cutAt) / attack));
  }
}
