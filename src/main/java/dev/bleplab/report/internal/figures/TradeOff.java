package dev.bleplab.report.internal.figures;

import static dev.bleplab.plot.Trace.Style.DOTS;
import static dev.bleplab.plot.Trace.Style.LINE;

import dev.bleplab.internal.text.Text;
import dev.bleplab.plot.Axis;
import dev.bleplab.plot.Chart;
import dev.bleplab.plot.Trace;
import dev.bleplab.report.internal.page.Panel;
import dev.bleplab.report.internal.page.Panels;
import dev.bleplab.report.internal.study.Droops;
import dev.bleplab.report.internal.study.Entry;
import dev.bleplab.report.internal.study.Study;
import dev.bleplab.result.Figure;
import java.util.List;

/** Aliases against cost. Droop is drawn too, or a dull method would look best. */
public final class TradeOff {
  private TradeOff() {}

  public static Panels of(Study study) {
    List<Entry> timed =
        study.where(
            it -> it.rank > 0 && study.costs().containsKey(it) && Double.isFinite(it.scoreDb()));
    Axis time = Axis.log("Cost (ns per sample)");
    Chart chart = Chart.of("Aliases against cost", time, Axis.linear("Aliases (dB)"));
    for (Entry entry : timed) {
      double nanos = study.costs().get(entry);
      double db = entry.result().aliasOrBoundDb();
      double droopDb = entry.seen(Figure.DROOP);
      String mark = Double.isNaN(droopDb) ? " (dull?)" : "";
      if (droopDb < -Droops.NOTABLE_DB) {
        mark = " (dull)";
        chart =
            chart.with(Trace.of(LINE, List.of(db, db - droopDb), y -> nanos, y -> y).in(entry.ink));
      }
      String droop = Double.isNaN(droopDb) ? "not known" : Text.db(droopDb);
      String name = "#" + entry.rank + " " + entry.name + ", droop " + droop;
      chart =
          chart.with(Trace.of(DOTS, new double[] {nanos}, new double[] {db}).as(name, entry.ink));
      chart =
          chart.labelled(
              List.of(new Chart.Label(entry.name + mark, "#" + entry.rank + mark, nanos, db)));
    }
    String caption =
        "Lower is cleaner, and further left is cheaper. “Dull” marks over 1 dB of droop. The line"
            + " above such a point is about how far its aliases would rise if the treble were restored.";
    List<String> bounds =
        timed.stream()
            .filter(it -> Double.isNaN(it.result().aliasDb()))
            .map(it -> it.name)
            .toList();
    if (!bounds.isEmpty()) {
      caption += " No alias was found for " + Text.list(bounds) + ", so the upper bound is drawn.";
    }
    if (timed.stream().anyMatch(Entry::isPulse)) {
      caption +=
          " A pulse's cost is that of bleplab's table engine, and not of its usual form: naive,"
              + " polyBLEP and other polynomial pulses are usually written inline.";
    }
    return Panels.wide(Panel.of(chart, caption));
  }
}
