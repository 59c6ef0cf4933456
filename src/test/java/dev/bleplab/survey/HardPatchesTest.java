package dev.bleplab.survey;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Patches of the survey that stand for a kind of fault. */
class HardPatchesTest {
  /** The beats of a unison with random phases, and a chord in which a track runs backwards. */
  @ParameterizedTest
  @ValueSource(longs = {10_046, 10_096})
  void aCleanPatchIsNotAccusedAndBreaksNothing(long seed) {
    WitnessSurvey.Outcome outcome = WitnessSurvey.probe(seed);
    assertThat(outcome.falseAccusation()).isFalse();
    assertThat(outcome.brokeTheMeter()).isFalse();
  }
}
