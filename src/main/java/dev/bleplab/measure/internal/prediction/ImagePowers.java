package dev.bleplab.measure.internal.prediction;

import dev.bleplab.measure.internal.spectrum.Passband;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * How much each image of a pulse's response folds into a band, whatever the pitch. Image m is the
 * frequencies within half a cycle per sample of m.
 */
public final class ImagePowers {
  /** A table's error repeats at its phase count; this many repeats hold nearly all of it. */
  private static final int REPEATS = 8;

  private static final int FEWEST_IMAGES = 64;
  private static final int MOST_RANKED = 1024;

  /** Per image, ∫|H(f)/f|² over the part that folds into the band. Index 0 is unused. */
  final double[] power;

  /** Per image, about the greatest |H(f)/f| there. */
  private final double[] peak;

  /** The powers summed by octave of image number. The last includes every image beyond. */
  final double[] byOctave;

  /** The strongest images, strongest first. */
  private final int[] ranked;

  ImagePowers(TableResponse response, Passband band) {
    int period = response.phases;
    int count = period * Math.max(REPEATS, (FEWEST_IMAGES + period - 1) / period);
    int points = Math.max(8, response.taps);
    double width = (band.highHz() - band.lowHz()) / points;
    power = new double[count + 1];
    peak = new double[count + 1];
    byOctave = new double[octaveOf(count) + 1];
    for (int image = 1; image <= count; image++) {
      for (int i = 0; i < 2 * points; i++) {
        double offset = band.lowHz() + (i % points + 0.5) * width;
        double frequency = image + (i < points ? -offset : offset);
        double level = response.gain(frequency) / frequency;
        power[image] += level * level * width;
        peak[image] = Math.max(peak[image], level);
      }
      byOctave[octaveOf(image)] += power[image];
      if (image > count - period) {
        // Its later repeats, at the slowest decay that a table can have: 1/f².
        byOctave[octaveOf(count)] += power[image] * image * image / (image + period / 2.0) / period;
      }
    }
    ranked =
        IntStream.rangeClosed(1, count)
            .boxed()
            .sorted(Comparator.comparingDouble(image -> -power[image]))
            .limit(MOST_RANKED)
            .mapToInt(Integer::intValue)
            .toArray();
  }

  /** Returns the numbers of the strongest images, strongest first. */
  public int[] ranked() {
    return ranked.clone();
  }

  /** Returns about the greatest |H(f)/f| in an image. */
  public double peak(int image) {
    return peak[image];
  }

  static int octaveOf(int image) {
    return 31 - Integer.numberOfLeadingZeros(image);
  }
}
