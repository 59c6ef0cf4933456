package dev.bleplab.diagnose;

import dev.bleplab.diagnose.internal.cycle.Cycle;
import dev.bleplab.diagnose.internal.cycle.Phasors;
import dev.bleplab.diagnose.internal.edges.Explanation;
import dev.bleplab.internal.text.Numbers;
import dev.bleplab.plot.Axis;
import dev.bleplab.plot.Chart;
import dev.bleplab.plot.Trace;
import dev.bleplab.plot.Trace.Style;
import dev.bleplab.pulse.Kernel;
import dev.bleplab.report.Gallery;
import dev.bleplab.report.Report;
import dev.bleplab.report.View;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;

/** The charts of a diagnosis, and its page. */
final class Pictures {
  private static final int POINTS = 3000;
  private static final double TOP_FREQUENCY = 3;
  private static final String CYCLE =
      "The first chart puts every sample at its phase, which shows one cycle in fine detail.";
  private static final String ERROR =
      "The error is what the oscillator played, minus what it would play with no fault. With no fault, it is tiny.";
  private static final String PULSE =
      "The last two charts show how the oscillator smooths a step, beside the nearest known method. What gets through in the grey area, past half the sample rate, becomes aliases.";

  private Pictures() {}

  static Report report(List<Diagnosis> diagnoses) {
    boolean isOne = diagnoses.size() == 1;
    List<Report.Part> parts = new ArrayList<>();
    for (Diagnosis each : diagnoses) {
      List<String> intro = new ArrayList<>(isOne ? List.of() : lead(each));
      each.reading.cycle.ifPresent(cycle -> intro.add(CYCLE));
      each.reading.explanation.filter(Explanation::isNamed).ifPresent(named -> intro.add(ERROR));
      each.pulse().ifPresent(pulse -> intro.add(PULSE));
      parts.add(new Report.Part(isOne ? "The wave, close up" : each.name(), intro, charts(each)));
    }
    parts.removeIf(part -> part.paragraphs().isEmpty());
    String subject = isOne ? diagnoses.get(0).name() : diagnoses.size() + " subjects";
    List<String> lead = isOne ? lead(diagnoses.get(0)) : List.of(count(diagnoses));
    return Report.of("Diagnosis", subject, lead, parts, Wording.json(diagnoses));
  }

  private static String count(List<Diagnosis> all) {
    return Numbers.format(
        "Faults were found in %d of %d, and %d could not be diagnosed.",
        all.stream().filter(each -> !each.findings().isEmpty()).count(),
        all.size(),
        all.stream().filter(each -> each.refusal().isPresent()).count());
  }

  static View view(Diagnosis diagnosis) {
    return new Report.Part("", lead(diagnosis), charts(diagnosis));
  }

  private static List<String> lead(Diagnosis diagnosis) {
    List<String> kinds = diagnosis.findings().stream().map(f -> f.kind().words).toList();
    String found =
        kinds.isEmpty() ? "No fault was found." : "Found " + String.join(", and ", kinds) + ".";
    List<String> lines = new ArrayList<>(Wording.lines(diagnosis));
    lines.add(0, diagnosis.refusal().isPresent() ? "No diagnosis." : found);
    return lines;
  }

  private static View charts(Diagnosis diagnosis) {
    List<Chart> charts = new ArrayList<>();
    Optional<Explanation> found = diagnosis.reading.explanation;
    diagnosis.reading.cycle.ifPresent(cycle -> charts.add(cycle(cycle, diagnosis)));
    found.filter(Explanation::isNamed).ifPresent(named -> charts.add(error(named)));
    diagnosis.pulse().ifPresent(pulse -> charts.addAll(pulse(pulse.kernel(), found.get())));
    return charts.isEmpty() ? () -> "" : Gallery.of(charts.toArray(Chart[]::new));
  }

  /** A curve through the first samples whose x lies within four of zero. */
  private static Trace curve(
      Cycle cycle, ToDoubleFunction<Integer> x, ToDoubleFunction<Integer> y) {
    Stream<Integer> all = IntStream.range(0, cycle.signal.length()).boxed();
    Stream<Integer> near = all.filter(n -> Math.abs(x.applyAsDouble(n)) <= 4).limit(POINTS);
    return Trace.of(Style.LINE, near.sorted(Comparator.comparingDouble(x)).toList(), x, y);
  }

