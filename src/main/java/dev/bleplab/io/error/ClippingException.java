package dev.bleplab.io.error;

import dev.bleplab.internal.text.Numbers;

/** Samples are too large for the format asked for. A command can word the remedies its own way. */
public final class ClippingException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final String format;
  private final double peak;
  private final double limit;

  /** Takes the format's name, the largest sample, and the largest that the format holds. */
  public ClippingException(String format, double peak, double limit) {
    this.format = format;
    this.peak = peak;
    this.limit = limit;
  }

  @Override
  public String getMessage() {
    return explain("a gain of %.1f dB would fit, and so would %s", 0);
  }

  /** Formats {@code remedies} with the gain to use in place of this one, and a wider format. */
  public String explain(String remedies, double gainDb) {
    double fitsDb = Math.floor(10 * gainDb - 200 * Math.log10(peak / limit)) / 10;
    return Numbers.format("%s output would clip: the peak is %.4g; ", format, peak)
        + Numbers.format(remedies, fitsDb, peak > Float.MAX_VALUE ? "f64" : "f32");
  }
}
