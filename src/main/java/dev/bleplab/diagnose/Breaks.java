package dev.bleplab.diagnose;

import dev.bleplab.diagnose.Finding.Kind;
import dev.bleplab.diagnose.internal.cycle.Cycle;
import dev.bleplab.diagnose.internal.cycle.Phasors;
import dev.bleplab.internal.text.Numbers;
import dev.bleplab.osc.Signal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * The faults that show when the samples are put in order of phase: clicks, overflow, clipping, and
 * noise at the turning points. Each is mended in a copy, and the copy's ASR gives the gain.
 */
final class Breaks {
  /** The neighbours in phase, on each side, that say what a sample should be. */
  private static final int NEIGHBOURS = 12;

  private final Cycle cycle;
  private final Signal signal;
  private final int start;
  private final int[] order;
  private final double[] wave;
  private final double top;
  private final double bottom;

  /** Looks at a part of a recording that repeats at the cycle's pitch. */
  Breaks(Cycle cycle, Signal signal, int start) {
    this.cycle = cycle;
    this.signal = signal;
    this.start = start;
    // Each key holds a phase above an index, as primitives sort far faster than objects.
    long[] keys = new long[signal.length()];
    Arrays.setAll(keys, n -> (long) (cycle.phase(n) * 0x1p42) << 20 | n);
    order = Arrays.stream(keys).sorted().mapToInt(key -> (int) (key & 0xFFFFF)).toArray();
    wave = Arrays.stream(order).mapToDouble(signal::sample).toArray();
    top = StatUtils.max(wave);
    bottom = StatUtils.min(wave);
  }

  private double at(int index) {
    return wave[Math.floorMod(index, wave.length)];
  }

  /** The sorted values within a reach of an index. */
  private double[] around(int index, int reach) {
    return IntStream.rangeClosed(-reach, reach).mapToDouble(i -> at(index + i)).sorted().toArray();
  }

  private double gainDb(double[] mended) {
    double[] samples = new double[wave.length];
    IntStream.range(0, wave.length).forEach(i -> samples[order[i]] = mended[i]);
    Cycle after = new Cycle(Signal.of(samples, signal.rate()), cycle.hz(), start);
    return Cycle.db(new Cycle(signal, cycle.hz(), start).offPower / after.offPower);
  }

  private Optional<Finding> click(String text, int[] samples, double[] mended) {
    DoubleStream seconds = Arrays.stream(samples).mapToDouble(n -> (start + n) / signal.rate());
    return samples.length == 0
        ? Optional.empty()
        : Optional.of(Finding.click(text, gainDb(mended), seconds));
  }

  /** Short bursts of samples that lie far outside those at the same phase of other cycles. */
  Optional<Finding> clicks() {
    double least = Math.max(0.004 * Math.sqrt(cycle.power), 10 * Math.sqrt(cycle.noisePower()));
    double[] mended = wave.clone();
    double[] misses = new double[wave.length];
    for (int i = 0; i < wave.length; i++) {
      // A few samples at one phase that all differ are a narrow part of the wave.
      double alone = Math.min(Math.abs(wave[i] - at(i - 1)), Math.abs(wave[i] - at(i + 1)));
      if (alone > least / 3) {
        double[] near = around(i, NEIGHBOURS);
        misses[order[i]] = Math.min(alone, Math.abs(wave[i] - near[NEIGHBOURS]));
        boolean isOdd = misses[order[i]] > least + 3 * (near[near.length - 4] - near[3]);
        // A slight error in the pitch can put a sample on the wrong side of a raw step.
        double across =
            Math.min(
                Math.abs(wave[i] - at(i - 4 * NEIGHBOURS)),
                Math.abs(wave[i] - at(i + 4 * NEIGHBOURS)));
        mended[i] = isOdd && across > 0.05 * misses[order[i]] ? near[NEIGHBOURS] : wave[i];
      }
    }
    String text =
        "The wave breaks at %s. Look for what changes then, such as a block's end or a table's switch, and make the wave continuous there.";
    return click(text, bursts(changed(mended), misses), mended);
  }

  /** The samples that a mended copy changes, in order of time. */
  private int[] changed(double[] mended) {
    IntStream places = IntStream.range(0, wave.length).filter(i -> mended[i] != wave[i]);
    return places.map(i -> order[i]).sorted().toArray();
  }

  /** A burst that is long, at an end, or not clear of its surroundings is the note's envelope. */
  private int[] bursts(int[] odd, double[] misses) {
    double gap = Math.max(0.002 * signal.rate(), 2.5 / cycle.pitch);
    double margin = 0.02 * signal.rate() + gap;
    IntStream.Builder starts = IntStream.builder();
    IntToDoubleFunction beside = from -> StatUtils.max(misses, from, (int) (0.7 * gap));
    int first = 0;
    for (int i = 0; i < odd.length; i++) {
      if (i + 1 == odd.length || odd[i + 1] - odd[i] > gap) {
        if (odd[i] - odd[first] < 0.005 * signal.rate()
            && odd[first] > margin
            && odd[i] < wave.length - margin
            && StatUtils.max(misses, odd[first], odd[i] - odd[first] + 1)
                > 3
                    * Math.max(
                        beside.applyAsDouble(odd[first] - (int) gap),
                        beside.applyAsDouble(odd[i] + (int) (0.3 * gap)))) {
          starts.add(odd[first]);
        }
        first = i + 1;
      }
    }
    return starts.build().toArray();
  }

