package dev.bleplab.internal.math;

import java.util.Arrays;

/** The discrete Fourier transform of one length, for the layers that may use only the JDK. */
public final class Fft {
  private final int length;
  private final double[] cosines;
  private final double[] sines;

  /** For a length that is no power of two, the longer transform that serves it; or else null. */
  private final Fft padded;

  /** Prepares for any length from 1. */
  public Fft(int length) {
    this.length = length;
    boolean direct = Integer.bitCount(length) == 1;
    padded = direct ? null : new Fft(4 * Integer.highestOneBit(length));
    double[] angles = new double[direct ? length / 2 : length];
    Arrays.setAll(
        angles, k -> -Math.PI * (direct ? 2L * k : (long) k * k % (2L * length)) / length);
    cosines = Arrays.stream(angles).map(Math::cos).toArray();
    sines = Arrays.stream(angles).map(Math::sin).toArray();
  }

  /**
   * Replaces x by Σ x[n] × exp(−2πikn ÷ length). With the two arrays swapped, it is the inverse
   * transform times the length.
   */
  public void transform(double[] real, double[] imaginary) {
    if (padded != null) {
      bluestein(real, imaginary);
      return;
    }
    for (int i = 1; i < length; i++) {
      int j = Integer.reverse(i) >>> (Integer.numberOfLeadingZeros(length) + 1);
      if (j > i) {
        swap(real, i, j);
        swap(imaginary, i, j);
      }
    }
    for (int half = 1; half < length; half *= 2) {
      int stride = length / (2 * half);
      for (int start = 0; start < length; start += 2 * half) {
        for (int i = start, k = 0; i < start + half; i++, k += stride) {
          multiply(real, imaginary, i + half, cosines[k], sines[k]);
          double re = real[i + half];
          double im = imaginary[i + half];
          real[i + half] = real[i] - re;
          imaginary[i + half] = imaginary[i] - im;
          real[i] += re;
          imaginary[i] += im;
        }
      }
    }
  }

  /** Bluestein's method: between two multiplications by a chirp, the transform is a convolution. */
  private void bluestein(double[] real, double[] imaginary) {
    int size = padded.length;
    double[] re = Arrays.copyOf(real, size);
    double[] im = Arrays.copyOf(imaginary, size);
    double[] chirpRe = new double[size];
    double[] chirpIm = new double[size];
    for (int k = 0; k < length; k++) {
      multiply(re, im, k, cosines[k], sines[k]);
      chirpRe[k] = chirpRe[(size - k) % size] = cosines[k] / size;
      chirpIm[k] = chirpIm[(size - k) % size] = -sines[k] / size;
    }
    padded.transform(re, im);
    padded.transform(chirpRe, chirpIm);
    for (int k = 0; k < size; k++) {
      multiply(re, im, k, chirpRe[k], chirpIm[k]);
    }
    padded.transform(im, re);
    for (int k = 0; k < length; k++) {
      multiply(re, im, k, cosines[k], sines[k]);
      real[k] = re[k];
      imaginary[k] = im[k];
    }
  }

  private static void multiply(double[] real, double[] imaginary, int i, double re, double im) {
    double product = real[i] * re - imaginary[i] * im;
    imaginary[i] = real[i] * im + imaginary[i] * re;
    real[i] = product;
  }

  private static void swap(double[] values, int i, int j) {
    double first = values[i];
    values[i] = values[j];
    values[j] = first;
  }
}
