package dev.bleplab.osc.internal.render;

import static dev.bleplab.osc.internal.control.SixPoint.LOOKAHEAD;
import static dev.bleplab.osc.internal.control.SixPoint.POINTS;

import dev.bleplab.osc.internal.control.Curve;
import dev.bleplab.osc.internal.control.SixPoint;
import dev.bleplab.osc.internal.edge.EdgeBuffer;
import dev.bleplab.osc.internal.edge.SliceFilters;
import dev.bleplab.osc.internal.edge.TaylorSeries;
import dev.bleplab.osc.internal.loop.Loops;
import dev.bleplab.osc.internal.phase.Clock;
import dev.bleplab.osc.internal.phase.WaveReader;
import dev.bleplab.osc.internal.wave.Cycles;
import java.util.Arrays;

/**
 * Writes a sine whose pitch moves. The slices are those of {@link Cubics}, but each Gauss point is
 * taken for a whole block at once and filtered. Intervals with a reset in them, or too fast for the
 * level chosen, go to {@link Cubics}.
 */
final class MovingSine implements Writer {
  private static final double[] SILENCE = new double[TaylorSeries.TERMS];

  /** The share of a level's roughness that is for the speed; the rest is for changes in it. */
  private static final double SPEED_SHARE = 0.7;

  /** A level is chosen with this much room for the speed to grow. */
  private static final double HEADROOM = 1.1;

  /** By level, then point: the clock's advance to that point, as weights of six speeds. */
  private static final double[][][] ADVANCE = advances();

  private final WaveReader wave;
  private final EdgeBuffer buffer;
  private final Cubics cubics;
  private final double[] values = SixPoint.newChunk();

  // The phase at each sample is scale × the clock + base. Both are 0 where Cubics writes.
  private final double[] scales = SixPoint.newChunk();
  private final double[] bases = SixPoint.newChunk();

  // The runs that wait to be filtered lie between these samples, and the phases end at the third.
  private int runsFrom;
  private int runsTo;
  private int knownTo;

  private Clock clock;
  private int level;
  private double fastest;
  private double largestStep;
  private double written;

  MovingSine(WaveReader wave, EdgeBuffer buffer, Cubics cubics) {
    this.wave = wave;
    this.buffer = buffer;
    this.cubics = cubics;
  }

  private static double[][][] advances() {
    double[][][] weights = new double[SliceFilters.FINEST_FILTERED + 1][][];
    Curve integral = new Curve();
    for (int level = 0; level < weights.length; level++) {
      weights[level] = new double[SliceFilters.points(level)][POINTS];
      for (int speed = 0; speed < POINTS; speed++) {
        double[] unit = new double[POINTS];
        unit[speed] = 1;
        SixPoint.integrate(integral, 0, unit, LOOKAHEAD - 1);
        for (int point = 0; point < weights[level].length; point++) {
          weights[level][point][speed] = integral.at(SliceFilters.timeOf(level, point));
        }
      }
    }
    return weights;
  }

  @Override
  public void start(int now, int to) {
    clock = (Clock) wave.track();
    double radians = Cycles.TURN * Math.abs(wave.scale());
    double speed = Math.abs(clock.speeds[now + LOOKAHEAD]);
    double step = Math.abs(clock.speeds[now + LOOKAHEAD + 1] - clock.speeds[now + LOOKAHEAD]);
    level = -1;
    do {
      double allowed = buffer.pulse.slices.allowedRoughness(++level);
      double omega = Math.sqrt(Math.sqrt(SPEED_SHARE * allowed));
      fastest = omega / radians;
      // The fourth derivative's other terms, if each difference of the speed doubles the last.
      largestStep = (1 - SPEED_SHARE) * allowed / (6 * omega * omega + 8 * omega + 8) / radians;
    } while (level < SliceFilters.FINEST_FILTERED
        && (HEADROOM * speed > fastest || HEADROOM * step > largestStep));
    written = now;
    extend(now, to);
    cubics.start(now, to);
  }

  @Override
  public void extend(int from, int to) {
    runsFrom = to;
    runsTo = from;
    knownTo = to;
    Arrays.fill(scales, from + LOOKAHEAD, to + LOOKAHEAD, 0);
    Arrays.fill(bases, from + LOOKAHEAD, to + LOOKAHEAD, 0);
  }

  @Override
  public void writeTo(double time) {
    int last = (int) time;
    for (int first = (int) Math.ceil(written); first < last; ) {
      int end = smoothUntil(first, last);
      if (end > first) {
        cubics.writeTo(first);
        addRun(first, end);
      }
      first = end + 1;
    }
    cubics.writeTo(time);
    written = time;
    if (time == knownTo && runsFrom < runsTo) {
      filterRuns();
    }
  }

  private int smoothUntil(int first, int last) {
    double[] speeds = clock.speeds;
    for (int i = first + 1; i < last + POINTS; i++) {
      if (Math.abs(speeds[i]) > fastest || Math.abs(speeds[i] - speeds[i - 1]) > largestStep) {
        return Math.max(first, i - POINTS);
      }
    }
    return last;
  }

  private void addRun(int from, int to) {
    buffer.join(from, 0, SILENCE, false);
    Arrays.fill(buffer.naive, from + buffer.latency, to + buffer.latency, 0);
    Arrays.fill(scales, from + LOOKAHEAD, to + LOOKAHEAD, wave.scale());
    Arrays.fill(bases, from + LOOKAHEAD, to + LOOKAHEAD, wave.base());
    runsFrom = Math.min(runsFrom, from);
    runsTo = to;
    Arrays.fill(buffer.current, 0);
    cubics.start(to, to);
  }

  private void filterRuns() {
    int first = runsFrom + LOOKAHEAD;
    int end = runsTo + LOOKAHEAD;
    for (int point = 0; point < ADVANCE[level].length; point++) {
      clock.stencil().weigh(values, first, end, clock.samples, ADVANCE[level][point]);
      Loops.sines(values, first, end, scales, bases);
      buffer.addPoints(runsFrom, runsTo, level, point, values, first);
    }
  }

  @Override
  public void turn(double time) {}

  @Override
  public void stop(int now) {}
}
