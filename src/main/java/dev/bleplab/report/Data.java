package dev.bleplab.report;

import com.fasterxml.jackson.jr.ob.JSON;
import dev.bleplab.check.Law;
import dev.bleplab.io.Csv;
import dev.bleplab.measure.Audibility;
import dev.bleplab.measure.Droop;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** A comparison's figures, for programs. One that is not known is null, or an empty cell. */
final class Data {
  private static final MathContext DIGITS = new MathContext(7);

  private Data() {}

  static String json(Comparison comparison) {
    List<Map<String, Object>> objects = new ArrayList<>();
    for (Row row : comparison.rows.get()) {
      Map<String, Object> object = singleValues(row, comparison);
      object.put("warnings", warnings(row));
      row.study().ifPresent(study -> addCurves(object, study));
      objects.add(object);
    }
    try {
      return JSON.std
              .with(JSON.Feature.PRETTY_PRINT_OUTPUT, JSON.Feature.WRITE_NULL_PROPERTIES)
              .asString(objects)
          + "\n";
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static String csv(Comparison comparison) {
    List<Collection<?>> lines = new ArrayList<>();
    for (Row row : comparison.rows.get()) {
      Map<String, Object> values = singleValues(row, comparison);
      values.put("warnings", String.join(" | ", warnings(row)));
      if (lines.isEmpty()) {
        lines.add(values.keySet());
      }
      lines.add(values.values());
    }
    return Csv.text(lines);
  }

  private static Map<String, Object> singleValues(Row row, Comparison comparison) {
    Figures figures = row.figures();
    Optional<Study> study = row.study();
    Optional<Take> take = row.take();
    Map<String, Object> values = new LinkedHashMap<>();
    values.put("rank", row.rank() == 0 ? null : row.rank());
    values.put("method", study.map(Study::name).orElse(null));
    values.put("file", take.isPresent() ? row.source() : null);
    values.put("note", take.map(Take::number).orElse(null));
    values.put("rate", take.map(Take::rate).orElse(comparison.setup.rate()));
    values.put("f0Hz", figures.f0Hz());
    values.put("asrDb", figures.asrDb());
    values.put("syncAsrDb", study.map(Study::syncAsrDb).orElse(null));
    values.put("worstAliasDb", figures.worstAliasDb());
    values.put("worstAliasHz", figures.worstAliasHz());
    values.put("maskMarginDb", figures.marginDb());
    values.put(
        "limitHz", study.flatMap(s -> s.audibility.get()).map(Audibility::limitHz).orElse(null));
    values.put("droopDb", figures.droop().map(Droop::worstDb).orElse(null));
    values.put("dc", figures.dc());
    values.put(
        "latencySamples", study.flatMap(s -> s.latency().stream().boxed().findAny()).orElse(null));
    values.put("nsPerSample", study.map(s -> comparison.costs.get().get(s.name())).orElse(null));
    values.put("channel", take.map(Take::channel).orElse(null));
    values.put("fromSeconds", take.map(Take::fromSeconds).orElse(null));
    values.put("toSeconds", take.map(Take::toSeconds).orElse(null));
    for (int i = 0; i < Take.PARTS.size(); i++) {
      values.put(
          Take.PARTS.get(i).toLowerCase(Locale.ROOT) + "Db",
          take.isPresent() ? take.get().partsDb().get(i) : null);
    }
    values.replaceAll((key, value) -> value instanceof Double real ? rounded(real) : value);
    return values;
  }

  private static List<String> warnings(Row row) {
    return row.take()
        .map(Take::warnings)
        .orElseGet(() -> row.study().orElseThrow().plain.get().warnings());
  }

  private static void addCurves(Map<String, Object> object, Study study) {
    Study.Curve curve = study.curve.get();
    Map<String, Object> measured = new LinkedHashMap<>();
    measured.put("f0Hz", rounded(curve.hz()));
    measured.put("asrDb", rounded(curve.asrDb()));
    measured.put("dc", rounded(curve.dc()));
    object.put("measured", measured);
    study
        .check
        .get()
        .ifPresent(
            check -> {
              Map<String, Object> predicted = new LinkedHashMap<>();
              predicted.put("f0Hz", rounded(curve.predictedHz()));
              predicted.put("asrDb", rounded(curve.predictedDb()));
              object.put("predicted", predicted);
              object.put("laws", check.laws().stream().map(Data::law).toList());
            });
  }

  private static Map<String, Object> law(Law law) {
    Map<String, Object> object = new LinkedHashMap<>();
    object.put("name", law.name());
    object.put("passed", law.passed());
    object.put("value", rounded(law.value()));
    object.put("limit", rounded(law.limit()));
    return object;
  }

  private static List<Double> rounded(double[] values) {
    return Arrays.stream(values).mapToObj(Data::rounded).toList();
  }

  private static Double rounded(double value) {
    return Double.isFinite(value) ? new BigDecimal(value, DIGITS).doubleValue() : null;
  }
}
