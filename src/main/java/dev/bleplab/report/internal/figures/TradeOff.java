package dev.bleplab.report.internal.figures;

import static dev.bleplab.plot.Trace.Style.DOTS;
import static dev.bleplab.plot.Trace.Style.LINE;

import dev.bleplab.internal.text.Text;
import dev.bleplab.plot.Axis;
import dev.bleplab.plot.Chart;
import dev.bleplab.plot.Trace;
import dev.bleplab.report.internal.page.Panel;
import dev.bleplab.report.internal.page.Panels;
import dev.bleplab.report.internal.page.Swatch;
import dev.bleplab.report.internal.study.Droops;
import dev.bleplab.report.internal.study.Row;
import dev.bleplab.report.internal.study.Study;
import dev.bleplab.result.Figure;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** Aliases against cost. Droop is drawn too, or a dull method would look best. */
public final class TradeOff {
  private static final String TITLE = "Aliases against cost";

  private TradeOff() {}

  public static Panels of(Study study) {
    Map<String, Double> costs = study.costs();
    List<Row> timed =
        study.rows().stream()
            .filter(row -> row.isRanked() && costs.containsKey(row.name()))
            .filter(row -> Double.isFinite(row.result().aliasOrBoundDb()))
            .toList();
    if (timed.isEmpty()) {
      return Panels.wide(Panel.of(Swatch.plain(TITLE), "Nothing here has a figure to show."));
    }
    Axis time =
        Axis.log("Cost (ns per sample)")
            .range(Collections.min(costs.values()) / 2, Collections.max(costs.values()) * 2);
    Chart chart = Chart.of(TITLE, time, Axis.linear("Aliases (dB)"));
    List<Chart.Label> labels = new ArrayList<>();

    for (Row row : timed) {
      double nanos = costs.get(row.name());
      double db = row.result().aliasOrBoundDb();
      double droopDb = row.seen(Figure.DROOP);
      String mark = Double.isNaN(droopDb) ? " (dull?)" : "";
      if (droopDb < -Droops.NOTABLE_DB) {
        mark = " (dull)";
        Trace stem = Trace.of(LINE, new double[] {nanos, nanos}, new double[] {db, db - droopDb});
        chart = chart.with(stem.in(row.ink()));
      }
      String number = "#" + row.rank();
      String droop = Double.isNaN(droopDb) ? "not known" : Text.db(droopDb);
      Trace point = Trace.of(DOTS, new double[] {nanos}, new double[] {db}).in(row.ink());
      chart = chart.with(point.named(number + " " + row.name() + ", droop " + droop));
      labels.add(new Chart.Label(row.name() + mark, number + mark, nanos, db));
    }
    return Panels.wide(Panel.of(Swatch.plain(TITLE), caption(timed), chart.labelled(labels)));
  }

  private static String caption(List<Row> timed) {
    String caption =
        "Lower is cleaner, and further left is cheaper. “Dull” marks over 1 dB of droop. Its stem is"
            + " as long as the droop, about what restoring the treble would add to the aliases.";
    List<String> bounds =
        timed.stream().filter(row -> Double.isNaN(row.result().aliasDb())).map(Row::name).toList();
    if (!bounds.isEmpty()) {
      caption += " No alias was found for " + Text.list(bounds) + ", so the upper bound is drawn.";
    }
    if (timed.stream().anyMatch(Row::isTabled)) {
      caption +=
          " A pulse's cost is that of bleplab's table engine, and not of its usual form: naive,"
              + " polyBLEP and other polynomial pulses are usually written inline.";
    }
    return caption;
  }
}
