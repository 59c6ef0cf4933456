package dev.bleplab.report.internal.figures;

import static dev.bleplab.plot.Trace.Style.DASHED;
import static dev.bleplab.plot.Trace.Style.DOTS;
import static dev.bleplab.plot.Trace.Style.LINE;
import static dev.bleplab.plot.Trace.Style.THIN;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.bleplab.internal.text.Text;
import dev.bleplab.plot.Axis;
import dev.bleplab.plot.Chart;
import dev.bleplab.plot.Ink;
import dev.bleplab.plot.Trace;
import dev.bleplab.report.internal.page.Panel;
import dev.bleplab.report.internal.page.Panels;
import dev.bleplab.report.internal.page.Swatch;
import dev.bleplab.report.internal.study.MethodStudy;
import dev.bleplab.report.internal.study.Pitches;
import dev.bleplab.report.internal.study.Row;
import dev.bleplab.report.internal.study.Study;
import dev.bleplab.result.Figure;
import dev.bleplab.result.Result;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The charts that hold every method and recording at once. */
public final class PitchCharts {
  private static final Axis ASR = Axis.linear("ASR (dB)");
  private static final Ink BOUND = new Ink(Ink.DARK.rgb(), Ink.Marker.DOWN);
  private static final String NUMBERED = "Where names do not fit, # gives the rank.";

  /** The DC axis spans at least this each way, or rounding would be blown up into a trend. */
  private static final double LEAST_DC_SHOWN = 0.002;

  private static final double OVERLAP_DB = 1;

  /** How to place a recorded note: at its pitch in some unit, and at a level or an upper bound. */
  private record Points(double hzPerUnit, ToDoubleFunction<Result> y, Predicate<Result> isBound) {
    Trace trace(Trace.Style style, List<Row> notes) {
      return Trace.of(
          style,
          notes.stream().mapToDouble(this::x).toArray(),
          notes.stream().mapToDouble(this::y).toArray());
    }

    double x(Row note) {
      return note.result().hz() / hzPerUnit;
    }

    double y(Row note) {
      return y.applyAsDouble(note.result());
    }
  }

  private PitchCharts() {}

  public static Panels asr(Study comparison) {
    comparison.each(MethodStudy::curve);
    return Panels.wide(asr(comparison.rows(), comparison.setup().rate()));
  }

  public static Panels dc(Study comparison) {
    comparison.each(MethodStudy::curve);
    return Panels.wide(dc(comparison.rows()));
  }

  public static Panels cost(Study comparison) {
    return Panels.wide(cost(comparison.rows(), comparison.costs()));
  }

  private static Panel asr(List<Row> rows, double rate) {
    List<MethodStudy> studies = studies(rows);
    List<Row> gliding =
        rows.stream().filter(row -> row.isRecorded() && row.curve().glides()).toList();
    double[] hz =
        DoubleStream.concat(
                rows.stream().mapToDouble(row -> row.result().hz()),
                gliding.stream().flatMapToDouble(row -> Arrays.stream(row.curve().hz())))
            .toArray();
    double lowHz = Arrays.stream(hz).filter(Double::isFinite).min().orElse(1e3) / 1.5;
    double highHz = Arrays.stream(hz).filter(Double::isFinite).max().orElse(1e3) * 1.5;
    Axis pitch =
        Axis.log("Pitch (Hz)")
            .range(
                Math.min(lowHz, MethodStudy.LOWEST_PITCH_HZ),
                Math.max(highHz, Pitches.highestHz(rate)));
    Chart chart = Chart.of("ASR against pitch", pitch, ASR);
    List<String> unpredicted = new ArrayList<>();
    for (MethodStudy study : studies) {
      MethodStudy.Curve curve = study.curve();
      if (Arrays.stream(curve.predictedDb()).anyMatch(Double::isFinite)) {
        chart =
            chart.with(Trace.of(LINE, curve.predictedHz(), curve.predictedDb()).in(study.ink()));
      } else {
        chart = chart.with(Trace.of(DASHED, curve.hz(), curve.asrDb()).in(study.ink()));
        unpredicted.add(study.name());
      }
      chart =
          chart.with(Trace.of(DOTS, curve.hz(), curve.asrDb()).in(study.ink()).named(study.name()));
    }
    String caption = "Points are measured.";
    for (Row row : gliding) {
      chart = chart.with(Trace.of(THIN, row.curve().hz(), row.curve().asrDb()).in(row.ink()));
    }
    if (!gliding.isEmpty()) {
      caption += " A moving note is a thin line, with a point for the whole of it.";
    }
    if (unpredicted.size() < studies.size()) {
      caption += " Solid lines are predicted" + agreement(studies) + ".";
    }
    if (!unpredicted.isEmpty()) {
      caption += " Dashes only join the points of " + Text.list(unpredicted) + ".";
    }
    Points points =
        new Points(
            1,
            note -> isBound(note) ? note.aliasUpperDb() : note.seen(Figure.ASR),
            PitchCharts::isBound);
    return withNotes(chart, caption + overlaps(studies), rows, points, row -> true);
  }

