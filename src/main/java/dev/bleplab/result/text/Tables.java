package dev.bleplab.result.text;

import static dev.bleplab.internal.text.Numbers.format;
import static dev.bleplab.internal.text.Numbers.ifAny;

import dev.bleplab.internal.text.Keys;
import dev.bleplab.internal.text.Numbers;
import dev.bleplab.internal.text.Text;
import dev.bleplab.internal.text.TextTable;
import dev.bleplab.internal.text.TextTable.Column;
import dev.bleplab.measure.Answer;
import dev.bleplab.result.Asked;
import dev.bleplab.result.Fault;
import dev.bleplab.result.Figure;
import dev.bleplab.result.Place;
import dev.bleplab.result.Result;
import dev.bleplab.result.Run;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The columns of a table of notes, and the remarks under it. What could mislead is left out. */
public final class Tables {
  private static final int HUNT_ROWS = 15;
  private static final int MOST_REMARKS = 8;

  private static final List<Column<Result>> FIGURES =
      List.of(
          figure("f0 Hz", "%.2f", Figure.F0),
          new Column<>("aliases dB", Tables::aliases),
          new Column<>(
              "at most",
              note -> note.answer().isEmpty() ? "" : bound(note.aliasDb(), note.aliasUpperDb())),
          new Column<>("audible", Tables::audible),
          seen("ASR dB", "%.1f", Figure.ASR),
          new Column<>(
              "ASR at most", note -> bound(note.seen(Figure.ASR), note.get(Figure.ASR_UPPER))),
          figure("droop dB", "%+.2f", Figure.DROOP),
          figure("THD dB", "%.1f", Figure.THD),
          figure("level dB", "%.1f", Figure.LEVEL),
          seen("worst dB", "%.1f", Figure.WORST),
          seen("at Hz", "%.0f", Figure.WORST_HZ),
          seen("k", "%.0f", Figure.WORST_HARMONIC),
          new Column<>("DC", note -> dc(note.get(Figure.DC))),
          figure("floor dB", "%.0f", Figure.FLOOR));

  private Tables() {}

  private static Column<Result> figure(String title, String pattern, Figure figure) {
    return new Column<>(title, note -> ifAny(pattern, note.get(figure)));
  }

  private static Column<Result> seen(String title, String pattern, Figure figure) {
    return new Column<>(title, note -> note.hidden() ? "?" : ifAny(pattern, note.get(figure)));
  }

  private static String aliases(Result note) {
    return note.answer()
        .map(
            answer ->
                switch (answer.kind()) {
                  case ALIASES -> format("%.1f", note.aliasDb());
                  case CLEAN -> "none";
                  case UNKNOWN -> "?";
                })
        .orElse("");
  }

  private static String audible(Result note) {
    return note.answer()
        .map(it -> it.audible() ? "yes" : note.mayBeAudible() ? "?" : "no")
        .orElse("");
  }

  /** Writes an upper bound, unless it is within 1 dB of its figure. */
  static String bound(double figureDb, double upperDb) {
    if (Double.isInfinite(upperDb)) {
      return Double.isNaN(figureDb) ? "" : "?";
    }
    return upperDb <= figureDb + 1 ? "" : ifAny("%.1f", upperDb);
  }

  /** Writes a mean, with an exponent if it is small. */
  public static String dc(double dc) {
    return ifAny(dc != 0 && Math.abs(dc) < 1e-3 ? "%.1e" : "%.4f", dc);
  }

  static String outcome(Result note) {
    return note.fault()
        .map(Fault.Kind::word)
        .orElse(!note.gated() ? "" : note.passed() ? "pass" : "FAIL");
  }

  /** Returns the headings, and the cells of each of a run's {@link #rows}. */
  public static List<List<String>> cells(Run run) {
    return TextTable.cells(columns(run), rows(run));
  }

  private static List<Column<Result>> columns(Run run) {
    List<Column<Result>> columns = new ArrayList<>();
    columns.add(new Column<>("note", note -> Keys.name(note.key())));
    columns.add(new Column<>("key", note -> "" + note.key()));
    run.results().stream()
        .flatMap(note -> note.settings().keySet().stream())
        .distinct()
        .forEach(name -> columns.add(new Column<>(name, note -> setting(note, name))));
    columns.addAll(FIGURES);
    columns.add(new Column<>("result", Tables::outcome));
    return columns;
  }

