package dev.bleplab.measure;

/** The samples of a track from {@code from} up to, but not including, {@code to}. */
record Span(long from, long to) {
  long length() {
    return to - from;
  }

  /** The middle of this span, or all of it if it is no longer than that. */
  Span middle(long length) {
    long start = from + Math.max(0, length() - length) / 2;
    return new Span(start, Math.min(to, start + length));
  }

  double[] read(Track track) {
    return track.read(from, Math.toIntExact(length()));
  }
}
