package dev.bleplab.osc.internal.render;

import static dev.bleplab.osc.internal.control.SixPoint.LOOKAHEAD;
import static dev.bleplab.osc.internal.control.SixPoint.POINTS;

import dev.bleplab.osc.internal.control.Curve;
import dev.bleplab.osc.internal.control.SixPoint;
import dev.bleplab.osc.internal.edge.Quadrature;
import dev.bleplab.osc.internal.loop.Loops;
import dev.bleplab.osc.internal.phase.Clock;
import dev.bleplab.osc.internal.phase.PhaseTrack;
import dev.bleplab.osc.internal.phase.WaveReader;
import dev.bleplab.osc.internal.wave.Cycles;
import dev.bleplab.osc.internal.wave.Mipmap;
import java.util.Arrays;

/**
 * Takes one wave's values at the same point of every interval of a block. It also keeps limits on
 * how fast the phase moves, from which {@link Curves} chooses its rule. Arrays are indexed as
 * {@link SixPoint} describes.
 */
final class Sampler {
  /** The terms that are kept of a phase's polynomial over an interval. */
  private static final int TERMS = 8;

  /** The most that the other terms may change the wave by. */
  private static final double NEGLIGIBLE = 1e-8;

  // Room for the speed and its changes to grow, so that a rule lasts.
  private static final double SPEED_ROOM = 1.05;
  private static final double CHANGE_ROOM = 1.5;
  private static final double VIBRATO = 3e-5;

  // Heuristics for a uniform rule: the largest second difference of the top harmonic's speed in
  // radians, for a sine and for a wavetable, and the most frames that may pass in a sample.
  private static final double SINE_WOBBLE = 3e-7;
  private static final double TABLE_WOBBLE = 3e-5;
  private static final double FRAMES_PER_SAMPLE = 0.02;

  /** A heuristic: the share of a wavetable's power that deep FM may lose, for speed. */
  private static final double MOST_LOST = 0.02;

  /** A heuristic: the least acceleration of a phase that jumps, in cycles per sample squared. */
  private static final double JUMP = 2e-3;

  final WaveReader wave;
  final double[] values = SixPoint.newChunk();

  // The limits, in cycles of the track: on its speed, and on the change of speed in a sample.
  private double fastest;
  private double slowest;
  private double sharpest;

  /** The limit on the second difference of the speed, which only a uniform rule has. */
  private double wobble;

  /** Whether some interval was too rough for any rule. */
  boolean isRough;

  // The phase, or a straight wave's value, is scale × the track + base. Both are 0 outside runs.
  private final double[] scales = SixPoint.newChunk();
  private final double[] bases = SixPoint.newChunk();
  private final double[][] terms = new double[TERMS][];

  // A wavetable's position, and 1 within the runs or else 0.
  private final double[] positions;
  private final double[] gates;
  private boolean positionMoves;
  private boolean hasJumped;
  private boolean isLimited;
  private double latestSpeed;
  private int start;

  Sampler(WaveReader wave) {
    this.wave = wave;
    positions = wave.table == null ? null : SixPoint.newChunk();
    gates = wave.table == null ? null : SixPoint.newChunk();
    Arrays.setAll(terms, power -> SixPoint.newChunk());
    forget();
  }

  /** Forgets all that was played. */
  void clear() {
    forget();
    isLimited = false;
  }

  private void forget() {
    fastest = 0;
    slowest = Double.POSITIVE_INFINITY;
    sharpest = 0;
  }

  void start(int now) {
    if (now > 0 || wave.track().isSteady()) {
      clear();
    }
    start = now;
    isRough = false;
    hasJumped = false;
    positionMoves = wave.table != null && wave.shape.hasWidth() && !wave.width.isStill();
  }

  /** A wavetable starts the next chunk with this one's range, so FM does not flip its mipmap. */
  void stop(int now, boolean mayKeepRange) {
    forget();
    double[] counts = wave.track().samples;
    boolean keepsRange = mayKeepRange && !hasJumped && wobble == Double.POSITIVE_INFINITY;
    for (int i = start + LOOKAHEAD + 1; keepsRange && i < now + LOOKAHEAD; i++) {
      double speed = counts[i + 1] - counts[i];
      include(speed, speed - (counts[i] - counts[i - 1]));
    }
  }

