package dev.bleplab.report.internal.study;

import dev.bleplab.osc.Generator;
import dev.bleplab.osc.Method;
import dev.bleplab.osc.Tone;
import dev.bleplab.osc.UnsupportedToneException;
import dev.bleplab.osc.Waveform;
import dev.bleplab.result.Playable;
import java.util.Optional;

/** What every entry of a comparison is asked to play. The level is that of an effect's sine. */
public record Setup(Tone tone, double rate, double syncRatio, double levelDb) {
  public static final Setup USUAL =
      new Setup(Tone.saw(1237), 48_000, 2.37, Playable.USUAL_LEVEL_DB);

  private static final double LOWEST_RATE = 8000;
  private static final double HIGHEST_RATE = 384_000;
  private static final double HIGHEST_SYNC_RATIO = 64;

  public Setup {
    if (!(rate >= LOWEST_RATE && rate <= HIGHEST_RATE)) {
      throw new IllegalArgumentException(
          "methods are compared at rates from 8000 to 384000 Hz, not " + rate);
    }
    if (!(syncRatio > 0 && syncRatio <= HIGHEST_SYNC_RATIO)) {
      throw new IllegalArgumentException(
          "the sync ratio must be above 0 and at most 64, not " + syncRatio);
    }
    if (!(levelDb >= -120 && levelDb <= 40)) {
      throw new IllegalArgumentException("the level must be from -120 to 40 dB, not " + levelDb);
    }
  }

  /** Says whether the tone is the one that audibility limits are found for. */
  public boolean isPlainSaw() {
    return synced().isPresent() && tone.waveform().equals(Waveform.saw());
  }

  /** The tone under hard sync, unless it already has more to it than a waveform. */
  public Optional<Tone> synced() {
    return tone.isSingle() && !tone.isModulated()
        ? Optional.of(tone.syncRatio(syncRatio))
        : Optional.empty();
  }

  /** Starts the tone, if the method can make it. One that cannot work at this rate is refused. */
  public Optional<Generator> open(Method method) {
    try {
      return Optional.of(method.open(tone, rate));
    } catch (UnsupportedToneException e) {
      return Optional.empty();
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("method '" + method.name() + "': " + e.getMessage(), e);
    }
  }
}
