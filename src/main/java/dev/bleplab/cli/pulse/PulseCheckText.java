package dev.bleplab.cli.pulse;

import dev.bleplab.check.Law;
import dev.bleplab.check.PulseCheck;
import dev.bleplab.internal.text.Numbers;
import dev.bleplab.result.Json;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A pulse's laws and figures, for people and for programs. */
record PulseCheckText(PulseCheck check, double bandHz, double pitchHz) {
  private static final String LAW_ROW = "%-13s %-7s %9s %9s  %s%n";

  private record Figure(String name, double value, String unit, String style, String meaning) {
    String line() {
      String digits = Numbers.format(style, value).replaceFirst("^[-+](?=[0.]+$)", "");
      return Numbers.format("%-13s %9s %-7s  %s%n", name, digits, unit, meaning);
    }
  }

  String whole(String title) {
    int failed = check.failures().size();
    String verdict =
        failed == 0 ? "every law holds" : failed + " of " + check.laws().size() + " laws failed";
    StringBuilder text = new StringBuilder(title + ": " + verdict + "\n\n");
    text.append(Numbers.format(LAW_ROW, "law", "verdict", "value", "limit", "unit"));
    for (Law law : check.laws()) {
      String style = law.unit().equals("dB") ? "%.1f" : "%.1e";
      String outcome = law.passed() ? "passed" : "FAILED";
      String value = Numbers.format(style, law.value());
      String limit = Numbers.format(style, law.limit());
      text.append(Numbers.format(LAW_ROW, law.name(), outcome, value, limit, law.unit()));
      if (!law.passed()) {
        text.append(law.symptom().replaceAll("(.{1,74})(?: |$)", "    $1\n"));
      }
    }
    return text + "\n" + figures();
  }

  String figures() {
    return figureList().stream().map(Figure::line).collect(Collectors.joining());
  }

  String lawsJson() {
    return Json.array(check.laws().stream().map(PulseCheckText::row).toList());
  }

  String figuresJson() {
    return Json.array(figureList().stream().map(PulseCheckText::row).toList());
  }

  private List<Figure> figureList() {
    String band = Numbers.format("up to %.0f Hz", bandHz);
    String pitch = Numbers.format("of a ±1 saw at %.1f Hz", pitchHz);
    return List.of(
        new Figure("taps", check.taps(), "samples", "%.0f", "that an edge touches"),
        new Figure("latency", check.latencySamples(), "samples", "%.0f", "of delay"),
        new Figure("ripple", check.rippleDb(), "dB", "±%.3f", band),
        new Figure("droop", check.droopDb(), "dB", "%.3f", "the lowest gain " + band),
        new Figure("stop-band", check.stopBandDb(), "dB", "%.1f", "the highest gain that folds in"),
        new Figure("overshoot", check.overshootPercent(), "%", "%.1f", "of the step"),
        new Figure("worst-asr", check.worstKeyAsrDb(), "dB", "%.1f", "of a saw, on 88 piano keys"),
        new Figure("worst-key", check.worstKeyHz(), "Hz", "%.1f", "where that is"),
        new Figure("saw-dc", check.sawDc(), "", "%+.6f", pitch));
  }

  private static Map<String, Object> row(Law law) {
    Map<String, Object> row = new LinkedHashMap<>();
    row.put("name", law.name());
    row.put("passed", law.passed());
    row.put("value", law.value());
    row.put("limit", law.limit());
    row.put("unit", law.unit());
    row.put("symptom", law.symptom());
    return row;
  }

  private static Map<String, Object> row(Figure figure) {
    Map<String, Object> row = new LinkedHashMap<>();
    row.put("name", figure.name());
    row.put("value", figure.value());
    row.put("unit", figure.unit());
    return row;
  }
}
