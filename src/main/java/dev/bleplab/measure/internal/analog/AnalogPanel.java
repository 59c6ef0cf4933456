package dev.bleplab.measure.internal.analog;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/** A smooth stretch of a period as a Legendre series, whose transform is known at any frequency. */
final class AnalogPanel {
  private static final int TERMS = 12;
  private static final GaussIntegrator GAUSS = new GaussIntegratorFactory().legendre(TERMS + 2);

  /** Above the rounding error of a phase that has run for some thousands of cycles. */
  private static final double NEGLIGIBLE = 1e-10;

  private static final double SHORTEST = 1e-6;

  private final double middle;
  private final double half;
  private final double[] series;

  private AnalogPanel(double middle, double half, double[] series) {
    this.middle = middle;
    this.half = half;
    this.series = series;
  }

  /** Covers {@code from..to}, in periods, halving each panel until its series has died away. */
  static void cover(DoubleUnaryOperator wave, double from, double to, List<AnalogPanel> panels) {
    double middle = (from + to) / 2;
    double half = (to - from) / 2;
    double[] series = new double[TERMS];
    for (int node = 0; node < GAUSS.getNumberOfPoints(); node++) {
      double x = GAUSS.getPoint(node);
      double mass = GAUSS.getWeight(node) * wave.applyAsDouble(middle + half * x);
      double before = 0;
      double legendre = 1;
      for (int n = 0; n < TERMS; n++) {
        series[n] += (n + 0.5) * mass * legendre;
        double next = ((2 * n + 1) * x * legendre - n * before) / (n + 1);
        before = legendre;
        legendre = next;
      }
    }
    int used = TERMS;
    while (used > 1 && Math.abs(series[used - 1]) < NEGLIGIBLE) {
      used--;
    }
    if (used > TERMS - 2 && half > SHORTEST) {
      cover(wave, from, middle, panels);
      cover(wave, middle, to, panels);
    } else {
      panels.add(new AnalogPanel(middle, half, Arrays.copyOf(series, used)));
    }
  }

  /** Adds this stretch's share of Fourier coefficient {@code k} to {real, imaginary}. */
  void addCoefficient(long k, double[] sum) {
    double x = 2 * Math.PI * k * half;
    double sin = Math.sin(x);
    double before = x == 0 ? 0 : Math.cos(x) / x;
    double bessel = x == 0 ? 1 : sin / x;
    double real = 0;
    double imaginary = 0;
    for (int n = 0; n < series.length; n++) {
      double term =
          2 * half * series[n] * (x > n ? bessel : besselSeries(n, x)) * (n % 4 < 2 ? 1 : -1);
      real += n % 2 == 0 ? term : 0;
      imaginary -= n % 2 == 0 ? 0 : term;
      double next = (2 * n + 1) / x * bessel - before;
      before = bessel;
      bessel = next;
    }
    double angle = -2 * Math.PI * (k * middle % 1);
    double turnReal = Math.cos(angle);
    double turnImaginary = Math.sin(angle);
    sum[0] += real * turnReal - imaginary * turnImaginary;
    sum[1] += real * turnImaginary + imaginary * turnReal;
  }

  /** The spherical Bessel function, where its upward recurrence is unstable. */
  private static double besselSeries(int n, double x) {
    double term = 1;
    for (int i = 1; i <= n; i++) {
      term *= x / (2 * i + 1);
    }
    double sum = term;
    for (int i = 1; Math.abs(term) > 1e-18; i++) {
      term *= -x * x / (2.0 * i * (2 * (n + i) + 1));
      sum += term;
    }
    return sum;
  }
}
