package dev.bleplab.probe.info;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/**
 * One control of a plug-in.
 *
 * @param id the number by which its format's host knows it
 * @param choices the values that have names
 */
public record Parameter(
    int id,
    String symbol,
    String name,
    Kind kind,
    Bounds bounds,
    double usual,
    Map<String, Double> choices)
    implements Serializable {
  /** As many as MIDI has programs. A parameter with more steps is a number, and no list. */
  private static final int MOST_CHOICES = 128;

  /** What its value is. LV2 alone has files, and bounds that are shares of the sample rate. */
  public enum Kind {
    NUMBER,
    PER_RATE,
    FILE
  }

  /** Returns a parameter of CLAP or VST3, where the id serves as the symbol. */
  public static Parameter numbered(
      int id, String name, Bounds bounds, double usual, Map<String, Double> choices) {
    return new Parameter(
        id, Integer.toUnsignedString(id), name, Kind.NUMBER, bounds, usual, choices);
  }

  /** Lists the steps from 0 to {@code last} whose text is more than a number. */
  public static Map<String, Double> choices(
      int last, IntToDoubleFunction value, IntFunction<String> text) {
    Map<String, Double> choices = new LinkedHashMap<>();
    for (int step = 0; last > 0 && last < MOST_CHOICES && step <= last; step++) {
      String name = text.apply(step).strip();
      if (!name.matches("[-\\d. ]*")) {
        choices.putIfAbsent(name, value.applyAsDouble(step));
      }
    }
    return choices;
  }

  /** Says whether its value is a file, and no number. */
  public boolean takesFile() {
    return kind == Kind.FILE;
  }

  /** Returns the parameter in its own units. Some plug-ins scale the default too, and some not. */
  public Parameter at(double rate) {
    if (kind != Kind.PER_RATE) {
      return this;
    }
    double scaled = usual <= bounds.most() && Double.isFinite(bounds.most()) ? usual * rate : usual;
    Bounds inHz = new Bounds(bounds.least() * rate, bounds.most() * rate, false);
    return new Parameter(id, symbol, name, Kind.NUMBER, inHz, scaled, choices);
  }
}
