package dev.bleplab.probe.internal.subject;

import dev.bleplab.internal.text.Numbers;
import dev.bleplab.probe.info.Bounds;
import dev.bleplab.result.Asked;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** The names of a note's values. Any name that is not here is one of the subject's parameters. */
public final class Settings {
  public static final String FREQ = "freq";
  public static final String NOTE = "note";
  public static final String RATE = "rate";
  public static final String SECONDS = "seconds";

  /** The slave's pitch over the master's, under hard sync. */
  public static final String RATIO = Asked.RATIO;

  /** A pulse's width or a triangle's skew. */
  public static final String WIDTH = Asked.WIDTH;

  /** The peak of the sine that an effect is fed, in dBFS. */
  public static final String LEVEL = Asked.LEVEL;

  /** A note's MIDI velocity. */
  public static final String VELOCITY = Asked.VELOCITY;

  /** At a ratio of 1, the slave sounds as if there were no sync. */
  private static final Map<String, String> DEFAULTS =
      Map.of(RATIO, "1", WIDTH, "0.5", LEVEL, "-6", VELOCITY, "100");

  private static final Map<String, Bounds> BOUNDS =
      Map.of(
          RATIO, new Bounds(0.01, 1000, false),
          WIDTH, new Bounds(0, 1, false),
          LEVEL, new Bounds(-120, 40, false),
          VELOCITY, new Bounds(1, 127, true));

  private static final Set<String> RESERVED =
      Set.of(FREQ, NOTE, RATE, SECONDS, RATIO, WIDTH, LEVEL, VELOCITY);

  private Settings() {}

  /**
   * Returns the setting that stands for a subject's own parameter. That is its name, unless the
   * name is one of ours: a compressor's "ratio" is no sync ratio, and becomes "ratio parameter".
   */
  public static String ofParameter(String name) {
    return isReserved(name) ? name + Asked.PARAMETER : name;
  }

  /** Undoes {@link #ofParameter}. */
  public static String parameterName(String setting) {
    return RESERVED.stream()
        .filter(name -> setting.equals(name + Asked.PARAMETER))
        .findAny()
        .orElse(setting);
  }

  /** Returns whether the name is one of those above. */
  public static boolean isReserved(String name) {
    return RESERVED.contains(name);
  }

  /** Returns the values that a setting may have, as far as its name tells. */
  public static Bounds bounds(String name) {
    return BOUNDS.getOrDefault(name, Bounds.NONE);
  }

  /** Returns an unmodifiable copy, in the same order, with one entry added or replaced. */
  public static <T> Map<String, T> with(Map<String, T> settings, String name, T value) {
    Map<String, T> copy = new LinkedHashMap<>(settings);
    copy.put(name, value);
    return Collections.unmodifiableMap(copy);
  }

  /** Returns the value of a ratio, width, level or velocity in notes that do not set it. */
  public static String usual(Map<String, String> fixed, String name) {
    return fixed.getOrDefault(name, DEFAULTS.get(name));
  }

  /**
   * Returns every value of one note as text. The request's settings override the subject's fixed
   * ones, which override the defaults. A fixed value may hold placeholders for the others.
   */
  public static Map<String, String> ofNote(Map<String, String> fixed, Request request) {
    Map<String, String> values = new LinkedHashMap<>(DEFAULTS);
    values.put(FREQ, Numbers.plain(request.hz()));
    values.put(NOTE, Numbers.plain(request.key()));
    values.put(RATE, Numbers.plain(request.rate()));
    values.put(SECONDS, Numbers.plain(request.seconds()));
    values.putAll(fixed);
    request
        .settings()
        .forEach((name, value) -> values.put(name, Numbers.plain(bounds(name).check(name, value))));
    Map<String, String> unfilled = Map.copyOf(values);
    values.replaceAll((name, text) -> Placeholder.fill(text, unfilled::get));
    return values;
  }
}
