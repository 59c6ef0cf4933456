package dev.bleplab.cli.pulse;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.jr.ob.JSON;
import dev.bleplab.check.PulseCheck;
import dev.bleplab.cli.Cli;
import dev.bleplab.measure.Aliasing;
import dev.bleplab.method.Methods;
import dev.bleplab.osc.Signal;
import dev.bleplab.osc.Tone;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PulseCommandTest {
  private static List<Map<?, ?>> rows(Cli run) throws IOException {
    return JSON.std.listFrom(run.out()).stream().<Map<?, ?>>map(row -> (Map<?, ?>) row).toList();
  }

  private static double number(Map<?, ?> row, String key) {
    return ((Number) row.get(key)).doubleValue();
  }

  @Test
  void listShowsTheWholeRegistry() throws IOException {
    String text = Cli.run("pulse", "list").succeeded().out();

    Methods.families().forEach(family -> assertThat(text).contains(family.usage()));
    assertThat(rows(Cli.run("pulse", "list", "--json"))).hasSameSizeAs(Methods.families());
  }

  @Test
  void checkPassesTheDefault() {
    assertThat(Cli.run("pulse", "check", "optimal").succeeded().out())
        .contains("every law holds", "ripple", "droop", "stop-band", "overshoot", "worst-asr")
        .doesNotContain("FAILED");
  }

  @Test
  void checkFailsMinBlepAndSaysWhatItSoundsLike() throws IOException {
    Cli text = Cli.run("pulse", "check", "minblep:16", "--freq", 4187);
    Cli json = Cli.run("pulse", "check", "minblep:16", "--json");

    assertThat(List.of(text.exit(), json.exit())).containsOnly(1);
    assertThat(text.out().replaceAll("\\s+", " ")).contains("1 of 6", "at 4187 Hz", "thumps");
    assertThat(rows(json))
        .hasSize(6)
        .allMatch(law -> law.get("passed").equals(number(law, "value") <= number(law, "limit")))
        .filteredOn(law -> law.get("passed").equals(false))
        .<Object>map(law -> law.get("name"))
        .containsExactly("dc-bias");
  }

  @Test
  void theFiguresFollowTheBand() throws IOException {
    Cli run = Cli.run("pulse", "check", "polyblep", "--band", 12_000, "--figures", "--json");
    double sincSquaredDb = 40 * Math.log10(Math.sin(Math.PI / 4) / (Math.PI / 4));

    assertThat(rows(run.succeeded()))
        .filteredOn(figure -> figure.get("name").equals("droop"))
        .singleElement()
        .matches(droop -> Math.abs(number(droop, "value") - sincSquaredDb) < 1e-6);
  }

  @Test
  void designFindsTheShortestPulseAndNamesIt() throws IOException {
    Cli run = Cli.run("pulse", "design", "--target-asr", -100, "--ripple", 0.5, "--json");
    Map<?, ?> found = rows(run.succeeded()).get(0);
    double worstHz = number(found, "worstKeyHz");
    Signal saw = Tone.saw(worstHz).render(Methods.parse((String) found.get("method")), 48_000, 1);
    String shorter = "optimal:" + ((int) number(found, "taps") - 2) + ",ripple=0.5";

    assertThat(Aliasing.of(saw, worstHz).asrDb()).isLessThan(-100);
    assertThat(PulseCheck.of(Methods.pulse(shorter), 48_000).worstKeyAsrDb()).isGreaterThan(-100);
  }

  @Test
  void aSavedDesignReadsBackExactly(@TempDir Path folder) {
    Path file = folder.resolve("mine.csv");
    Cli.run("pulse", "design", "--taps", 12, "--rate", 96_000, "-o", file).succeeded();

    assertThat(Methods.pulse("file:" + file).at(96_000).rows(0))
        .isEqualTo(Methods.pulse("optimal:12").at(96_000).rows(0));
  }

  @Test
  void audibilityGivesOneObjectPerMethod() throws IOException {
    Cli run = Cli.run("audibility", "--method", "polyblep", "--method", "naive", "--json");

    assertThat(rows(run.succeeded()))
        .map(row -> row.get("method") + " " + number(row, "limitHz"))
        .containsExactly("polyblep 2135.0", "naive 0.0");
    assertThat(Cli.run("audibility", "--method", "polyblep").out())
        .contains("2135 Hz", "harmonic 20");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          pulse check dpw:2                            | not a pulse on its own, so it has no table
          pulse check optimal --rate 0                 | rate
          pulse check optimal --band 30000             | Nyquist
          pulse check optimal --freq -1                | pitch
          pulse design --taps 2                        | they can hold
          pulse design --taps 129                      | 2 to 128
          pulse design --ripple 0                      | ripple
          pulse design --target-asr 100                | below 0 dB
          pulse design --target-asr -300 --rate 96000  | the best found is
          pulse design --taps 8 --target-asr -60       | not both
          audibility --rate 100                        | 8000 to 384000
          audibility --playback 130                    | 0 to 120
          audibility --method masked:1                 | 2 to 32
          """)
  void badInputIsRefusedWithItsCause(String words, String cause) {
    Cli.run((Object[]) words.split(" ")).refused(cause);
  }
}
