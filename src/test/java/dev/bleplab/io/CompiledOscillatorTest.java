package dev.bleplab.io;

import static dev.bleplab.io.CompiledHeader.difference;
import static dev.bleplab.io.Performance.PULSE;
import static dev.bleplab.io.Performance.SAW;
import static dev.bleplab.io.Performance.SINE;
import static dev.bleplab.io.Performance.TRIANGLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bleplab.design.Designs;
import dev.bleplab.io.CompiledHeader.Output;
import dev.bleplab.measure.Aliasing;
import dev.bleplab.measure.Reference;
import dev.bleplab.method.Methods;
import dev.bleplab.osc.Signal;
import dev.bleplab.osc.Tone;
import dev.bleplab.pulse.Pulse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The exported C oscillator, compiled and run. */
@Tag("toolchain")
class CompiledOscillatorTest {
  private static final String GCC = "gcc -std=c99 -O2";
  private static final String SANITIZED =
      " -O1 -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all";
  private static final double AGREEMENT = 1e-6;
  private static final int LENGTH = 700;
  private static final double[] BAD_VALUES = {
    Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, 1e30, -1e30, 1e7
  };

  @TempDir static Path folder;
  private static String header;
  private static CompiledHeader compiled;
  private static CompiledHeader single;

  @BeforeAll
  static void compile() throws Exception {
    header = OscillatorHeader.of(Designs.optimal()).text("optimal", "Osc");
    compiled = CompiledHeader.build(folder, header, GCC);
    String floats = OscillatorHeader.of(Designs.optimal()).floatText("optimal", "Osc");
    single = CompiledHeader.build(folder, floats, "gcc -std=c99 -DREAL=float" + SANITIZED);
  }

  /** Steady, smooth and jumping controls, each one sample at a time and in blocks. */
  private static List<Performance> randomPerformances(int rounds) {
    Random random = new Random(14);
    List<Performance> all = new ArrayList<>();
    for (int round = 0; round < rounds; round++) {
      for (Performance each :
          List.of(
              Performance.randomSteady(random, LENGTH),
              Performance.randomSteady(random, LENGTH),
              Performance.randomSmooth(random, round % 4, LENGTH),
              Performance.randomJumps(random, round % 4, LENGTH))) {
        all.add(each);
        all.add(each.inRandomBlocks(random));
      }
    }
    return all;
  }

  private static void assertAgreesWithJava(CompiledHeader c, Pulse pulse, int rounds)
      throws Exception {
    List<Performance> performances = randomPerformances(rounds);
    List<Output> outputs = c.play(performances);
    for (int i = 0; i < outputs.size(); i++) {
      Performance each = performances.get(i);
      assertThat(difference(outputs.get(i).fromTimeZero(), each.inJava(pulse)))
          .as("case %d, %s", i, each)
          .isLessThan(AGREEMENT);
    }
  }

  @Test
  void itsSamplesAreTheJavaOscillators() throws Exception {
    assertAgreesWithJava(compiled, Designs.optimal(), 150);
  }

  @ParameterizedTest
  @ValueSource(strings = {"minphase", "minblep:16", "bspline:3,phases=10,interp=linear", "own"})
  void soAreThoseOfAnyPulse(String method) throws Exception {
    List<String> raisedCosine =
        IntStream.rangeClosed(0, 160).mapToObj(i -> "" + (1 - Math.cos(Math.PI * i / 80))).toList();
    Path own = Files.write(folder.resolve("own.txt"), raisedCosine);
    Pulse pulse = Methods.pulse(method.equals("own") ? "file:" + own + ",oversampling=32" : method);

    String text = OscillatorHeader.of(pulse).text(method, "Osc");
    assertAgreesWithJava(CompiledHeader.build(folder, text, GCC), pulse, 30);
  }

  @Test
  void aPulseWithNoTapsGivesTheNaiveWave() throws Exception {
    String text = OscillatorHeader.of(Methods.pulse("naive")).text("naive", "Osc");
    Output saw =
        CompiledHeader.build(folder, text, GCC)
            .play(Performance.steady(48_000, SAW, 14, 6000, 0, 0));

    assertThat(saw.fromTimeZero())
        .containsExactly(-1, -0.75, -0.5, -0.25, 0, 0.25, 0.5, 0.75, -1, -0.75);
  }

