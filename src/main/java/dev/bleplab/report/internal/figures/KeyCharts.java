package dev.bleplab.report.internal.figures;

import static dev.bleplab.plot.Trace.Style.DASHED;
import static dev.bleplab.plot.Trace.Style.DOTS;
import static dev.bleplab.plot.Trace.Style.LINE;
import static dev.bleplab.plot.Trace.Style.RINGS;
import static dev.bleplab.plot.Trace.Style.THIN;

import dev.bleplab.internal.text.Keys;
import dev.bleplab.internal.text.Text;
import dev.bleplab.plot.Axis;
import dev.bleplab.plot.Chart;
import dev.bleplab.plot.Ink;
import dev.bleplab.plot.Trace;
import dev.bleplab.report.internal.page.Panels;
import dev.bleplab.result.Asked;
import dev.bleplab.result.Figure;
import dev.bleplab.result.InaudibleReach;
import dev.bleplab.result.Result;
import dev.bleplab.result.Run;
import dev.bleplab.result.compare.Aspect;
import dev.bleplab.result.compare.Change;
import dev.bleplab.result.compare.Changes;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/**
 * The charts of results over keys and settings. A note in which no alias was shown is drawn at its
 * upper bound, as a triangle that points down, and never as a level of aliasing.
 */
public final class KeyCharts {
  private static final Axis KEY = Axis.linear("MIDI key (60 is C4, 69 is A4)").spanning(20);
  private static final Axis ALIASES = Axis.linear("Aliases (dB)");
  private static final Ink CLEAN = new Ink(0x117733, Ink.Marker.DOWN);
  private static final Ink UNKNOWN = new Ink(Ink.GREY.rgb(), Ink.Marker.DOWN);
  private static final Ink AUDIBLE = new Ink(0xb2182b, Ink.Marker.DIAMOND);

  /** A map's classes of level. They are fixed, so that two maps can be compared by colour. */
  private static final List<Level> LEVELS =
      List.of(
          new Level("below −140 dB", Double.NEGATIVE_INFINITY, -140, 0xa9d3e8),
          new Level("−140 to −100 dB", -140, -100, 0x4a9fd0),
          new Level("−100 to −60 dB", -100, -60, 0xe69f00),
          new Level("−60 to −30 dB", -60, -30, 0xd55e00),
          new Level("above −30 dB", -30, Double.POSITIVE_INFINITY, 0x661100));

  private record Level(String name, double fromDb, double toDb, int rgb) {}

  private KeyCharts() {}

  /** A subject's aliases against key, over its ASR and our methods. */
  public static Chart aliases(Run subject, List<Run> methods) {
    List<Result> joined =
        subject.isKeyboard() && subject.results().size() > 1 ? subject.results() : List.of();
    Chart chart =
        overKeys(methods)
            .with(trace(THIN, joined, Result::key, it -> it.seen(Figure.ASR)).as("ASR", Ink.GREY))
            .with(trace(LINE, joined, Result::key, Result::aliasDb).in(Ink.DARK));
    return answers(chart, subject, Result::key);
  }

  /** The aliases of an old run and a new one. */
  public static Chart aliases(Changes changes, List<Run> methods) {
    Run old = Run.of("", changes.notes().stream().flatMap(it -> it.before().stream()).toList());
    Run now = Run.of("", changes.notes().stream().flatMap(it -> it.after().stream()).toList());
    ToDoubleFunction<Result> key = note -> Keys.position(note.hz());
    Trace bounds =
        trace(DOTS, old.where(it -> Double.isNaN(it.aliasDb())), key, Result::aliasUpperDb);
    Chart chart =
        overKeys(methods).with(bounds.as("old: at most", new Ink(0xa9d3e8, Ink.Marker.DOWN)));
    Trace before = trace(RINGS, old.results(), key, Result::aliasDb);
    return answers(chart, now, key).with(before.as("old aliases", new Ink(0x4a9fd0)));
  }

