package dev.bleplab.probe.internal.compare;

import dev.bleplab.internal.text.Keys;
import dev.bleplab.probe.internal.subject.Request;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/**
 * One note of a run, as its JSON has it. A figure that is not known is NaN.
 *
 * @param source the file, program or plug-in
 * @param method the method's name in a report's JSON; otherwise empty
 * @param hz the key's pitch if one was asked for, and otherwise the pitch that was heard
 * @param trouble why the note has no figures, such as "crash"; empty if it has
 * @param asrDb unknown if aliases were hidden
 */
public record SavedNote(
    String source,
    String method,
    int channel,
    double rate,
    double hz,
    OptionalDouble syncRatio,
    OptionalDouble width,
    String trouble,
    double asrDb,
    double aliasDb,
    double noiseDb,
    double floorDb,
    double dc,
    double droopDb,
    List<Double> trebleDb) {
  /** Reads an object that {@code measure}, {@code probe} or {@code report} wrote. */
  static SavedNote of(Map<?, ?> row) {
    boolean hidden = "hidden".equals(row.get("verdict"));
    double hz =
        DoubleStream.of(
                Keys.hz(number(row, "askedNote")), number(row, "askedHz"), number(row, "f0Hz"))
            .filter(value -> value > 0 && Double.isFinite(value))
            .findFirst()
            .orElse(Double.NaN);
    String silent = Double.isNaN(number(row, "f0Hz")) ? "missing" : "";
    List<?> treble = row.get("trebleDb") instanceof List<?> list ? list : List.of();
    return new SavedNote(
        text(row, "file", ""),
        text(row, "method", ""),
        (int) number(row, "channel"),
        number(row, "rate"),
        hz,
        DoubleStream.of(number(row, "syncRatio")).filter(Double::isFinite).findAny(),
        DoubleStream.of(number(row, "width")).filter(Double::isFinite).findAny(),
        text(row, "fault", isMistuned(row) ? "wrong pitch" : silent),
        hidden ? Double.NaN : number(row, "asrDb"),
        hidden ? Double.NaN : number(row, "aliasDb"),
        number(row, "noiseDb"),
        number(row, "floorDb"),
        number(row, "dc"),
        number(row, "droopDb"),
        treble.stream().map(db -> number(db, "trebleDb")).toList());
  }

  /** Returns the nearest key. */
  public int key() {
    return Keys.nearest(hz);
  }

  /** Names the note, with its settings. */
  public String label() {
    return (method.isEmpty() ? "" : method + " ") + Request.label(key(), syncRatio, width);
  }

  /** Returns the note as it would be in any channel, so that copies are equal. */
  SavedNote withoutChannel() {
    return new SavedNote(
        source, method, 0, rate, hz, syncRatio, width, trouble, asrDb, aliasDb, noiseDb, floorDb,
        dc, droopDb, trebleDb);
  }

  private static boolean isMistuned(Map<?, ?> row) {
    return row.get("failures") instanceof List<?> failures
        && failures.stream().anyMatch(failure -> String.valueOf(failure).contains("mistuned"));
  }

  private static String text(Map<?, ?> row, String key, String otherwise) {
    return row.get(key) instanceof String text ? text.replaceAll("\\p{Cc}", "?") : otherwise;
  }

  private static double number(Map<?, ?> row, String key) {
    return number(row.get(key), key);
  }

  private static double number(Object value, String key) {
    if (value == null) {
      return Double.NaN;
    }
    if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
      return number.doubleValue();
    }
    throw new IllegalArgumentException("\"" + key + "\" must be a number or null");
  }
}
