package dev.bleplab.probe.internal.subject;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.bleplab.probe.Program;
import dev.bleplab.probe.TestPlugins;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@EnabledOnOs({OS.LINUX, OS.MAC})
class ProgramPlayerTest {
  private static final Request NOTE = Request.of(69, 48_000, 0.01);

  private static double[] play(Program program, Request note) throws Exception {
    try (NotePlayer player = TestPlugins.open(program)) {
      return player.play(note).channels().get(0);
    }
  }

  /** Returns a program whose samples are its arguments. */
  private static Program printing(String words) {
    return Program.of(("printf %s\\n " + words).split(" "));
  }

  @Test
  void aNotesSettingsOverrideTheProgramsOwn() throws Exception {
    Program program =
        printing("{drive} {tone} {velocity} {level} {width}")
            .set("drive", "3")
            .set("tone", "{freq}");
    assertThat(play(program, NOTE)).containsExactly(3, 440, 100, -6, 0.5);
    assertThat(play(program.level(-3), NOTE.with("drive", 0.25).with("velocity", 7)))
        .containsExactly(0.25, 440, 7, -3, 0.5);
    assertThatThrownBy(() -> play(program, NOTE.with("velocity", 7.5)))
        .hasMessageContaining("whole number");
  }

  @Test
  void aParameterCalledRatioIsNoSyncRatio() throws Exception {
    Request note = NOTE.with(Settings.ofParameter("ratio"), 4);
    assertThat(note.setting(Settings.RATIO)).isEmpty();
    assertThat(play(printing("{ratio} 0 1"), note)).containsExactly(4, 0, 1);
  }

  @Test
  void anEffectIsFedASineAtTheNotesPitchAndLevel() throws Exception {
    Program copy = Program.of("cp", "{in}", "{out}");
    double[] samples = play(copy, NOTE.atRate(44_100).with("level", 20));
    assertThat(samples).hasSize(441);
    for (int n = 0; n < samples.length; n++) {
      assertThat(samples[n]).isCloseTo(10 * Math.sin(2 * Math.PI * 440 * n / 44_100), within(1e-6));
    }
    NotePlayer player = TestPlugins.open(copy);
    assertThat(player.isEffect()).isTrue();
    assertThat(List.of("freq", "level", "velocity", "drive"))
        .filteredOn(player::takes)
        .containsExactly("freq", "level");
  }

  @ParameterizedTest
  @ValueSource(strings = {"{shape}", "--shape={shape}", "tables/{shape}.wav", "./osc 440 {shape}"})
  void aPlaceholderThatNothingSetsIsRefused(String word) {
    assertThatThrownBy(() -> play(Program.of("true", word), NOTE))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("nothing sets {shape}");
  }

  @Test
  void aScriptKeepsItsOwnBraces() throws Exception {
    Program shell = Program.of("sh", "-c", "x={note}; printf '%s\\n' ${x} 0 1 | awk '{print}'");
    assertThat(play(shell, NOTE)).containsExactly(69, 0, 1);
    Program awk = Program.of("awk", "BEGIN { print 5; print 0; print 1 } END {exit}");
    assertThat(play(awk.set("exit", "{exit}"), NOTE)).containsExactly(5, 0, 1);
  }

  @Test
  void aSettingThatNoArgumentHoldsIsRefused() {
    assertThatThrownBy(() -> play(printing("{freq}").set("drive", "1"), NOTE))
        .hasMessageContaining("put {drive}");
    assertThatThrownBy(() -> play(printing("{freq}").level(0), NOTE))
        .hasMessageContaining("put {level}");
  }

  /** {@code timeout} puts its child in a process group of its own. */
  @ParameterizedTest
  @ValueSource(strings = {"sleep 600", "timeout 600 sleep 600"})
  @EnabledOnOs(OS.LINUX)
  void aChildLeftInTheBackgroundIsEnded(String child, @TempDir Path folder) throws Exception {
    Path id = folder.resolve("id");
    play(
        Program.of("sh", "-c", child + " & echo $! >\"$0\"; printf '0\\n1\\n0\\n'", "" + id), NOTE);
    long pid = Long.parseLong(Files.readString(id).strip());
    assertThat(TaskStatus.under(Path.of("/proc")))
        .isNotEmpty()
        .noneMatch(task -> task.id() == pid && !task.hasEnded());
  }
}
