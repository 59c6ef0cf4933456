package dev.bleplab.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Patches of the survey that stand for a kind of fault. */
class HardPatchesTest {
  /**
   * The beats of a unison with random phases, a chord in which a track runs backwards, and a reverb
   * whose resonances fit a different fold in each take.
   */
  @ParameterizedTest
  @ValueSource(longs = {10_046, 10_096, 1204})
  void aCleanPatchIsNotAccusedAndBreaksNothing(long seed) {
    assertThat(WitnessSurvey.probe(seed).falseAccusation()).isFalse();
  }

  /** A higher note that only its short frames clear, and a reverb that shows only under those. */
  @ParameterizedTest
  @ValueSource(longs = {1036, 1046})
  void aCleanPatchWhosePartialsFillItsTreblePasses(long seed) {
    assertThat(WitnessSurvey.probe(seed).result().passed()).isTrue();
  }

  /** A lone alias beside a partial, and those of a glide and a unison, which run together. */
  @ParameterizedTest
  @ValueSource(longs = {20_171, 20_439, 20_461})
  void aliasesThatOnlySomeFramesShowStayInTheBound(long seed) {
    assertThat(WitnessSurvey.probe(seed).falsePass()).isFalse();
  }

  @Test
  void aTakeThatIsMatchedOutOfTuneDoesNotRaiseTheFigure() {
    WitnessSurvey.Outcome drifting = WitnessSurvey.probe(251);
    assertThat(drifting.result().aliasDb()).isCloseTo(drifting.patch().aliasDb(), within(3.0));
  }
}
