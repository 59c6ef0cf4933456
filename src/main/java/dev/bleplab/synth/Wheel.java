package dev.bleplab.synth;

import dev.bleplab.osc.Generator;
import dev.bleplab.osc.Modulation;
import dev.bleplab.osc.Sync;
import dev.bleplab.osc.Tone;
import dev.bleplab.osc.Waveform;
import dev.bleplab.synth.internal.voice.Patch;
import dev.bleplab.synth.internal.voice.WheelTarget;

/** What the mod wheel moves. At rest it leaves the patch as it is. */
public enum Wheel {
  /** The sync ratio, by default up to 4 times the patch's. It switches sync on if need be. */
  SYNC,
  /** The width, by default to 0.05 from the further end; or a wavetable's position, to that end. */
  WIDTH,
  /** Nothing. */
  OFF;

  /**
   * Connects a patch's wheel. A null wheel or top stands for the usual one, which is left off if a
   * method cannot follow it.
   */
  static void connect(Patch patch, Wheel asked, Double top) {
    Tone tone = patch.lowest;
    Wheel usual = tone.sync().isEmpty() && hasWidth(tone) ? WIDTH : SYNC;
    Wheel wheel = asked == null ? usual : asked;
    if (wheel == OFF && top != null) {
      throw new IllegalArgumentException("a mod wheel that is off has no value to reach");
    }
    if (wheel == WIDTH && !hasWidth(tone)) {
      String wave =
          tone.octavesDown() > 0 ? "a divider's square" : "the " + tone.waveform() + " wave";
      throw new IllegalArgumentException(wave + " has no width for the mod wheel to move");
    }
    try {
      patch.connect(wheel.target(tone, top));
    } catch (IllegalArgumentException e) {
      if (asked != null || top != null) {
        throw new IllegalArgumentException("the mod wheel: " + e.getMessage(), e);
      }
    }
  }

  private static boolean hasWidth(Tone tone) {
    Waveform heard =
        tone.sync().filter(Sync::hearsMaster).flatMap(Sync::masterWave).orElse(tone.waveform());
    return (heard.hasWidth() && tone.octavesDown() == 0)
        || tone.product().filter(second -> second.waveform().hasWidth()).isPresent();
  }

  private WheelTarget target(Tone tone, Double top) {
    double ratio = tone.sync().map(Sync::ratio).orElse(1.0);
    double margin = tone.waveform().frames() > 1 ? 0 : 0.05;
    double farWidth = tone.width() > 0.5 ? margin : 1 - margin;
    boolean isProduct = tone.product().isPresent();
    return switch (this) {
      case SYNC ->
          new WheelTarget(
              Generator::setSyncRatio,
              Modulation::syncRatio,
              isProduct,
              ratio,
              top == null ? Math.min(1024, 4 * ratio) : top);
      case WIDTH ->
          new WheelTarget(
              Generator::setWidth,
              Modulation::width,
              isProduct || tone.waveform().equals(Waveform.triangle()),
              tone.width(),
              top == null ? farWidth : top);
      case OFF -> WheelTarget.NONE;
    };
  }
}
