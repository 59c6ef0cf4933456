package dev.bleplab.measure.internal.meter;

import dev.bleplab.measure.internal.fit.ToneFit;
import dev.bleplab.measure.internal.lines.Offsets;
import dev.bleplab.measure.internal.lines.Suspect;
import dev.bleplab.measure.internal.spectrum.Folding;
import java.util.HashMap;
import java.util.Map;

/**
 * Limits on the aliases that a fit may have taken for the tone's own motion. Before the fit was
 * given the freedom to reach a family's places, whatever lay there was in plain view, and the
 * family can be no louder than that. Powers are against the sound's.
 *
 * @param byImage the limit for each of {@link Visibility#IMAGES} that has been reached
 * @param far the sum of the limits for the other usual families
 * @param farImage the image with the most of that, or 0 for a wavetable
 */
record Concealed(Map<Integer, Double> byImage, double far, int farImage) {
  static final Concealed NOTHING = new Concealed(Map.of(), 0, 0);

  /** Aliases that are known to be below −100 dB leave a figure worth giving. */
  static final double HARMLESS = 1e-10;

  /**
   * Some far family lies near the harmonics of any tone. It is suspected only if the whole motion
   * is as slight as such aliases are: a fourfold oversampled naive saw's are below −25 dB.
   */
  private static final double SLIGHT = 3e-3;

  /** A remainder of −15 dB could be a naive oscillator's aliases. */
  private static final double LOUD = 0.03;

  /** A line's power is within this many bins of it, when there is no window. */
  private static final double LINE_BINS = 1.5;

  /** The limit for an image, which is infinite if its places were never in view. */
  double of(int image) {
    return byImage.getOrDefault(image, Double.POSITIVE_INFINITY);
  }

  Concealed after(Trial before, Trial now) {
    ToneFit fit = before.fit;
    double rate = before.census().aliases().rate();
    Map<Integer, Double> limits = new HashMap<>(byImage);
    Visibility visibility = new Visibility(fit, rate);
    for (int image : Visibility.IMAGES) {
      double limit = fit.worstShare() * visibility.shortfall(image, 0, fit.excerpt().length());
      Offsets offsets = Offsets.of(fit, 0, image, rate);
      Offsets moved = Offsets.of(now.fit, 0, image, rate);
      // If the family keeps to a few places, only the power at those can be its own.
      // Loud aliases near the harmonics pull the pitch, and so put their own places in doubt.
      double neededHz = (fit.meanShare() > LOUD ? 3 : 1) * Visibility.neededHz(fit, image);
      if (Math.min(offsets.leastHz(), moved.leastHz()) >= neededHz && fit.motion().voices() == 1) {
        double nearHz = Math.min(offsets.leastHz(), moved.leastHz());
        limit =
            Math.min(limit, powerAt(before, nearHz, Math.max(offsets.mostHz(), moved.mostHz())));
      }
      limits.merge(image, limit, Math::min);
    }
    double sum = far;
    double most = far;
    int worst = farImage;
    boolean slight =
        fit.motion().isSteady() && fit.timbreHz() == 0 && before.misfit < SLIGHT * before.power;
    // A first bend of the phase reaches about a bin further than the straight line did.
    double reachHz = now.fit.blindHz() + (now.fit.blindHz() > 0 ? fit.excerpt().binHz() : 0);
    for (Suspect suspect : Suspect.all(new Folding(fit.range(0).meanHz(), rate))) {
      if (slight && !Visibility.IMAGES.contains(suspect.image()) && suspect.offsetHz() < reachHz) {
        double power = powerAt(before, suspect.offsetHz(), suspect.offsetHz());
        sum = Math.min(sum + power, fit.meanShare());
        worst = power > most ? suspect.image() : worst;
        most = Math.max(most, power);
      }
    }
    // One cause has many families, so if its first is much of the motion, all of that may be its.
    boolean much = sum - far > fit.meanShare() / 4;
    // Even the stiffest fit has taken half of what lies within a bin of its harmonics.
    double whole = fit.meanShare() + powerAt(before, 0, 0);
    return new Concealed(limits, much ? Math.max(sum, whole) : sum, worst);
  }

  /** The lesser of these limits and those from another fit, which left a share of the sound. */
  Concealed orLess(Concealed other, double left) {
    Map<Integer, Double> limits = new HashMap<>(byImage);
    other.byImage.forEach((image, limit) -> limits.merge(image, limit, Math::min));
    return new Concealed(limits, Math.min(far, other.far + left), farImage);
  }

  private static double powerAt(Trial trial, double nearHz, double farHz) {
    double lineHz = LINE_BINS * trial.fit.excerpt().binHz();
    return trial.skirts().between(nearHz - lineHz, farHz + lineHz) * trial.fit.meanShare();
  }
}
