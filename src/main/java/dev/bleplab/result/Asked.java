package dev.bleplab.result;

import dev.bleplab.internal.text.Keys;
import dev.bleplab.internal.text.Numbers;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * What a subject was asked to play.
 *
 * @param key the MIDI key
 * @param hz the key's pitch, or a few cents off it where that brings aliases into view
 * @param settings the value of each setting that a run may sweep, by name, in the order to show
 */
public record Asked(int key, double hz, Map<String, Double> settings) {
  /** The setting that holds the ratio of hard sync. */
  public static final String RATIO = "ratio";

  /** The setting that holds a pulse's width or a triangle's skew. */
  public static final String WIDTH = "width";

  /** The setting that holds the peak of the sine that an effect is fed, in dBFS. */
  public static final String LEVEL = "level";

  /** The setting that holds a note's MIDI velocity. */
  public static final String VELOCITY = "velocity";

  /** What follows the name of a subject's own parameter, if that name is also one of ours. */
  public static final String PARAMETER = " parameter";

  /** Copies the settings. */
  public Asked {
    settings = Collections.unmodifiableMap(new LinkedHashMap<>(settings));
  }

  /** Returns a key at its own pitch, with no settings. */
  public static Asked key(int key) {
    return new Asked(key, Keys.hz(key), Map.of());
  }

  /** Returns the value of a setting, if it has one. */
  public OptionalDouble setting(String name) {
    return settings.containsKey(name)
        ? OptionalDouble.of(settings.get(name))
        : OptionalDouble.empty();
  }

  /** Names the case, as in "C7, ratio 2.98". */
  public String label() {
    StringBuilder label = new StringBuilder(Keys.name(key));
    settings.forEach((name, value) -> label.append(", " + name + " " + Numbers.plain(value)));
    return label.toString();
  }
}
