package dev.bleplab.io;

import static dev.bleplab.io.TestFiles.LITTLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RawSamplesTest {
  private static final double[] SINE =
      IntStream.range(0, 4000).mapToDouble(i -> Math.sin(0.1619 * i) / 2).toArray();
  private static final double[] ROUNDED = Arrays.stream(SINE).map(x -> (float) x).toArray();

  private static double[] read(byte[] bytes, SampleFormat format) throws IOException {
    try (AudioFile audio =
        AudioFile.openRaw("test", new ByteArrayInputStream(bytes), format, 96_000)) {
      return audio.read(1).samples();
    }
  }

  @Test
  void readsFloatsOfEitherWidth(@TempDir Path folder) throws IOException {
    assertThat(read(LITTLE.floats(4, SINE), SampleFormat.F32)).containsExactly(ROUNDED);
    assertThat(read(LITTLE.floats(8, ROUNDED), SampleFormat.F64)).containsExactly(ROUNDED);
    Path file = Files.write(folder.resolve("sine"), LITTLE.floats(8, SINE));
    try (AudioFile audio = AudioFile.openRaw(file, SampleFormat.F64, 44_117.6)) {
      assertThat(audio.read(1).samples()).containsExactly(SINE);
      assertThat(audio.rate()).isEqualTo(44_117.6);
    }
  }

  @Test
  void aHeaderIsNeverReadAsSamples() throws IOException {
    byte[] wav =
        LITTLE.wav(LITTLE.format(3, 1, 8, 64), LITTLE.chunk("data", LITTLE.floats(8, SINE)));
    assertThat(read(wav, SampleFormat.F32)).containsExactly(SINE);
  }

  @Test
  void refusesWhatIsNotThatFormat() {
    refuses(LITTLE.floats(4, SINE), SampleFormat.F64, "holds 32-bit floats");
    refuses(LITTLE.floats(8, SINE), SampleFormat.F32, "are they 64-bit?");
    refuses(LITTLE.floats(8, ROUNDED), SampleFormat.F32, "are they 64-bit?");
    refuses(TestFiles.text("0.5\n".repeat(100)), SampleFormat.F32, "holds text");
    refuses(new byte[401], SampleFormat.F32, "401 bytes are not a whole number");
  }

  private static void refuses(byte[] bytes, SampleFormat format, String cause) {
    assertThatIOException().isThrownBy(() -> read(bytes, format)).withMessageContaining(cause);
  }
}
