package dev.bleplab.measure;

import dev.bleplab.measure.internal.hearing.Mask;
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

  private final Mask mask;

  private Masking(List<Partial> harmonics, double playbackDbSpl) {
    mask = new Mask(harmonics.stream().map(Partial::line).toList(), playbackDbSpl);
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
    return mask.levelDbSpl(amplitude * amplitude / 2);
  }

  /** Returns the level that a sinusoid at {@code hz} must exceed to be heard beside the tone. */
  public double maskDbSpl(double hz) {
    return mask.dbSpl(hz);
  }

  /** Returns how far an alias stands above the mask: it can be heard if this is positive. */
  public double excessDb(Partial alias) {
    return levelDbSpl(alias.amplitude()) - maskDbSpl(alias.hz());
  }

  /** Returns the softest sinusoid that can be heard in silence. It is infinite at 0 Hz. */
  public static double thresholdInQuietDbSpl(double hz) {
    return Mask.thresholdInQuietDbSpl(hz);
  }
}
