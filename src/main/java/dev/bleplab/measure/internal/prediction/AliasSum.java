package dev.bleplab.measure.internal.prediction;

import dev.bleplab.measure.internal.analog.FourierSeries;
import dev.bleplab.measure.internal.spectrum.Folding;
import dev.bleplab.measure.internal.spectrum.Line;
import dev.bleplab.measure.internal.spectrum.Passband;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Sums a tone's aliases: line by line in the images that matter, and by an integral in the rest.
 */
final class AliasSum {
  private static final int ALWAYS_LISTED = 4;
  private static final int LINE_BUDGET = 3000;
  private static final double SHARE_LEFT_TO_THE_INTEGRAL = 0.01;
  private static final int ENVELOPE_PAIRS = 12;
  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

  final List<Line> lines = new ArrayList<>();

  private final FourierSeries analog;
  private final TableResponse response;
  private final Passband band;
  private final Folding folding;
  private final double increment;
  private final ImagePowers images;
  private final double[] envelopes;
  private final Set<Integer> listed = new HashSet<>();
  private double linePower;
  private double restPower;

  /** {@code formantHz} is where the analog spectrum may peak, far above the pitch. */
  AliasSum(
      FourierSeries analog, TableResponse response, Passband band, double rate, double formantHz) {
    this.analog = analog;
    this.response = response;
    this.band = band;
    folding = new Folding(analog.f0Hz(), rate);
    increment = analog.f0Hz() / rate;
    images = response.images(new Passband(band.lowHz() / rate, band.highHz() / rate));
    envelopes = new double[images.byOctave.length];
    for (int octave = 0; octave < envelopes.length; octave++) {
      envelopes[octave] = envelope(octave);
      restPower += envelopes[octave] * images.byOctave[octave];
    }
    for (int image = 1; image <= Math.max(ALWAYS_LISTED, formantHz / rate + 1); image++) {
      list(image);
    }
    int budget = lines.size() + LINE_BUDGET;
    for (int image : images.ranked()) {
      if (lines.size() > budget || restPower < SHARE_LEFT_TO_THE_INTEGRAL * linePower) {
        break;
      }
      list(image);
    }
  }

  double power() {
    return linePower + restPower;
  }

  /** What turns an image's ∫|H/f|² into power: a mean of (k × amplitude)² over the octave. */
  private double envelope(int octave) {
    double sum = 0;
    for (int pair = 0; pair < ENVELOPE_PAIRS; pair++) {
      // Neighbouring pairs, as a square has only odd harmonics; uneven steps, to beat with nothing.
      double image = Math.scalb(1 + pair * GOLDEN % 1, octave);
      long first = (long) Math.ceil(image / increment);
      for (long k = first; k <= first + 1; k++) {
        double level = k * analog.amplitude(k);
        sum += level * level / 2;
      }
    }
    return sum / (2 * ENVELOPE_PAIRS) * increment;
  }

  private void list(int image) {
    double end = (image + 0.5) / increment;
    if (image >= images.power.length || end >= Integer.MAX_VALUE || !listed.add(image)) {
      return;
    }
    for (int k = (int) ((image - 0.5) / increment) + 1; k <= end; k++) {
      double hz = Math.abs(k * folding.f0Hz() - image * folding.rate());
      if (band.holds(hz)) {
        double amplitude = analog.amplitude(k) * response.gain(k * increment);
        Line alias = new Line(k, hz, amplitude * amplitude / 2);
        lines.add(alias);
        linePower += alias.power();
      }
    }
    double estimate = envelopes[ImagePowers.octaveOf(image)] * images.power[image];
    restPower = Math.max(0, restPower - estimate);
  }
}
