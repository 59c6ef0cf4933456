package dev.bleplab.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Locale;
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
        "\"%f\",\"0\"\n",
        "%2$.9f,%1$f\n",
        "%1$f,%3$d\n",
        "%3$d\t%2$.9f\t%1$f\t\n",
        "  %2$.9f   %1$f # remark\n"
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
  @CsvSource({
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "ISO-8859-1, false"
  })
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
        "0.1;0.2/0.3;0.4/0.5/0.6;0.7 | line 3 has 1 columns",
        "12,34/56,78 | one number or two"
      })
  void namesTheLineThatItCannotRead(String rows, String cause) {
    assertThatIOException()
        .isThrownBy(() -> TestFiles.read(rows.replace('/', '\n').getBytes(UTF_8), 1))
        .withMessageContaining(cause);
  }
}
