package dev.bleplab.report.internal.study;

import dev.bleplab.internal.fft.Plans;
import dev.bleplab.osc.Method;
import dev.bleplab.osc.Tone;
import dev.bleplab.plot.Axis;
import java.util.Arrays;

/**
 * One method's ASR over pitch and sync ratio. Each cell's tone repeats an odd number of times in a
 * block of 2ⁿ samples. Every line then fills one bin of an FFT, and no alias meets a harmonic.
 */
public record SyncMap(Method method, double rate) {
  public static final Axis RATIOS = Axis.linear("Sync ratio (slave ÷ master)").range(1, 5);

  private static final int COLUMNS = 16;
  private static final int ROWS = 12;

  /** A block has at least so many periods, so the pitch moves by 3% or less to fit it. */
  private static final int PERIODS = 32;

  /** Harmonics with less power than this, against full scale, are the rounding of silence. */
  private static final double SILENT = 1e-24;

  public Axis pitches() {
    double highestHz = Math.min(8000, rate / 6);
    return Axis.log("Pitch (Hz)").range(highestHz / 20, highestHz);
  }

  /** Returns the ASR by pitch and then ratio; NaN where the tone is silent or never repeats. */
  public double[][] levels(Tone tone) {
    if (tone.isModulated() || tone.product().isPresent()) {
      throw new IllegalArgumentException("a sync map needs a tone with no modulation");
    }
    double[][] levels = new double[COLUMNS][ROWS];
    for (int column = 0; column < COLUMNS; column++) {
      Tone pitched = tone.frequencyHz(pitches().cell(column, COLUMNS));
      Arrays.setAll(levels[column], row -> asrDb(pitched.syncRatio(RATIOS.cell(row, ROWS))));
    }
    return levels;
  }

  /** Returns the ASR at the nearest pitch that fits a block. */
  double asrDb(Tone tone) {
    double repeatHz = Reading.repeatHz(tone, rate);
    if (repeatHz == 0) {
      return Double.NaN;
    }
    int size = Plans.sizeFor((int) Math.max(4096, PERIODS * rate / repeatHz));
    int periods = (int) (size * repeatHz / rate) | 1;
    Tone fitted = tone.frequencyHz(tone.frequencyHz() * periods * rate / size / repeatHz);
    // The first block lets filters fill.
    double[] bins = fitted.render(method, rate, 2 * size / rate).slice(size, 2 * size).samples();
    Plans.of(size).realForward(bins);
    double[] power = new double[2];
    int last = (int) Math.min(size / 2 - 1, size * Pitches.BAND_TOP_HZ / rate);
    for (int bin = (int) Math.ceil(size * Pitches.BAND_BOTTOM_HZ / rate); bin <= last; bin++) {
      power[bin % periods == 0 ? 0 : 1] +=
          Math.pow(bins[2 * bin], 2) + Math.pow(bins[2 * bin + 1], 2);
    }
    return power[0] < SILENT * size * size ? Double.NaN : 10 * Math.log10(power[1] / power[0]);
  }
}
