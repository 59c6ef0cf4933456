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
import dev.bleplab.report.internal.page.Prose;
import dev.bleplab.report.internal.study.Pitches;
import dev.bleplab.report.internal.study.Study;
import dev.bleplab.result.Result;
import dev.bleplab.witness.Witness;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;

/** A note's takes, overlaid. True partials coincide, and aliases stand apart. */
public record TakeCharts(Result note, Witness witness) {
  private static final int[] COLOURS = {0x56b4e9, 0xe69f00, 0x009e73, 0xcc79a7};

  /** How much of the spectrum the close-up shows, on each side of the strongest alias. */
  private static final double CLOSE_HZ = 1000;

  /** Aliases are marked down to this far below the strongest, and the chart ends 20 dB lower. */
  private static final double MARKED_DB = 30;

  /** Shows the whole band and the strongest alias close up, and plays the note and its aliases. */
  public Panels panels() {
    double topHz = Math.min(Pitches.BAND_TOP_HZ, witness.signal().rate() / 2);
    String caption = Prose.typeset(Text.sentence(note.summary()));
    Panel whole = Panel.of(chart("The takes of " + note.label(), 0, topHz), caption);
    whole.playing(Clip.of(witness.signal(), aliases().flatMap(any -> witness.aliases())));
    whole.warning(note.answer().flatMap(Answer::advice).stream().toList());
    if (aliases().isEmpty()) {
      return Panels.wide(whole);
    }
    Witness.Curve curve = aliases().get();
    double peakHz = curve.binHz() * curve.db().indexOf(Collections.max(curve.db()));
    double toHz = Math.min(peakHz + CLOSE_HZ, topHz);
    Chart close = chart("Around the strongest alias", Math.max(0, toHz - 2 * CLOSE_HZ), toHz);
    return Panels.wide(whole, Panel.of(close, ""));
  }

  private Optional<Witness.Curve> aliases() {
    return Double.isNaN(note.aliasDb()) ? Optional.empty() : witness.aliasSpectrum();
  }

  private Chart chart(String title, double fromHz, double toHz) {
    List<Witness.Curve> takes = witness.spectra();
    Optional<Witness.Curve> aliases = aliases();
    double loudestDb = Collections.max(takes.get(0).db());
    double boundDb = loudestDb + Math.min(Answer.CLEAN_DB, note.aliasUpperDb());
    double leastDb = aliases.map(it -> Collections.max(it.db())).orElse(boundDb) - MARKED_DB;
    Axis level =
        Axis.linear("Level (dBFS)")
            .range(Math.min(leastDb, loudestDb - MARKED_DB) - 20, loudestDb + 10);
    Chart chart =
        Chart.of(title, Axis.linear("Frequency (kHz)").range(fromHz / 1000, toHz / 1000), level);
    // The note goes on last, so that colour shows only where another take differs from it.
    for (int i = takes.size() - 1; i >= 0; i--) {
      Ink ink = i == 0 ? Ink.DARK : new Ink(COLOURS[(i - 1) % COLOURS.length]);
      Trace take = trace(THIN, takes.get(i), fromHz, toHz, bin -> true);
      chart = chart.with(take.as(Text.withMinusSigns(takes.get(i).label()), ink));
    }
    if (aliases.isEmpty()) {
      return chart;
    }
    List<Double> db = aliases.get().db();
    IntPredicate isInside = bin -> bin > 0 && bin < db.size() - 1 && db.get(bin) > leastDb;
    IntPredicate isPeak = bin -> db.get(bin) > db.get(bin - 1) && db.get(bin) >= db.get(bin + 1);
    Trace marks = trace(DOTS, aliases.get(), fromHz, toHz, isInside.and(isPeak));
    return chart.with(marks.as("the note’s aliases", Study.SHARED_INK));
  }

  /** Draws the highest bin in each of a few hundred equal stretches, so that no line is lost. */
  private static Trace trace(
      Trace.Style style, Witness.Curve curve, double fromHz, double toHz, IntPredicate wanted) {
    int first = (int) (fromHz / curve.binHz());
    int end = Math.min(curve.db().size(), (int) (toHz / curve.binHz()) + 1);
    int stride = 1 + (end - first) / Spectra.POINTS;
    List<Integer> bins = new ArrayList<>();
    for (int from = first; from < end; from += stride) {
      List<Double> stretch = curve.db().subList(from, Math.min(end, from + stride));
      bins.add(from + stretch.indexOf(Collections.max(stretch)));
    }
    bins.removeIf(bin -> !wanted.test(bin));
    return Trace.of(style, bins, bin -> bin * curve.binHz() / 1000, curve.db()::get);
  }
}
