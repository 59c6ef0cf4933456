package dev.bleplab.measure;

import dev.bleplab.osc.Signal;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;

/** Tones from formulas, so that the meter's tests owe nothing to our oscillators. */
public final class TestTones {
  public static final double RATE = 48_000;

  private TestTones() {}

  /** Samples a function of time in seconds. */
  public static Signal sampled(double rate, double seconds, DoubleUnaryOperator wave) {
    double[] samples = new double[(int) Math.round(rate * seconds)];
    Arrays.setAll(samples, i -> wave.applyAsDouble(i / rate));
    return Signal.of(samples, rate);
  }

  public static Signal oneSecond(DoubleUnaryOperator wave) {
    return sampled(RATE, 1, wave);
  }

  public static double sine(double cycles) {
    return Math.sin(2 * Math.PI * (cycles - Math.rint(cycles)));
  }

  public static double naiveSaw(double cycles) {
    return 2 * (cycles - Math.floor(cycles)) - 1;
  }

  /** The saw's first harmonics. */
  public static double additiveSaw(double cycles, int harmonics) {
    return sineSeries(cycles, harmonics, k -> -2 / (Math.PI * k));
  }

  public static double sineSeries(double cycles, int harmonics, IntToDoubleFunction amplitude) {
    double turnCos = sine(cycles - Math.rint(cycles) + 0.25);
    double turnSin = sine(cycles);
    double cos = 1;
    double sin = 0;
    double sum = 0;
    for (int k = 1; k <= harmonics; k++) {
      double next = cos * turnCos - sin * turnSin;
      sin = sin * turnCos + cos * turnSin;
      cos = next;
      sum += amplitude.applyAsDouble(k) * sin;
    }
    return sum;
  }

  /** The textbook two-point polyBLEP. */
  public static double polyBlepSaw(double cycles, double increment) {
    double phase = cycles - Math.floor(cycles);
    double after = Math.max(0, 1 - phase / increment);
    double before = Math.max(0, 1 - (1 - phase) / increment);
    return 2 * phase - 1 + after * after - before * before;
  }

  /** A saw's ASR from its Fourier series: naive at order 0, and polyBLEP at order 2. */
  public static double sawAsrDb(int order, double hz) {
    return sawAsrDb(order, hz, RATE);
  }

  public static double sawAsrDb(int order, double hz, double rate) {
    double[] onAndOff = new double[2];
    for (int k = 1; k < (order == 0 ? 200 : 5) * rate / hz; k++) {
      double folded = Math.abs(k * hz - Math.rint(k * hz / rate) * rate);
      double angle = Math.PI * k * hz / rate;
      double size = (order == 0 ? 1 : Math.pow(Math.sin(angle) / angle, order)) / k;
      onAndOff[k * hz < rate / 2 ? 0 : 1] += folded >= 20 && folded <= 20_000 ? size * size : 0;
    }
    return 10 * Math.log10(onAndOff[1] / onAndOff[0]);
  }

  /** Gaussian noise, which is the same on every run. */
  public static DoubleUnaryOperator noise(double rms) {
    var random = new Random(1);
    return time -> rms * random.nextGaussian();
  }

  public static double fromDb(double db) {
    return Math.pow(10, db / 20);
  }
}
