package dev.bleplab.result;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.jr.ob.JSON;
import dev.bleplab.cli.Cli;
import dev.bleplab.measure.Answer;
import dev.bleplab.measure.notice.Notice;
import dev.bleplab.report.Comparison;
import dev.bleplab.report.Recording;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What releases saved opens whole, and what is saved today reads back as it was written. */
class SavedResultsTest {
  private static final Path FIXTURES = Path.of("src/test/resources/dev/bleplab/result");
  private static final Path FAULTS = FIXTURES.resolve("faults-f46a308.json");

  @TempDir private Path folder;

  /** Says where {@code now} lacks or changes something of {@code old}. */
  private static List<String> losses(String where, Object old, Object now) {
    List<String> lost = new ArrayList<>();
    if (old instanceof Map<?, ?> keys && now instanceof Map<?, ?> kept) {
      keys.forEach(
          (key, value) ->
              lost.addAll(
                  kept.containsKey(key)
                      ? losses(where + "." + key, value, kept.get(key))
                      : List.of(where + "." + key)));
    } else if (old instanceof List<?> items
        && now instanceof List<?> kept
        && items.size() == kept.size()) {
      IntStream.range(0, items.size())
          .forEach(i -> lost.addAll(losses(where, items.get(i), kept.get(i))));
    } else if (old instanceof Number a && now instanceof Number b
        ? Math.abs(a.doubleValue() - b.doubleValue()) > 0.0051
        : !Objects.equals(old, now)) {
      lost.add(where + ": " + old + " became " + now);
    }
    return lost;
  }

  private static List<Object> objects(Path file) throws IOException {
    return JSON.std.listFrom(Files.readString(file).replaceAll("(?m)^\\} \\]\\R\\[ \\{", "}, {"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "cc74b2a/measure",
        "cc74b2a/report",
        "f46a308/measure",
        "f46a308/report",
        "f46a308/probe",
        ""
      })
  void everyKeyOfAReleaseKeepsItsValue(String name) throws IOException {
    Path file = name.isEmpty() ? FAULTS : Path.of("src/docs-test/saved", name + ".json");
    List<Object> again = JSON.std.listFrom(ResultWriter.json(ResultReader.read(file)));
    assertThat(losses("", objects(file), again)).isEmpty();
  }

  @Test
  void thatCheckSeesALostKeyAndAChangedValue() throws IOException {
    String json = ResultWriter.json(ResultReader.read(FAULTS));
    for (String spoiled :
        List.of(json.replace("\"trebleDb\"", "\"other\""), json.replace("48000", "44100"))) {
      assertThat(losses("", objects(FAULTS), JSON.std.listFrom(spoiled))).isNotEmpty();
    }
  }

  @Test
  void aReleasesSentencesBecomeTypedValues() throws IOException {
    List<Result> notes = ResultReader.read(FAULTS);
    assertThat(notes)
        .extracting(note -> note.fault().map(Fault.Kind::word).orElse(""))
        .containsExactly("wrong pitch", "missing", "wrong pitch", "", "", "", "crash");
    assertThat(notes.get(3).answered()).isFalse();
    assertThat(notes.get(4).texts(Remark.Kind.SKIPPED))
        .singleElement()
        .asString()
        .contains("truncated");
    assertThat(notes.get(5).error()).contains("gone.wav: no such file");
  }

  @Test
  void everyFaultThatTheMeterFindsHasAWordInJson() {
    List<Notice> faults =
        Arrays.stream(Notice.Kind.values())
            .map(kind -> new Notice(kind, "planted"))
            .filter(notice -> notice.severity() == Notice.Severity.FAULT)
            .toList();
    assertThat(faults)
        .isNotEmpty()
        .allSatisfy(
            fault ->
                assertThat(Result.of("", Place.NOWHERE).noticing(List.of(fault)).fault())
                    .isPresent());
  }

  @Test
  void todaysJsonReadsBackAsItWasWritten() throws IOException {
    String measured =
        Cli.run(
                "measure",
                "data/faust-naive-saw.wav",
                "gone.wav",
                "--wave",
                "square",
                "--max-alias",
                -80,
                "--json")
            .out();
    Answer several =
        new Answer(OptionalDouble.of(-47), -45, OptionalDouble.of(-3), -4, 3, Optional.of("wait"));
    Result bell =
        Result.of("bell", Place.NOWHERE)
            .with(new Asked(84, 1047, Map.of("drive", 0.25)))
            .with(several)
            .with(Map.of("later", List.of(1)));
    for (String json : List.of(measured, ResultWriter.json(List.of(bell)))) {
      List<Result> read = ResultReader.read(Files.writeString(folder.resolve("a.json"), json));
      assertThat(ResultWriter.json(read)).isEqualTo(json);
    }
    Result again = ResultReader.read(folder.resolve("a.json")).get(0);
    assertThat(again.answer()).contains(several);
    assertThat(again.label()).isEqualTo("C6, drive 0.25");
  }

  @Test
  void csvKeepsTheReleasedColumnsFirstAndGivesEachSettingOne() throws IOException {
    List<String> released = Files.readAllLines(FIXTURES.resolve("headers-f46a308.csv"));
    List<String> probed =
        Cli.run(
                "probe",
                "--method",
                "naive",
                "--notes",
                96,
                "--seconds",
                0.1,
                "--sync-ratio",
                1.5,
                "--csv")
            .succeeded()
            .out()
            .lines()
            .toList();
    assertThat(probed).hasSize(2);
    assertThat(probed.get(0))
        .startsWith(released.get(0) + ",")
        .contains(",answer,", ",levelDb,")
        .endsWith(",settings.ratio");
    assertThat(probed.get(1)).startsWith("naive,").endsWith(",1.5");
    assertThat(Comparison.of(Recording.of(Path.of("data/faust-naive-saw.wav"))).csv())
        .startsWith(released.get(1) + ",");
  }
}
