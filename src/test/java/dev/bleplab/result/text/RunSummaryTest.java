package dev.bleplab.result.text;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bleplab.measure.Answer;
import dev.bleplab.report.View;
import dev.bleplab.result.Asked;
import dev.bleplab.result.Fault;
import dev.bleplab.result.Place;
import dev.bleplab.result.Result;
import dev.bleplab.result.Run;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class RunSummaryTest {
  private static Result note(int key, double aliasDb, double upperDb, double marginDb) {
    OptionalDouble shown = DoubleStream.of(aliasDb).filter(Double::isFinite).findAny();
    Answer answer =
        new Answer(
            shown,
            upperDb,
            shown.isPresent() ? OptionalDouble.of(marginDb) : shown,
            marginDb,
            3,
            Optional.empty());
    return Result.of("synth", Place.NOWHERE).with(Asked.key(key)).with(answer);
  }

  private static final Run RUN =
      Run.of(
          "synth",
          List.of(
              note(24, Double.NaN, -120, 30),
              note(28, Double.NaN, -16, -9),
              Result.of("synth", Place.NOWHERE)
                  .with(Asked.key(36))
                  .failing(Fault.Kind.HANG, "hang"),
              note(48, Double.NaN, Double.POSITIVE_INFINITY, -9),
              note(60, -110, -109, 20),
              note(84, -70, -69, 5),
              note(108, -75, -74, -2)));

  @Test
  void keysThatWereNotJudgedAreCountedAndDoNotEndTheClaim() {
    assertThat(RunSummary.of(RUN))
        .startsWith("synth: aliases are audible only at C8; 3 keys not judged.")
        .contains(
            "Aliases are below -100 dB up to C4, on the keys that were judged.",
            "Whether it aliases cannot be told at E1, C3.",
            "Hang at C2.",
            "The worst is C8: aliases at -75.0 dB, audible.");
  }

  @Test
  void aCleanNoteIsShownAsABoundAndNotAsALevel() {
    assertThat(Tables.cells(RUN).subList(0, 3))
        .containsExactly(
            List.of("note", "key", "aliases dB", "at most", "audible", "result"),
            List.of("C1", "24", "none", "-120.0", "no", ""),
            List.of("E1", "28", "?", "-16.0", "?", ""));
    Run clean = Run.of("synth", RUN.results().subList(0, 1));
    assertThat(View.of(clean).html())
        .contains("</span>clean down to")
        .doesNotContain("</span>aliases");
  }

  @Test
  void whatCouldBeAnAudibleAliasIsNotCalledInaudible() {
    Run run = Run.of("synth", List.of(note(60, Double.NaN, -62, -1)));
    assertThat(RunSummary.of(run))
        .contains("Something that could be aliases is above the mask at C4.");
  }
}
