package dev.bleplab.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bleplab.baseline.shaper.Effect;
import dev.bleplab.baseline.shaper.Shaper;
import dev.bleplab.osc.Tone;
import dev.bleplab.probe.Probe;
import dev.bleplab.probe.Subject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EffectsTest {
  private static final double RATE = 24_000;
  private static final double HZ = 1237;

  /** tanh, and then the mean of two samples, whose gain is cos(πf / rate). */
  private static DoubleUnaryOperator dulled(double rate) {
    double[] last = {0};
    return x -> (last[0] + (last[0] = Math.tanh(x))) / 2;
  }

  @Test
  void aDullEffectIsMarkedWithItsDroopAndABrokenOneIsNotRanked(@TempDir Path folder)
      throws IOException {
    Comparison all =
        Comparison.of()
            .and(new Effect("dulled", EffectsTest::dulled))
            .and(new Effect("broken", rate -> x -> Math.sqrt(x)))
            .and(Subject.of(Shaper.TANH.plain()))
            .tone(Tone.sine(HZ))
            .rate(RATE);
    List<? extends Map<?, ?>> rows = Pages.objects(all.json());
    // The ninth is the last odd harmonic below Nyquist.
    double gain = Math.cos(Math.PI * 9 * HZ / RATE) / Math.cos(Math.PI * HZ / RATE);
    assertThat(droopDb(rows, "dulled")).isCloseTo(20 * Math.log10(gain), within(0.1));
    assertThat(droopDb(rows, "tanh")).isCloseTo(0, within(0.01));
    assertThat(rows.get(2).get("fault")).isEqualTo("NaN");
    assertThat(rows.get(2).get("rank")).isNull();

    Notebook.save(all.qualityAgainstCost(), folder.resolve("cost"));
    assertThat(folder.resolve("cost.svg")).content().contains("(dull)", "dulled, droop −18.");
  }

  @Test
  void aProbedEffectIsDrawnBesideWaveshapers(@TempDir Path folder) throws IOException {
    Probe probe = Probe.of(Subject.of(new Effect("mine", rate -> x -> Math.tanh(9 * x))));
    Path page = folder.resolve("a.html");
    Report.of(List.of(probe.notes(99, 100).seconds(0.2).run().run())).write(page);
    assertThat(page).content().contains("hardclip:adaa1").doesNotContain("minblep");
  }

  private static double droopDb(List<? extends Map<?, ?>> rows, String name) {
    Map<?, ?> row =
        rows.stream().filter(it -> name.equals(it.get("method"))).findAny().orElseThrow();
    return ((Number) row.get("droopDb")).doubleValue();
  }
}
