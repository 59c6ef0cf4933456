package dev.bleplab.report.internal.figures;

import dev.bleplab.osc.Generator;
import dev.bleplab.osc.Method;
import dev.bleplab.osc.Tone;
import dev.bleplab.osc.UnsupportedToneException;
import dev.bleplab.plot.Axis;
import dev.bleplab.plot.ColourScale;
import dev.bleplab.report.internal.page.Panel;
import dev.bleplab.report.internal.page.Panels;
import dev.bleplab.report.internal.page.Swatch;
import dev.bleplab.report.internal.page.Text;
import dev.bleplab.report.internal.study.MethodStudy;
import dev.bleplab.report.internal.study.Reading;
import dev.bleplab.report.internal.study.Setup;
import dev.bleplab.report.internal.study.Study;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * ASR over pitch and sync ratio. The meter would take minutes over so many tones, so each pitch
 * fits an odd number of cycles into a power of two of samples: every line then has an FFT bin to
 * itself, and needs no window.
 */
public final class SyncMaps {
  static final ColourScale SCALE = new ColourScale("ASR (dB)", -180, 0);

  private static final double LOWEST_HZ = 400;
  private static final double HIGHEST_HZ = 8000;
  private static final double HIGHEST_RATIO = 5;
  private static final int COLUMNS = 40;
  private static final int ROWS = 32;

  /** So many cycles of the lowest pitch that the nearest odd number is still in its column. */
  private static final int FEWEST_CYCLES = 32;

  private static final int SETTLING_SAMPLES = 256;

  private final Method method;
  private final double rate;
  private final double[] samples;
  private final DoubleFFT_1D fft;

  SyncMaps(Method method, double rate) {
    this.method = method;
    this.rate = rate;
    samples = new double[2 * Integer.highestOneBit((int) (FEWEST_CYCLES * rate / lowestHz()))];
    fft = new DoubleFFT_1D(samples.length);
  }

  public static Panels of(Study comparison) {
    return Panels.grid(
        comparison.each(study -> panel(study, comparison.setup())), Optional.of(SCALE));
  }

  private static Panel panel(MethodStudy study, Setup setup) {
    if (setup.tone().isModulated() || setup.tone().product().isPresent()) {
      throw new IllegalArgumentException("a sync map needs a tone with no modulation");
    }
    try {
      return new SyncMaps(study.method(), setup.rate())
          .panel(Swatch.of(study.name(), study.ink()), setup.tone());
    } catch (UnsupportedToneException e) {
      return Panel.of(Swatch.of(study.name(), study.ink()), e.getMessage() + ".");
    }
  }

  private double highestHz() {
    return Math.min(HIGHEST_HZ, rate / 6);
  }

  private double lowestHz() {
    return highestHz() * LOWEST_HZ / HIGHEST_HZ;
  }

  private Panel panel(Swatch heading, Tone tone) {
    double[][] levels = new double[COLUMNS][ROWS];
    for (int column = 0; column < COLUMNS; column++) {
      double hz =
          nearestHz(lowestHz() * Math.pow(HIGHEST_HZ / LOWEST_HZ, (column + 0.5) / COLUMNS));
      Tone pitched = tone.frequencyHz(hz);
      Arrays.setAll(
          levels[column],
          row -> asrDb(pitched.syncRatio(1 + (HIGHEST_RATIO - 1) * (row + 0.5) / ROWS)));
    }
    DoubleSummaryStatistics span =
        Arrays.stream(levels)
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isFinite)
            .summaryStatistics();
    if (span.getCount() == 0) {
      return Panel.of(heading, "The tone is silent.");
    }
    return Panel.of(
        heading,
        "From " + Text.db(span.getMin()) + " to " + Text.db(span.getMax()) + ".",
        SCALE.map(
            "ASR of " + heading.name() + " under hard sync",
            Axis.log("Pitch (Hz)").range(lowestHz(), highestHz()),
            Axis.linear("Sync ratio (slave ÷ master)").range(1, HIGHEST_RATIO),
            levels));
  }

  double nearestHz(double hz) {
    return ((int) (hz * samples.length / rate) | 1) * rate / samples.length;
  }

  /** The tone's pitch must come from {@link #nearestHz}. */
  double asrDb(Tone tone) {
    int size = samples.length;
    Generator generator = method.open(tone, rate);
    generator.process(samples, 0, Math.min(size, SETTLING_SAMPLES + 2 * generator.latency()));
    generator.process(samples, 0, size);
    fft.realForward(samples);
    long cycles = Math.round(tone.frequencyHz() * size / rate);
    double on = 0;
    double off = Double.MIN_NORMAL;
    int first = (int) Math.ceil(Reading.BAND_BOTTOM_HZ * size / rate);
    for (int bin = first; bin < size / 2 && bin * rate / size <= Reading.BAND_TOP_HZ; bin++) {
      double power =
          samples[2 * bin] * samples[2 * bin] + samples[2 * bin + 1] * samples[2 * bin + 1];
      on += bin % cycles == 0 ? power : 0;
      off += bin % cycles == 0 ? 0 : power;
    }
    return 10 * Math.log10(off / on);
  }
}
