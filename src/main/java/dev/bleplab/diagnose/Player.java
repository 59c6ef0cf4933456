package dev.bleplab.diagnose;

import dev.bleplab.osc.Signal;
import dev.bleplab.result.Fault;

/** An oscillator that can be asked for notes. Each has the same wave, and starts afresh. */
@FunctionalInterface
public interface Player {
  /**
   * Plays a held note.
   *
   * @param key the MIDI key nearest to {@code hz}
   * @throws Fault if this note cannot be played
   */
  Signal play(int key, double hz, int rate, double seconds) throws Fault;
}