  private static boolean isBound(Result note) {
    return Double.isNaN(note.aliasDb()) && !note.hidden();
  }

  private static String agreement(List<MethodStudy> studies) {
    OptionalDouble worstDb =
        studies.stream()
            .mapToDouble(study -> study.curve().worstErrorDb())
            .filter(Double::isFinite)
            .max();
    return worstDb.isEmpty()
        ? ""
        : ", and no point above "
            + Text.unit(Text.fixed(MethodStudy.COMPARED_DB, 0), "dB")
            + " is more than "
            + Text.unit(Text.fixed(Math.ceil(100 * worstDb.getAsDouble()) / 100, 2), "dB")
            + " from its line";
  }

  /** Names the curves that another hides. The studies come in order of rank. */
  private static String overlaps(List<MethodStudy> studies) {
    StringBuilder text = new StringBuilder();
    for (int i = 1; i < studies.size(); i++) {
      double[] under = studies.get(i - 1).curve().asrDb();
      double[] over = studies.get(i).curve().asrDb();
      if (IntStream.range(0, over.length)
          .allMatch(k -> Math.abs(over[k] - under[k]) < OVERLAP_DB)) {
        text.append(" The points of ").append(studies.get(i).name());
        text.append(" lie on those of ").append(studies.get(i - 1).name()).append('.');
      }
    }
    return text.toString();
  }

  private static Panel dc(List<Row> rows) {
    List<MethodStudy> studies = studies(rows);
    double[] all =
        DoubleStream.concat(
                studies.stream().flatMapToDouble(study -> Arrays.stream(study.curve().dc())),
                rows.stream().mapToDouble(row -> row.result().get(Figure.DC)))
            .filter(Double::isFinite)
            .toArray();
    double low = Math.min(-LEAST_DC_SHOWN, Arrays.stream(all).min().orElse(0));
    double high = Math.max(LEAST_DC_SHOWN, Arrays.stream(all).max().orElse(0));
    double margin = (high - low) / 10;
    Chart chart =
        Chart.of(
            "DC against pitch",
            Axis.linear("Pitch (kHz)"),
            Axis.linear("DC (full scale = 1)").range(low - margin, high + margin));
    List<String> flat = new ArrayList<>();
    // The cleanest goes on last, to stay in sight where points coincide.
    for (int i = studies.size() - 1; i >= 0; i--) {
      MethodStudy study = studies.get(i);
      MethodStudy.Curve curve = study.curve();
      double[] kilohertz = Arrays.stream(curve.hz()).map(hz -> hz / 1000).toArray();
      chart =
          chart
              .with(Trace.of(LINE, kilohertz, curve.dc()).in(study.ink()))
              .with(Trace.of(DOTS, kilohertz, curve.dc()).in(study.ink()).named(study.name()));
      if (Arrays.stream(curve.dc()).allMatch(dc -> Math.abs(dc) < Ranking.NO_DC)) {
        flat.add(0, study.name());
      }
    }
    Predicate<Row> hasDc = row -> Math.abs(row.result().get(Figure.DC)) >= Ranking.NO_DC;
    rows.stream()
        .filter(Row::isRecorded)
        .map(Row::source)
        .distinct()
        .filter(file -> rows.stream().filter(hasDc).noneMatch(row -> row.source().equals(file)))
        .forEach(flat::add);
    String caption = flat.isEmpty() ? "" : "Within 1e−6 of zero: " + Text.list(flat) + ".";
    return withNotes(
        chart, caption, rows, new Points(1000, note -> note.get(Figure.DC), note -> false), hasDc);
  }

