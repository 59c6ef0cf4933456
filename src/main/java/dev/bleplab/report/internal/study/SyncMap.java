package dev.bleplab.report.internal.study;

import dev.bleplab.measure.MeterOptions;
import dev.bleplab.osc.Method;
import dev.bleplab.osc.Tone;
import java.util.Arrays;

/** One method's ASR over pitch and sync ratio. Each cell is a short tone, read by the meter. */
public final class SyncMap {
  public static final double HIGHEST_RATIO = 5;

  private static final double HIGHEST_HZ = 8000;
  private static final double PITCH_SPAN = 20;
  private static final int COLUMNS = 16;
  private static final int ROWS = 12;

  /** The pitches keep aliases so far from the harmonics that this much is enough to part them. */
  private static final int SAMPLES = 4096;

  private static final int CYCLES = 48;

  private final Method method;
  private final double rate;

  public SyncMap(Method method, double rate) {
    this.method = method;
    this.rate = rate;
  }

  public double highestHz() {
    return Math.min(HIGHEST_HZ, rate / 6);
  }

  public double lowestHz() {
    return highestHz() / PITCH_SPAN;
  }

  /**
   * Returns the ASR by pitch and then ratio; NaN where the meter gives none.
   *
   * @throws UnsupportedToneException if the method cannot make the tone under sync
   */
  public double[][] levels(Tone tone) {
    if (tone.isModulated() || tone.product().isPresent()) {
      throw new IllegalArgumentException("a sync map needs a tone with no modulation");
    }
    method.open(tone.syncRatio(HIGHEST_RATIO).frequencyHz(lowestHz()), rate);
    double[][] levels = new double[COLUMNS][ROWS];
    for (int column = 0; column < COLUMNS; column++) {
      double hz = lowestHz() * Math.pow(PITCH_SPAN, (column + 0.5) / COLUMNS);
      Tone pitched = tone.frequencyHz(Pitches.clearest(hz, rate));
      Arrays.setAll(
          levels[column],
          row -> asrDb(pitched.syncRatio(1 + (HIGHEST_RATIO - 1) * (row + 0.5) / ROWS)));
    }
    return levels;
  }

  double asrDb(Tone tone) {
    return ToneReading.of(method, tone, rate, SAMPLES, MeterOptions.defaults(), CYCLES).asrDb();
  }
}
