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
import dev.bleplab.report.internal.study.Curve;
import dev.bleplab.report.internal.study.Entry;
import dev.bleplab.report.internal.study.MethodStudy;
import dev.bleplab.report.internal.study.Pitches;
import dev.bleplab.report.internal.study.Row;
import dev.bleplab.report.internal.study.Study;
import dev.bleplab.result.Figure;
import dev.bleplab.result.Result;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
    comparison.eachEntry(Entry::curve);
    return Panels.wide(asr(comparison.rows(), comparison.setup().rate()));
  }

  public static Panels dc(Study comparison) {
    comparison.eachEntry(Entry::curve);
    return Panels.wide(dc(comparison.rows()));
  }

  /** The noise-to-mask ratio and the A-weighted ratio, which papers report. */
  public static Panels metrics(Study comparison) {
    comparison.eachEntry(Entry::curve);
    List<Row> rows = comparison.rows();
    Axis pitch = pitch(rows, comparison.setup().rate());
    Chart nmr = Chart.of("NMR", pitch, Axis.linear("NMR (dB)"));
    Chart snr = Chart.of("A-weighted SNR", pitch, Axis.linear("A-weighted SNR (dB)"));
    return Panels.grid(
        List.of(
            metric(nmr, "Lower is less audible.", rows, Figure.NMR),
            metric(snr, "Higher is cleaner.", rows, Figure.SNR_A)),
        Optional.empty());
  }

  private static Panel metric(Chart blank, String caption, List<Row> rows, Figure figure) {
    Chart chart = blank;
    for (Entry entry : studies(rows)) {
      Curve curve = entry.curve();
      chart = joined(chart, entry, curve.hz(), curve.of(figure));
    }
    ToDoubleFunction<Result> y = note -> isBound(note) ? Double.NaN : note.seen(figure);
    return withNotes(chart, caption, rows, new Points(1, y, note -> false), row -> true);
  }

  private static Chart joined(Chart chart, Entry entry, double[] x, double[] y) {
    return chart
        .with(Trace.of(LINE, x, y).in(entry.ink()))
        .with(Trace.of(DOTS, x, y).in(entry.ink()).named(entry.name()));
  }

  private static Axis pitch(List<Row> rows, double rate) {
    DoubleSummaryStatistics played =
        studies(rows).stream()
            .flatMapToDouble(it -> Arrays.stream(it.curve().hz()))
            .summaryStatistics();
    DoubleSummaryStatistics heard =
        DoubleStream.concat(
                rows.stream().mapToDouble(row -> row.result().hz()),
                gliding(rows).stream().flatMapToDouble(row -> Arrays.stream(row.curve().hz())))
            .filter(Double::isFinite)
            .summaryStatistics();
    double lowHz = Math.min(heard.getMin() / 1.5, played.getMin() / 1.1);
    double highHz = Math.max(heard.getMax() * 1.5, played.getMax() * 1.1);
    return Axis.log("Pitch (Hz)")
        .range(
            Math.min(lowHz, MethodStudy.LOWEST_PITCH_HZ),
            Math.max(highHz, Pitches.highestHz(rate)));
  }

  private static List<Row> gliding(List<Row> rows) {
    return rows.stream().filter(row -> row.isRecorded() && row.curve().glides()).toList();
  }

  private static Panel asr(List<Row> rows, double rate) {
    List<Entry> studies = studies(rows);
    List<Row> gliding = gliding(rows);
    Chart chart = Chart.of("ASR against pitch", pitch(rows, rate), ASR);
    List<String> unpredicted = new ArrayList<>();
    for (Entry study : studies) {
      Curve curve = study.curve();
      if (Arrays.stream(curve.predictedDb()).anyMatch(Double::isFinite)) {
        chart =
            chart.with(Trace.of(LINE, curve.predictedHz(), curve.predictedDb()).in(study.ink()));
      } else {
        chart = chart.with(Trace.of(DASHED, curve.hz(), curve.of(Figure.ASR)).in(study.ink()));
        unpredicted.add(study.name());
      }
      chart =
          chart.with(
              Trace.of(DOTS, curve.hz(), curve.of(Figure.ASR)).in(study.ink()).named(study.name()));
      if (Arrays.stream(curve.boundsDb()).anyMatch(Double::isFinite)) {
        Trace bounds = Trace.of(DOTS, curve.hz(), curve.boundsDb());
        Ink ink = new Ink(study.ink().rgb(), Ink.Marker.DOWN);
        chart = chart.with(bounds.in(ink).named(study.name() + ": aliases at most"));
      }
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

  private static String agreement(List<Entry> studies) {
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
  private static String overlaps(List<Entry> studies) {
    StringBuilder text = new StringBuilder();
    for (int i = 1; i < studies.size(); i++) {
      double[] under = studies.get(i - 1).curve().of(Figure.ASR);
      double[] over = studies.get(i).curve().of(Figure.ASR);
      if (Arrays.equals(studies.get(i - 1).curve().hz(), studies.get(i).curve().hz())
          && IntStream.range(0, over.length)
              .allMatch(k -> Math.abs(over[k] - under[k]) < OVERLAP_DB)) {
        text.append(" The points of ").append(studies.get(i).name());
        text.append(" lie on those of ").append(studies.get(i - 1).name()).append('.');
      }
    }
    return text.toString();
  }

  private static Panel dc(List<Row> rows) {
    List<Entry> studies = studies(rows);
    double[] all =
        DoubleStream.concat(
                studies.stream()
                    .flatMapToDouble(study -> Arrays.stream(study.curve().of(Figure.DC))),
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
      Entry study = studies.get(i);
      Curve curve = study.curve();
      double[] kilohertz = Arrays.stream(curve.hz()).map(hz -> hz / 1000).toArray();
      chart = joined(chart, study, kilohertz, curve.of(Figure.DC));
      if (Arrays.stream(curve.of(Figure.DC)).allMatch(dc -> Math.abs(dc) < Ranking.NO_DC)) {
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

  /** The methods and subjects that have points to show. */
  private static List<Entry> studies(List<Row> rows) {
    return rows.stream()
        .flatMap(row -> row.entry().stream())
        .filter(study -> Arrays.stream(study.curve().of(Figure.DC)).anyMatch(Double::isFinite))
        .toList();
  }
}
