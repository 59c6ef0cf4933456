package dev.bleplab.report.internal.study;

import dev.bleplab.osc.Tone;
import dev.bleplab.osc.Waveform;
import dev.bleplab.result.Playable;
import java.util.Optional;

/** What every entry of a comparison is asked to play. The level is that of an effect's sine. */
public record Setup(Tone tone, double rate, double syncRatio, double levelDb) {
  public static final Setup USUAL =
      new Setup(Tone.saw(1237), 48_000, 2.37, Playable.USUAL_LEVEL_DB);

  public Setup {
    require(rate >= 8000 && rate <= 384_000, "methods play at rates from 8000 to 384000 Hz", rate);
    require(syncRatio > 0 && syncRatio <= 64, "a sync ratio is above 0 and at most 64", syncRatio);
    require(levelDb >= -120 && levelDb <= 40, "the level must be from -120 to 40 dB", levelDb);
  }

  /** Refuses a value that breaks a rule. */
  public static void require(boolean holds, String rule, Object value) {
    if (!holds) {
      throw new IllegalArgumentException(rule + ", not " + value);
    }
  }

  /** Says whether the tone is the one that the methods' audibility limits are found for. */
  public boolean isPlainSaw() {
    return synced().isPresent() && tone.waveform().equals(Waveform.saw());
  }

  /** Returns the tone under hard sync, unless it already has more to it than a waveform. */
  public Optional<Tone> synced() {
    return Optional.of(tone)
        .filter(it -> it.isSingle() && !it.isModulated())
        .map(it -> it.syncRatio(syncRatio));
  }
}
