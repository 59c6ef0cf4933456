package dev.bleplab.cli.bench;

import dev.bleplab.osc.Tone;

/** The textbook polyBLEP saw with a new pitch at every sample: the baseline for modulation. */
final class ArraySaw {
  private final double[] pitchHz;
  private final double period;
  private double phase;
  private int read;

  /** The pitches loop. They lie between 0 and the rate, and fill whole blocks. */
  ArraySaw(double[] pitchHz, double rate) {
    this.pitchHz = pitchHz;
    period = 1 / rate;
  }

  static ArraySaw withVibrato(double hz, double rate) {
    Tone tone = Patches.withVibrato(Tone.saw(Math.abs(hz) % (0.9 * rate)));
    return new ArraySaw(new ArrayControls(tone, Patches.STILL, rate).pitchHz(), rate);
  }

  void polyBlep(double[] out) {
    double[] hz = pitchHz;
    int from = read;
    double at = phase;
    for (int i = 0; i < out.length; i++) {
      double step = hz[from + i] * period;
      out[i] = TextbookSaw.polyBlep(at, step);
      at += step;
      if (at >= 1) {
        at -= 1;
      }
    }
    phase = at;
    read = (from + out.length) % hz.length;
  }
}
