package dev.bleplab.osc.internal.wave;

import dev.bleplab.internal.math.Fft;
import java.util.stream.IntStream;

/** A wavetable's harmonics up to some number, as a cubic B-spline for each frame. Immutable. */
public final class Mipmap {
  /** The spline has enough points to keep its images this far below the wave. */
  private static final double IMAGES = 2e-7;

  /** With so many points to its shortest cycle, even a lone harmonic's images are at −120 dB. */
  private static final int MOST_OVERSAMPLING = 32;

  /** The highest harmonic. */
  public final int top;

  /** Bounds the wave's fourth derivative, as a multiple of a unit sine's at the top harmonic. */
  public final double weight;

  private final int size;

  /** By frame: a sixth of each coefficient, from the one before phase 0 to two past the end. */
  private final float[][] splines;

  /** {@code largest} holds each harmonic's greatest amplitude in any frame, up to the top. */
  Mipmap(double[][] real, double[][] imaginary, double[] largest) {
    top = largest.length - 1;
    weight = IntStream.rangeClosed(1, top).mapToDouble(k -> largest[k] * fourth(k, top)).sum();
    size = size(largest);
    Fft fft = new Fft(size);
    splines = new float[real.length][size + 3];
    for (int frame = 0; frame < real.length; frame++) {
      double[] re = new double[size];
      double[] im = new double[size];
      for (int k = 0; k <= top; k++) {
        // The spline's own droop is made up for in advance.
        double angle = Math.PI * k / size;
        double gain = (k == 0 ? 1 : fourth(angle, Math.sin(angle))) / 6;
        re[k] = gain * real[frame][k];
        im[k] = gain * imaginary[frame][k];
      }
      fft.transform(im, re);
      for (int i = 0; i < size + 3; i++) {
        splines[frame][i] = (float) re[(i - 1) & (size - 1)];
      }
    }
  }

  private static int size(double[] amplitudes) {
    int top = amplitudes.length - 1;
    int size = 8 * Integer.highestOneBit(Math.max(1, top));
    for (; size < MOST_OVERSAMPLING * top; size *= 2) {
      double excess = 0;
      for (int k = 1; k <= top; k++) {
        double image = fourth(k, size - k);
        excess += amplitudes[k] * amplitudes[k] * (image * image - IMAGES * IMAGES);
      }
      if (excess <= 0) {
        break;
      }
    }
    return size;
  }

  /** The fourth power of a ÷ b. */
  private static double fourth(double a, double b) {
    double square = a * a / (b * b);
    return square * square;
  }

  /** Returns a position as a number of frames from the first. */
  static double place(double position, int frames) {
    return position <= 0 ? 0 : (position < 1 ? position : 1) * (frames - 1);
  }

  /** Returns the value at a phase, of which whole cycles are ignored. */
  public double at(double phase, double position) {
    double place = place(position, splines.length);
    int frame = (int) place;
    return place == frame
        ? at(phase, splines[frame])
        : at(phase, splines[frame], splines[frame + 1], place - frame);
  }

  /** Turns each x into the value at the phase scale × x + base, or into 0 where the scale is. */
  public void read(
      double[] values, int from, int to, double[] scales, double[] bases, double position) {
    double place = place(position, splines.length);
    double mix = place - (int) place;
    float[] spline = splines[(int) place];
    if (mix == 0) {
      for (int i = from; i < to; i++) {
        values[i] = scales[i] == 0 ? 0 : at(scales[i] * values[i] + bases[i], spline);
      }
      return;
    }
    float[] next = splines[(int) place + 1];
    for (int i = from; i < to; i++) {
      values[i] = scales[i] == 0 ? 0 : at(scales[i] * values[i] + bases[i], spline, next, mix);
    }
  }

  private double at(double phase, float[] spline) {
    double x = phase * size;
    double whole = Math.floor(x);
    int i = (int) (long) whole & (size - 1);
    return cubic(spline[i], spline[i + 1], spline[i + 2], spline[i + 3], x - whole);
  }

  private double at(double phase, float[] spline, float[] next, double mix) {
    double x = phase * size;
    double whole = Math.floor(x);
    int i = (int) (long) whole & (size - 1);
    double keep = 1 - mix;
    return cubic(
        keep * spline[i] + mix * next[i],
        keep * spline[i + 1] + mix * next[i + 1],
        keep * spline[i + 2] + mix * next[i + 2],
        keep * spline[i + 3] + mix * next[i + 3],
        x - whole);
  }

  private static double cubic(double a, double b, double c, double d, double u) {
    double outer = a + c;
    double rest = (c - a) + u * (outer - (b + b));
    return (outer + 4 * b) + (3 * u) * rest + (u * u * u) * ((d - a) + 3 * (b - c));
  }
}
