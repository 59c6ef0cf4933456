package dev.bleplab.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.bleplab.osc.Waveform;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WavetableFileTest {
  @TempDir Path folder;

  /** A float WAV of saws that grow louder, with a chunk before the samples if there is text. */
  private Path wav(int samples, double period, int channels, String clm) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(200 + 4 * samples).order(ByteOrder.LITTLE_ENDIAN);
    bytes.put("RIFF....WAVEfmt ".getBytes(StandardCharsets.US_ASCII)).putInt(16);
    bytes.putShort((short) 3).putShort((short) channels).putInt(44_100).putInt(176_400 * channels);
    bytes.putShort((short) (4 * channels)).putShort((short) 32);
    if (clm != null) {
      bytes.put("clm ".getBytes(StandardCharsets.US_ASCII)).putInt(clm.length());
      bytes.put(clm.getBytes(StandardCharsets.US_ASCII));
    }
    bytes.put("data".getBytes(StandardCharsets.US_ASCII)).putInt(4 * samples);
    for (int i = 0; i < samples; i++) {
      bytes.putFloat(value(i, period));
    }
    bytes.putInt(4, bytes.position() - 8);
    return Files.write(folder.resolve("table.wav"), Arrays.copyOf(bytes.array(), bytes.position()));
  }

  private static float value(int i, double period) {
    return (float) ((i % period / period - 0.5) * (1 + Math.floor(i / period) / 16));
  }

  @ParameterizedTest
  @CsvSource({
    "600, 600, , 1",
    "2048, 2048, , 1",
    "3000, 3000, , 1",
    "8192, 2048, , 4",
    "4096, 256, <!>256 10000000 wavetable., 16",
    "1024, 512, <!>512, 2"
  })
  void framesAreFoundAndKept(int samples, int points, String clm, int frames) throws IOException {
    Waveform wave = WavetableFile.read(wav(samples, points, 1, clm));

    assertThat(wave.frames()).isEqualTo(frames);
    assertThat(wave.frame(frames - 1)).hasSize(points).endsWith(value(samples - 1, points));
  }

  @ParameterizedTest
  @CsvSource({
    "4096, 256, 1, , its frames may be shorter",
    "2048, 256, 1, , such as 8 of 256 points",
    "16384, 1024, 1, , the frame size is ambiguous",
    "32768, 4096, 1, , the frame size is ambiguous",
    "4096, 4096, 1, , or one cycle of 4096",
    "3000, 600, 1, , neither frames of 2048 nor like a single cycle",
    "48000, 109.09, 1, , neither frames of 2048 nor like a single cycle",
    "3000, 600, 1, <!>2048 0, no whole number of frames of 2048",
    "2048, 2048, 1, junk, states no frame size",
    "2048, 2048, 2, , channels differ",
    "1, 1, 1, , silent"
  })
  void aRefusalNamesItsCause(int samples, double period, int channels, String clm, String cause)
      throws IOException {
    Path file =
        wav(samples, period, channels, clm == null || clm.length() % 2 == 0 ? clm : clm + " ");

    assertThatIOException()
        .isThrownBy(() -> WavetableFile.read(file))
        .withMessageContainingAll("table.wav", cause);
  }

  /** No frame is like the next, so nothing repeats at their true size. */
  @Test
  void aBankOfUnrelatedShortFramesIsNotTakenForFramesOf2048() throws IOException {
    Random random = new Random(1);
    Path file = folder.resolve("bank.txt");
    for (int bank = 0; bank < 5; bank++) {
      List<String> lines = new ArrayList<>();
      for (int frame = 0; frame < 64; frame++) {
        Waveform wave = Waveform.breakpoints(0, -1, random.nextDouble(), 1, 1, random.nextDouble());
        double start = random.nextDouble();
        for (int i = 0; i < 256; i++) {
          lines.add(Double.toString(wave.value(start + i / 256.0, 0)));
        }
      }
      Files.write(file, lines);

      assertThatIOException()
          .isThrownBy(() -> WavetableFile.read(file))
          .withMessageContainingAll("ambiguous", "64 of 256 points");
    }
  }

  @Test
  void aGivenSizeOverridesTheChunkButNotATruncation() throws IOException {
    Path file = wav(4096, 256, 1, "<!>2048 ");
    assertThat(WavetableFile.read(file, 256).frames()).isEqualTo(16);

    byte[] whole = Files.readAllBytes(file);
    Files.write(file, Arrays.copyOf(whole, whole.length - 1024));
    assertThatIOException()
        .isThrownBy(() -> WavetableFile.read(file, 256))
        .withMessageContaining("truncated");
  }
}
