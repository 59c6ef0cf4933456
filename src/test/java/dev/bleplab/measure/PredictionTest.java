package dev.bleplab.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.bleplab.internal.fft.Plans;
import dev.bleplab.method.Methods;
import dev.bleplab.osc.Sync;
import dev.bleplab.osc.Tone;
import dev.bleplab.pulse.Pulse;
import dev.bleplab.pulse.PulseTable;
import dev.bleplab.pulse.Pulses;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.Scale;

class PredictionTest {
  /** An odd number of cycles in this many samples gives every line an FFT bin to itself. */
  private static final int SIZE = 1 << 16;

  private static final double RATE = 48_000;
  private static final double FLOOR_DB = -180;
  private static final List<Pulse> PULSES =
      Stream.of(
              "optimal",
              "optimal:16,ripple=0.5",
              "optimal:40",
              "kaiser:32",
              "minblep:16",
              "polyblep",
              "lagrange:3",
              "naive",
              "blackman:16,phases=10,interp=none",
              "kaiser:32,phases=64,interp=linear")
          .map(Methods::pulse)
          .toList();

  @Provide
  Arbitrary<Pulse> pulses() {
    return Arbitraries.of(PULSES);
  }

  @Provide
  Arbitrary<Tone> tones() {
    return Combinators.combine(
            Arbitraries.integers().between(100, 7000).map(half -> (2 * half + 1) * RATE / SIZE),
            Arbitraries.integers().between(0, 3),
            Arbitraries.doubles().between(0.05, 0.95),
            Arbitraries.of(false, true),
            Arbitraries.doubles().between(1.01, 6),
            Arbitraries.doubles().between(0, 0.99))
        .as(
            (hz, wave, width, synced, ratio, phase) -> {
              Tone tone =
                  List.of(Tone.saw(hz), Tone.pulse(hz, width), Tone.triangle(hz), Tone.square(hz))
                      .get(wave);
              return synced ? tone.sync(Sync.hard(ratio).resetPhase(phase)) : tone;
            });
  }

  /** A bare FFT of one whole period, which shares nothing with the meter or the prediction. */
  private static double[] amplitudes(Tone tone, Pulse pulse) {
    double[] bins = tone.render(pulse, RATE, SIZE / RATE).samples();
    Plans.of(SIZE).realForward(bins);
    double[] amplitudes = new double[SIZE / 2];
    for (int bin = 1; bin < amplitudes.length; bin++) {
      amplitudes[bin] = 2 * Math.hypot(bins[2 * bin], bins[2 * bin + 1]) / SIZE;
    }
    return amplitudes;
  }

  private static int bin(double hz) {
    return (int) Math.round(hz * SIZE / RATE);
  }

  private static double db(double amplitude) {
    return 20 * Math.log10(amplitude);
  }

  private static double asrDb(double[] amplitudes, Tone tone) {
    double[] power = new double[2];
    for (int bin = bin(20) + 1; bin * RATE / SIZE <= 20_000; bin++) {
      power[bin % bin(tone.frequencyHz()) == 0 ? 0 : 1] += amplitudes[bin] * amplitudes[bin];
    }
    return 10 * Math.log10(power[1] / power[0]);
  }

  @Property(tries = 150, seed = "3", edgeCases = EdgeCasesMode.NONE)
  void theFftAgreesWithinHalfADecibel(@ForAll("tones") Tone tone, @ForAll("pulses") Pulse pulse) {
    Prediction predicted = Prediction.of(tone, pulse, RATE);
    double[] measured = amplitudes(tone, pulse);

    assertThat(Math.max(FLOOR_DB, predicted.asrDb()))
        .isCloseTo(Math.max(FLOOR_DB, asrDb(measured, tone)), within(0.5));
    Stream<Partial> strongAliases =
        predicted.aliases().stream()
            .sorted(Comparator.comparingDouble(alias -> -alias.amplitude()))
            .limit(5);
    Stream.concat(predicted.harmonics().stream().filter(h -> h.amplitude() > 1e-3), strongAliases)
        .filter(line -> db(line.amplitude()) > FLOOR_DB)
        .forEach(
            line ->
                assertThat(db(measured[bin(line.hz())]))
                    .as("%s", line)
                    .isCloseTo(db(line.amplitude()), within(0.5)));
  }

