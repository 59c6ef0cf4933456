package dev.bleplab.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bleplab.Jvm;
import dev.bleplab.cli.Main;
import dev.bleplab.measure.Aliasing;
import dev.bleplab.measure.MeterOptions;
import dev.bleplab.osc.Signal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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
        "sox in -t w64 out",
        "sox in -t w64 - | cat > out",
        "sox in -b 32 -t wav - | flac -s - -o out",
        "flac -c in | flac -d --force-wave64-format - -o out",
        "sox in -t s24 - | flac -s -c --force-raw-format --endian=little --sign=signed --channels=1"
            + " --bps=24 --sample-rate=44100 - | flac -s -d -c --force-aiff-format - | cat > out",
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
      audio.measure(
          OptionalInt.of(audio.channels()), MeterOptions.defaults(), notes::add, share -> {});
    }
    Aliasing source = AudioFile.measure(SOURCE).get(0).aliasing();
    Aliasing copy = notes.get(0).aliasing();
    double withFloor = Math.pow(10, source.asrDb() / 10) + Math.pow(10, copy.floorDb() / 10);
    assertThat(notes.get(0).warnings()).isEmpty();
    assertThat(copy.f0Hz()).isCloseTo(source.f0Hz(), within(0.001));
    assertThat(copy.asrDb())
        .isCloseTo(10 * Math.log10(withFloor), within(command.contains("-b 8") ? 0.5 : 0.01));
  }

  @ParameterizedTest
  @CsvSource({
    "8, 1, 8000, -0",
    "16, 2, 44100, -2 -b 192",
    "16, 2, 11025, -8 -e -b 1000",
    "24, 2, 96000, -8 -p",
    "24, 8, 123000, -l 32 -r 15 -b 32768",
    "24, 1, 1000001, --disable-fixed-subframes -l 0",
    "32, 2, 88210, -8",
    "32, 2, 192000, -m -l 0 -b 17"
  })
  void flacDecodesToTheSamplesThatWereEncoded(int bits, int channels, int rate, String options)
      throws IOException, InterruptedException {
    long[] codes = new long[30_000 * channels];
    Random random = new Random(bits);
    Arrays.setAll(codes, i -> variedCode(i / channels, i % channels, random) >> (32 - bits));
    Files.write(folder.resolve("in"), TestFiles.LITTLE.ints(bits / 8, codes));
    run(
        "sh",
        "-c",
        String.format(
            Locale.ROOT,
            "flac --lax --force-raw-format --endian=little --sign=signed --bps=%d --channels=%d"
                + " --sample-rate=%d %s in -o out",
            bits,
            channels,
            rate,
            options));
    try (AudioFile audio = AudioFile.open(folder.resolve("out"))) {
      assertThat(audio.rate()).isEqualTo(rate);
      double[] last = new double[codes.length / channels];
      Arrays.setAll(last, i -> Math.scalb((double) codes[(i + 1) * channels - 1], 1 - bits));
      assertThat(audio.read(channels).samples()).isEqualTo(last);
    }
  }

  /** Stretches that call for each kind of subframe, and for each way of storing stereo. */
  private static long variedCode(int frame, int channel, Random random) {
    long sine = Math.round(2e9 * Math.sin(frame * 0.01));
    long hiss = random.nextInt() >> 6;
    return switch (frame / 5000) {
      case 0 -> -12_345_678L * channel;
      case 1 -> random.nextInt();
      case 2 -> sine >> 26 << 26;
      case 3 -> sine + hiss * (channel % 2);
      case 4 -> sine + hiss * (1 - channel % 2);
      default -> channel % 2 == 0 ? sine : -sine;
    };
  }

  @Test
  void flacTakesOur24BitFilesWithoutAWarning() throws IOException, InterruptedException {
    WavWriter.write(folder.resolve("in.wav"), SampleFormat.S24, Signal.of(new double[99], 48_000));
    run("flac", "--warnings-as-errors", "in.wav");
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
    assertThat(run(Jvm.command(List.of("-Xmx256m"), Main.class, "measure", "long.wav")))
        .contains("0.00 to 600.00 s", "1237.00", "harmonic 23");
  }
}
