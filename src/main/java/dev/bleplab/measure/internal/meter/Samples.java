package dev.bleplab.measure.internal.meter;

/**
 * One channel of sound, read as needed.
 *
 * @param rate the sample rate in Hz
 * @param reader gives any span's samples, to several threads at once
 */
public record Samples(double rate, Reader reader) {
  /** Reads samples by their index. */
  @FunctionalInterface
  public interface Reader {
    /** Returns {@code count} samples, starting at {@code from}. */
    double[] read(long from, int count);
  }

  /** Returns the samples of a span. */
  public double[] read(Span span) {
    return reader.read(span.from(), Math.toIntExact(span.length()));
  }

  /** Returns the number of samples in a time, at least 1. */
  public int count(double seconds) {
    return (int) Math.max(1, Math.round(seconds * rate));
  }
}
