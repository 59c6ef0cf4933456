package dev.bleplab.cli.common;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bleplab.io.SampleFormat;
import dev.bleplab.io.WavWriter;
import dev.bleplab.osc.Signal;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BatchTest {
  @Test
  void aFolderWithNoAudioIsAnError(@TempDir Path folder) {
    Batch.Job<Long> job = (file, audio, results, progress) -> results.accept(audio.frames());
    assertThat(Batch.of(List.of(folder), null, null).measure(job, share -> {}))
        .extracting(outcome -> outcome.error().orElseThrow())
        .containsExactly(folder + ": no audio files were found in the folder");
  }

  @Test
  void noFileCostsAnotherItsResults(@TempDir Path folder) throws IOException {
    for (int length = 1; length <= 3; length++) {
      Signal signal = Signal.of(new double[length], 48_000);
      WavWriter.write(folder.resolve(length + ".wav"), SampleFormat.F32, signal);
    }
    Batch.Job<Long> job =
        (file, audio, results, progress) -> {
          results.accept(audio.frames());
          if (audio.frames() == 1) {
            throw new OutOfMemoryError();
          }
          if (audio.frames() == 2) {
            throw new IllegalStateException("planted");
          }
        };
    List<Path> paths = List.of(folder.resolve("gone.wav"), folder);
    List<Batch.Outcome<Long>> outcomes = Batch.of(paths, null, null).measure(job, share -> {});
    assertThat(outcomes)
        .extracting(Batch.Outcome::results)
        .containsExactly(List.of(), List.of(1L), List.of(2L), List.of(3L));
    assertThat(outcomes)
        .extracting(outcome -> outcome.error().orElse(""))
        .satisfiesExactly(
            error -> assertThat(error).contains("gone.wav", "no such file"),
            error -> assertThat(error).contains("1.wav", "out of memory"),
            error -> assertThat(error).contains("2.wav", "planted"),
            error -> assertThat(error).isEmpty());
  }
}
