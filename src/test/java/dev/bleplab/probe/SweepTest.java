package dev.bleplab.probe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.bleplab.measure.Gate;
import dev.bleplab.method.Methods;
import dev.bleplab.osc.Tone;
import dev.bleplab.probe.internal.subject.Request;
import dev.bleplab.result.Fault;
import dev.bleplab.result.Result;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

/** Grids and hunts over any setting. */
class SweepTest {
  private static final Gate CLEAN = Gate.visible().withMaxAsr(-60);

  private static Probe probe(Function<Case, double[]> render) {
    return Probe.of(Subject.of("planted", render)).seconds(0.1);
  }

  private static Probe aliasAt(ToDoubleFunction<Case> db) {
    return probe(note -> Planted.sine(note, note.hz(), db.applyAsDouble(note)));
  }

  private static List<String> labels(Probe probe) {
    return probe.plan().requests().stream().map(Request::label).toList();
  }

  @Test
  void aGridHasEveryKeyWithEveryValue() {
    Probe probe = probe(Planted::naiveSaw).notes(60, 72, 12);
    assertThat(labels(probe.set("mix", 0.1, 0.35, 0.1)))
        .containsExactly(
            "C4, mix 0.1",
            "C5, mix 0.1",
            "C4, mix 0.2",
            "C5, mix 0.2",
            "C4, mix 0.3",
            "C5, mix 0.3");
    assertThat(labels(probe.level(-12, 0, 6).velocity(1, 127, 63).syncRatio(2)))
        .hasSize(18)
        .doesNotHaveDuplicates()
        .endsWith("C5, ratio 2, level 0, velocity 127");
    assertThat(labels(probe.notes(60, 60).width(0, 1, 0.5))).containsExactly("C4, width 0.5");
  }

  @Test
  void aSeedGivesTheCasesThatItWasReleasedWith() {
    Probe probe = probe(Planted::naiveSaw).cases(2);
    assertThat(labels(probe.width(0, 1).syncRatio(1, 4).seed(7)))
        .containsExactly("G6, ratio 1.00197, width 0.524729", "C♯7, ratio 2.17285, width 0.343592");
    assertThat(labels(probe.syncRatio(0.5, 9).width(0.3)))
        .containsExactly("A♯2, ratio 7.29245, width 0.3", "G♯6, ratio 6.71297, width 0.3");
    assertThat(labels(probe.width(0.1, 0.9).seed(3)))
        .containsExactly("G6, width 0.9", "F7, width 0.174189");
  }

  @Test
  void saysHowFarASettingStaysInaudibleAtEachKey() {
    // The alias is faint or very loud, so the mask's details do not matter.
    ToDoubleFunction<Case> db = note -> note.settings().get("drive") > 92 - note.key() ? -20 : -125;
    ProbeRun run = aliasAt(db).notes(90, 92).set("drive", 1, 3, 1).run();
    assertThat(run.summary())
        .contains("The highest drive that stays inaudible is 2 at F♯6; 1 at G6; none at G♯6.");
    assertThat(run.results())
        .allSatisfy(
            note -> assertThat(note.aliasDb()).isCloseTo(note.audible() ? -20 : -125, within(0.1)));
    assertThat(
            aliasAt(note -> note.settings().get("factor") < 2 ? -20 : -125)
                .notes(90, 90)
                .set("factor", 1, 3, 1)
                .run()
                .summary())
        .contains("The lowest factor that stays inaudible is 2 at F♯6.");
  }

  @Test
  void aHuntSearchesAndShrinksEverySetting() {
    Probe probe =
        aliasAt(
                note ->
                    note.settings().get("drive") > 6.5
                            && note.settings().get("velocity") > 75
                            && note.settings().get("mode") > 0
                        ? -40
                        : -120)
            .notes(84, 100)
            .set("drive", 0.1, 10)
            .set("mode", 0, 2, 1)
            .velocity(1, 127, 0)
            .cases(24)
            .gate(CLEAN);
    ProbeRun run = probe.run();
    assertThat(run.results()).allMatch(note -> note.settings().get("velocity") % 1 == 0);
    Map<String, Double> simple = run.run().simplestFailure().orElseThrow().settings();
    assertThat(simple).containsEntry("drive", 7.0).containsEntry("mode", 1.0);
    assertThat(simple.get("velocity")).isBetween(76.0, 100.0);

    OscillatorContract contract = () -> probe;
    Case failing =
        new Case(
            93, 1760, 1, 0.5, 48_000, 4800, Map.of("drive", 9.31, "mode", 2.0, "velocity", 113.0));
    assertThatThrownBy(() -> contract.survivesTheHunt(failing))
        .hasMessageEndingWith(
            "4800, Map.ofEntries(Map.entry(\"drive\", 7.0), Map.entry(\"mode\", 1.0), Map.entry(\"velocity\", 100.0))))");
  }

  @Test
  void aSlaveWhosePitchIsClampedIsNotTheWaveThatWasAskedFor() {
    Function<Double, Probe> clampedAt =
        hz ->
            probe(
                    note ->
                        Planted.syncedSaw(
                            new Case(
                                note.key(),
                                note.hz(),
                                Math.min(note.syncRatio(), hz / note.hz()),
                                0.5,
                                note.rate(),
                                note.length()),
                            false))
                .notes(72, 96)
                .syncRatio(1, 8)
                .ideal(Tone.saw(440))
                .cases(16);
    // The planted saw is very dull, which is no fault.
    assertThat(clampedAt.apply(1e9).run().results()).allMatch(Result::passed);
    List<Result> cases = clampedAt.apply(4000.0).run().results();
    ToDoubleFunction<Result> slaveHz = note -> note.hz() * note.settings().get("ratio");
    assertThat(cases)
        .filteredOn(note -> slaveHz.applyAsDouble(note) < 4000)
        .isNotEmpty()
        .allMatch(Result::passed);
    assertThat(cases)
        .filteredOn(note -> slaveHz.applyAsDouble(note) > 5000)
        .isNotEmpty()
        .allSatisfy(
            note -> {
              assertThat(note.fault()).as(note.label()).contains(Fault.Kind.WRONG_WAVE);
              assertThat(note.failures().get(0)).contains("not the wave that was asked for");
            });
  }

  @Test
  void aClampIsFoundAtAndNearAWholeRatioToo() {
    Probe probe =
        probe(
            note ->
                Planted.syncedSaw(
                    new Case(96, note.hz(), 2.87, 0.5, note.rate(), note.length()), false));
    assertThat(probe.notes(96, 96).syncRatio(7, 7.007, 0.007).ideal(Tone.saw(440)).run().results())
        .hasSize(2)
        .allSatisfy(note -> assertThat(note.fault()).contains(Fault.Kind.WRONG_WAVE));
  }

  @Test
  void aBugAtARatioOfOneDoesNotMakeOtherRatiosWrong() {
    Probe probe =
        probe(
            note ->
                note.syncRatio() == 1 ? Planted.naiveSaw(note) : Planted.syncedSaw(note, false));
    assertThat(probe.notes(84, 84).syncRatio(7.5).ideal(Tone.saw(440)).run().passed()).isTrue();
  }

  @Test
  void aWidthThatIsIgnoredIsAnotherWave() {
    Tone square = Tone.square(440);
    Probe probe =
        probe(
            note ->
                square
                    .frequencyHz(note.hz())
                    .render(Methods.parse("polyblep"), note.rate(), 0.1)
                    .samples());
    assertThat(probe.notes(84, 84).width(0.3, 0.5, 0.2).ideal(square).run().results())
        .extracting(Result::passed)
        .containsExactly(false, true);
  }
}
