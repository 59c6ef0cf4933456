package dev.bleplab.osc;

/** Sees each edge that an {@link Oscillator} corrects. */
@FunctionalInterface
public interface EdgeListener {
  /**
   * Takes one edge.
   *
   * @param sample the first sample at or after the edge, counted from time 0
   * @param lead the time from the edge to that sample, from 0 to 1: the patent's t
   * @param order 0 for a jump in value, 1 for a jump in slope, and so on
   * @param size the jump, upward, with time in samples
   */
  void edge(long sample, double lead, int order, double size);
}