  /** The fault shows only where a wrap and a reset share a sample, as in a first attempt. */
  @Test
  void theComparisonCatchesALostEdge() throws Exception {
    String faulty =
        header.replace(
            "if (o->form != Osc_CUBICS) {",
            "if (o->form != Osc_CUBICS && !(t == wrap.time && reset.side)) {");
    CompiledHeader planted = CompiledHeader.build(folder, faulty, GCC);

    assertThatThrownBy(() -> assertAgreesWithJava(planted, Designs.optimal(), 10))
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("sync");
  }

  /** The slow reference shares no code with either oscillator, and its modulators are exact. */
  private static void assertIsTheFilteredAnalogWave(double[] heard, Tone tone) {
    Signal exact = Reference.render(tone, Designs.optimal().at(48_000).kernel(), 48_000, 200);

    // Before time 0 the reference's controls move, and ours are held.
    assertThat(difference(Arrays.copyOfRange(heard, 25, 200), exact.slice(25, 200).samples()))
        .isLessThan(AGREEMENT);
  }

  @ParameterizedTest
  @ValueSource(ints = {PULSE, TRIANGLE})
  void syncWithAudioRatePwmIsTheAnalogWave(int wave) throws Exception {
    Performance played =
        Performance.of(48_000, wave, 260, n -> 1237, n -> 2.98, sine(48_000, 0.5, 0.3, 1855.5));

    assertIsTheFilteredAnalogWave(
        compiled.play(played).fromTimeZero(), played.tone().pwm(1855.5, 0.3));
  }

  /**
   * The FM starts smoothly at its trough, and is so deep that 20 samples on the phase is 0 again.
   */
  @ParameterizedTest
  @ValueSource(ints = {SAW, PULSE, TRIANGLE})
  void syncWithFmThroughZeroIsTheAnalogWave(int wave) throws Exception {
    double depth = 1237 * Math.PI / 2;
    IntToDoubleFunction hz = sine(48_000, 1237, depth, 600);
    Performance played =
        Performance.of(48_000, wave, 260, n -> hz.applyAsDouble(n - 20), n -> 2.37, n -> 0.3);

    assertIsTheFilteredAnalogWave(
        Arrays.copyOfRange(compiled.play(played).fromTimeZero(), 20, 220),
        played.tone().frequencyHz(1237).fm(600, depth));
  }

  private static IntToDoubleFunction sine(double rate, double centre, double depth, double hz) {
    return n -> centre + depth * Math.sin(2 * Math.PI * hz * n / rate);
  }

  private static Aliasing measure(Performance played, double f0) throws Exception {
    double[] samples = compiled.play(played).samples();
    return Aliasing.of(Signal.of(samples, played.rate()).slice(200, samples.length), f0);
  }

