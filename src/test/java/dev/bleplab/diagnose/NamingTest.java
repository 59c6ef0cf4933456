package dev.bleplab.diagnose;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bleplab.check.Law;
import dev.bleplab.measure.Aliasing;
import dev.bleplab.measure.Audibility;
import dev.bleplab.measure.Prediction;
import dev.bleplab.method.Methods;
import dev.bleplab.osc.Method;
import dev.bleplab.osc.Signal;
import dev.bleplab.osc.Tone;
import dev.bleplab.pulse.Kernel;
import dev.bleplab.pulse.Pulse;
import dev.bleplab.result.Fault;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Our own methods, played as black boxes. */
class NamingTest {
  private static final int RATE = 48_000;

  private static Diagnosis played(Method method) throws Fault {
    Player player = (key, hz, rate, seconds) -> Tone.saw(hz).render(method, rate, seconds);
    return Diagnosis.of("box", player, RATE, OptionalInt.empty());
  }

  private static Diagnosis recorded(String method) {
    Signal note = Tone.saw(1237).render(Methods.parse(method), RATE, 0.6);
    return Diagnosis.of("box", Signal.of(note.samples(), RATE));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "naive | naive | raw-step",
        "dpw:3 | polyblep |",
        "bspline:3 | dpw:4 |",
        "lagrange:4 | lagrange:4 |",
        "optimal | optimal |",
        "minphase | minphase |",
        "minblep | minblep:32 | dc-bias",
        "oversample:4 | oversample:4 |",
        "oversample:16 | oversample:16 |",
        "waveshape | waveshape |",
        "bspline:6 | bspline:6 |",
        "mipmap | mipmap |",
        "blit | blit |",
        "blackman:8 | blackman:8 |",
        "kaiser:20,beta=5,cutoff=0.4 | kaiser:20,beta=5.00,cutoff=0.4 |",
        "hann:16,cutoff=0.45 | hann:16,cutoff=0.45 |",
        "blackman:16,phases=10,interp=none | blackman:16,phases=10,interp=none | table"
      })
  void aMethodIsNamedFromOneNote(String method, String name, String kind) {
    Diagnosis diagnosis = recorded(method);
    assertThat(diagnosis.method()).contains(name);
    assertThat(diagnosis.findings().stream().map(finding -> finding.kind().toString()))
        .containsExactly(kind == null ? new String[0] : new String[] {kind});
  }

  /** The subject's ASR is the meter's, so methods that have no pulse of their own count too. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "dpw:2",
        "oversample:64",
        "optimal,phases=64,interp=linear",
        "minblep:16",
        "bspline:12"
      })
  void theRecoveredPulseGivesTheSubjectsAsrAtAnotherPitch(String name) throws Fault {
    Method method = Methods.parse(name);
    Tone other = Tone.saw(3001);
    assertThat(Prediction.of(other, played(method).pulse().orElseThrow(), RATE).asrDb())
        .isCloseTo(Aliasing.of(other.render(method, RATE, 0.2), 3001).asrDb(), within(1.0));
  }

  @ParameterizedTest
  @ValueSource(doubles = {2.37, 1})
  void aFadeAtEachResetIsNamedAndHasNoPulse(double ratio) {
    Signal note =
        Tone.saw(441.3).syncRatio(ratio).render(Methods.parse("windowed-sync:12"), RATE, 0.6);
    Diagnosis diagnosis = Diagnosis.of("box", Signal.of(note.samples(), RATE));
    assertThat(diagnosis.method()).contains("windowed-sync:12");
    assertThat(diagnosis.pulse()).isEmpty();
  }

  @Test
  void theLowNoteShowsTheEdgesOfAKeyThatHasTooFewHarmonics() throws Fault {
    Method method = Methods.parse("optimal");
    Player player =
        (key, hz, rate, seconds) -> Tone.saw(hz).syncRatio(3.6).render(method, rate, seconds);
    Diagnosis diagnosis = Diagnosis.of("box", player, RATE, OptionalInt.of(105));
    assertThat(diagnosis.method()).contains("optimal");
    assertThat(diagnosis.edges()).hasSize(4);
  }

  @Test
  void aPulseWithNoNameIsRecovered() throws Fault {
    Pulse own = Kernel.ofImpulse(10, t -> Math.pow(1 - t * t / 25, 6) * (1 - t * t / 3));
    Diagnosis diagnosis = played(Method.of("own", own));
    Tone other = Tone.saw(3001);
    assertThat(diagnosis.method()).isEmpty();
    assertThat(diagnosis.findings()).isEmpty();
    assertThat(diagnosis.laws()).hasSize(6).allMatch(Law::passed);
    assertThat(Prediction.of(other, diagnosis.pulse().orElseThrow(), RATE).asrDb())
        .isCloseTo(Prediction.of(other, own, RATE).asrDb(), within(1.0));
  }

  @Test
  void aPulseThatIsTunedToTheRateHasItsDcFound() throws Fault {
    assertThat(played(Methods.parse("minblep:16")).findings())
        .extracting(Finding::kind)
        .containsExactly(Finding.Kind.DC_BIAS);
  }

  @Test
  void aLatePulseFailsTheLawOfDc() throws Fault {
    Kernel even = Methods.pulse("bspline:4").at(RATE).source();
    Pulse late = Kernel.of(Kernel.Form.STEP, -2, 3, t -> even.step(t - 0.0625));
    Diagnosis diagnosis = played(Method.of("late", late));
    assertThat(diagnosis.findings())
        .extracting(Finding::kind)
        .containsExactly(Finding.Kind.DC_BIAS);
    assertThat(diagnosis.laws().get(0).name()).isEqualTo("dc-bias");
    assertThat(diagnosis.laws().get(0).value()).isCloseTo(0.0625, within(0.002));
  }

  @Test
  void whatIsEnoughIsTheFirstMethodThatIsInaudibleUpToC8() {
    Remedy remedy = recorded("polyblep").remedy().orElseThrow();
    assertThat(Audibility.of(Methods.pulse("polyblep"), RATE).limitHz()).isLessThan(4186);
    assertThat(remedy.method()).isEqualTo("bspline:3");
    assertThat(Audibility.of(Methods.pulse(remedy.method()), RATE).limitHz()).isGreaterThan(4186);
  }
}
