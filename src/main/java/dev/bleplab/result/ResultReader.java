package dev.bleplab.result;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.jr.ob.JSON;
import dev.bleplab.internal.text.Keys;
import dev.bleplab.measure.Aliasing;
import dev.bleplab.measure.Answer;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the JSON that {@code measure}, {@code probe} or {@code report} printed in any release. */
public final class ResultReader {
  private static final long MOST_BYTES = 256L << 20;
  private static final int SNIFFED_BYTES = 4096;

  /** An array of objects, in any encoding that JSON allows. An array of samples has no brace. */
  private static final Pattern OBJECTS =
      Pattern.compile(
          "[\\s\\x00\\xef\\xbb\\xbf\\xfe\\xff]*(\\[[\\s\\x00]*[{\\]]|\\{[\\s\\x00]*\")");

  // Files without the keys "skipped" and "fault" hold these facts only as sentences, whose
  // wording was fixed when they were released.
  private static final Pattern SKIPPED =
      Pattern.compile("skipped|not judged|not measured|truncated");
  private static final String MISTUNED = " is mistuned: ";

  private static final Set<String> KNOWN_KEYS =
      ResultWriter.object(Result.of("", Place.NOWHERE)).keySet();

  private final Map<?, ?> row;

  private ResultReader(Object value) {
    if (!(value instanceof Map<?, ?> object)) {
      throw new IllegalArgumentException("an object was expected, not " + value);
    }
    row = object;
  }