  /** Peaks that leave by one rail and come back by the other, without a break in their curve. */
  Optional<Finding> overflow() {
    double range = top - bottom;
    int[] turns = new int[wave.length];
    for (int i = 1; i < wave.length; i++) {
      double jump = wave[i] - wave[i - 1];
      turns[i] = turns[i - 1] - (Math.abs(jump) > 0.98 * range ? (int) Math.signum(jump) : 0);
    }
    double usual = StatUtils.percentile(Arrays.stream(turns).asDoubleStream().toArray(), 50);
    double[] mended = new double[wave.length];
    Arrays.setAll(mended, i -> wave[i] + (turns[i] - usual) * range);
    double beyond = StatUtils.max(mended) - StatUtils.min(mended) - range;
    boolean isOverflow =
        turns[wave.length - 1] == 0
            && beyond > 0
            && beyond < 0.5 * range
            && Math.abs(top + bottom) < 0.02 * range
            && StatUtils.variance(mended) > 0.7 * StatUtils.variance(wave)
            && gainDb(mended) > 6;
    double peak = Math.abs(mended[Phasors.peak(mended)]);
    String text =
        "Peaks past ±%.3g wrap round to the other sign, as fixed point does, at %%s. Leave %.1f dB more headroom.";
    text = Numbers.format(text, top, Math.ceil(20 * Cycle.db(peak / top)) / 10);
    return isOverflow ? click(text, changed(mended), mended) : Optional.empty();
  }

  /** A flat stretch at a rail, which the wave meets at an angle. A pulse's top is met smoothly. */
  Optional<Finding> clipping() {
    double[] mended = wave.clone();
    int flat = 0;
    for (int i = 0; i < wave.length; i++) {
      if ((wave[i] == top || wave[i] == bottom) && at(i - 1) != wave[i]) {
        int length = 1;
        while (at(i + length) == wave[i]) {
          length++;
        }
        flat += length;
        double in = slope(i, -1, length);
        double out = slope(i + length - 1, 1, length);
        for (int j = 0; in * out > 0 && j < length; j++) {
          // A cubic with the slopes at both ends stands in for the lost peak.
          double u = (j + 0.5) / length;
          mended[(i + j) % wave.length] += length * u * (1 - u) * (in * (1 - u) + out * u);
        }
      }
    }
    boolean isPulse = flat > 0.8 * wave.length;
    // Rounding alone flattens the very tip of a smooth peak.
    double lost = Math.max(StatUtils.max(mended) - top, bottom - StatUtils.min(mended));
    if (lost < 5e-4 * (top - bottom) || isPulse) {
      return Optional.empty();
    }
    String text =
        Numbers.format(
            "The wave is cut off at %.3g for %.1f%% of the time. Lower its level: a smoothed edge overshoots the naive wave.",
            Math.max(top, -bottom), 100.0 * flat / wave.length);
    // The staircase of an edge whose time is rounded also meets a pulse's top at an angle.
    double gainDb = gainDb(mended);
    return Optional.of(Finding.of(Kind.CLIPPING, text, gainDb, false)).filter(f -> gainDb > 0.05);
  }

  /** The slope toward a flat stretch from one side, or 0 unless the wave comes in straight. */
  private double slope(int end, int way, int length) {
    int reach = Math.max(6, Math.min(length / 8, (int) (0.05 * cycle.pitch * wave.length)));
    double near = at(end) - at(end + way * reach);
    double far = at(end) - at(end + 2 * way * reach);
    boolean isStraight =
        far / near > 1.6 && far / near < 2.6 && at(end + way * reach / 2) != at(end + way * reach);
    return length > 2 * reach && isStraight && Math.abs(near) > 6 * Math.sqrt(cycle.noisePower())
        ? near / reach
        : 0;
  }

