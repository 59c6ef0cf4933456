package dev.bleplab.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bleplab.measure.Aliasing;
import dev.bleplab.measure.MeterOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as SoX and flac write them. */
@Tag("toolchain")
class OtherWritersTest {
  private static final Path SOURCE = Path.of("data", "faust-polyblep-saw.wav");

  @TempDir private Path folder;

  private String run(String... command) throws IOException, InterruptedException {
    Path log = folder.resolve("log");
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    assertThat(process.waitFor()).as(Files.readString(log)).isZero();
    return Files.readString(log);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sox -D in -b 8 -t wav out",
        "sox -D in -b 16 -t wav out",
        "sox in -b 32 -c 6 -t wav out",
        "sox in -e float -b 64 -t wav out",
        "sox in -B -t wav out",
        "sox in -t aiff out",
        "sox in -e float -b 32 -t aifc out",
        "sox in -t dat out",
        "sox -D in -b 16 -c 2 -t flac out",
        "flac -8 in -o out",
        "flac -c in | flac -d --force-rf64-format - -o out",
        "sox in -t s32 - | sox -t s32 -r 44100 -c 1 - -t wav - | cat > out",
        "sox in -t s32 - | sox -t s32 -r 44100 -c 1 - -b 24 -t flac - | cat > out"
      })
  void aToneReadsTheSameInEveryFormDownToItsFloor(String command)
      throws IOException, InterruptedException {
    Files.copy(SOURCE, folder.resolve("in"));
    run("sh", "-c", command);
    List<MeasuredNote> notes = new ArrayList<>();
    try (AudioFile audio = AudioFile.open(folder.resolve("out"), OptionalDouble.of(44_100))) {
      audio.measure(audio.channels(), MeterOptions.defaults(), notes::add);
    }
    Aliasing source = AudioFile.measure(SOURCE).get(0).aliasing();
    Aliasing copy = notes.get(0).aliasing();
    double withFloor = Math.pow(10, source.asrDb() / 10) + Math.pow(10, copy.floorDb() / 10);
    assertThat(notes.get(0).warnings()).isEmpty();
    assertThat(copy.f0Hz()).isCloseTo(source.f0Hz(), within(0.001));
    assertThat(copy.asrDb())
        .isCloseTo(10 * Math.log10(withFloor), within(command.contains("-b 8") ? 0.5 : 0.01));
  }

  @Test
  void tenMinutesOfStereoFitInASmallHeap() throws IOException, InterruptedException {
    run(
        "sox",
        "-r",
        "48000",
        "-n",
        "-b",
        "24",
        "-c",
        "2",
        "long.wav",
        "synth",
        "1",
        "saw",
        "1237",
        "gain",
        "-6",
        "repeat",
        "599");
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    assertThat(
            run(
                java,
                "-Xmx256m",
                "-cp",
                System.getProperty("java.class.path"),
                "dev.bleplab.cli.Main",
                "measure",
                "long.wav"))
        .contains("299.00 to 301.00 s", "1237.00", "harmonic 23");
  }
}
