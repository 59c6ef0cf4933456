package dev.bleplab.witness.internal.spectrogram;

/** A histogram in steps of 1.5 dB, which are the top bits of a float. */
public final class Levels {
  private static final int SHIFT = 22;
  private final int[] counts = new int[1 << (31 - SHIFT)];
  private int total;

  public static Levels of(float[] levels, int[] cells) {
    Levels histogram = new Levels();
    for (int cell : cells) {
      histogram.add(levels[cell]);
    }
    return histogram;
  }

  public void add(float level) {
    counts[Float.floatToRawIntBits(level) >> SHIFT]++;
    total++;
  }

  /** Returns the level that a quarter lie below. */
  public double quartile() {
    int step = 0;
    for (int sum = counts[0]; 4 * sum < total; sum += counts[step]) {
      step++;
    }
    return Float.intBitsToFloat((step + 1) << SHIFT);
  }

  /** Returns the share that lies at or below a level. */
  public double below(float level) {
    int sum = 0;
    for (int step = Float.floatToRawIntBits(level) >> SHIFT; step >= 0; step--) {
      sum += counts[step];
    }
    return (double) sum / Math.max(1, total);
  }
}
