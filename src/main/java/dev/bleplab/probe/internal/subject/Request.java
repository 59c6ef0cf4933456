package dev.bleplab.probe.internal.subject;

import dev.bleplab.internal.text.Keys;
import dev.bleplab.osc.Tone;
import dev.bleplab.result.Asked;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * One note for a subject to play.
 *
 * @param hz the key's pitch, or a little off it where that brings aliases into view
 * @param settings what is set for this note alone, in order, named as in {@link Settings}
 */
public record Request(int key, double hz, Map<String, Double> settings, int rate, double seconds) {
  /** The limit on a note's length. */
  public static final int MOST_FRAMES = 1 << 22;

  /** Returns a key at its own pitch, with no settings. */
  public static Request of(int key, int rate, double seconds) {
    return new Request(key, Keys.hz(key), Map.of(), rate, seconds);
  }

  /** Returns the same note with one setting added or replaced. */
  public Request with(String name, double value) {
    return new Request(key, hz, Settings.with(settings, name, value), rate, seconds);
  }

  /** Returns the same note at another sample rate. */
  public Request atRate(int other) {
    return new Request(key, hz, settings, other, seconds);
  }

  /** Returns the same note, held for this much longer. */
  public Request longer(double moreSeconds) {
    return new Request(key, hz, settings, rate, seconds + moreSeconds);
  }

  /** Returns another key at its own pitch, with the same settings. */
  public Request atKey(int other) {
    return new Request(other, Keys.hz(other), settings, rate, seconds);
  }

  /** Returns the same note this far from its key's pitch. */
  public Request detuned(double cents) {
    return new Request(key, Keys.hz(key + cents / 100), settings, rate, seconds);
  }

  /** Returns a setting's value, if this note sets it. */
  public OptionalDouble setting(String name) {
    return settings.containsKey(name)
        ? OptionalDouble.of(settings.get(name))
        : OptionalDouble.empty();
  }

  /** Returns how far the pitch is from the key's. */
  public double detuneCents() {
    return Keys.toCents(hz / Keys.hz(key));
  }

  /** Returns the number of samples to make. */
  public int frames() {
    return (int) Math.round(rate * seconds);
  }

  /** Returns a wave with this note's pitch, ratio and width. */
  public Tone tone(Tone shape) {
    Tone tone = shape.frequencyHz(hz);
    tone = settings.containsKey(Settings.WIDTH) ? tone.width(settings.get(Settings.WIDTH)) : tone;
    return settings.containsKey(Settings.RATIO)
        ? tone.syncRatio(settings.get(Settings.RATIO))
        : tone;
  }

  /** Returns the request as a result records it. */
  public Asked asked() {
    return new Asked(key, hz, settings);
  }

  /** Names the case, as in "C7, ratio 2.98". */
  public String label() {
    return asked().label();
  }
}
