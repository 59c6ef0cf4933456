package dev.bleplab.measure.internal.fit;

import dev.bleplab.measure.internal.spectrum.Taper;
import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;

/** What a fit leaves in the band, block by block, and the weights that this calls for. */
public final class Misfit {
  /** The level is read in blocks at least this long, and of at least two cycles. */
  private static final double BLOCK_SECONDS = 0.015;

  /** A heuristic: beats and noise stay within this factor, 15 dB, of the usual remainder. */
  private static final double OUTLIER = 30;

  private final ToneFit fit;
  private final Excerpt excerpt;
  private final double[] fades;
  private final double[] powers;
  private final double[] gains;
  private double[] sound;
  private double[] treble;

  Misfit(ToneFit fit, double[] inBand) {
    this.fit = fit;
    excerpt = fit.excerpt();
    double seconds = Math.max(BLOCK_SECONDS, 2 / fit.range(0).lowHz());
    fades = new double[(int) Math.max(1, 1 / excerpt.binHz() / seconds)];
    Arrays.setAll(fades, b -> energy(excerpt.fade(), b));
    powers = blocks(inBand);
    gains = blocks(excerpt.faded(fit.motion().gain()));
  }

  private double energy(double[] values, int block) {
    int from = (int) ((long) block * values.length / fades.length);
    int to = (int) ((block + 1L) * values.length / fades.length);
    return StatUtils.sumSq(values, from, to - from) + Double.MIN_NORMAL;
  }

  private double[] blocks(double[] faded) {
    double[] blocks = new double[fades.length];
    Arrays.setAll(blocks, b -> energy(faded, b) / fades[b]);
    return blocks;
  }

  private double[] sound() {
    if (sound == null) {
      double[] samples = excerpt.samples().clone();
      Taper.add(samples, -1, fit.baseline());
      sound = blocks(excerpt.faded(samples));
    }
    return sound;
  }

  /**
   * Returns the power for comparing fits: halfway, in dB, between its mean and its mean in dB, so
   * that both the loud parts and the quiet ones have a say.
   */
  public double power() {
    return power(powers);
  }

  private double power(double[] blocks) {
    // No fit may win by giving up one part for the sake of another that is already far better.
    double[] floored = blocks.clone();
    Taper.add(floored, StatUtils.sum(blocks) / StatUtils.sum(gains) / 1000, gains);
    return Math.sqrt(StatUtils.mean(floored)) * Math.sqrt(StatUtils.geometricMean(floored));
  }

  /** Returns the samples' own power, reckoned in the same way. */
  public double soundPower() {
    return power(sound());
  }

  /** Returns the one over the other. */
  public double share() {
    return power() / soundPower();
  }

  /** Returns the mean power. */
  public double mean() {
    return StatUtils.mean(powers);
  }

  /** Returns the share of the sound where that is greatest. */
  public double worstShare() {
    return StatUtils.max(shares(powers));
  }

  /** Returns the same between two samples. */
  public double worstShare(int from, int to) {
    return most(shares(powers), from, to);
  }

  private double most(double[] blocks, int from, int to) {
    int first = (int) ((long) from * blocks.length / excerpt.length());
    int last = (int) ((to - 1L) * blocks.length / excerpt.length());
    return StatUtils.max(blocks, first, Math.max(1, last - first + 1));
  }

  /** Says whether the share of the sound stays within 10 dB of its median. */
  public boolean isEven() {
    return worstShare() < 10 * StatUtils.percentile(shares(powers), 50);
  }

  /** Returns the most that the treble's share, and so the aliases', is between two samples. */
  public double treble(int from, int to) {
    double[] x = excerpt.samples();
    if (treble == null) {
      double[] steps = new double[x.length];
      Arrays.setAll(steps, n -> n < 3 ? 0 : x[n] - 3 * x[n - 1] + 3 * x[n - 2] - x[n - 3]);
      treble = shares(blocks(excerpt.faded(steps)));
    }
    return most(treble, from, to);
  }

  /** Returns how far that rises above the treble's share in the middle. */
  public double trebleSwell(int from, int to) {
    return treble(from, to) / treble(excerpt.length() / 2, excerpt.length() / 2 + 1);
  }

  /** Returns the treble's greatest share over its least. */
  public double trebleRange() {
    return treble(0, excerpt.length()) / StatUtils.min(treble);
  }

  private double[] shares(double[] blocks) {
    // The quiet end of a note may be in noise.
    double least = 1e-6 * StatUtils.max(sound());
    double[] shares = new double[blocks.length];
    Arrays.setAll(shares, b -> blocks[b] / (sound[b] + least));
    return shares;
  }

  /**
   * How much each sample should count under a gain: 1 ÷ the power that is expected there, as in
   * iteratively reweighted least squares. So a note's quiet end is followed as deeply as its start.
   */
  double[] emphasis(double[] gain) {
    double least = Double.MAX_VALUE;
    for (int b = 0; b < powers.length; b++) {
      least = Math.min(least, powers[b] / gains[b]);
    }
    // Part of the remainder follows the gain, as aliases do. The rest is there when it is least.
    return emphasis(gain, StatUtils.min(powers) / least);
  }

  static double[] emphasis(double[] gain, double noise) {
    double[] emphasis = new double[gain.length];
    for (int n = 0; n < gain.length; n++) {
      emphasis[n] = 1 / (gain[n] * gain[n] + noise);
    }
    return emphasis;
  }

  /** The same, but less where a burst is, so that it does not spoil the fit elsewhere. */
  double[] robustEmphasis() {
    double[] emphasis = emphasis(fit.motion().gain());
    double[] shares = new double[powers.length];
    Arrays.setAll(
        shares, b -> powers[b] * emphasis[(int) ((b + 0.5) * emphasis.length / shares.length)]);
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
