package dev.bleplab.probe.internal.results;

import static dev.bleplab.internal.text.Numbers.format;

import dev.bleplab.internal.text.Keys;
import dev.bleplab.internal.text.Numbers;
import dev.bleplab.internal.text.TextTable;
import dev.bleplab.internal.text.TextTable.Column;
import dev.bleplab.io.internal.result.FigureColumns;
import dev.bleplab.io.internal.result.MeasureData;
import dev.bleplab.probe.internal.judge.Result;
import dev.bleplab.probe.internal.search.Run;
import dev.bleplab.probe.internal.subject.Placeholder;
import dev.bleplab.probe.internal.subject.Request;
import dev.bleplab.result.Fault;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** A run as a table for a terminal, and as JSON. */
public final class RunText {
  private static final int HUNT_ROWS = 15;
  private static final int MOST_REMARKS = 8;

  private RunText() {}

  /** Returns every key or a hunt's worst cases, then the remarks, and last the summary. */
  public static String table(Run run) {
    List<Result> shown = shown(run);
    StringBuilder text = new StringBuilder(TextTable.of(columns(), shown));
    if (shown.size() < run.results().size()) {
      text.append(
          format("These are the worst %d of %d cases.\n", shown.size(), run.results().size()));
    }
    List<String> remarks = remarks(run, shown);
    remarks.stream().limit(MOST_REMARKS).forEach(remark -> text.append(remark).append('\n'));
    if (remarks.size() > MOST_REMARKS) {
      text.append(
          format("The JSON and the report have %d more remarks.\n", remarks.size() - MOST_REMARKS));
    }
    return text + "\n" + String.join("\n", RunSummary.of(run)) + "\n";
  }

  /** Returns {@code measure}'s object for each case, in order, with the case's settings. */
  public static List<Map<String, Object>> objects(Run run) {
    return run.results().stream().map(result -> object(run.name(), result)).toList();
  }

  static List<Result> shown(Run run) {
    return run.plan().isHunt()
        ? run.results().stream().sorted(Result.WORST_FIRST).limit(HUNT_ROWS).toList()
        : run.results();
  }

  static List<Column<Result>> columns() {
    List<Column<Result>> columns = new ArrayList<>();
    columns.add(new Column<>("note", result -> Keys.name(result.request().key())));
    columns.add(new Column<>("key", result -> "" + result.request().key()));
    columns.add(new Column<>("ratio", result -> plain(result.request().syncRatio())));
    columns.add(new Column<>("width", result -> plain(result.request().width())));
    columns.addAll(FigureColumns.of(Result::row));
    columns.add(new Column<>("result", RunText::outcome));
    return columns;
  }

  /** The cases that have the same remark share a line, and faults come first. */
  static List<String> remarks(Run run, List<Result> results) {
    Map<String, List<Request>> cases = new LinkedHashMap<>();
    for (Result result :
        results.stream().sorted(Comparator.comparing(each -> each.fault().isEmpty())).toList()) {
      for (String remark : result.row().remarks()) {
        cases.computeIfAbsent(remark, text -> new ArrayList<>()).add(result.request());
      }
    }
    return cases.entrySet().stream()
        .map(e -> where(run, e.getValue()) + ": " + e.getKey())
        .toList();
  }

  private static String where(Run run, List<Request> cases) {
    if (!run.plan().isHunt()) {
      return KeyRanges.of(cases.stream().map(Request::key).toList(), run.plan().keys());
    }
    return cases.get(0).label()
        + (cases.size() == 1 ? "" : ", and " + (cases.size() - 1) + " more");
  }

  private static String outcome(Result result) {
    if (result.fault().isPresent()) {
      return result.outcome();
    }
    if (!result.row().gated()) {
      return "";
    }
    return result.row().passed() ? "pass" : "FAIL";
  }

  private static Map<String, Object> object(String subject, Result result) {
    Request request = result.request();
    Map<String, Object> object = MeasureData.object(result.row());
    object.put("file", subject);
    object.put("askedNote", request.key());
    object.put("detuneCents", Numbers.decimals(request.detuneCents(), 3));
    object.put("syncRatio", orNull(request.syncRatio()));
    object.put("width", orNull(request.width()));
    object.put("fault", result.fault().map(Fault.Kind::word).orElse(null));
    return object;
  }

  private static Double orNull(OptionalDouble value) {
    return value.isPresent() ? value.getAsDouble() : null;
  }

  private static String plain(OptionalDouble value) {
    return value.isPresent() ? Placeholder.plain(value.getAsDouble()) : "";
  }
}
