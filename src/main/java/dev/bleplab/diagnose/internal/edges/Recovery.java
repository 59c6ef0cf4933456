package dev.bleplab.diagnose.internal.edges;

import dev.bleplab.diagnose.internal.cycle.Cycle;
import dev.bleplab.diagnose.internal.cycle.Phasors;
import dev.bleplab.pulse.Kernel;
import dev.bleplab.pulse.Window;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Reads a pulse that has no name. Dividing the harmonics by those of one analog jump turns that
 * jump into the kernel itself, which is then cut out from between its neighbours.
 */
public final class Recovery {
  private static final int MOST_SAMPLES = 120;

  /** A kernel starts where it first reaches this share of its peak. */
  private static final double ONSET = 1e-3;

  private static final Window TAPER = Window.kaiser(12);

  /** Whether the pulse had died away before the next edge. */
  public final boolean isWhole;

  /** The kernel, at any scale. */
  private final double[] values;

  private final double pointsPerSample;

  /** The index of its centre of area. */
  private final double centre;

  /** Reads the pulse at the jump that has the most room. */
  public Recovery(Explanation found) {
    Jump jump =
        found.model().jumps().stream()
            .max(
                Comparator.comparingDouble(
                    each ->
                        Math.min(room(found, each, -1), room(found, each, 1))
                            * (each.flaw().equals(Flaw.NONE) ? 1 : 0.1)
                            * (each.isStep() ? 1 : 0.3)))
            .orElseThrow();
    double[] cycle = divided(found, jump);
    pointsPerSample = cycle.length * found.cycle().pitch;
    int before = (int) Math.max(16, room(found, jump, -1) * pointsPerSample);
    int after = (int) Math.max(16, room(found, jump, 1) * pointsPerSample);
    double[] wave = new double[before + after];
    Arrays.setAll(wave, i -> cycle[Math.floorMod(i - before, cycle.length)]);
    // The cuts are at the quietest place on each side, and the line between them is taken out.
    int half = (int) Math.min(pointsPerSample, Math.min(before, after) / 4.0);
    int from = quietest(wave, half, before - half, half);
    int to = quietest(wave, before + half, wave.length - half, half);
    double left = StatUtils.mean(wave, from - half, 2 * half);
    double right = StatUtils.mean(wave, to - half, 2 * half);
    double[] kernel = new double[to - from + 1];
    Arrays.setAll(kernel, i -> wave[from + i] - left - (right - left) * i / (to - from));
    double floor = Math.max(ripple(wave, from, half), ripple(wave, to, half)) / peak(kernel);
    isWhole = floor < 1e-4;
    values =
        isWhole ? trimmed(kernel, Math.max(1e-8, 8 * floor), half) : faded(kernel, before - from);
    centre =
        IntStream.range(0, values.length).mapToDouble(i -> i * values[i]).sum()
            / StatUtils.sum(values);
  }

  /** One cycle of the note over the analog edge of a jump, which then lies at phase 0. */
  private static double[] divided(Explanation found, Jump jump) {
    Cycle cycle = found.cycle();
    // The images of a wavetable or of a grid are no part of a kernel.
    int grid = jump.flaw().grid();
    double top = !cycle.showsAliases() ? 0.5 : grid > 1 ? grid / 2.0 : Double.MAX_VALUE;
    int count = (int) Math.min(cycle.harmonics, top / cycle.pitch);
    IntFunction<Complex> edge =
        found.analogLines(found.model().where(other -> other.time() == jump.time()), count);
    // The series fades out, or its end would ring through the kernel.
    return Phasors.wave(
        count,
        k ->
            isNoise(cycle, k)
                ? Complex.ZERO
                : cycle
                    .line(k)
                    .divide(edge.apply(k))
                    .multiply(TAPER.at(Math.max(0, 4.0 * k / cycle.harmonics - 3))),
        (int) (40 / cycle.pitch));
  }

  private static boolean isNoise(Cycle cycle, int k) {
    int reach = Math.max(2, (int) (0.02 / cycle.pitch));
    return IntStream.rangeClosed(Math.max(1, k - reach), Math.min(cycle.harmonics, k + reach))
            .mapToDouble(near -> Phasors.norm(cycle.line(near)))
            .average()
            .orElseThrow()
        < 6 * cycle.lineNoise;
  }

  /** The samples from a jump to the next edge, forward or back. */
  private static double room(Explanation found, Jump jump, int way) {
    Cycle cycle = found.cycle();
    return found.model().times().stream()
            .mapToDouble(time -> time == jump.time() ? 1 : cycle.phase(way * (time - jump.time())))
            .reduce(MOST_SAMPLES * cycle.pitch, Math::min)
        / cycle.pitch;
  }

  private static int quietest(double[] wave, int from, int to, int half) {
    return IntStream.iterate(from, i -> i <= to, i -> i + half / 4)
        .boxed()
        .min(Comparator.comparingDouble(i -> ripple(wave, i, half)))
        .orElseThrow();
  }

  private static double ripple(double[] wave, int at, int half) {
    return Math.sqrt(StatUtils.variance(wave, at - half, 2 * half));
  }

  private static double peak(double[] kernel) {
    return Math.max(StatUtils.max(kernel), -StatUtils.min(kernel));
  }

  /** The indices at which a kernel passes a share of its peak. */
  private static int[] loud(double[] kernel, double share) {
    double least = share * peak(kernel);
    return IntStream.range(0, kernel.length).filter(i -> Math.abs(kernel[i]) >= least).toArray();
  }

  private static double[] trimmed(double[] kernel, double share, int margin) {
    int[] loud = loud(kernel, share);
    int end = Math.min(kernel.length, loud[loud.length - 1] + margin);
    return Arrays.copyOfRange(kernel, Math.max(0, loud[0] - margin), end);
  }

  /** A kernel that still rings at the cuts is faded out over its outer parts. */
  private static double[] faded(double[] kernel, int middle) {
    for (int i = 0; i < kernel.length; i++) {
      double out = (i - middle) / (double) (i < middle ? -middle : kernel.length - middle);
      kernel[i] *= Erf.erfc((out - 0.6) / 0.11) / 2;
    }
    return kernel;
  }

  /** Returns whether what was cut out has an area about its middle, as a kernel must. */
  public boolean isKernel() {
    return centre > 0 && centre < values.length - 1;
  }

  /** Returns how far its centre lags its start if it rises quickly and then rings; else 0. */
  public double lag() {
    int[] loud = loud(values, ONSET);
    boolean isCausal = isKernel() && centre - loud[0] < 0.35 * (loud[loud.length - 1] - centre);
    return isCausal ? (centre - loud[0]) / pointsPerSample : 0;
  }

  /** Returns the kernel, with time 0 this many samples before its centre. */
  public Kernel kernel(double delay) {
    Kernel centred =
        Kernel.ofTable(Kernel.Form.IMPULSE, values, pointsPerSample, -centre / pointsPerSample);
    boolean isCausal = lag() > 0 && Math.abs(centred.step(-delay)) < 1e-5;
    return Kernel.of(
        Kernel.Form.IMPULSE,
        isCausal ? 0 : Math.min(0, delay - centred.latency()),
        Math.max(0, delay + centred.taps() - centred.latency()),
        t -> centred.impulse(t - delay));
  }
}
