package dev.bleplab.cli.bench;

import dev.bleplab.measure.Cost;
import dev.bleplab.osc.Modulation;
import dev.bleplab.osc.Oscillator;
import dev.bleplab.osc.Tone;
import dev.bleplab.osc.Tone.Modulator;
import dev.bleplab.pulse.Pulse;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A tone whose controls come in arrays, as a host would pass them: always the pitch, and the width
 * and sync ratio if it has them. The arrays loop, so each modulator is rounded to whole cycles.
 */
final class ArrayControls {
  private static final int FEWEST_BLOCKS = 19;
  private static final int MOST_BLOCKS = 1024;
  private static final double LOWEST_AUDIO_HZ = 20;

  private final Tone tone;
  private final Modulator ratio;
  private final double rate;
  private final int length;

  /** {@code ratio} is added to the sync ratio; its depth may be 0. */
  ArrayControls(Tone tone, Modulator ratio, double rate) {
    if (ratio.depth() != 0 && tone.sync().isEmpty()) {
      throw new IllegalArgumentException("--ratio-lfo needs --sync-ratio");
    }
    this.tone = tone;
    this.ratio = ratio;
    this.rate = rate;
    double slowestHz =
        Stream.of(tone.fm(), tone.pwm(), ratio)
            .filter(modulator -> modulator.depth() != 0 && modulator.hz() > 0)
            .mapToDouble(Modulator::hz)
            .min()
            .orElse(rate);
    long blocks = Math.round(rate / slowestHz / Cost.BLOCK);
    length = Cost.BLOCK * (int) Math.max(FEWEST_BLOCKS, Math.min(MOST_BLOCKS, blocks));
  }

  double[] pitchHz() {
    // Under audio-rate FM the number of edges depends on the modulator's phase, so keep them
    // locked.
    Modulator fm = tone.fm();
    double retuning = fm.hz() < LOWEST_AUDIO_HZ ? 1 : cycles(fm) * rate / length / fm.hz();
    return signal(tone.frequencyHz() * retuning, fm);
  }

  private double cycles(Modulator modulator) {
    return modulator.hz() == 0 ? 0 : Math.max(1, Math.rint(modulator.hz() * length / rate));
  }

  private double[] signal(double centre, Modulator modulator) {
    double[] values = new double[length];
    for (int i = 0; i < length; i++) {
      double phase = cycles(modulator) * (i + Oscillator.MODULATION_DELAY) / length % 1;
      values[i] = centre + modulator.depth() * Math.sin(2 * Math.PI * phase);
    }
    return values;
  }

  /** Returns the loop to time. It refuses controls that the oscillator would not follow. */
  Consumer<double[]> loop(Pulse pulse) {
    tone.oscillator(pulse, rate);
    Oscillator oscillator = tone.fm(0, 0).pwm(0, 0).oscillator(pulse, rate);
    Modulation signals = new Modulation().frequencyHz(pitchHz());
    if (tone.waveform().hasWidth() || tone.pwm().depth() != 0) {
      signals.width(signal(tone.width(), tone.pwm()));
    }
    tone.sync().ifPresent(sync -> signals.syncRatio(signal(sync.ratio(), ratio)));
    // A modulation is read at the output's indexes, so the output is as long as the arrays.
    double[] out = new double[length];
    oscillator.process(out, 0, length, signals);
    if (oscillator.rejectedControls() > 0) {
      throw new IllegalArgumentException("the modulators take a control out of its range");
    }
    int[] at = {0};
    return unused -> {
      oscillator.process(out, at[0], Cost.BLOCK, signals);
      at[0] = (at[0] + Cost.BLOCK) % length;
    };
  }
}
