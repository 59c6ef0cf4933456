package dev.bleplab.osc.internal.render;

import dev.bleplab.osc.internal.control.SixPoint;
import dev.bleplab.osc.internal.edge.EdgeBuffer;
import dev.bleplab.osc.internal.edge.Oversampling;
import dev.bleplab.osc.internal.loop.Loops;
import java.util.Arrays;

/**
 * Adds what an oversampled sum misses where a piece of the wave starts or ends, as {@link
 * Oversampling} describes. The sum itself goes on to a new piece at the end of the interval.
 */
final class EndCorrection {
  /** How many samples the steps can reach to either side. */
  private static final int REACH = Oversampling.LONGEST_STEP / 8 + 1;

  private final EdgeBuffer buffer;
  private final Sampler sampler;
  private final MissingHarmonics missing;
  private final double[] sharp = new double[Oversampling.LONGEST_STEP];
  private final double[] gradual = new double[Oversampling.LONGEST_STEP];
  private final double[] amounts = SixPoint.newChunk();
  private final double[] taps;

  private Oversampling rule;
  private int interval;
  private double time;

  // The fine points that take part. The first counts from the interval's start.
  private int first;
  private int count;

  EndCorrection(EdgeBuffer buffer, Sampler sampler, MissingHarmonics missing) {
    this.buffer = buffer;
    this.sampler = sampler;
    this.missing = missing;
    taps = new double[buffer.pulse.rowLength + 2 * REACH];
  }

  /** Begins a correction at a time, from 0 to 1, within an interval. */
  void begin(Oversampling used, int within, double at) {
    rule = used;
    interval = within;
    time = at;
    double place = at * used.fine().points();
    int next = (int) Math.ceil(place);
    first = next - used.sharp().length / 2;
    count = Math.max(used.sharp().length, used.fine().points() - first);
    used.sharp().write(sharp, next - place);
    used.gradual().write(gradual, next - place);
    Arrays.fill(amounts, 0, count + 3, 0);
  }

  /**
   * Takes a piece that starts, with a sign of 1, or ends, with −1. Its segment is of the interval
   * {@code later} after this one. The fine grid reads the segment's own mipmap.
   */
  @SuppressWarnings("ReferenceEquality")
  void add(Segment segment, int later, int sign) {
    int points = rule.fine().points();
    int stride = points / rule.grid().points();
    int length = rule.sharp().length;
    double from = (double) first / points - later;
    double[] values = sampler.values;
    sampler.sample(segment, from, 1.0 / points, count, null);
    for (int i = Math.floorMod(-first, stride); i < count; i += stride) {
      double share = (i < length ? gradual[i] : 1) - (first + i < points ? 0 : 1);
      amounts[i] += sign * stride * share * values[i];
    }
    if (segment.wave.mayDropHarmonics()
        && (segment.mipmap != sampler.mipmap || sampler.fade != 0)) {
      sampler.sample(segment, from, 1.0 / points, length, segment.mipmap);
    }
    for (int i = 0; i < length; i++) {
      amounts[i] += sign * (sharp[i] - gradual[i]) * values[i];
    }
    missing.add(segment, time - later, sign);
  }

  /** Puts the correction into the buffer. Like a pulse, it is 0 outside the kernel's length. */
  void write() {
    int points = rule.fine().points();
    int length = buffer.pulse.rowLength;
    double[] rows = rule.fine().rows();
    double[] a = amounts;
    Arrays.fill(taps, 0);
    int sample = REACH + Math.floorDiv(first, points);
    int point = Math.floorMod(first, points);
    for (int i = 0; i < count; i += 4) {
      Loops.BEST.addFour(
          taps, sample, rows, point * length, length, a[i], a[i + 1], a[i + 2], a[i + 3]);
      point += 4;
      if (point >= points) {
        point -= points;
        for (int next = 0; next < point; next++) {
          taps[sample + length] += a[i + 4 - point + next] * rows[(next + 1) * length - 1];
        }
        sample++;
      }
    }
    buffer.addTaps(interval + 1, taps, REACH);
    missing.write(interval, time);
  }
}
