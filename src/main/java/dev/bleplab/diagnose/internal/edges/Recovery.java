package dev.bleplab.diagnose.internal.edges;

import dev.bleplab.diagnose.internal.cycle.Chirp;
import dev.bleplab.diagnose.internal.cycle.Cycle;
import dev.bleplab.pulse.Kernel;
import dev.bleplab.pulse.Window;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Reads a pulse that has no name. Dividing the harmonics by those of one analog edge turns that
 * edge into the kernel itself, which is then cut out from between its neighbours.
 */
public final class Recovery {
  private static final int POINTS_PER_SAMPLE = 64;
  private static final int MOST_REACH = 120 * POINTS_PER_SAMPLE;

  /** A kernel starts where it first reaches this share of its peak. */
  private static final double ONSET = 1e-3;

  private static final Window TAPER = Window.kaiser(12);

  /** The kernel, at any scale. */
  private final double[] values;

  /** The index of its centre of area. */
  private final double centre;

  private boolean isWhole = true;

  /** Reads the pulse at the edge that has the most room. */
  public Recovery(Explanation found) {
    Cycle cycle = found.cycle();
    Edge edge =
        found.model().edges().stream()
            .max(
                Comparator.comparingDouble(
                    e ->
                        Math.min(room(found, e, -1), room(found, e, 1))
                            * (e.isRaw() ? 0.1 : 1)
                            * (e.size(true) == 0 ? 0.3 : 1)))
            .orElseThrow();
    int before = room(found, edge, -1);
    int after = room(found, edge, 1);
    Shape none = KnownShape.naive();
    Model analog = found.model().with(none);
    boolean isBandLimited = cycle.aliasesSeen() < 2;
    Complex[] lines = new Complex[cycle.harmonics() + 1];
    lines[0] = Complex.ZERO;
    for (int k = 1; k < lines.length; k++) {
      Complex wanted =
          analog
              .line(edge.mended(), k, cycle.pitch())
              .multiply(analog.filter().gain(k * cycle.pitch()));
      // A wavetable's images are no part of a pulse.
      boolean isNoise =
          Fit.level(cycle, k) < 3 * cycle.lineNoise()
              || (k > cycle.belowNyquist() && isBandLimited);
      // The series fades out, or its end would ring through the kernel.
      double fade = TAPER.at(Math.max(0, 4.0 * k / lines.length - 3));
      Complex shift = Chirp.turn(-k * cycle.pitch() * before / POINTS_PER_SAMPLE);
      lines[k] =
          isNoise ? Complex.ZERO : cycle.line(k).divide(wanted).multiply(shift).multiply(fade);
    }
    double[] wave = Chirp.synthesize(lines, cycle.pitch() / POINTS_PER_SAMPLE, before + after + 1);
    values = cut(wave, before);
    centre =
        IntStream.range(0, values.length).mapToDouble(i -> i * values[i]).sum()
            / StatUtils.sum(values);
  }

  /** The points from an edge to the next one, forward or back. */
  private static int room(Explanation found, Edge edge, int way) {
    Cycle cycle = found.cycle();
    double cycles =
        found.model().edges().stream()
            .mapToDouble(
                other -> other.equals(edge) ? 1 : cycle.phase(way * (other.time() - edge.time())))
            .min()
            .orElseThrow();
    return (int) Math.max(8, Math.min(2 * MOST_REACH, cycles / cycle.pitch() * POINTS_PER_SAMPLE));
  }

  /** Cuts at the quietest place on each side, and takes out the straight line between the two. */
  private double[] cut(double[] wave, int edge) {
    int half = Math.min(POINTS_PER_SAMPLE, Math.min(edge, wave.length - edge) / 4);
    int from = quietest(wave, Math.max(half, edge - MOST_REACH), edge - half, half);
    int to = quietest(wave, edge + half, Math.min(wave.length - half - 1, edge + MOST_REACH), half);
    double left = baseline(wave, from, half);
    double right = baseline(wave, to, half);
    double[] kernel = new double[to - from + 1];
    Arrays.setAll(kernel, i -> wave[from + i] - left - (right - left) * i / (to - from));
    double peak = Arrays.stream(kernel).map(Math::abs).max().orElseThrow();
    double floor = Math.max(ripple(wave, from, half), ripple(wave, to, half));
    if (floor > 1e-4 * peak) {
      // It still rings at the cut, so it is faded out over its outer parts.
      isWhole = false;
      int middle = edge - from;
      for (int i = 0; i < kernel.length; i++) {
        double out = i < middle ? 1 - (double) i / middle : (double) (i - middle) / (to - edge);
        kernel[i] *= Erf.erfc((out - 0.6) / 0.11) / 2;
      }
      return kernel;
    }
    int[] loud =
        IntStream.range(0, kernel.length)
            .filter(i -> Math.abs(kernel[i]) > Math.max(1e-8 * peak, 8 * floor))
            .toArray();
    return Arrays.copyOfRange(
        kernel, Math.max(0, loud[0] - half), Math.min(kernel.length, loud[loud.length - 1] + half));
  }

  private static int quietest(double[] wave, int from, int to, int half) {
    return IntStream.iterate(from, i -> i <= to, i -> i + 4)
        .boxed()
        .min(Comparator.comparingDouble(i -> ripple(wave, i, half)))
        .orElseThrow();
  }

  private static double ripple(double[] wave, int at, int half) {
    return Math.sqrt(StatUtils.variance(wave, at - half, 2 * half));
  }

  private static double baseline(double[] wave, int at, int half) {
    return StatUtils.mean(wave, at - half, 2 * half);
  }

  /** Returns whether the pulse had died away before the next edge. */
  public boolean isWhole() {
    return isWhole;
  }

  /** Returns how many samples the kernel starts before its centre. */
  public double lead() {
    return (centre - loud().min().orElseThrow()) / POINTS_PER_SAMPLE;
  }

  /** Returns whether it rises quickly and then rings, as a minimum-phase kernel does. */
  public boolean isCausal() {
    return lead() < 0.35 * (loud().max().orElseThrow() - centre) / POINTS_PER_SAMPLE;
  }

  private IntStream loud() {
    double peak = Arrays.stream(values).map(Math::abs).max().orElseThrow();
    return IntStream.range(0, values.length).filter(i -> Math.abs(values[i]) > ONSET * peak);
  }

  /** Returns whether what was cut out has an area about its middle, as a kernel must. */
  public boolean isKernel() {
    return centre > 0 && centre < values.length - 1;
  }

  /** Returns the kernel, with time 0 this many samples before its centre. */
  public Kernel kernel(double delay) {
    int before = (int) Math.max(0, Math.ceil(delay * POINTS_PER_SAMPLE - centre));
    int after =
        (int) Math.max(0, Math.ceil(centre - delay * POINTS_PER_SAMPLE) + 1 - values.length);
    double[] padded = new double[before + values.length + after];
    System.arraycopy(values, 0, padded, before, values.length);
    double from = Math.min(0, delay - (before + centre) / POINTS_PER_SAMPLE);
    Kernel whole = Kernel.ofTable(Kernel.Form.IMPULSE, padded, POINTS_PER_SAMPLE, from);
    return isCausal() && Math.abs(whole.step(0)) < 1e-5
        ? Kernel.of(Kernel.Form.IMPULSE, 0, whole.taps() - whole.latency(), whole::impulse)
        : whole;
  }
}
