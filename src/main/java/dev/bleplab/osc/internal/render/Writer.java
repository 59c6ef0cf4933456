package dev.bleplab.osc.internal.render;

/**
 * Puts the wave between edges into the edge buffer. Every writer gives the same samples; each but
 * {@link Cubics} is a short cut for waves of one kind. Times count from the start of the chunk.
 */
interface Writer {
  /** Takes over from the buffer's current polynomial. */
  void start(int now);

  /** Gets ready to write these samples, and returns how far it can follow the wave. */
  default int extend(int from, int to) {
    return to;
  }

  /** Writes the present piece up to a time. */
  void writeTo(double time);

  /** Goes on to the piece that the reader has entered at the time last written to. */
  void turn(double time);

  /** Adds whatever it does for many samples at once, now that these are written. */
  default void finish(int from, int to) {}

  /** Leaves the end of the present piece as the buffer's current polynomial. */
  void stop(int now);

  /** Learns, while stopped, that the wave will not run on smoothly in its hands. */
  default void close(int now) {}
}
