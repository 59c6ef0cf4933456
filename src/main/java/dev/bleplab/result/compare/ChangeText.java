package dev.bleplab.result.compare;

import static dev.bleplab.internal.text.Numbers.decimals;
import static dev.bleplab.internal.text.Numbers.format;

import dev.bleplab.internal.text.Keys;
import dev.bleplab.internal.text.Numbers;
import dev.bleplab.internal.text.Text;
import dev.bleplab.internal.text.TextTable;
import dev.bleplab.internal.text.TextTable.Column;
import dev.bleplab.result.Detail;
import dev.bleplab.result.Fault;
import dev.bleplab.result.Figure;
import dev.bleplab.result.Json;
import dev.bleplab.result.Junit;
import dev.bleplab.result.Result;
import dev.bleplab.result.ResultWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A comparison in words, as a table, as JSON and as test cases. */
public record ChangeText(Changes changes) {
  private static final int MOST_ROWS = 100;
  private static final int MOST_NAMED = 8;

  /** A rise that is this large is pointed out even if it is too near the floor to fail. */
  private static final double NOTABLE_DB = 10;

  /** Something that happened to some notes. */
  private record Finding(String phrase, List<Change> notes) {}

  /** Returns every note, or only those that failed if there are many, and then the summary. */
  public String table() {
    List<Change> all = changes.notes();
    List<Change> shown =
        all.size() <= MOST_ROWS
            ? all
            : all.stream().filter(note -> !note.passed()).limit(MOST_ROWS).toList();
    return (shown.isEmpty() ? "" : TextTable.of(columns(), shown) + "\n") + Text.lines(summary());
  }

  /** Returns the sentences that say what changed. The first has both the gains and the losses. */
  public List<String> summary() {
    List<Finding> findings = new ArrayList<>(findings(Change::losses));
    for (Change.Setback kind : Change.Setback.values()) {
      findings.add(where(kind.phrase, note -> note.setback().equals(Optional.of(kind))));
    }
    String headline = headline(phrases(findings(Change::gains)), phrases(findings));
    findings.add(new Finding("better", changes.with(Change.Verdict.BETTER)));
    findings.add(
        new Finding(
            "not judged for aliasing, as the old run has no figure",
            changes.with(Change.Verdict.UNJUDGED)));
    findings.add(new Finding("only in the new run", changes.with(Change.Verdict.NEW)));
    findings.add(
        where(
            "higher, but down at the floor of the samples",
            note ->
                Double.isNaN(note.rise(Aspect.ASR))
                    && note.passed()
                    && difference(note, it -> it.seen(Figure.ASR)) > NOTABLE_DB));

    List<String> lines = new ArrayList<>(List.of(headline));
    findings.stream()
        .filter(it -> !it.notes().isEmpty())
        .forEach(it -> lines.add(Text.sentence(it.phrase() + ": " + names(it.notes()))));
    lines.addAll(cautions());
    return lines;
  }

  private String headline(String gains, String losses) {
    long failed = changes.notes().stream().filter(note -> !note.passed()).count();
    String all =
        Text.count(changes.notes().size() - changes.with(Change.Verdict.NEW).size(), "note");
    if (failed > 0) {
      String changed = gains.isEmpty() ? losses : gains + "; but " + losses;
      return Text.sentence(
          format("%s: %d of %s %s", changed, failed, all, failed == 1 ? "fails" : "fail"));
    }
    return changes.passed()
        ? format(
            "Of %s, none got worse by more than %s dB%s.",
            all, Numbers.plain(changes.toleranceDb()), gains.isEmpty() ? "" : ": " + gains)
        : "No note could be judged, so this is not a pass.";
  }

  /** A finding for each aspect and direction, with the largest change. */
  private List<Finding> findings(Function<Change, List<Aspect>> aspects) {
    List<Finding> findings = new ArrayList<>();
    for (Aspect aspect : Aspect.values()) {
      for (int sign : new int[] {1, -1}) {
        List<Change> notes =
            changes.notes().stream()
                .filter(it -> aspects.apply(it).contains(aspect) && sign * it.rise(aspect) > 0)
                .toList();
        notes.stream()
            .mapToDouble(it -> sign * it.rise(aspect))
            .max()
            .ifPresent(most -> findings.add(new Finding(aspect.phrase(sign * most), notes)));
      }
    }
    return findings;
  }

  private Finding where(String phrase, Predicate<Change> test) {
    return new Finding(phrase, changes.notes().stream().filter(test).toList());
  }

  private static String phrases(List<Finding> findings) {
    return findings.stream()
        .filter(it -> !it.notes().isEmpty())
        .map(Finding::phrase)
        .collect(Collectors.joining("; "));
  }

  private String names(List<Change> notes) {
    List<Integer> keys = changes.notes().stream().map(it -> it.note().key()).toList();
    if (keys.stream().distinct().count() == keys.size()) {
      return Keys.ranges(notes.stream().map(it -> it.note().key()).toList(), keys);
    }
    List<String> labels = notes.stream().map(it -> it.note().label()).distinct().toList();
    return labels.stream().limit(MOST_NAMED).collect(Collectors.joining("; "))
        + (labels.size() > MOST_NAMED ? "; and " + (labels.size() - MOST_NAMED) + " more" : "");
  }

