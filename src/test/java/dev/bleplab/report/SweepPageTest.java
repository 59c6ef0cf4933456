package dev.bleplab.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bleplab.internal.text.Keys;
import dev.bleplab.io.SampleFormat;
import dev.bleplab.io.WavWriter;
import dev.bleplab.measure.Aliasing;
import dev.bleplab.measure.Audibility;
import dev.bleplab.measure.Prediction;
import dev.bleplab.method.Methods;
import dev.bleplab.osc.Signal;
import dev.bleplab.osc.Tone;
import dev.bleplab.pulse.Pulses;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a reader is shown of a recorded sweep that starts after half a second of silence. */
class SweepPageTest {
  private static final double RATE = 48_000;
  private static final double SILENCE = 0.5;
  private static final Tone SWEEP = Tone.saw(880).sweepTo(3520, 2);
  private static Comparison recorded;

  @BeforeAll
  static void record(@TempDir Path folder) throws IOException {
    Signal sweep = SWEEP.render(Pulses.bspline(2), RATE, 2);
    int start = (int) (SILENCE * RATE);
    double[] samples = new double[start + sweep.length()];
    Arrays.setAll(samples, i -> i < start ? 0 : sweep.sample(i - start) / 2);
    Path file = folder.resolve("sweep.wav");
    WavWriter.write(file, SampleFormat.F32, Signal.of(samples, RATE));
    recorded = Comparison.of(Recording.of(file));
  }

  private static double number(Map<?, ?> object, String key) {
    return ((Number) object.get(key)).doubleValue();
  }

  @Test
  void theVerdictNamesItsKeysAndHowHighItIsInaudible() {
    // The file is at half of full scale, so it plays 6 dB below the usual level.
    double limitHz = Audibility.of(Methods.parse("polyblep"), RATE, 90).limitHz();
    int key = (int) Keys.position(limitHz);
    String near = String.join("|", Keys.name(key - 1), Keys.name(key), Keys.name(key + 1));
    assertThat(Pages.text(recorded.html()))
        .containsPattern("over the whole note, A♯?5 to (G♯|A)7")
        .containsPattern("sweep.wav: inaudible up to (" + near + ")");
  }

  @Test
  void itIsDrawnAgainstPitchWithItsAliasesMarked() {
    assertThat(recorded.timelines().html())
        .contains("ASR (dB) against Pitch (Hz)", "the strongest aliases", "audible");
    assertThat(Pages.text(recorded.spectra().html())).contains("The worst moment", "Aliases alone");
  }

  @Test
  void itsCurveCountsFromTheStartOfTheFileAndFollowsThePrediction() throws IOException {
    List<?> curve = (List<?>) Pages.objects(recorded.json()).get(0).get("curve");
    List<Double> errorsDb = new ArrayList<>();
    for (Object each : curve) {
      Map<?, ?> point = (Map<?, ?>) each;
      double hz = SWEEP.frequencyHzAt(number(point, "seconds") - SILENCE);
      assertThat(number(point, "f0Hz")).isCloseTo(hz, within(0.01 * hz));
      if (point.get("asrDb") != null) {
        errorsDb.add(
            number(point, "asrDb") - Prediction.of(Tone.saw(hz), Pulses.bspline(2), RATE).asrDb());
      }
    }
    assertThat(errorsDb)
        .filteredOn(error -> Math.abs(error) < 3)
        .hasSizeGreaterThan(curve.size() * 3 / 4);
  }

  @Test
  void aVibratoIsDrawnAgainstTime() {
    Signal vibrato = Tone.saw(1237).fm(5.5, 20).render(Pulses.bspline(2), RATE, 1.2);
    assertThat(Notebook.html(Aliasing.of(vibrato)))
        .contains("ASR (dB) against Time (s)", "D♯6", "Aliases alone");
  }
}
