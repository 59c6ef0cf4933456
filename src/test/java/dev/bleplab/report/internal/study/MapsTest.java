package dev.bleplab.report.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bleplab.measure.Aliasing;
import dev.bleplab.measure.Prediction;
import dev.bleplab.measure.Spectrum;
import dev.bleplab.method.Methods;
import dev.bleplab.osc.Method;
import dev.bleplab.osc.Signal;
import dev.bleplab.osc.Sync;
import dev.bleplab.osc.Tone;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MapsTest {
  private static final double RATE = 48_000;

  /** The nearest pitch that a cell can have: an odd number of cycles in 4096 samples. */
  private static double cellHz(double nearHz) {
    return ((int) (4096 * nearHz / RATE) | 1) * RATE / 4096;
  }

  @ParameterizedTest
  @CsvSource({"polyblep, 500, 1.3", "optimal, 3000, 4.1", "naive, 7000, 4.8", "minblep, 440, 2.5"})
  void aCellOfTheSyncMapAgreesWithThePrediction(String name, double nearHz, double ratio) {
    Tone tone = Tone.saw(cellHz(nearHz)).syncRatio(ratio);
    assertThat(new SyncMap(Methods.parse(name), RATE).asrDb(tone))
        .isCloseTo(Prediction.of(tone, Methods.pulse(name), RATE).asrDb(), within(0.2));
  }

  @Test
  void aCellFindsThePeriodOfASoftlySyncedTone() {
    Tone soft = Tone.saw(2 * cellHz(618)).sync(Sync.hard(1.37).soft(0.6, 1));
    assertThat(new SyncMap(Methods.parse("polyblep"), RATE).asrDb(soft))
        .isCloseTo(Prediction.of(soft, Methods.pulse("polyblep"), RATE).asrDb(), within(0.2));
  }

  @Test
  void aShortCellReadsAsAWholeSecondDoes() {
    Method method = Methods.parse("oversample:4");
    Tone tone = Tone.saw(cellHz(1237)).syncRatio(2.37);
    assertThat(new SyncMap(method, RATE).asrDb(tone))
        .isCloseTo(
            Aliasing.of(tone.render(method, RATE, 1), tone.frequencyHz()).asrDb(), within(0.2));
  }

  @Test
  void aSpectrogramPutsALineAtItsTimeFrequencyAndLevel() {
    double[] sine =
        IntStream.range(0, 24_000)
            .mapToDouble(i -> i < 12_000 ? 0.01 * Math.sin(2 * Math.PI * 6030 * i / RATE) : 0)
            .toArray();
    double[][] levels = Spectrogram.of(Signal.of(sine, RATE)).levels();
    double[] column = levels[7];
    int row = 6030 * column.length / 24_000;
    assertThat(column[row]).isCloseTo(-40, within(0.5));
    assertThat(column[column.length / 2]).isLessThan(-200);
    assertThat(levels[levels.length / 2][row]).isCloseTo(-46, within(1.0));
    assertThat(levels[2 * levels.length / 3][row]).isLessThan(-200);
    assertThat(Spectrogram.peaks(Spectrum.of(Signal.of(sine, RATE).slice(0, 9000)), 24_000, 3)[0])
        .isCloseTo(-40, within(0.5));
  }
}