  /** The modulator and the pitch are multiples of {@code f0}, so every other line is an alias. */
  @ParameterizedTest
  @CsvSource({
    // wave, f0, pitch, modulator, FM, ratio, its sweep, PWM
    "0, 439,   439,  439,    1317, 0,    0, 0",
    "0, 1237,  1237, 3711,   2000, 2.37, 0, 0",
    "0, 1237,  1237, 2474,   0,    2.37, 1, 0",
    "1, 618.5, 1237, 1855.5, 0,    0,    0, 0.3",
    "1, 1237,  1237, 3711,   0,    0,    0, 0.2",
    "1, 439,   439,  878,    1317, 2.98, 0, 0.3",
    "2, 439,   439,  439,    1317, 0,    0, 0",
    "2, 618.5, 1237, 1855.5, 0,    2.37, 0, 0.3"
  })
  void audioRateModulationIsClean(
      int wave, double f0, double hz, double lfo, double fm, double ratio, double sweep, double pwm)
      throws Exception {
    for (int rate : new int[] {44_100, 48_000, 96_000}) {
      Performance played =
          Performance.of(
              rate,
              wave,
              rate / 3,
              sine(rate, hz, fm, lfo),
              sine(rate, ratio, sweep, lfo),
              sine(rate, 0.45, pwm, lfo));

      assertThat(measure(played, f0).asrDb()).as("at %d Hz", rate).isLessThan(-140);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {44_100, 47_999.5, 64_000, 88_200, 176_400, 192_000, 384_000})
  void everyRateThatItAcceptsIsBrightAndClean(double rate) throws Exception {
    Performance played = Performance.steady(rate, SAW, (int) rate / 3, 1237, 0, 0);
    Aliasing reading = measure(played, 1237);

    assertThat(reading.asrDb()).isLessThan(-140);
    // The 16th harmonic, at 19.8 kHz, of a saw is a 16th of the first. Each may be 0.1 dB out.
    assertThat(20 * Math.log10(16 * amplitude(played, 16) / amplitude(played, 1)))
        .isBetween(-0.21, 0.21);
  }

  private static double amplitude(Performance played, int harmonic) throws Exception {
    double[] samples = compiled.play(played).samples();
    double real = 0;
    double imaginary = 0;
    for (int n = 0; n < samples.length; n++) {
      double windowed = samples[n] * (1 - Math.cos(2 * Math.PI * n / samples.length));
      double angle = 2 * Math.PI * harmonic * played.hz()[0] * n / played.rate();
      real += windowed * Math.cos(angle);
      imaginary += windowed * Math.sin(angle);
    }
    return Math.hypot(real, imaginary);
  }

  @ParameterizedTest
  @CsvSource({"44099, 0", "32000, 0", "0, 0", "-48000, 0", "NaN, 0", "768000, 0", "48000, 4"})
  void anotherRateOrWaveIsAnErrorAndSilence(double rate, int wave) throws Exception {
    Performance played = Performance.steady(rate, wave, 100, 440, 0, 0.5);

    for (Output output : compiled.play(List.of(played, played.inBlocks(64)))) {
      assertThat(output.status()).isEqualTo(-1);
      assertThat(output.samples()).containsOnly(0);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {SAW, PULSE, TRIANGLE})
  void aResetIsAFreshStart(int wave) throws Exception {
    Performance fresh = Performance.steady(48_000, wave, 400, 1237, 2.37, 0.3);
    Performance second =
        Performance.of(48_000, wave, 733, n -> n < 333 ? -n * 9 : 1237, n -> 2.37, n -> 0.3);

    double[] again = compiled.play(second.withResetAt(333)).samples();
    assertThat(Arrays.copyOfRange(again, 333, 733)).isEqualTo(compiled.play(fresh).samples());
  }

  @Test
  void syncCanBeSwitchedOnInANote() throws Exception {
    Performance switched =
        Performance.of(48_000, SAW, 600, n -> 1237, n -> n < 200 ? 0 : 2.37, n -> 0);
    double[] heard = compiled.play(switched).fromTimeZero();

    double[] plain = Tone.saw(1237).render(Designs.optimal(), 48_000, 0.01).samples();
    double[] synced =
        Tone.saw(1237).syncRatio(2.37).render(Designs.optimal(), 48_000, 0.01).samples();
    assertThat(difference(Arrays.copyOf(heard, 180), plain)).isLessThan(AGREEMENT);
    assertThat(
            difference(Arrays.copyOfRange(heard, 270, 480), Arrays.copyOfRange(synced, 270, 480)))
        .isLessThan(AGREEMENT);
  }

  private static void assertBadValuesChangeNothing(CompiledHeader c) throws Exception {
    for (int wave : new int[] {SAW, PULSE, TRIANGLE}) {
      for (int block : new int[] {0, 64}) {
        Performance clean = Performance.steady(48_000, wave, 400, 1237, 2.37, 0.3).inBlocks(block);
        Performance spoilt = clean.inBlocks(block);
        for (int i = 0; i < BAD_VALUES.length; i++) {
          spoilt.hz()[50 + 20 * i] = BAD_VALUES[i];
          spoilt.ratio()[55 + 20 * i] = BAD_VALUES[i];
          spoilt.width()[60 + 20 * i] = BAD_VALUES[i];
        }
        spoilt.ratio()[250] = -2;
        spoilt.ratio()[280] = 1e-4;
        spoilt.ratio()[310] = 400;

        List<Output> outputs = c.play(List.of(clean, spoilt));
        assertThat(difference(outputs.get(0).samples(), outputs.get(1).samples()))
            .isLessThan(1e-12);
        assertThat(outputs.get(0).rejected()).isZero();
        assertThat(outputs.get(1).rejected())
            .isEqualTo((wave == SAW ? 2 : 3) * BAD_VALUES.length + 3);
      }
    }
  }

  /** Controls that leap between their limits and past them, from the first sample, then settle. */
  private static void assertRecoversFromAbuse(CompiledHeader c) throws Exception {
    Random random = new Random(14);
    double[] pitches = {0, -0.0, 1e-300, 1e-9, 6000, 24_000, 48_000, 384_000, -384_000, -12_000};
    double[] ratios = {0, 0, 1, 1, 2, 1.0 / 1024, 1024, 8};
    double[] widths = {0, 1, -1, 2, 0.5, 1e-7, 1 - 1e-7, 1e-300};
    List<Performance> abused = new ArrayList<>();
    for (int round = 0; round < 90; round++) {
      Performance each =
          Performance.of(
              48_000,
              round % 3,
              LENGTH,
              abuse(random, pitches, 1237),
              abuse(random, ratios, 2.37),
              abuse(random, widths, 0.3));
      abused.add(round % 2 == 0 ? each : each.inRandomBlocks(random));
    }
    List<Output> outputs = c.play(abused);
    for (int i = 0; i < outputs.size(); i++) {
      double[] samples = outputs.get(i).samples();
      assertThat(Signal.of(samples, 48_000).peak()).as("case %d", i).isLessThan(3);
      // The master's phase is anyone's guess, but the wave's power shows whether it is right.
      Tone tone = Performance.steady(48_000, i % 3, 1, 1237, 2.37, 0.3).tone();
      assertThat(power(samples) / power(tone.render(Designs.optimal(), 48_000, 0.1).samples()))
          .as("case %d", i)
          .isBetween(0.98, 1.02);
    }
  }

  /** A phase that strays past a corner unseen would climb the steep side without limit. */
  @Test
  void aLopsidedTriangleStaysInRangeUnderWildFm() throws Exception {
    List<Performance> wild = new ArrayList<>();
    for (double width : new double[] {1e-7, 1e-5, 1e-2, 1 - 1e-6}) {
      wild.add(
          Performance.of(
              48_000, TRIANGLE, 3000, sine(48_000, 120_000, 192_000, 19_037), n -> 0, n -> width));
    }

    for (Output output : compiled.play(wild)) {
      assertThat(Signal.of(output.samples(), 48_000).peak()).isBetween(0.1, 2.0);
    }
  }

  private static IntToDoubleFunction abuse(Random random, double[] extremes, double settled) {
    int hold = 1 << random.nextInt(6);
    double[] values =
        IntStream.range(0, LENGTH)
            .mapToDouble(
                n ->
                    random.nextInt(10) == 0
                        ? BAD_VALUES[random.nextInt(BAD_VALUES.length)]
                        : extremes[random.nextInt(extremes.length)]
                            * (random.nextBoolean() ? 1 : random.nextDouble()))
            .toArray();
    return n -> n < 400 ? values[n / hold] : settled;
  }

  /** Over the last five cycles of 1237 Hz. */
  private static double power(double[] samples) {
    return Arrays.stream(samples, samples.length - 194, samples.length).map(x -> x * x).sum();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "gcc -std=c99" + SANITIZED,
        "clang -std=c99" + SANITIZED,
        "gcc -std=c11 -O3 -ffast-math -march=native",
        "g++ -std=c++11 -O2",
        "clang++ -x c++ -std=c++20 -O2 -ffast-math"
      })
  void everyBuildIsSilentRightAndProofAgainstBadControls(String compiler) throws Exception {
    CompiledHeader built = CompiledHeader.build(folder, header, compiler);

    assertAgreesWithJava(built, Designs.optimal(), 15);
    assertBadValuesChangeNothing(built);
    assertRecoversFromAbuse(built);
  }

  @Test
  void aTriangleFollowsItsWidthPastBothEndsAndThroughAStep() throws Exception {
    Performance swept =
        Performance.of(
            48_000, TRIANGLE, 16_000, n -> 1237, n -> 0, sine(48_000, 0.5, 0.7, 1237 / 3.0));
    Performance stepped =
        Performance.of(48_000, TRIANGLE, 400, n -> 1237, n -> 0, n -> n < 200 ? 0.5 : 0.9);
    Signal java = Signal.of(swept.inJava(Designs.optimal()), 48_000).slice(200, 15_000);

    assertThat(measure(swept, 1237 / 3.0).asrDb())
        .isLessThan(-111)
        .isLessThan(Aliasing.of(java, 1237 / 3.0).asrDb() + 1);
    assertThat(difference(compiled.play(stepped).fromTimeZero(), stepped.inJava(Designs.optimal())))
        .isLessThan(AGREEMENT);
  }

  /** Floats round the pitch, so the two drift apart, and take a ramp of under 1e-4 as a jump. */
  @Test
  void floatsGiveTheSameWaveAndSurviveBadControls() throws Exception {
    List<Performance> all =
        randomPerformances(40).stream().filter(each -> each.block() > 0).toList();
    List<Output> exact = compiled.play(all);
    List<Output> rounded = single.play(all);
    for (int i = 0; i < all.size(); i++) {
      assertThat(difference(rounded.get(i).samples(), exact.get(i).samples()))
          .as("case %d, %s", i, all.get(i))
          .isLessThan(2e-3);
    }
    assertBadValuesChangeNothing(single);
    assertRecoversFromAbuse(single);
  }

  @ParameterizedTest
  @CsvSource({"48000, 1237", "48000, 41.2", "48000, 4187", "44100, 1237", "96000, 110.3"})
  void floatsAreCleanUnderSyncAndFm(int rate, double hz) throws Exception {
    List<Performance> all = new ArrayList<>();
    for (int wave = SAW; wave <= SINE; wave++) {
      Performance played =
          Performance.of(rate, wave, rate / 2, sine(rate, hz, hz / 30, hz), n -> 2.37, n -> 0.3);
      all.add(wave % 2 == 0 ? played.inBlocks(512) : played);
    }
    List<Output> outputs = single.play(all);
    for (int wave = SAW; wave <= SINE; wave++) {
      Signal heard = Signal.of(outputs.get(wave).samples(), rate).slice(200, rate / 2);
      assertThat(Aliasing.of(heard, hz).asrDb()).as("wave %d", wave).isLessThan(-120);
    }
  }

  /** Two headers, a table-only one and a repeated include, in each of two files of a program. */
  @ParameterizedTest
  @ValueSource(strings = {"gcc -std=c99", "g++", "clang -std=c99", "clang++ -x c++"})
  void headersLiveTogether(String compiler, @TempDir Path project) throws Exception {
    Pulse pulse = Methods.pulse("polyblep");
    Files.writeString(project.resolve("a.h"), OscillatorHeader.of(pulse).text("Osc", "Lead"));
    Files.writeString(project.resolve("b.h"), OscillatorHeader.of(pulse).text("b", "Bass"));
    Files.writeString(project.resolve("c.h"), PulseFormat.C.export(pulse.at(48_000), "c"));
    String includes = "#include \"a.h\"\n#include \"a.h\"\n#include \"b.h\"\n#include \"c.h\"\n";
    Files.writeString(project.resolve("idle.c"), includes);
    Files.writeString(
        project.resolve("main.c"),
        includes
            + """
            int main(void) {
              Lead lead = {0};
              Bass bass;
              if (Lead_tick(&lead, 440, 0, 0) != 0 || Bass_init(&bass, 48000, Bass_PULSE)) return 1;
              return Bass_tick(&bass, 0, 0, 0.5) != 1;
            }
            """);

    String command = compiler + " -Wall -Wextra -pedantic main.c idle.c -o main -lm";
    assertThat(Toolchain.run(project, command.split(" "))).isEmpty();
    Toolchain.run(project, project.resolve("main").toString());
  }
}
