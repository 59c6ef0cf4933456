package dev.bleplab.report.internal.figures;

import static dev.bleplab.internal.text.Numbers.format;
import static dev.bleplab.plot.Trace.Style.DASHED;
import static dev.bleplab.plot.Trace.Style.DOTS;
import static dev.bleplab.plot.Trace.Style.LINE;
import static dev.bleplab.plot.Trace.Style.THIN;
import static java.util.Comparator.comparingDouble;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.bleplab.internal.text.Text;
import dev.bleplab.measure.Aliasing;
import dev.bleplab.plot.Axis;
import dev.bleplab.plot.Chart;
import dev.bleplab.plot.Ink;
import dev.bleplab.plot.Trace;
import dev.bleplab.report.internal.page.Panel;
import dev.bleplab.report.internal.page.Panels;
import dev.bleplab.report.internal.page.Prose;
import dev.bleplab.report.internal.study.Entry;
import dev.bleplab.report.internal.study.MethodEntry;
import dev.bleplab.report.internal.study.NoteCurve;
import dev.bleplab.report.internal.study.Pitches;
import dev.bleplab.report.internal.study.Study;
import dev.bleplab.result.Figure;
import dev.bleplab.result.Result;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The charts that hold every method and recording at once. */
public final class PitchCharts {
  /** Predictions are compared with measurements only above this ASR. */
  private static final double COMPARED_DB = -180;

  /** The DC axis spans at least this each way, or rounding would look like a trend. */
  private static final double LEAST_DC_SHOWN = 0.002;

  private final Study study;

  /** The methods and subjects that have points to show, in order of rank. */
  private final List<Entry> curves;

  private final List<Entry> recorded;

  public PitchCharts(Study study) {
    this.study = study;
    study.each(study.played, Entry::curve);
    curves = study.ranking().stream().filter(it -> has(Figure.DC, it.curve())).toList();
    recorded = study.ranking().stream().filter(it -> it.kind == Entry.Kind.RECORDED).toList();
  }

  /** Measured points over the predicted curve. */
  public Panels asr() {
    Chart chart = Chart.of("ASR against pitch", pitch(), Axis.linear("ASR (dB)"));
    List<String> joined = new ArrayList<>();
    DoubleSummaryStatistics errorsDb = new DoubleSummaryStatistics();
    for (Entry entry : curves) {
      Map<Double, Double> predicted =
          entry instanceof MethodEntry it ? it.predicted.get() : Map.of();
      if (predicted.values().stream().anyMatch(Double::isFinite)) {
        chart =
            chart.with(
                Trace.of(LINE, List.copyOf(predicted.keySet()), hz -> hz, predicted::get)
                    .in(entry.ink));
        entry.curve().stream()
            .filter(note -> note.get(Figure.ASR) > COMPARED_DB)
            .mapToDouble(note -> Math.abs(note.get(Figure.ASR) - predicted.get(note.hz())))
            .filter(Double::isFinite)
            .forEach(errorsDb);
      } else {
        chart = chart.with(trace(DASHED, entry, Figure.ASR));
        joined.add(entry.name);
      }
      List<Result> noAsr =
          entry.curve().stream()
              .filter(it -> it.answered() && Double.isNaN(it.get(Figure.ASR)))
              .toList();
      Ink down = new Ink(entry.ink.rgb(), Ink.Marker.DOWN);
      Trace bounds = Trace.of(DOTS, noAsr, Entry::hz, Result::aliasUpperDb);
      chart = chart.with(trace(DOTS, entry, Figure.ASR).named(entry.name));
      chart = chart.with(bounds.as(entry.name + ": aliases at most", down));
    }
    List<Entry> gliding =
        recorded.stream().filter(it -> NoteCurve.of(it.result()).glides()).toList();
    for (Entry note : gliding) {
      chart =
          chart.with(
              Trace.of(
                      THIN,
                      note.result().curve(),
                      Aliasing.Point::f0Hz,
                      it -> it.asrDb().orElse(Double.NaN))
                  .in(note.ink));
    }
    String caption = "Points are measured.";
    caption +=
        gliding.isEmpty() ? "" : " A moving note is a thin line, with a point for all of it.";
    caption +=
        joined.size() == curves.size() ? "" : " Solid lines are predicted" + agreement(errorsDb);
    caption += joined.isEmpty() ? "" : " Dashes only join the points of " + Text.list(joined) + ".";
    List<Entry> clean = recorded.stream().filter(it -> isClean(it.result())).toList();
    Trace bounds = Trace.of(DOTS, clean, it -> it.result().hz(), it -> it.result().aliasUpperDb());
    chart = chart.with(bounds.as("no aliases down to", new Ink(Ink.DARK.rgb(), Ink.Marker.DOWN)));
    return Panels.wide(
        withRecordings(chart, caption + overlaps(), Figure.ASR, Result::aliasUpperDb));
  }

  private static String agreement(DoubleSummaryStatistics errorsDb) {
    String claim = ", and no point above %.0f dB is more than %.2f dB from its line.";
    double mostDb = Math.ceil(100 * errorsDb.getMax()) / 100;
    return errorsDb.getCount() == 0 ? "." : Prose.typeset(format(claim, COMPARED_DB, mostDb));
  }

