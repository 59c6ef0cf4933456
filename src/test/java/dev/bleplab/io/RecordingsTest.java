package dev.bleplab.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bleplab.measure.Aliasing;
import dev.bleplab.measure.MeterOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The recordings in data/, which other people's oscillators made. */
class RecordingsTest {
  private static final Path DATA = Path.of("data");

  @ParameterizedTest
  @CsvSource({"naive, -19.1", "dpw2, -29.4", "polyblep, -35.4"})
  void faustsSawsReadAsPublished(String method, double asrDb) throws IOException {
    Path file = DATA.resolve("faust-" + method + "-saw.wav");
    Aliasing tone =
        AudioFile.measure(file, MeterOptions.defaults().withFullBand()).get(0).aliasing();
    assertThat(tone.f0Hz()).isCloseTo(655 * 44_100 / 65_536.0, within(0.01));
    assertThat(tone.asrDb()).isCloseTo(asrDb, within(0.1));
  }

  @Test
  void everyFileReadsAsItsReadmeSays() throws IOException {
    List<String> readme = Files.readAllLines(DATA.resolve("README.md"));
    List<Path> files = AudioFile.list(DATA, false);
    assertThat(files).hasSize(7);
    for (Path file : files) {
      String row =
          readme.stream()
              .filter(line -> line.startsWith("| `" + file.getFileName()))
              .findFirst()
              .orElseThrow();
      List<Aliasing> tones = AudioFile.measure(file).stream().map(MeasuredNote::aliasing).toList();
      assertThat(tones.stream().mapToDouble(Aliasing::f0Hz).toArray())
          .containsExactly(numbers(row, 4), within(0.01));
      assertThat(tones.stream().mapToDouble(Aliasing::asrDb).toArray())
          .containsExactly(numbers(row, 5), within(0.1));
      assertThat(tones)
          .allMatch(
              tone -> tone.verdict() == Aliasing.Verdict.ALIASED && tone.warnings().isEmpty());
    }
  }

  private static double[] numbers(String row, int column) {
    String cell = row.split("\\|", -1)[column].replace('−', '-');
    return Arrays.stream(cell.split(",")).mapToDouble(Double::parseDouble).toArray();
  }
}
