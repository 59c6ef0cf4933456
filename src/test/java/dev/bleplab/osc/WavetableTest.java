package dev.bleplab.osc;

import static dev.bleplab.osc.Samples.RATE;
import static dev.bleplab.osc.Samples.largestGap;
import static dev.bleplab.osc.Samples.take;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.bleplab.baseline.Baselines;
import dev.bleplab.design.Designs;
import dev.bleplab.measure.Aliasing;
import dev.bleplab.measure.AnalogSpectrum;
import dev.bleplab.measure.Reference;
import dev.bleplab.method.Methods;
import dev.bleplab.pulse.Kernel;
import dev.bleplab.pulse.Pulse;
import dev.bleplab.pulse.Pulses;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Wavetables against closed forms and the slow reference, which uses no mipmap. */
class WavetableTest {
  private static final Pulse PULSE = Designs.optimal();
  private static final Kernel KERNEL = PULSE.at(RATE).source();
  private static final double CLOSE = 5e-6;
  private static final Waveform SAW = Waveform.wavetable(cycle(2048, phase -> 2 * phase - 1));

  /** A saw, a pulse and noise, short enough for the reference. */
  private static final Waveform FRAMES =
      Waveform.wavetable(
          cycle(150, phase -> 2 * phase - 1),
          cycle(150, phase -> phase < 0.3 ? 1 : -1),
          new Random(1).doubles(150, -1, 1).toArray());

  private static final Waveform DRAWN = drawn();

  private static Waveform drawn() {
    Random random = new Random(3);
    double[] points = new double[512];
    Arrays.setAll(points, i -> i % 2 == 0 ? i / 512.0 : random.nextDouble(-1, 1));
    return Waveform.breakpoints(points);
  }

  private static double[] cycle(int points, DoubleUnaryOperator wave) {
    return IntStream.range(0, points)
        .mapToDouble(i -> wave.applyAsDouble((double) i / points))
        .toArray();
  }

  private static double gap(Tone tone, Pulse pulse, int from, int samples) {
    double[] exact = Reference.render(tone, pulse.at(RATE).source(), RATE, samples).samples();
    return largestGap(tone.render(pulse, RATE, samples / RATE).samples(), exact, from);
  }

