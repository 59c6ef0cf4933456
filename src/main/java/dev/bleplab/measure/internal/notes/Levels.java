package dev.bleplab.measure.internal.notes;

import dev.bleplab.measure.internal.meter.Resolution;
import dev.bleplab.measure.internal.meter.Samples;
import dev.bleplab.measure.internal.meter.Span;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** How far a recording swings, block by block. A swing, unlike a peak, knows nothing of DC. */
final class Levels {
  /** Blocks are short enough to place an attack within the edge that a note is allowed. */
  private static final double BLOCK_SECONDS = 0.001;

  /** A square wave at 20 Hz is flat for 25 ms, so a silence must last longer. */
  private static final double SILENCE_SECONDS = 0.026;

  /** A narrow pulse at 12 Hz is flat for less than this. Such a gap parts only what lasts. */
  private static final double SURE_GAP_SECONDS = 0.09;

  private static final double LASTING_SECONDS = 0.06;

  /** A note starts where the level jumps by 12 dB, and stops where it drops by 20. */
  private static final double ATTACK = 4;

  private static final double RELEASE = 10;

  private static final int BLOCKS_AT_ONCE = 4096;

  final double loudest;

  /** What the loudest part's samples were rounded to, or 0. */
  final double step;

  private final Span range;
  private final int block;
  private final int window;
  private final double rate;
  private final double[] lows;
  private final double[] highs;

  Levels(Samples samples, Span range, double declaredStep) {
    this.range = range;
    rate = samples.rate();
    // Hours of sound get longer blocks, so that their levels still fit in memory.
    block = (int) Math.max(Math.max(8, samples.count(BLOCK_SECONDS)), range.length() >> 21);
    window = blocks(SILENCE_SECONDS);
    lows = new double[(int) ((range.length() + block - 1) / block)];
    highs = new double[lows.length];
    int peak = 0;
    for (int first = 0; first < lows.length; first += BLOCKS_AT_ONCE) {
      double[] values = samples.read(span(first, first + BLOCKS_AT_ONCE));
      for (int b = first, n = 0; n < values.length; b++) {
        double low = values[n];
        double high = low;
        for (int end = Math.min(values.length, n + block); n < end; n++) {
          low = values[n] < low ? values[n] : low;
          high = values[n] > high ? values[n] : high;
        }
        lows[b] = low;
        highs[b] = high;
        peak = high - low > highs[peak] - lows[peak] ? b : peak;
      }
    }
    loudest = Math.max(highs[peak] - lows[peak], swing(peak - window, peak + window));
    step = new Resolution(samples.read(span(peak - window, peak + window)), declaredStep).step();
  }

  private int blocks(double seconds) {
    return (int) Math.ceil(seconds * rate / block);
  }

  private Span span(int from, int to) {
    return new Span(range.from() + (long) from * block, range.from() + (long) to * block)
        .within(range);
  }

  private double swing(int from, int to) {
    double low = Double.MAX_VALUE;
    double high = -Double.MAX_VALUE;
    for (int b = Math.max(0, from); b < Math.min(to, lows.length); b++) {
      low = lows[b] < low ? lows[b] : low;
      high = highs[b] > high ? highs[b] : high;
    }
    return Math.max(0, high - low);
  }

  double swing(Span span) {
    return swing(
        (int) ((span.from() - range.from()) / block), (int) ((span.to() - range.from()) / block));
  }

  /**
   * The quietest stretch that is too long to be the flat of a wave, with its like on either side.
   */
  Span quietest() {
    int length = blocks(SURE_GAP_SECONDS);
    int best = 0;
    double least = Double.MAX_VALUE;
    for (int b = 0; b + length <= lows.length; b += 1 + length / 8) {
      double swing = swing(b, b + length);
      best = swing < least ? b : best;
      least = Math.min(least, swing);
    }
    int from = best;
    int to = best + length;
    for (int grown = 0; grown < 4; grown++) {
      from -= from >= length && swing(from - length, from) <= 2 * least ? length : 0;
      to += to + length <= lows.length && swing(to, to + length) <= 2 * least ? length : 0;
    }
    return span(from, to);
  }

  /** The stretches that swing by more than a threshold, cut where their level leaps. */
  List<Span> sounds(double threshold) {
    BitSet silent = new BitSet();
    for (int b = 0; b + window <= lows.length; b++) {
      if (highs[b] - lows[b] <= threshold && swing(b, b + window) <= threshold) {
        silent.set(b, b + window);
      }
    }
    for (int b = 0; b < lows.length && Math.max(highs[b], -lows[b]) <= threshold; b++) {
      silent.set(b);
    }
    for (int b = lows.length - 1; b >= 0 && Math.max(highs[b], -lows[b]) <= threshold; b--) {
      silent.set(b);
    }
    List<Span> sounds = new ArrayList<>();
    joined(runs(silent, lows.length)).forEach(run -> cutAtLeaps(run[0], run[1], sounds));
    return sounds;
  }

  private static List<int[]> runs(BitSet silent, int blocks) {
    List<int[]> runs = new ArrayList<>();
    silent.set(blocks);
    for (int b = silent.nextClearBit(0);
        b < blocks;
        b = silent.nextClearBit(silent.nextSetBit(b))) {
      runs.add(new int[] {b, silent.nextSetBit(b)});
    }
    return runs;
  }

  private List<int[]> joined(List<int[]> runs) {
    List<int[]> joined = new ArrayList<>();
    for (int i = 0; i < runs.size(); i++) {
      int[] run = runs.get(i);
      int[] before = runs.get(Math.max(0, i - 1));
      boolean brief = Math.max(run[1] - run[0], before[1] - before[0]) < blocks(LASTING_SECONDS);
      if (i > 0 && brief && run[0] - before[1] < blocks(SURE_GAP_SECONDS)) {
        joined.get(joined.size() - 1)[1] = run[1];
      } else {
        joined.add(run.clone());
      }
    }
    return joined;
  }

  private void cutAtLeaps(int from, int to, List<Span> sounds) {
    int start = from;
    int lasting = blocks(LASTING_SECONDS);
    for (int b = from + lasting; b < to - lasting; b++) {
      if (leap(b) > 1) {
        int best = b;
        for (int next = b; next < Math.min(b + 2 * window, to - lasting); next++) {
          best = sharpness(next) > sharpness(best) ? next : best;
        }
        sounds.add(span(start, best));
        start = best;
        b = best + lasting;
      }
    }
    sounds.add(span(start, to));
  }

  /** Above 1 at an attack or a release. The louder side must last, so that a click is neither. */
  private double leap(int b) {
    double justBefore = swing(b - window, b);
    double justAfter = swing(b, b + window);
    if (justAfter < ATTACK * justBefore && justBefore < RELEASE * justAfter) {
      return 0;
    }
    double before = swing(b - 2 * window, b - window);
    double after = swing(b + window, b + 2 * window);
    return Math.max(
        Math.min(justAfter, after) / (ATTACK * Math.max(justBefore, before) + Double.MIN_NORMAL),
        Math.min(justBefore, before) / (RELEASE * Math.max(justAfter, after) + Double.MIN_NORMAL));
  }

  /** Greatest at the very edge of the louder side. */
  private double sharpness(int b) {
    double before = swing(b - window, b) + Double.MIN_NORMAL;
    double after = swing(b, b + window) + Double.MIN_NORMAL;
    int near = 1 + window / 4;
    return leap(b) > 1
        ? (after > before ? swing(b, b + near) / before : swing(b - near, b) / after)
        : 0;
  }
}