  /** What limits the comparison, which a reader of a pass should know. */
  private List<String> cautions() {
    List<String> lines = new ArrayList<>();
    List<Change> pairs = changes.notes().stream().filter(it -> !it.rises().isEmpty()).toList();
    if (pairs.stream().anyMatch(it -> Math.abs(difference(it, note -> note.place().rate())) > 0)) {
      lines.add("The two runs have different sample rates.");
    }
    if (pairs.stream()
        .anyMatch(
            it ->
                Double.isNaN(it.rise(Aspect.DULLNESS))
                    && it.note().detail().map(Detail::trebleDb).orElse(List.of()).isEmpty())) {
      lines.add("Dullness was not compared where the old run has no figure for it.");
    }
    if (pairs.stream().anyMatch(it -> Double.isNaN(it.rise(Aspect.LEVEL)))) {
      lines.add("Level was not compared where a run has no figure for it.");
    }
    Stream.of(changes.before(), changes.after())
        .flatMap(Changes::unjudged)
        .distinct()
        .limit(MOST_NAMED)
        .forEach(remark -> lines.add("Not compared: " + remark));
    return lines;
  }

  private static double difference(Change pair, ToDoubleFunction<Result> figure) {
    return pair.rises().isEmpty()
        ? Double.NaN
        : figure.applyAsDouble(pair.after().orElseThrow()) - figure.applyAsDouble(pair.note());
  }

  /** Returns the table's headings, and the cells of some notes. */
  public List<List<String>> cells(List<Change> notes) {
    return TextTable.cells(columns(), notes);
  }

  private List<Column<Change>> columns() {
    boolean files =
        changes.before().results().stream()
                .filter(it -> it.method().isEmpty())
                .map(Result::source)
                .distinct()
                .count()
            > 1;
    boolean channels = changes.notes().stream().anyMatch(note -> note.channel() > 1);
    List<Column<Change>> columns = new ArrayList<>();
    columns.add(new Column<>("note", it -> it.note().label()));
    columns.add(new Column<>("file", it -> files ? Changes.fileName(it.note()) : ""));
    columns.add(new Column<>("ch", it -> channels ? "" + it.channel() : ""));
    columns.add(
        new Column<>("old aliases dB", it -> it.before().map(ChangeText::aliases).orElse("")));
    columns.add(
        new Column<>("new aliases dB", it -> it.after().map(ChangeText::aliases).orElse("")));
    for (Aspect aspect : Aspect.values()) {
      // The other aspects get a column only if they changed.
      if (aspect.compareTo(Aspect.ASR) <= 0
          || changes.notes().stream()
              .anyMatch(it -> it.losses().contains(aspect) || it.gains().contains(aspect))) {
        String title = aspect.noun() + (aspect == Aspect.TUNING ? " change cents" : " change dB");
        columns.add(new Column<>(title, it -> signed(it.rise(aspect))));
      }
    }
    columns.add(
        new Column<>("result", it -> it.passed() ? it.verdict().word() : it.verdict().name()));
    return columns;
  }

  private static String signed(double rise) {
    return Double.isFinite(rise) ? Text.signed(rise, 1).replace('−', '-') : "";
  }

  private static String aliases(Result note) {
    String level =
        !Double.isFinite(note.aliasOrBoundDb())
            ? "?"
            : format(Double.isNaN(note.aliasDb()) ? "< %.1f" : "%.1f", note.aliasOrBoundDb());
    return note.fault().map(Fault.Kind::word).orElse(level);
  }

  /** Returns an array with an object for each note, and a line end. */
  public String json() {
    return Json.array(changes.notes().stream().map(ChangeText::object).toList()) + "\n";
  }

  private static Map<String, Object> object(Change change) {
    Result note = change.note();
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put("midiNote", note.key());
    keys.put("noteName", Keys.name(note.key()));
    keys.put("f0Hz", decimals(note.hz(), 6));
    keys.putAll(ResultWriter.keys(note, "syncRatio width settings method"));
    keys.put("old", change.before().map(ChangeText::side).orElse(null));
    keys.put("new", change.after().map(ChangeText::side).orElse(null));
    for (Aspect aspect : Aspect.values()) {
      keys.put(aspect.key, decimals(change.rise(aspect), 3));
    }
    keys.put("verdict", change.verdict().word());
    keys.put("passed", change.passed());
    keys.put("failures", change.failures());
    return keys;
  }

  private static Map<String, Object> side(Result note) {
    return ResultWriter.keys(
        note.with(Figure.ASR, note.seen(Figure.ASR)),
        "file channel answer aliasDb aliasUpperDb asrDb f0Hz levelDb dc droopDb fault");
  }

  /** Returns a test case for each note, and one that fails if no note could be judged. */
  public List<Junit.Test> tests() {
    List<Junit.Test> tests = new ArrayList<>();
    for (Change it : changes.notes()) {
      Junit.Outcome outcome =
          switch (it.verdict()) {
            case WORSE, MISSING -> Junit.Outcome.FAILURE;
            case SAME, BETTER -> Junit.Outcome.PASSED;
            case UNJUDGED, NEW -> Junit.Outcome.SKIPPED;
          };
      String message = it.passed() ? it.verdict().word() : String.join("; ", it.failures());
      String output =
          format(
              "old: %s\nnew: %s",
              it.before().map(Result::summary).orElse("none"),
              it.after().map(Result::summary).orElse("none"));
      tests.add(new Junit.Test(it.note().source(), it.note().label(), outcome, message, output));
    }
    if (!changes.passed() && changes.notes().stream().allMatch(Change::passed)) {
      tests.add(
          new Junit.Test(
              changes.after().name(), "any note", Junit.Outcome.FAILURE, summary().get(0), ""));
    }
    return tests;
  }
}
