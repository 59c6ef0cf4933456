package dev.bleplab.report.internal.study;

import dev.bleplab.check.Law;
import dev.bleplab.internal.text.Keys;
import dev.bleplab.internal.text.Numbers;
import dev.bleplab.internal.work.Workers;
import dev.bleplab.io.Csv;
import dev.bleplab.measure.Aliasing;
import dev.bleplab.measure.Audibility;
import dev.bleplab.measure.Droop;
import dev.bleplab.result.Json;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** A comparison's figures, for programs. One that is not known is null, or an empty cell. */
public final class Data {
  private static final int DIGITS = 7;

  private Data() {}

  /** The ranking as an array of objects, with curves and checks. */
  public static String json(Study comparison) {
    Workers.run(comparison.verdictWork());
    comparison.each(MethodStudy::curve);
    List<Map<String, Object>> objects = new ArrayList<>();
    for (Row row : comparison.rows()) {
      Map<String, Object> object = singleValues(row, comparison);
      object.put("warnings", warnings(row));
      row.note().ifPresent(note -> addCourse(object, note));
      row.study().ifPresent(study -> addCurves(object, study));
      objects.add(object);
    }
    return Json.array(objects) + "\n";
  }

  public static String csv(Study comparison) {
    Workers.run(comparison.verdictWork());
    List<Collection<?>> lines = new ArrayList<>();
    for (Row row : comparison.rows()) {
      Map<String, Object> values = singleValues(row, comparison);
      values.put("warnings", String.join(" | ", warnings(row)));
      if (lines.isEmpty()) {
        lines.add(values.keySet());
      }
      lines.add(values.values());
    }
    return Csv.text(lines);
  }

  private static Map<String, Object> singleValues(Row row, Study comparison) {
    Scores scores = row.scores();
    Optional<MethodStudy> study = row.study();
    Optional<NoteStudy> note = row.note();
    Map<String, Object> values = new LinkedHashMap<>();
    values.put("rank", row.rank() == 0 ? null : row.rank());
    values.put("method", study.map(MethodStudy::name).orElse(null));
    values.put("file", note.isPresent() ? row.source() : null);
    values.put("note", note.map(NoteStudy::number).orElse(null));
    values.put("rate", note.map(NoteStudy::rate).orElse(comparison.setup().rate()));
    values.put("f0Hz", scores.f0Hz());
    values.put("asrDb", scores.asrDb());
    values.put("syncAsrDb", study.map(MethodStudy::syncAsrDb).orElse(null));
    values.put("worstAliasDb", scores.worstAliasDb());
    values.put("worstAliasHz", scores.worstAliasHz());
    values.put("maskMarginDb", scores.marginDb());
    values.put("limitHz", study.flatMap(s -> s.audibility()).map(Audibility::limitHz).orElse(null));
    values.put("droopDb", scores.droop().map(Droop::worstDb).orElse(null));
    values.put("dc", scores.dc());
    values.put(
        "latencySamples", study.flatMap(s -> s.latency().stream().boxed().findAny()).orElse(null));
    values.put("nsPerSample", study.map(s -> comparison.costs().get(s.name())).orElse(null));
    values.put("channel", note.map(NoteStudy::channel).orElse(null));
    values.put("fromSeconds", note.map(NoteStudy::fromSeconds).orElse(null));
    values.put("toSeconds", note.map(NoteStudy::toSeconds).orElse(null));
    for (int i = 0; i < NoteStudy.PARTS.size(); i++) {
      values.put(
          NoteStudy.PARTS.get(i).toLowerCase(Locale.ROOT) + "Db",
          note.isPresent() ? note.get().partsDb().get(i) : null);
    }
    // Its place in the order is fixed here, as released programs may count the columns.
    values.put("warnings", null);
    boolean pitched = Double.isFinite(scores.f0Hz());
    values.put("midiNote", pitched ? Keys.nearest(scores.f0Hz()) : null);
    values.put("noteName", pitched ? Keys.name(Keys.nearest(scores.f0Hz())) : null);
    values.put("cents", Keys.cents(scores.f0Hz()));
    values.put("asrUpperDb", scores.asrUpperDb());
    values.put("sourceRateHz", note.map(n -> n.sourceRateHz().orElse(Double.NaN)).orElse(null));
    values.put("thdDb", note.map(n -> n.thdDb().orElse(Double.NaN)).orElse(null));
    values.replaceAll((key, value) -> value instanceof Double real ? rounded(real) : value);
    return values;
  }

  private static List<String> warnings(Row row) {
    return row.note()
        .map(NoteStudy::warnings)
        .orElseGet(() -> row.study().orElseThrow().plain().warnings());
  }

  private static void addCourse(Map<String, Object> object, NoteStudy note) {
    object.put("voicesHz", note.voicesHz().stream().map(Data::rounded).toList());
    List<Map<String, Double>> curve = new ArrayList<>();
    for (Aliasing.Point point : note.course().points()) {
      Map<String, Double> values = new LinkedHashMap<>();
      values.put("seconds", rounded(note.fromSeconds() + point.seconds()));
      values.put("f0Hz", rounded(point.f0Hz()));
      values.put("asrDb", rounded(point.asrDb().orElse(Double.NaN)));
      values.put("aliasDb", rounded(point.aliasDb().orElse(Double.NaN)));
      curve.add(values);
    }
    object.put("curve", curve);
  }

  private static void addCurves(Map<String, Object> object, MethodStudy study) {
    MethodStudy.Curve curve = study.curve();
    Map<String, Object> measured = new LinkedHashMap<>();
    measured.put("f0Hz", rounded(curve.hz()));
    measured.put("asrDb", rounded(curve.asrDb()));
    measured.put("dc", rounded(curve.dc()));
    object.put("measured", measured);
    study
        .check()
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
    return Double.isFinite(value) ? Numbers.significant(value, DIGITS).doubleValue() : null;
  }
}
