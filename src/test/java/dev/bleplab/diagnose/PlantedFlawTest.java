package dev.bleplab.diagnose;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bleplab.result.Fault;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;

/** A quick slice of {@link Planted}, whose {@code main} gives the rates over many seeds. */
class PlantedFlawTest {
  @Provide
  Arbitrary<Planted> oscillators() {
    return Arbitraries.randomValue(random -> new Planted(random.nextLong()));
  }

  @Property(tries = 5, seed = "1", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
  void aFlawIsNamedWithItsEdgeAndItsGain(@ForAll("oscillators") Planted planted) throws Fault {
    Planted.Outcome outcome = planted.judge(planted.diagnose(true));
    assertThat(outcome.invented()).isEmpty();
    if (outcome.realDb() >= 1) {
      assertThat(outcome.isNamed()).isTrue();
      assertThat(outcome.missDb()).isBetween(-3.0, 3.0);
    }
  }

  @Property(tries = 4, seed = "2", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
  void aSoundOscillatorHasNoFinding(@ForAll("oscillators") Planted planted) throws Fault {
    Diagnosis diagnosis = planted.diagnose(false);
    assertThat(diagnosis.refusal()).isEmpty();
    assertThat(diagnosis.findings()).isEmpty();
  }
}
