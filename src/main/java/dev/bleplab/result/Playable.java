package dev.bleplab.result;

import dev.bleplab.baseline.shaper.Effect;
import dev.bleplab.measure.Aliasing;
import dev.bleplab.osc.Tone;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * An oscillator or an effect that gives a result at any pitch. A comparison takes these, and every
 * subject of a probe is one.
 */
public interface Playable {
  /** The usual peak of the sine that effects are compared on: four times full scale. */
  double USUAL_LEVEL_DB = 12;

  /** Starts it, does some work with it, and stops it. */
  <T> T playing(Function<Player, T> work);

  /** Returns an effect that the meter judges from one take. */
  static Playable of(Effect effect) {
    return new EffectPlayer(effect);
  }

  /** A note's result, with its measurement if the meter made one. */
  record Played(Result result, Optional<Aliasing> tone) {}

  /**
   * What a {@link Playable} is while it runs. An oscillator is asked for a tone's pitch and width.
   * An effect is fed a sine at that pitch, with its peak at {@code levelDb} dBFS.
   */
  interface Player {
    /** Returns the name that results show. */
    String name();

    /** Says whether it shapes a sine, rather than making its own sound. */
    boolean isEffect();

    /** Plays one note from a fresh start, and judges it. */
    Played play(Tone tone, double levelDb, double rate, double seconds);

    /** Returns a loop to time, which stays usable. Only Java code has one. */
    Optional<Consumer<double[]>> loop(Tone tone, double levelDb, double rate);
  }
}
