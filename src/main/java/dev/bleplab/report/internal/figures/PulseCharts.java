package dev.bleplab.report.internal.figures;

import static dev.bleplab.internal.text.Numbers.format;
import static dev.bleplab.plot.Trace.Style.LINE;

import dev.bleplab.check.Law;
import dev.bleplab.check.PulseCheck;
import dev.bleplab.internal.text.Text;
import dev.bleplab.measure.PulseResponse;
import dev.bleplab.plot.Axis;
import dev.bleplab.plot.Chart;
import dev.bleplab.plot.Trace;
import dev.bleplab.pulse.Band;
import dev.bleplab.pulse.Kernel;
import dev.bleplab.pulse.PulseTable;
import dev.bleplab.report.internal.page.Cell;
import dev.bleplab.report.internal.page.Fragment;
import dev.bleplab.report.internal.page.HtmlTable;
import dev.bleplab.report.internal.page.Panel;
import dev.bleplab.report.internal.page.Panels;
import dev.bleplab.report.internal.page.Prose;
import dev.bleplab.report.internal.page.Swatch;
import dev.bleplab.report.internal.study.Entry;
import dev.bleplab.report.internal.study.MethodEntry;
import dev.bleplab.report.internal.study.Study;
import java.util.function.Function;

/** A pulse, its frequency response and its checks. */
public final class PulseCharts {
  /** The response is drawn to this many times the rate. */
  private static final double SPAN = 2.5;

  private PulseCharts() {}

  public static Panels of(Study study) {
    return Panels.rows(study.each(study.methods(), it -> panel(it, study.setup.rate())));
  }

  /** A check alone, as a notebook shows it. */
  public static Panels of(PulseCheck check) {
    String failed = "Laws failed: " + check.failures().size() + " of " + check.laws().size();
    return Panels.wide(panel(Swatch.plain(check.passed() ? "Every law holds" : failed), check));
  }

  private static Panel panel(MethodEntry entry, double rate) {
    Swatch heading = Swatch.of(entry.name, entry.ink);
    if (entry.method.pulse().isEmpty()) {
      return new Panel(heading, "This method works without a pulse, so there is none to show.");
    }
    PulseTable table = entry.method.pulse().get().at(rate);
    return panel(
        heading,
        entry.check.get().orElseThrow(),
        pulse(entry, table.kernel()),
        response(entry, table, rate));
  }

  private static Panel panel(Swatch heading, PulseCheck check, Chart... charts) {
    String caption =
        format(
            "%d taps; ripple %.2f dB; stop band %.1f dB; overshoot %.1f%%; ASR on the worst piano key %.1f dB.",
            check.taps(),
            check.rippleDb(),
            check.stopBandDb(),
            check.overshootPercent(),
            check.worstKeyAsrDb());
    Fragment laws =
        new HtmlTable<>("checks", check.laws())
            .column("Law", law -> Cell.text(law.name()))
            .column("Value", law -> amount(law.value(), law.unit()))
            .column("Limit", law -> amount(law.limit(), law.unit()))
            .column(
                "Result", it -> Cell.text(it.passed() ? "pass" : "FAIL").flaggedIf(!it.passed()));
    Function<Law, String> symptom =
        law -> "failed " + law.name() + ". " + law.symptom().replaceAll("\\.$", "");
    return new Panel(heading, Prose.typeset(caption), charts)
        .beside(laws)
        .warning(check.failures().stream().map(symptom).toList());
  }

  private static Cell amount(double value, String unit) {
    String share = Math.abs(value) < 1e-12 ? "< 1e−12" : Text.significant(value, 2);
    return Cell.number(unit.equals("dB") ? Text.unit(Text.fixed(value, 0), unit) : share, value);
  }

  private static Chart pulse(Entry entry, Kernel kernel) {
    double margin = Math.max(1, kernel.taps() / 16.0);
    double from = -kernel.latency() - margin;
    double to = kernel.taps() - kernel.latency() + margin;
    Axis time = Axis.linear("Time from the edge (samples)").range(from, to);
    return Chart.of("The pulse of " + entry.name, time, Axis.linear("Pulse (edge = 1)"))
        .with(Trace.curve(LINE, from, to, kernel::pulse).in(entry.ink));
  }

  private static Chart response(Entry entry, PulseTable table, double rate) {
    PulseResponse response = PulseResponse.of(table);
    double khz = rate / 1000;
    double edge = Band.AUDIO.cleanEdge(rate);
    String title = "The response of " + entry.name + ", grey where it folds into the band";
    Axis frequency = Axis.linear("Frequency (kHz)").range(0, SPAN * khz);
    return Chart.of(title, frequency, Axis.linear("Gain (dB)").range(-210, 12))
        .with(
            Trace.curve(LINE, 0, SPAN * khz, f -> Text.decibels(response.gain(f / khz)))
                .in(entry.ink))
        .shaded((1 - edge) * khz, (1 + edge) * khz)
        .shaded((2 - edge) * khz, (2 + edge) * khz);
  }
}