  private static Panel cost(List<Row> rows, Map<String, Double> costs) {
    List<Row> timed =
        rows.stream().filter(row -> row.rank() > 0 && costs.containsKey(row.name())).toList();
    double[] nanos = timed.stream().mapToDouble(row -> costs.get(row.name())).toArray();
    Axis time =
        Axis.log("Cost (ns per sample)")
            .range(
                Arrays.stream(nanos).min().orElse(1) / 2, Arrays.stream(nanos).max().orElse(1) * 2);
    Chart chart = Chart.of("Quality against cost", time, ASR);
    List<Chart.Label> labels = new ArrayList<>();
    for (int i = 0; i < nanos.length; i++) {
      Row row = timed.get(i);
      double asrDb = row.seen(Figure.ASR);
      chart =
          chart.with(Trace.of(DOTS, new double[] {nanos[i]}, new double[] {asrDb}).in(row.ink()));
      labels.add(label(row, nanos[i], asrDb));
    }
    String caption = "Lower is cleaner, and further left is cheaper. " + NUMBERED;
    return timed.isEmpty()
        ? empty(chart)
        : Panel.of(Swatch.plain(chart.title()), caption, chart.labelled(labels));
  }

  /** Adds the recordings: a labelled point each, or a line through a file's notes. */
  private static Panel withNotes(
      Chart start, String caption, List<Row> rows, Points points, Predicate<Row> named) {
    Map<String, List<Row>> files =
        rows.stream()
            .filter(row -> row.isRecorded() && Double.isFinite(points.y(row)))
            .sorted(Comparator.comparingDouble(row -> row.result().hz()))
            .collect(groupingBy(Row::source, LinkedHashMap::new, toList()));
    if (files.isEmpty() && start.legend().isEmpty()) {
      return empty(start);
    }
    Chart chart = start;
    List<Chart.Label> labels = new ArrayList<>();
    List<Row> bounds = new ArrayList<>();
    for (List<Row> notes : files.values()) {
      List<Row> levels = notes.stream().filter(it -> !points.isBound().test(it.result())).toList();
      notes.stream().filter(it -> points.isBound().test(it.result())).forEach(bounds::add);
      Row last = notes.get(notes.size() - 1);
      chart =
          chart
              .with(points.trace(THIN, levels).in(last.ink()))
              .with(points.trace(DOTS, levels).in(last.ink()));
      if (notes.stream().anyMatch(named)) {
        labels.add(label(last, points.x(last), points.y(last)));
      }
    }
    if (!bounds.isEmpty()) {
      chart = chart.with(points.trace(DOTS, bounds).in(BOUND).named("no aliases down to"));
    }
    String whole = labels.isEmpty() ? caption : (caption + " " + NUMBERED).strip();
    return Panel.of(Swatch.plain(chart.title()), whole, chart.labelled(labels));
  }

  private static Panel empty(Chart chart) {
    return Panel.of(Swatch.plain(chart.title()), "Nothing here has a figure to show.");
  }

  private static Chart.Label label(Row row, double x, double y) {
    return new Chart.Label(row.source(), row.rank() == 0 ? "–" : "#" + row.rank(), x, y);
  }

  /** The methods that have points to show. */
  private static List<MethodStudy> studies(List<Row> rows) {
    return rows.stream()
        .flatMap(row -> row.study().stream())
        .filter(study -> Arrays.stream(study.curve().dc()).anyMatch(Double::isFinite))
        .toList();
  }
}
