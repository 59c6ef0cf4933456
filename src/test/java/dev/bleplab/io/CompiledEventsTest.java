package dev.bleplab.io;

import static dev.bleplab.io.CompiledHeader.difference;
import static dev.bleplab.io.Performance.PULSE;
import static dev.bleplab.io.Performance.SAW;
import static dev.bleplab.io.Performance.SET_PHASE;
import static dev.bleplab.io.Performance.SET_WAVE;
import static dev.bleplab.io.Performance.SINE;
import static dev.bleplab.io.Performance.SYNC;
import static dev.bleplab.io.Performance.TRIANGLE;
import static dev.bleplab.io.Performance.WAVES;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bleplab.design.Designs;
import dev.bleplab.internal.math.Gauss;
import dev.bleplab.io.CompiledHeader.Output;
import dev.bleplab.osc.Tone;
import dev.bleplab.pulse.Kernel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The exported oscillator's changes of wave and phase, and its sync from outside. */
@Tag("toolchain")
class CompiledEventsTest {
  private static final double AGREEMENT = 1e-6;

  @TempDir static Path folder;
  private static CompiledHeader compiled;
  private static CompiledHeader single;

  @BeforeAll
  static void compile() throws Exception {
    OscillatorHeader header = OscillatorHeader.of(Designs.optimal(), List.of(48_000));
    compiled = CompiledHeader.build(folder, header.text("optimal", "Osc"), "gcc -std=c99");
    single =
        CompiledHeader.build(
            folder, header.floatText("optimal", "Osc"), "gcc -std=c99 -DREAL=float");
  }

  @ParameterizedTest
  @ValueSource(ints = {SAW, PULSE, TRIANGLE, SINE})
  void syncFromOutsideIsTheSameAsFromInside(int wave) throws Exception {
    Performance outside = Performance.steady(48_000, wave, 600, 3000, 0, 0.25);
    double period = 48_000 / 1200.3;
    for (double time = period; time < 590; time += period) {
      outside.events()[(int) time + 1] = SYNC + time % 1;
    }
    double[] inside =
        Tone.of(WAVES.get(wave), 1200.3)
            .syncRatio(3000 / 1200.3)
            .width(wave % 3 == 0 ? 0.5 : 0.25)
            .render(Designs.optimal(), 48_000, 0.012)
            .samples();
    for (CompiledHeader built : List.of(compiled, single)) {
      for (Output output : built.play(List.of(outside, outside.inBlocks(32)))) {
        assertThat(
                difference(
                    Arrays.copyOfRange(output.fromTimeZero(), 20, 560),
                    Arrays.copyOfRange(inside, 20, 560)))
            .isLessThan(built.equals(single) ? 2e-5 : AGREEMENT);
      }
    }
  }

  /** At 1500 Hz a cycle is 32 samples, so every corner lies on a sample. */
  @Test
  void aNewWaveOrPhaseIsTheFilteredAnalogChange() throws Exception {
    int[] waves = {
      SAW, PULSE, SAW, TRIANGLE, SAW, SINE, PULSE, TRIANGLE, PULSE, SINE, TRIANGLE, SINE, SAW
    };
    Performance played = Performance.steady(48_000, SAW, 75 * waves.length, 1500, 0, 0.25);
    played.events()[0] = SET_PHASE + 0.25;
    double[] exact = new double[played.length()];
    Kernel kernel = Designs.optimal().at(48_000).source();
    int phase = 8 - 16;
    for (int n = -16; n < exact.length; n++, phase++) {
      if (n > 0 && n % 75 == 0) {
        played.events()[n] = SET_WAVE + waves[n / 75];
      } else if (n > 0 && n % 75 == 3 + n / 75 * 5) {
        phase = n % 32;
        played.events()[n] = SET_PHASE + phase / 32.0;
      }
      for (int node = 0; node < Gauss.POINTS; node++) {
        double t = Gauss.node(node);
        double mass =
            Gauss.weight(node)
                * WAVES.get(waves[Math.max(0, n) / 75]).value((phase + t) / 32, 0.25);
        for (int m = Math.max(0, n - 16); m < Math.min(exact.length, n + 18); m++) {
          exact[m] += mass * kernel.impulse(m - n - t);
        }
      }
    }
    for (Output output : compiled.play(List.of(played, played.inBlocks(16)))) {
      assertThat(difference(output.fromTimeZero(), exact)).isLessThan(AGREEMENT);
    }
  }

  @Test
  void aBadEventIsCountedAndChangesNothing() throws Exception {
    Performance spoilt = Performance.steady(48_000, SAW, 200, 1237, 0, 0.5);
    double[] clean = compiled.play(spoilt).samples();
    double[] events = {SET_WAVE + 4, SET_WAVE - 1, SET_PHASE + 1.5, SYNC - 0.5};
    System.arraycopy(events, 0, spoilt.events(), 50, events.length);
    Output output = compiled.play(spoilt);

    assertThat(output.samples()).isEqualTo(clean);
    assertThat(output.rejected()).isEqualTo(events.length);
  }
}
