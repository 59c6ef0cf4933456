package dev.bleplab.osc.internal.render;

/**
 * Puts the wave between edges into the edge buffer. Every writer gives the same samples; each but
 * {@link Curves} is a short cut for pieces of one kind. Times count from the start of the chunk.
 */
interface Writer {
  /** Takes over from the buffer's current polynomial. The phases are known up to {@code to}. */
  void start(int now, int to);

  /** The phases are now known over these samples too. */
  default void extend(int from, int to) {}

  /** Writes the present piece up to a time. */
  void writeTo(double time);

  /** Goes on to the piece that the readers have entered at the time last written to. */
  void turn(double time);

  /** Leaves the end of the present piece as the buffer's current polynomial. */
  void stop(int now);
}