  /** Names the curves that another hides. */
  private String overlaps() {
    StringBuilder text = new StringBuilder();
    for (int i = 1; i < curves.size(); i++) {
      Trace under = trace(DOTS, curves.get(i - 1), Figure.ASR);
      Trace over = trace(DOTS, curves.get(i), Figure.ASR);
      if (Arrays.equals(under.x(), over.x())
          && IntStream.range(0, over.y().length)
              .allMatch(k -> Math.abs(over.y()[k] - under.y()[k]) < 1)) {
        text.append(
            format(
                " The points of %s lie on those of %s.",
                curves.get(i).name, curves.get(i - 1).name));
      }
    }
    return text.toString();
  }

  /** The noise-to-mask ratio and the A-weighted ratio, which papers report. */
  public Panels metrics() {
    return Panels.grid(
        List.of(
            metric("NMR", "Lower is less audible.", Figure.NMR),
            metric("A-weighted SNR", "Higher is cleaner.", Figure.SNR_A)));
  }

  private Panel metric(String name, String caption, Figure figure) {
    Chart chart = withCurves(Chart.of(name, pitch(), Axis.linear(name + " (dB)")), figure);
    return withRecordings(chart, caption, figure, clean -> Double.NaN);
  }

  /** On an even axis of pitch, a pulse's area shows as a straight line. */
  public Panels dc() {
    DoubleSummaryStatistics span =
        DoubleStream.of(-LEAST_DC_SHOWN, LEAST_DC_SHOWN).summaryStatistics();
    Map<String, Boolean> flat = new LinkedHashMap<>();
    for (Entry entry : Stream.concat(curves.stream(), recorded.stream()).toList()) {
      for (Result note :
          entry.kind == Entry.Kind.RECORDED ? List.of(entry.result()) : entry.curve()) {
        DoubleStream.of(note.get(Figure.DC)).filter(Double::isFinite).forEach(span);
        flat.merge(
            entry.source, Math.abs(note.get(Figure.DC)) < Ranking.NO_DC, Boolean::logicalAnd);
      }
    }
    double margin = (span.getMax() - span.getMin()) / 10;
    Axis level =
        Axis.linear("DC (full scale = 1)").range(span.getMin() - margin, span.getMax() + margin);
    Chart chart =
        withCurves(Chart.of("DC against pitch", Axis.linear("Pitch (Hz)"), level), Figure.DC);
    List<String> none = flat.keySet().stream().filter(flat::get).toList();
    String caption = none.isEmpty() ? "" : "Within 1e−6 of zero: " + Text.list(none) + ".";
    return Panels.wide(withRecordings(chart, caption, Figure.DC, note -> note.get(Figure.DC)));
  }

  private Chart withCurves(Chart blank, Figure figure) {
    Chart chart = blank;
    for (Entry entry : curves) {
      chart =
          chart.with(trace(LINE, entry, figure)).with(trace(DOTS, entry, figure).named(entry.name));
    }
    return chart;
  }

  /** Adds a line through each file's notes, and its name. A clean note's ASR is only its noise. */
  private Panel withRecordings(
      Chart start, String caption, Figure figure, ToDoubleFunction<Result> ifClean) {
    boolean isDc = figure == Figure.DC;
    ToDoubleFunction<Result> own =
        it -> isDc ? it.get(figure) : isClean(it) ? Double.NaN : it.seen(figure);
    ToDoubleFunction<Entry> y =
        it -> (isClean(it.result()) ? ifClean : own).applyAsDouble(it.result());
    Map<String, List<Entry>> files =
        recorded.stream()
            .filter(it -> Double.isFinite(y.applyAsDouble(it)))
            .sorted(comparingDouble(it -> it.result().hz()))
            .collect(groupingBy(it -> it.source, LinkedHashMap::new, toList()));
    Chart chart = start;
    for (List<Entry> notes : files.values()) {
      Entry last = notes.get(notes.size() - 1);
      for (Trace.Style style : List.of(THIN, DOTS)) {
        chart =
            chart.with(
                Trace.of(style, notes.stream().map(Entry::result).toList(), Result::hz, own)
                    .in(last.ink));
      }
      String number = last.rank == 0 ? "–" : "#" + last.rank;
      chart =
          chart.labelled(
              List.of(
                  new Chart.Label(last.source, number, last.result().hz(), y.applyAsDouble(last))));
    }
    String numbered = files.size() > 1 ? " Where names do not fit, # gives the rank." : "";
    return Panel.of(chart, (caption + numbered).strip());
  }

  private Axis pitch() {
    DoubleSummaryStatistics hz =
        DoubleStream.of(Pitches.LOWEST_HZ, Pitches.highestHz(study.setup.rate()))
            .summaryStatistics();
    curves.forEach(entry -> entry.curve().forEach(note -> hz.accept(Entry.hz(note))));
    for (Entry note : recorded) {
      note.result().curve().stream()
          .mapToDouble(Aliasing.Point::f0Hz)
          .filter(it -> it > 0)
          .forEach(hz);
    }
    return Axis.log("Pitch (Hz)").range(hz.getMin() / 1.1, hz.getMax() * 1.1);
  }

  private static Trace trace(Trace.Style style, Entry entry, Figure figure) {
    return Trace.of(style, entry.curve(), Entry::hz, note -> note.get(figure)).in(entry.ink);
  }

  private static boolean has(Figure figure, List<Result> notes) {
    return notes.stream().anyMatch(note -> Double.isFinite(note.get(figure)));
  }

  private static boolean isClean(Result note) {
    return Double.isNaN(note.aliasDb()) && !note.hidden();
  }
}
