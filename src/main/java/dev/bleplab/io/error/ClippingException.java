package dev.bleplab.io.error;

import dev.bleplab.internal.text.Numbers;

/** Samples are too large for the format asked for. A command can word the remedies its own way. */
public final class ClippingException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final String problem;
  private final double gainDb;
  private final String widerFormat;

  /** Takes the names of the format and of one that would do, and the gain that would fit. */
  public ClippingException(String format, double peak, double gainDb, String widerFormat) {
    problem = Numbers.format("%s output would clip: the peak is %.4g", format, peak);
    this.gainDb = gainDb;
    this.widerFormat = widerFormat;
  }

  @Override
  public String getMessage() {
    return explain("a gain of %.1f dB would fit, and so would %s");
  }

  /** Returns the problem, then {@code remedies} formatted with the gain and the wider format. */
  public String explain(String remedies) {
    return problem + "; " + Numbers.format(remedies, gainDb, widerFormat);
  }
}
