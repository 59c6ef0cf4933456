package dev.bleplab.diagnose;

import dev.bleplab.check.Law;
import dev.bleplab.diagnose.internal.cycle.Cycle;
import dev.bleplab.diagnose.internal.edges.Explanation;
import dev.bleplab.diagnose.internal.edges.Filter;
import dev.bleplab.internal.text.Numbers;
import dev.bleplab.result.Json;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Collectors;

/** A diagnosis as sentences and as JSON. */
final class Wording {
  static final String INSTEAD =
      "Play one oscillator's saw, pulse or triangle, held for a second near 1237 Hz, with its envelopes, vibrato, unison and effects off.";

  private Wording() {}

  static List<String> lines(Diagnosis diagnosis) {
    if (diagnosis.refusal().isPresent()) {
      return List.of("It " + diagnosis.refusal().get());
    }
    Reading reading = diagnosis.reading;
    List<String> lines = new ArrayList<>();
    diagnosis.findings().forEach(each -> lines.add("Fault (" + each.kind() + "): " + each.text()));
    reading.cycle.ifPresent(cycle -> lines.add(note(cycle)));
    String method = diagnosis.method().map(name -> name + ", ").orElse("");
    lines.add("Method: " + method + description(diagnosis));
    String edges = diagnosis.edges().stream().map(Wording::edge).collect(Collectors.joining("; "));
    reading.explanation.ifPresent(found -> lines.add("Edges: " + edges + "." + filter(found)));
    if (diagnosis.findings().isEmpty() && reading.leavesMost()) {
      lines.add(
          "Unexplained: most of the sound off the harmonics is noise, or has a cause that was not found.");
    }
    List<Law> laws = diagnosis.laws();
    List<String> failed = laws.stream().filter(law -> !law.passed()).map(Law::name).toList();
    if (!failed.isEmpty()) {
      lines.add("Pulse checks: it fails " + String.join(", ", failed) + ".");
    } else if (!laws.isEmpty()) {
      String cut = "dc-bias. The others cannot be tried, as it outlasts this note's cycle.";
      lines.add("Pulse checks: it passes " + (laws.size() > 1 ? "all " + laws.size() + "." : cut));
    }
    diagnosis.remedy().ifPresent(remedy -> lines.add("Good enough: " + remedy));
    return lines;
  }

  private static String note(Cycle cycle) {
    double from = cycle.start / cycle.signal.rate();
    return Numbers.format(
        "Note: %.2f Hz, read from %.2f to %.2f s. Its alias-to-signal ratio (ASR) is %.1f dB.",
        cycle.hz(), from, from + cycle.signal.seconds(), cycle.levelDb(cycle.offPower));
  }

  private static String description(Diagnosis diagnosis) {
    Reading reading = diagnosis.reading;
    if (reading.fade.isPresent()) {
      return "in which the wave is faded out and in at each reset. That is no filter, so it has no pulse.";
    }
    Optional<String> pulse = diagnosis.found.map(FoundPulse::description);
    Optional<String> known = reading.table.map(table -> table + ".").or(() -> pulse);
    return known.orElseGet(() -> "not known, as " + reading.obstacle.orElseThrow() + ".");
  }

  private static String edge(Diagnosis.Edge edge) {
    String step = edge.step() == 0 ? "" : Numbers.format("a step of %+.3g ", edge.step());
    String corner = edge.corner() == 0 ? "" : Numbers.format("a corner of %+.3g ", edge.corner());
    String and = step.isEmpty() || corner.isEmpty() ? "" : "and ";
    return step + and + corner + Numbers.format("at phase %.3f", edge.phase());
  }

  private static String filter(Explanation found) {
    Filter filter = found.model().filter();
    double db = 2 * Cycle.db(filter.gain(1 / 3.0).abs());
    String at = Numbers.hz(found.cycle().signal.rate() / 3);
    String blocker = filter.blocker().isEmpty() ? "" : " A DC blocker follows.";
    String tone = Numbers.format(" A filter follows, with %+.1f dB at %s.", db, at);
    return blocker + (Math.abs(db) < 0.05 ? "" : tone);
  }

  static String json(List<Diagnosis> diagnoses) {
    return Json.array(diagnoses.stream().map(Wording::whole).toList());
  }

  private static Map<String, Object> whole(Diagnosis diagnosis) {
    Optional<Explanation> named = diagnosis.reading.explanation.filter(Explanation::isNamed);
    return object(
        "subject",
        diagnosis.name(),
        "refusal",
        diagnosis.refusal().orElse(null),
        "f0Hz",
        diagnosis.f0Hz(),
        "asrDb",
        diagnosis.asrDb(),
        "method",
        diagnosis.method().orElse(null),
        "description",
        description(diagnosis),
        "unexplainedDb",
        named.map(Explanation::missDb).orElse(null),
        "oversampling",
        diagnosis.oversampling(),
        "tablePoints",
        diagnosis.tablePoints(),
        "edges",
        diagnosis.edges(),
        "laws",
        diagnosis.laws().stream().map(Wording::law).toList(),
        "findings",
        diagnosis.findings().stream().map(Wording::finding).toList(),
        "enough",
        diagnosis.remedy().map(Wording::remedy).orElse(null));
  }

  private static Map<String, Object> law(Law law) {
    return object(
        "name", law.name(),
        "passed", law.passed(),
        "value", law.value(),
        "limit", law.limit(),
        "unit", law.unit());
  }

  private static Map<String, Object> finding(Finding finding) {
    return object(
        "kind", finding.kind().toString(),
        "text", finding.text(),
        "gainDb", finding.gainDb(),
        "phases", finding.phases(),
        "seconds", finding.seconds());
  }

  private static Map<String, Object> remedy(Remedy remedy) {
    return object(
        "method", remedy.method(),
        "taps", remedy.taps(),
        "droopDb", remedy.droopDb(),
        "nsPerSample", remedy.nsPerSample(),
        "presentNsPerSample", remedy.presentNsPerSample());
  }

  private static Map<String, Object> object(Object... keysAndValues) {
    Map<String, Object> object = new LinkedHashMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      Object value = keysAndValues[i + 1];
      if (value instanceof OptionalDouble number) {
        value = number.isPresent() ? number.getAsDouble() : null;
      } else if (value instanceof OptionalInt number) {
        value = number.isPresent() ? number.getAsInt() : null;
      }
      object.put(
          (String) keysAndValues[i],
          value instanceof Double number ? Numbers.significant(number, 7) : value);
    }
    return object;
  }
}
