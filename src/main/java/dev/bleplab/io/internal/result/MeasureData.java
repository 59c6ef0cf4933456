package dev.bleplab.io.internal.result;

import static dev.bleplab.internal.text.Numbers.decimals;

import dev.bleplab.internal.text.Keys;
import dev.bleplab.internal.text.Numbers;
import dev.bleplab.io.internal.result.Figures.AliasLine;
import dev.bleplab.io.internal.result.MeasureRow.Part;
import dev.bleplab.measure.Aliasing;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Rows under the keys that programs read. What is not known is null. */
public final class MeasureData {
  private static final List<Key> SINGLE_VALUES =
      List.of(
          new Key("file", MeasureRow::file),
          part("format", Part::format),
          part("rate", part -> decimals(part.rate(), 6)),
          part("channel", Part::channel),
          part("note", Part::note),
          part("fromSeconds", part -> decimals(part.fromSeconds(), 9)),
          part("toSeconds", part -> decimals(part.toSeconds(), 9)),
          figure("f0Hz", note -> decimals(note.f0Hz(), 6)),
          figure(
              "verdict", note -> note.verdict().name().toLowerCase(Locale.ROOT).replace('_', '-')),
          figure("asrDb", note -> decimals(note.asrDb(), 3)),
          figure("worstAliasDb", note -> decimals(note.worstAliasDb(), 3)),
          figure("worstAliasHz", note -> decimals(note.worstAliasHz(), 3)),
          figure("worstAliasHarmonic", note -> note.worstAliasHarmonic().orElse(null)),
          figure("dc", note -> Numbers.significant(note.dc(), 9).doubleValue()),
          figure("droopDb", note -> note.droop().map(d -> decimals(d.worstDb(), 3)).orElse(null)),
          figure("droopHz", note -> note.droop().map(d -> decimals(d.worstHz(), 3)).orElse(null)),
          level("aliasDb", Figures::aliasDb),
          level("humDb", Figures::humDb),
          level("jitterDb", Figures::jitterDb),
          level("strayDb", Figures::strayDb),
          figure("noiseDb", note -> decimals(note.noiseDb(), 3)),
          figure("floorDb", note -> decimals(note.floorDb(), 3)),
          level("maskMarginDb", Figures::maskMarginDb),
          figure("aliasCount", Figures::aliasCount),
          figure("audibleAliasCount", Figures::audibleAliasCount),
          new Key("passed", row -> row.gated() ? row.passed() : null),
          new Key("error", row -> row.error().orElse(null)));

  /** In CSV these come after the columns that programs may count on by position. */
  private static final List<Key> LATER_VALUES =
      List.of(
          figure("asrUpperDb", note -> decimals(note.asrUpperDb(), 3)),
          figure("midiNote", note -> Keys.nearest(note.f0Hz())),
          figure("noteName", note -> Keys.name(Keys.nearest(note.f0Hz()))),
          figure("cents", note -> decimals(Keys.cents(note.f0Hz()), 2)),
          level("sourceRateHz", Figures::sourceRateHz),
          level("thdDb", Figures::thdDb));

  private record Key(String name, Function<MeasureRow, Object> value) {}

  private MeasureData() {}

  /** Returns a row as a JSON object, to which more keys may be added. */
  public static Map<String, Object> object(MeasureRow row) {
    Map<String, Object> object = singleValues(row);
    object.put("askedHz", decimals(row.askedHz().orElse(Double.NaN), 6));
    object.put("trebleDb", list(row, Figures::trebleDb, db -> decimals(db, 3)));
    object.put("aliases", list(row, Figures::strongest, MeasureData::object));
    object.put("audibleAliases", list(row, Figures::audible, MeasureData::object));
    object.putAll(laterValues(row));
    object.put("voicesHz", list(row, Figures::voicesHz, hz -> decimals(hz, 6)));
    object.put("unwantedHarmonics", list(row, Figures::unwanted, MeasureData::object));
    object.put("failures", row.failures());
    object.put("warnings", row.warnings());
    // The times of a curve count from the start of the file, as the row's own do.
    double start = row.part().map(Part::fromSeconds).orElse(0.0);
    object.put("curve", list(row, Figures::curve, point -> object(point, start)));
    return object;
  }

  /** Returns a header and a line for each row, for CSV. */
  public static List<Collection<?>> lines(List<MeasureRow> rows) {
    List<Collection<?>> lines = new ArrayList<>();
    lines.add(cells(MeasureRow.empty("")).keySet());
    rows.forEach(row -> lines.add(cells(row).values()));
    return lines;
  }

  private static Map<String, Object> cells(MeasureRow row) {
    Map<String, Object> cells = singleValues(row);
    cells.put("failures", String.join(" | ", row.failures()));
    cells.put("warnings", String.join(" | ", row.warnings()));
    cells.put("askedHz", decimals(row.askedHz().orElse(Double.NaN), 6));
    cells.putAll(laterValues(row));
    cells.put(
        "voicesHz",
        list(row, Figures::voicesHz, hz -> decimals(hz, 6)).stream()
            .map(String::valueOf)
            .collect(Collectors.joining(" | ")));
    return cells;
  }

  private static Map<String, Object> singleValues(MeasureRow row) {
    return values(SINGLE_VALUES, row);
  }

  private static Map<String, Object> laterValues(MeasureRow row) {
    return values(LATER_VALUES, row);
  }

  private static Map<String, Object> object(Aliasing.Point point, double start) {
    Map<String, Object> object = new LinkedHashMap<>();
    object.put("seconds", decimals(start + point.seconds(), 6));
    object.put("f0Hz", decimals(point.f0Hz(), 3));
    object.put("asrDb", decimals(point.asrDb().orElse(Double.NaN), 2));
    object.put("asrUpperDb", decimals(point.asrUpperDb(), 2));
    object.put("aliasDb", decimals(point.aliasDb().orElse(Double.NaN), 2));
    object.put("maskMarginDb", decimals(point.maskMarginDb().orElse(Double.NaN), 2));
    return object;
  }

  private static Map<String, Object> values(List<Key> keys, MeasureRow row) {
    Map<String, Object> values = new LinkedHashMap<>();
    keys.forEach(key -> values.put(key.name(), key.value().apply(row)));
    return values;
  }

  private static Map<String, Object> object(AliasLine line) {
    Map<String, Object> object = new LinkedHashMap<>();
    object.put("harmonic", line.harmonic());
    object.put("hz", decimals(line.hz(), 3));
    object.put("db", decimals(line.db(), 3));
    object.put("maskMarginDb", decimals(line.marginDb(), 3));
    return object;
  }

  private static <T> List<Object> list(
      MeasureRow row, Function<Figures, List<T>> items, Function<T, Object> form) {
    return row.figures().map(items).orElse(List.of()).stream().map(form).toList();
  }

  private static Key part(String name, Function<Part, Object> value) {
    return new Key(name, row -> row.part().map(value).orElse(null));
  }

  private static Key figure(String name, Function<Figures, Object> value) {
    return new Key(name, row -> row.figures().map(value).orElse(null));
  }

  private static Key level(String name, Function<Figures, OptionalDouble> db) {
    return figure(name, note -> decimals(db.apply(note).orElse(Double.NaN), 3));
  }
}
