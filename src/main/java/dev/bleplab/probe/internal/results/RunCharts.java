package dev.bleplab.probe.internal.results;

import dev.bleplab.plot.Axis;
import dev.bleplab.plot.Chart;
import dev.bleplab.plot.Ink;
import dev.bleplab.plot.Trace;
import dev.bleplab.probe.internal.judge.Result;
import dev.bleplab.probe.internal.search.Range;
import dev.bleplab.probe.internal.search.Run;
import dev.bleplab.probe.internal.subject.Request;
import dev.bleplab.report.internal.page.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** The figures of a run. */
public final class RunCharts {
  /** The axis of every chart over the keyboard. */
  public static final Axis KEY = Axis.linear("MIDI key (60 is C4, 69 is A4)");

  /** The axis of every chart of aliasing. */
  public static final Axis ASR = Axis.linear("ASR (dB)");

  /** The map's classes of ASR, from the cleanest. Marker and lightness both change along them. */
  private static final List<Ink> CLASSES =
      List.of(
          new Ink(0xa9d3e8, Ink.Marker.CIRCLE),
          new Ink(0x4a9fd0, Ink.Marker.DIAMOND),
          new Ink(0xe69f00, Ink.Marker.DOWN),
          new Ink(0xd55e00, Ink.Marker.UP),
          new Ink(0x661100, Ink.Marker.SQUARE));

  /** They are fixed, so that two maps can be compared by colour. */
  private static final List<Double> EDGES_DB =
      List.of(Double.NEGATIVE_INFINITY, -140.0, -100.0, -60.0, -30.0, Double.POSITIVE_INFINITY);

  private RunCharts() {}

  /** Returns a chart of ASR against key that holds our methods, for a subject to be added to. */
  public static Chart overKeys(List<Run> methods) {
    Chart chart = Chart.of("ASR against key", KEY, ASR);
    for (Run method : methods) {
      chart = chart.with(overKeys(method, Trace.Style.DASHED).in(Ink.of(method.name())));
    }
    return chart;
  }

  /** ASR against key: lines across the keyboard, and dots for a hunt. */
  static Chart overKeys(Run subject, List<Run> methods) {
    Chart chart = overKeys(methods);
    Trace dots = trace(Trace.Style.DOTS, subject.results(), Request::key, RunCharts::asrDb);
    return subject.plan().isHunt() || subject.results().size() == 1
        ? chart.with(dots.named(subject.name()).in(Ink.DARK))
        : chart.with(overKeys(subject, Trace.Style.LINE).in(Ink.DARK)).with(dots.in(Ink.DARK));
  }

  /** A map of a hunt for each setting that was searched, and ASR against that setting. */
  static List<Chart> maps(Run run) {
    List<Chart> charts = new ArrayList<>();
    if (run.plan().syncRatio().filter(Range::isSpan).isPresent()) {
      charts.addAll(maps(run, "Sync ratio", request -> request.syncRatio().orElseThrow()));
    }
    if (run.plan().width().filter(Range::isSpan).isPresent()) {
      charts.addAll(maps(run, "Width", request -> request.width().orElseThrow()));
    }
    return charts;
  }

  private static List<Chart> maps(Run run, String name, ToDoubleFunction<Request> setting) {
    String noun = name.toLowerCase(Locale.ROOT);
    ToDoubleFunction<Result> up = result -> setting.applyAsDouble(result.request());
    Chart map = Chart.of("Map over pitch and " + noun, Axis.log("Pitch (Hz)"), Axis.linear(name));
    for (int i = 0; i < CLASSES.size(); i++) {
      double low = EDGES_DB.get(i);
      double high = EDGES_DB.get(i + 1);
      List<Result> cases = where(run, result -> asrDb(result) > low && asrDb(result) <= high);
      String label = className(low, high);
      if (!cases.isEmpty()) {
        map =
            map.with(
                trace(Trace.Style.DOTS, cases, Request::hz, up).named(label).in(CLASSES.get(i)));
      }
    }
    List<Result> unknown = where(run, result -> result.seen().isEmpty());
    if (!unknown.isEmpty()) {
      map =
          map.with(
              trace(Trace.Style.RINGS, unknown, Request::hz, up).named("no figure").in(Ink.DARK));
    }
    Chart against = Chart.of("ASR against " + noun, Axis.linear(name), ASR);
    for (boolean passed : List.of(true, false)) {
      List<Result> cases = where(run, result -> result.row().passed() == passed);
      if (!cases.isEmpty()) {
        against =
            against.with(
                trace(Trace.Style.DOTS, cases, setting, RunCharts::asrDb)
                    .named(
                        passed
                            ? (run.criteria().gate().isPresent() ? "passed" : "measured")
                            : "failed")
                    .in(passed ? Ink.DARK : CLASSES.get(3)));
      }
    }
    return List.of(map, against);
  }

  private static String className(double low, double high) {
    if (Double.isInfinite(high)) {
      return "above " + Text.unit(Text.fixed(low, 0), "dB");
    }
    return (Double.isInfinite(low) ? "below " : Text.fixed(low, 0) + " to ")
        + Text.unit(Text.fixed(high, 0), "dB");
  }

  private static Trace overKeys(Run run, Trace.Style line) {
    boolean scattered = run.plan().isHunt() || run.results().size() == 1;
    return trace(scattered ? Trace.Style.DOTS : line, run.results(), Request::key, RunCharts::asrDb)
        .named(run.name());
  }

  private static List<Result> where(Run run, Predicate<Result> test) {
    return run.results().stream().filter(test).toList();
  }

  private static double asrDb(Result result) {
    return result.asrDb().orElse(Double.NaN);
  }

  private static Trace trace(
      Trace.Style style,
      List<Result> cases,
      ToDoubleFunction<Request> x,
      ToDoubleFunction<Result> y) {
    return Trace.of(
        style,
        cases.stream().map(Result::request).mapToDouble(x).toArray(),
        cases.stream().mapToDouble(y).toArray());
  }
}
