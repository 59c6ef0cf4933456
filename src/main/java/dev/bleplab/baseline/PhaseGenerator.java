package dev.bleplab.baseline;

import dev.bleplab.osc.Generator;
import dev.bleplab.osc.Oscillator;
import dev.bleplab.osc.Tone;
import dev.bleplab.osc.UnsupportedToneException;
import dev.bleplab.osc.Waveform;
import dev.bleplab.pulse.Pulses;
import java.util.Objects;

/** What the methods that work from a plain phase accumulator have in common. */
abstract class PhaseGenerator implements Generator {
  final Tone tone;
  final double rate;
  final boolean isPulse;

  /** Never run: it holds the settings to the same limits as the core. */
  final Oscillator limits;

  private final String name;
  private final Tone.Modulator fm;
  private final Tone.Modulator pwm;
  private double retuneHz;
  private double width;
  private double phase;
  private double time;

  PhaseGenerator(String name, Tone tone, double rate) {
    this.name = name;
    this.tone = tone;
    this.rate = rate;
    isPulse = tone.waveform().equals(Waveform.pulse());
    limits = tone.oscillator(Pulses.naive(), rate);
    fm = tone.fm();
    pwm = tone.pwm();
    width = tone.width();
  }

  static Tone requireSawOrPulse(String name, Tone tone) {
    boolean known =
        tone.waveform().equals(Waveform.saw()) || tone.waveform().equals(Waveform.pulse());
    if (!known || !tone.isSingle()) {
      throw new UnsupportedToneException(name, tone, "a single saw or pulse, without sync");
    }
    return tone;
  }

  /** Returns the method's saw at a phase, of which whole cycles are to be ignored. */
  double saw(double at, double increment) {
    return ramp(at);
  }

  double sample(double at, double increment, double pulseWidth) {
    return isPulse
        ? saw(at - pulseWidth, increment) - saw(at, increment) + 2 * pulseWidth - 1
        : saw(at, increment);
  }

  /** The ramp from −1 to 1 that the phase makes. */
  static double ramp(double at) {
    return 2 * (at - Math.floor(at)) - 1;
  }

  @Override
  public final void process(double[] out, int offset, int count) {
    Objects.checkFromIndexSize(offset, count, out.length);
    boolean moving = tone.isModulated();
    double increment = incrementAt(time);
    for (int i = offset; i < offset + count; i++, time++) {
      if (moving) {
        out[i] = sample(phase, increment, Math.max(0, Math.min(1, width + valueOf(pwm, time))));
        double next = incrementAt(time + 1.0);
        phase += (increment + 4 * incrementAt(time + 0.5) + next) / 6;
        increment = next;
      } else {
        out[i] = sample(phase, increment, width);
        phase += increment;
      }
      if (phase >= 1 || phase < 0) {
        phase -= Math.floor(phase);
      }
    }
  }

  private double incrementAt(double sample) {
    return (tone.frequencyHzAt(sample / rate) + retuneHz + valueOf(fm, sample)) / rate;
  }

  private double valueOf(Tone.Modulator modulator, double sample) {
    return modulator.depth() == 0
        ? 0
        : modulator.depth() * Math.sin(2 * Math.PI * modulator.hz() * sample / rate);
  }

  @Override
  public final int latency() {
    return 0;
  }

  @Override
  public final void setFrequency(double hz) {
    limits.setFrequency(hz);
    retuneHz = hz - tone.frequencyHz();
  }

  @Override
  public final void setWidth(double value) {
    limits.setWidth(value);
    width = value;
  }

  @Override
  public void setSyncRatio(double ratio) {
    throw new UnsupportedToneException(name, "sync", "a single saw or pulse");
  }
}
