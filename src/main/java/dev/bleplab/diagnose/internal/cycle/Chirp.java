package dev.bleplab.diagnose.internal.cycle;

import org.apache.commons.math3.complex.Complex;
import org.jtransforms.fft.DoubleFFT_1D;

/** Fourier sums at the multiples of any frequency, by Bluestein's chirp-z transform. */
public final class Chirp {
  private Chirp() {}

  /** Returns exp(2πi · turns). */
  public static Complex turn(double turns) {
    double angle = 2 * Math.PI * (turns - Math.rint(turns));
    return new Complex(Math.cos(angle), Math.sin(angle));
  }

  /** Returns the sum over n of x[n] · exp(−2πi·k·f·n), for each k below {@code count}. */
  static Complex[] analyse(double[] x, double f, int count) {
    double[] pairs = new double[2 * x.length];
    for (int n = 0; n < x.length; n++) {
      pairs[2 * n] = x[n];
    }
    double[] sums = transform(pairs, -f, count);
    Complex[] lines = new Complex[count];
    for (int k = 0; k < count; k++) {
      lines[k] = new Complex(sums[2 * k], sums[2 * k + 1]);
    }
    return lines;
  }

  /** Returns the real wave whose two-sided Fourier series is {@code lines}, f cycles a step. */
  public static double[] synthesize(Complex[] lines, double f, int length) {
    double[] pairs = new double[2 * lines.length];
    for (int k = 1; k < lines.length; k++) {
      pairs[2 * k] = lines[k].getReal();
      pairs[2 * k + 1] = lines[k].getImaginary();
    }
    double[] sums = transform(pairs, f, length);
    double[] wave = new double[length];
    for (int n = 0; n < length; n++) {
      wave[n] = lines[0].getReal() + 2 * sums[2 * n];
    }
    return wave;
  }

  /** As k·n = (k² + n² − (k − n)²) / 2, the sums are one convolution with a chirp. */
  private static double[] transform(double[] pairs, double f, int count) {
    int length = pairs.length / 2;
    int size = 2 * Integer.highestOneBit(length + count);
    double[] signal = new double[2 * size];
    double[] filter = new double[2 * size];
    Complex[] chirp = new Complex[Math.max(length, count)];
    System.arraycopy(pairs, 0, signal, 0, pairs.length);
    for (int n = 0; n < chirp.length; n++) {
      // The product's rounding error is kept, or late samples would lose their phase.
      double half = 0.5 * n * n;
      double turns = f * half;
      chirp[n] = turn(turns - Math.rint(turns) + Math.fma(f, half, -turns));
      multiply(signal, n, chirp[n].getReal(), chirp[n].getImaginary());
    }
    for (int n = 1 - length; n < count; n++) {
      filter[2 * Math.floorMod(n, size)] = chirp[Math.abs(n)].getReal();
      filter[2 * Math.floorMod(n, size) + 1] = -chirp[Math.abs(n)].getImaginary();
    }
    DoubleFFT_1D fft = new DoubleFFT_1D(size);
    fft.complexForward(signal);
    fft.complexForward(filter);
    for (int i = 0; i < size; i++) {
      multiply(signal, i, filter[2 * i], filter[2 * i + 1]);
    }
    fft.complexInverse(signal, true);
    for (int k = 0; k < count; k++) {
      multiply(signal, k, chirp[k].getReal(), chirp[k].getImaginary());
    }
    return signal;
  }

  private static void multiply(double[] pairs, int index, double re, double im) {
    double real = pairs[2 * index];
    pairs[2 * index] = real * re - pairs[2 * index + 1] * im;
    pairs[2 * index + 1] = real * im + pairs[2 * index + 1] * re;
  }
}
