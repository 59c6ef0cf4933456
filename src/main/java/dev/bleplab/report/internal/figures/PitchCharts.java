package dev.bleplab.report.internal.figures;

import static dev.bleplab.internal.text.Numbers.format;
import static dev.bleplab.plot.Trace.Style.DASHED;
import static dev.bleplab.plot.Trace.Style.DOTS;
import static dev.bleplab.plot.Trace.Style.LINE;
import static dev.bleplab.plot.Trace.Style.THIN;
import static java.util.Comparator.comparingDouble;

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
import dev.bleplab.report.internal.study.Study;
import dev.bleplab.result.Figure;
import dev.bleplab.result.Result;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The charts that hold every method and recording at once. */
public final class PitchCharts {
  private static final Axis PITCH = Axis.log("Pitch (Hz)");

  /** Predictions are compared with measurements only above this ASR. */
  private static final double COMPARED_DB = -180;

  /** The methods and subjects that have points to show, in order of rank. */
  private final List<Entry> curves;

  private final Map<String, List<Entry>> notesByFile = new LinkedHashMap<>();

  public PitchCharts(Study study) {
    study.each(study.played, Entry::curve);
    curves = study.where(it -> !it.isRecorded() && !trace(DOTS, it, Figure.DC).isEmpty());
    for (Entry note : study.where(Entry::isRecorded)) {
      notesByFile.computeIfAbsent(note.source, file -> new ArrayList<>()).add(note);
    }
    notesByFile.values().forEach(notes -> notes.sort(comparingDouble(it -> it.result().hz())));
  }

  /** Measured points over the predicted curve. */
  public Panels asr() {
    Chart chart = Chart.of("ASR against pitch", PITCH, Axis.linear("ASR (dB)"));
    List<String> joined = new ArrayList<>();
    double errorDb = Double.NEGATIVE_INFINITY;
    for (Entry entry : curves) {
      Map<Double, Double> byHz = entry instanceof MethodEntry it ? it.predicted.get() : Map.of();
      Trace line = Trace.of(LINE, List.copyOf(byHz.keySet()), hz -> hz, byHz::get).in(entry.ink);
      if (line.isEmpty()) {
        line = trace(DASHED, entry, Figure.ASR);
        joined.add(entry.name);
      }
      for (Result note : entry.curve()) {
        double db = Math.abs(note.get(Figure.ASR) - byHz.getOrDefault(note.hz(), Double.NaN));
        errorDb = note.get(Figure.ASR) > COMPARED_DB && db > errorDb ? db : errorDb;
      }
      Predicate<Result> lacksAsr = it -> it.answered() && Double.isNaN(it.get(Figure.ASR));
      Trace bounds = bounds(entry.curve().stream().filter(lacksAsr), entry.ink);
      Trace points = trace(DOTS, entry, Figure.ASR).named(entry.name);
      chart = chart.with(line, points, bounds.named(entry.name + ": aliases at most"));
    }
    List<Entry> notes = notesByFile.values().stream().flatMap(List::stream).toList();
    String moving = "";
    for (Entry note : notes.stream().filter(it -> NoteCurve.of(it.result()).glides()).toList()) {
      ToDoubleFunction<Aliasing.Point> asrDb = it -> it.asrDb().orElse(Double.NaN);
      Trace line = Trace.of(THIN, note.result().curve(), Aliasing.Point::f0Hz, asrDb);
      chart = chart.with(line.in(note.ink));
      moving = " A moving note is a thin line, with a point for all of it.";
    }
    Stream<Result> clean = notes.stream().map(Entry::result).filter(PitchCharts::isClean);
    chart = chart.with(bounds(clean, Ink.DARK).named("no aliases down to"));
    String caption = "Points are measured." + moving;
    caption += joined.size() == curves.size() ? "" : agreement(errorDb);
    caption += joined.isEmpty() ? "" : " Dashes only join the points of " + Text.list(joined) + ".";
    return Panels.wide(withRecordings(chart, caption + overlaps(), Figure.ASR));
  }

  private static String agreement(double errorDb) {
    String claim = ", and no point above %.0f dB is more than %.2f dB from its line";
    String words = Prose.typeset(format(claim, COMPARED_DB, Math.ceil(100 * errorDb) / 100));
    return " Solid lines are predicted" + (errorDb < 0 ? "" : words) + ".";
  }

