package dev.bleplab.report.internal.figures;

import static dev.bleplab.plot.Trace.Style.DASHED;
import static dev.bleplab.plot.Trace.Style.DOTS;
import static dev.bleplab.plot.Trace.Style.LINE;
import static dev.bleplab.plot.Trace.Style.RINGS;

import dev.bleplab.internal.text.Keys;
import dev.bleplab.measure.Aliasing;
import dev.bleplab.measure.Partial;
import dev.bleplab.plot.Axis;
import dev.bleplab.plot.Chart;
import dev.bleplab.plot.ColourScale;
import dev.bleplab.plot.Ink;
import dev.bleplab.plot.Trace;
import dev.bleplab.report.internal.page.Panel;
import dev.bleplab.report.internal.page.Panels;
import dev.bleplab.report.internal.page.Swatch;
import dev.bleplab.report.internal.study.NoteCurve;
import dev.bleplab.report.internal.study.Pitches;
import dev.bleplab.report.internal.study.Spectrogram;
import dev.bleplab.report.internal.study.Study;
import dev.bleplab.result.Place;
import dev.bleplab.result.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** A sound from end to end: its spectrogram with the aliases marked, and its ASR as it goes. */
public final class Timelines {
  private static final ColourScale SCALE = new ColourScale("Level (dBFS)", -150, -10);

  /** More rings than these would hide the lines that they mark. */
  private static final int MOST_MARKED_TIMES = 60;

  /** The strongest aliases tend to lie side by side, so each stretch this wide gets one ring. */
  private static final double MARKED_BAND_HZ = 4000;

  /** A point of a note's curve at its place on an axis. With no point, it is a gap. */
  private record Placed(double x, Aliasing.Point point) {}

  private Timelines() {}

  /** Every recording. */
  public static Panels of(Study study) {
    return Panels.pairs(
        study.channels.stream()
            .map(it -> panel(it.name(), study.ink(it.name()), it.spectrogram(), it.notes()))
            .toList());
  }

  /** One moving tone, with its players. */
  public static Panels of(String name, Aliasing tone) {
    Result note = Result.of(name, Place.NOWHERE, tone, 0);
    Panel panel = panel(name, Study.SHARED_INK, Spectrogram.of(tone.signal()), List.of(note));
    return Panels.pairs(List.of(panel.playing(Clip.of(tone)).warning(tone.warnings())));
  }

  /** Returns a spectrogram, with dashes at the top of the band. */
  static Chart map(String title, Axis x, Spectrogram levels) {
    Axis frequency = Axis.linear("Frequency (kHz)").range(0, levels.topHz / 1000);
    Trace top = Trace.level(DASHED, x.from(), x.to(), Pitches.BAND_TOP_HZ / 1000);
    return SCALE.map(title, x, frequency, levels.levels()).with(top.in(new Ink(0xffffff)));
  }

  private static Panel panel(String name, Ink ink, Spectrogram levels, List<Result> notes) {
    NoteCurve all = new NoteCurve(notes.stream().flatMap(it -> it.curve().stream()).toList());
    Axis time = Axis.linear("Time (s)");
    Chart spectrogram =
        map("The spectrogram of " + name, time.range(levels.fromSeconds, levels.toSeconds), levels);
    // Pitches that span less than a third are better seen against time, as a vibrato is.
    double ratio = all.pitches().getMax() / all.pitches().getMin();
    boolean byPitch = ratio > 1.25;
    Axis along = !byPitch ? time : ratio > 4 ? Axis.log("Pitch (Hz)") : Axis.linear("Pitch (Hz)");
    Chart asr = asr(name, ink, along, notes.stream().flatMap(it -> placed(it, byPitch)).toList());
    String caption = NoteCurve.summary(notes).map(it -> "Aliases: " + it).orElse(all.keys()) + ".";
    return new Panel(
        Swatch.of(name, ink), caption, spectrogram.with(marks(notes, all.points().size())), asr);
  }

  /** The strongest aliases, at times that are spread over every note. */
  private static Trace marks(List<Result> notes, int points) {
    List<double[]> rings = new ArrayList<>();
    for (Result note : notes) {
      List<Aliasing.Point> aliased =
          note.curve().stream().filter(it -> !it.aliases().isEmpty()).toList();
      for (int i = 0; i < aliased.size(); i += 1 + points / MOST_MARKED_TIMES) {
        double seconds = note.place().startSeconds() + aliased.get(i).seconds();
        for (Partial alias : Spectra.strongest(aliased.get(i).aliases(), MARKED_BAND_HZ)) {
          rings.add(new double[] {seconds, alias.hz() / 1000});
        }
      }
    }
    // The spectrogram's scale does not hold this colour.
    Ink cyan = new Ink(0x00dcff);
    return Trace.of(RINGS, rings, at -> at[0], at -> at[1]).as("the strongest aliases", cyan);
  }

  /** Against pitch, a held note is spread over its key, as it would otherwise have no length. */
  private static Stream<Placed> placed(Result note, boolean byPitch) {
    List<Placed> placed = new ArrayList<>();
    boolean glides = NoteCurve.of(note).glides();
    for (Aliasing.Point point : note.curve()) {
      double spread = glides ? 0 : (placed.size() + 0.5) / note.curve().size() - 0.5;
      double hz = Keys.hz(Keys.position(point.f0Hz()) + spread);
      placed.add(new Placed(byPitch ? hz : note.place().startSeconds() + point.seconds(), point));
    }
    placed.add(new Placed(Double.NaN, null));
    return placed.stream();
  }

  private static Chart asr(String name, Ink ink, Axis along, List<Placed> points) {
    ToDoubleFunction<Aliasing.Point> aliasDb = it -> it.aliasDb().orElse(Double.NaN);
    ToDoubleFunction<Aliasing.Point> audibleDb =
        it -> it.maskMarginDb().orElse(0) < 0 ? aliasDb.applyAsDouble(it) : Double.NaN;
    return Chart.of("The ASR of " + name, along, Axis.linear("ASR (dB)").spanning(20))
        .with(trace(DASHED, points, Aliasing.Point::asrUpperDb).as("upper bound", Ink.GREY))
        .with(trace(LINE, points, it -> it.asrDb().orElse(Double.NaN)).as("ASR", Ink.DARK))
        .with(trace(DOTS, points, aliasDb).as("aliases alone", ink))
        .with(trace(DOTS, points, audibleDb).as("audible", new Ink(0xffb000, Ink.Marker.SQUARE)));
  }

  private static Trace trace(
      Trace.Style style, List<Placed> all, ToDoubleFunction<Aliasing.Point> y) {
    return Trace.of(
        style, all, Placed::x, it -> it.point == null ? it.x : y.applyAsDouble(it.point));
  }
}
