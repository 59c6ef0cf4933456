package dev.bleplab.result;

import static dev.bleplab.internal.text.Numbers.decimals;

import dev.bleplab.internal.text.Keys;
import dev.bleplab.io.Csv;
import dev.bleplab.measure.Aliasing;
import dev.bleplab.measure.Answer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Writes results as JSON and CSV. What is not known is null, or an empty cell. */
public final class ResultWriter {
  /** The columns that released programs may count by position. Later keys follow them. */
  private static final String FIRST_COLUMNS =
      "file format rate channel note fromSeconds toSeconds f0Hz verdict asrDb worstAliasDb"
          + " worstAliasHz worstAliasHarmonic dc droopDb droopHz aliasDb humDb jitterDb strayDb"
          + " noiseDb floorDb maskMarginDb aliasCount audibleAliasCount passed error failures"
          + " warnings askedHz asrUpperDb midiNote noteName cents sourceRateHz thdDb voicesHz";

  private ResultWriter() {}

  /** Returns an array with an object for each result, and a line end. */
  public static String json(List<Result> results) {
    return Json.array(results.stream().map(ResultWriter::object).toList()) + "\n";
  }

  /** Returns a header and a line for each result. Each setting has a column of its own. */
  public static String csv(List<Result> results) {
    return csv(results, FIRST_COLUMNS);
  }

  /** Does the same, starting with the columns that are named, with a space between each. */
  public static String csv(List<Result> results, String firstColumns) {
    List<Map<String, Object>> rows = results.stream().map(ResultWriter::cells).toList();
    Set<String> columns = new LinkedHashSet<>(List.of(firstColumns.split(" ")));
    columns.addAll(cells(Result.of("", Place.NOWHERE)).keySet());
    rows.forEach(row -> columns.addAll(row.keySet()));
    List<Collection<?>> lines = new ArrayList<>(List.of(columns));
    rows.forEach(row -> lines.add(columns.stream().map(row::get).toList()));
    return Csv.text(lines);
  }

  /** Returns some keys of a result's object, which are named with a space between each. */
  public static Map<String, Object> keys(Result result, String names) {
    Map<String, Object> all = object(result);
    Map<String, Object> some = new LinkedHashMap<>();
    List.of(names.split(" ")).forEach(name -> some.put(name, all.get(name)));
    return some;
  }

  private static Map<String, Object> cells(Result result) {
    Map<String, Object> cells = flat(result);
    cells.replaceAll((key, value) -> value instanceof List<?> list ? joined(list) : value);
    cells.putAll(result.more());
    cells.values().removeIf(value -> value instanceof List || value instanceof Map);
    result.settings().forEach((name, value) -> cells.put("settings." + name, value));
    return cells;
  }

  private static String joined(List<?> values) {
    return values.stream().map(String::valueOf).collect(Collectors.joining(" | "));
  }

  static Map<String, Object> object(Result result) {
    Map<String, Object> keys = flat(result);
    keys.put("settings", result.settings());
    keys.put("trebleDb", list(result, Detail::trebleDb, db -> decimals(db, 3)));
    keys.put("aliases", list(result, Detail::strongest, ResultWriter::line));
    keys.put("audibleAliases", list(result, Detail::audible, ResultWriter::line));
    keys.put("unwantedHarmonics", list(result, Detail::unwanted, ResultWriter::line));
    keys.putAll(result.more());
    keys.put("curve", list(result, Detail::curve, point -> point(point, result.place())));
    return keys;
  }

  /** The keys that fit in a cell of CSV. */
  private static Map<String, Object> flat(Result result) {
    Map<String, Object> keys = new LinkedHashMap<>();
    Place place = result.place();
    keys.put("file", result.method().isPresent() ? null : result.source());
    keys.put("format", place.format().isEmpty() ? null : place.format());
    keys.put("rate", decimals(place.rate(), 6));
    keys.put("channel", place.channel() == 0 ? null : place.channel());
    keys.put("note", place.note() == 0 ? null : place.note());
    keys.put("fromSeconds", decimals(place.fromSeconds(), 9));
    keys.put("toSeconds", decimals(place.toSeconds(), 9));

    Optional<Answer> answer = result.answer();
    keys.put("answer", answer.map(it -> word(it.kind())).orElse(null));
    keys.put("aliasDb", decimals(result.aliasDb(), 3));
    keys.put("aliasUpperDb", decimals(result.aliasUpperDb(), 3));
    keys.put("maskMarginDb", decimals(result.marginDb(), 3));
    keys.put("leastMarginDb", answer.map(it -> decimals(it.leastMarginDb(), 3)).orElse(null));
    keys.put("takes", answer.map(Answer::takes).orElse(null));
    keys.put("advice", answer.flatMap(Answer::advice).orElse(null));

    keys.put("verdict", result.detail().map(it -> word(it.verdict())).orElse(null));
    keys.put("moves", result.detail().map(Detail::moves).orElse(null));
    for (Figure figure : Figure.values()) {
      keys.put(figure.key, decimals(result.get(figure), figure.places));
    }
    double hz = result.get(Figure.F0);
    keys.put("midiNote", hz > 0 ? Keys.nearest(hz) : null);
    keys.put("noteName", hz > 0 ? Keys.name(Keys.nearest(hz)) : null);
    keys.put("cents", decimals(Keys.cents(hz), 2));
    keys.put("voicesHz", list(result, Detail::voicesHz, voice -> decimals(voice, 6)));

    double askedHz = result.asked().map(Asked::hz).orElse(Double.NaN);
    keys.put("askedNote", result.asked().map(Asked::key).orElse(null));
    keys.put("askedHz", decimals(askedHz, 6));
    keys.put("detuneCents", decimals(100 * (Keys.position(askedHz) - result.key()), 3));
    keys.put("syncRatio", result.settings().get(Asked.RATIO));
    keys.put("width", result.settings().get(Asked.WIDTH));

    keys.put("passed", result.gated() ? result.passed() : null);
    keys.put("fault", result.fault().map(Fault.Kind::word).orElse(null));
    keys.put("error", result.error().orElse(null));
    keys.put("failures", result.failures());
    keys.put("warnings", result.warnings());
    keys.put("skipped", result.texts(Remark.Kind.SKIPPED));
    return keys;
  }

  static String word(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private static <T> List<Object> list(
      Result result, Function<Detail, List<T>> items, Function<T, Object> form) {
    return result.detail().map(items).orElse(List.of()).stream().map(form).toList();
  }

  private static Map<String, Object> line(Detail.Line line) {
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put("harmonic", line.harmonic());
    keys.put("hz", decimals(line.hz(), 3));
    keys.put("db", decimals(line.db(), 3));
    keys.put("maskMarginDb", decimals(line.marginDb(), 3));
    return keys;
  }

  /** Its time counts from the start of the file, as the note's own times do. */
  private static Map<String, Object> point(Aliasing.Point point, Place place) {
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put("seconds", decimals(place.startSeconds() + point.seconds(), 6));
    keys.put("f0Hz", decimals(point.f0Hz(), 3));
    keys.put("asrDb", decimals(point.asrDb().orElse(Double.NaN), 2));
    keys.put("asrUpperDb", decimals(point.asrUpperDb(), 2));
    keys.put("aliasDb", decimals(point.aliasDb().orElse(Double.NaN), 2));
    keys.put("aliasUpperDb", decimals(point.aliasUpperDb(), 2));
    keys.put("maskMarginDb", decimals(point.maskMarginDb().orElse(Double.NaN), 2));
    keys.put("audibleHz", decimals(point.audibleHz().orElse(Double.NaN), 3));
    return keys;
  }
}
