package dev.bleplab.osc;

/** Merges setters, control signals and a tone's own modulators into curves for each interval. */
final class Controls {
  private static final double LOUDEST_SYNC_INPUT = 1e12;

  final Curve increment = new Curve();
  final Curve ratio = new Curve();
  final Curve width = new Curve();
  final Curve phaseOffset = new Curve();

  final ControlWindow frequencyWindow;
  final ControlWindow ratioWindow;
  final ControlWindow widthWindow;
  final ControlWindow offsetWindow = new ControlWindow(0);
  final ControlWindow syncWindow = new ControlWindow(0);

  final double rate;
  long rejected;

  private final Tone tone;
  private final Lfo fm;
  private final Lfo pwm;
  private final boolean modulatesItself;
  private long time;

  Controls(Tone tone, double rate) {
    this.tone = tone;
    this.rate = Limits.rate(rate);
    frequencyWindow = new ControlWindow(tone.frequencyHz);
    ratioWindow = new ControlWindow(tone.slaveRatio());
    widthWindow = new ControlWindow(tone.width);
    fm =
        new Lfo(
            Limits.within("the FM frequency in Hz", tone.fmHz, 0, rate / 2) / rate,
            tone.fmDeviationHz / rate);
    pwm =
        new Lfo(
            Limits.within("the PWM frequency in Hz", tone.pwmHz, 0, rate / 2) / rate,
            tone.pwmDepth);
    modulatesItself = tone.isModulated();
    requireReachable(tone.frequencyHz, tone.slaveRatio());
    if (tone.syncInput != null && tone.syncInput.rate() != rate) {
      throw new IllegalArgumentException(
          "the sync signal is at "
              + Limits.plain(tone.syncInput.rate())
              + " Hz, but the rate is "
              + Limits.plain(rate));
    }
  }

  void requireReachable(double hz, double slaveRatio) {
    if (!isReachable(hz, slaveRatio)) {
      throw new IllegalArgumentException(
          "an oscillator would run at "
              + Limits.plain(fastestHz(hz, slaveRatio))
              + " Hz; the limit is 8 times the rate, "
              + Limits.plain(Limits.MAX_CYCLES_PER_SAMPLE * rate)
              + " Hz");
    }
  }

  private boolean isReachable(double hz, double slaveRatio) {
    return fastestHz(hz, slaveRatio) <= Limits.MAX_CYCLES_PER_SAMPLE * rate;
  }

  private double fastestHz(double hz, double slaveRatio) {
    double swept = Math.abs(hz + tone.sweepOffsetHz(Double.POSITIVE_INFINITY));
    double pitch = Math.max(Math.abs(hz), swept) + Math.abs(tone.fmDeviationHz);
    return pitch
        * Math.max(1, Math.max(slaveRatio, tone.product == null ? 1 : tone.product.ratio()));
  }

  /** Goes to a time at or before 0, with each control held at its signal's first value. */
  void startAt(long start, Modulation signals, int index) {
    if (signals != null) {
      read(signals, index);
    }
    hold(frequencyWindow);
    hold(ratioWindow);
    hold(widthWindow);
    hold(offsetWindow);
    syncWindow.jumpTo(tone.syncInput == null ? syncWindow.newest() : storedSyncInput(0));
    time = start;
    fm.startAt(start);
    pwm.startAt(start);
    rejected = 0;
  }

  private static void hold(ControlWindow window) {
    window.jumpTo(window.newest());
  }

  /** The master's cycles from time 0 back to an earlier time. */
  double cyclesAt(long past) {
    return frequencyWindow.newest() / rate * past + fm.integral(past);
  }

  boolean isSteady() {
    return !modulatesItself
        && frequencyWindow.isFlat()
        && ratioWindow.isFlat()
        && widthWindow.isFlat()
        && offsetWindow.isFlat();
  }

  /** Takes one sample of each signal, and fits the curves of the next interval. */
  void advance(Modulation signals, int index) {
    read(signals, index);
    increment.setConstant(0);
    frequencyWindow.addTo(increment, 1 / rate);
    if (tone.sweepSeconds > 0) {
      addSweep();
    }
    fm.addTo(increment);
    fit(ratio, ratioWindow);
    fit(width, widthWindow);
    pwm.addTo(width);
    fit(phaseOffset, offsetWindow);
    time++;
  }

  /** The parabola through the interval's ends and middle. */
  private void addSweep() {
    double start = tone.sweepOffsetHz(time / rate) / rate;
    double middle = tone.sweepOffsetHz((time + 0.5) / rate) / rate;
    double end = tone.sweepOffsetHz((time + 1) / rate) / rate;
    increment.widen(2);
    increment.terms[0] += start;
    increment.terms[1] += 4 * (middle - start) - (end - start);
    increment.terms[2] += 2 * (end - start) - 4 * (middle - start);
  }

  static void fit(Curve curve, ControlWindow window) {
    curve.setConstant(0);
    window.addTo(curve, 1);
  }

  private void read(Modulation signals, int i) {
    double lastHz = frequencyWindow.newest();
    double lastRatio = ratioWindow.newest();
    double hz = signals == null || signals.frequencyHz == null ? lastHz : signals.frequencyHz[i];
    double slaveRatio =
        signals == null || signals.syncRatio == null ? lastRatio : signals.syncRatio[i];
    boolean ratioIsValid = slaveRatio >= Limits.MIN_RATIO && slaveRatio <= Limits.MAX_RATIO;
    boolean unchanged = hz == lastHz && slaveRatio == lastRatio;
    boolean valid = unchanged || (ratioIsValid && isReachable(hz, slaveRatio));
    rejected += valid ? 0 : 1;
    frequencyWindow.push(valid ? hz : lastHz);
    ratioWindow.push(valid ? slaveRatio : lastRatio);
    take(widthWindow, signals == null ? null : signals.width, i, -1, 2);
    take(
        offsetWindow,
        signals == null ? null : signals.phaseOffset,
        i,
        -Limits.MAX_PHASE_OFFSET,
        Limits.MAX_PHASE_OFFSET);
    if (tone.syncInput == null) {
      take(
          syncWindow,
          signals == null ? null : signals.syncInput,
          i,
          -LOUDEST_SYNC_INPUT,
          LOUDEST_SYNC_INPUT);
    } else {
      syncWindow.push(storedSyncInput(time + ControlWindow.LOOKAHEAD));
    }
  }

  private void take(ControlWindow window, double[] signal, int i, double low, double high) {
    double value = signal == null ? window.newest() : signal[i];
    boolean valid = value >= low && value <= high;
    rejected += valid ? 0 : 1;
    window.push(valid ? value : window.newest());
  }

  private double storedSyncInput(long at) {
    return tone.syncInput.sample((int) Math.max(0, Math.min(tone.syncInput.length() - 1, at)));
  }
}
