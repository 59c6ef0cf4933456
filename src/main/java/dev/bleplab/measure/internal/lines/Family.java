package dev.bleplab.measure.internal.lines;

import dev.bleplab.measure.internal.spectrum.Folding;
import java.util.ArrayList;
import java.util.List;

/**
 * Places where an oscillator may put aliases: some harmonics of a voice, less a carrier. Sampling
 * puts a family around each multiple of the rate. A table of pulses with L phases lets through the
 * one at L times the rate, and a wavetable of L points repeats each harmonic h as harmonics L ± h.
 * A resampler mirrors the true harmonics about each multiple of its input's rate.
 *
 * @param voice whose harmonics they are
 * @param sourceRate the rate that the tone was made at
 * @param image the multiple of that rate which is the carrier, or 0 for a wavetable
 * @param centre the harmonic that they lie around, which is 0 for a resampler
 * @param rank its place in the order of likelihood, from 1
 */
public record Family(int voice, double sourceRate, int image, double centre, int rank) {
  /** Beyond this image, a naive saw has 4% of its aliases' power left. */
  public static final int NEAR_IMAGES = 16;

  /** Returns the first family of each usual cause, for a pitch and the rate that it was made at. */
  public static List<Family> usual(int voice, double f0Hz, double rate) {
    List<Family> families = new ArrayList<>();
    for (int image = 1; image <= 1024; image += image < NEAR_IMAGES ? 1 : image) {
      families.add(
          new Family(voice, rate, image, image * rate / f0Hz, Math.min(image, NEAR_IMAGES)));
    }
    for (int points = 64; points <= 65_536; points *= 2) {
      // A smaller table's first repeats are harmonics in their own right.
      if (points * f0Hz > rate / 2) {
        families.add(new Family(voice, rate, 0, points, NEAR_IMAGES));
      }
    }
    return families;
  }

  /** The same cause's next families. Those past the eighth hold under a tenth of its power. */
  List<Family> repeats() {
    List<Family> repeats = new ArrayList<>();
    for (int repeat = centre == 0 ? -8 : 2; repeat <= 8; repeat++) {
      if (repeat != 0 && repeat != 1) {
        repeats.add(new Family(voice, sourceRate, repeat * image, repeat * centre, 2));
      }
    }
    return repeats;
  }

  /** The first and the last harmonic at a pitch. */
  int[] harmonics(double f0Hz) {
    double half = sourceRate / 2 / f0Hz;
    double middle = image == 0 || centre == 0 ? centre : image * sourceRate / f0Hz;
    double reach = centre == 0 ? half : Math.min(middle / 2, half);
    return new int[] {
      centre == 0 ? 1 : (int) Math.max(half, middle - reach) + 1, (int) (middle + reach)
    };
  }

  /** Where a harmonic lies, with its sign, in samples taken at a rate. */
  double hzOf(int harmonic, double f0Hz, double rate) {
    double hz = harmonic * f0Hz - carrierHz(f0Hz);
    return hz - Math.rint(hz / rate) * rate;
  }

  double carrierHz(double f0Hz) {
    return (image != 0 ? image : Math.rint(centre * f0Hz / sourceRate)) * sourceRate;
  }

  /** Returns how far the family lies from the harmonics of a pitch. */
  public double offsetHz(double f0Hz) {
    return new Folding(f0Hz, sourceRate).offHarmonicHz(carrierHz(f0Hz));
  }
}
