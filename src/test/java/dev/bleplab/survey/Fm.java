package dev.bleplab.survey;

import java.util.Arrays;

/**
 * A sine whose phase is modulated by another at {@code ratio} times its pitch. Its partials lie at
 * hz × (1 + k × ratio), with the amplitudes J_k(index) of Bessel's functions.
 */
record Fm(double[] carrier, double[] modulator, double[] hz, double ratio, double index) {
  /** Past the index, the amplitudes fall below −200 dB within this many partials. */
  private static final int TAIL = 22;

  double[] play() {
    double[] samples = new double[hz.length];
    Arrays.setAll(
        samples, n -> Voice.sine(carrier[n] + index * Voice.sine(modulator[n]) / (2 * Math.PI)));
    return samples;
  }

  double[] aliases(double rate) {
    double[] samples = play();
    double[] twin = twin(20_500, rate / 2);
    Arrays.setAll(samples, n -> samples[n] - twin[n]);
    return samples;
  }

  /** Adds up the partials, fading them out between two frequencies. */
  double[] twin(double fromHz, double toHz) {
    int most = (int) index + TAIL;
    double[] sizes = new double[2 * most + 1];
    Arrays.setAll(sizes, i -> bessel(i - most));
    double[] samples = new double[hz.length];
    for (int n = 0; n < samples.length; n++) {
      int last = Math.min(most, (int) ((toHz / hz[n] + 1) / ratio));
      double turn = 2 * Voice.sine(modulator[n] + 0.25);
      double before = Voice.sine(carrier[n] - (last + 1) * modulator[n]);
      double sine = Voice.sine(carrier[n] - last * modulator[n]);
      for (int k = -last; k <= last; k++) {
        double at = Math.abs(hz[n] * (1 + k * ratio));
        samples[n] += sizes[k + most] * sine * Saw.fade((at - fromHz) / (toHz - fromHz));
        double next = turn * sine - before;
        before = sine;
        sine = next;
      }
    }
    return samples;
  }

  /** Bessel's integral, which the trapezoid rule gives exactly. */
  private double bessel(int k) {
    double sum = 0;
    for (int i = 0; i < 256; i++) {
      double angle = 2 * Math.PI * i / 256;
      sum += Math.cos(k * angle - index * Math.sin(angle));
    }
    return sum / 256;
  }
}
