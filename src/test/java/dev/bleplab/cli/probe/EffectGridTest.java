package dev.bleplab.cli.probe;

import static dev.bleplab.cli.probe.ProbeCommandTest.number;
import static dev.bleplab.cli.probe.ProbeCommandTest.probe;
import static dev.bleplab.cli.probe.ProbeCommandTest.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bleplab.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@EnabledOnOs({OS.LINUX, OS.MAC})
class EffectGridTest {
  /**
   * Shapes a sine of peak a by x + c·x³, which leaves a + 3c·a³/4 and a third harmonic of c·a³/4.
   */
  private static final String CUBIC =
      "BEGIN { for (n = 0; n < {rate} * {seconds}; n++) {"
          + " x = 10 ^ ({level} / 20) * sin(6.283185307179586 * n * {freq} / {rate});"
          + " printf \"%.12f\\n\", x + {c} * x * x * x } }";

  @TempDir private Path folder;

  private static Cli cubic(String options) {
    return cubic(options, CUBIC);
  }

  private static Cli cubic(String options, String script) {
    return probe(options + " --seconds 0.1 --", "awk", script, "{in}");
  }

  @Test
  void eachRowHasItsSettingsLevelAndThd() throws IOException {
    Cli run = cubic("--notes 87 --level -12:0:12 --set c=0:0.2:0.1 --max-thd -30 --json");
    List<Map<?, ?>> rows = rows(run);
    assertThat(rows).hasSize(6);
    for (Map<?, ?> row : rows) {
      Map<?, ?> settings = (Map<?, ?>) row.get("settings");
      double a = Math.pow(10, number(settings, "level") / 20);
      double third = number(settings, "c") * a * a * a / 4;
      double first = a + 3 * third;
      assertThat(number(row, "levelDb"))
          .isCloseTo(10 * Math.log10((first * first + third * third) / 2), within(0.01));
      assertThat(number(row, "thdDb"))
          .isCloseTo(
              third > 0 ? 20 * Math.log10(third / first) : -250, within(third > 0 ? 0.01 : 100));
      assertThat(row.get("failures").toString().contains("the THD is"))
          .isEqualTo(third / first > 0.0316);
      assertThat(row.get("droopDb")).isNull();
    }
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.out()).doesNotContain("bypassed");
  }

  @Test
  void anEffectThatAddsNoHarmonicsIsPointedOut() {
    assertThat(probe("--notes 75:87:12 --seconds 0.1 -- cp {in} {out}").succeeded().out())
        .contains("The effect adds no harmonics at all, so it may be bypassed");
    assertThat(cubic("--notes 87 --set c=0.0001").succeeded().out())
        .contains("THD dB")
        .doesNotContain("bypassed");
  }

  @Test
  void thePrintedCommandRepeatsACaseOfAnySetting() {
    Cli hunt = cubic("--notes 87:99 --level -30:0 --set c=0:1 --cases 6 --max-thd -40");
    Matcher found =
        Pattern.compile("To repeat the simple case: \\S+ probe (.*) -- awk").matcher(hunt.out());
    assertThat(found.find()).as(hunt.out()).isTrue();
    assertThat(found.group(1)).containsPattern("--level -?\\d+ .*--set c=[\\d.]+$");
    Cli again = probe(found.group(1) + " --", "awk", CUBIC, "{in}");
    assertThat(again.exit()).isEqualTo(1);
    assertThat(again.out()).contains("1 of 1 key fails", "the THD is");
  }

  @Test
  void compareFindsTheOneValueThatChanged() throws IOException {
    Path old =
        Files.writeString(
            folder.resolve("old.json"), cubic("--notes 87 --set c=0.1:0.3:0.1 --json").out());
    String louder = CUBIC.replace("x + {c}", "({c} == 0.2 ? 2 : 1) * x + {c}");
    Path now =
        Files.writeString(
            folder.resolve("new.json"), cubic("--notes 87 --set c=0:0.3:0.1 --json", louder).out());
    assertThat(rows(Cli.run("compare", old, now, "--json")))
        .extracting(row -> row.get("settings") + " " + row.get("verdict"))
        .filteredOn(text -> !text.endsWith("same"))
        .containsExactlyInAnyOrder("{c=0.2} worse", "{c=0.0} new");
  }

  @ParameterizedTest
  @CsvSource({
    "--set drive=1:8:1 -- true {freq}, never told the drive",
    "--level -12:0 -- true {freq}, never told the level",
    "--velocity 1:127:9 -- true {in}, never told the velocity",
    "--sync-ratio 1:2 --set ratio=1:2 -- true {ratio}, never told the ratio",
    "--method naive --set drive=1:8, plug-ins and programs",
    "--set c=8:1 -- true {c}, must rise",
    "--set c=1:8:0 -- true {c}, step above 0",
    "--set c=1:8: -- true {c}, not a number",
    "--set c=0:1:1e-9 -- true {c}, up to 10000 cases",
    "--set c=0:200:1 -- true {c}, not 17688",
    "--level -6:60 -- true {in}, from -120 to 40",
    "--velocity 1:9:0.5 -- true {velocity}, whole number",
    "--velocity 1.5 -- true {velocity}, whole number",
    "--max-droop 3 -- true {in}, --wave",
    "--max-thd 40 -- true {in}, did you mean -40"
  })
  void refuses(String options, String cause) {
    probe(options).refused(cause);
  }
}
