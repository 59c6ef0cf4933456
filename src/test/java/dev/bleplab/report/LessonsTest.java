package dev.bleplab.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import org.junit.jupiter.api.Test;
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
          7 | pwmDepth = 0.49; fmDepth = 0.5 | On the 5 patches with figures, optimal leads polyblep by 1\\d\\d to | No patch
          7 | pitch = 1000; ringRatio = 1.4142 | No patch can be measured | leads
          """)
  void itsConclusionsFollowItsSettings(int notebook, String changes, String said, String unsaid)
      throws IOException {
    assertThat(Lesson.run(notebook, changes))
        .containsPattern("(?s)" + said)
        .doesNotContain(unsaid, "ERROR", "NaN", "Infinity");
  }

  @Test
  void aCellThatThrowsOrDoesNotCompileIsCaught() throws IOException {
    assertThat(Lesson.run(4, "pitch = Double.NaN")).contains("ERROR");
    assertThatThrownBy(() -> Lesson.run(4, "rate = nonesuch")).hasMessageContaining("nonesuch");
  }
}