  void extend(int from, int to) {
    fill(from, to, 0, 0, 0);
    if (positionMoves) {
      wave.width.write(positions, from, to + POINTS, 1);
    }
  }

  private void fill(int from, int to, double scale, double base, double gate) {
    Arrays.fill(scales, from + LOOKAHEAD, to + LOOKAHEAD, scale);
    Arrays.fill(bases, from + LOOKAHEAD, to + LOOKAHEAD, base);
    if (gates != null) {
      Arrays.fill(gates, from + LOOKAHEAD, to + LOOKAHEAD, gate);
    }
  }

  /** Widens the limits to take in an interval. */
  void admit(int interval) {
    wobble = Double.POSITIVE_INFINITY;
    if (wave.isOnSampledClock()) {
      double[] speeds = ((Clock) wave.track()).speeds;
      for (int i = interval + 2; i <= interval + POINTS; i++) {
        include(speeds[i], speeds[i] - speeds[i - 1]);
      }
    } else {
      Curve count = wave.track().curve(interval);
      hasJumped |= jumps(count);
      isRough |= !store(interval) || hasJumped;
      if (!jumps(count)) {
        include(count.terms[1], count.bend());
      } else if (slowest > fastest) {
        include(0, 0);
      }
    }
  }

  /** A jump in phase is over at once, so it must not leave a wavetable with a duller mipmap. */
  private boolean jumps(Curve count) {
    return wave.table != null
        && count.bend() > JUMP
        && (hasJumped || count.roughness() > count.bend());
  }

  private void include(double velocity, double change) {
    double speed = Math.abs(velocity);
    latestSpeed = speed;
    fastest = speed > fastest ? SPEED_ROOM * speed : fastest;
    slowest = speed < slowest ? speed / SPEED_ROOM : slowest;
    if (Math.abs(change) >= sharpest) {
      sharpest = CHANGE_ROOM * Math.abs(change) + VIBRATO * speed;
    }
  }

  /** Returns whether a uniform rule may begin at an interval, and if so keeps watch on that. */
  boolean admitUniform(int interval, int taps) {
    // A seam takes the speed to change evenly over the length of the kernel.
    boolean smooth = wave.track().isSteady() || wave.isOnSampledClock();
    if (!smooth || sharpest * taps > (SPEED_ROOM - 1) * slowest) {
      return false;
    }
    wobble = (wave.table == null ? SINE_WOBBLE : TABLE_WOBBLE) / Math.max(1e-9, sensitivity());
    smooth = within(interval - (POINTS - 3), interval + 1) > interval;
    wobble = smooth ? wobble : Double.POSITIVE_INFINITY;
    return smooth;
  }

  /** Returns the first of these intervals that is outside the limits, or else {@code to}. */
  int within(int from, int to) {
    int end = to;
    if (positionMoves && wobble < Double.POSITIVE_INFINITY) {
      double most = FRAMES_PER_SAMPLE / (wave.table.frames() - 1);
      end =
          Loops.firstAbrupt(positions, from + POINTS, to + POINTS, -2, 3, most, 2 * most) - POINTS;
    }
    if (wave.track().isSteady()) {
      return end;
    }
    if (wave.isOnSampledClock()) {
      double[] speeds = ((Clock) wave.track()).speeds;
      return Loops.firstAbrupt(
              speeds, from + POINTS, end + POINTS, slowest, fastest, sharpest, wobble)
          - POINTS;
    }
    for (int interval = from; interval < end; interval++) {
      Curve count = wave.track().curve(interval);
      double speed = Math.abs(count.terms[1]);
      boolean isOutside = speed > fastest || speed < slowest || count.bend() > sharpest;
      if (jumps(count) ? !hasJumped : isOutside || !(store(interval) || isRough)) {
        return interval;
      }
    }
    return end;
  }

  /** Keeps an interval's polynomial, and returns whether the terms that are kept will do. */
  private boolean store(int interval) {
    Curve count = wave.track().curve(interval);
    for (int power = 0; power < TERMS; power++) {
      terms[power][interval + LOOKAHEAD] = count.term(power);
    }
    return count.sizeFrom(TERMS) * fastestHarmonic() <= NEGLIGIBLE;
  }

