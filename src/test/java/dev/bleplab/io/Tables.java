package dev.bleplab.io;

import dev.bleplab.pulse.Kernel;
import dev.bleplab.pulse.Kernel.Form;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes out known pulses as other people's programs would. */
final class Tables {
  private Tables() {}

  static DoubleUnaryOperator curve(Kernel kernel, Form form) {
    return switch (form) {
      case IMPULSE -> kernel::impulse;
      case STEP -> kernel::step;
      case PULSE -> kernel::pulse;
    };
  }

  static double[] sample(DoubleUnaryOperator curve, double from, int perSample, int count) {
    return IntStream.range(0, count)
        .mapToDouble(i -> curve.applyAsDouble(from + (double) i / perSample))
        .toArray();
  }

  static String join(double[] values, String format, String separator) {
    return Arrays.stream(values)
        .mapToObj(value -> String.format(Locale.ROOT, format, value))
        .collect(Collectors.joining(separator));
  }

  static String column(double[] values) {
    return join(values, "%.12e", "\n") + "\n";
  }

  static String lines(int count, IntFunction<String> line) {
    return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining("\n", "", "\n"));
  }

  /** The list, {@code perLine} values to a line. */
  static String wrapped(double[] values, int perLine, String format, String separator) {
    return lines(
        (values.length + perLine - 1) / perLine,
        line -> {
          int to = Math.min(values.length, (line + 1) * perLine);
          return join(Arrays.copyOfRange(values, line * perLine, to), format, separator);
        });
  }

  static double largestDifference(Kernel a, Kernel b) {
    return IntStream.rangeClosed(-2000, 2000)
        .mapToDouble(i -> (i + 0.37) / 97)
        .map(t -> Math.abs(a.pulse(t) - b.pulse(t)))
        .max()
        .orElseThrow();
  }
}
