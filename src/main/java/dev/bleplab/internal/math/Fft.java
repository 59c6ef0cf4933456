package dev.bleplab.internal.math;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The discrete Fourier transform of one length, in place. It is our own because the oscillator may
 * use only the JDK. Complex values are pairs of a real and an imaginary part. Immutable.
 */
public final class Fft {
  /** The transforms whose lengths are powers of two. Two threads may both make one, harmlessly. */
  private static final Fft[] SHARED = new Fft[Integer.SIZE];

  private final int length;

  /** For a power of two, exp(−2πik ÷ length) over a quarter turn. For any other length, a chirp. */
  private final double[] turns;

  /** The places that change over to put the values in bit-reversed order. */
  private final int[] swaps;

  private Fft(int length) {
    this.length = length;
    boolean direct = Integer.bitCount(length) == 1;
    turns = new double[direct ? length / 4 * 2 : 2 * length];
    for (int k = 0; 2 * k < turns.length; k++) {
      double angle = -Math.PI * (direct ? 2L * k : (long) k * k % (2L * length)) / length;
      turns[2 * k] = Math.cos(angle);
      turns[2 * k + 1] = Math.sin(angle);
    }
    IntStream.Builder places = IntStream.builder();
    for (int i = 1; i < length && direct; i++) {
      int reversed = Integer.reverse(i) >>> (Integer.numberOfLeadingZeros(length) + 1);
      if (i < reversed) {
        places.add(2 * i).add(2 * reversed);
      }
    }
    swaps = places.build().toArray();
  }

  /** Returns the transform of any length from 1. Powers of two are the quickest, and are kept. */
  public static Fft of(int length) {
    int log = Integer.numberOfTrailingZeros(length);
    if (length != 1 << log) {
      return new Fft(length);
    }
    Fft shared = SHARED[log];
    if (shared == null) {
      shared = new Fft(length);
      SHARED[log] = shared;
    }
    return shared;
  }

  /** Returns the least power of two that is this large, and at least 4. */
  public static int sizeFor(int atLeast) {
    return Integer.highestOneBit(Math.max(4, atLeast) * 2 - 1);
  }

  /** Replaces x by Σ x[n] × exp(−2πikn ÷ length). */
  public void complexForward(double[] pairs) {
    if (Integer.bitCount(length) > 1) {
      bluestein(pairs);
      return;
    }
    for (int i = 0; i < swaps.length; i += 2) {
      swap(pairs, swaps[i], swaps[i + 1]);
      swap(pairs, swaps[i] + 1, swaps[i + 1] + 1);
    }
    butterflies(pairs, 0);
  }

  /** Undoes {@link #complexForward}. */
  public void complexInverse(double[] pairs) {
    conjugate(pairs, 1);
    complexForward(pairs);
    conjugate(pairs, 1.0 / length);
  }

  /** Is {@link #complexForward}, or with the arrays swapped the inverse times the length. */
  public void transform(double[] real, double[] imaginary) {
    double[] pairs = new double[2 * length];
    Arrays.setAll(pairs, i -> (i % 2 == 0 ? real : imaginary)[i / 2]);
    complexForward(pairs);
    for (int k = 0; k < length; k++) {
      real[k] = pairs[2 * k];
      imaginary[k] = pairs[2 * k + 1];
    }
  }

  /**
   * Replaces real values by the pairs of the bins below Nyquist. The one at Nyquist, which is real,
   * takes the place of the first's imaginary part. The length must be one of {@link #sizeFor}.
   */
  public void realForward(double[] values) {
    of(length / 2).complexForward(values);
    untangle(values, 1);
    butterfly(values, 0, 1);
  }

  /** Undoes {@link #realForward}. */
  public void realInverse(double[] values) {
    butterfly(values, 0, 1);
    values[0] /= 2;
    values[1] /= 2;
    untangle(values, -1);
    of(length / 2).complexInverse(values);
  }

  /** Parts the spectra of the even and the odd samples and joins them as one, or the reverse. */
  private void untangle(double[] x, int way) {
    if (length != sizeFor(length)) {
      throw new IllegalArgumentException("a real transform needs a power of two, not " + length);
    }
    for (int low = 2, high = length - 2; low < high; low += 2, high -= 2) {
      double evenRe = (x[low] + x[high]) / 2;
      double evenIm = (x[low + 1] - x[high + 1]) / 2;
      double oddRe = (x[low + 1] + x[high + 1]) / 2;
      double oddIm = (x[high] - x[low]) / 2;
      double re = way * turns[low] * oddRe - turns[low + 1] * oddIm;
      double im = way * turns[low] * oddIm + turns[low + 1] * oddRe;
      x[low] = evenRe + re;
      x[low + 1] = im + evenIm;
      x[high] = evenRe - re;
      x[high + 1] = im - evenIm;
    }
    x[length / 2 + 1] *= -1;
  }

