package dev.bleplab.measure.internal.lines;

import org.apache.commons.math3.special.Beta;

/**
 * The one test of what is an alias. Some high harmonic folds to any line at all, so lines are
 * aliases only as a family: more of its places must hold a line than chance would fill.
 */
final class Significance {
  /** The chance that is allowed of naming the first image's family when it is not there. */
  private static final double RISK = 0.02;

  /** Faint lines need far better odds, as noise offers them in every note. */
  private static final double RISK_IN_NOISE = 1e-6;

  private Significance() {}

  /**
   * Says whether {@code hits} of a family's places holding a line is more than luck.
   *
   * @param chance how likely any one place is to hold a line
   * @param rank how many likelier families there are, plus one
   * @param plain whether each line stands clear of the noise by itself
   */
  static boolean holds(int hits, int places, double chance, int rank, boolean plain) {
    // At a whole-number pitch, a whistle at a round frequency is some far harmonic's alias.
    if (hits < Math.min(rank, 2) || chance >= 1) {
      return false;
    }
    double luck = Beta.regularizedBeta(chance, hits, places - hits + 1.0);
    // Dividing the risk by the rank's square keeps the sum over all families below twice the risk.
    return luck < (plain ? RISK : RISK_IN_NOISE) / ((double) rank * rank);
  }
}
