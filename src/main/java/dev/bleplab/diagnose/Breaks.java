package dev.bleplab.diagnose;

import dev.bleplab.diagnose.Finding.Kind;
import dev.bleplab.diagnose.internal.cycle.Cycle;
import dev.bleplab.internal.text.Numbers;
import dev.bleplab.osc.Signal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The faults that show when the samples are put in order of phase: clicks, overflow, clipping, and
 * noise at the turning points. Each is mended in a copy, and the copy's ASR gives the gain.
 */
final class Breaks {
  /** The neighbours in phase, on each side, that say what a sample should be. */
  private static final int NEIGHBOURS = 12;

  private final Cycle cycle;
  private final Signal signal;
  private final double startSeconds;
  private final int[] order;
  private final double[] wave;
  private final double top;
  private final double bottom;

  /** Looks at a signal that repeats at the cycle's pitch, and that starts at a time in its file. */
  Breaks(Cycle cycle, Signal signal, double startSeconds) {
    this.cycle = cycle;
    this.signal = signal;
    this.startSeconds = startSeconds;
    order = cycle.byPhase(signal.length());
    wave = Arrays.stream(order).mapToDouble(signal::sample).toArray();
    top = StatUtils.max(wave);
    bottom = StatUtils.min(wave);
  }

  private double at(int index) {
    return wave[Math.floorMod(index, wave.length)];
  }

  private Cycle read(double[] inPhaseOrder) {
    double[] samples = new double[wave.length];
    for (int i = 0; i < wave.length; i++) {
      samples[order[i]] = inPhaseOrder[i];
    }
    return new Cycle(Signal.of(samples, signal.rate()), cycle.hz());
  }

  private double gainDb(double[] mended) {
    return Cycle.db(read(wave).offPower() / read(mended).offPower());
  }

  /** Short bursts of samples that lie far outside those at the same phase of other cycles. */
  Optional<Finding> clicks() {
    double least = Math.max(0.004 * Math.sqrt(cycle.power()), 10 * Math.sqrt(cycle.noisePower()));
    double[] usual = new double[wave.length];
    boolean[] isOdd = new boolean[wave.length];
    double[] near = new double[2 * NEIGHBOURS + 1];
    for (int i = 0; i < wave.length; i++) {
      int first = i - NEIGHBOURS;
      Arrays.setAll(near, j -> at(first + j));
      Arrays.sort(near);
      double spread = near[near.length - 4] - near[3];
      usual[i] = near[NEIGHBOURS];
      // A few samples at one phase that all differ are a narrow part of the wave.
      double alone = Math.min(Math.abs(wave[i] - at(i - 1)), Math.abs(wave[i] - at(i + 1)));
      isOdd[order[i]] = Math.min(alone, Math.abs(wave[i] - usual[i])) > least + 3 * spread;
    }
    double[] misses = new double[wave.length];
    IntStream.range(0, wave.length).forEach(i -> misses[order[i]] = Math.abs(wave[i] - usual[i]));
    List<Integer> starts =
        bursts(IntStream.range(0, wave.length).filter(n -> isOdd[n]).toArray(), misses);
    if (starts.isEmpty()) {
      return Optional.empty();
    }
    double[] mended = new double[wave.length];
    Arrays.setAll(mended, i -> isOdd[order[i]] ? usual[i] : wave[i]);
    List<Double> seconds = seconds(starts);
    String text =
        "The wave breaks "
            + times(seconds)
            + ". Look for what changes then, such as a block's end or a table's switch, and make the wave continuous there.";
    return Optional.of(Finding.of(Kind.CLICK, text, gainDb(mended)).atSeconds(seconds));
  }

