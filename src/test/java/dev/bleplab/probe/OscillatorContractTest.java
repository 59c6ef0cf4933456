package dev.bleplab.probe;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bleplab.measure.Gate;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.PropertyDefaults;

@PropertyDefaults(tries = 10)
class OscillatorContractTest implements OscillatorContract {
  private static Probe probe(boolean bug) {
    return Probe.of(Subject.of("synced saw", note -> Planted.syncedSaw(note, bug)))
        .notes(72, 108, 12)
        .seconds(0.1)
        .syncRatio(1, 4)
        .gate(Gate.visible().withMaxAsr(-60));
  }

  @Override
  public Probe probe() {
    return probe(false);
  }

  @Example
  void catchesABugThatTheKeyboardMisses() {
    OscillatorContract buggy = () -> probe(true);
    buggy.passesOnEveryKey();
    net.jqwik.api.RandomGenerator<Case> cases = buggy.cases().generator(100);
    Random random = new Random(1);
    assertThatThrownBy(
            () ->
                cases.stream(random)
                    .limit(100)
                    .forEach(drawn -> buggy.survivesTheHunt(drawn.value())))
        .isInstanceOf(AssertionError.class)
        .hasMessageContainingAll("above the limit", ".survivesTheHunt(new Case(");
  }

  @Example
  void failsANaiveSawAndAProbeWithNoGate() {
    Probe naive = Probe.of(Subject.of("naive", Planted::naiveSaw)).notes(90, 90).seconds(0.1);
    OscillatorContract gated = () -> naive.gate(Gate.visible().withMaxAsr(-60));
    assertThatThrownBy(gated::passesOnEveryKey).hasMessageContaining("F♯6");
    OscillatorContract ungated = () -> naive;
    assertThatThrownBy(ungated::passesOnEveryKey).hasMessageContaining("gate");
  }
}
