package dev.bleplab.baseline;

import dev.bleplab.osc.Sync;
import dev.bleplab.osc.Tone;
import dev.bleplab.osc.UnsupportedToneException;
import dev.bleplab.osc.Waveform;

/** The windowed sync of [0006]: the slave is faded out and in again around each reset. */
final class WindowedSync extends Waveshaper {
  private final double fadeSamples;
  private final boolean hasJumps;
  private final double resetPhase;
  private double ratio;

  WindowedSync(String name, int taps, Tone tone, double rate) {
    super(name, tone, rate);
    Sync sync = tone.sync().orElse(Sync.hard(1));
    hasJumps = isPulse || tone.waveform().equals(Waveform.saw());
    boolean smooth =
        tone.waveform().equals(Waveform.sine()) || tone.waveform().equals(Waveform.triangle());
    if (tone.sync().isEmpty()
        || !sync.isPlain()
        || sync.hearsMaster()
        || tone.product().isPresent()
        || !(hasJumps || smooth)) {
      throw new UnsupportedToneException(name, tone, "plain hard sync of the five standard waves");
    }
    fadeSamples = taps / 2.0;
    resetPhase = sync.resetPhase();
    ratio = sync.ratio();
  }

  @Override
  double sample(double at, double increment, double pulseWidth) {
    double slave = resetPhase + ratio * at;
    double value =
        hasJumps
            ? super.sample(slave, ratio * increment, pulseWidth)
            : tone.waveform().value(slave, pulseWidth);
    double fade = Math.min(0.5, fadeSamples * Math.abs(increment));
    double fromReset = Math.min(at, 1 - at);
    return fromReset >= fade ? value : value * (1 - Math.cos(Math.PI * fromReset / fade)) / 2;
  }

  @Override
  public void setSyncRatio(double value) {
    limits.setSyncRatio(value);
    ratio = value;
  }
}
