package dev.bleplab.cli.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.jr.ob.JSON;
import dev.bleplab.Jvm;
import dev.bleplab.cli.Cli;
import dev.bleplab.cli.Main;
import dev.bleplab.cli.common.Progress;
import dev.bleplab.io.SampleFormat;
import dev.bleplab.io.WavWriter;
import dev.bleplab.osc.Signal;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportCommandTest {
  private static final Path SAW = Path.of("data/faust-polyblep-saw.wav");

  @TempDir Path folder;

  private static Map<?, ?> first(Cli run) throws IOException {
    return (Map<?, ?>) JSON.std.listFrom(run.succeeded().out()).get(0);
  }

  @Test
  void aRecordingReadsAsItDoesInMeasure() throws IOException {
    Map<?, ?> measured = first(Cli.run("measure", SAW, "--json"));
    Map<?, ?> reported = first(Cli.run("report", SAW, "--json", "-o", folder.resolve("a.html")));
    for (String key : List.of("f0Hz", "asrDb", "worstAliasDb", "worstAliasHz")) {
      assertThat(((Number) reported.get(key)).doubleValue())
          .isCloseTo(((Number) measured.get(key)).doubleValue(), within(0.01));
    }
  }

  @ParameterizedTest
  @CsvSource({"file:absent.csv", "FILE:absent.csv"})
  void badFilesAreNamedAndTheRestReported(String method) throws IOException {
    Path page = folder.resolve("a.html");
    Path junk = Files.writeString(folder.resolve("junk's.wav"), "not audio");
    Cli run = Cli.run("report", junk, SAW, "--method", method, "-o", page, "--csv");
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("junk's.wav", "absent.csv");
    assertThat(run.out().lines())
        .hasSize(2)
        .last()
        .asString()
        .startsWith("1,,faust-polyblep-saw.wav");
    assertThat(page).content().contains("Left out: ", "junk&#39;\\&#39;&#39;s.wav&#39; " + SAW);
  }

  @Test
  void filesOfOneNameAreToldApart() throws IOException {
    Path before = Files.copy(SAW, Files.createDirectory(folder.resolve("old")).resolve("a.wav"));
    Path after = Files.copy(SAW, Files.createDirectory(folder.resolve("new")).resolve("a.wav"));
    Cli run = Cli.run("report", before, after, before, "--csv", "-o", folder.resolve("a.html"));
    assertThat(run.succeeded().out().lines().map(line -> line.split(",")[2]))
        .containsExactly("file", "old/a.wav", "new/a.wav");
  }

  @ParameterizedTest
  @CsvSource({
    "absent.wav, absent.wav",
    "pom.xml, pom.xml",
    "--method nonesuch, nonesuch",
    "--method file:absent.csv, absent.csv",
    "--freq fast, fast",
    "--freq 30000, --freq",
    "--rate 100, rates",
    "--sync-ratio 0, sync ratio",
    "--freq 19000 --sync-ratio 64, limit",
    "--json --csv, only one",
    "--channel 2, FILE",
    "data/csound-saw.wav --freq 440, --method",
    "data/csound-saw.wav --channel 2, channel",
    "data/csound-saw.wav --from 2 --to 1, --from",
  })
  void badInputIsOneLineAndLeavesTheOldPage(String words, String cause) throws IOException {
    Path page = Files.writeString(folder.resolve("a.html"), "old");
    Cli.run((Object[]) ("report\n-o\n" + page + "\n" + words.replace(' ', '\n')).split("\n"))
        .refused(cause);
    assertThat(page).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("a.html");
  }

  @Test
  void itNeverWritesOverARecordingOrAPulse() throws IOException {
    Path take = Files.copy(SAW, folder.resolve("take"));
    Path other = Files.copy(SAW, folder.resolve("other.wav"));
    Cli.run("report", take, "-o", take).refused("overwrite");
    Cli.run("report", "--method", "file:" + take, "-o", take).refused("overwrite");
    Cli.run("report", "-o", other, take).refused(".html");
    Cli.run("report", take, "-o", folder).refused("folder");
    assertThat(List.of(take, other))
        .allSatisfy(file -> assertThat(file).hasSameBinaryContentAs(SAW));
  }

  @Test
  void aPictureIsRefusedWithTheOptionThatWritesFigures() {
    Cli.run("report", SAW, "-o", folder.resolve("paper.svg")).refused("paper.svg", "--figures");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void tooManyNotesAreRefusedBeforeAnyIsMeasured() throws IOException {
    // The meter refuses bursts of noise, so only a count that comes first can find too many.
    Random random = new Random(1);
    double[] samples = new double[2001 * 1200];
    Arrays.setAll(samples, n -> n % 1200 < 600 ? random.nextDouble() - 0.5 : 0);
    Path many = folder.resolve("many.wav");
    WavWriter.write(many, SampleFormat.S16, Signal.of(samples, 8000));
    Cli.run("report", many, "-o", folder.resolve("a.html")).refused("many.wav", "2000 notes");
  }

  /** Every picture, clip and figure, but for those that hold a timing. */
  private static String untimed(Path page) throws IOException {
    String html = Files.readString(page);
    return html.substring(
            html.indexOf("<section id=\"spectra\""), html.indexOf("<section id=\"cost\""))
        + html.substring(html.indexOf("id=\"figures\"")).replaceAll("\"nsPerSample\".*", "");
  }

  @Test
  void oneCoreAndSeveralGiveTheSamePage() throws IOException, InterruptedException {
    Path page = folder.resolve("a.html");
    Object[] arguments = {"report", SAW, "data/csound-saw.wav", "--method", "polyblep", "-o", page};
    Cli.run(arguments).succeeded();
    String here = untimed(page);
    assertThat(here.length()).isGreaterThan(1_000_000);

    Files.delete(page);
    int cores = Runtime.getRuntime().availableProcessors() > 1 ? 1 : 4;
    List<String> options = List.of("-XX:ActiveProcessorCount=" + cores, "-XX:TieredStopAtLevel=1");
    ProcessBuilder other = new ProcessBuilder(Jvm.command(options, Main.class, arguments));
    assertThat(other.redirectErrorStream(true).redirectOutput(Redirect.DISCARD).start().waitFor())
        .isZero();
    assertThat(untimed(page).equals(here)).as("the pages are equal").isTrue();
  }

  @Test
  void theProgressBarShowsOnlyOnATerminal() {
    for (boolean terminal : List.of(true, false)) {
      StringWriter err = new StringWriter();
      try (Progress progress = new Progress(new PrintWriter(err), "Report", terminal)) {
        progress.set(0.5);
        progress.set(0.2);
      }
      assertThat(err.toString()).matches(terminal ? "(?s).*Report +50%.*\r" : "");
    }
  }
}
