package dev.bleplab.measure.internal.meter;

import dev.bleplab.internal.text.Numbers;

/**
 * Sound that the meter could not judge.
 *
 * @param span where it is in the recording
 * @param cause why not
 */
public record Unjudged(Span span, String cause) {
  /** Returns a line for the user. */
  public String describe(double rate) {
    return Numbers.format(
        "%.2f to %.2f s was skipped, and not judged: %s",
        span.from() / rate, span.to() / rate, cause);
  }
}
