package dev.bleplab.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import dev.bleplab.design.Designs;
import dev.bleplab.method.Methods;
import dev.bleplab.method.Methods.Family;
import dev.bleplab.osc.Tone;
import dev.bleplab.pulse.Kernel;
import dev.bleplab.pulse.Pulse;
import dev.bleplab.pulse.Pulses;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.platform.launcher.EngineFilter;
import org.junit.platform.launcher.Launcher;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;

/** Runs the contract as a user's build does: through jqwik's engine. */
class PulseContractTest {
  private static final Launcher LAUNCHER = LauncherFactory.create();

  /** jqwik would log its set-up at every run. */
  private static final Logger JQWIK = Logger.getLogger("net.jqwik.engine");

  static {
    JQWIK.setLevel(Level.WARNING);
  }

  @AfterEach
  void resetTheFixture() {
    ContractFixture.pulse = Faults.SOUND;
    ContractFixture.budgetDb = OptionalDouble.empty();
    ContractFixture.minimumPhase = false;
  }

  /** Each failed test's message, by its name. */
  private static Map<String, String> failures(Pulse pulse) {
    ContractFixture.pulse = pulse;
    var listener = new SummaryGeneratingListener();
    LAUNCHER.execute(
        LauncherDiscoveryRequestBuilder.request()
            .selectors(selectClass(ContractFixture.class))
            .configurationParameter("jqwik.reporting.usejunitplatform", "true")
            .filters(EngineFilter.includeEngines("jqwik"))
            .build(),
        listener);
    assertThat(listener.getSummary().getTestsStartedCount()).isEqualTo(11);
    Map<String, String> failures = new TreeMap<>();
    for (var failure : listener.getSummary().getFailures()) {
      assertThat(failure.getException()).isInstanceOf(AssertionError.class);
      failures.put(
          failure.getTestIdentifier().getDisplayName(), failure.getException().getMessage());
    }
    return failures;
  }

  static Stream<String> builtInPulses() {
    return Methods.families().stream()
        .map(Family::name)
        .filter(name -> !name.equals("file") && Methods.parse(name).pulse().isPresent());
  }

  @ParameterizedTest
  @MethodSource("builtInPulses")
  void everyBuiltInPulseKeepsItButNaive(String name) {
    ContractFixture.minimumPhase = name.startsWith("min");

    Map<String, String> failures = failures(Methods.pulse(name));

    assertThat(failures.isEmpty()).as(failures.toString()).isEqualTo(!name.equals("naive"));
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        Arguments.of(Faults.runningSum(64), "hasNoDcBias hasItsDeclaredPhase keepsTheMean"),
        Arguments.of(Faults.skewed(), "hasItsDeclaredPhase shiftsNoPhase"),
        Arguments.of(Faults.cutShort(), "endsAtZero filtersTheAnalogWave"),
        Arguments.of(Faults.scaled(0.9), "makesAUnitStep filtersTheAnalogWave"),
        Arguments.of(Faults.rowsForcedToZero(), "hasTheRightRowSums"),
        Arguments.of(Faults.coarse(), "hasAFineEnoughTable"),
        Arguments.of(Faults.ringing(), "staysBounded"),
        Arguments.of(Pulses.naive(), "keepsItsAliasBudget"),
        Arguments.of(Designs.minBlep(16), "hasNoDcBias keepsTheMean shiftsNoPhase"));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void eachPlantedFaultIsCaught(Pulse pulse, String tests) {
    assertThat(failures(pulse)).containsKeys(tests.split(" "));
  }

  @Test
  void aFailureShrinksToALowSawAndSaysHowToReproduceIt() {
    assertThat(failures(Faults.late(1 / 128.0)).get("shiftsNoPhase"))
        .contains("To reproduce: new ContractFixture().shiftsNoPhase(Tone.saw(20.0));");
    assertThatThrownBy(() -> new ContractFixture().shiftsNoPhase(Tone.saw(20.0)))
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("saw at 20 Hz");
  }

  @Test
  void anAliasBudgetBinds() {
    ContractFixture.budgetDb = OptionalDouble.of(-135);

    assertThat(failures(Designs.optimal())).isEmpty();
    assertThat(failures(Faults.SOUND)).containsOnlyKeys("keepsItsAliasBudget");
  }

  @Test
  void aFalseClaimOfMinimumPhaseIsCaught() {
    ContractFixture.minimumPhase = true;
    Kernel delayed = Kernel.of(Kernel.Form.IMPULSE, 0, 16, t -> Faults.SOUND.impulse(t - 8));

    assertThat(failures(delayed)).containsOnlyKeys("hasItsDeclaredPhase");
  }
}
