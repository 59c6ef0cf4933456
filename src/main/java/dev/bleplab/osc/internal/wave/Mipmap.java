package dev.bleplab.osc.internal.wave;

import dev.bleplab.internal.math.Fft;
import dev.bleplab.internal.math.Lagrange;
import dev.bleplab.osc.internal.loop.Loops;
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

  /** Added to a phase within ±2¹⁵ cycles, this leaves its fraction in the sum's low 36 bits. */
  private static final double FIXED_POINT = 0x1.8p16;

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

  /** {@link #FIXED_POINT} and half a cell, as the first cell is centred on phase 0. */
  private final double offset;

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
    offset = FIXED_POINT + 0.5 / cells;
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
    int frame = (int) place;
    float mix = (float) (place - frame);
    return mix == 0 ? at(phase + offset, quintics[frame]) : mixed(phase + offset, frame, mix);
  }

  /** Turns each phase into the value there. */
  public void read(double[] values, int from, int to, double position) {
    double place = place(position, quintics.length);
    int frame = (int) place;
    float mix = (float) (place - frame);
    // In a loop of its own this is vectorised, and the look-ups wait less for each other.
    Loops.line(values, from, to, values, offset, 1);
    if (mix == 0) {
      readFrame(values, from, to, quintics[frame]);
      return;
    }
    for (int i = from; i < to; i++) {
      values[i] = mixed(values[i], frame, mix);
    }
  }

  private void readFrame(double[] values, int from, int to, float[] frame) {
    for (int i = from; i < to; i++) {
      values[i] = at(values[i], frame);
    }
  }

  /** The same with a position for each phase, and at least two frames. */
  public void read(double[] values, int from, int to, double[] positions) {
    Loops.line(values, from, to, values, offset, 1);
    for (int i = from; i < to; i++) {
      double place = place(positions[i], quintics.length);
      int frame = Math.min((int) place, quintics.length - 2);
      values[i] = mixed(values[i], frame, (float) (place - frame));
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

  private float mixed(double fixed, int frame, float mix) {
    float value = at(fixed, quintics[frame]);
    return value + mix * (at(fixed, quintics[frame + 1]) - value);
  }

  /** Takes a phase plus the {@link #offset}. */
  private float at(double fixed, float[] c) {
    long inCells = (Double.doubleToRawLongBits(fixed) & 0xf_ffff_ffffL) * cells;
    int i = (int) (inCells >> 36) * TERMS;
    // The next 23 bits become those of a float from 1 to 2.
    float u = Float.intBitsToFloat(((int) (inCells >> 13) & 0x7fffff) | 0x3f800000) - 1.5f;
    float square = u * u;
    // With the last term first, two checks of the index cover all six.
    float top = c[i + 5];
    float constant = c[i];
    return constant
        + (u * c[i + 1] + square * ((c[i + 2] + u * c[i + 3]) + square * (c[i + 4] + u * top)));
  }
}