  /** Cooley and Tukey's recursion on values in bit-reversed order, four quarters at a time. */
  private void butterflies(double[] x, int from) {
    int quarter = length / 2;
    // The shortest transforms are written out, as calls would cost more than they do.
    if (length == 2 || length == 8) {
      for (int a = from; a < from + 2 * length; a += 4) {
        butterfly(x, a, a + 2);
        butterfly(x, a + 1, a + 3);
      }
    } else if (length == 16) {
      for (int a = from; a < from + 32; a += 8) {
        join(x, a, 2, 1, 0);
      }
    } else if (length > 16) {
      for (int part = 0; part < 4; part++) {
        of(length / 4).butterflies(x, from + part * quarter);
      }
    }
    for (int k = 0; k < turns.length; k += 2) {
      join(x, from + k, quarter, turns[k], turns[k + 1]);
    }
  }

  private static void join(double[] x, int a, int quarter, double cos, double sin) {
    int b = a + quarter;
    int c = b + quarter;
    int d = c + quarter;
    double cos2 = cos * cos - sin * sin;
    double sin2 = 2 * cos * sin;
    double bRe = cos2 * x[b] - sin2 * x[b + 1];
    double bIm = cos2 * x[b + 1] + sin2 * x[b];
    double dRe = cos2 * x[d] - sin2 * x[d + 1];
    double dIm = cos2 * x[d + 1] + sin2 * x[d];
    double sumRe = cos * (x[c] + dRe) - sin * (x[c + 1] + dIm);
    double sumIm = cos * (x[c + 1] + dIm) + sin * (x[c] + dRe);
    double gapRe = cos * (x[c] - dRe) - sin * (x[c + 1] - dIm);
    double gapIm = cos * (x[c + 1] - dIm) + sin * (x[c] - dRe);
    double aRe = x[a];
    double aIm = x[a + 1];
    x[a] = aRe + bRe + sumRe;
    x[a + 1] = aIm + bIm + sumIm;
    x[b] = aRe - bRe + gapIm;
    x[b + 1] = aIm - bIm - gapRe;
    x[c] = aRe + bRe - sumRe;
    x[c + 1] = aIm + bIm - sumIm;
    x[d] = aRe - bRe - gapIm;
    x[d + 1] = aIm - bIm + gapRe;
  }

  /** Bluestein's method: between two multiplications by a chirp, the transform is a convolution. */
  private void bluestein(double[] pairs) {
    Fft padded = of(sizeFor(2 * length));
    double[] signal = Arrays.copyOf(pairs, 2 * padded.length);
    Arrays.fill(signal, 2 * length, signal.length, 0);
    double[] chirp = Arrays.copyOf(turns, signal.length);
    conjugate(chirp, 1);
    for (int k = 1; k < length; k++) {
      System.arraycopy(chirp, 2 * k, chirp, chirp.length - 2 * k, 2);
    }
    multiply(signal, turns);
    padded.complexForward(signal);
    padded.complexForward(chirp);
    multiply(signal, chirp);
    padded.complexInverse(signal);
    multiply(signal, turns);
    System.arraycopy(signal, 0, pairs, 0, 2 * length);
  }

  private static void multiply(double[] pairs, double[] factors) {
    for (int i = 0; i < factors.length; i += 2) {
      double re = pairs[i] * factors[i] - pairs[i + 1] * factors[i + 1];
      pairs[i + 1] = pairs[i] * factors[i + 1] + pairs[i + 1] * factors[i];
      pairs[i] = re;
    }
  }

  private void conjugate(double[] pairs, double scale) {
    for (int i = 0; i < 2 * length; i += 2) {
      pairs[i] *= scale;
      pairs[i + 1] *= -scale;
    }
  }

  private static void butterfly(double[] values, int i, int j) {
    double difference = values[i] - values[j];
    values[i] += values[j];
    values[j] = difference;
  }

  private static void swap(double[] values, int i, int j) {
    double first = values[i];
    values[i] = values[j];
    values[j] = first;
  }
}
