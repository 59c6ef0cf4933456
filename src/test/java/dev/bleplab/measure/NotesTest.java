package dev.bleplab.measure;

import static dev.bleplab.measure.TestTones.RATE;
import static dev.bleplab.measure.TestTones.additiveSaw;
import static dev.bleplab.measure.TestTones.noise;
import static dev.bleplab.measure.TestTones.polyBlepSaw;
import static dev.bleplab.measure.TestTones.sampled;
import static dev.bleplab.measure.TestTones.sine;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.bleplab.osc.Signal;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NotesTest {
  private static List<Note> notes(double seconds, DoubleUnaryOperator wave) {
    return Notes.of(sampled(RATE, seconds, wave), MeterOptions.defaults());
  }

  private static double envelope(double time, double length, double ramp) {
    return Math.max(0, Math.min(1, Math.min(time, length - time) / ramp));
  }

  private static double withSpur(double time) {
    return additiveSaw(1237 * time, 16)
        + 2 / Math.PI * Math.pow(10, -170 / 20.0) * sine(5432 * time);
  }

  @Test
  void detunedVoicesThatBeatAreNotCalledAliased() {
    assertThat(notes(2, t -> additiveSaw(439 * t, 52) + additiveSaw(441.5 * t, 52)))
        .isNotEmpty()
        .allSatisfy(note -> assertThat(note.aliasing().aliases()).isEmpty());
  }

  @Test
  void aToneThatIsSteadyThroughoutIsUsedWhole() {
    Note note = notes(1, NotesTest::withSpur).get(0);
    assertThat(List.of(note.fromSeconds(), note.toSeconds())).containsExactly(0.0, 1.0);
    assertThat(note.aliasing().worstAliasDb()).isCloseTo(-170, within(0.2));
  }

  @ParameterizedTest
  @CsvSource({"1.5, 0.3", "0.5, 0.01", "0.3, 1e-9"})
  void silenceAttackAndReleaseDoNotSpoilAFaintReading(double length, double ramp) {
    List<Note> notes = notes(length + 1, t -> envelope(t - 0.6, length, ramp) * withSpur(t));
    assertThat(notes).hasSize(1);
    assertThat(notes.get(0).fromSeconds()).isCloseTo(0.6, within(0.002));
    assertThat(notes.get(0).toSeconds()).isCloseTo(0.6 + length, within(0.002));
    assertThat(notes.get(0).aliasing().worstAliasDb()).isCloseTo(-170, within(0.2));
  }

  @ParameterizedTest
  @CsvSource({"0.6, 0.6", "0.6, 0.45", "0.35, 0.35", "0.25, 0.2"})
  void splitsSuccessiveNotes(double every, double length) {
    double[] pitches = {439, 465.1, 930.2, 111, 117.6, 4187};
    List<Note> notes =
        notes(
            every * pitches.length,
            t -> {
              double hz = pitches[Math.min(pitches.length - 1, (int) (t / every))];
              return (every == length ? 1 : envelope(t % every, length, 0.005))
                  * additiveSaw(hz * t, 4);
            });
    assertThat(notes).hasSameSizeAs(pitches);
    for (int i = 0; i < pitches.length; i++) {
      assertThat(notes.get(i).aliasing().f0Hz()).isCloseTo(pitches[i], within(0.01));
      assertThat(notes.get(i).aliasing().asrDb()).isLessThan(-150);
    }
  }

  @Test
  void splitsOnePitchAtShortGaps() {
    assertThat(notes(1.5, t -> envelope(t % 0.5, 0.47, 0.005) * additiveSaw(439 * t, 10)))
        .hasSize(3);
  }

  @Test
  void measuresANoteThatOnlyDecays() {
    List<Note> notes =
        notes(2, t -> Math.exp(-3 * t) * (withSpur(t) + 2 / Math.PI * 1e-7 * sine(7000 * t)));
    assertThat(notes).hasSize(1);
    assertThat(notes.get(0).aliasing().worstAliasDb()).isCloseTo(-140, within(0.5));
  }

  @Test
  void findsBriefNotes() {
    List<Note> notes = notes(1.4, t -> 0.5 * sine((t < 0.6 ? 439 : 300 * Math.floor(10 * t)) * t));
    assertThat(notes)
        .extracting(note -> Math.round(note.aliasing().f0Hz()))
        .containsExactly(439L, 1800L, 2100L, 2400L, 2700L, 3000L, 3300L, 3600L, 3900L);
    assertThat(notes).allMatch(note -> note.skipped().isEmpty());
  }

  @Test
  void humBetweenNotesIsNoNote() {
    List<Note> notes =
        notes(2, t -> 0.02 * sine(50 * t) + envelope(t - 0.6, 0.8, 0.01) * withSpur(t));
    assertThat(notes).hasSize(1);
    assertThat(notes.get(0).aliasing().humDb()).isPresent();
  }

  @Test
  void tellsOfALoudPartThatItSkippedButNotOfHiss() {
    var hiss = noise(1e-4);
    List<Note> notes =
        notes(
            2.4,
            t ->
                hiss.applyAsDouble(t)
                    + (t < 0.8 ? 0 : t < 1.6 ? sine(1237 * t) : 3000 * hiss.applyAsDouble(t)));
    assertThat(notes).hasSize(1);
    assertThat(notes.get(0).skipped()).singleElement().asString().contains("to 2.40 s", "noise");
  }

  @Test
  void usesMoreOfALongNoteWhenThatRevealsItsAliases() {
    Note note = notes(6, t -> polyBlepSaw(1000.03 * t, 1000.03 / RATE)).get(0);
    assertThat(note.toSeconds() - note.fromSeconds()).isGreaterThan(2.5);
    assertThat(note.aliasing().verdict()).isEqualTo(Aliasing.Verdict.ALIASED);
  }

  @Test
  void aRangeIsMeasuredExactlyOrRefused() {
    Signal signal = sampled(RATE, 1, t -> sine((t < 0.5 ? 439 : 1237) * t));
    var options = MeterOptions.defaults().withFrom(0.6);
    Note note = Notes.of(signal, options.withTo(0.9)).get(0);
    assertThat(note.aliasing().signal().length()).isEqualTo(14_400);
    assertThat(Notes.of(signal, options).get(0).aliasing().f0Hz()).isCloseTo(1237, within(1e-6));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Notes.of(signal, options.withTo(3)))
        .withMessageContaining("lasts 1 s");
  }
}
