package dev.bleplab.io;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.bleplab.io.error.MissingValueException;
import dev.bleplab.io.error.NotFiniteException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextReaderTest {
  private static final double[] SAMPLES =
      IntStream.range(0, 20).mapToDouble(i -> (i * 7 % 16 - 8) / 16.0).toArray();

  private static String lines(int count, IntFunction<String> line) {
    return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining());
  }

  /** The pattern takes a sample, its time and its index. */
  private static String table(Locale locale, String pattern) {
    return lines(SAMPLES.length, i -> String.format(locale, pattern, SAMPLES[i], i / 48_000.0, i));
  }

  private static void readsCleanly(byte[] file) throws IOException {
    try (AudioFile audio = TestFiles.open(file)) {
      assertThat(audio.read(1).samples()).containsExactly(SAMPLES);
      assertThat(audio.warnings()).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "%f\n",
        "%e\r\n\r\n",
        "%f\r",
        "%f,",
        "%f ",
        "[%f],\n",
        "[%3$4d] %1$f\n",
        "[\n %1$f,\n 0.5\n],\n",
        "\"%f\",\"0\"\n",
        "%2$.9f,%1$f\n",
        "%1$f,%3$d\n",
        "%3$d\t%2$.9f\t%1$f\t\n",
        "  %2$.9f   %1$f # remark\n",
        "%2$.9f,%1$f,C#4\n",
        "%1$f,\"37 °C, 50 µm, dry\"\n",
        "\"saw, clean\",%1$f\n",
        "%2$.9f %1$f note %3$d of many\n",
        "2026-01-02 10:00:00;%1$f\n",
        ",%1$f,,\n",
        "\033[32m%f\033[0m\n",
        "%ff, /* remark */\n"
      })
  void readsEachLayout(String pattern) throws IOException {
    readsCleanly(
        ("# Made by a script\nLevel of the saw\n" + table(Locale.ROOT, pattern)).getBytes(UTF_8));
  }

  @ParameterizedTest
  @ValueSource(strings = {"%f\n", "%2$.9f;%1$f\n", "%2$.9f %1$f\n", "\"%2$.9f\",\"%1$f\"\n"})
  void readsDecimalCommas(String pattern) throws IOException {
    readsCleanly(table(Locale.GERMANY, pattern).getBytes(UTF_8));
  }

  @ParameterizedTest
  @CsvSource({"UTF-8, true", "UTF-16LE, true", "UTF-16BE, true", "ISO-8859-1, false"})
  void readsEachEncoding(Charset charset, boolean marked) throws IOException {
    readsCleanly(((marked ? "\uFEFF" : "Größe\n") + table(Locale.ROOT, "%f\n")).getBytes(charset));
  }

  @Test
  void readsPandasAndTypesetNumbers() throws IOException {
    readsCleanly((",0\n" + table(Locale.ROOT, "%3$d,%1$f\n")).getBytes(UTF_8));
    readsCleanly(table(Locale.ROOT, "%f\n").replace('-', '−').replace('5', '５').getBytes(UTF_8));
  }

  @Test
  void aLowSawIsNotTakenForAColumnOfTimes() throws IOException {
    byte[] file = lines(5000, i -> (i % 2400 / 2400.0) + ",0.5\n").getBytes(UTF_8);
    assertThat(TestFiles.read(file, 1)[1200]).isEqualTo(0.5);
    assertThat(TestFiles.read(file, 1)[2400]).isZero();
  }

  @Test
  void readsASecondOfSamplesOnOneLine() throws IOException {
    assertThat(TestFiles.read(lines(48_000, i -> "0.125,").getBytes(UTF_8), 1)).hasSize(48_000);
  }

  private static double[] saw(double hz) {
    return IntStream.range(0, 999).mapToDouble(i -> Math.rint(i * hz % 48_000 - 24_000)).toArray();
  }

  private static AudioFile open(String text) throws IOException {
    return TestFiles.open(text.getBytes(UTF_8));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "en-US | \"%1$,.0f\"",
        "en-US | %1$,.0f",
        "en-US | %1$,.1f;a",
        "en-US | \"%2$,d\",\"%1$,.0f\"",
        "de-DE | %1$,.0f",
        "de-DE | %3$.9f;%1$,.0f",
        "fr-FR | %1$,.0f",
        "de-CH | %1$,.0f"
      })
  void thousandsSeparatorsChangeNothing(String language, String pattern) throws IOException {
    double[] codes = saw(1237);
    Locale locale = Locale.forLanguageTag(language);
    try (AudioFile audio =
        open(
            lines(
                codes.length,
                i -> String.format(locale, pattern + "\n", codes[i], 500 + i, i / 48e3)))) {
      assertThat(audio.channels()).isOne();
      assertThat(audio.read(1).samples()).containsExactly(codes);
    }
  }

  @Test
  void threeDecimalsAreNotThousands() throws IOException {
    double[] volts = Arrays.stream(saw(1237)).map(code -> code / 1000).toArray();
    for (Locale locale : List.of(Locale.US, Locale.GERMANY)) {
      try (AudioFile audio = open(lines(999, i -> String.format(locale, "%.3f\n", volts[i])))) {
        assertThat(audio.read(1).samples()).containsExactly(volts);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"1237, 4", "1000, 4", "1237, 2", "1237, 3", "55, 16", "4187, 8"})
  void aWrappedDumpIsOneSignal(double hz, int perLine) throws IOException {
    double[] codes = saw(hz);
    String dump = Tables.wrapped(codes, perLine, "%.1f,", " ");
    for (String text :
        List.of(dump, "const float saw[999] = {" + dump + "};", "array([" + dump + "])")) {
      try (AudioFile audio = open(text)) {
        assertThat(audio.read(1).samples()).containsExactly(codes);
        assertThat(audio.format()).isEqualTo("text, " + perLine + " samples to a line");
      }
    }
  }

  @Test
  void channelsWithTrailingCommasStayChannelsAndSaySo() throws IOException {
    double[] low = saw(440);
    double[] high = saw(1237);
    try (AudioFile audio = open(lines(999, i -> low[i] + "," + low[i] + "," + high[i] + ",\n"))) {
      assertThat(audio.read(3).samples()).containsExactly(high);
      assertThat(audio.warnings()).anyMatch(warning -> warning.contains("column 1 of 3"));
    }
  }

  @Test
  void aMissingSampleIsPointedOut() throws IOException {
    try (AudioFile column = open(lines(999, i -> i == 500 ? "\n" : i % 7 / 8.0 + "\n"));
        AudioFile timed = open(lines(999, i -> i == 500 ? "" : i + "," + i % 7 / 8.0 + "\n"))) {
      assertThat(column.warnings()).singleElement().asString().contains("line 501 is empty");
      assertThat(timed.warnings()).singleElement().asString().contains("spaced after 499");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"%.4f", "%.5f", "%.6f", "%.5g"})
  void roundedTimesAreStillTimes(String format) throws IOException {
    try (AudioFile audio =
        open(lines(9601, i -> String.format(Locale.ROOT, format + ",%d.5\n", i / 48e3, i % 3)))) {
      assertThat(audio.channels()).isOne();
      assertThat(audio.warnings()).isEmpty();
    }
  }

  @Test
  void aSignalThatRunsAwayIsNotTakenForTimes() throws IOException {
    byte[] file =
        lines(99, i -> i + ",note," + i % 3 + ".5," + Math.exp(i / 9.0) + "\n").getBytes(UTF_8);
    try (AudioFile audio = TestFiles.open(file)) {
      assertThat(audio.channels()).isEqualTo(2);
      assertThat(audio.read(1).samples()).startsWith(0.5, 1.5, 2.5);
      assertThat(audio.read(2).samples()).endsWith(Math.exp(98 / 9.0));
    }
  }

  @Test
  void aLongLineKeepsItsLastNumberWhole() throws IOException {
    for (int count : new int[] {10_923, 21_845, 21_846, 21_847}) {
      byte[] file = ("0.125,".repeat(count - 1) + "0.375\r\n").getBytes(UTF_8);
      assertThat(TestFiles.read(file, 1)).hasSize(count).endsWith(0.125, 0.375);
    }
  }

  @Test
  void refusalsThatCallersActOnAreTyped() {
    assertThatIOException()
        .isThrownBy(() -> open("0.1\n-inf\n0.2"))
        .withCauseInstanceOf(NotFiniteException.class);
    assertThatIOException()
        .isThrownBy(() -> open("0.1\nn/a\n0.2"))
        .withCauseExactlyInstanceOf(IOException.class);
    assertThatIOException()
        .isThrownBy(
            () ->
                AudioFile.open(
                    "t",
                    new ByteArrayInputStream("0.1\n0.2".getBytes(UTF_8)),
                    OptionalDouble.empty()))
        .withCauseInstanceOf(MissingValueException.class);
    assertThatIOException()
        .isThrownBy(() -> TestFiles.open("0.1\n0.2".getBytes(UTF_16LE)))
        .withMessageContaining("byte order mark");
  }

  @ParameterizedTest
  @ValueSource(strings = {",", ", ", " ", ";", "\t"})
  void aLongRowLosesNothing(String separator) throws IOException {
    double[] samples = new Random(1).doubles(20_000).toArray();
    String row = Tables.join(samples, "%s", separator);
    try (AudioFile audio =
        open("Samples\n" + (separator.equals(";") ? row.replace('.', ',') : row))) {
      assertThat(audio.read(1).samples()).isEqualTo(samples);
    }
  }

  @Test
  void anArrayInJsonReadsWholeAndASecondOneIsRefused() throws IOException {
    double[] samples = new Random(1).doubles(9000).toArray();
    String first = "{\"rate\": 48000, \"left\": " + Arrays.toString(samples);
    try (AudioFile audio = open(first + "}")) {
      assertThat(audio.read(1).samples()).isEqualTo(samples);
    }
    assertThatIOException()
        .isThrownBy(() -> open(first + ", \"right\": " + Arrays.toString(samples) + "}"))
        .withMessageContaining("2 arrays");
  }

  @Test
  void aMatlabColumnKeepsItsFirstSample() throws IOException {
    readsCleanly(("x = [" + Tables.join(SAMPLES, "%f", "; ") + "];").getBytes(UTF_8));
  }

  @ParameterizedTest
  @ValueSource(strings = {"Level [dB]", "[draft", "{\"name\": null, \"tags\": [\"a\"]}"})
  void bracketsInATitleStartNoArray(String title) throws IOException {
    readsCleanly((title + "\n" + table(Locale.ROOT, "%f\n")).getBytes(UTF_8));
  }

  @Test
  void eachInnerArrayIsARow() throws IOException {
    try (AudioFile audio = open("[[0.1, 0.2], [0.3, 0.4], [0.5, 0.6]]")) {
      assertThat(audio.read(1).samples()).containsExactly(0.1, 0.3, 0.5);
      assertThat(audio.read(2).samples()).containsExactly(0.2, 0.4, 0.6);
    }
    String channel = Arrays.toString(saw(1237));
    assertThatIOException()
        .isThrownBy(() -> open("[" + channel + ", " + channel + "]"))
        .withMessageContaining("2 rows of 999 values");
  }

  @Test
  void damagedTextGivesSamplesOrOneClearLine() {
    Random random = new Random(7);
    List<String> patterns =
        List.of("%f\n", "%2$f,%1$f,a\n", "%3$d %1$f\n", "[%f], ", "\"%f\";%3$d\n");
    int refused = 0;
    for (int trial = 0; trial < 600; trial++) {
      StringBuilder text =
          new StringBuilder(table(Locale.ROOT, patterns.get(trial % patterns.size())));
      text.setLength(random.nextBoolean() ? text.length() : 1 + random.nextInt(60));
      for (int edit = random.nextInt(6); edit > 0; edit--) {
        text.setCharAt(
            random.nextInt(text.length()), "{}[],;-e9 \n\"#x/*:".charAt(random.nextInt(17)));
      }
      try (AudioFile audio = open(text.toString())) {
        assertThat(audio.read(audio.channels()).length()).isPositive();
      } catch (IOException e) {
        assertThat(e.getMessage()).hasLineCount(1).doesNotContain("null");
        refused++;
      }
    }
    assertThat(refused).isBetween(100, 500);
  }

  @Test
  void warnsOfTimesThatDoNotFitAndOfIntegerCodes() throws IOException {
    try (AudioFile audio =
        TestFiles.open(lines(20, i -> i / 44_100.0 + "\t" + i % 3 * 9000 + "\n").getBytes(UTF_8))) {
      assertThat(audio.warnings())
          .hasSize(2)
          .anyMatch(w -> w.contains("44100.0 rows"))
          .anyMatch(w -> w.contains("18000"));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "0.1/0.2/oops/0.3 | line 3: 'oops' is not a number",
        "nan/0.1/0.2 | line 1: 'nan'",
        "0.1/#NUM!/0.2 | line 2: '#NUM!'",
        "0.1/1e999/0.2 | line 2",
        "0.1;0.2/0.3;0.4/0.5/0.6;0.7 | line 3 has 1 value, but line 1 has 2",
        "0;0.1/1;0.2/2;0.3/;0.4/4;0.5 | line 4: an empty cell",
        "0.1,1 mV/0.2,2 mV/0.3,1 mV | line 1: '1 mV' is not a number, in column 2",
        "t,out/,0.1/1,0.2/2,0.1/3,0.2 | line 2: an empty cell",
        "t,out/0,about 0.1/1,0.2/2,0.1/3,0.2 | line 2: 'about 0.1'",
        "[[0.1, 0.2],/[0.3],/[0.5, 0.6]] | line 2 has 1 value, but line 1 has 2",
        "It was made in 2024./It has 3 notes, and lasts 2 s./See page 4 | not an audio file",
        "0.1,0.2,oops,0.3 | line 1: 'oops'",
        "[/null,/0.1,/0.2,/0.3,/0.4,/0.5/] | line 2: 'null'",
        "[0.1, None, 0.2, 0.3, 0.4, 0.5] | line 1: 'None'",
        "0.1,/0.2,/0.3,/0.1,0.5/0.2, | line 4 has a number in column 2",
        "out/0.1/0.2/out/0.3 | line 4: 'out'",
        "983/1.966/-12.345/7 | line 2: '1.966' could be a fraction or have a thousands separator",
        "12,34/56,78 | one number or two"
      })
  void namesTheLineThatItCannotRead(String rows, String cause) {
    assertThatIOException()
        .isThrownBy(() -> TestFiles.read(rows.replace('/', '\n').getBytes(UTF_8), 1))
        .withMessageContaining(cause);
  }
}