  /** Says whether a file holds saved results, whatever its name. */
  public static boolean isJson(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      String head = new String(in.readNBytes(SNIFFED_BYTES), StandardCharsets.ISO_8859_1);
      // Results with something else in front are then refused as JSON, and not as samples.
      return OBJECTS.matcher(head).lookingAt() || head.contains("\"asrDb\"");
    }
  }

  /** Reads a file of up to 256 MB. Runs that were appended to one file are read as one. */
  public static List<Result> read(Path file) throws IOException {
    if (Files.size(file) > MOST_BYTES) {
      throw new IOException(file + ": saved results may have up to " + (MOST_BYTES >> 20) + " MB");
    }
    List<Result> results = new ArrayList<>();
    try (InputStream in = Files.newInputStream(file);
        JsonParser parser = JSON.std.createParser(in)) {
      while (parser.nextToken() != null) {
        if (parser.isExpectedStartObjectToken()) {
          results.add(of(JSON.std.mapFrom(parser)));
        } else if (parser.currentToken().isScalarValue()) {
          throw new IOException(file + ": each result must be an object, not " + parser.getText());
        }
      }
    } catch (JsonProcessingException e) {
      String line = e.getLocation() == null ? "" : " at line " + e.getLocation().getLineNr();
      throw new IOException(file + ": the JSON is cut short or damaged" + line, e);
    } catch (IllegalArgumentException e) {
      throw new IOException(file + " is not a saved run: " + e.getMessage(), e);
    }
    return results;
  }

  /** Reads one object. Keys that this release does not know are kept in {@link Result#more}. */
  public static Result of(Map<String, ?> object) {
    if (!object.containsKey(Figure.F0.key) || !object.containsKey(Figure.ASR.key)) {
      throw new IllegalArgumentException("a result has no \"f0Hz\" or no \"asrDb\"");
    }
    Map<String, Object> more = new LinkedHashMap<>(object);
    more.keySet().removeAll(KNOWN_KEYS);
    return new ResultReader(object).result(more);
  }

  private Result result(Map<String, Object> more) {
    Place place =
        new Place(
            text("format").orElse(""),
            number("rate"),
            (int) number("channel"),
            (int) number("note"),
            number("fromSeconds"),
            number("toSeconds"));
    Map<Figure, Double> figures = new EnumMap<>(Figure.class);
    for (Figure figure : Figure.values()) {
      figures.put(figure, number(figure.key));
    }
    Optional<Detail> detail = Optional.empty();
    if (number(Figure.F0.key) > 0) {
      detail = Optional.of(detail(place));
      figures.put(Figure.ASR_UPPER, bound(Figure.ASR_UPPER.key, Double.NaN));
    }
    return new Result(
        text("file").or(() -> text("method")).orElse(""),
        place,
        asked(),
        answer(detail),
        figures,
        detail,
        fault(),
        row.get("passed") != null,
        remarks(),
        more);
  }

  private Optional<Asked> asked() {
    OptionalDouble key = optional("askedNote");
    double hz = optional("askedHz").orElse(Keys.hz(number("askedNote")));
    Map<String, Double> settings = new LinkedHashMap<>();
    if (row.get("settings") instanceof Map<?, ?> named) {
      named.forEach(
          (name, value) ->
              optional(value, "settings").ifPresent(it -> settings.put(name.toString(), it)));
    }
    optional("syncRatio").ifPresent(ratio -> settings.putIfAbsent(Asked.RATIO, ratio));
    optional("width").ifPresent(width -> settings.putIfAbsent(Asked.WIDTH, width));
    return hz > 0
        ? Optional.of(new Asked((int) key.orElse(Keys.nearest(hz)), hz, settings))
        : Optional.empty();
  }

  /** A file with no answer has one take, whose ASR bounds its aliases. */
  private Optional<Answer> answer(Optional<Detail> detail) {
    if (text("answer").isEmpty() && detail.isEmpty()) {
      return Optional.empty();
    }
    boolean hidden = detail.filter(it -> it.verdict() == Aliasing.Verdict.HIDDEN).isPresent();
    double asrDb = hidden ? Double.POSITIVE_INFINITY : number(Figure.ASR.key);
    return Optional.of(
        new Answer(
            optional("aliasDb"),
            bound("aliasUpperDb", bound(Figure.ASR_UPPER.key, asrDb)),
            optional("maskMarginDb"),
            bound("leastMarginDb", Double.NaN),
            (int) optional("takes").orElse(1),
            text("advice")));
  }

  private Detail detail(Place place) {
    Aliasing.Verdict implied =
        optional("maskMarginDb").isPresent()
            ? Aliasing.Verdict.ALIASED
            : Aliasing.Verdict.NONE_FOUND;
    return new Detail(
        choice("verdict", Aliasing.Verdict.values(), ResultWriter::word)
            .orElse(optional(Figure.ASR.key).isEmpty() ? Aliasing.Verdict.HIDDEN : implied),
        Boolean.TRUE.equals(row.get("moves")),
        numbers("voicesHz"),
        numbers("trebleDb"),
        objects("aliases", ResultReader::line),
        objects("audibleAliases", ResultReader::line),
        objects("unwantedHarmonics", ResultReader::line),
        objects("curve", each -> each.point(place)));
  }

  private Detail.Line line() {
    return new Detail.Line(
        (int) number("harmonic"), number("hz"), number("db"), number("maskMarginDb"));
  }

  private Aliasing.Point point(Place place) {
    double asrUpperDb = bound("asrUpperDb", Double.POSITIVE_INFINITY);
    return new Aliasing.Point(
        number("seconds") - place.startSeconds(),
        number("f0Hz"),
        optional("asrDb"),
        asrUpperDb,
        optional("aliasDb"),
        bound("aliasUpperDb", asrUpperDb),
        optional("maskMarginDb"),
        optional("audibleHz"),
        List.of());
  }

  private Optional<Fault.Kind> fault() {
    if (row.containsKey("fault") || optional("askedHz").isEmpty()) {
      return choice("fault", Fault.Kind.values(), Fault.Kind::word);
    }
    if (optional(Figure.F0.key).isEmpty()) {
      return Optional.of(Fault.Kind.MISSING);
    }
    return texts("failures")
        .filter(line -> line.contains(MISTUNED))
        .findAny()
        .map(line -> Fault.Kind.WRONG_PITCH);
  }

  private List<Remark> remarks() {
    Predicate<String> skipped =
        row.containsKey("skipped") ? texts("skipped").toList()::contains : SKIPPED.asPredicate();
    List<Remark> remarks = new ArrayList<>();
    text("error").ifPresent(line -> remarks.add(new Remark(Remark.Kind.ERROR, line)));
    texts("failures").forEach(line -> remarks.add(new Remark(Remark.Kind.FAILURE, line)));
    texts("warnings")
        .filter(line -> !line.equals(row.get("error")))
        .map(
            line ->
                new Remark(skipped.test(line) ? Remark.Kind.SKIPPED : Remark.Kind.WARNING, line))
        .forEach(remarks::add);
    return remarks;
  }

  private <T> Optional<T> choice(String key, T[] values, Function<T, String> word) {
    return text(key)
        .map(
            given ->
                Arrays.stream(values)
                    .filter(value -> word.apply(value).equals(given))
                    .findAny()
                    .orElseThrow(
                        () -> new IllegalArgumentException("\"" + key + "\" cannot be " + given)));
  }

  private Stream<?> items(String key) {
    return row.get(key) instanceof List<?> list ? list.stream() : Stream.empty();
  }

  private <T> List<T> objects(String key, Function<ResultReader, T> reader) {
    return items(key).map(ResultReader::new).map(reader).toList();
  }

  private Stream<String> texts(String key) {
    return items(key).map(String::valueOf);
  }

  private List<Double> numbers(String key) {
    return items(key).map(value -> optional(value, key).orElse(Double.NaN)).toList();
  }

  private Optional<String> text(String key) {
    return row.get(key) instanceof String text ? Optional.of(text) : Optional.empty();
  }

  /** JSON has no infinity, so a bound that nothing limits is null. */
  private double bound(String key, double ifAbsent) {
    return row.containsKey(key) ? optional(key).orElse(Double.POSITIVE_INFINITY) : ifAbsent;
  }

  private double number(String key) {
    return optional(key).orElse(Double.NaN);
  }

  private OptionalDouble optional(String key) {
    return optional(row.get(key), key);
  }

  private static OptionalDouble optional(Object value, String key) {
    if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
      return OptionalDouble.of(number.doubleValue());
    }
    if (value != null) {
      throw new IllegalArgumentException("\"" + key + "\" must be a number or null");
    }
    return OptionalDouble.empty();
  }
}
