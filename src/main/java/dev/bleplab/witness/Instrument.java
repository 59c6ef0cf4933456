package dev.bleplab.witness;

import dev.bleplab.osc.Signal;
import java.util.Optional;

/** Anything that can play a note again: a plug-in, a program, or a recording of many notes. */
@FunctionalInterface
public interface Instrument {
  /**
   * Returns a note, or nothing if it cannot be had.
   *
   * @param key a MIDI key, with a fraction for a bend
   */
  Optional<Signal> play(double key, int rate);

  /** Returns as much of a key as {@link #play} does, from some seconds into a longer note. */
  default Optional<Signal> playLater(int key, double seconds) {
    return Optional.empty();
  }

  /** Says whether a key is played in any case, so that it costs nothing as a take. */
  default boolean playsAnyway(int key) {
    return false;
  }
}
