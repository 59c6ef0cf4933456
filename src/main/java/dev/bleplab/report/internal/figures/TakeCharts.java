package dev.bleplab.report.internal.figures;

import static dev.bleplab.plot.Trace.Style.DOTS;
import static dev.bleplab.plot.Trace.Style.THIN;

import dev.bleplab.internal.text.Text;
import dev.bleplab.measure.Answer;
import dev.bleplab.plot.Axis;
import dev.bleplab.plot.Chart;
import dev.bleplab.plot.Ink;
import dev.bleplab.plot.Trace;
import dev.bleplab.report.internal.page.Panel;
import dev.bleplab.report.internal.page.Panels;
import dev.bleplab.report.internal.page.Swatch;
import dev.bleplab.report.internal.study.FileStudy;
import dev.bleplab.report.internal.study.ToneReading;
import dev.bleplab.result.Result;
import dev.bleplab.witness.Witness;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A note's takes, overlaid. True partials coincide, and aliases stand apart. */
public final class TakeCharts {
  private static final List<Integer> COLOURS = List.of(0x56b4e9, 0xe69f00, 0x009e73, 0xcc79a7);
  private static final int POINTS = 700;

  /** How much of the spectrum the close-up shows, on each side of the strongest alias. */
  private static final double CLOSE_HZ = 1000;

  /** Aliases are marked down to this far below the strongest, and the chart ends a little lower. */
  private static final double MARKED_DB = 30;

  private static final double DEPTH_DB = 50;

  private TakeCharts() {}

  /** Shows the whole band and the strongest alias close up, and plays the note and its aliases. */
  public static Panels of(Result note, Witness witness) {
    boolean aliased = !Double.isNaN(note.aliasDb());
    Optional<Witness.Curve> aliases = witness.aliasSpectrum().filter(curve -> aliased);
    List<Witness.Curve> takes = witness.spectra();
    double topHz = Math.min(ToneReading.BAND_TOP_HZ, witness.signal().rate() / 2);
    double loudestDb = Collections.max(takes.get(0).db());
    double footDb =
        aliases
                .map(it -> Collections.max(it.db()))
                .orElse(loudestDb + Math.min(Answer.CLEAN_DB, note.aliasUpperDb()))
            - DEPTH_DB;
    Axis level =
        Axis.linear("Level (dBFS)").range(Math.min(footDb, loudestDb - DEPTH_DB), loudestDb + 10);

    List<Chart> charts = new ArrayList<>();
    charts.add(chart("The takes of " + note.label(), takes, aliases, 0, topHz, level));
    aliases.ifPresent(
        curve -> {
          double peakHz = curve.binHz() * curve.db().indexOf(Collections.max(curve.db()));
          double hz = Math.min(peakHz, topHz - CLOSE_HZ);
          charts.add(
              chart(
                  "Around the strongest alias",
                  takes,
                  aliases,
                  Math.max(0, hz - CLOSE_HZ),
                  hz + CLOSE_HZ,
                  level));
        });
    String caption = Text.withMinusSigns(Text.sentence(note.summary()));
    List<Clip> clips = Clip.of(witness.signal(), witness.aliases().filter(sound -> aliased));
    return Panels.wide(
        Panel.of(Swatch.plain(note.label()), caption, charts.toArray(Chart[]::new))
            .playing(Clip.players(clips))
            .warning(note.answer().flatMap(Answer::advice).stream().toList()));
  }

  private static Chart chart(
      String title,
      List<Witness.Curve> takes,
      Optional<Witness.Curve> aliases,
      double fromHz,
      double toHz,
      Axis level) {
    Chart chart =
        Chart.of(title, Axis.linear("Frequency (kHz)").range(fromHz / 1000, toHz / 1000), level);
    // The note goes on last, so that colour shows only where another take differs from it.
    for (int i = takes.size() - 1; i >= 0; i--) {
      Witness.Curve take = takes.get(i);
      Ink ink =
          i == 0 ? Ink.DARK : new Ink(COLOURS.get((i - 1) % COLOURS.size()), Ink.Marker.CIRCLE);
      chart =
          chart.with(
              trace(THIN, take, highestBins(take, fromHz, toHz))
                  .named(Text.withMinusSigns(take.label()))
                  .in(ink));
    }
    return aliases.isEmpty() ? chart : chart.with(marks(aliases.get(), fromHz, toHz));
  }

  private static Trace marks(Witness.Curve aliases, double fromHz, double toHz) {
    List<Double> db = aliases.db();
    double leastDb = Collections.max(db) - MARKED_DB;
    IntStream peaks =
        highestBins(aliases, fromHz, toHz)
            .filter(bin -> bin > 0 && bin < db.size() - 1 && db.get(bin) > leastDb)
            .filter(bin -> db.get(bin) > db.get(bin - 1) && db.get(bin) >= db.get(bin + 1));
    return trace(DOTS, aliases, peaks).named("the note’s aliases").in(FileStudy.SHARED_INK);
  }

  /** The highest bin in each of a few hundred equal stretches, so that no line is lost. */
  private static IntStream highestBins(Witness.Curve curve, double fromHz, double toHz) {
    int first = (int) (fromHz / curve.binHz());
    int end = Math.min(curve.db().size(), (int) (toHz / curve.binHz()) + 1);
    int stride = 1 + (end - first) / POINTS;
    return IntStream.iterate(first, bin -> bin < end, bin -> bin + stride)
        .map(
            from -> {
              List<Double> stretch = curve.db().subList(from, Math.min(end, from + stride));
              return from + stretch.indexOf(Collections.max(stretch));
            });
  }

  private static Trace trace(Trace.Style style, Witness.Curve curve, IntStream bins) {
    int[] all = bins.toArray();
    return Trace.of(
        style,
        IntStream.of(all).mapToDouble(bin -> bin * curve.binHz() / 1000).toArray(),
        IntStream.of(all).mapToDouble(curve.db()::get).toArray());
  }
}
