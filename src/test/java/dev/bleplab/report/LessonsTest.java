package dev.bleplab.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bleplab.design.Designs;
import dev.bleplab.io.SampleFormat;
import dev.bleplab.io.WavWriter;
import dev.bleplab.osc.Signal;
import dev.bleplab.osc.Tone;
import dev.bleplab.pulse.Pulses;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs the notebooks with their "To try" values and others, and reads what they conclude. */
class LessonsTest {
  @ParameterizedTest(name = "{0}: {1}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1 | taps = 4 | from −16 dB to −35 dB, and no alias is left | cannot tell
          1 | taps = 64; rate = 44100 | from −15 dB to −1\\d\\d dB, and no alias is left | can still
          1 | taps = 4; pitch = 7040 | some aliases can still be heard | no alias is left
          1 | pitch = 1000 | no rows.*cannot tell the two saws apart | takes the ASR
          2 | ratio = 1.001 | optimal adds 0.000 and minblep adds 0.131 | ASR of naive
          2 | ratio = 23.7 | optimal adds 0.000 and minblep adds 3.1.*optimal is the cleanest | Inaudible to
          2 | pitch = 440; ratio = 1.5 | DC of −0.167.*optimal is the cleanest | ASR of naive
          3 | taps = 16 | area of MinBLEP’s pulse is −[12]\\..*minphase 0 0 −1[5-7]\\d | hidden
          3 | taps = 64; rate = 44100 | area of MinBLEP’s pulse is −2\\.99.*row-sums \\S+ \\S+ FAIL | hidden
          4 | pitch = 1237 | −57 dB, which can be heard. masked:4 has an ASR of −50 dB, which cannot | hide
          4 | rate = 96000 | ripple=1 has an ASR of −1[45]\\d dB, which cannot | can be heard
          5 | oversampling = 4 | area of 0.1250 samples.*0.0000, and keeps every law.*shape keeps every law | on 0 of
          5 | window = Window.RECTANGULAR; shape = t -> 0.5 + 0.4 * t / length | mended pulse has \\S+ and breaks.*Your shape breaks ends-at-zero, unit-step | keeps every
          8 | method = "naive"; vibratoCents = 100 | With vibrato, naive reads −1[4-8] dB.*optimal reads −1[4-7]\\d dB.*voices at 1228.5, 1237.0, 1245.6 Hz.*clean saw passes. The spoiled one fails | naive: inaudible up to
          8 | method = "optimal"; detuneCents = 25 | optimal: inaudible.*voices at 1219.3, 1237.0, 1255.0 Hz, with an ASR of −1\\d\\d dB | too narrow
          7 | pwmDepth = 0.49; fmDepth = 0.5 | On the 5 patches with figures, optimal leads polyblep by 1\\d\\d to | No patch
          7 | pitch = 1000; ringRatio = 1.4142 | No patch can be measured | leads
          9 | ratio = 2.05; cases = 12 | first try: aliases are audible only at E6 to C8. It passes up to C6; 6 of 16 keys fail.*A simple case that fails.*mended: no audible alias was found in any case. 12 cases played, and none fails.*3 of 12 notes fail | mended: aliases are audible
          9 | softness = 1.2; cases = 12 | mended: [^.]*. \\d+ of 12 cases fail | none fails
          10 | key = 90 | raw-corner.*promised (\\d+)\\.\\d dB, and the mend gained \\1\\.\\d dB. Findings left: 0 | raw-step
          11 | yardstick = "hardclip" | algebraic:x2 is the cleanest.*Lost treble lowers the ASR of[^.]*algebraic:adaa2 | Nothing could
          """)
  void itsConclusionsFollowItsSettings(int notebook, String changes, String said, String unsaid)
      throws IOException {
    assertThat(Lesson.run(notebook, changes))
        .containsPattern("(?s)" + said)
        .doesNotContain(unsaid, "ERROR", "NaN", "Infinity");
  }

  /** The limit lies between the ASRs that data/README.md gives for Csound and for Faust. */
  @ParameterizedTest
  @CsvSource({
    "csound-saw.wav, passed",
    "csound-pulse.wav, passed",
    "csound-notes.flac, passed",
    "faust-naive-saw.wav, failed",
    "faust-dpw2-saw.wav, failed",
    "faust-polyblep-saw.wav, failed",
    "faust-naive-sync.wav, failed"
  })
  void eachRecordingHasItsAliasesNamedAndIsGated(String file, String outcome) throws IOException {
    assertThat(Lesson.run(6, "maxAsrDb = -45; file = Path.of(\"data/" + file + "\")"))
        .contains("Lands at", outcome)
        .doesNotContain("ERROR");
  }

  @Test
  void aCleanNoteDoesNotExcuseANaiveOneAfterIt(@TempDir Path folder) throws IOException {
    Signal clean = Tone.saw(1237).render(Designs.optimal(), 48_000, 1);
    Signal naive = Tone.saw(1760).render(Pulses.naive(), 48_000, 0.5);
    double[] samples = new double[84_000];
    Arrays.setAll(
        samples,
        i -> (i < 48_000 ? clean.sample(i) : i < 60_000 ? 0 : naive.sample(i - 60_000)) / 2);
    Path file = folder.resolve("two.wav");
    WavWriter.write(file, SampleFormat.F32, Signal.of(samples, 48_000));
    assertThat(Lesson.run(6, "file = Path.of(java.net.URI.create(\"" + file.toUri() + "\"))"))
        .contains("It failed")
        .doesNotContain("passed", "ERROR");
  }

  @Test
  void aWrongPathIsNamedByEveryCellThatNeedsIt() throws IOException {
    assertThat(Lesson.run(6, "file = Notebook.path(\"~/nonesuch.wav\")").lines())
        .isNotEmpty()
        .allMatch(line -> line.matches("ERROR: [^~]+nonesuch.wav: no such file"));
  }

  @Test
  void aCellThatThrowsOrDoesNotCompileIsCaught() throws IOException {
    assertThat(Lesson.run(4, "pitch = Double.NaN")).contains("ERROR");
    assertThatThrownBy(() -> Lesson.run(4, "rate = nonesuch")).hasMessageContaining("nonesuch");
  }
}
