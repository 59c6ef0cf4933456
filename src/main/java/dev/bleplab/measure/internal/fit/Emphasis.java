package dev.bleplab.measure.internal.fit;

import dev.bleplab.measure.internal.spectrum.Taper;
import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;

/**
 * How much each sample counts in a fit: 1 ÷ the power that is expected of the remainder there, as
 * in iteratively reweighted least squares. So a note's quiet end is followed as deeply as its loud
 * start, and a burst of aliases does not spoil the fit outside it.
 */
final class Emphasis {
  /** The remainder's level is read in blocks at least this long, and of at least two cycles. */
  private static final double BLOCK_SECONDS = 0.015;

  /** A heuristic: beats and noise stay within this factor, 15 dB, of the usual remainder. */
  private static final double OUTLIER = 30;

  private Emphasis() {}

  /** The mean power in each block of some faded samples. */
  static double[] blockPowers(ToneFit fit, double[] faded) {
    double[] fade = fit.excerpt().fade();
    double seconds = Math.max(BLOCK_SECONDS, 2 / fit.range(0).lowHz());
    double[] powers = new double[(int) Math.max(1, 1 / fit.excerpt().binHz() / seconds)];
    for (int b = 0; b < powers.length; b++) {
      double sum = Double.MIN_NORMAL;
      double weight = 0;
      int end = (int) ((b + 1L) * faded.length / powers.length);
      for (int n = (int) ((long) b * faded.length / powers.length); n < end; n++) {
        sum += faded[n] * faded[n];
        weight += fade[n] * fade[n];
      }
      powers[b] = sum / weight;
    }
    return powers;
  }

  /** The weights that a fit's residual calls for under a gain. Only their ratios matter. */
  static double[] of(ToneFit fit, double[] gain) {
    double[] powers = blockPowers(fit, fit.residualInBand);
    double[] gains = blockPowers(fit, Taper.times(gain, fit.excerpt().fade()));
    Arrays.setAll(gains, b -> powers[b] / gains[b]);
    // Part of the remainder follows the gain, as aliases do. The rest is there when it is least.
    double noise = StatUtils.min(powers) / StatUtils.min(gains);
    return Arrays.stream(gain).map(each -> 1 / (each * each + noise)).toArray();
  }

  /** The same, but less wherever the residual is far above what is usual. */
  static double[] robust(ToneFit fit) {
    double[] emphasis = of(fit, fit.motion().gain());
    double[] roots = Arrays.stream(emphasis).map(Math::sqrt).toArray();
    double[] shares = blockPowers(fit, Taper.times(fit.residualInBand, roots));
    double usual = OUTLIER * StatUtils.percentile(shares, 30);
    double[] logs = new double[shares.length + 1];
    for (int b = 0; b < logs.length; b++) {
      int from = Math.max(0, b - 2);
      double most = StatUtils.max(shares, from, Math.min(shares.length, b + 2) - from);
      logs[b] = Math.log(Math.max(1, Math.min(1 / Preconditioner.DAMPING, most / usual)));
    }
    for (int n = 0; n < emphasis.length; n++) {
      double place = (double) n * shares.length / emphasis.length;
      int b = (int) place;
      emphasis[n] /= Math.exp(logs[b] + (logs[b + 1] - logs[b]) * Taper.rise(place - b));
    }
    return emphasis;
  }
}
