package dev.bleplab.measure.internal.spectrum;

import dev.bleplab.internal.math.Vectors;
import dev.bleplab.pulse.Window;
import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;

/** The windows that the meter looks through. A bin is 1 ÷ the window's length in seconds. */
public final class Taper {
  /** The Kaiser β whose side lobes lie below −220 dB. */
  public static final double DEEP = 28;

  /** The Kaiser β whose side lobes lie near −90 dB, with lines half as wide. */
  public static final double SHARP = 12;

  /** Under the deep window, nothing of a steady line is left this many bins away. */
  public static final double LOBE_BINS = 9;

  private Taper() {}

  /** Returns a Kaiser window. */
  public static double[] kaiser(int length, double beta) {
    Window shape = Window.kaiser(beta);
    double[] window = new double[length];
    for (int i = 0; i < (length + 1) / 2; i++) {
      window[i] = shape.at((2.0 * i + 1) / length - 1);
      window[length - 1 - i] = window[i];
    }
    return window;
  }

  /** Returns a raised cosine. */
  public static double[] hann(int length) {
    double[] window = new double[length];
    double turn = 2 * Math.cos(2 * Math.PI / length);
    double before = Math.cos(Math.PI / length);
    double cos = before;
    for (int i = 0; i < length; i++) {
      window[i] = (1 - cos) / 2;
      double next = turn * cos - before;
      before = cos;
      cos = next;
    }
    return window;
  }

  /** Returns a window that is 1 but for a ramp at each end, as free of side lobes as the deep. */
  public static double[] plateau(int length, int ramp) {
    double[] rise = kaiser(Math.min(ramp, length / 2), DEEP);
    double total = Arrays.stream(rise).sum();
    double[] window = new double[length];
    Arrays.fill(window, 1);
    double sum = 0;
    for (int i = 0; i < rise.length; i++) {
      sum += rise[i];
      window[i] = sum / total;
      window[length - 1 - i] = window[i];
    }
    return window;
  }

  /** Returns a step from 0 at 0 to 1 at 1, with three derivatives that vanish at both ends. */
  public static double rise(double x) {
    return x <= 0 ? 0 : x * x * x * x * (35 + x * (-84 + x * (70 - 20 * x)));
  }

  /** Returns the weighted mean of the values. */
  public static double mean(double[] values, double[] window) {
    return Vectors.dot(values, window) / StatUtils.sum(window);
  }

  /** Returns the products of two arrays' elements. */
  public static double[] times(double[] values, double[] window) {
    double[] product = new double[window.length];
    for (int i = 0; i < product.length; i++) {
      product[i] = values[i] * window[i];
    }
    return product;
  }

  /** Adds a multiple of some values to others. */
  public static void add(double[] target, double factor, double[] values) {
    for (int i = 0; i < values.length; i++) {
      target[i] += factor * values[i];
    }
  }

  /** Returns a value between those of an array, on a parabola through the nearest three. */
  public static double valueAt(double[] values, double index) {
    int n = Math.max(1, Math.min(values.length - 2, (int) (index + 0.5)));
    double x = index - n;
    double bend = values[n + 1] - 2 * values[n] + values[n - 1];
    return values[n] + x * (values[n + 1] - values[n - 1] + x * bend) / 2;
  }
}