  /** A burst that is long, at an end, or not clear of what came before is the note's settling. */
  private List<Integer> bursts(int[] odd, double[] misses) {
    double gap = Math.max(0.002 * signal.rate(), 2.5 / cycle.pitch());
    double margin = 0.02 * signal.rate() + gap;
    List<Integer> starts = new ArrayList<>();
    int first = 0;
    for (int i = 0; i < odd.length; i++) {
      if (i + 1 == odd.length || odd[i + 1] - odd[i] > gap) {
        if (odd[i] - odd[first] < 0.005 * signal.rate()
            && odd[first] > margin
            && odd[i] < wave.length - margin
            && StatUtils.max(misses, odd[first], odd[i] - odd[first] + 1)
                > 3 * StatUtils.max(misses, odd[first] - (int) gap, (int) (0.7 * gap))) {
          starts.add(odd[first]);
        }
        first = i + 1;
      }
    }
    return starts;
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
    int[] wrapped =
        IntStream.range(0, wave.length)
            .filter(i -> turns[i] != usual)
            .map(i -> order[i])
            .sorted()
            .toArray();
    double beyond = StatUtils.max(mended) - StatUtils.min(mended) - range;
    boolean isOverflow =
        wrapped.length > 0
            && turns[wave.length - 1] == 0
            && beyond > 0
            && beyond < 0.5 * range
            && Math.abs(top + bottom) < 0.02 * range
            && StatUtils.variance(mended) > 0.7 * StatUtils.variance(wave)
            && gainDb(mended) > 6;
    if (!isOverflow) {
      return Optional.empty();
    }
    List<Double> seconds = seconds(Arrays.stream(wrapped).boxed().toList());
    String text =
        Numbers.format(
            "Peaks past ±%.3g wrap round to the other sign, as fixed point does, %s. Leave %.1f dB more headroom.",
            top,
            times(seconds),
            Math.ceil(20 * Cycle.db(Math.max(StatUtils.max(mended), -StatUtils.min(mended)) / top))
                / 10);
    return Optional.of(Finding.of(Kind.CLICK, text, gainDb(mended)).atSeconds(seconds));
  }

  /** A flat stretch at a rail, which the wave meets at an angle. A pulse's top is met smoothly. */
  Optional<Finding> clipping() {
    double[] mended = wave.clone();
    int flat = 0;
    int cut = 0;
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
          cut++;
        }
      }
    }
    boolean isPulse = flat > 0.8 * wave.length;
    if (cut == 0 || isPulse) {
      return Optional.empty();
    }
    String text =
        Numbers.format(
            "The wave is cut off at %.3g for %.1f%% of the time. Lower its level: a smoothed edge overshoots the naive wave.",
            Math.max(top, -bottom), 100.0 * flat / wave.length);
    return Optional.of(Finding.of(Kind.CLIPPING, text, gainDb(mended), false));
  }

  /** The slope toward a flat stretch from one side, or 0 unless the wave comes in straight. */
  private double slope(int end, int way, int length) {
    int reach = Math.max(6, Math.min(length / 8, (int) (0.05 * cycle.pitch() * wave.length)));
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
    int parts = 64;
    int size = wave.length / parts;
    double[] rough =
        IntStream.range(0, parts).mapToDouble(p -> roughness(p * size, size, 1)).toArray();
    double worst = StatUtils.max(rough);
    int from =
        size * IntStream.range(0, parts).filter(p -> rough[p] == worst).findFirst().orElseThrow();
    double[] off = cycle.offHarmonics();
    double[] smooth = new double[off.length];
    Arrays.setAll(smooth, n -> cycle.signal().sample(n) - off[n]);
    double range = StatUtils.max(smooth) - StatUtils.min(smooth);
    double[] part = Arrays.copyOfRange(wave, from, from + size);
    double usual = StatUtils.percentile(rough, 50);
    if (worst < Math.max(10 * usual, 1e-6 * range)
        || roughness(from, size, 4) > 2 * worst
        || StatUtils.percentile(part, 75) - StatUtils.percentile(part, 25)
            > 0.01 * range + 4 * worst
        || IntStream.range(1, smooth.length)
            .anyMatch(n -> Math.abs(smooth[n] - smooth[n - 1]) > 0.4 * range)) {
      return Optional.empty();
    }
    double[] mended = new double[wave.length];
    Arrays.setAll(
        mended,
        i ->
            StatUtils.percentile(
                IntStream.rangeClosed(i - 7, i + 7).mapToDouble(this::at).toArray(), 50));
    double gainDb = gainDb(mended);
    return Optional.of(
            Finding.of(
                Kind.ROUNDING,
                "Rounding noise, not aliasing, grows where the wave turns, as when antiderivative antialiasing divides by a tiny difference in floats. Work it out in doubles.",
                gainDb))
        .filter(finding -> gainDb > 1 && cycle.skirtPower() < 0.3 * cycle.strayPower());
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

  private List<Double> seconds(List<Integer> samples) {
    return samples.stream().limit(1000).map(n -> startSeconds + n / signal.rate()).toList();
  }

  /** Words some times: "at 0.500 s, 0.750 s". */
  static String times(List<Double> seconds) {
    return seconds.stream()
        .limit(5)
        .map(time -> Numbers.format("%.4f s", time))
        .collect(Collectors.joining(", ", "at ", seconds.size() > 5 ? " and later" : ""));
  }
}
