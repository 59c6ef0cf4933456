package dev.bleplab.probe.internal.subject;

import dev.bleplab.osc.Tone;
import dev.bleplab.probe.info.Bounds;
import dev.bleplab.result.Fault;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;

/** A subject that is ready to play. Any number of threads may play it at once. */
public interface NotePlayer extends AutoCloseable {
  /** Plays one note from a fresh start. An {@link IOException} means that none can be played. */
  Sound play(Request request) throws Fault, IOException;

  /** Returns whether the value with this name, as in {@link Settings}, reaches the sound. */
  boolean takes(String name);

  /** Returns the values that a setting may have. One that it does not take is refused, with why. */
  default Bounds bounds(String name, int rate) {
    if (!takes(name)) {
      throw new IllegalArgumentException(name() + " has no setting called '" + name + "'");
    }
    return Settings.bounds(name);
  }

  /** Returns whether it shapes a sine that it is fed, rather than making its own sound. */
  default boolean isEffect() {
    return false;
  }

  /** Returns whether it is played by notes, so that a preset may transpose it. */
  default boolean isInstrument() {
    return false;
  }

  /** Returns the name that results show. */
  String name();

  /** Returns how it is set up, for a report to state. */
  default Map<String, String> settings() {
    return Map.of();
  }

  /** Returns the wave that it is meant to play, if it knows. */
  default Optional<Tone> ideal() {
    return Optional.empty();
  }

  @Override
  default void close() {}
}