  /** Names the curves that another hides. */
  private String overlaps() {
    StringBuilder text = new StringBuilder();
    for (int i = 1; i < curves.size(); i++) {
      Trace under = trace(DOTS, curves.get(i - 1), Figure.ASR);
      Trace over = trace(DOTS, curves.get(i), Figure.ASR);
      IntPredicate isNear = k -> Math.abs(over.y()[k] - under.y()[k]) < 1;
      if (Arrays.equals(under.x(), over.x())
          && IntStream.range(0, over.y().length).allMatch(isNear)) {
        text.append(
            format(
                " The curves of %s and %s coincide.", curves.get(i - 1).name, curves.get(i).name));
      }
    }
    return text.toString();
  }

  /** The noise-to-mask ratio and the A-weighted ratio, which papers report. */
  public Panels metrics() {
    Chart nmr = Chart.of("NMR", PITCH, Axis.linear("NMR (dB)"));
    Chart snr = Chart.of("A-weighted SNR", PITCH, Axis.linear("A-weighted SNR (dB)"));
    Panel first = panel(nmr, "Lower is less audible.", Figure.NMR);
    return Panels.grid(List.of(first, panel(snr, "Higher is cleaner.", Figure.SNR_A)));
  }

  /** On a linear axis of pitch, the DC that a pulse's area gives is a straight line. */
  public Panels dc() {
    Predicate<Result> isFlat = note -> Math.abs(note.get(Figure.DC)) < Ranking.NO_DC;
    Map<String, Boolean> flat = new LinkedHashMap<>();
    curves.forEach(it -> flat.put(it.name, it.curve().stream().allMatch(isFlat)));
    notesByFile.forEach(
        (file, it) -> flat.put(file, it.stream().map(Entry::result).allMatch(isFlat)));
    List<String> none = flat.keySet().stream().filter(flat::get).toList();
    String caption = none.isEmpty() ? "" : "Within 1e−6 of zero: " + Text.list(none) + ".";
    Axis level = Axis.linear("DC (full scale = 1)").spanning(0.005);
    Chart chart = Chart.of("DC against pitch", Axis.linear("Pitch (Hz)").spanning(500), level);
    return Panels.wide(panel(chart, caption, Figure.DC));
  }

  private Panel panel(Chart blank, String caption, Figure figure) {
    Chart chart = blank;
    for (Entry it : curves) {
      chart = chart.with(trace(LINE, it, figure), trace(DOTS, it, figure).named(it.name));
    }
    return withRecordings(chart, caption, figure);
  }

  /** Adds a line through each file's notes, and names it at the last that has a point. */
  private Panel withRecordings(Chart start, String caption, Figure figure) {
    ToDoubleFunction<Entry> hz = it -> it.result().hz();
    ToDoubleFunction<Entry> y = it -> level(it.result(), figure);
    Chart chart = start;
    for (List<Entry> notes : notesByFile.values()) {
      Ink ink = notes.get(0).ink;
      chart =
          chart.with(Trace.of(THIN, notes, hz, y).in(ink), Trace.of(DOTS, notes, hz, y).in(ink));
      List<Chart.Label> last = List.of();
      for (Entry it : notes) {
        Result note = it.result();
        double at =
            figure == Figure.ASR && isClean(note) ? note.aliasUpperDb() : level(note, figure);
        Chart.Label name =
            new Chart.Label(it.source, it.rank > 0 ? "#" + it.rank : "–", note.hz(), at);
        last = Double.isFinite(at) ? List.of(name) : last;
      }
      chart = chart.labelled(last);
    }
    String numbered = notesByFile.size() > 1 ? " Where names do not fit, # gives the rank." : "";
    return Panel.of(chart, (caption + numbered).strip());
  }

  /** Off its harmonics a clean note has only noise, which must not be drawn as aliases. */
  private static double level(Result note, Figure figure) {
    return figure == Figure.DC ? note.get(figure) : isClean(note) ? Double.NaN : note.seen(figure);
  }

  private static Trace trace(Trace.Style style, Entry entry, Figure figure) {
    return Trace.of(style, entry.curve(), Entry::hz, note -> note.get(figure)).in(entry.ink);
  }

  private static Trace bounds(Stream<Result> notes, Ink ink) {
    Ink down = new Ink(ink.rgb(), Ink.Marker.DOWN);
    return Trace.of(DOTS, notes.toList(), Entry::hz, Result::aliasUpperDb).in(down);
  }

  private static boolean isClean(Result note) {
    return Double.isNaN(note.aliasDb()) && !note.hidden();
  }
}
