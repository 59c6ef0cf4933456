package dev.bleplab.report.internal.figures;

import static dev.bleplab.plot.Trace.Style.DASHED;
import static dev.bleplab.plot.Trace.Style.DOTS;
import static dev.bleplab.plot.Trace.Style.LINE;
import static dev.bleplab.plot.Trace.Style.RINGS;
import static dev.bleplab.plot.Trace.Style.THIN;

import dev.bleplab.internal.text.Keys;
import dev.bleplab.internal.text.Text;
import dev.bleplab.measure.Answer;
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
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * The charts of results over keys and settings. A note in which no alias was shown is drawn at its
 * upper bound, as a triangle that points down, and never as a level of aliasing.
 */
public final class KeyCharts {
  private static final Axis KEY = Axis.linear("MIDI key (60 is C4, 69 is A4)");
  private static final Axis ALIASES = Axis.linear("Aliases (dB)");

  private static final Ink CLEAN = new Ink(0x117733, Ink.Marker.DOWN);
  private static final Ink UNKNOWN = new Ink(Ink.GREY.rgb(), Ink.Marker.DOWN);
  private static final Ink AUDIBLE = new Ink(0xb2182b, Ink.Marker.DIAMOND);

  /** The colours of the map's classes, which darken as the aliases grow. */
  private static final List<Integer> CLASSES =
      List.of(0xa9d3e8, 0x4a9fd0, 0xe69f00, 0xd55e00, 0x661100);

  /** The top of each class. They are fixed, so that two maps can be compared by colour. */
  private static final List<Integer> TOPS_DB = List.of(-140, -100, -60, -30);

  private static final Map<Aspect, Ink> ASPECTS =
      new EnumMap<>(
          Map.of(
              Aspect.ALIASES, new Ink(0xd55e00, Ink.Marker.UP),
              Aspect.ASR, Ink.GREY,
              Aspect.DC, new Ink(0x0072b2, Ink.Marker.SQUARE),
              Aspect.DULLNESS, new Ink(0x009e73, Ink.Marker.DIAMOND),
              Aspect.LEVEL, new Ink(0xcc79a7, Ink.Marker.DOWN)));

  private KeyCharts() {}

  /** A subject's aliases against key, over its ASR and our methods. */
  public static Chart aliases(Run subject, List<Run> methods) {
    Chart chart = overKeys(methods);
    if (subject.isKeyboard() && subject.results().size() > 1) {
      chart =
          add(
              chart,
              THIN,
              "ASR",
              Ink.GREY,
              subject.results(),
              Result::key,
              sounded(note -> note.seen(Figure.ASR)));
      chart =
          add(chart, LINE, "", Ink.DARK, subject.results(), Result::key, sounded(Result::aliasDb));
    }
    return answers(chart, subject, Result::key);
  }

  /** The aliases of an old run and a new one. */
  public static Chart aliases(Changes changes, List<Run> methods) {
    List<Result> old = changes.notes().stream().flatMap(note -> note.before().stream()).toList();
    Run now = Run.of("", changes.notes().stream().flatMap(note -> note.after().stream()).toList());
    ToDoubleFunction<Result> key = note -> Keys.position(note.hz());
    Chart chart =
        add(
            overKeys(methods),
            DOTS,
            "old: none down to",
            new Ink(0xa9d3e8, Ink.Marker.DOWN),
            old,
            key,
            sounded(note -> Double.isNaN(note.aliasDb()) ? note.aliasUpperDb() : Double.NaN));
    return add(
        answers(chart, now, key),
        RINGS,
        "old aliases",
        new Ink(CLASSES.get(1), Ink.Marker.CIRCLE),
        old,
        key,
        sounded(Result::aliasDb));
  }

