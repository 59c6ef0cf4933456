package dev.bleplab.measure.internal.meter;

import dev.bleplab.internal.text.Numbers;
import dev.bleplab.measure.notice.Notice;

/**
 * Sound that the meter could not judge.
 *
 * @param span where it is in the recording
 * @param kind what it is
 * @param cause why not
 */
public record Unjudged(Span span, Notice.Kind kind, String cause) {
  /** Returns a line for the user. */
  public Notice notice(double rate) {
    return new Notice(
        kind,
        span.from() / rate,
        Numbers.format(
            "%.2f to %.2f s was skipped, and not judged: %s",
            span.from() / rate, span.to() / rate, cause));
  }
}
