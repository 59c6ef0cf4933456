package dev.bleplab.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Patches of the survey that stand for a kind of fault. */
class HardPatchesTest {
  /**
   * The beats of unisons with random phases, a chord in which a track runs backwards, a reverb
   * whose resonances fit a different fold in each take, and one of a click that is fainter in one
   * take.
   */
  @ParameterizedTest
  @ValueSource(longs = {10_046, 30_612, 10_096, 1204, 41_222})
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

  /**
   * FM whose aliases lie under a partial on all three keys, peak at the top of a glide, or are far
   * weaker on the keys around; a vibrato that bends leave in place; and a note that its short
   * frames cannot part.
   */
  @ParameterizedTest
  @ValueSource(longs = {30_325, 30_459, 30_821, 60_417, 62_651, 43_497, 45_857, 40_453, 30_735})
  void aliasesThatOtherTakesOrMomentsLackStayInTheBound(long seed) {
    assertThat(WitnessSurvey.probe(seed).falsePass()).isFalse();
  }

  /** Aliases that a drift brings near the harmonics while a filter is open. */
  @Test
  void aliasesThatAMovingTimbreTakesInPartStayInTheBound() {
    assertThat(WitnessSurvey.probe(101_407).falsePass()).isFalse();
  }

  /** An echo and a reverb, which repeat the aliases of the attack. */
  @ParameterizedTest
  @ValueSource(longs = {30_023, 21_159})
  void whatATransientCoversIsNotClearedToAnyDepth(long seed) {
    assertThat(WitnessSurvey.probe(seed).falsePass()).isFalse();
  }

  /** FM that aliases far more on a higher key, and a glide that blurs the longer frames. */
  @ParameterizedTest
  @ValueSource(longs = {43_643, 43_523, 40_051})
  void whatOnlyAnotherNoteOrWorseFramesShowDoesNotRaiseTheFigure(long seed) {
    WitnessSurvey.Outcome outcome = WitnessSurvey.probe(seed);
    assertThat(outcome.result().aliasDb()).isCloseTo(outcome.patch().aliasDb(), within(3.0));
  }

  @Test
  void aTakeThatIsMatchedOutOfTuneDoesNotRaiseTheFigure() {
    WitnessSurvey.Outcome drifting = WitnessSurvey.probe(251);
    assertThat(drifting.result().aliasDb()).isCloseTo(drifting.patch().aliasDb(), within(3.0));
  }
}
