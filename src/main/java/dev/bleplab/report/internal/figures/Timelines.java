package dev.bleplab.report.internal.figures;

import static dev.bleplab.plot.Trace.Style.DASHED;
import static dev.bleplab.plot.Trace.Style.DOTS;
import static dev.bleplab.plot.Trace.Style.LINE;
import static dev.bleplab.plot.Trace.Style.RINGS;

import dev.bleplab.internal.text.Keys;
import dev.bleplab.internal.text.Text;
import dev.bleplab.measure.Aliasing;
import dev.bleplab.measure.Partial;
import dev.bleplab.plot.Axis;
import dev.bleplab.plot.Chart;
import dev.bleplab.plot.Ink;
import dev.bleplab.plot.Trace;
import dev.bleplab.report.internal.page.Panel;
import dev.bleplab.report.internal.page.Panels;
import dev.bleplab.report.internal.page.Swatch;
import dev.bleplab.report.internal.study.FileStudy;
import dev.bleplab.report.internal.study.NoteCurve;
import dev.bleplab.report.internal.study.Spectrogram;
import dev.bleplab.report.internal.study.Study;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** A sound from end to end: its spectrogram with the aliases marked, and its ASR as it goes. */
public final class Timelines {
  /** A colour that the spectrogram's scale does not hold. */
  private static final Ink MARK = new Ink(0x00dcff, Ink.Marker.CIRCLE);

  private static final Ink AUDIBLE = new Ink(0xffb000, Ink.Marker.SQUARE);

  /** More rings than these would hide the lines that they mark. */
  private static final int MOST_MARKED_TIMES = 60;

  /** The strongest aliases tend to lie side by side, so each stretch this wide gets one ring. */
  private static final double MARKED_BAND_HZ = 4000;

  /** Pitches that span less than a third are better seen against time, as a vibrato is. */
  private static final double RUN = 1.25;

  /** The ASR axis spans at least this, or a steady tone's scatter would look like a trend. */
  private static final double LEAST_SPAN_DB = 20;

  private Timelines() {}

  /** Every recording. */
  public static Panels of(Study comparison) {
    return Panels.pairs(
        comparison.files().stream()
            .map(
                file -> panel(file.name(), comparison.ink(file), file.spectrogram(), file.curves()))
            .toList(),
        Sweeps.SCALE);
  }

  /** One moving tone, with its players. */
  public static Panels of(String name, Aliasing tone) {
    Panel panel =
        panel(
            name, FileStudy.SHARED_INK, Spectrogram.of(tone.signal()), List.of(NoteCurve.of(tone)));
    return Panels.pairs(
        List.of(panel.playing(Clip.players(Clip.of(tone))).warning(tone.warnings())), Sweeps.SCALE);
  }

  private static Panel panel(String name, Ink ink, Spectrogram levels, List<NoteCurve> curves) {
    double lowHz = curves.stream().mapToDouble(NoteCurve::lowestHz).min().orElseThrow();
    double highHz = curves.stream().mapToDouble(NoteCurve::highestHz).max().orElseThrow();
    Axis time = Axis.linear("Time (s)");
    Chart spectrogram =
        Sweeps.map(
                "The spectrogram of " + name,
                time.range(levels.fromSeconds(), levels.toSeconds()),
                levels,
                levels.fromSeconds(),
                levels.toSeconds())
            .with(marks(curves));
    // An axis of octaves needs a few of them to have round labels.
    Axis pitch = highHz > 4 * lowHz ? Axis.log("Pitch (Hz)") : Axis.linear("Pitch (Hz)");
    Chart asr =
        highHz > RUN * lowHz
            ? asr(name, ink, curves, pitch, Timelines::spreadHz)
            : asr(name, ink, curves, time, NoteCurve::seconds);
    String caption =
        Text.keys(lowHz, highHz)
            + NoteCurve.summary(curves).map(sentence -> ": " + sentence).orElse("")
            + ".";
    return Panel.of(Swatch.of(name, ink), caption, spectrogram, asr);
  }