  private double fastestHarmonic() {
    return Math.abs(wave.scale()) * (wave.shape.isStraight() ? wave.steepest() : Cycles.TURN);
  }

  /** The top harmonic's radians, or a straight wave's largest rise, for each cycle of the track. */
  private double sensitivity() {
    return fastestHarmonic() * (wave.table == null ? 1 : wave.mipmap.top);
  }

  /**
   * Returns the frequency of a sinusoid that is as hard to follow. A straight wave's slope counts
   * only where it multiplies a curve.
   */
  double bandwidth(boolean withSlope) {
    double chirp = sensitivity() * sharpest;
    double omega = withSlope ? sensitivity() * fastest + chirp / 2 : 0;
    // A chirp's high Legendre terms are those of a sinusoid at three times its square root.
    return Math.sqrt(omega * omega + 9 * chirp) / Cycles.TURN;
  }

  /**
   * Has a wavetable keep its harmonics below a frequency, if the rules reach far enough for that.
   * Past their usual range it keeps no more than it must to stay bright. Returns whether it has to
   * leave out some that were needed.
   */
  boolean chooseMipmap(double needed, double usual, double highest) {
    if (wave.table == null) {
      return false;
    }
    Mipmap last = wave.mipmap;
    double scale = Math.abs(wave.scale());
    wave.mipmap = wave.table.keeping(needed / (slowest * scale));
    int wanted = wave.mipmap.top;
    while (wave.mipmap.top > 0 && bandwidth(true) >= usual) {
      Mipmap duller = wave.table.upTo(wave.mipmap.top - 1);
      if (duller.lost > MOST_LOST && bandwidth(true) < highest) {
        break;
      }
      wave.mipmap = duller;
    }
    boolean wasLimited = isLimited;
    isLimited = wave.mipmap.top < wanted;
    // Harmonics would click if they came in within the band, or came and went under fast FM.
    if (wasLimited && isLimited && wave.mipmap.top > last.top) {
      boolean inBand = (last.top + 1) * latestSpeed * scale < needed;
      wave.mipmap = inBand || wave.mipmap.top < 1.5 * last.top ? last : wave.mipmap;
    }
    return isLimited;
  }

  /** Takes the present piece of the wave for these intervals. */
  void addRun(int from, int to) {
    boolean straight = wave.shape.isStraight();
    fill(
        from,
        to,
        straight ? wave.gain() : wave.scale(),
        straight ? wave.valueOnTrack(0) : wave.base(),
        1);
  }

  /** Sets {@link #values} to the wave at one point of these intervals, or to 0 outside the runs. */
  void sample(int from, int to, Quadrature rule, int point) {
    int first = from + LOOKAHEAD;
    int end = to + LOOKAHEAD;
    double time = rule.times[point];
    PhaseTrack track = wave.track();
    if (track.isSteady()) {
      Loops.BEST.count(values, first, from, to, track.at(time), track.speed());
    } else if (wave.isOnSampledClock()) {
      ((Clock) track).stencil().weigh(values, first, end, track.samples, rule.advances[point]);
    } else {
      Loops.polynomials(values, first, end, terms, time);
    }
    if (wave.table == null && !wave.shape.isStraight()) {
      Loops.sines(values, first, end, scales, bases);
      return;
    }
    Loops.lines(values, first, end, scales, bases);
    if (wave.table != null) {
      if (positionMoves) {
        readMoving(first, end, rule.shares[point]);
      } else {
        wave.mipmap.read(values, first, end, wave.width.stillValue());
      }
      // A uniform rule has no gaps between its runs.
      Loops.multiply(values, first, rule.isUniform ? first : end, gates, 0, 1);
    }
  }

  private void readMoving(int first, int end, double[] shares) {
    double[] p = positions;
    for (int i = first; i < end; i++) {
      double position =
          (shares[0] * p[i - 2] + shares[1] * p[i - 1] + shares[2] * p[i])
              + (shares[3] * p[i + 1] + shares[4] * p[i + 2] + shares[5] * p[i + 3]);
      values[i] = wave.mipmap.at(values[i], position);
    }
  }
}
