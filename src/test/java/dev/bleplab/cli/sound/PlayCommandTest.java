package dev.bleplab.cli.sound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bleplab.cli.Cli;
import dev.bleplab.io.AudioFile;
import dev.bleplab.measure.Aliasing;
import dev.bleplab.osc.Signal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlayCommandTest {
  /** A 440 Hz note at full velocity, for half a second; as it ends the mod wheel moves. */
  private static final byte[] ONE_NOTE =
      HexFormat.of()
          .parseHex("4d546864000000060000000100604d54726b0000000c0090457f6080450000b00140");

  @TempDir Path folder;
  private Path midi;
  private Path wav;

  @BeforeEach
  void writeTheNote() throws IOException {
    midi = Files.write(folder.resolve("note.mid"), ONE_NOTE);
    wav = folder.resolve("out.wav");
  }

  static Signal read(Path file) throws IOException {
    try (AudioFile audio = AudioFile.open(file)) {
      return audio.read(1);
    }
  }

  private static Cli run(String options, Object... first) {
    return Cli.run(Stream.concat(Stream.of(first), Stream.of(options.split(" "))).toArray());
  }

  @ParameterizedTest
  @CsvSource({
    "--sync-ratio 2.37 --soft-sync 0.2:0.9",
    "--wave pulse --pwm 5:0.3 --method minblep",
    "--wave triangle --ring 1.5 --fm 3:20",
    "--divide 2 --method oversample:2",
    "--sweep-to 3000 --method dpw"
  })
  void aHeldNoteIsWhatRenderWrites(String patch) throws IOException {
    assertSameAsRender(patch);
  }

  @Test
  void anAudioFileSyncsTheNoteAndIsKept() throws IOException {
    Path master = folder.resolve("master.wav");
    Cli.run("render", "--wave", "sine", "--freq", 171, "-o", master).succeeded();
    assertSameAsRender("--sync-input " + master);
    Cli.run("play", midi, "--sync-input", master, "-o", master).refused("overwrite");
  }

  /** From the end of the attack to where the pulses of the wheel's move begin. */
  private void assertSameAsRender(String patch) throws IOException {
    String options = patch + " --format f64 --gain -6";
    Path rendered = folder.resolve("rendered.wav");
    run(options, "play", midi, "-o", wav).succeeded();
    run(options, "render", "--freq", 440, "-o", rendered).succeeded();
    assertThat(read(wav).slice(240, 23_950).samples())
        .containsExactly(read(rendered).slice(240, 23_950).samples(), within(1e-9));
  }

  @Test
  void aRecordedNoteIsInTuneAndCleanAtAnotherRate() throws IOException {
    assertThat(run("--rate 44100 --format f64", "play", midi, "-o", wav).succeeded().err())
        .isEmpty();
    Aliasing measured = Aliasing.of(read(wav).slice(300, 22_000));
    assertThat(measured.f0Hz()).isCloseTo(440, within(0.001));
    assertThat(measured.asrDb()).isLessThan(-150);
  }

  @ParameterizedTest
  @CsvSource({"f32, 0", "s16, 2"})
  void aLoudMixIsToldTheGainThatJustFits(String format, int exit) throws IOException {
    Cli loud = run("--gain 9 --format " + format, "play", midi, "-o", wav);
    assertThat(loud.exit()).isEqualTo(exit);
    String gain = loud.err().replaceAll("(?s).*(--gain \\S+) would fit.*", "$1");
    assertThat(run(gain + " --format s16", "play", midi, "-o", wav).succeeded().err()).isEmpty();
    assertThat(Arrays.stream(read(wav).samples()).anyMatch(x -> Math.abs(x) > 0.98)).isTrue();
  }

  @Test
  void aWheelThatAMethodCannotFollowIsReported() {
    assertThat(run("--method blit", "play", midi, "-o", wav).succeeded().err())
        .contains("mod wheel did nothing");
  }

  @ParameterizedTest
  @CsvSource({
    "--gain 3 --format s16, would clip",
    "--method optimal --method nope, unknown method",
    "--method optimal --method dpw --sync-ratio 2, dpw:4 cannot make",
    "--method dpw --wheel sync, mod wheel",
    "--wheel width, no width",
    "--wave pulse --wheel-to 2, from 0 to 1",
    "--voices 0, voices",
    "--rate 10, rate",
    "--mute-channel 1, no notes are left",
    "--mute-channel 17, 1 to 16",
    "--sweep-seconds 2, --sweep-to",
    "--buffer 50, --buffer"
  })
  void badInputLeavesTheOldFile(String options, String cause) throws IOException {
    Files.writeString(wav, "old");
    run(options, "play", midi, "-o", wav).refused(cause);
    assertThat(wav).hasContent("old");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("note.mid", "out.wav");
  }

  @Test
  void badFilesAreNamedAndTheInputIsKept() {
    Cli.run("play", folder.resolve("none.mid"), "-o", wav).refused("none.mid", "no such file");
    Cli.run("play", "pom.xml", "-o", wav).refused("pom.xml", "not a Standard MIDI File");
    Cli.run("play", midi, "-o", folder.resolve("./note.mid")).refused("overwrite");
    assertThat(midi).hasBinaryContent(ONE_NOTE);
  }

  @Test
  void aMissingDeviceSuggestsRecording() {
    Cli.run("play", midi, "--audio-out", "no such card").refused("no audio device", "-o FILE");
    Cli.run("play", "--midi-in", "no such keys").refused("no MIDI keyboard", "-o FILE");
  }
}
