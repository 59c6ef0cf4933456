package dev.bleplab.measure.internal.meter;

/**
 * A stretch of samples.
 *
 * @param from the index of the first
 * @param to the index after the last
 */
public record Span(long from, long to) {
  /** Returns the number of samples. */
  public long length() {
    return to - from;
  }

  /** Returns this span with both ends moved outward, or inward by a negative number. */
  public Span widened(long samples) {
    return new Span(from - samples, to + samples);
  }

  /** Returns the part of this span that is in another. */
  public Span within(Span other) {
    return new Span(Math.max(from, other.from), Math.min(to, other.to));
  }

  /** Returns one of a number of equal parts. */
  public Span part(int index, int parts) {
    return new Span(from + length() * index / parts, from + length() * (index + 1) / parts);
  }
}
