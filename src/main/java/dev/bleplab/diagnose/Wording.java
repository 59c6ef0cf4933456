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
    reading.cycle.ifPresent(
        cycle ->
            lines.add(
                Numbers.format(
                    "Note: %.2f Hz, read from %.2f to %.2f s, with an ASR of %.1f dB.",
                    cycle.hz(), reading.from, reading.to, diagnosis.asrDb().orElseThrow())));
    lines.add(
        "Method: "
            + diagnosis.method().map(name -> name + ": ").orElse("")
            + description(diagnosis));
    reading.explanation.ifPresent(
        found -> lines.add("Edges: " + edges(diagnosis) + "." + filter(found)));
    if (reading.table.isEmpty()
        && reading.explanation.filter(Wording::leavesMost).isPresent()
        && diagnosis.findings().isEmpty()) {
      lines.add(
          "Unexplained: most of the sound off the harmonics is noise, or has a cause that was not found.");
    }
    if (!diagnosis.laws().isEmpty()) {
      List<String> failed =
          diagnosis.laws().stream().filter(law -> !law.passed()).map(Law::name).toList();
      lines.add(
          "Laws: the pulse "
              + (failed.isEmpty()
                  ? "keeps "
                      + (diagnosis.laws().size() > 1
                          ? "them all."
                          : "dc-bias, and is too long for this note to show the others.")
                  : "fails " + String.join(", ", failed) + "."));
    }
    diagnosis.findings().forEach(finding -> lines.add("Finding, " + finding));
    if (diagnosis.findings().isEmpty()) {
      lines.add("Findings: none.");
    }
    diagnosis.remedy().ifPresent(remedy -> lines.add("Enough: " + remedy));
    return lines;
  }

  private static boolean leavesMost(Explanation found) {
    Cycle cycle = found.cycle();
    double known =
        found.isNamed()
            ? found.model().aliasPower(cycle)
            : cycle.aliasesSeen() < 2 ? 0 : cycle.offPower() - cycle.strayPower();
    return known < 0.5 * cycle.offPower() && Cycle.db(cycle.offPower() / cycle.power()) > -120;
  }

  private static String description(Diagnosis diagnosis) {
    return diagnosis
        .reading
        .table
        .map(table -> table + ".")
        .or(() -> diagnosis.pulseFinding.map(PulseFinding::description))
        .orElseGet(() -> "not read, as " + diagnosis.reading.obstacle.orElseThrow() + ".");
  }

  private static String edges(Diagnosis diagnosis) {
    return diagnosis.edges().stream()
        .map(
            edge ->
                (edge.step() == 0 ? "" : Numbers.format("a step of %+.3g ", edge.step()))
                    + (edge.step() == 0 || edge.corner() == 0 ? "" : "and ")
                    + (edge.corner() == 0
                        ? ""
                        : Numbers.format("a corner of %+.3g ", edge.corner()))
                    + Numbers.format("at %.3f", edge.phase()))
        .collect(Collectors.joining("; "));
  }

  private static String filter(Explanation found) {
    Filter filter = found.model().filter();
    double topDb = Cycle.db(Cycle.norm(filter.gain(1 / 3.0)));
    return (filter.blocker().isEmpty() ? "" : " A DC blocker follows.")
        + (filter.tone().isEmpty()
            ? ""
            : Numbers.format(
                " A filter follows, with %+.1f dB at %s.",
                topDb, Numbers.hz(found.cycle().signal().rate() / 3)));
  }

  static String json(List<Diagnosis> diagnoses) {
    return Json.array(diagnoses.stream().map(Wording::whole).toList());
  }

  private static Map<String, Object> whole(Diagnosis diagnosis) {
    return object(
        "subject", diagnosis.name(),
        "refusal", diagnosis.refusal().orElse(null),
        "f0Hz", diagnosis.f0Hz(),
        "asrDb", diagnosis.asrDb(),
        "method", diagnosis.method().orElse(null),
        "description", description(diagnosis),
        "unexplainedDb",
            diagnosis
                .reading
                .explanation
                .filter(Explanation::isNamed)
                .map(Explanation::leftDb)
                .orElse(null),
        "oversampling", diagnosis.oversampling(),
        "tablePoints", diagnosis.tablePoints(),
        "edges",
            diagnosis.edges().stream()
                .map(
                    edge ->
                        object("phase", edge.phase(), "step", edge.step(), "corner", edge.corner()))
                .toList(),
        "laws", diagnosis.laws().stream().map(Wording::law).toList(),
        "findings", diagnosis.findings().stream().map(Wording::finding).toList(),
        "enough", diagnosis.remedy().map(Wording::remedy).orElse(null));
  }

  private static Map<String, Object> law(Law law) {
    return object(
        "name",
        law.name(),
        "passed",
        law.passed(),
        "value",
        law.value(),
        "limit",
        law.limit(),
        "unit",
        law.unit());
  }

  private static Map<String, Object> finding(Finding finding) {
    return object(
        "kind",
        finding.kind().toString(),
        "text",
        finding.text(),
        "gainDb",
        finding.gainDb(),
        "phases",
        finding.phases(),
        "seconds",
        finding.seconds());
  }

  private static Map<String, Object> remedy(Remedy remedy) {
    return object(
        "method",
        remedy.method(),
        "taps",
        remedy.taps(),
        "droopDb",
        remedy.droopDb(),
        "nsPerSample",
        remedy.nsPerSample(),
        "presentNsPerSample",
        remedy.presentNsPerSample());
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
