package dev.bleplab.osc.internal.render;

import static dev.bleplab.osc.internal.control.SixPoint.POINTS;

import dev.bleplab.osc.internal.control.Curve;
import dev.bleplab.osc.internal.phase.Clock;
import dev.bleplab.osc.internal.phase.WaveReader;

/** Bounds on how one wave has lately moved, in its own cycles and in samples. */
final class Motion {
  // Room for the speed and its changes to grow, so that the bounds last.
  private static final double SPEED_ROOM = 1.02;
  private static final double CHANGE_ROOM = 1.1;

  /** The least bound on the change of speed, against the speed. It covers a vibrato. */
  private static final double VIBRATO = 6e-5;

  /** A fifth difference of the speed, over the term that it gives the phase's polynomial. */
  private static final double FIFTH_DIFFERENCE = 720;

  double fastest;
  double slowest = Double.POSITIVE_INFINITY;

  /** The change of speed in a sample. */
  double acceleration;

  /** The top terms of the phase's polynomial, which tell how badly neighbouring ones meet. */
  double roughness;

  /** The first and second differences of a wavetable's position, together. */
  double travel;

  /** Whether a sweep starts or ends nearby, so that the acceleration jumps. */
  private boolean hasKink;

  final Sampler sampler;
  final WaveReader wave;

  Motion(Sampler sampler) {
    this.sampler = sampler;
    wave = sampler.wave;
  }

  void forget() {
    fastest = 0;
    slowest = Double.POSITIVE_INFINITY;
    acceleration = 0;
    roughness = 0;
    travel = 0;
  }

  /** Widens the bounds to take in an interval. */
  void include(int interval, boolean kinks) {
    hasKink = kinks;
    double scale = Math.abs(wave.phase.scale);
    Curve count = sampler.load(interval);
    double speed = scale * Math.abs(count.terms[1]);
    double rough = scale * roughnessOf(count);
    if (wave.isOnSampledClock()) {
      double[] speeds = ((Clock) wave.phase.track).speeds;
      for (int i = interval + 2; i <= interval + POINTS; i++) {
        include(scale * Math.abs(speeds[i]), scale * Math.abs(speeds[i] - speeds[i - 1]));
      }
    } else if (wave.phase.track.isSteady()) {
      fastest = speed;
      slowest = speed;
    } else {
      double change = scale * count.bend();
      include(speed + change, change);
      include(Math.max(0, speed - change), change);
    }
    // The fifth difference is at most 16 times the first, so a vibrato need not be looked into.
    double least = wave.phase.track.isSteady() ? 0 : 16 * VIBRATO * speed / FIFTH_DIFFERENCE;
    roughness = rough >= roughness ? 2 * rough + least : roughness;
    double moved = sampler.positionMoves ? travelIn(interval) : 0;
    travel = moved > travel ? CHANGE_ROOM * moved : travel;
  }

  private void include(double speed, double change) {
    fastest = speed > fastest ? SPEED_ROOM * speed : fastest;
    slowest = speed < slowest ? speed / SPEED_ROOM : slowest;
    acceleration = change >= acceleration ? CHANGE_ROOM * change + VIBRATO * speed : acceleration;
  }

  private double roughnessOf(Curve count) {
    // The terms that the sampler drops are an error that no oversampling reduces.
    return count.sizeFrom(wave.phase.track instanceof Clock ? 6 : 5)
        + 1e4 * count.sizeFrom(Sampler.TERMS)
        + (hasKink ? count.bend() / 50 : 0);
  }

  private double travelIn(int interval) {
    double[] p = sampler.positions;
    int i = interval + POINTS;
    return Math.abs(p[i] - p[i - 1]) + Math.abs(p[i] - 2 * p[i - 1] + p[i - 2]);
  }

  /** Returns the first of these intervals that is outside the bounds, or else {@code to}. */
  int firstOutside(int from, int to) {
    int end = to;
    for (int interval = from; sampler.positionMoves && interval < end; interval++) {
      end = travelIn(interval) > travel ? interval : end;
    }
    double scale = Math.abs(wave.phase.scale);
    if (wave.isOnSampledClock()) {
      Clock clock = (Clock) wave.phase.track;
      double fifth = FIFTH_DIFFERENCE * roughness / scale;
      return clock.firstOutside(
          from, end, slowest / scale, fastest / scale, acceleration / scale, fifth);
    }
    for (int interval = from; !wave.phase.track.isSteady() && interval < end; interval++) {
      Curve count = sampler.load(interval);
      double speed = scale * Math.abs(count.terms[1]);
      double change = scale * count.bend();
      if (speed + change > fastest
          || Math.max(0, speed - change) < slowest
          || change > acceleration
          || scale * roughnessOf(count) > roughness) {
        return interval;
      }
    }
    return end;
  }
}
