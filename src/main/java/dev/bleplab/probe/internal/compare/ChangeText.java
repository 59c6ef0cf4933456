package dev.bleplab.probe.internal.compare;

import static dev.bleplab.internal.text.Numbers.format;

import dev.bleplab.internal.text.Keys;
import dev.bleplab.internal.text.Numbers;
import dev.bleplab.internal.text.TextTable;
import dev.bleplab.internal.text.TextTable.Column;
import dev.bleplab.probe.internal.results.KeyRanges;
import dev.bleplab.probe.internal.subject.Placeholder;
import dev.bleplab.report.internal.page.Text;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** A comparison in words, as a table and as JSON. */
public final class ChangeText {
  private static final int MOST_ROWS = 100;
  private static final int MOST_NAMED = 8;

  private ChangeText() {}

  /** Returns every note, or only those that failed if there are many, and then the summary. */
  public static String table(RunChanges changes) {
    List<Change> all = changes.notes();
    List<Change> shown =
        all.size() <= MOST_ROWS
            ? all
            : all.stream().filter(note -> !note.failures().isEmpty()).limit(MOST_ROWS).toList();
    String table = shown.isEmpty() ? "" : TextTable.of(columns(changes), shown) + "\n";
    return table + String.join("\n", summary(changes)) + "\n";
  }

  /** Returns the sentences that say what changed, the headline first. */
  public static List<String> summary(RunChanges changes) {
    List<String> lines = new ArrayList<>(List.of(headline(changes)));
    double limit = changes.toleranceDb();
    worse(changes, "More aliasing", note -> larger(note.asrDb(), note.aliasDb()))
        .ifPresent(lines::add);
    worse(changes, "More DC", Change::dcDb).ifPresent(lines::add);
    worse(changes, "Duller", Change::dullerDb).ifPresent(lines::add);
    List<Change> lost =
        changes.with(Change.Verdict.WORSE).stream()
            .filter(
                note ->
                    Double.isNaN(note.asrDb()) && !(larger(note.dcDb(), note.dullerDb()) > limit))
            .toList();
    named("No longer measurable", lost, changes).ifPresent(lines::add);
    named("Missing", changes.with(Change.Verdict.MISSING), changes).ifPresent(lines::add);
    named("Better", changes.with(Change.Verdict.BETTER), changes).ifPresent(lines::add);
    named(
            "Not judged for aliasing, as the old run has no figure",
            changes.with(Change.Verdict.UNJUDGED),
            changes)
        .ifPresent(lines::add);
    named("Only in the new run", changes.with(Change.Verdict.NEW), changes).ifPresent(lines::add);
    lines.addAll(cautions(changes));
    return lines;
  }

  /** Returns an object for each note. */
  public static List<Map<String, Object>> objects(RunChanges changes) {
    return changes.notes().stream().map(ChangeText::object).toList();
  }

  static List<Column<Change>> columns(RunChanges changes) {
    boolean files = changes.before().notes().stream().map(SavedNote::source).distinct().count() > 1;
    boolean channels = changes.notes().stream().anyMatch(note -> note.channel() > 1);
    return List.of(
        new Column<>("note", note -> note.note().label()),
        new Column<>("file", note -> files ? RunChanges.fileName(note.note()) : ""),
        new Column<>("ch", note -> channels ? "" + note.channel() : ""),
        new Column<>("old ASR dB", note -> note.before().map(ChangeText::asr).orElse("")),
        new Column<>("new ASR dB", note -> note.after().map(ChangeText::asr).orElse("")),
        new Column<>("ASR change dB", note -> signed(note.asrDb())),
        new Column<>("aliases change dB", note -> signed(note.aliasDb())),
        new Column<>("DC change dB", note -> signed(note.dcDb())),
        new Column<>("duller dB", note -> signed(note.dullerDb())),
        new Column<>(
            "result",
            note -> note.failures().isEmpty() ? note.verdict().word() : note.verdict().name()));
  }

  private static String headline(RunChanges changes) {
    long failed = changes.notes().stream().filter(note -> !note.failures().isEmpty()).count();
    String all =
        Text.count(changes.notes().size() - changes.with(Change.Verdict.NEW).size(), "note");
    String by = "by more than " + Placeholder.plain(changes.toleranceDb()) + " dB";
    if (failed > 0) {
      return format("%d of %s got worse %s, or went missing.", failed, all, by);
    }
    return changes.passed()
        ? "Of " + all + ", none got worse " + by + "."
        : "No note could be judged, so this is not a pass.";
  }

  private static Optional<String> worse(
      RunChanges changes, String what, ToDoubleFunction<Change> db) {
    List<Change> notes =
        changes.notes().stream()
            .filter(note -> db.applyAsDouble(note) > changes.toleranceDb())
            .toList();
    return named(
        format("%s, by up to %.1f dB", what, notes.stream().mapToDouble(db).max().orElse(0)),
        notes,
        changes);
  }

