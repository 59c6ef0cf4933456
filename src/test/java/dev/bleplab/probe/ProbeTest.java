package dev.bleplab.probe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bleplab.measure.Gate;
import dev.bleplab.result.Asked;
import dev.bleplab.result.Figure;
import dev.bleplab.result.Result;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class ProbeTest {
  private static final Gate CLEAN = Gate.visible().withMaxAsr(-60);

  private static Probe probe(Function<Case, double[]> render) {
    return Probe.of(Subject.of("planted", render)).seconds(0.2);
  }

  @Test
  void readsANaiveSawAsItsSeriesSays() {
    for (Result result : probe(Planted::naiveSaw).notes(72, 108, 12).run().results()) {
      double on = 0;
      double off = 0;
      for (int k = 1; k < 200_000; k++) {
        double hz = k * result.asked().orElseThrow().hz();
        double folded = Math.abs(Math.IEEEremainder(hz, 48_000));
        double power = folded >= 20 && folded <= 20_000 ? 1.0 / k / k : 0;
        on += hz < 24_000 ? power : 0;
        off += hz < 24_000 ? 0 : power;
      }
      assertThat(result.seen(Figure.ASR)).isCloseTo(10 * Math.log10(off / on), within(0.3));
    }
  }

  @Test
  void saysUpToWhichKeyItPasses() {
    ProbeRun run =
        probe(note -> Planted.sine(note, note.hz(), note.key() < 93 ? -120 : -50))
            .notes(90, 96)
            .gate(CLEAN)
            .run();
    assertThat(run.passed()).isFalse();
    assertThat(run.summary())
        .contains("passes up to G♯6", "4 of 7 keys fail (A6 to C7)", "below -100 dB up to G♯6");
    assertThat(probe(Planted::naiveSaw).notes(90, 91).run().summary())
        .contains("aliases are audible on every key", "Aliases are above -100 dB even at F♯6.");
    assertThat(probe(Planted::naiveSaw).notes(90, 90).run().summary())
        .contains("The worst is F♯6: aliases at -15")
        .doesNotContain("every key", "even at");
  }

  @Test
  void eachFaultIsItsOwnCasesResult() {
    Function<Case, double[]> render =
        note -> {
          double[] samples = Planted.sine(note, note.hz(), -200);
          return switch (note.key()) {
            case 70 -> throw new IllegalStateException("planted");
            case 71 -> new double[note.length()];
            case 72 -> Arrays.stream(samples).map(Math::sqrt).toArray();
            case 73 -> Planted.sine(note, 2 * note.hz(), -200);
            case 74 -> Planted.sine(note, note.hz() / 2, -200);
            case 75 -> Planted.sine(note, 1.06 * note.hz(), -200);
            case 76 -> Planted.sine(note, 1.02 * note.hz(), -200);
            case 77 -> new Random(1).doubles(note.length(), -1, 1).toArray();
            default -> samples;
          };
        };
    assertThat(probe(render).notes(70, 78).run().results())
        .extracting(result -> String.join("", result.failures()))
        .satisfiesExactly(
            failure -> assertThat(failure).startsWith("crash").contains("planted"),
            failure -> assertThat(failure).startsWith("silence"),
            failure -> assertThat(failure).startsWith("NaN"),
            failure -> assertThat(failure).startsWith("wrong pitch: 12.0 semitones sharp"),
            failure -> assertThat(failure).startsWith("wrong pitch: 12.0 semitones flat"),
            failure -> assertThat(failure).startsWith("wrong pitch: 101 cents sharp"),
            failure -> assertThat(failure).startsWith("wrong pitch: 34 cents sharp"),
            failure -> assertThat(failure).startsWith("no tone"),
            failure -> assertThat(failure).isEmpty());
  }

  @Test
  void aSubjectMayBeMeantToSoundAnOctaveDown() {
    Probe probe = probe(note -> Planted.sine(note, note.hz() / 2, -200)).notes(74, 74);
    assertThat(probe.transpose(-12).gate(CLEAN).run().passed()).isTrue();
  }

  @Test
  void aKeyWhoseAliasesAreHiddenIsDetuned() {
    Result result = probe(Planted::naiveSaw).rate(44_000).notes(81, 81).run().results().get(0);
    assertThat(result.warnings()).anyMatch(warning -> warning.startsWith("detuned by"));
    assertThat(result.asked().orElseThrow().hz()).isNotEqualTo(880).isCloseTo(880, within(3.0));
    assertThat(result.seen(Figure.ASR)).isBetween(-18.0, -15.0);
  }

  @Test
  void aHiddenKeyThatCannotBeDetunedNeverPasses() {
    Probe probe =
        probe(note -> Planted.naiveSaw(new Case(81, 880, 1, 0.5, note.rate(), note.length())));
    ProbeRun run = probe.rate(44_000).notes(81, 81).gate(Gate.visible().withMaxAsr(0)).run();
    assertThat(run.passed()).isFalse();
    assertThat(run.results().get(0).hidden()).isTrue();
  }

  private static Probe hunt(boolean bug) {
    return probe(note -> Planted.syncedSaw(note, bug))
        .seconds(0.1)
        .notes(72, 108)
        .syncRatio(1, 4)
        .gate(CLEAN);
  }

  @Test
  void tooFewCyclesOfTheMasterAreNoWrongPitch() {
    ProbeRun run =
        probe(note -> Planted.syncedSaw(note, true)).notes(24, 24).syncRatio(6.0012).run();
    assertThat(run.table()).contains("too short").doesNotContain("wrong pitch");
  }

  @Test
  void theHuntFindsASharedSampleFromEachOfTwentySeeds() {
    for (int seed = 1; seed <= 20; seed++) {
      // A longer hunt starts with the same cases, so it finds at least as much.
      Result simple = hunt(true).cases(16).seed(seed).run().run().simplestFailure().orElseThrow();
      Asked found = simple.asked().orElseThrow();
      double ratio = found.settings().get(Asked.RATIO);
      double samplesFromWrapToReset = ratio % 1 / ratio * 48_000 / found.hz();
      assertThat(simple.answered() && !simple.passed()).isTrue();
      assertThat(samplesFromWrapToReset).as("seed %d", seed).isStrictlyBetween(0.0, 1.0);
      assertThat(BigDecimal.valueOf(ratio).scale()).isLessThanOrEqualTo(4);
    }
  }

  @Test
  void withoutTheBugTheHuntPassesAndRepeats() {
    ProbeRun run = hunt(false).cases(40).run();
    assertThat(run.passed()).as(run.table()).isTrue();
    assertThat(hunt(false).cases(4).run().results()).isEqualTo(run.results().subList(0, 4));
    assertThat(hunt(false).cases(4).seed(2).run().results())
        .isNotEqualTo(run.results().subList(0, 4));
  }
}
