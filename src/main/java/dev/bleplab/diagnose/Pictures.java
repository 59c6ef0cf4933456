package dev.bleplab.diagnose;

import dev.bleplab.diagnose.internal.cycle.Cycle;
import dev.bleplab.diagnose.internal.edges.Edge;
import dev.bleplab.diagnose.internal.edges.Explanation;
import dev.bleplab.diagnose.internal.edges.Flaw;
import dev.bleplab.diagnose.internal.edges.Model;
import dev.bleplab.internal.text.Numbers;
import dev.bleplab.plot.Axis;
import dev.bleplab.plot.Chart;
import dev.bleplab.plot.Trace;
import dev.bleplab.pulse.Kernel;
import dev.bleplab.report.Gallery;
import dev.bleplab.report.Report;
import dev.bleplab.report.View;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The charts of a diagnosis, and its page. */
final class Pictures {
  private static final int POINTS = 3000;
  private static final double TOP_FREQUENCY = 3;
  private static final String INTRO =
      "Each sample is drawn at its phase. The error is the note less the same wave with every edge sound; where there is no flaw, it is only noise. Whatever the pulse lets through past Nyquist, in the grey part, folds back as aliases.";

  private Pictures() {}

  static Report report(List<Diagnosis> diagnoses) {
    List<Report.Part> parts = new ArrayList<>();
    for (Diagnosis diagnosis : diagnoses) {
      List<String> intro =
          new ArrayList<>(diagnoses.size() > 1 ? Wording.lines(diagnosis) : List.of());
      if (diagnosis.reading.cycle.isPresent()) {
        intro.addAll(List.of("One cycle, rebuilt far above the sample rate.", INTRO));
      }
      parts.add(
          new Report.Part(
              diagnoses.size() > 1 ? diagnosis.name() : "The cycle and its pulse",
              intro,
              charts(diagnosis)));
    }
    boolean isOne = diagnoses.size() == 1;
    return Report.of(
        "Diagnosis",
        isOne ? diagnoses.get(0).name() : diagnoses.size() + " subjects",
        isOne ? lead(diagnoses.get(0)) : List.of(),
        parts.stream().filter(part -> !part.paragraphs().isEmpty()).toList(),
        Wording.json(diagnoses));
  }

  static View view(Diagnosis diagnosis) {
    return new Report.Part("", lead(diagnosis), charts(diagnosis));
  }

  private static List<String> lead(Diagnosis diagnosis) {
    List<String> lines = new ArrayList<>(Wording.lines(diagnosis));
    List<String> kinds =
        diagnosis.findings().stream().map(finding -> finding.kind().toString()).toList();
    lines.add(
        0,
        diagnosis.refusal().isPresent()
            ? "No diagnosis."
            : kinds.isEmpty() ? "No fault was found." : "Found: " + String.join(", ", kinds) + ".");
    return lines;
  }

  private static View charts(Diagnosis diagnosis) {
    List<Chart> charts = new ArrayList<>();
    diagnosis.reading.cycle.ifPresent(cycle -> charts.add(cycle(cycle, diagnosis)));
    diagnosis
        .reading
        .explanation
        .filter(Explanation::isNamed)
        .ifPresent(found -> charts.add(error(found)));
    diagnosis
        .pulse()
        .ifPresent(
            pulse ->
                charts.addAll(pulse(pulse.kernel(), diagnosis.reading.explanation.orElseThrow())));
    return charts.isEmpty() ? () -> "" : Gallery.of(charts.toArray(Chart[]::new));
  }

  /** Some samples against their time from a point in the cycle, in order. */
  private static Trace folded(
      Cycle cycle, double origin, double reach, double scale, IntToDoubleFunction value) {
    IntToDoubleFunction time =
        n -> (cycle.phase(n - origin + 0.5 / cycle.pitch()) - 0.5) / cycle.pitch();
    int[] near =
        IntStream.range(0, cycle.signal().length())
            .filter(n -> Math.abs(time.applyAsDouble(n)) <= reach)
            .limit(POINTS)
            .boxed()
            .sorted(Comparator.comparingDouble(time::applyAsDouble))
            .mapToInt(Integer::intValue)
            .toArray();
    double shift = scale == 1 ? 0 : (origin + cycle.offset()) * scale;
    return Trace.of(
        Trace.Style.LINE,
        Arrays.stream(near).mapToDouble(n -> time.applyAsDouble(n) * scale + shift).toArray(),
        Arrays.stream(near).mapToDouble(value).toArray());
  }