  private static Chart cycle(Cycle cycle, Diagnosis diagnosis) {
    // The picture starts a little early, since most waves have an edge at phase 0.
    ToDoubleFunction<Double> x = phase -> (phase + 0.1) % 1 - 0.1;
    Trace note =
        curve(cycle, n -> x.applyAsDouble(cycle.phase(cycle.start + n)), cycle.signal::sample);
    // A mark lies halfway between the levels just before and just after its edge.
    ToDoubleFunction<Double> y =
        phase -> {
          int at = Math.abs(Arrays.binarySearch(note.x(), x.applyAsDouble(phase)));
          return (note.y()[Math.max(0, at - 8)] + note.y()[(at + 6) % note.y().length]) / 2;
        };
    List<Double> faulty = diagnosis.findings().stream().flatMap(f -> f.phases().stream()).toList();
    Stream<Double> all = diagnosis.edges().stream().map(Diagnosis.Edge::phase);
    List<Double> sound = all.filter(phase -> !faulty.contains(phase)).toList();
    return Chart.of(
            "One cycle", Axis.linear("Phase (cycles)").range(-0.1, 0.9), Axis.linear("Level"))
        .with(note.named("the note"))
        .with(Trace.of(Style.DOTS, faulty, x, y).named("faulty edge"))
        .with(Trace.of(Style.RINGS, sound, x, y).named(faulty.isEmpty() ? "edge" : "other edge"));
  }

  private static Chart error(Explanation found) {
    Cycle cycle = found.cycle();
    double[] sound = found.mendedWave();
    double[] error = new double[cycle.signal.length()];
    for (int n = 0; n < error.length; n++) {
      double place = cycle.phase(cycle.start + n) * sound.length;
      double before = sound[(int) place % sound.length];
      double rise = sound[((int) place + 1) % sound.length] - before;
      error[n] = cycle.signal.sample(n) - cycle.mean() - before - place % 1 * rise;
    }
    DoubleUnaryOperator lag = time -> Math.IEEEremainder(cycle.start + time, 1 / cycle.pitch);
    int peak = Phasors.peak(error);
    ToDoubleFunction<Double> distance = time -> Math.abs(lag.applyAsDouble(peak - time));
    double worst = Collections.min(found.model().times(), Comparator.comparingDouble(distance));
    String title =
        Numbers.format("The error at the worst edge, at phase %.3f", cycle.roundPhase(worst));
    return Chart.of(title, Axis.linear("Time from the edge (samples)"), Axis.linear("Error"))
        .with(curve(cycle, n -> lag.applyAsDouble(n - worst), n -> error[n]));
  }

  private static List<Chart> pulse(Kernel pulse, Explanation found) {
    Kernel known = found.nearest().kernel();
    String nearest = found.nearest().method().orElse("the nearest known");
    double from = -Math.min(24, Math.max(pulse.latency(), known.latency())) - 1;
    double to = Math.min(24, Math.max(pulse.taps() - pulse.latency(), known.taps() / 2)) + 1;
    double shift = pulse.area() - known.area();
    Chart step =
        Chart.of("The smoothed step", Axis.linear("Time (samples)"), Axis.linear("Level"))
            .curve("this oscillator", from, to, pulse::step)
            .with(Trace.curve(Style.DASHED, from, to, t -> known.step(t + shift)).named(nearest));
    Cycle cycle = found.cycle();
    double khz = cycle.signal.rate() / 1000;
    double top = TOP_FREQUENCY * khz;
    int count = (int) Math.min(cycle.harmonics, TOP_FREQUENCY / cycle.pitch);
    IntFunction<Complex> analog = found.analogLines(found.model(), count + 1);
    List<Integer> ks = new ArrayList<>(IntStream.rangeClosed(1, count).boxed().toList());
    // A harmonic that the analog wave all but lacks says nothing of the pulse.
    ks.removeIf(k -> analog.apply(k).abs() < 0.3 * analog.apply(k + 1).abs());
    ToDoubleFunction<Integer> db = k -> 2 * Cycle.db(cycle.line(k).divide(analog.apply(k)).abs());
    Trace expected = Trace.curve(Style.DASHED, 0, top, f -> 2 * Cycle.db(known.gain(f / khz)));
    Axis frequency = Axis.linear("Frequency (kHz)").range(0, top);
    Chart gain =
        Chart.of("Its response", frequency, Axis.linear("Gain (dB)").range(-140, 10))
            .shaded(khz / 2, top)
            .with(Trace.of(Style.DOTS, ks, k -> k * cycle.pitch * khz, db).named("this oscillator"))
            .with(expected.named(nearest));
    return List.of(step, gain);
  }
}
