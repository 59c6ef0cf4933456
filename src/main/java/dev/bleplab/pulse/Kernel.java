package dev.bleplab.pulse;

import java.util.function.DoubleUnaryOperator;

/**
 * One exact shape: the filter h(t) that the analog waveform passes through before it is sampled.
 * Its integral is the band-limited step, and that step less the unit step is the pulse. Immutable.
 */
public final class Kernel implements Pulse {
  /** The most samples that a pulse may span. */
  public static final int MAX_TAPS = 512;

  private static final int FIT_DEGREE = 7;
  private static final int FIT_CELLS = 32;

  /** Which of the three equivalent curves a function or table gives. */
  public enum Form {
    /** The kernel h(t), at any scale: it is normalised to unit area. */
    IMPULSE,
    /** The band-limited step, which rises from 0 to 1. */
    STEP,
    /** The step less the unit step, which jumps by −1 at t = 0. */
    PULSE
  }

  final Piecewise curve;
  private final Piecewise slope;
  private volatile PulseTable table;

  Kernel(Piecewise curve) {
    this.curve = curve;
    this.slope = curve.derivative();
  }

  /** Makes a kernel from h(t) over −taps/2..taps/2. */
  public static Kernel ofImpulse(int taps, DoubleUnaryOperator impulse) {
    return centred(Form.IMPULSE, taps, impulse);
  }

  /** Makes a kernel from a step that rises from 0 to 1 over −taps/2..taps/2. */
  public static Kernel ofStep(int taps, DoubleUnaryOperator step) {
    return centred(Form.STEP, taps, step);
  }

  /** Makes a kernel from the pulse for a rising unit edge, over −taps/2..taps/2. */
  public static Kernel ofPulse(int taps, DoubleUnaryOperator pulse) {
    return centred(Form.PULSE, taps, pulse);
  }

  /** Makes a windowed sinc whose gain is one half at {@code cutoff} cycles per sample. */
  public static Kernel windowedSinc(int taps, double cutoff, Window window) {
    if (!(cutoff > 0 && cutoff <= 1)) {
      throw new IllegalArgumentException(
          "the cutoff is in cycles per sample, above 0 and up to 1 (Nyquist is 0.5), not "
              + cutoff);
    }
    return ofImpulse(taps, t -> sinc(2 * cutoff * t) * window.at(2 * t / taps));
  }

  /** Makes a kernel from a curve over {@code from..to}, which must include the edge at time 0. */
  public static Kernel of(Form form, double from, double to, DoubleUnaryOperator curve) {
    return fit(form, from, to, FIT_CELLS, curve);
  }

  /**
   * Makes a kernel from a table with {@code oversampling} values per sample, the first at time
   * {@code from}.
   */
  public static Kernel ofTable(Form form, double[] values, double oversampling, double from) {
    return new SampledCurve(form, values, oversampling, from).kernel();
  }

  private static Kernel centred(Form form, int taps, DoubleUnaryOperator curve) {
    requireTaps(taps);
    return of(form, -taps / 2.0, taps / 2.0, curve);
  }

  static void requireTaps(int taps) {
    if (taps < 1 || taps > MAX_TAPS) {
      throw new IllegalArgumentException("a pulse has 1 to " + MAX_TAPS + " taps, not " + taps);
    }
  }

  static Kernel fit(Form form, double from, double to, int cells, DoubleUnaryOperator curve) {
    if (!(from <= 0 && to >= 0 && from < to && to - from <= MAX_TAPS)) {
      throw new IllegalArgumentException(
          "a pulse must include time 0 and span at most "
              + MAX_TAPS
              + " samples, not "
              + from
              + " to "
              + to);
    }
    int latency = (int) Math.ceil(-from);
    var grid = new Piecewise(latency, latency + (int) Math.ceil(to), cells, FIT_DEGREE);
    DoubleUnaryOperator given =
        form == Form.STEP ? t -> curve.applyAsDouble(t) - (t >= 0 ? 1 : 0) : curve;
    Piecewise fitted = grid.fit(t -> t < from || t > to ? 0 : given.applyAsDouble(t), cells);
    return new Kernel(form == Form.IMPULSE ? pulseOf(fitted) : fitted);
  }

  private static Piecewise pulseOf(Piecewise impulse) {
    double area = impulse.area();
    double largest = 0;
    for (int cell = 0; cell < impulse.cells(); cell++) {
      largest = Math.max(largest, Math.abs(impulse.inCell(cell, 0.5)));
    }
    if (!(Math.abs(area) > 1e-6 * largest)) {
      throw new IllegalArgumentException(
          "the impulse has no area, so it makes no step; is it a pulse?");
    }
    Piecewise pulse = impulse.residualIntegral();
    for (int i = 0; i < pulse.rows.length; i++) {
      pulse.rows[i] /= area;
    }
    return pulse;
  }

  static double sinc(double x) {
    return x == 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x);
  }

  /** Returns how many samples the pulse touches. */
  public int taps() {
    return curve.taps;
  }

  /** Returns how many of the taps come before the edge, which is the oscillator's delay. */
  public int latency() {
    return curve.latency;
  }

  /** Returns h(t), the slope of the step. */
  public double impulse(double t) {
    return slope.at(t);
  }

  /** Returns the band-limited step. */
  public double step(double t) {
    return curve.at(t) + (t >= 0 ? 1 : 0);
  }

  /** Returns the pulse for a rising unit edge at time 0; at a jump, the value after it. */
  public double pulse(double t) {
    return curve.at(t);
  }

  /** Returns the pulse's limit from the left. */
  public double pulseBefore(double t) {
    return curve.before(t);
  }

  /** Returns the pulse's integral: zero when it has no DC bias, negative when the step is late. */
  public double area() {
    return curve.area();
  }

  /** Returns the spectrum H at {@code frequency} cycles per sample. */
  public Response response(double frequency) {
    double[] pulse = curve.transform(frequency);
    double omega = 2 * Math.PI * frequency;
    return new Response(1 - omega * pulse[1], omega * pulse[0]);
  }

  /** Returns |H| at {@code frequency} cycles per sample. */
  public double gain(double frequency) {
    Response h = response(frequency);
    return Math.hypot(h.real(), h.imaginary());
  }

  /** Returns a cubic table that is fine enough to keep this shape's quality, whatever the rate. */
  @Override
  public PulseTable at(double rate) {
    if (table == null) {
      // 32 phases of 32 taps fit the first-level cache; longer pulses reach deeper and need more.
      table = PulseTable.of(this, taps() > 32 ? 128 : 32, Interpolation.CUBIC);
    }
    return table;
  }

  @Override
  public String toString() {
    return "Kernel[" + taps() + " taps, latency " + latency() + "]";
  }

  /**
   * A complex gain.
   *
   * @param real the part in phase with the input
   * @param imaginary the part in quadrature, zero for an even kernel
   */
  public record Response(double real, double imaginary) {}
}
