package dev.bleplab.osc.internal.phase;

import static dev.bleplab.osc.internal.control.SixPoint.LOOKAHEAD;
import static dev.bleplab.osc.internal.control.SixPoint.POINTS;

import dev.bleplab.osc.internal.control.Control;
import dev.bleplab.osc.internal.control.Controls;
import dev.bleplab.osc.internal.control.Curve;
import dev.bleplab.osc.internal.control.SixPoint;
import dev.bleplab.osc.internal.loop.Loops;
import dev.bleplab.osc.internal.loop.Stencil;

/**
 * The cycles of an oscillator that is never reset: the integral of the pitch, or of the pitch times
 * the sync ratio. Its speed is nearly always the six-point curve through some samples, so a short
 * filter integrates it. When it is not, each interval is integrated by its own polynomial.
 */
public final class Clock extends PhaseTrack {
  /** The error, in cycles, up to which a modulator is known well enough by its samples. */
  private static final double SAMPLING_TOLERANCE = 2e-10;

  /** The same for the speed of a product of two signals, whose error adds up over the samples. */
  private static final double PRODUCT_TOLERANCE = 1e-11;

  /** The cycles per sample at each sample, while {@link #isSampled}. */
  public final double[] speeds = SixPoint.newChunk();

  private final Control pitch;
  private final Control ratio;
  private final double rate;
  private final double[] scratch;
  private final Stencil stencil;
  private int extendedFrom;
  private int extendedTo;
  private final Curve pitchCurve = new Curve();
  private final Curve ratioCurve = new Curve();
  private final Curve productCurve = new Curve();
  private boolean sampled;

  /** The sample at which the product of pitch and ratio grew too rough to be sampled, or −1. */
  private int roughAt = -1;

  /** With {@code timesRatio} it is the slave's clock, for use while the ratio moves. */
  public Clock(Controls controls, boolean timesRatio, Stencil stencil) {
    this.stencil = stencil;
    pitch = controls.pitch;
    ratio = timesRatio ? controls.ratio : null;
    rate = controls.rate;
    scratch = controls.scratch;
  }

  /** Counts from 0 at {@code now}, for oscillators that run up to {@code scale} times as fast. */
  public void restart(int now, double scale) {
    sampled = now != roughAt && pitch.samplingError() / rate * scale <= SAMPLING_TOLERANCE;
    roughAt = -1;
    if (ratio == null && pitch.isStill()) {
      runSteadily(now, pitch.stillValue() / rate);
    } else {
      runBySamples();
      samples[now + LOOKAHEAD] = 0;
    }
  }

  /** Returns whether it moves, at the speed of the six-point curve through {@link #speeds}. */
  boolean isSampled() {
    return sampled && !isSteady();
  }

  /** Runs on toward {@code to}, and returns how far it got before it needed a restart. */
  public int extend(int from, int to) {
    if (isSteady()) {
      return to;
    }
    if (!sampled) {
      integrateCurves(from, to);
      return to;
    }
    pitch.write(speeds, from, to + POINTS, 1 / rate);
    int until = to;
    if (ratio != null) {
      double[] ratios = ratio.samples;
      until = pitch.isStill() ? to : firstRoughProduct(ratios, from, to);
      roughAt = until < to ? until : -1;
      for (int i = from; i < to + POINTS; i++) {
        speeds[i] *= ratios[i];
      }
    }
    extendedFrom = from + LOOKAHEAD;
    extendedTo = until + LOOKAHEAD;
    stencil.load(speeds, extendedFrom, extendedTo);
    bulge = stencil.integrate(samples, extendedFrom, extendedTo) / 4;
    return until;
  }

  /** Returns the short filters, loaded with the speeds of the last {@link #extend}. */
  public Stencil stencil() {
    if (!stencil.holds(speeds)) {
      stencil.load(speeds, extendedFrom, extendedTo);
    }
    return stencil;
  }

  /**
   * Returns the first of these intervals at which the newest speed, either way, is outside a range,
   * or its first or fifth difference is above a limit; or else {@code to}.
   */
  public int firstOutside(
      int from, int to, double least, double most, double change, double fifth) {
    boolean isGentle = 4 * bulge <= Math.min(change, fifth / 16);
    if (isGentle && Loops.isWellWithin(speeds, from + POINTS, to + POINTS, least, most, scratch)) {
      return to;
    }
    double last = 0;
    double last1 = 0;
    double last2 = 0;
    double last3 = 0;
    double last4 = 0;
    for (int i = from + 1; i < to + POINTS; i++) {
      double speed = speeds[i];
      double d1 = speed - last;
      double d2 = d1 - last1;
      double d3 = d2 - last2;
      double d4 = d3 - last3;
      boolean isOutside = Math.abs(speed) < least || Math.abs(speed) > most;
      if ((isOutside || Math.abs(d1) > change || Math.abs(d4 - last4) > fifth)
          && i >= from + POINTS) {
        return i - POINTS;
      }
      last = speed;
      last1 = d1;
      last2 = d2;
      last3 = d3;
      last4 = d4;
    }
    return to;
  }

  /** Compares the product of two curves with the curve through the products, between samples. */
  private int firstRoughProduct(double[] ratios, int from, int to) {
    double[] f = speeds;
    double[] r = ratios;
    for (int i = from + LOOKAHEAD; i < to + LOOKAHEAD; i++) {
      double pitchThere = midway(f[i] + f[i + 1], f[i - 1] + f[i + 2], f[i - 2] + f[i + 3]);
      double ratioThere = midway(r[i] + r[i + 1], r[i - 1] + r[i + 2], r[i - 2] + r[i + 3]);
      double products =
          midway(
              f[i] * r[i] + f[i + 1] * r[i + 1],
              f[i - 1] * r[i - 1] + f[i + 2] * r[i + 2],
              f[i - 2] * r[i - 2] + f[i + 3] * r[i + 3]);
      if (Math.abs(products - pitchThere * ratioThere) > PRODUCT_TOLERANCE) {
        return i - LOOKAHEAD;
      }
    }
    return to;
  }

  /** The six-point curve in the middle of its interval, from the sums of its mirrored samples. */
  private static double midway(double inner, double middle, double outer) {
    return (150 / 256.0) * inner - (25 / 256.0) * middle + (3 / 256.0) * outer;
  }

  private void integrateCurves(int from, int to) {
    bulge = 0;
    for (int interval = from; interval < to; interval++) {
      Curve count = curve(interval);
      samples[interval + 1 + LOOKAHEAD] = count.at(1);
      bulge = Math.max(bulge, count.bend() / 8);
    }
  }

  @Override
  void fit(Curve into, int interval) {
    double start = samples[interval + LOOKAHEAD];
    if (sampled) {
      SixPoint.integrate(into, start, speeds, interval + LOOKAHEAD);
      return;
    }
    pitchCurve.setLine(0, 0);
    pitch.addTo(pitchCurve, interval, 1 / rate);
    if (ratio != null) {
      ratioCurve.setLine(0, 0);
      ratio.addTo(ratioCurve, interval, 1);
      productCurve.setProduct(pitchCurve, ratioCurve);
    }
    into.setIntegral(start, ratio == null ? pitchCurve : productCurve);
  }
}
