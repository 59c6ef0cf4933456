package dev.bleplab.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.bleplab.osc.Signal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WavWriterTest {
  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource({"F64, 64, 1e-300", "F32, 32, 6e-8", "S24, 24, 1.2e-7", "S16, 16, 3.1e-5"})
  void writesWhatWeAndTheJdkReadBack(SampleFormat format, int bits, double error)
      throws IOException, UnsupportedAudioFileException {
    double[] samples = {-1, -0.3, 0, 1.0 / 3, 1};
    Path file = folder.resolve("tone.wav");
    WavWriter.write(file, format, Signal.of(samples, 44_100));
    assertThat(TestFiles.read(Files.readAllBytes(file), 1)).containsExactly(samples, within(error));
    AudioFileFormat jdk = AudioSystem.getAudioFileFormat(file.toFile());
    assertThat(jdk.getFrameLength()).isEqualTo(5);
    assertThat(jdk.getFormat().getSampleRate()).isEqualTo(44_100);
    assertThat(jdk.getFormat().getSampleSizeInBits()).isEqualTo(bits);
  }

  @Test
  void refusesToClipAndKeepsTheOldFile() throws IOException {
    Path file = Files.writeString(folder.resolve("tone.wav"), "old");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> WavWriter.write(file, SampleFormat.S16, Signal.of(new double[] {0, -2}, 48_000)))
        .withMessageContainingAll("clip", "a gain of -6.1 dB")
        .withMessageNotContaining("--");
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("tone.wav");
  }

  @Test
  void aHeaderPast4GibIsRf64AndKeepsItsLength() throws IOException {
    byte[] header = WavWriter.header(SampleFormat.F64, 48_000, 48_000L * 20_000);
    try (AudioFile audio = TestFiles.open(header)) {
      assertThat(audio.format()).isEqualTo("RF64 64-bit float");
      assertThat(audio.warnings()).singleElement().asString().contains("claims 20000.000 s");
    }
  }
}
