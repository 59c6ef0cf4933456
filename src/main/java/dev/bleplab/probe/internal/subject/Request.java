package dev.bleplab.probe.internal.subject;

import dev.bleplab.internal.text.Keys;
import dev.bleplab.osc.Tone;
import java.util.OptionalDouble;

/**
 * One note for a subject to play.
 *
 * @param hz the key's pitch, or a little off it where that brings aliases into view
 */
public record Request(
    int key, double hz, OptionalDouble syncRatio, OptionalDouble width, int rate, double seconds) {
  /** Returns a key at its own pitch. */
  public static Request of(
      int key, OptionalDouble syncRatio, OptionalDouble width, int rate, double seconds) {
    return new Request(key, Keys.hz(key), syncRatio, width, rate, seconds);
  }

  /** Returns the same note this far from its key's pitch. */
  public Request detuned(double cents) {
    return new Request(key, Keys.hz(key + cents / 100), syncRatio, width, rate, seconds);
  }

  /** Returns how far the pitch is from the key's. */
  public double detuneCents() {
    return 1200 * Math.log(hz / Keys.hz(key)) / Math.log(2);
  }

  /** Returns the number of samples to make. */
  public int frames() {
    return (int) Math.round(rate * seconds);
  }

  /** Returns a wave with this note's pitch, ratio and width. */
  public Tone tone(Tone shape) {
    Tone tone = shape.frequencyHz(hz);
    tone = width.isPresent() ? tone.width(width.getAsDouble()) : tone;
    return syncRatio.isPresent() ? tone.syncRatio(syncRatio.getAsDouble()) : tone;
  }

  /** Names the case, as in "C7, ratio 2.98". */
  public String label() {
    return label(key, syncRatio, width);
  }

  /** Names a key with its settings. */
  public static String label(int key, OptionalDouble syncRatio, OptionalDouble width) {
    return Keys.name(key) + setting("ratio", syncRatio) + setting("width", width);
  }

  private static String setting(String name, OptionalDouble value) {
    return value.isPresent() ? ", " + name + " " + Placeholder.plain(value.getAsDouble()) : "";
  }
}
