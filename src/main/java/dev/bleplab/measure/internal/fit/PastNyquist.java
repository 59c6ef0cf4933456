package dev.bleplab.measure.internal.fit;

import dev.bleplab.measure.internal.spectrum.Taper;

/**
 * Gives the terms that are past Nyquist back to the remainder: they are aliases.
 *
 * <p>Which those are changes with the pitch. A term near Nyquist is outside the band on either side
 * of it, so it can be faded from tone to remainder there unseen.
 */
final class PastNyquist {
  /** The least step of pitch over which a term is faded, when the band reaches Nyquist. */
  private static final double LEAST_STEP = 1.03;

  private PastNyquist() {}

  static double[] addedBack(double[] remainder, ToneFit fit, int index) {
    Excerpt excerpt = fit.excerpt();
    Voice voice = fit.model.voices.get(index);
    PitchRange range = fit.range(index);
    double nyquist = excerpt.rate() / 2;
    if (voice.terms() * range.highHz() <= nyquist) {
      return remainder;
    }
    // Within this ratio of Nyquist, a term is outside the band whether or not it has folded.
    double step = Math.max(LEAST_STEP, 0.98 * (2 - excerpt.band().highHz() / nyquist));
    int steps =
        range.ratio() < step * step ? 0 : (int) Math.ceil(Math.log(range.ratio()) / Math.log(step));
    double[] sum = remainder.clone();
    double[] gain = fit.motion().gain();
    double[] place = new double[sum.length];
    for (int n = 0; n < place.length && steps > 0; n++) {
      double hz = excerpt.rate() * fit.motion().increment(index, n, n + 1);
      double share = Math.log(Math.max(1, hz / range.lowHz())) / Math.log(range.ratio());
      place[n] = steps * Math.min(1, share);
    }
    for (int s = 0; s <= steps; s++) {
      double hz = range.lowHz() * Math.pow(range.ratio(), steps == 0 ? 0.5 : (double) s / steps);
      double[] aliases =
          fit.model.play(
              index, Voice.between(fit.unknowns[index], (int) (nyquist / hz) + 1, voice.terms()));
      for (int n = 0; n < sum.length; n++) {
        sum[n] += gain[n] * aliases[n] * Taper.rise(1 - Math.abs(place[n] - s));
      }
    }
    return sum;
  }
}