  /** How far each note changed, against the tolerance. */
  public static Chart rises(Changes changes) {
    ToDoubleFunction<Change> key = change -> Keys.position(change.note().hz());
    DoubleSummaryStatistics keys = changes.notes().stream().mapToDouble(key).summaryStatistics();
    Trace limit =
        Trace.level(DASHED, keys.getMin() - 0.5, keys.getMax() + 0.5, changes.toleranceDb());
    Chart chart = Chart.of("Change against key", KEY, Axis.linear("Change (dB)"));
    chart = chart.with(limit.as("tolerance", Ink.GREY));
    // The aliases go on last, to stay in sight where points coincide.
    for (Aspect aspect :
        List.of(Aspect.LEVEL, Aspect.DULLNESS, Aspect.DC, Aspect.ASR, Aspect.ALIASES)) {
      Ink ink = aspect == Aspect.ALIASES ? Ink.DARK : null;
      Trace rises = Trace.of(DOTS, changes.notes(), key, it -> it.rise(aspect));
      chart = chart.with(rises.as(aspect.noun(), ink));
    }
    return chart;
  }

  /** For each setting that was swept, a map over pitch and it, and the aliases against it. */
  public static Panels maps(Run run) {
    List<Chart> charts = new ArrayList<>();
    for (String name : run.swept()) {
      String noun = name.equals(Asked.RATIO) ? "sync ratio" : name;
      Axis axis = Axis.linear(Text.capital(noun));
      ToDoubleFunction<Result> setting = note -> note.settings().getOrDefault(name, Double.NaN);
      Function<Predicate<Result>, Trace> dots =
          test -> Trace.of(DOTS, run.where(test), Result::hz, setting);
      Chart map = Chart.of("Map over pitch and " + noun, Axis.log("Pitch (Hz)"), axis);
      for (InaudibleReach reach : InaudibleReach.of(run).stream().toList()) {
        List<Integer> keys = List.copyOf(reach.lastByKey().keySet());
        Trace last = Trace.of(LINE, keys, it -> Keys.hz(it), reach.lastByKey()::get);
        map = map.with(last.as(reach.title(), Ink.DARK));
      }
      map = map.with(dots.apply(it -> !it.answered()).as("not judged", UNKNOWN));
      map = map.with(dots.apply(KeyCharts::isClean).as("clean", CLEAN));
      for (boolean heard : List.of(false, true)) {
        for (Level level : LEVELS) {
          Predicate<Result> within =
              it -> it.aliasDb() > level.fromDb && it.aliasDb() <= level.toDb;
          Trace some = dots.apply(within.and(it -> it.answered() && it.audible() == heard));
          Ink ink = new Ink(level.rgb, heard ? AUDIBLE.marker() : Ink.Marker.CIRCLE);
          map = map.with(some.as(level.name + (heard ? ", audible" : ""), ink));
        }
      }
      charts.add(map);
      charts.add(answers(Chart.of("Aliases against " + noun, axis, ALIASES), run, setting));
    }
    return Panels.of(charts.toArray(Chart[]::new));
  }

  private static Chart overKeys(List<Run> methods) {
    Chart chart = Chart.of("Aliases against key", KEY, ALIASES);
    Map<String, Ink> inks = Ink.assign(methods.stream().map(Run::name).toList());
    for (Run method : methods) {
      Trace.Style style = method.isKeyboard() && method.results().size() > 1 ? DASHED : DOTS;
      Trace levels = trace(style, method.results(), Result::key, Result::aliasDb);
      chart = chart.with(levels.as(method.name(), inks.get(method.name())));
    }
    return chart;
  }

  private static Chart answers(Chart chart, Run run, ToDoubleFunction<Result> x) {
    Function<Predicate<Result>, Trace> dots =
        test -> trace(DOTS, run.where(test), x, Result::aliasOrBoundDb);
    return chart
        .with(dots.apply(it -> !it.answered()).as("not judged: at most", UNKNOWN))
        .with(dots.apply(KeyCharts::isClean).as("clean down to", CLEAN))
        .with(
            dots.apply(it -> it.answered() && !isClean(it) && !it.audible())
                .as("aliases", Ink.DARK))
        .with(dots.apply(Result::audible).as("audible aliases", AUDIBLE));
  }

  private static boolean isClean(Result note) {
    return note.answered() && Double.isNaN(note.aliasDb());
  }

  /** A note with a fault leaves a gap. */
  private static Trace trace(
      Trace.Style style,
      List<Result> notes,
      ToDoubleFunction<Result> x,
      ToDoubleFunction<Result> y) {
    return Trace.of(style, notes, x, it -> it.fault().isEmpty() ? y.applyAsDouble(it) : Double.NaN);
  }
}
