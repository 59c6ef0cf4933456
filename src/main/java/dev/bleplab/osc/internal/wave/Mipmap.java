package dev.bleplab.osc.internal.wave;

import dev.bleplab.internal.math.Fft;
import dev.bleplab.internal.math.Lagrange;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A wavetable's harmonics up to some number, as a quintic for each cell of each frame. Immutable.
 */
public final class Mipmap {
  private static final int TERMS = 6;

  /** There are enough cells to keep the quintics' error this far below the wave. */
  private static final double ERROR = 2e-7;

  /** Each quintic meets the wave at these points, which count from its cell's middle. */
  private static final double[] NODES = Lagrange.chebyshevNodes(TERMS, 0.5);

  private static final double[][] BASIS = Lagrange.polynomials(NODES);

  /** Added to a number, this leaves the nearest whole one in the sum's low bits. */
  private static final double ROUNDER = 0x1.8p52;

  /** Each octave lasts twice as long as the one above, so its fade can be this much steeper. */
  private static final double STEEPER = 1.25;

  /** The highest harmonic. */
  public final int top;

  /** The amplitude of the slope per cycle, with the harmonics' powers added. */
  public final double slope;

  /** Bounds the wave's fourth derivative, as a multiple of a unit sine's at the top harmonic. */
  public final double weight;

  /**
   * Of the octaves that can fade: the largest top harmonic, times the root of that octave's RMS.
   */
  public final double fadeDifficulty;

  private final Mipmap octaveBelow;
  private final int cells;
  private final double scale;

  /** By frame, then by cell and power. */
  private final float[][] quintics;

  /** {@code largest} holds each harmonic's greatest amplitude in any frame. */
  Mipmap(double[][] real, double[][] imaginary, double[] largest, int top, Mipmap octaveBelow) {
    this.top = top;
    this.octaveBelow = top == 0 ? this : octaveBelow;
    slope = Cycles.TURN * Math.sqrt(sum(1, k -> Math.pow(k * largest[k], 2)));
    weight = sum(1, k -> largest[k] * Math.pow((double) k / top, 4));
    double rms = Math.sqrt(sum(top / 2 + 1, k -> largest[k] * largest[k] / 2));
    fadeDifficulty = top == 0 ? 0 : Math.max(top * Math.sqrt(rms), octaveBelow.fadeDifficulty);
    cells = cells(largest);
    scale = cells;
    Fft fft = new Fft(cells);
    quintics = new float[real.length][cells * TERMS];
    for (int term = 0; term < TERMS; term += 2) {
      double[] even = gains(term, Cycles::cos);
      double[] odd = gains(term + 1, Cycles::sin);
      for (int frame = 0; frame < real.length; frame++) {
        // Two real transforms at once, the second as the imaginary part.
        double[] re = new double[cells];
        double[] im = new double[cells];
        for (int k = 0; k <= top; k++) {
          re[k] += real[frame][k] / 2 * (even[k] - odd[k]);
          im[k] += imaginary[frame][k] / 2 * (even[k] - odd[k]);
          re[-k & (cells - 1)] += real[frame][k] / 2 * (even[k] + odd[k]);
          im[-k & (cells - 1)] -= imaginary[frame][k] / 2 * (even[k] + odd[k]);
        }
        fft.transform(im, re);
        for (int cell = 0; cell < cells; cell++) {
          quintics[frame][cell * TERMS + term] = (float) re[cell];
          quintics[frame][cell * TERMS + term + 1] = (float) im[cell];
        }
      }
    }
  }

  private double sum(int lowest, IntToDoubleFunction ofHarmonic) {
    return IntStream.rangeClosed(lowest, top).mapToDouble(ofHarmonic).sum();
  }

  /** One term of each harmonic's quintic about phase 0. A cosine has the even terms. */
  private double[] gains(int term, DoubleUnaryOperator wave) {
    double[] gains = new double[top + 1];
    for (int k = 0; k <= top; k++) {
      for (int node = 0; node < TERMS; node++) {
        gains[k] += BASIS[node][term] * wave.applyAsDouble(k * NODES[node] / cells);
      }
    }
    return gains;
  }

  private int cells(double[] amplitudes) {
    double allowed = sum(1, k -> Math.pow(amplitudes[k] * ERROR, 2));
    // Chebyshev's bound for one cell, whose divisor is 2⁵ × 6!.
    double error = sum(1, k -> Math.pow(amplitudes[k] * Math.pow(Math.PI * k, TERMS) / 23_040, 2));
    int count = 4 * Integer.highestOneBit(Math.max(1, top));
    while (error > allowed * Math.pow(count, 2 * TERMS)) {
      count *= 2;
    }
    return count;
  }

  /** Returns a position as a number of frames from the first. */
  static double place(double position, int frames) {
    return position <= 0 ? 0 : (position < 1 ? position : 1) * (frames - 1);
  }

  /** Returns the value at a phase, of which whole cycles are ignored. */
  public double at(double phase, double position) {
    double place = place(position, quintics.length);
    if (place == 0) {
      return at(phase * scale, quintics[0]);
    }
    double frame = Math.ceil(place) - 1;
    float value = at(phase * scale, quintics[(int) frame]);
    return value + (place - frame) * (at(phase * scale, quintics[(int) frame + 1]) - value);
  }

  /** Turns each phase into the value there. */
  public void read(double[] values, int from, int to, double position) {
    double place = place(position, quintics.length);
    float mix = (float) (place - (int) place);
    float[] frame = quintics[(int) place];
    float[] next = quintics[(int) Math.ceil(place)];
    for (int i = from; mix == 0 && i < to; i++) {
      values[i] = at(values[i] * scale, frame);
    }
    for (int i = from; mix != 0 && i < to; i++) {
      float value = at(values[i] * scale, frame);
      values[i] = value + mix * (at(values[i] * scale, next) - value);
    }
  }

  /**
   * Returns the value with fewer harmonics the faster it is read. The top octave is gone by a speed
   * of 2, the next by 4, and so on.
   */
  public double faded(double phase, double position, double speed) {
    Mipmap upper = this;
    double rest = speed;
    double steepness = 1;
    for (; rest >= 2; rest *= 0.5) {
      upper = upper.octaveBelow;
      steepness *= STEEPER;
    }
    double value = upper.at(phase, position);
    double x = 1 - (2 - rest) * steepness;
    // This curve from 0 to 1 has three derivatives that vanish at both ends.
    double share = x * x * (x * x) * ((35 - 84 * x) + x * x * (70 - 20 * x));
    return x > 0 ? value + share * (upper.octaveBelow.at(phase, position) - value) : value;
  }

  private float at(double x, float[] c) {
    double rounded = x + ROUNDER;
    int i = ((int) Double.doubleToRawLongBits(rounded) & (cells - 1)) * TERMS;
    float u = (float) (x - (rounded - ROUNDER));
    float square = u * u;
    return c[i]
        + (u * c[i + 1]
            + square * ((c[i + 2] + u * c[i + 3]) + square * (c[i + 4] + u * c[i + 5])));
  }
}
