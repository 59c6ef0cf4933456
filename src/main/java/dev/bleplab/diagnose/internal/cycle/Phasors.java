package dev.bleplab.diagnose.internal.cycle;

import dev.bleplab.internal.fft.Plans;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.apache.commons.math3.complex.Complex;

/** Complex numbers. For speed, a vector of them is an array of real and imaginary parts in turn. */
public final class Phasors {
  private Phasors() {}

  /** Returns exp(2πi · turns). */
  public static Complex turn(double turns) {
    double angle = 2 * Math.PI * (turns - Math.rint(turns));
    return new Complex(Math.cos(angle), Math.sin(angle));
  }

  /** Returns the squared magnitude. */
  public static double norm(Complex z) {
    return z.getReal() * z.getReal() + z.getImaginary() * z.getImaginary();
  }

  /** Returns the squared magnitude of one element of a vector. */
  public static double norm(double[] vector, int i) {
    return vector[2 * i] * vector[2 * i] + vector[2 * i + 1] * vector[2 * i + 1];
  }

  /** Returns a vector of the elements from 0 up to {@code count}. */
  public static double[] of(int count, IntFunction<Complex> element) {
    double[] vector = new double[2 * count];
    for (int i = 0; i < count; i++) {
      Complex z = element.apply(i);
      vector[2 * i] = z.getReal();
      vector[2 * i + 1] = z.getImaginary();
    }
    return vector;
  }

  /** Adds {@code scale} times the product of two vectors to {@code sum}, and returns that. */
  public static double[] addProduct(double[] sum, double scale, double[] a, double[] b) {
    for (int i = 0; i < sum.length; i += 2) {
      sum[i] += scale * (a[i] * b[i] - a[i + 1] * b[i + 1]);
      sum[i + 1] += scale * (a[i] * b[i + 1] + a[i + 1] * b[i]);
    }
    return sum;
  }

  /** Adds {@code scale} times a vector to {@code sum}, and returns that. */
  public static double[] add(double[] sum, double scale, double[] a) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += scale * a[i];
    }
    return sum;
  }

  /** Returns the real part of the inner product. */
  public static double dot(double[] a, double[] b) {
    double real = 0;
    double imaginary = 0;
    for (int i = 0; i < a.length; i += 2) {
      real += a[i] * b[i];
      imaginary += a[i + 1] * b[i + 1];
    }
    return real + imaginary;
  }

  /** Returns the index of the real value that lies furthest from zero. */
  public static int peak(double[] values) {
    int best = 0;
    for (int i = 0; i < values.length; i++) {
      best = Math.abs(values[i]) > Math.abs(values[best]) ? i : best;
    }
    return best;
  }

  /** Returns a cycle, at {@code points} or more phases, of the wave with harmonics 1 to count. */
  public static double[] wave(int count, IntFunction<Complex> harmonic, int points) {
    int size = Plans.sizeFor(Math.max(points, 2 * count + 2));
    double[] wave =
        Arrays.copyOf(
            of(count + 1, k -> k == 0 ? Complex.ZERO : harmonic.apply(k).multiply(size)), size);
    Plans.of(size).realInverse(wave, true);
    return wave;
  }
}