  /** The strongest aliases, at times that are spread over every note. */
  private static Trace marks(List<NoteCurve> curves) {
    int stride =
        1 + curves.stream().mapToInt(curve -> curve.points().size()).sum() / MOST_MARKED_TIMES;
    DoubleStream.Builder seconds = DoubleStream.builder();
    DoubleStream.Builder kilohertz = DoubleStream.builder();
    for (NoteCurve curve : curves) {
      List<Aliasing.Point> aliased =
          curve.points().stream().filter(point -> !point.aliases().isEmpty()).toList();
      for (int i = 0; i < aliased.size(); i += stride) {
        double at = curve.startSeconds() + aliased.get(i).seconds();
        aliased.get(i).aliases().stream()
            .collect(
                Collectors.toMap(
                    alias -> (int) (alias.hz() / MARKED_BAND_HZ),
                    alias -> alias,
                    BinaryOperator.maxBy(Comparator.comparingDouble(Partial::amplitude)),
                    TreeMap::new))
            .values()
            .forEach(
                alias -> {
                  seconds.add(at);
                  kilohertz.add(alias.hz() / 1000);
                });
      }
    }
    double[] x = seconds.build().toArray();
    return Trace.of(RINGS, x, kilohertz.build().toArray())
        .in(MARK)
        .named(x.length == 0 ? "" : "the strongest aliases");
  }

  private static Chart asr(
      String name,
      Ink ink,
      List<NoteCurve> curves,
      Axis along,
      Function<NoteCurve, double[]> place) {
    double[] x = joined(curves, place);
    double[] asrDb = joined(curves, NoteCurve::asrDb);
    double[] upperDb = joined(curves, NoteCurve::asrUpperDb);
    double[] aliasDb = joined(curves, NoteCurve::aliasDb);
    double[] audibleDb =
        joined(
            curves,
            curve ->
                curve.points().stream()
                    .mapToDouble(
                        point ->
                            point.maskMarginDb().orElse(0) < 0
                                ? point.aliasDb().orElse(Double.NaN)
                                : Double.NaN)
                    .toArray());
    DoubleSummaryStatistics span =
        Stream.of(asrDb, upperDb, aliasDb)
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isFinite)
            .summaryStatistics();
    Axis level = Axis.linear("ASR (dB)");
    if (span.getCount() > 0) {
      double spanDb = span.getMax() - span.getMin();
      double marginDb = Math.max(0.08 * spanDb, (LEAST_SPAN_DB - spanDb) / 2);
      level = level.range(span.getMin() - marginDb, span.getMax() + marginDb);
    }
    return Chart.of("The ASR of " + name, along, level)
        .with(trace(DASHED, "upper bound", x, upperDb).in(Ink.GREY))
        .with(trace(LINE, "ASR", x, asrDb).in(Ink.DARK))
        .with(trace(DOTS, "aliases alone", x, aliasDb).in(ink))
        .with(trace(DOTS, "audible", x, audibleDb).in(AUDIBLE));
  }

  /** A held note is drawn across the width of its key, as it would otherwise have no length. */
  private static double[] spreadHz(NoteCurve curve) {
    double[] hz = curve.hz();
    if (!curve.glides()) {
      Arrays.setAll(hz, i -> Keys.hz(Keys.position(hz[i]) + (i + 0.5) / hz.length - 0.5));
    }
    return hz;
  }

  private static Trace trace(Trace.Style style, String name, double[] x, double[] y) {
    return Trace.of(style, x, y).named(Arrays.stream(y).anyMatch(Double::isFinite) ? name : "");
  }

  /** One series, with a gap after each note. */
  private static double[] joined(List<NoteCurve> curves, Function<NoteCurve, double[]> values) {
    return curves.stream()
        .flatMapToDouble(
            curve ->
                DoubleStream.concat(
                    Arrays.stream(values.apply(curve)), DoubleStream.of(Double.NaN)))
        .toArray();
  }
}