  private static String setting(Result note, String name) {
    return note.settings().containsKey(name) ? Numbers.plain(note.settings().get(name)) : "";
  }

  /** Returns the keys in order, or the cases of a hunt or a grid with the worst first. */
  public static List<Result> rows(Run run) {
    return run.isKeyboard()
        ? run.results()
        : run.results().stream().sorted(Result.WORST_FIRST).toList();
  }

  /** Returns every key or the worst cases, then the remarks, and last the summary. */
  public static String of(Run run) {
    int count = run.results().size();
    List<Result> shown =
        rows(run).subList(0, run.isKeyboard() ? count : Math.min(count, HUNT_ROWS));
    List<String> lines = new ArrayList<>();
    if (shown.size() < count) {
      lines.add(format("These are the worst %d of %d cases.", shown.size(), count));
    }
    List<String> remarks = remarks(run, shown);
    remarks.stream().limit(MOST_REMARKS).forEach(lines::add);
    if (remarks.size() > MOST_REMARKS) {
      lines.add(
          format("The JSON and the report have %d more remarks.", remarks.size() - MOST_REMARKS));
    }
    lines.add("");
    lines.addAll(RunSummary.of(run));
    return TextTable.of(columns(run), shown) + Text.lines(lines);
  }

  /** Returns a row for each note of some recordings, a summary of each file, and the remarks. */
  public static String of(List<Result> notes) {
    List<Column<Result>> columns = new ArrayList<>();
    columns.add(new Column<>("file", Result::source));
    columns.add(
        new Column<>("ch", note -> note.place().channel() == 0 ? "" : "" + note.place().channel()));
    columns.add(new Column<>("part s", note -> part(note.place())));
    columns.add(new Column<>("played", note -> note.asked().map(Asked::label).orElse("")));
    columns.add(new Column<>("note", NoteText::keys));
    columns.addAll(FIGURES);
    columns.add(new Column<>("gate", Tables::outcome));

    Map<String, List<Result>> files =
        notes.stream()
            .collect(
                Collectors.groupingBy(Result::source, LinkedHashMap::new, Collectors.toList()));
    List<String> lines = new ArrayList<>();
    files.forEach(
        (file, some) ->
            RunSummary.ofRecording(some).ifPresent(line -> lines.add(file + ": " + line)));
    for (String file : files.keySet()) {
      byRemark(files.get(file))
          .forEach(
              (remark, alike) -> lines.add(file + when(alike) + others(alike) + ": " + remark));
    }
    return TextTable.of(columns, notes) + Text.lines(lines);
  }

  private static String part(Place place) {
    return ifAny("%.2f-", place.fromSeconds()) + ifAny("%.2f", place.toSeconds());
  }

  private static String when(List<Result> notes) {
    return ifAny(" at %.2f s", notes.get(0).place().fromSeconds());
  }

  /** Returns the remarks on some cases. Those with the same remark share a line, faults first. */
  public static List<String> remarks(Run run, List<Result> notes) {
    boolean byKey = run.isKeyboard();
    List<String> lines = new ArrayList<>();
    byRemark(notes)
        .forEach(
            (remark, some) ->
                lines.add(
                    (byKey ? run.keys(some) : some.get(0).label() + others(some)) + ": " + remark));
    return lines;
  }

  private static Map<String, List<Result>> byRemark(List<Result> notes) {
    Map<String, List<Result>> cases = new LinkedHashMap<>();
    for (Result note :
        notes.stream().sorted(Comparator.comparing(it -> it.fault().isEmpty())).toList()) {
      remarks(note)
          .forEach(remark -> cases.computeIfAbsent(remark, text -> new ArrayList<>()).add(note));
    }
    return cases;
  }

  private static String others(List<Result> alike) {
    return alike.size() == 1 ? "" : ", and " + (alike.size() - 1) + " more";
  }

  /** The failures, and then the warnings and the advice that say something else. */
  static List<String> remarks(Result note) {
    Map<String, String> labels = new LinkedHashMap<>();
    note.failures().forEach(text -> labels.put(text, "failed: "));
    note.warnings().forEach(text -> labels.putIfAbsent(text, "warning: "));
    note.answer().flatMap(Answer::advice).ifPresent(text -> labels.putIfAbsent(text, "advice: "));
    return labels.keySet().stream().map(text -> labels.get(text) + text).toList();
  }
}
