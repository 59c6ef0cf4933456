package dev.bleplab.probe.internal.subject;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** The words in braces that stand for a case's values, in an argument or a parameter. */
public enum Placeholder {
  FREQ(Request::hz),
  NOTE(Request::key),
  RATE(Request::rate),
  SECONDS(Request::seconds),
  /** A slave at the master's own pitch sounds as if there were no sync. */
  RATIO(request -> request.syncRatio().orElse(1)),
  WIDTH(request -> request.width().orElse(0.5));

  // A method reference holds no state.
  @SuppressWarnings("ImmutableEnumChecker")
  private final ToDoubleFunction<Request> value;

  Placeholder(ToDoubleFunction<Request> value) {
    this.value = value;
  }

  /** Returns the word with its braces. */
  public String word() {
    return "{" + name().toLowerCase(Locale.ROOT) + "}";
  }

  /** Returns whether any of the texts holds the word. */
  public boolean isIn(Collection<String> texts) {
    return texts.stream().anyMatch(text -> text.contains(word()));
  }

  /** Replaces every placeholder. Other braces stay, for the languages that use them. */
  public static String fill(String text, Request request) {
    String filled = text;
    for (Placeholder each : values()) {
      filled = filled.replace(each.word(), plain(each.value.applyAsDouble(request)));
    }
    return filled;
  }

  /** Writes every digit that the number needs, with no exponent, and no point if it is whole. */
  public static String plain(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }
}
