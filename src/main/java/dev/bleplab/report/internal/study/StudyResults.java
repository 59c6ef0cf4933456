package dev.bleplab.report.internal.study;

import dev.bleplab.check.Law;
import dev.bleplab.internal.text.Numbers;
import dev.bleplab.internal.work.Workers;
import dev.bleplab.measure.Audibility;
import dev.bleplab.result.Figure;
import dev.bleplab.result.Result;
import dev.bleplab.result.ResultWriter;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** A comparison's results, for programs, with the keys that only a report has. */
public final class StudyResults {
  private static final int DIGITS = 7;

  /** The columns that released programs may count by position. */
  private static final String FIRST_COLUMNS =
      "rank method file note rate f0Hz asrDb syncAsrDb worstAliasDb worstAliasHz maskMarginDb"
          + " limitHz droopDb dc latencySamples nsPerSample channel fromSeconds toSeconds aliasDb"
          + " humDb jitterDb strayDb noiseDb floorDb warnings midiNote noteName cents asrUpperDb"
          + " sourceRateHz thdDb";

  private StudyResults() {}

  /** The ranking as an array of objects, with curves and checks. */
  public static String json(Study study) {
    Workers.run(study.verdictWork());
    study.eachEntry(Entry::curve);
    return ResultWriter.json(
        study.rows().stream()
            .map(
                row ->
                    result(row, study).with(row.entry().map(StudyResults::curves).orElse(Map.of())))
            .toList());
  }

  public static String csv(Study study) {
    Workers.run(study.verdictWork());
    return ResultWriter.csv(
        study.rows().stream().map(row -> result(row, study)).toList(), FIRST_COLUMNS);
  }

  private static Result result(Row row, Study comparison) {
    Optional<MethodStudy> study = row.study();
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put("rank", row.isRanked() ? row.rank() : null);
    keys.put("method", row.entry().map(Entry::name).orElse(null));
    row.subject().ifPresent(it -> keys.put("subject", row.result().source()));
    keys.put("syncAsrDb", study.map(it -> rounded(it.syncAsrDb())).orElse(null));
    keys.put(
        "limitHz",
        study
            .flatMap(MethodStudy::audibility)
            .map(Audibility::limitHz)
            .or(() -> row.subject().flatMap(SubjectStudy::limit).map(SubjectStudy.Limit::hz))
            .map(StudyResults::rounded)
            .orElse(null));
    keys.put("latencySamples", study.flatMap(MethodStudy::latency).orElse(null));
    keys.put(
        "nsPerSample",
        row.entry()
            .map(it -> comparison.costs().get(it.name()))
            .map(StudyResults::rounded)
            .orElse(null));
    Result result = row.result().with(keys);
    for (Figure figure :
        List.of(Figure.ASR, Figure.WORST, Figure.WORST_HZ, Figure.NMR, Figure.SNR_A)) {
      result = result.with(figure, row.seen(figure));
    }
    return result;
  }

  private static Map<String, Object> curves(Entry entry) {
    Curve curve = entry.curve();
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put(
        "measured",
        sorted(
            Map.of(
                "f0Hz",
                rounded(curve.hz()),
                "asrDb",
                rounded(curve.of(Figure.ASR)),
                "nmrDb",
                rounded(curve.of(Figure.NMR)),
                "snrADb",
                rounded(curve.of(Figure.SNR_A)),
                "dc",
                rounded(curve.of(Figure.DC)))));
    if (entry instanceof MethodStudy study && study.check().isPresent()) {
      keys.put(
          "predicted",
          sorted(
              Map.of("f0Hz", rounded(curve.predictedHz()), "asrDb", rounded(curve.predictedDb()))));
      keys.put("laws", study.check().get().laws().stream().map(StudyResults::law).toList());
    }
    return keys;
  }

  /** The order of {@link Map#of} changes from run to run. */
  private static Map<String, Object> sorted(Map<String, Object> keys) {
    return new TreeMap<>(keys);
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
    return Arrays.stream(values).mapToObj(StudyResults::rounded).toList();
  }

  private static Double rounded(double value) {
    return Double.isFinite(value) ? Numbers.significant(value, DIGITS).doubleValue() : null;
  }
}