  /** Noise where a smooth wave turns: the mark of a division by the difference of two samples. */
  Optional<Finding> cancellation() {
    int size = wave.length / 64;
    double[] rough =
        IntStream.range(0, 64).mapToDouble(p -> roughness(p * size, size, 1)).toArray();
    double worst = StatUtils.max(rough);
    int from = size * Phasors.peak(rough);
    double range = 2 * Math.sqrt(2 * cycle.power);
    double rise = Math.abs(around(from + size, 7)[7] - around(from, 7)[7]);
    // The harmonics of a smooth wave fall faster than those of an edge.
    IntStream high =
        IntStream.of(1, 2).map(k -> Math.min(cycle.harmonics, cycle.belowNyquist() / 2 + k));
    if (worst < Math.max(10 * StatUtils.percentile(rough, 50), 1e-6 * range)
        || roughness(from, size, 4) > 2 * worst
        || rise > 0.02 * range + 8 * worst
        || high.mapToDouble(k -> cycle.line(k).abs()).sum()
            > 0.1 * range * cycle.pitch + 6 * Math.sqrt(cycle.lineNoise)
        || cycle.skirtPower > 0.3 * cycle.strayPower) {
      return Optional.empty();
    }
    double[] mended = IntStream.range(0, wave.length).mapToDouble(i -> around(i, 7)[7]).toArray();
    double gainDb = gainDb(mended);
    String text =
        "Rounding noise, not aliasing, grows where the wave turns, as when antiderivative antialiasing divides by a tiny difference in floats. Work it out in doubles.";
    return gainDb > 1 ? Optional.of(Finding.of(Kind.ROUNDING, text, gainDb)) : Optional.empty();
  }

  /** The median distance of a sample from the line through two neighbours. */
  private double roughness(int from, int count, int stride) {
    double[] misses = new double[count];
    for (int i = from; i < from + count; i++) {
      int before = order[Math.floorMod(i - stride, wave.length)];
      double span = cycle.phase(order[(i + stride) % wave.length] - before);
      double share =
          span > 1e-9 && span < 0.5 ? Math.min(1, cycle.phase(order[i] - before) / span) : 0.5;
      misses[i - from] =
          Math.abs(wave[i] - at(i - stride) - share * (at(i + stride) - at(i - stride)));
    }
    return StatUtils.percentile(misses, 50);
  }

  /** One jump in value that stands far above every other change between neighbours in phase. */
  Optional<Finding> rawStep() {
    double[] jumps = new double[wave.length];
    Arrays.setAll(jumps, i -> Math.abs(wave[i] - at(i - 1)));
    int worst = Phasors.peak(jumps);
    double size = around(worst + 4, 3)[3] - around(worst - 5, 3)[3];
    double phase = cycle.phase(start + order[worst]);
    // At a pitch such as 5000 Hz the samples have few phases, and the wave jumps between them all.
    double usual = StatUtils.percentile(jumps, 100 - 2000.0 / jumps.length);
    double gap = cycle.phase(order[worst] - order[Math.floorMod(worst - 1, wave.length)]);
    String text =
        Numbers.format(
            "The wave jumps by %+.3g at phase %.3f, with no correction. Add a pulse there, or if it is a table's wrap, make the ends meet.",
            size, cycle.roundPhase(start + order[worst]));
    // A raw step's harmonics past Nyquist have this power, and a pulse takes nine tenths of it.
    double share = size * size * 0.8 * cycle.pitch / (Math.PI * Math.PI) / cycle.offPower;
    return Optional.of(Finding.of(Kind.RAW_STEP, text, -Cycle.db(Math.max(0.1, 1 - share)), false))
        .filter(finding -> share > 0.3 && Math.abs(size / jumps[worst]) < 1.25)
        .filter(finding -> Math.abs(size) > 10 * usual && gap < 0.01)
        .map(finding -> finding.atPhases(List.of(phase)));
  }

  /** Returns the length of a raised cosine that fades a straight line to zero at a reset. */
  Optional<Integer> fade() {
    return fade(-1).or(() -> fade(1));
  }

  /** Looks before the reset, or after it. */
  private Optional<Integer> fade(int way) {
    double[] quiet = new double[wave.length];
    Arrays.setAll(quiet, i -> 1 / (1e-20 + Math.abs(at(i - 1)) + Math.abs(at(i + 1))));
    int zero = Phasors.peak(quiet);
    Optional<Integer> best = Optional.empty();
    double least = 0.004;
    for (int length = 2; length < 0.5 / cycle.pitch; length++) {
      int reach = (int) (length / 2.0 * cycle.pitch * wave.length);
      SimpleRegression line = new SimpleRegression();
      for (int off = reach / 4; off < 1.2 * reach; off += 1 + reach / 32) {
        int at = Math.floorMod(zero + way * off, wave.length);
        double time = cycle.phase(way * (order[at] - order[zero]));
        double angle = Math.PI * Math.min(0.5, time / cycle.pitch / length);
        // A saw or a pulse restarts at its own edge, which our method rounds with a tanh.
        double edge = way > 0 ? Math.tanh(2 * time / cycle.pitch) : 1;
        line.addData(time, wave[at] / Math.pow(Math.sin(angle), 2) / edge);
      }
      double miss = Math.sqrt(line.getMeanSquareError()) / Math.abs(line.getIntercept());
      if (miss < least && Math.abs(at(zero - way * reach)) > 0.01 * (top - bottom)) {
        least = miss;
        best = Optional.of(length);
      }
    }
    return best;
  }
}
