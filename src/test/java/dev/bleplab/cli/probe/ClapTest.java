package dev.bleplab.cli.probe;

import static dev.bleplab.cli.probe.ProbeCommandTest.number;
import static dev.bleplab.cli.probe.ProbeCommandTest.probe;
import static dev.bleplab.cli.probe.ProbeCommandTest.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bleplab.cli.Cli;
import dev.bleplab.probe.TestPlugins;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Debian packages no CLAP instrument, so notes are tested on our own, which uses 6 MB of stack. */
@Tag("toolchain")
@EnabledOnOs(OS.LINUX)
class ClapTest {
  @TempDir private static Path folder;

  @BeforeAll
  static void build() throws IOException, InterruptedException {
    TestPlugins.copy("instrument.c", folder.resolve("source.txt"));
    for (int dialect : new int[] {1, 2, 4}) {
      TestPlugins.build("instrument.c", folder.resolve(dialect + ".clap"), "-DDIALECTS=" + dialect);
    }
  }

  private static Cli clap(int dialect, String options, String... more) {
    return probe("--clap " + folder.resolve(dialect + ".clap") + " --seconds 0.2 " + options, more);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4})
  void playsAndDetunesByNoteEventsOrByMidi(int dialect) throws IOException {
    Map<?, ?> row = rows(clap(dialect, "--notes 81 --rate 44000 --json").succeeded()).get(0);
    assertThat(number(row, "detuneCents")).isNotZero();
    assertThat(number(row, "f0Hz")).isCloseTo(number(row, "askedHz"), within(0.02));
    assertThat(number(row, "asrDb")).isBetween(-18.0, -15.0);
  }

  @Test
  void takesParametersAndASavedStateAndJudgesBothChannels() throws IOException {
    Path state = Files.writeString(folder.resolve("sine.state"), "sine");
    clap(1, "--notes 87 --max-asr -120 --preset " + state).succeeded();
    Cli run =
        clap(1, "--notes 87 --max-asr -120 --json --set wave=sine --set", "Saw on the right=1");
    assertThat(run.exit()).isEqualTo(1);
    assertThat(rows(run).get(0).get("channel")).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Sine on activation=1", "Sine on restart=1"})
  void aParameterThatNeedsActivationTakesEffect(String setting) {
    clap(1, "--notes 87 --max-asr -120 --set", setting).succeeded();
  }

  @Test
  void loadsAPresetThroughTheDraftOfTheExtension() throws IOException {
    clap(1, "--notes 87 --max-asr -120 --preset " + Files.createFile(folder.resolve("a.preset")))
        .succeeded();
  }

  @Test
  void aRateThatItRefusesIsTheNotesFault() throws IOException {
    assertThat(rows(clap(1, "--notes 87 --rate 192000 --json")).get(0).get("fault"))
        .isEqualTo("rate refused");
  }

  @Test
  void aFaultCostsOnlyItsOwnCase() throws IOException {
    Cli run = clap(1, "--notes 81:86 --set Faults=1 --timeout 3 --json");
    assertThat(rows(run))
        .<Object>extracting(row -> row.get("fault"))
        .containsExactly("crash", "hang", "crash", "NaN", "silence", null);
    assertThat(run.out()).contains("SIGSEGV", "SIGABRT");
    assertThat(ProcessHandle.current().descendants())
        .noneMatch(child -> child.info().commandLine().orElse("").contains("HostMain"));
  }

  @Test
  void listsItsParametersAndRefusesWhatItLacks() {
    assertThat(clap(1, "--list").succeeded().out())
        .contains("Test Saw 1.0, played by notes", "0 = Saw, 1 = Sine");
    clap(1, "--set Cutoff=1").refused("no parameter called 'Cutoff'", "Wave, Faults");
    clap(1, "--set Wave=2").refused("from 0 to 1");
    probe("--clap " + folder.resolve("source.txt")).refused("not a CLAP plug-in");
  }
}
