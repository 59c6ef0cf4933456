package dev.bleplab.osc.internal.wave;

import dev.bleplab.internal.math.Fft;
import dev.bleplab.internal.math.Lagrange;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A wavetable's harmonics up to some number, as a quintic for each cell of each frame. Immutable.
 */
public final class Mipmap {
  private static final int TERMS = 6;

  /** There are enough cells to keep the quintics' error this far below the wave. */
  private static final double ERROR = 2e-7;

  /** Chebyshev's nodes, counted from a cell's middle. Each quintic meets the wave at them. */
  private static final double[] NODES =
      IntStream.range(0, TERMS)
          .mapToDouble(i -> Math.cos(Math.PI * (i + 0.5) / TERMS) / 2)
          .toArray();

  private static final double[][] BASIS = Lagrange.polynomials(NODES);

  /** Added to a number, this leaves the nearest whole one in the sum's low bits. */
  private static final double ROUNDER = 0x1.8p52;

  /** The highest harmonic. */
  public final int top;

  /** Bounds the wave's fourth derivative, as a multiple of a unit sine's at the top harmonic. */
  public final double weight;

  /** The share of the wavetable's power that lies above the top harmonic. */
  public final double lost;

  private final int cells;

  /** By frame, then by cell and power. */
  private final float[][] quintics;

  /** {@code largest} holds each harmonic's greatest amplitude in any frame. */
  Mipmap(double[][] real, double[][] imaginary, double[] largest, int top) {
    this.top = top;
    weight =
        IntStream.rangeClosed(1, top)
            .mapToDouble(k -> largest[k] * Math.pow((double) k / top, 4))
            .sum();
    lost = power(largest, top + 1) / Math.max(Double.MIN_NORMAL, power(largest, 1));
    cells = cells(largest, top);
    Fft fft = new Fft(cells);
    quintics = new float[real.length][cells * TERMS];
    for (int term = 0; term < TERMS; term += 2) {
      double[][] even = gains(term);
      double[][] odd = gains(term + 1);
      for (int frame = 0; frame < real.length; frame++) {
        // Two real transforms at once, the second as the imaginary part.
        double[] re = new double[cells];
        double[] im = new double[cells];
        for (int k = 0; k <= top; k++) {
          double a = real[frame][k] / 2;
          double b = imaginary[frame][k] / 2;
          double evenGain = even[0][k];
          double oddGain = odd[1][k];
          re[k] += a * (evenGain - oddGain);
          im[k] += b * (evenGain - oddGain);
          re[-k & (cells - 1)] += a * (evenGain + oddGain);
          im[-k & (cells - 1)] -= b * (evenGain + oddGain);
        }
        fft.transform(im, re);
        for (int cell = 0; cell < cells; cell++) {
          quintics[frame][cell * TERMS + term] = (float) re[cell];
          quintics[frame][cell * TERMS + term + 1] = (float) im[cell];
        }
      }
    }
  }

  /** One term of each harmonic's quintic about phase 0: real if it is even, or else imaginary. */
  private double[][] gains(int term) {
    double[][] gains = new double[2][top + 1];
    for (int k = 0; k <= top; k++) {
      for (int node = 0; node < TERMS; node++) {
        gains[0][k] += BASIS[node][term] * Cycles.cos(k * NODES[node] / cells);
        gains[1][k] += BASIS[node][term] * Cycles.sin(k * NODES[node] / cells);
      }
    }
    return gains;
  }

  private static double power(double[] amplitudes, int from) {
    return Arrays.stream(amplitudes, from, amplitudes.length).map(a -> a * a).sum();
  }

  private static int cells(double[] amplitudes, int top) {
    for (int cells = 4 * Integer.highestOneBit(Math.max(1, top)); ; cells *= 2) {
      double excess = 0;
      for (int k = 1; k <= top; k++) {
        // Chebyshev's bound, whose divisor is 2⁵ × 6!.
        double error = Math.pow(Math.PI * k / cells, TERMS) / 23_040;
        excess += amplitudes[k] * amplitudes[k] * (error * error - ERROR * ERROR);
      }
      if (excess <= 0) {
        return cells;
      }
    }
  }

  /** Returns a position as a number of frames from the first. */
  static double place(double position, int frames) {
    return position <= 0 ? 0 : (position < 1 ? position : 1) * (frames - 1);
  }

  /** Returns the value at a phase, of which whole cycles are ignored. */
  public double at(double phase, double position) {
    double place = place(position, quintics.length);
    int frame = (int) place;
    double x = phase * cells;
    return place == frame
        ? at(x, cells - 1, quintics[frame])
        : at(x, cells - 1, quintics[frame], quintics[frame + 1], (float) (place - frame));
  }

  /** Turns each phase into the value there. */
  public void read(double[] values, int from, int to, double position) {
    double place = place(position, quintics.length);
    float mix = (float) (place - (int) place);
    float[] frame = quintics[(int) place];
    double scale = cells;
    int mask = cells - 1;
    if (mix == 0) {
      for (int i = from; i < to; i++) {
        values[i] = at(values[i] * scale, mask, frame);
      }
      return;
    }
    float[] next = quintics[(int) place + 1];
    for (int i = from; i < to; i++) {
      values[i] = at(values[i] * scale, mask, frame, next, mix);
    }
  }

  private static double at(double x, int mask, float[] frame) {
    double rounded = x + ROUNDER;
    int cell = (int) Double.doubleToRawLongBits(rounded) & mask;
    return quintic(frame, cell * TERMS, (float) (x - (rounded - ROUNDER)));
  }

  private static double at(double x, int mask, float[] frame, float[] next, float mix) {
    double rounded = x + ROUNDER;
    int cell = (int) Double.doubleToRawLongBits(rounded) & mask;
    float u = (float) (x - (rounded - ROUNDER));
    float value = quintic(frame, cell * TERMS, u);
    return value + mix * (quintic(next, cell * TERMS, u) - value);
  }

  private static float quintic(float[] c, int i, float u) {
    float square = u * u;
    return c[i]
        + (u * c[i + 1]
            + square * ((c[i + 2] + u * c[i + 3]) + square * (c[i + 4] + u * c[i + 5])));
  }
}