  /** How far each note changed, against the tolerance. */
  public static Chart rises(Changes changes) {
    ToDoubleFunction<Change> key = change -> Keys.position(change.note().hz());
    DoubleSummaryStatistics keys = changes.notes().stream().mapToDouble(key).summaryStatistics();
    double limit = changes.toleranceDb();
    Chart chart =
        Chart.of("Change against key", KEY, Axis.linear("Change (dB)"))
            .with(
                Trace.of(
                        DASHED,
                        new double[] {keys.getMin() - 0.5, keys.getMax() + 0.5},
                        new double[] {limit, limit})
                    .named("tolerance")
                    .in(Ink.GREY));
    // The aliases go on last, to stay in sight where points coincide.
    for (Aspect aspect : ASPECTS.keySet().stream().sorted(Comparator.reverseOrder()).toList()) {
      chart =
          add(
              chart,
              DOTS,
              aspect.noun(),
              ASPECTS.get(aspect),
              changes.notes(),
              key,
              change -> change.rise(aspect));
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
      Chart empty = Chart.of("Map over pitch and " + noun, Axis.log("Pitch (Hz)"), axis);
      Chart map = InaudibleReach.of(run).map(reach -> withReach(empty, reach)).orElse(empty);
      map =
          add(
              map,
              DOTS,
              "not judged",
              UNKNOWN,
              run.where(note -> !note.answered()),
              Result::hz,
              setting);
      map =
          add(
              map,
              DOTS,
              "clean",
              CLEAN,
              run.where(note -> is(note, Answer.Kind.CLEAN)),
              Result::hz,
              setting);
      for (boolean heard : List.of(false, true)) {
        for (int i = 0; i < CLASSES.size(); i++) {
          Ink ink = new Ink(CLASSES.get(i), heard ? AUDIBLE.marker() : Ink.Marker.CIRCLE);
          String label = className(i) + (heard ? ", audible" : "");
          map = add(map, DOTS, label, ink, inClass(run, i, heard), Result::hz, setting);
        }
      }
      charts.add(map);
      charts.add(answers(Chart.of("Aliases against " + noun, axis, ALIASES), run, setting));
    }
    return Panels.of(charts.toArray(Chart[]::new));
  }

  private static Chart withReach(Chart map, InaudibleReach reach) {
    List<Integer> keys = List.copyOf(reach.lastByKey().keySet());
    return add(
        map, LINE, reach.title(), Ink.DARK, keys, key -> Keys.hz(key), reach.lastByKey()::get);
  }

  private static List<Result> inClass(Run run, int index, boolean heard) {
    return run.where(
        note ->
            is(note, Answer.Kind.ALIASES)
                && note.audible() == heard
                && TOPS_DB.stream().filter(top -> note.aliasDb() > top).count() == index);
  }

  private static String className(int index) {
    String top = Text.unit(Text.fixed(TOPS_DB.get(Math.min(index, TOPS_DB.size() - 1)), 0), "dB");
    return (index == 0
            ? "below "
            : index == TOPS_DB.size() ? "above " : Text.fixed(TOPS_DB.get(index - 1), 0) + " to ")
        + top;
  }

  private static Chart overKeys(List<Run> methods) {
    Chart chart = Chart.of("Aliases against key", KEY, ALIASES);
    Map<String, Ink> inks = Ink.assign(methods.stream().map(Run::name).toList());
    for (Run method : methods) {
      Trace.Style style = method.isKeyboard() && method.results().size() > 1 ? DASHED : DOTS;
      chart =
          add(
              chart,
              style,
              method.name(),
              inks.get(method.name()),
              method.results(),
              Result::key,
              Result::aliasDb);
    }
    return chart;
  }

  private static Chart answers(Chart start, Run run, ToDoubleFunction<Result> x) {
    Chart chart =
        add(
            start,
            DOTS,
            "not judged: at most",
            UNKNOWN,
            run.where(note -> is(note, Answer.Kind.UNKNOWN)),
            x,
            Result::aliasUpperDb);
    chart =
        add(
            chart,
            DOTS,
            "clean down to",
            CLEAN,
            run.where(note -> is(note, Answer.Kind.CLEAN)),
            x,
            Result::aliasUpperDb);
    chart =
        add(
            chart,
            DOTS,
            "aliases",
            Ink.DARK,
            run.where(note -> !note.audible()),
            x,
            sounded(Result::aliasDb));
    return add(
        chart,
        DOTS,
        "audible aliases",
        AUDIBLE,
        run.where(Result::audible),
        x,
        sounded(Result::aliasDb));
  }

  private static boolean is(Result note, Answer.Kind kind) {
    return note.fault().isEmpty() && note.answer().filter(it -> it.kind() == kind).isPresent();
  }

  /** A note with a fault leaves a gap. */
  private static ToDoubleFunction<Result> sounded(ToDoubleFunction<Result> figure) {
    return note -> note.fault().isEmpty() ? figure.applyAsDouble(note) : Double.NaN;
  }

  /** Adds a trace, unless it has no point to show. */
  private static <T> Chart add(
      Chart chart,
      Trace.Style style,
      String name,
      Ink ink,
      List<T> items,
      ToDoubleFunction<T> x,
      ToDoubleFunction<T> y) {
    double[] up =
        items.stream().mapToDouble(y).map(it -> Double.isFinite(it) ? it : Double.NaN).toArray();
    return Arrays.stream(up).allMatch(Double::isNaN)
        ? chart
        : chart.with(
            Trace.of(style, items.stream().mapToDouble(x).toArray(), up).named(name).in(ink));
  }
}