  private static Optional<String> named(String what, List<Change> notes, RunChanges changes) {
    if (notes.isEmpty()) {
      return Optional.empty();
    }
    List<Integer> keys = changes.notes().stream().map(note -> note.note().key()).toList();
    String names;
    if (keys.stream().distinct().count() == keys.size()) {
      names = KeyRanges.of(notes.stream().map(note -> note.note().key()).toList(), keys);
    } else {
      List<String> labels = notes.stream().map(note -> note.note().label()).distinct().toList();
      names =
          labels.stream().limit(MOST_NAMED).collect(Collectors.joining("; "))
              + (labels.size() > MOST_NAMED
                  ? "; and " + (labels.size() - MOST_NAMED) + " more"
                  : "");
    }
    return Optional.of(what + ": " + names + ".");
  }

  /** What limits the comparison, which a reader of a pass should know. */
  private static List<String> cautions(RunChanges changes) {
    List<String> lines = new ArrayList<>();
    List<Change> pairs =
        changes.notes().stream()
            .filter(note -> note.before().isPresent() && note.after().isPresent())
            .toList();
    if (pairs.stream().anyMatch(pair -> Math.abs(difference(pair, SavedNote::rate)) > 0)) {
      lines.add("The two runs have different sample rates.");
    }
    List<Change> coarser =
        pairs.stream()
            .filter(pair -> Double.isNaN(pair.asrDb()) && difference(pair, SavedNote::asrDb) > 10)
            .toList();
    named("Higher, but down at the floor of the new samples", coarser, changes)
        .ifPresent(lines::add);
    if (pairs.stream()
        .anyMatch(
            pair ->
                Double.isNaN(pair.dullerDb())
                    && pair.note().trebleDb().isEmpty()
                    && pair.note().trouble().isEmpty())) {
      lines.add("Dullness was not compared where the old run has no figure for it.");
    }
    Stream.concat(changes.before().remarks().stream(), changes.after().remarks().stream())
        .distinct()
        .limit(MOST_NAMED)
        .forEach(remark -> lines.add("Not compared: " + remark.replaceAll("\\p{Cc}", "?")));
    return lines;
  }

  private static double difference(Change pair, ToDoubleFunction<SavedNote> figure) {
    return figure.applyAsDouble(pair.after().orElseThrow())
        - figure.applyAsDouble(pair.before().orElseThrow());
  }

  private static Map<String, Object> object(Change change) {
    SavedNote note = change.note();
    Map<String, Object> object = new LinkedHashMap<>();
    object.put("midiNote", note.key());
    object.put("noteName", Keys.name(note.key()));
    object.put("f0Hz", Numbers.decimals(note.hz(), 6));
    object.put("syncRatio", Numbers.decimals(note.syncRatio().orElse(Double.NaN), 9));
    object.put("width", Numbers.decimals(note.width().orElse(Double.NaN), 9));
    object.put("method", note.method().isEmpty() ? null : note.method());
    object.put("old", change.before().map(ChangeText::side).orElse(null));
    object.put("new", change.after().map(ChangeText::side).orElse(null));
    object.put("asrChangeDb", Numbers.decimals(change.asrDb(), 3));
    object.put("aliasChangeDb", Numbers.decimals(change.aliasDb(), 3));
    object.put("dcChangeDb", Numbers.decimals(change.dcDb(), 3));
    object.put("dullerDb", Numbers.decimals(change.dullerDb(), 3));
    object.put("verdict", change.verdict().word());
    object.put("passed", change.failures().isEmpty());
    object.put("failures", change.failures());
    return object;
  }

  private static Map<String, Object> side(SavedNote note) {
    Map<String, Object> object = new LinkedHashMap<>();
    object.put("file", note.source());
    object.put("channel", note.channel() == 0 ? null : note.channel());
    object.put("asrDb", Numbers.decimals(note.asrDb(), 3));
    object.put("aliasDb", Numbers.decimals(note.aliasDb(), 3));
    object.put("dc", Numbers.decimals(note.dc(), 12));
    object.put("droopDb", Numbers.decimals(note.droopDb(), 3));
    object.put("fault", note.trouble().isEmpty() ? null : note.trouble());
    return object;
  }

  private static String asr(SavedNote note) {
    if (!note.trouble().isEmpty()) {
      return note.trouble();
    }
    return Double.isNaN(note.asrDb()) ? "hidden" : format("%.1f", note.asrDb());
  }

  private static String signed(double db) {
    return Double.isNaN(db) ? "" : Text.signed(db, 1).replace('−', '-');
  }

  private static double larger(double first, double second) {
    return DoubleStream.of(first, second).filter(Double::isFinite).max().orElse(Double.NaN);
  }
}
