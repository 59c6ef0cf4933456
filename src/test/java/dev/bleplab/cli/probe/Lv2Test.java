package dev.bleplab.cli.probe;

import static dev.bleplab.cli.probe.ProbeCommandTest.number;
import static dev.bleplab.cli.probe.ProbeCommandTest.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bleplab.cli.Cli;
import dev.bleplab.cli.Main;
import dev.bleplab.probe.TestPlugins;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What Debian's LV2 plug-ins do not use, on a small effect of our own. It needs lilv. */
@Tag("toolchain")
@EnabledOnOs(OS.LINUX)
class Lv2Test {
  @TempDir private static Path folder;

  @BeforeAll
  static void build() throws IOException, InterruptedException {
    Path bundle = folder.resolve("amplifier.lv2");
    TestPlugins.build("amplifier.c", bundle.resolve("amplifier.so"), "-pthread");
    TestPlugins.copy("amplifier.ttl", bundle.resolve("manifest.ttl"));
    Files.writeString(bundle.resolve("crunch.model"), "0.1");
  }

  /** Runs {@code probe} with one folder as its working folder, temporary folder and LV2_PATH. */
  static Cli inOwnProcess(Path home, String options) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-Djava.io.tmpdir=" + home));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(List.of(("probe " + options).split(" ")));
    Path out = home.resolveSibling(home.getFileName() + ".out");
    Path err = home.resolveSibling(home.getFileName() + ".err");
    ProcessBuilder builder = new ProcessBuilder(command).directory(home.toFile());
    builder.environment().put("LV2_PATH", home.toString());
    int exit = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start().waitFor();
    Cli run = new Cli(exit, Files.readString(out), Files.readString(err));
    Files.delete(out);
    Files.delete(err);
    return run;
  }

  private static Cli amplifier(String options) throws IOException, InterruptedException {
    return inOwnProcess(
        folder, "--lv2 urn:bleplab:amplifier --notes 87 --seconds 0.1 --json " + options);
  }

  private static Map<?, ?> row(String options) throws IOException, InterruptedException {
    return rows(amplifier(options).succeeded()).get(0);
  }

  @Test
  void aModelLoadsFromAPresetOrFromSet() throws Exception {
    double fromPreset = number(row("--preset Crunch"), "asrDb");
    assertThat(fromPreset).isGreaterThan(-50);
    assertThat(number(row("--set model=amplifier.lv2/crunch.model"), "asrDb"))
        .isEqualTo(fromPreset);
    amplifier("--set model=lost.model").refused("Model takes a file", "lost.model");
  }

  @Test
  void setsANumberByMessageAndWaitsForThePluginsOwnThread() throws Exception {
    // The sine's RMS, through a gain of a tenth, and a table that halves it once it is built.
    Map<?, ?> row = row("--set gain=0.1 --set table=1");
    assertThat(number(row, "levelDb")).isCloseTo(-9.01 - 20 - 6.02, within(0.05));
  }

  @ParameterizedTest
  @CsvSource({
    "--preset Lost, error, it logged: no model 1 2 3 4.5 in lost.model",
    "--preset urn:bleplab:amplifier#quiet, error, 'lost.quiet, which does not exist'",
    "--preset Empty, error, it logged: the state has 0.0 models",
    "--rate 192000, rate refused, 192000 Hz",
    "--rate 44100 --set table=23000, rate refused, Table cannot be 23000 at 44100 Hz"
  })
  void failsANoteThatIsNotWhatWasAskedFor(String options, String fault, String cause)
      throws Exception {
    Cli run = amplifier(options);
    assertThat(run.exit()).as(run.err()).isEqualTo(1);
    assertThat(rows(run).get(0).get("fault")).isEqualTo(fault);
    assertThat(run.out()).contains(cause);
  }

  @Test
  void refusesAPluginThatCannotRun() throws Exception {
    inOwnProcess(folder, "--notes 87 --lv2 urn:bleplab:live").refused("isLive");
    inOwnProcess(folder, "--notes 87 --lv2 urn:bleplab:text").refused("not a shared library");
    inOwnProcess(folder, "--notes 87 --lv2 urn:bleplab:absent").refused("would not start");
  }
}