  private static Chart cycle(Cycle cycle, Diagnosis diagnosis) {
    // The picture starts a little early, since most waves have an edge at phase 0.
    double middle = 0.4 / cycle.pitch() - cycle.offset();
    List<Double> faulty =
        diagnosis.findings().stream().flatMap(finding -> finding.phases().stream()).toList();
    Chart chart =
        Chart.of("One cycle", Axis.linear("Phase (cycles)").range(-0.1, 0.9), Axis.linear("Level"))
            .with(
                folded(cycle, middle, 1 / cycle.pitch(), cycle.pitch(), cycle.signal()::sample)
                    .named("the note"));
    for (boolean isFaulty : new boolean[] {true, false}) {
      double[] phases =
          diagnosis.edges().stream()
              .mapToDouble(Diagnosis.Edge::phase)
              .filter(phase -> faulty.contains(phase) == isFaulty)
              .toArray();
      if (phases.length > 0) {
        chart =
            chart.with(
                Trace.of(
                        isFaulty || faulty.isEmpty() ? Trace.Style.DOTS : Trace.Style.RINGS,
                        Arrays.stream(phases)
                            .map(phase -> phase > 0.9 ? phase - 1 : phase)
                            .toArray(),
                        Arrays.stream(phases)
                            .map(phase -> cycle.around(phase / cycle.pitch() - cycle.offset()))
                            .toArray())
                    .named(isFaulty ? "an edge at fault" : "an edge"));
      }
    }
    return chart;
  }

  private static Chart error(Explanation found) {
    Cycle cycle = found.cycle();
    Model sound = new EdgeFindings(found).model.map(jump -> jump.with(Flaw.NONE));
    double[] error = sound.wave(cycle);
    Arrays.setAll(error, n -> cycle.signal().sample(n) - error[n]);
    Edge worst =
        sound.edges().stream()
            .max(
                Comparator.comparingDouble(
                    edge ->
                        IntStream.range(0, error.length)
                            .filter(n -> cycle.phase(n - edge.time() + 1) < 2 * cycle.pitch())
                            .mapToDouble(n -> error[n] * error[n])
                            .sum()))
            .orElseThrow();
    return Chart.of(
            Numbers.format(
                "The error at the worst edge, at %.3f", EdgeFindings.phase(cycle, worst)),
            Axis.linear("Time from the edge (samples)"),
            Axis.linear("Error"))
        .with(folded(cycle, worst.time(), 4, 1, n -> error[n]));
  }

  private static List<Chart> pulse(Kernel pulse, Explanation found) {
    Cycle cycle = found.cycle();
    Kernel known = found.nearest().kernel().orElseThrow();
    String nearest = found.nearest().method().orElse("the nearest known");
    double from = -Math.min(24, Math.max(pulse.latency(), known.latency())) - 1;
    double to =
        Math.min(24, Math.max(pulse.taps() - pulse.latency(), known.taps() - known.latency())) + 1;
    Chart step =
        Chart.of("The step", Axis.linear("Time (samples)"), Axis.linear("Level"))
            .curve("recovered", from, to, pulse::step)
            .with(
                Trace.curve(
                        Trace.Style.DASHED,
                        from,
                        to,
                        t -> known.step(t + pulse.area() - known.area()))
                    .named(nearest));
    double khz = cycle.signal().rate() / 1000;
    int[] ks = found.model().clearHarmonics(cycle, TOP_FREQUENCY);
    Chart gain =
        Chart.of(
                "Its response",
                Axis.linear("Frequency (kHz)").range(0, TOP_FREQUENCY * khz),
                Axis.linear("Gain (dB)").range(-140, 10))
            .shaded(khz / 2, TOP_FREQUENCY * khz)
            .with(
                Trace.of(
                        Trace.Style.DOTS,
                        Arrays.stream(ks).mapToDouble(k -> k * cycle.pitch() * khz).toArray(),
                        Arrays.stream(ks)
                            .mapToDouble(
                                k ->
                                    Cycle.db(
                                        Cycle.norm(cycle.line(k))
                                            / Cycle.norm(
                                                found.model().analogLine(k, cycle.pitch()))))
                            .toArray())
                    .named("measured"))
            .with(
                Trace.curve(
                        Trace.Style.DASHED,
                        0,
                        TOP_FREQUENCY * khz,
                        f -> 2 * Cycle.db(known.gain(f / khz)))
                    .named(nearest));
    return List.of(step, gain);
  }
}
