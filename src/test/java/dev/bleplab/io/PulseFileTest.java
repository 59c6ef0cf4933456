package dev.bleplab.io;

import static dev.bleplab.io.Tables.column;
import static dev.bleplab.io.Tables.curve;
import static dev.bleplab.io.Tables.largestDifference;
import static dev.bleplab.io.Tables.lines;
import static dev.bleplab.io.Tables.sample;
import static dev.bleplab.io.Tables.wrapped;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.bleplab.check.Law;
import dev.bleplab.check.PulseCheck;
import dev.bleplab.design.Designs;
import dev.bleplab.osc.Signal;
import dev.bleplab.pulse.Kernel;
import dev.bleplab.pulse.Kernel.Form;
import dev.bleplab.pulse.Pulses;
import dev.bleplab.pulse.Window;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class PulseFileTest {
  private static final int L = 64;
  private static final Kernel SINC = Kernel.windowedSinc(8, 0.45, Window.BLACKMAN);
  private static final double[] STEP = sample(SINC::step, -4, L, 8 * L + 1);
  private static final TableHints NONE = TableHints.none();
  private static final TableHints BY_64 = NONE.withOversampling(L);

  @TempDir Path folder;

  private Kernel read(String text, TableHints hints) throws IOException {
    return PulseFile.read(Files.writeString(folder.resolve("t.txt"), text), hints).at(1).source();
  }

  private static String timed(DoubleUnaryOperator curve, double from, int count, String between) {
    return lines(count, i -> (from + i / 64.0) + between + curve.applyAsDouble(from + i / 64.0));
  }

  private static String phaseRow(DoubleUnaryOperator curve, int taps, int phase) {
    return Tables.join(sample(curve, phase / 64.0 - taps / 2, 1, taps), "%.12f", ", ");
  }

  static Stream<Arguments> shapes() {
    return Stream.of(SINC, Pulses.polyBlep(), Pulses.bspline(4), Pulses.lagrange(4))
        .flatMap(kernel -> Arrays.stream(Form.values()).map(form -> arguments(kernel, form)));
  }

  @ParameterizedTest
  @MethodSource("shapes")
  void everyKindReadsInEveryLayout(Kernel kernel, Form form) throws IOException {
    DoubleUnaryOperator curve = curve(kernel, form);
    int taps = kernel.taps();
    int from = -taps / 2;
    String rows = lines(L, phase -> phaseRow(curve, taps, phase));
    List<Kernel> readings =
        List.of(
            read(column(sample(curve, from, L, taps * L + 1)), BY_64),
            read(column(sample(curve, from, L, taps * L)), BY_64),
            read("t,value\n" + timed(curve, from, taps * L + 1, ","), NONE),
            read(timed(curve, from, taps * L, "\t"), NONE),
            read(timed(curve, from + 0.5 / L, taps * L, " "), NONE),
            read(rows, NONE),
            read(lines(L + 1, phase -> phaseRow(curve, taps, phase)), NONE),
            read(lines(L, phase -> phaseRow(curve, taps, L - phase - 1)), NONE),
            read(lines(L, phase -> phase + "," + phaseRow(curve, taps, phase)), NONE),
            read("float t[] = {" + rows.replace("\n", ", ") + "};", BY_64));

    // Interpolation rounds the corners of a polynomial kernel a little.
    double tolerance = kernel.equals(SINC) ? 1e-8 : 1e-4;
    assertThat(readings.stream().map(reading -> largestDifference(reading, kernel)))
        .allSatisfy(difference -> assertThat(difference).isLessThan(tolerance));
    assertThat(readings)
        .allSatisfy(reading -> assertThat(reading.area()).isCloseTo(0, within(1e-8)));
  }

  static Stream<Arguments> dialects() {
    String cLines = wrapped(STEP, 9, "%.9ff", ", ").replace("\n", ",\n");
    return Stream.of(
        arguments("NumPy savetxt", "# made by numpy\n" + Tables.join(STEP, "%.18e", "\n")),
        arguments("NumPy repr", "array([" + wrapped(STEP, 4, "%.8e,", " ") + "], dtype=float32)"),
        arguments("NumPy print", "[" + wrapped(STEP, 4, "%.8e", " ") + "]"),
        arguments("NumPy scalars", "[" + Tables.join(STEP, "np.float64(%s)", ", ") + "]"),
        arguments("pandas", ",0\n" + lines(STEP.length, i -> i + "," + STEP[i])),
        arguments("MATLAB row", Tables.join(STEP, "%.15g", ",")),
        arguments(
            "MATLAB script",
            "% step\ns = [" + wrapped(STEP, 5, "%.9f", " ").replace("\n", " ...\n") + "];"),
        arguments(
            "German Excel",
            "\uFEFFZeit;Wert\r\n"
                + timed(SINC::step, -4, STEP.length, ";").replace('.', ',').replace("\n", "\r\n")),
        arguments("decimal commas", column(STEP).replace('.', ',')),
        arguments("seconds", lines(STEP.length, i -> (i - 256) / 64.0 / 48_000 + "," + STEP[i])),
        arguments(
            "C",
            "#define N 513\n/* 64x {step} */\nstatic const float s[N + 0] = { // table\n"
                + cLines
                + "};\nfloat at(int i) { return s[i]; }"),
        arguments("C without braces", cLines),
        arguments("C hex floats", "double s[513] = {" + Tables.join(STEP, "%a", ", ") + "};"),
        arguments(
            "Java", "class T { static double[] S = {" + Tables.join(STEP, "%sd", ", ") + "}; }"),
        arguments("Rust", "const S: [f32; 513] = [" + Tables.join(STEP, "%.9f_f32", ", ") + "];"),
        arguments("JSON", "{\"step\": [" + Tables.join(STEP, "%s", ", ") + "]}"),
        arguments("falling", column(Arrays.stream(STEP).map(v -> 1 - v).toArray())),
        arguments("bipolar", column(Arrays.stream(STEP).map(v -> 2 * v - 1).toArray())),
        arguments("Q30", lines(STEP.length, i -> String.valueOf(Math.round(STEP[i] * (1 << 30))))),
        arguments("saw's pulse", column(sample(t -> -2 * SINC.pulse(t), -4, L, STEP.length))),
        arguments("left limit", column(sample(SINC::pulseBefore, -4, L, 8 * L))),
        arguments("0 at the jump", column(sample(t -> t == 0 ? 0 : SINC.pulse(t), -4, L, 8 * L))),
        arguments(
            "both limits",
            column(sample(SINC::pulseBefore, -4, L, 257)) + column(sample(SINC::pulse, 0, L, 257))),
        arguments(
            "two rows at 0",
            timed(SINC::pulseBefore, -4, 257, ",") + timed(SINC::pulse, 0, 257, ",")),
        arguments("half a pulse", column(sample(SINC::pulse, 0, L, 257))),
        arguments(
            "even-length FIR", column(sample(t -> SINC.impulse(t) / L, -4 + 0.5 / L, L, 8 * L))),
        arguments(
            "NumPy matrix",
            "["
                + lines(L, p -> "[" + phaseRow(SINC::pulse, 8, p).replaceFirst(", ", "\n") + "]")
                + "]"),
        arguments(
            "C matrix",
            "float t[64][8] = {\n"
                + lines(L, p -> "{" + phaseRow(SINC::pulse, 8, p) + "}, // " + p)
                + "};"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("dialects")
  void tablesReadAsTheirProgramsWriteThem(String name, String text) throws IOException {
    assertThat(largestDifference(read(text, BY_64), SINC)).as(name).isLessThan(3e-8);
  }

  @Test
  void wavAndUtf16Read() throws IOException {
    Path wav = folder.resolve("step.wav");
    WavWriter.write(wav, SampleFormat.F32, Signal.of(STEP, 44_100));
    Path text = Files.writeString(folder.resolve("step.txt"), column(STEP), UTF_16);

    for (Path file : List.of(wav, text)) {
      assertThat(largestDifference(PulseFile.read(file, BY_64).at(1).source(), SINC))
          .isLessThan(2e-7);
    }
  }

  @Test
  void anEmptyLineAmidAListIsPointedOut() throws IOException {
    Path file = Files.writeString(folder.resolve("t.txt"), column(STEP).replaceFirst("\n", "\n\n"));
    assertThat(PulseFile.read(file, BY_64).description()).contains("line 2 is empty");
  }

  @Test
  void aMinBlepStartsAtItsEdge() throws IOException {
    Kernel minBlep = Designs.minBlep(16).at(48_000).source();

    for (Form form : Form.values()) {
      Kernel reading = read(column(sample(curve(minBlep, form), 0, L, 16 * L)), BY_64);
      assertThat(reading.latency()).isZero();
      assertThat(reading.area()).isCloseTo(minBlep.area(), within(1e-3));
    }
  }

  @Test
  void hintsSettleWhatTheFileLeavesOpen() throws IOException {
    String curves = lines(STEP.length, i -> (i / 64.0 - 4) + "," + Math.cos(i) + "," + STEP[i]);
    List<Kernel> readings =
        List.of(
            read(curves, NONE.withColumn(3)),
            read(column(sample(SINC::impulse, 0, L, 257)), BY_64.withKind(Form.IMPULSE)),
            read(column(sample(t -> 70 * SINC.step(t), -4, L, 513)), BY_64.withScale(70)),
            read(column(sample(SINC::step, -4, L, 1024)), BY_64.withStart(-4)),
            read(column(sample(SINC::step, -3.9921875, L, 512)), BY_64.withStart(-3.9921875)),
            read(lines(513, i -> i / 256.0 - 1 + "," + STEP[i]), BY_64),
            read(lines(1000, i -> (i / 124.875 - 4) + "," + SINC.step(i / 124.875 - 4)), NONE));

    assertThat(readings).allSatisfy(r -> assertThat(largestDifference(r, SINC)).isLessThan(1e-8));
  }

  private List<String> brokenLaws(String text) throws IOException {
    return PulseCheck.of(read(text, BY_64), 48_000).laws().stream()
        .filter(law -> !law.passed())
        .map(Law::name)
        .toList();
  }

  @Test
  void readingMendsNoFault() throws IOException {
    double[] runningSum = sample(t -> SINC.impulse(t) / L, -4, L, STEP.length);
    Arrays.parallelPrefix(runningSum, Double::sum);

    assertThat(brokenLaws(column(STEP))).isEmpty();
    assertThat(brokenLaws(column(runningSum))).containsExactly("dc-bias", "odd-symmetry");
    assertThat(brokenLaws(column(sample(t -> SINC.step(t - 1 / 128.0), -4, L, 8 * L))))
        .containsExactly("dc-bias", "odd-symmetry");
    assertThat(brokenLaws(column(sample(t -> 0.98 * SINC.step(t), -4, L, STEP.length))))
        .contains("unit-step", "ends-at-zero");
    assertThat(brokenLaws(column(sample(t -> 0.98 * SINC.pulse(t), -4, L, STEP.length))))
        .containsExactly("unit-step");
  }

  static Stream<Arguments> refusals() {
    String step = column(STEP);
    String timed = timed(SINC::step, -4, STEP.length, ",");
    String array = "float s[] = {\n" + Tables.join(STEP, "%.9ff", ",\n") + "};";
    return Stream.of(
        arguments("", BY_64, "no numbers"),
        arguments("1\n2\n", BY_64, "at least 3"),
        arguments("0\n".repeat(9), BY_64, "all the same"),
        arguments(column(sample(t -> t, -4, L, 513)), BY_64, "only times"),
        arguments(column(sample(t -> t, 0, L, 257)), BY_64, "only times"),
        arguments(lines(513, i -> i + "," + (i / 64.0 - 4)), NONE, "only times"),
        arguments(step, NONE, "add oversampling=L"),
        arguments(step, NONE.withOversampling(1).withStart(-600), "time 0"),
        arguments(step, BY_64.withKind(Form.IMPULSE), "did you mean kind=step"),
        arguments(step + "nan\n", BY_64, "line 514: 'nan'"),
        arguments("0\n#N/A\n" + step, BY_64, "line 2: '#N/A'"),
        arguments("0\noops\n" + step, BY_64, "line 2: 'oops'"),
        arguments("0.0O1\n" + step, BY_64, "line 1: '0.0O1'"),
        arguments("x" + lines(L, p -> phaseRow(SINC::pulse, 8, p)), NONE, "line 1: 'x"),
        arguments(timed, NONE.withOversampling(32), "64 values per sample"),
        arguments(timed.replaceFirst("-3.5,.*\n", ""), NONE, "-3.515625 is followed by -3.484375"),
        arguments(timed + "4.015625\n", NONE, "line 514 has 1 value, but line 1 has 2"),
        arguments(timed.replace("\n", ",0.5\n"), NONE, "column=N"),
        arguments(lines(513, i -> i / 256.0 - 1 + "," + STEP[i]), NONE, "too sharp"),
        arguments(array.substring(0, 900), BY_64, "cut short"),
        arguments(array.replace("0.500000000f", "HALF"), BY_64, "line 258: 'HALF'"),
        arguments(array + array, BY_64, "2 arrays"),
        arguments("array([0.0, 0.1, 0.2, ..., 0.8, 0.9, 1.0])", BY_64, "numpy.savetxt"),
        arguments(
            column(sample(SINC::impulse, 0, L, 257)).replaceFirst(".*", "0.9"), BY_64, "kind="),
        arguments(column(sample(SINC::step, -4, L, 1024)), BY_64, "start=-4 centres it"),
        arguments(column(sample(SINC::step, -3.9921875, L, 512)), BY_64, "start=-3.9921875"),
        arguments(column(sample(SINC::pulse, -3.9921875, L, 512)), BY_64, "start=-3.9921875"),
        arguments(column(sample(t -> 70 * SINC.step(t), -4, L, 513)), BY_64, "scale="),
        arguments("\u0093NUMPY\u0001\u0000v\u0000", BY_64, "neither text nor WAV"));
  }

  @ParameterizedTest(name = "{2}")
  @MethodSource("refusals")
  void whatIsUncertainOrBrokenIsRefused(String text, TableHints hints, String cause) {
    assertThatIOException()
        .isThrownBy(() -> read(text, hints))
        .withMessageContainingAll("t.txt", cause);
  }

  @Test
  void damagedFilesGiveAPulseOrOneClearLine() {
    Random random = new Random(3);
    List<String> texts = dialects().map(dialect -> (String) dialect.get()[1]).toList();
    int refused = 0;
    for (int trial = 0; trial < 300; trial++) {
      StringBuilder text = new StringBuilder(texts.get(trial % texts.size()));
      text.setLength(random.nextBoolean() ? text.length() : 1 + random.nextInt(200));
      for (int edit = random.nextInt(3); edit > 0; edit--) {
        text.setCharAt(
            random.nextInt(text.length()), "{}[],;-e9 \n\"#x".charAt(random.nextInt(14)));
      }
      try {
        assertThat(read(text.toString(), BY_64).area()).isFinite();
      } catch (IOException e) {
        assertThat(e.getMessage()).hasLineCount(1).doesNotContain("Exception", "null", "For input");
        refused++;
      }
    }
    assertThat(refused).isBetween(50, 290);
  }
}
