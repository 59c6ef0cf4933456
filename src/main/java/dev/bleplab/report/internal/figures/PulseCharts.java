package dev.bleplab.report.internal.figures;

import static dev.bleplab.plot.Trace.Style.LINE;

import dev.bleplab.check.Law;
import dev.bleplab.check.PulseCheck;
import dev.bleplab.internal.text.Text;
import dev.bleplab.measure.PulseResponse;
import dev.bleplab.plot.Axis;
import dev.bleplab.plot.Chart;
import dev.bleplab.plot.Ink;
import dev.bleplab.plot.Trace;
import dev.bleplab.pulse.Band;
import dev.bleplab.pulse.Kernel;
import dev.bleplab.pulse.PulseTable;
import dev.bleplab.report.internal.page.HtmlTable;
import dev.bleplab.report.internal.page.Panel;
import dev.bleplab.report.internal.page.Panels;
import dev.bleplab.report.internal.page.Swatch;
import dev.bleplab.report.internal.page.TableCell;
import dev.bleplab.report.internal.study.MethodStudy;
import dev.bleplab.report.internal.study.Study;
import java.util.List;

/** A pulse, its frequency response and its checks. */
public final class PulseCharts {
  private static final double LOWEST_GAIN_DB = -210;

  /** The response is drawn to this many times the rate. */
  private static final double SPAN = 2.5;

  /** Below this, a law's value is the rounding of doubles. */
  private static final double ROUNDING = 1e-12;

  private PulseCharts() {}

  public static Panels of(Study comparison) {
    return Panels.rows(comparison.each(study -> panel(study, comparison.setup().rate())));
  }

  private static Panel panel(MethodStudy study, double rate) {
    if (study.method().pulse().isEmpty()) {
      return Panel.of(
          Swatch.of(study.name(), study.ink()),
          "This method works without a pulse, so there is none to show.");
    }
    PulseCheck check = study.check().orElseThrow();
    return panel(
        Swatch.of(study.name(), study.ink()),
        study.ink(),
        study.method().pulse().get().at(rate),
        check,
        rate);
  }

  private static Panel panel(
      Swatch heading, Ink ink, PulseTable table, PulseCheck check, double rate) {
    return Panel.of(
            heading,
            summary(check),
            pulse(heading.name(), ink, table.kernel()),
            response(heading.name(), ink, table, rate))
        .beside(laws(check))
        .warning(symptoms(check));
  }

  /** A check alone, as a notebook shows it. */
  public static Panels of(PulseCheck check) {
    String outcome =
        check.passed()
            ? "Every law holds"
            : "Laws failed: " + check.failures().size() + " of " + check.laws().size();
    return Panels.wide(
        Panel.of(Swatch.plain(outcome), summary(check))
            .beside(laws(check))
            .warning(symptoms(check)));
  }

  private static String summary(PulseCheck check) {
    return check.taps()
        + " taps; ripple "
        + Text.unit(Text.fixed(check.rippleDb(), 2), "dB")
        + "; stop band "
        + Text.db(check.stopBandDb())
        + "; overshoot "
        + Text.fixed(check.overshootPercent(), 1)
        + "%; ASR on the worst piano key "
        + Text.db(check.worstKeyAsrDb())
        + ".";
  }

  private static List<String> symptoms(PulseCheck check) {
    return check.failures().stream()
        .map(law -> "failed " + law.name() + ". " + law.symptom().replaceAll("\\.$", ""))
        .toList();
  }

  private static HtmlTable laws(PulseCheck check) {
    HtmlTable table = new HtmlTable("checks", List.of("Law", "Value", "Limit", "Result"));
    for (Law law : check.laws()) {
      table.row(
          law.name(),
          amount(law.value(), law.unit()),
          amount(law.limit(), law.unit()),
          TableCell.text(law.passed() ? "pass" : "FAIL").flaggedIf(!law.passed()));
    }
    return table;
  }

  private static TableCell amount(double value, String unit) {
    if (unit.equals("dB")) {
      return TableCell.number(Text.unit(Text.fixed(value, 0), unit), value);
    }
    return TableCell.number(
        Math.abs(value) < ROUNDING ? "< 1e−12" : Text.significant(value, 2), value);
  }

  private static Chart pulse(String name, Ink ink, Kernel kernel) {
    double margin = Math.max(1, kernel.taps() / 16.0);
    double from = -kernel.latency() - margin;
    double to = kernel.taps() - kernel.latency() + margin;
    Axis level = Axis.linear("Pulse (edge = 1)");
    return Chart.of(
            "The pulse of " + name + " for a rising edge",
            Axis.linear("Time from the edge (samples)").range(from, to),
            level)
        .with(Trace.curve(LINE, from, to, kernel::pulse).in(ink));
  }

  private static Chart response(String name, Ink ink, PulseTable table, double rate) {
    PulseResponse response = PulseResponse.of(table);
    double kilohertz = rate / 1000;
    double edge = Band.AUDIO.cleanEdge(rate);
    Chart chart =
        Chart.of(
                "The response of " + name + ", grey where it folds into the band",
                Axis.linear("Frequency (kHz)").range(0, SPAN * kilohertz),
                Axis.linear("Gain (dB)").range(LOWEST_GAIN_DB, 12))
            .with(
                Trace.curve(
                        LINE, 0, SPAN * kilohertz, f -> Text.decibels(response.gain(f / kilohertz)))
                    .in(ink));
    for (int image = 1; image < SPAN; image++) {
      chart = chart.shaded((image - edge) * kilohertz, (image + edge) * kilohertz);
    }
    return chart;
  }
}
