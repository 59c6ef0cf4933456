package dev.bleplab.synth;

import dev.bleplab.osc.Generator;
import dev.bleplab.osc.Sync;
import dev.bleplab.osc.Tone;

/** What the mod wheel moves. At rest it leaves the patch as it is. */
public enum Wheel {
  /** The sync ratio, by default up to 4 times the patch's. It switches sync on if need be. */
  SYNC,
  /** The pulse's width or the triangle's skew, by default to 0.05 from the further end. */
  WIDTH,
  /** Nothing. */
  OFF;

  static Wheel usualFor(Tone tone) {
    return tone.sync().isEmpty() && hasWidth(tone) ? WIDTH : SYNC;
  }

  static boolean hasWidth(Tone tone) {
    return tone.waveform().hasWidth()
        || tone.product().filter(second -> second.waveform().hasWidth()).isPresent();
  }

  double atRest(Tone tone) {
    return this == SYNC ? tone.sync().map(Sync::ratio).orElse(1.0) : tone.width();
  }

  double usualTop(Tone tone) {
    if (this == SYNC) {
      return Math.min(1024, 4 * atRest(tone));
    }
    return tone.width() > 0.5 ? 0.05 : 0.95;
  }

  void set(Generator generator, double value) {
    if (this == SYNC) {
      generator.setSyncRatio(value);
    } else if (this == WIDTH) {
      generator.setWidth(value);
    }
  }
}