  private static double asrDb(Tone tone, Method method) {
    return Aliasing.of(tone.render(method, RATE, 0.25).slice(1200, 12_000), tone.frequencyHz())
        .asrDb();
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 64, 600, 1009})
  void theWavePassesThroughItsPoints(int points) {
    double[] given = new Random(points).doubles(points, -1, 1).toArray();
    Waveform wave = Waveform.wavetable(given);

    assertThat(cycle(points, phase -> wave.value(phase, 0))).containsExactly(given, within(1e-11));
  }

  @Test
  void betweenItsPointsItIsTheBandLimitedWave() {
    DoubleUnaryOperator wave = phase -> 0.2 + Math.sin(6 * Math.PI * phase + 1);

    assertThat(Waveform.wavetable(cycle(7, wave)).value(0.123, 0))
        .isCloseTo(wave.applyAsDouble(0.123), within(1e-13));
  }

  @ParameterizedTest
  @ValueSource(doubles = {20, 110, 1237, 9973})
  void eachHarmonicHasTheKernelsGain(double hz) {
    double[] heard = Tone.of(SAW, hz).render(PULSE, RATE, 1).samples();
    int top = (int) (19_999 / hz);
    for (int k : new int[] {1, top / 2, top}) {
      double real = 0;
      double imaginary = 0;
      for (int n = 0; n < heard.length; n++) {
        real += heard[n] * Math.cos(2 * Math.PI * k * hz * n / RATE);
        imaginary += heard[n] * Math.sin(2 * Math.PI * k * hz * n / RATE);
      }
      double gain = Math.hypot(real, imaginary) / RATE * 2048 * Math.sin(Math.PI * k / 2048);
      assertThat(gain).isCloseTo(KERNEL.gain(k * hz / RATE), within(1e-5));
      assertThat(20 * Math.log10(gain)).isBetween(-0.101, 0.101);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1237, 0, 0, -140",
    "53, 0, 0, -140",
    "4187, 0, 0, -140",
    "1237, 2.37, 0, -140",
    "4187, 1.73, 0, -140",
    "1237, 0, 3, -130",
    "439, 0, 3, -130",
    "2093, 0, 1.5, -130",
    "1237, 2.37, 3, -130"
  })
  void itIsCleanHeldSyncedAndThroughZero(double hz, double ratio, double depth, double maxAsrDb) {
    Tone tone = Tone.of(SAW, hz).fm(hz, depth * hz);

    assertThat(asrDb(ratio == 0 ? tone : tone.syncRatio(ratio), Method.of("default", PULSE)))
        .isLessThan(maxAsrDb);
  }

  @Test
  void itsAnalogSpectrumIsThatOfItsPoints() {
    AnalogSpectrum series = AnalogSpectrum.of(Tone.of(SAW, 440), RATE).orElseThrow();

    assertThat(series.amplitude(700))
        .isCloseTo(1 / (1024 * Math.sin(Math.PI * 700 / 2048)), within(1e-12));
    assertThat(series.amplitude(1025)).isLessThan(1e-12);
    assertThat(series.mean()).isCloseTo(-1 / 2048.0, within(1e-12));
  }

  @Test
  void theUsualMipmapIsFairWhenHeldAndAliasesUnderSync() {
    Tone tone = Tone.of(SAW, 1237);
    double[] sixteenHarmonics = new double[100];
    for (int k = 0; k <= 16; k++) {
      for (int n = 0; n < sixteenHarmonics.length; n++) {
        double angle = 2 * Math.PI * k * (1237 * n / RATE + 0.5 / 2048);
        sixteenHarmonics[n] -=
            k == 0 ? 1 / 2048.0 : Math.sin(angle) / 1024 / Math.sin(Math.PI * k / 2048);
      }
    }

    assertThat(largestGap(take(Baselines.mipmap().open(tone, RATE), 100), sixteenHarmonics))
        .isLessThan(2e-4);
    assertThat(asrDb(tone, Baselines.mipmap())).isLessThan(-80);
    assertThat(asrDb(tone.syncRatio(2.37), Baselines.mipmap())).isGreaterThan(-30);
  }

  private static Tone randomTone(Random random) {
    double hz = 200 * Math.pow(40, random.nextDouble()) * (random.nextInt(5) == 0 ? -1 : 1);
    Tone tone = Tone.of(FRAMES, hz).position(random.nextDouble(0.1, 0.4) + random.nextInt(2) * 0.5);
    Sync sync = Sync.hard(random.nextDouble(0.5, 3)).resetPhase(random.nextDouble());
    return switch (random.nextInt(8)) {
      case 0 -> tone.sync(sync);
      case 1 -> tone.sync(sync.reversing());
      case 2 -> tone.sync(sync.soft(0.2, 0.9).threshold(0.1).masterWave(Waveform.sine()));
      case 3 -> tone.fm(6, 0.05 * hz);
      case 4 -> tone.sweepTo(hz / 2, 0.05);
      case 5 -> tone.pwm(20, 0.09);
      case 6 -> tone.pulseMultiplied(1.5);
      default -> tone;
    };
  }

  @Test
  void everyPatchMatchesTheReference() {
    Random random = new Random(24);
    for (int round = 0; round < 32; round++) {
      Tone tone = randomTone(random);
      Pulse pulse = round % 4 == 0 ? Methods.pulse("minphase") : PULSE;
      assertThat(gap(tone, pulse, 0, round % 3 == 0 ? 560 : 120))
          .as("%s", tone)
          .isLessThan(4 * CLOSE);
    }
  }

  @Test
  void throughZeroFmMatchesTheReferenceWhileEveryHarmonicIsKept() {
    assertThat(gap(Tone.of(FRAMES, 439).position(1).fm(439, 1317), PULSE, 0, 600))
        .isLessThan(CLOSE);
  }

  /** Where the pitch passes zero, every harmonic crosses the band. */
  @ParameterizedTest
  @CsvSource({"1237, 3, 0", "439, 3, 2.37", "2093, 1.5, 0"})
  void deepFmKeepsEveryHarmonic(double hz, double depth, double ratio) {
    Tone tone = Tone.of(SAW, hz).fm(hz, depth * hz);

    assertThat(gap(ratio == 0 ? tone : tone.syncRatio(ratio), PULSE, 0, 64)).isLessThan(4 * CLOSE);
  }

  /** Noise has its power in the top harmonics, and these modulators are far from smooth. */
  @ParameterizedTest
  @CsvSource({"1237, 3711, 12370", "4187, 4187, 12561", "1376, 5504, 1750", "440, 8800, 8800"})
  void fastDeepFmKeepsEveryHarmonicOfNoise(double hz, double fmHz, double deviationHz) {
    Waveform noise = Waveform.wavetable(new Random(8).doubles(2048, -1, 1).toArray());
    Tone tone = Tone.of(noise, hz).fm(fmHz, deviationHz);

    assertThat(gap(tone, PULSE, 0, 16)).isLessThan(4 * CLOSE);
    assertThat(asrDb(tone, Method.of("default", PULSE))).isLessThan(-100);
  }

  @Test
  void aProductOfTwoKeepsTheHarmonicsThatBeatIntoTheBand() {
    assertThat(gap(Tone.of(SAW, 659).ring(1.5), PULSE, 0, 16)).isLessThan(CLOSE);
  }

  @Test
  void aPositionThatRacesThroughItsFramesMatchesTheReference() {
    assertThat(gap(Tone.of(FRAMES, 439).position(0.5).pwm(700, 0.5), PULSE, 0, 100))
        .isLessThan(10 * CLOSE);
  }

  @Test
  void otherKernelsMatchTheReference() {
    for (Pulse pulse :
        List.of(Pulses.naive(), Pulses.polyBlep(), Pulses.lagrange(3), Pulses.kaiser(16))) {
      assertThat(gap(Tone.of(FRAMES, 1237).syncRatio(2.37), pulse, 0, 100)).isLessThan(CLOSE);
    }
  }

  /** A mipmap alone, reset as exactly as may be, is what this would catch. */
  @Test
  void aResetNeedsTheHarmonicsAboveTheBand() {
    DoubleUnaryOperator dull =
        phase ->
            IntStream.rangeClosed(1, 23)
                .mapToDouble(k -> -Math.sin(2 * Math.PI * k * phase) / k)
                .sum();
    DoubleUnaryOperator bright =
        phase -> dull.applyAsDouble(phase) - Math.sin(2 * Math.PI * 40 * phase) / 40;
    Tone tone = Tone.of(Waveform.wavetable(cycle(128, bright)), 1237).syncRatio(2.37);
    Tone mipmapped = Tone.of(Waveform.wavetable(cycle(128, dull)), 1237).syncRatio(2.37);
    double[] exact = Reference.render(tone, KERNEL, RATE, 100).samples();

    assertThat(largestGap(tone.render(PULSE, RATE, 100 / RATE).samples(), exact)).isLessThan(CLOSE);
    assertThat(largestGap(mipmapped.render(PULSE, RATE, 100 / RATE).samples(), exact))
        .isGreaterThan(100 * CLOSE);
  }

  /** A sine is written with no mipmap, so the sum of a few is an independent answer. */
  @Test
  void settersAndSweepsGiveTheSumOfTheHarmonics() {
    int[] harmonics = {1, 9, 31};
    Waveform wave =
        Waveform.wavetable(
            cycle(
                64,
                phase ->
                    Arrays.stream(harmonics)
                        .mapToDouble(k -> Math.sin(2 * Math.PI * k * phase) / k)
                        .sum()));
    Random random = new Random(5);
    Oscillator table = Tone.of(wave, 100).oscillator(PULSE, RATE);
    List<Oscillator> sines =
        Arrays.stream(harmonics)
            .mapToObj(k -> Tone.sine(100.0 * k).oscillator(PULSE, RATE))
            .toList();
    for (int round = 0; round < 40; round++) {
      double hz = 50 * Math.pow(100, random.nextDouble());
      double growth = round % 2 == 0 ? 0 : random.nextDouble(-3e-4, 3e-4);
      double[] sum = new double[random.nextInt(1, 1500)];
      for (int i = 0; i < harmonics.length; i++) {
        double[] sine = glide(sines.get(i), hz * harmonics[i], growth, sum.length);
        int k = harmonics[i];
        Arrays.setAll(sum, n -> sum[n] + sine[n] / k);
      }
      assertThat(largestGap(glide(table, hz, growth, sum.length), sum))
          .as("round %d", round)
          .isLessThan(4 * CLOSE);
    }
  }

  private static double[] glide(Oscillator oscillator, double hz, double growth, int samples) {
    double[] out = new double[samples];
    Arrays.setAll(out, n -> hz * Math.exp(growth * n));
    oscillator.setFrequency(hz);
    oscillator.process(out, 0, samples, new Modulation().frequencyHz(out.clone()));
    return out;
  }

  /** A click is whatever the analog wave, filtered, does not have. */
  @Test
  void passingFramesAndMipmapsMakesNoClick() {
    Tone glide = Tone.of(FRAMES, 400).position(0.5).pwm(4, 0.5).sweepTo(6400, 0.25);
    double[] saw = Tone.saw(27.5).sweepTo(4186, 2).render(PULSE, RATE, 2).samples();
    double[] harmonics =
        cycle(
            4096,
            phase ->
                IntStream.range(1, 2048)
                    .mapToDouble(k -> -2 / Math.PI * Math.sin(2 * Math.PI * k * phase) / k)
                    .sum());
    Tone table = Tone.of(Waveform.wavetable(harmonics), 27.5).sweepTo(4186, 2);

    assertThat(gap(glide, PULSE, 0, 7000)).isLessThan(4 * CLOSE);
    assertThat(largestGap(table.render(PULSE, RATE, 2).samples(), saw)).isLessThan(CLOSE);
  }

  @Test
  void aJumpInAPhaseSignalLeavesTheWaveAsBrightAsItWas() {
    Tone tone = Tone.of(SAW, 110);
    double[] offsets = new double[1500];
    Arrays.fill(offsets, 300, offsets.length, 0.4);
    double[] jumped = new double[offsets.length];
    tone.oscillator(PULSE, RATE)
        .process(jumped, 0, jumped.length, new Modulation().phaseOffset(offsets));
    Oscillator shifted = tone.oscillator(PULSE, RATE);
    shifted.setPhaseOffset(0.4);

    assertThat(largestGap(jumped, take(shifted, jumped.length), 345)).isLessThan(CLOSE);
  }

  /** Under deep FM the cubics at a reset are so steep that the order of the sums shows. */
  @Test
  void blocksAndResetsChangeNothing() {
    Random random = new Random(7);
    for (int round = 0; round < 40; round++) {
      Tone tone = round % 4 == 0 ? randomTone(random).fm(700, 3000) : randomTone(random);
      Oscillator oscillator = tone.oscillator(PULSE, RATE);
      double[] whole = take(oscillator, 1400);
      oscillator.reset();
      double[] blocks = new double[whole.length];
      int block = round % 2 == 0 ? 1 : random.nextInt(2, 200);
      for (int at = 0; at < blocks.length; at += block) {
        oscillator.process(blocks, at, Math.min(block, blocks.length - at));
      }
      assertThat(largestGap(blocks, whole))
          .as("%s", tone)
          .isLessThan(round % 4 == 0 ? 1e-9 : 1e-12);
    }
  }

  /** An edge listener makes the oscillator correct each corner by itself. */
  @ParameterizedTest
  @CsvSource({"1237, 0, 0", "1237, 5, 36", "1237, 1237, 600", "1237, 1237, 3711", "200, 30, 190"})
  void manyBreakpointsPlayedAsHarmonicsAreTheSameWave(double hz, double fmHz, double deviationHz) {
    Tone tone = Tone.of(DRAWN, hz).syncRatio(2.37).fm(fmHz, deviationHz);
    Oscillator byCorners = tone.oscillator(PULSE, RATE);
    byCorners.setEdgeListener((sample, lead, order, size) -> {});

    assertThat(largestGap(take(tone.oscillator(PULSE, RATE), 2500), take(byCorners, 2500)))
        .isLessThan(10 * CLOSE);
  }

  @Test
  void manyBreakpointsAreCleanUnderSyncAndFm() {
    Tone tone = Tone.of(DRAWN, 1237).syncRatio(2.37).fm(1237, 600);

    assertThat(asrDb(tone, Method.of("default", PULSE))).isLessThan(-120);
    assertThat(asrDb(tone, Method.of("polyBLEP", Pulses.polyBlep()))).isGreaterThan(-60);
  }

  @Test
  void whatIsNoWavetableIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(Waveform::wavetable)
        .withMessageContaining("one frame");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Waveform.wavetable(new double[4], new double[5]))
        .withMessageContaining("4 and 5");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Waveform.wavetable(new double[] {0, Double.NaN}))
        .withMessageContaining("NaN");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Tone.of(SAW, 100).position(0.5))
        .withMessageContaining("single cycle");
  }
}
