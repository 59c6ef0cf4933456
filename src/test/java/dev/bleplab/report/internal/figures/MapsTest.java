package dev.bleplab.report.internal.figures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bleplab.measure.Aliasing;
import dev.bleplab.measure.Spectrum;
import dev.bleplab.method.Methods;
import dev.bleplab.osc.Signal;
import dev.bleplab.osc.Tone;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MapsTest {
  private static final double RATE = 48_000;

  @ParameterizedTest
  @CsvSource({"polyblep, 500, 1.3", "optimal, 3000, 4.1", "oversample:4, 1237, 2.37"})
  void aCellOfTheSyncMapAgreesWithTheMeter(String name, double nearHz, double ratio) {
    var map = new SyncMaps(Methods.parse(name), RATE);
    Tone tone = Tone.saw(map.nearestHz(nearHz)).syncRatio(ratio);
    Signal second = tone.render(Methods.parse(name), RATE, 1);
    assertThat(map.asrDb(tone))
        .isCloseTo(Aliasing.of(second, tone.frequencyHz()).asrDb(), within(0.2));
  }

  @Test
  void aSpectrogramPutsALineAtItsFrequencyAndLevel() {
    double[] sine =
        IntStream.range(0, 9000)
            .mapToDouble(i -> 0.01 * Math.sin(2 * Math.PI * 6030 * i / RATE))
            .toArray();
    double[] column = Sweeps.levels(Signal.of(sine, RATE), 24_000)[7];
    assertThat(column[6030 * column.length / 24_000]).isCloseTo(-40, within(0.5));
    assertThat(column[column.length / 2]).isLessThan(-200);
    assertThat(Spectra.peaks(Spectrum.of(Signal.of(sine, RATE)), 24_000, 3)[0])
        .isCloseTo(-40, within(0.5));
  }
}