  @Example
  void theMeterAgreesOnEveryKindOfPatch() {
    Pulse pulse = Methods.pulse("optimal:16,ripple=0.5");
    for (Tone tone :
        List.of(
            Tone.saw(1237).syncRatio(2.37),
            Tone.saw(1237).syncRatio(23.7),
            Tone.saw(1237).sync(Sync.hard(2.37).soft(0.5, 1)),
            Tone.saw(1237).ring(1.5),
            Tone.saw(4187).divide(3),
            Tone.sine(1237).syncRatio(2.37),
            Tone.pulse(1237, 0.004))) {
      Prediction predicted = Prediction.of(tone, pulse, RATE);
      Aliasing measured = Aliasing.of(tone.render(pulse, RATE, 1), predicted.f0Hz());

      assertThat(predicted.asrDb()).as("%s", tone).isCloseTo(measured.asrDb(), within(0.5));
      assertThat(predicted.worstAliasDb()).isCloseTo(measured.worstAliasDb(), within(0.5));
    }
  }

  @Example
  void theSameComparisonTellsNeighbouringPulsesApart() {
    Tone saw = Tone.saw(1689 * RATE / SIZE);

    assertThat(Prediction.of(saw, Pulses.bspline(4), RATE).asrDb())
        .isLessThan(asrDb(amplitudes(saw, Pulses.bspline(3)), saw) - 3);
  }

  @Example
  void polyBlepsLinesAreSincSquaredOverK() {
    Prediction predicted = Prediction.of(Tone.saw(1237), Pulses.polyBlep(), RATE);
    Partial alias = predicted.worstAlias().orElseThrow();
    double angle = Math.PI * 23 * 1237 / RATE;

    assertThat(predicted.harmonics()).hasSize(16);
    assertThat(alias.number()).isEqualTo(23);
    assertThat(alias.hz()).isCloseTo(RATE - 23 * 1237, within(1e-6));
    assertThat(alias.amplitude())
        .isCloseTo(2 / (Math.PI * 23) * Math.pow(Math.sin(angle) / angle, 2), within(1e-12));
    assertThat(predicted.droop().worstDb()).isCloseTo(-5.2, within(0.1));
  }

  @Property(tries = 200, seed = "3")
  void theTabulatedResponseIsTheKernelsOwn(
      @ForAll("pulses") Pulse pulse, @ForAll @DoubleRange(max = 70) @Scale(5) double frequency) {
    PulseTable table = pulse.at(RATE);
    double exact = table.kernel().gain(frequency);

    assertThat(PulseResponse.of(table).gain(frequency))
        .isCloseTo(exact, within(1e-12 + 1e-5 * exact));
  }

  @Example
  void hiddenAliasesAreCountedAndFlagged() {
    Prediction hidden = Prediction.of(Tone.saw(1000), Pulses.naive(), RATE);
    Prediction seen = Prediction.of(Tone.saw(1001), Pulses.naive(), RATE);

    assertThat(hidden.aliasesVisible()).isFalse();
    assertThat(seen.aliasesVisible()).isTrue();
    assertThat(hidden.asrDb()).isCloseTo(seen.asrDb(), within(0.5));
  }

  @Example
  void whatCannotBePredictedIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Prediction.of(Tone.saw(440).sweepTo(880, 1), Pulses.naive(), RATE))
        .withMessageContaining("must repeat");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Prediction.of(Tone.saw(21_000), Pulses.naive(), RATE))
        .withMessageContaining("no harmonic in the band");
  }
}
