package dev.bleplab.measure;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * The level below which a tone's harmonics hide an alias from the ear: the greatest of the
 * threshold in quiet and a triangle on the Bark scale around each harmonic.
 *
 * <p>This is a reconstruction of the model behind the audibility limits of Välimäki, Pekonen and
 * Nam (JASA 131(1), 2012), made to fit those limits. It is not taken from their text. Immutable.
 */
public final class Masking {
  /** The playback level of the published limits: the dB SPL of a signal whose RMS is 1. */
  public static final double DEFAULT_PLAYBACK_DB_SPL = 96;

  private static final double MASK_BELOW_MASKER_DB = 10;
  private static final double SLOPE_DB_PER_BARK = 27;

  private final double playbackDbSpl;
  private final double[] barks;
  private final double[] peaksDbSpl;
  private final double[] upperSlopes;

  private Masking(List<Partial> harmonics, double playbackDbSpl) {
    this.playbackDbSpl = playbackDbSpl;
    Partial[] sorted = harmonics.toArray(Partial[]::new);
    Arrays.sort(sorted, Comparator.comparingDouble(Partial::hz));
    barks = new double[sorted.length];
    peaksDbSpl = new double[sorted.length];
    upperSlopes = new double[sorted.length];
    for (int i = 0; i < sorted.length; i++) {
      double level = levelDbSpl(sorted[i].amplitude());
      barks[i] = bark(sorted[i].hz());
      peaksDbSpl[i] = level - MASK_BELOW_MASKER_DB;
      // Past 113 dB SPL the formula would have the mask rise away from its masker.
      upperSlopes[i] = Math.max(0, SLOPE_DB_PER_BARK - 0.37 * Math.max(level - 40, 0));
    }
  }

  /** Returns the mask of these harmonics at the default playback level. */
  public static Masking of(List<Partial> harmonics) {
    return of(harmonics, DEFAULT_PLAYBACK_DB_SPL);
  }

  /** Returns the mask when a signal whose RMS is 1 plays at {@code playbackDbSpl}, 0 to 120. */
  public static Masking of(List<Partial> harmonics, double playbackDbSpl) {
    return new Masking(harmonics, checkPlayback(playbackDbSpl));
  }

  static double checkPlayback(double dbSpl) {
    if (!(dbSpl >= 0 && dbSpl <= 120)) {
      throw new IllegalArgumentException(
          "the playback level must be from 0 to 120 dB SPL, not " + dbSpl);
    }
    return dbSpl;
  }

  /** Returns the level of a sinusoid with this peak amplitude. */
  public double levelDbSpl(double amplitude) {
    return playbackDbSpl + 10 * Math.log10(amplitude * amplitude / 2);
  }

  /** Returns the level that a sinusoid at {@code hz} must exceed to be heard beside the tone. */
  public double maskDbSpl(double hz) {
    double bark = bark(hz);
    double mask = thresholdInQuietDbSpl(hz);
    for (int i = 0; i < barks.length; i++) {
      double above = bark - barks[i];
      double level = peaksDbSpl[i] + (above < 0 ? SLOPE_DB_PER_BARK : -upperSlopes[i]) * above;
      if (level > mask) {
        mask = level;
      }
    }
    return mask;
  }

  /** Returns how far an alias stands above the mask: it can be heard if this is positive. */
  public double excessDb(Partial alias) {
    return levelDbSpl(alias.amplitude()) - maskDbSpl(alias.hz());
  }

  /** Returns the softest sinusoid that can be heard in silence. It is infinite at 0 Hz. */
  public static double thresholdInQuietDbSpl(double hz) {
    double kilohertz = hz / 1000;
    double fromDip = kilohertz - 3.3;
    double squared = kilohertz * kilohertz;
    return 3.64 * Math.pow(kilohertz, -0.8)
        - 6.5 * Math.exp(-0.6 * fromDip * fromDip)
        + 0.001 * squared * squared;
  }

  private static double bark(double hz) {
    return 13 * Math.atan(0.00076 * hz) + 3.5 * Math.atan(hz * hz / (7500.0 * 7500.0));
  }
}
