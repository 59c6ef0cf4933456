package dev.bleplab.probe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bleplab.internal.text.Keys;
import dev.bleplab.measure.Answer;
import dev.bleplab.measure.Gate;
import dev.bleplab.measure.MeterOptions;
import dev.bleplab.result.Figure;
import dev.bleplab.result.Result;
import dev.bleplab.survey.Effects;
import dev.bleplab.survey.Saw;
import dev.bleplab.survey.Voice;
import dev.bleplab.witness.Sounds;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** How {@code probe} uses other takes. */
class WholePatchTest {
  private static final Gate LIMITS = Gate.visible().withMaxAlias(-80).withMinMargin(0);

  private static double[] bell(Case note, double aliasDb) {
    return Sounds.bell(note.hz(), note.rate(), note.length(), aliasDb, note.rate());
  }

  private static Probe probe(Function<Case, double[]> render) {
    return Probe.of(Subject.of("patch", render)).seconds(0.4).notes(84, 84).gate(LIMITS);
  }

  @Test
  void aCleanBellPassesWithOneRemarkAndEachKeyIsPlayedOnce() {
    List<Case> played = new CopyOnWriteArrayList<>();
    ProbeRun run =
        probe(
                note -> {
                  played.add(note);
                  return bell(note, -300);
                })
            .notes(82, 86)
            .run();
    assertThat(run.passed()).as(run.table()).isTrue();
    assertThat(run.results())
        .allMatch(note -> note.warnings().size() == 1 && note.aliasUpperDb() < -100);
    assertThat(run.table()).containsOnlyOnce("no plain tone");
    assertThat(played).extracting(Case::key).containsExactlyInAnyOrder(82, 83, 84, 85, 86);
  }

  @Test
  void aBellThatAliasesFailsAtItsTrueLevel() {
    ProbeRun run = probe(note -> bell(note, -55)).run();
    Result result = run.results().get(0);
    assertThat(result.aliasDb()).isCloseTo(-55, within(1.0));
    assertThat(result.fault()).isEmpty();
    assertThat(result.failures()).singleElement().asString().startsWith("the aliases are at -55.");
    assertThat(run.run().worstWitness()).isPresent();
  }

  @Test
  void theReverbOfAnAttackIsWaitedOutAndHidesNoAliases() {
    Function<Double, Function<Case, double[]>> hall =
        db ->
            note -> {
              double[] samples = bell(note, db);
              // An organ: it starts at once, and does not decay.
              Arrays.setAll(samples, n -> samples[n] * Math.exp(1.5 * n / note.rate()));
              Effects.reverb(samples, note.rate(), 2);
              return samples;
            };
    assertThat(probe(hall.apply(-300.0)).run().passed()).isTrue();
    Result dirty = probe(hall.apply(-75.0)).run().results().get(0);
    assertThat(dirty.aliasDb()).isCloseTo(-75, within(3.0));
    assertThat(dirty.passed()).isFalse();
    // A subject that stops at the usual length has only the attack's reverb to show.
    Function<Case, double[]> brief =
        note -> Arrays.copyOf(hall.apply(-300.0).apply(note), 2 * note.rate() / 5);
    assertThat(probe(brief).run().passed()).isFalse();
  }

  @Test
  void aLimitOnTheAsrStillFailsACleanBell() {
    assertThat(probe(note -> bell(note, -300)).gate(Gate.visible().withMaxAsr(-80)).run().passed())
        .isFalse();
  }

  @Test
  void aBareOscillatorIsPlayedOnlyOnce() {
    List<Case> played = new CopyOnWriteArrayList<>();
    Result result =
        probe(
                note -> {
                  played.add(note);
                  return Planted.sine(note, note.hz(), -130);
                })
            .run()
            .results()
            .get(0);
    assertThat(result.get(Figure.ASR)).isCloseTo(-130, within(0.2));
    assertThat(played).hasSize(1);
  }

  @Test
  void aPeriodOfWholeSamplesHidesItsAliasesInEveryTakeAndNeverPasses() {
    Function<Case, double[]> saw =
        note -> {
          double[] samples = new double[note.length()];
          double period = Math.rint(note.rate() / note.hz());
          Arrays.setAll(samples, n -> n % period / period - 0.5);
          return samples;
        };
    assertThat(probe(saw).notes(69, 69).run().passed()).isFalse();
  }

  @Test
  void aDriftThroughAPeriodOfWholeSamplesGetsOtherTakes() {
    // The middle of the note has a period of 109 samples, and is 1.4 cents sharp.
    double sharp = 48_000.0 / 109 / 440;
    Function<Case, double[]> drifting =
        note -> {
          double[] pitch =
              Voice.sampled(
                  t -> Keys.hz(note.key()) * sharp * (1 + 1e-4 * (t - 0.2)),
                  note.rate(),
                  note.length());
          return Saw.POLYBLEP.play(Voice.phase(pitch, note.rate(), 0), pitch, note.rate());
        };
    assertThat(probe(drifting).notes(69, 69).run().results().get(0).answer().orElseThrow().takes())
        .isGreaterThan(1);
  }

  @Test
  void aSubjectThatIgnoresTheRateMayBeMeasuredInPart() {
    Function<Case, double[]> noisy =
        note ->
            Sounds.add(Sounds.bell(note.hz(), 48_000, 19_200, -55, 48_000), 48_000, 9000, 0.005);
    Result result =
        probe(noisy).meter(MeterOptions.defaults().withFrom(0.15)).run().results().get(0);
    assertThat(result.aliasDb()).isCloseTo(-55, within(1.5));
  }

  @Test
  void aSubjectThatRefusesOtherRatesIsJudgedByItsKeys() {
    Result result =
        probe(
                note -> {
                  if (note.rate() != 48_000) {
                    throw new IllegalStateException("only 48 kHz");
                  }
                  return Sounds.add(bell(note, -55), note.rate(), 9000, 0.005);
                })
            .run()
            .results()
            .get(0);
    assertThat(result.fault()).isEmpty();
    assertThat(result.aliasDb()).isCloseTo(-55, within(1.5));
  }

  @Test
  void aSubjectThatIsAnotherSoundOnEveryTakeCannotBeTold() {
    Result result =
        probe(
                note -> {
                  double[] samples = Sounds.add(bell(note, -300), note.rate(), note.hz(), 0.3);
                  return note.hz() == Keys.hz(84) && note.rate() == 48_000
                      ? samples
                      : Sounds.bell(
                          100.0 + note.key(), note.rate(), note.length(), -300, note.rate());
                })
            .run()
            .results()
            .get(0);
    assertThat(result.answer().orElseThrow().kind()).isEqualTo(Answer.Kind.UNKNOWN);
    assertThat(result.passed()).isFalse();
  }
}
