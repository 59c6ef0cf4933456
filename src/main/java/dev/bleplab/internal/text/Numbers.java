package dev.bleplab.internal.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;

/** Numbers as text, the same in every locale. */
public final class Numbers {
  private Numbers() {}

  /** Formats as {@link String#format} does, with a decimal point whatever the locale. */
  @SuppressWarnings("AnnotateFormatMethod")
  public static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  /** Rounds to significant digits, with no exponent and no trailing zeros. */
  public static String round(double value, int digits) {
    return Double.isFinite(value) ? significant(value, digits).toPlainString() : "" + value;
  }

  /**
   * Writes every digit that a finite number needs, with no exponent, and no point if it is whole.
   */
  public static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  /** Writes a frequency to six digits, with its unit. */
  public static String hz(double hz) {
    return round(hz, 6) + " Hz";
  }

  /** Rounds a finite number to significant digits. */
  public static BigDecimal significant(double value, int digits) {
    return new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
  }

  /** Rounds to decimal places for JSON and CSV. What they cannot hold, such as NaN, is null. */
  public static BigDecimal decimals(double value, int places) {
    if (!Double.isFinite(value)) {
      return null;
    }
    BigDecimal rounded =
        BigDecimal.valueOf(value).setScale(places, RoundingMode.HALF_EVEN).stripTrailingZeros();
    return rounded.setScale(Math.max(0, rounded.scale()), RoundingMode.UNNECESSARY);
  }

  /** Formats a figure, or gives nothing if it is NaN or infinite. */
  public static String ifAny(String pattern, double value) {
    return Double.isFinite(value) ? format(pattern, value) : "";
  }
}
