package dev.bleplab.diagnose.internal.edges;

import dev.bleplab.diagnose.internal.cycle.Phasors;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/** Works out some harmonics of models. The factors that they share are kept, for one thread. */
final class Harmonics {
  private static final int MOST_KEPT = 1 << 20;

  final int[] ks;
  private final double pitch;
  private final Map<Object, double[]> kept = new HashMap<>();

  Harmonics(double pitch, IntStream numbers) {
    this.pitch = pitch;
    ks = numbers.distinct().sorted().toArray();
  }

  /** Returns harmonics 1 to {@code count} of one model, by number. */
  static IntFunction<Complex> first(int count, Model model, double pitch) {
    double[] lines = new Harmonics(pitch, IntStream.rangeClosed(1, count)).of(model);
    return k -> new Complex(lines[2 * k - 2], lines[2 * k - 1]);
  }

  /** Returns some harmonics between two frequencies. An even stride would confuse edges. */
  static IntStream spread(double pitch, double from, double to, int count) {
    return IntStream.range(0, count)
        .map(i -> 1 + (int) ((from + (to - from) * (i + i * 0.618 % 1) / count) / pitch));
  }

  double frequency(int i) {
    return ks[i] * pitch;
  }

  /** Returns the two-sided coefficients. */
  double[] of(Model model) {
    double[] sum = new double[2 * ks.length];
    for (Jump jump : model.jumps()) {
      Shape shape = jump.isStep() ? model.steps() : model.corners();
      double[] delay = factor(jump.time(), f -> Phasors.turn(-f * jump.time()));
      Object kind = List.of(shape, jump.flaw(), jump.isStep());
      double[] unit = factor(kind, f -> jump.flaw().gain(shape, f).multiply(analog(jump, f)));
      Phasors.addProduct(sum, jump.size(), delay, unit);
    }
    return times(sum, model.filter(), model.filter()::gain);
  }

  private Complex analog(Jump jump, double frequency) {
    double omega = 2 * Math.PI * frequency;
    return jump.isStep() ? new Complex(0, -pitch / omega) : new Complex(-pitch / omega / omega);
  }

  /** Returns the product with a function of frequency, which is kept under a key. */
  double[] times(double[] lines, Object key, DoubleFunction<Complex> function) {
    return Phasors.addProduct(new double[lines.length], 1, lines, factor(key, function));
  }

  private double[] factor(Object key, DoubleFunction<Complex> function) {
    if (kept.size() * ks.length > MOST_KEPT) {
      kept.clear();
    }
    return kept.computeIfAbsent(key, k -> Phasors.of(ks.length, i -> function.apply(frequency(i))));
  }
}
