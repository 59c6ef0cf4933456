package dev.bleplab.cli.probe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.jr.ob.JSON;
import dev.bleplab.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@EnabledOnOs({OS.LINUX, OS.MAC})
class ProbeCommandTest {
  private static final String AWK_SAW =
      "BEGIN { for (n = 0; n < {rate} * {seconds}; n++) print (n * {freq} / {rate}) % 1 - 0.5 }";

  @TempDir private Path folder;

  static Cli probe(String options, String... program) {
    return Cli.run(
        Stream.of(Stream.of("probe"), Arrays.stream(options.split(" ")), Arrays.stream(program))
            .flatMap(words -> words)
            .toArray());
  }

  static List<Map<?, ?>> rows(Cli run) throws IOException {
    return JSON.std.listFrom(run.out()).stream().<Map<?, ?>>map(row -> (Map<?, ?>) row).toList();
  }

  static double number(Map<?, ?> row, String key) {
    return ((Number) row.get(key)).doubleValue();
  }

  @Test
  void readsTextFromStandardOutputOrFromAFile() throws IOException {
    String options = "--notes 87:99:12 --seconds 0.2 --json --";
    List<Map<?, ?>> rows = rows(probe(options, "awk", AWK_SAW).succeeded());
    assertThat(rows).hasSize(2);
    assertThat(number(rows.get(0), "askedHz")).isCloseTo(1244.508, within(0.001));
    assertThat(number(rows.get(0), "asrDb")).isCloseTo(-16.1, within(0.3));
    assertThat(rows.get(1).containsKey("syncRatio")).isTrue();
    Cli toFile =
        probe(
            options,
            "awk",
            "-v",
            "f={out}",
            AWK_SAW.replace("print (", "print ((").replace("0.5", "0.5) > f"));
    assertThat(rows(toFile.succeeded())).isEqualTo(rows);
  }

  @Test
  void aCrashAHangAndSilenceCostOnlyTheirOwnCases() throws IOException {
    String script =
        "case {note} in 81) kill -SEGV $$;; 82) sleep 600;; 83) ;; 84) echo oh no >&2; exit 3;;"
            + " 85) echo 0; echo nan; echo 0;; 86) echo no samples here;; *) awk \"$0\";; esac";
    Cli run =
        probe("--notes 81:87 --seconds 0.2 --timeout 2 --json --", "sh", "-c", script, AWK_SAW);
    assertThat(run.exit()).isEqualTo(1);
    assertThat(rows(run))
        .<Object>extracting(row -> row.get("fault"))
        .containsExactly("crash", "hang", "silence", "crash", "NaN", "unreadable output", null);
    assertThat(run.out()).contains("SIGSEGV", "code 3; it said: oh no");
    assertThat(ProcessHandle.current().descendants())
        .noneMatch(child -> child.info().commandLine().orElse("").contains("sleep 600"));
  }

  @Test
  void aMisspeltPitchIsPointedOut() {
    String options = "--notes 87 --seconds 0.2 --";
    assertThat(probe(options, "awk", AWK_SAW.replace("{freq}", "1000")).err())
        .contains("not told the pitch");
    assertThat(probe("--max-asr -80 " + options, "awk", AWK_SAW).err()).isEmpty();
  }

  @Test
  void thePrintedCommandRepeatsTheFailure() {
    Cli hunt =
        probe(
            "--method polyblep --notes 84:108 --seconds 0.1 --sync-ratio 1:4 --width 0:1 --cases 6 --max-asr -60");
    assertThat(hunt.exit()).isEqualTo(1);
    Matcher found =
        Pattern.compile("fails is (.*)\nTo repeat the simple case: \\S+ probe (.*)")
            .matcher(hunt.out());
    assertThat(found.find()).as(hunt.out()).isTrue();
    Cli again = probe(found.group(2));
    assertThat(again.exit()).isEqualTo(1);
    assertThat(again.out()).contains("The worst is " + found.group(1));

    found =
        Pattern.compile("(?s)(The worst is [^\n]*).*worst case: \\S+ probe ([^\n]*)")
            .matcher(hunt.out());
    assertThat(found.find()).as(hunt.out()).isTrue();
    assertThat(probe(found.group(2)).out()).contains(found.group(1));
  }

  @Test
  void aHuntsReportHasAMapAndKeepsTextAsText() throws IOException {
    Path page = folder.resolve("hunt.html");
    probe(
            "--notes 84:96 --seconds 0.1 --sync-ratio 1:2 --cases 3 -o " + page + " --",
            "awk",
            AWK_SAW,
            "<b>{ratio}")
        .succeeded();
    assertThat(Files.readString(page))
        .contains("Map over pitch and sync ratio", "Aliases against key", "minblep", "&lt;b&gt;")
        .contains("To repeat the worst case:</p><pre")
        .doesNotContain("<b>{ratio}");
  }

  @ParameterizedTest
  @CsvSource({
    "--json, one subject",
    "--method naive -- true, one subject",
    "-- ./no-such-program, cannot run ./no-such-program",
    "--method naive --notes 90:80, keys must rise",
    "--method naive --notes C4, MIDI keys",
    "--method naive --rate 8000, Nyquist",
    "--method naive --seconds 0, length",
    "--method naive --seconds 1000, samples",
    "--method naive --sync-ratio 3:2, must rise",
    "--method naive --width 2, width",
    "--method naive --wave saw --width 0.3, pulse",
    "--method naive --notes 108 --sync-ratio 8:9, no case",
    "--method naive --raw f32, program",
    "--method naive --channel 2, no channel 2",
    "--method naive -o saw.wav, .html",
    "--method naive --junit saw.wav, .xml",
    "--method naive --json --csv, only one",
    "--sync-ratio 1:4 -- true {freq}, {ratio}"
  })
  void refuses(String options, String cause) {
    probe(options).refused(cause);
  }
}
