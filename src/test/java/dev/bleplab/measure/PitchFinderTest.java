package dev.bleplab.measure;

import static dev.bleplab.measure.TestTones.additiveSaw;
import static dev.bleplab.measure.TestTones.naiveSaw;
import static dev.bleplab.measure.TestTones.noise;
import static dev.bleplab.measure.TestTones.oneSecond;
import static dev.bleplab.measure.TestTones.sine;
import static dev.bleplab.measure.TestTones.sineSeries;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.bleplab.baseline.Baselines;
import dev.bleplab.osc.Signal;
import dev.bleplab.osc.Tone;
import dev.bleplab.pulse.Pulses;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class PitchFinderTest {
  private static Arguments wave(String name, Object expected, DoubleUnaryOperator wave) {
    return arguments(name, expected, oneSecond(wave));
  }

  private static Arguments rendered(String name, double hz, Tone tone) {
    return arguments(name, hz, tone.render(Pulses.kaiser(32), TestTones.RATE, 1));
  }

  static Stream<Arguments> tones() {
    var hiss = noise(0.3);
    return Stream.of(
        wave("a low sine", 55.0, t -> sine(55 * t)),
        wave("heavy aliasing", 14_999.0, t -> naiveSaw(14_999 * t)),
        wave("aliases on a grid of 1000 Hz", 5000.0, t -> naiveSaw(5000 * t + 0.01)),
        wave("no fundamental", 211.0, t -> sineSeries(211 * t, 12, k -> k < 4 ? 0 : 1.0 / k)),
        wave("a spur a fifth above", 1237.0, t -> sine(1237 * t) + 0.01 * sine(1855.5 * t)),
        wave("naive sync", 4187.0, t -> naiveSaw(1.73 * (naiveSaw(4187 * t) + 1) / 2)),
        wave("loud noise", 439.0, t -> additiveSaw(439 * t, 40) + hiss.applyAsDouble(t)),
        rendered("sync near the octave", 1237, Tone.saw(1237).syncRatio(2.002)),
        rendered("sync at a high ratio", 110, Tone.sine(110).syncRatio(11.3)),
        rendered("a slave above Nyquist", 1237, Tone.saw(1237).syncRatio(25.3)),
        arguments(
            "aliases on a grid of 80 Hz",
            1760.0,
            Tone.square(3520).ring(1.5).render(Baselines.oversampling(4), 44_100, 1)),
        arguments(
            "aliases on a grid of 88 Hz",
            1237.0,
            Tone.saw(1237).render(Baselines.oversampling(4), TestTones.RATE, 1)),
        rendered("ring modulation", 618.5, Tone.saw(1237).ring(1.5)),
        rendered("a narrow pulse", 439, Tone.pulse(439, 0.004)),
        rendered("FM", 439, Tone.saw(439).fm(439, 1317)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("tones")
  void findsThePitch(String name, double hz, Signal signal) {
    assertThat(Aliasing.of(signal).f0Hz()).isCloseTo(hz, within(0.01));
  }

  static Stream<Arguments> notTones() {
    var steps = noise(0.01);
    double[] walk = {0};
    return Stream.of(
        wave("silence", "silence", t -> 0),
        wave("DC", "silence", t -> 0.3),
        wave("white noise", "noise", noise(0.1)),
        wave("brown noise", "noise", t -> walk[0] += steps.applyAsDouble(t)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("notTones")
  void namesWhatIsNotATone(String name, String cause, Signal signal) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Notes.of(signal, MeterOptions.defaults()))
        .withMessageContaining(cause);
  }

  @Test
  void findsNoNotesInTheSwellsOfRumble() {
    var steps = noise(0.01);
    double[] level = {0};
    Signal rumble =
        TestTones.sampled(8000, 60, t -> level[0] = 0.95 * level[0] + steps.applyAsDouble(t));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Notes.of(rumble, MeterOptions.defaults()))
        .withMessageContaining("noise");
  }

  @Test
  void correctsANamedPitchThatIsNearAndRefusesOneThatIsNot() {
    Signal tone = oneSecond(t -> additiveSaw(3518.7 * t, 5));
    assertThat(Aliasing.of(tone, 3518.7).f0Hz()).isEqualTo(3518.7);
    assertThat(Aliasing.of(tone, 3560).f0Hz()).isCloseTo(3518.7, within(1e-6));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Aliasing.of(tone, 2900))
        .withMessageContaining("no tone at 2900 Hz");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Aliasing.of(tone, 24_000))
        .withMessageContaining("Nyquist");
  }
}
