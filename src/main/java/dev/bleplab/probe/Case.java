package dev.bleplab.probe;

import dev.bleplab.probe.internal.subject.Request;
import dev.bleplab.probe.internal.subject.Settings;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * One note for an oscillator to play.
 *
 * @param key the MIDI key
 * @param hz the pitch: the key's own, or a few cents off it where its aliases would be hidden
 * @param syncRatio the slave's pitch over {@code hz} under hard sync; 1 if none was asked for
 * @param width a pulse's width or a triangle's skew; 0.5 if none was asked for
 * @param rate the sample rate in Hz
 * @param length how many samples to make
 * @param settings any other values that were asked for, by name
 */
public record Case(
    int key,
    double hz,
    double syncRatio,
    double width,
    int rate,
    int length,
    Map<String, Double> settings) {
  /** Makes a case with no other settings. */
  public Case(int key, double hz, double syncRatio, double width, int rate, int length) {
    this(key, hz, syncRatio, width, rate, length, Map.of());
  }

  /** Returns the value of any setting, the ratio and the width among them. */
  double setting(String name) {
    return switch (name) {
      case Settings.RATIO -> syncRatio;
      case Settings.WIDTH -> width;
      default -> Objects.requireNonNull(settings.get(name), "the case has no " + name);
    };
  }

  static Case of(Request request) {
    Map<String, Double> others = new LinkedHashMap<>(request.settings());
    others.keySet().removeAll(Set.of(Settings.RATIO, Settings.WIDTH));
    return new Case(
        request.key(),
        request.hz(),
        request.setting(Settings.RATIO).orElse(1),
        request.setting(Settings.WIDTH).orElse(0.5),
        request.rate(),
        request.frames(),
        Collections.unmodifiableMap(others));
  }
}
