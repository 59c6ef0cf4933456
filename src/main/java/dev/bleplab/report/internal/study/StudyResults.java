package dev.bleplab.report.internal.study;

import dev.bleplab.check.Law;
import dev.bleplab.internal.text.Numbers;
import dev.bleplab.osc.Generator;
import dev.bleplab.result.Figure;
import dev.bleplab.result.Result;
import dev.bleplab.result.ResultWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A comparison's results for programs, with the keys that only a report has. */
public record StudyResults(Study study) {
  /** The columns that released programs may count by position. */
  private static final String FIRST_COLUMNS =
      "rank method file note rate f0Hz asrDb syncAsrDb worstAliasDb worstAliasHz maskMarginDb"
          + " limitHz droopDb dc latencySamples nsPerSample channel fromSeconds toSeconds aliasDb"
          + " humDb jitterDb strayDb noiseDb floorDb warnings midiNote noteName cents asrUpperDb"
          + " sourceRateHz thdDb";

  /** Returns the ranking as an array of objects, with curves and checks. */
  public String json() {
    study.measure(share -> {});
    study.each(study.played, StudyResults::curves);
    return ResultWriter.json(
        study.ranking().stream().map(it -> result(it).with(curves(it))).toList());
  }

  public String csv() {
    study.measure(share -> {});
    return ResultWriter.csv(study.ranking().stream().map(this::result).toList(), FIRST_COLUMNS);
  }

  private Result result(Entry entry) {
    Optional<MethodEntry> method = entry.method();
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put("rank", entry.rank > 0 ? entry.rank : null);
    keys.put("method", entry.isRecorded() ? null : entry.name);
    if (entry instanceof SubjectEntry) {
      keys.put("subject", entry.result().source());
    }
    keys.put("syncAsrDb", method.map(it -> rounded(it.syncAsrDb())).orElse(null));
    keys.put("limitHz", entry.limit().map(it -> rounded(it.hz())).orElse(null));
    keys.put(
        "latencySamples", method.flatMap(MethodEntry::open).map(Generator::latency).orElse(null));
    keys.put("nsPerSample", rounded(study.costs().getOrDefault(entry, Double.NaN)));
    Result result = entry.result().with(keys);
    for (Figure it : List.of(Figure.ASR, Figure.WORST, Figure.WORST_HZ, Figure.NMR, Figure.SNR_A)) {
      result = result.with(it, entry.seen(it));
    }
    return result;
  }

  private static Map<String, Object> curves(Entry entry) {
    Map<String, Object> measured = new TreeMap<>();
    measured.put("f0Hz", rounded(entry.curve().stream().map(Entry::hz)));
    Map.of("asrDb", Figure.ASR, "nmrDb", Figure.NMR, "snrADb", Figure.SNR_A, "dc", Figure.DC)
        .forEach(
            (key, it) ->
                measured.put(key, rounded(entry.curve().stream().map(note -> note.get(it)))));
    Map<String, Object> keys = new LinkedHashMap<>(Map.of("measured", measured));
    if (entry instanceof MethodEntry method && method.check.get().isPresent()) {
      Map<String, Object> predicted = new TreeMap<>();
      predicted.put("f0Hz", rounded(method.predicted.get().keySet().stream()));
      predicted.put("asrDb", rounded(method.predicted.get().values().stream()));
      keys.put("predicted", predicted);
      keys.put("laws", method.check.get().get().laws().stream().map(StudyResults::law).toList());
    }
    return entry.isRecorded() ? Map.of() : keys;
  }

  private static Map<String, Object> law(Law law) {
    Map<String, Object> object = new LinkedHashMap<>(Map.of("name", law.name()));
    object.put("passed", law.passed());
    object.put("value", rounded(law.value()));
    object.put("limit", rounded(law.limit()));
    return object;
  }

  private static List<Double> rounded(Stream<Double> values) {
    return values.map(StudyResults::rounded).toList();
  }

  private static Double rounded(double value) {
    return Double.isFinite(value) ? Numbers.significant(value, 7).doubleValue() : null;
  }
}
