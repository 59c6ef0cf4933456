package dev.bleplab.diagnose;

import dev.bleplab.check.Law;
import dev.bleplab.diagnose.internal.cycle.Cycle;
import dev.bleplab.diagnose.internal.edges.Explanation;
import dev.bleplab.internal.work.Lazy;
import dev.bleplab.measure.Prediction;
import dev.bleplab.method.Methods;
import dev.bleplab.osc.Method;
import dev.bleplab.osc.Signal;
import dev.bleplab.osc.Tone;
import dev.bleplab.osc.Waveform;
import dev.bleplab.pulse.Pulse;
import dev.bleplab.pulse.PulseTable;
import dev.bleplab.report.Report;
import dev.bleplab.report.View;
import dev.bleplab.result.Asked;
import dev.bleplab.result.Fault;
import dev.bleplab.result.Figure;
import dev.bleplab.result.Result;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;

/**
 * Why an oscillator aliases: its edges, its method, its pulse, and what to change. It names only
 * what explains the sound, and otherwise gives a {@link #refusal}. Immutable.
 *
 * <pre>{@code
 * Diagnosis saw = Diagnosis.of("my saw", Tone.saw(1237).render(Pulses.polyBlep(), 48_000, 1));
 * saw.method();    // polyblep
 * saw.findings();  // none
 * }</pre>
 */
public final class Diagnosis implements View {
  final Reading reading;
  final Optional<PulseFinding> pulseFinding;

  private final String name;
  private final List<Finding> findings;
  private final Lazy<Optional<PulseTable>> pulse;
  private final Lazy<List<Law>> laws;
  private final Lazy<Optional<Remedy>> remedy;

  /**
   * A place where the analog wave jumps.
   *
   * @param phase where in the cycle, counted from the first sample
   * @param step the jump in value
   * @param corner the jump in slope, per cycle
   */
  public record Edge(double phase, double step, double corner) {}

  private Diagnosis(
      String name, Reading reading, Optional<PulseFinding> read, Optional<Finding> more) {
    this.name = name;
    this.reading = reading;
    pulseFinding = read;
    List<Finding> all = new ArrayList<>(reading.findings);
    // An edge that is rounded down is also late, and mending the one mends the other.
    if (all.stream().noneMatch(finding -> finding.kind() == Finding.Kind.EDGE_TIMING)) {
      read.flatMap(PulseFinding::dcBias).ifPresent(all::add);
    }
    more.ifPresent(all::add);
    all.sort(Comparator.comparingDouble(finding -> -finding.gainDb().orElse(0)));
    findings = List.copyOf(all);
    pulse =
        new Lazy<>(() -> read.flatMap(PulseFinding::pulse).map(found -> found.at(reading.rate)));
    laws = new Lazy<>(() -> pulse().map(table -> read.orElseThrow().laws(table)).orElse(List.of()));
    remedy = new Lazy<>(() -> reading.explanation.flatMap(this::remedy));
  }

  /** Diagnoses the longest note of a recording, of which the first 2¹⁹ samples are read. */
  public static Diagnosis of(String name, Signal recording) {
    return of(name, recording, 0);
  }

  /** Diagnoses a part of a recording. Its times count the {@code skipped} samples before it. */
  public static Diagnosis of(String name, Signal part, int skipped) {
    requireRate(part.rate());
    Reading reading = new Reading(part, skipped, Double.NaN, Optional.empty());
    return new Diagnosis(
        name,
        reading,
        reading.explanation.map(found -> new PulseFinding(found, found, List.of())),
        Optional.empty());
  }

  /**
   * Diagnoses an oscillator from three notes.
   *
   * @param key the MIDI key that the figures are for; by default one near D♯6
   * @throws Fault if that note cannot be played
   */
  public static Diagnosis of(String name, Player player, int rate, OptionalInt key) throws Fault {
    requireRate(rate);
    Takes takes = new Takes(player, rate, key);
    Optional<Reading> low = takes.low.filter(reading -> reading.obstacle.isEmpty());
    boolean lowSaysMore =
        takes.main.findings.isEmpty()
            && takes.main.table.isEmpty()
            && rank(takes.main) < low.map(Diagnosis::rank).orElse(0);
    Reading reading = lowSaysMore ? low.orElseThrow() : takes.main;
    List<Cycle> others =
        Stream.of(
                lowSaysMore ? takes.main.cycle : takes.low.flatMap(note -> note.cycle), takes.other)
            .flatMap(Optional::stream)
            .toList();
    Optional<PulseFinding> read =
        reading.explanation.map(
            found ->
                new PulseFinding(
                    found,
                    low.flatMap(note -> note.explanation)
                        .filter(e -> e.cycle().pitch() < found.cycle().pitch())
                        .orElse(found),
                    others));
    return new Diagnosis(name, reading, read, takes.followsRate);
  }

  /**
   * Returns the numbers, from 1, of the channels that are neither silent nor an earlier one scaled;
   * at least one.
   */
  public static List<Integer> distinct(List<double[]> channels) {
    List<Integer> numbers = new ArrayList<>();
    for (int i = 0; i < channels.size(); i++) {
      double[] samples = channels.get(i);
      if (StatUtils.variance(samples) > 1e-14
          && numbers.stream()
              .noneMatch(
                  n ->
                      Math.abs(new PearsonsCorrelation().correlation(channels.get(n - 1), samples))
                          > 1 - 1e-12)) {
        numbers.add(i + 1);
      }
    }
    return numbers.isEmpty() ? List.of(1) : numbers;
  }

  /** Returns the refusal of a subject that could not play. */
  public static Diagnosis unplayed(String name, Fault cause) {
    return new Diagnosis(
        name,
        new Reading("it could not be played (" + cause.getMessage() + ")"),
        Optional.empty(),
        Optional.empty());
  }

  private static int rank(Reading reading) {
    return reading.table.isPresent()
        ? 2
        : reading.explanation.map(found -> found.isNamed() ? 2 : 1).orElse(0);
  }

  private static void requireRate(double rate) {
    if (!(rate >= 8000 && rate <= 384_000)) {
      throw new IllegalArgumentException(
          "a diagnosis needs a rate from 8000 to 384000 Hz, not " + rate);
    }
  }

  /** Returns the subject's name. */
  public String name() {
    return name;
  }

  /** Returns why the sound cannot be diagnosed, and what to play instead; empty if it can be. */
  public Optional<String> refusal() {
    return reading
        .obstacle
        .filter(why -> findings.isEmpty())
        .map(why -> "cannot be diagnosed: " + why + ". " + Wording.INSTEAD);
  }

  /** Returns what is wrong, the greatest gain first. A sound oscillator has nothing. */
  public List<Finding> findings() {
    return findings;
  }

  /** Returns the method as {@link Methods#parse} takes it, if one of ours explains the sound. */
  public Optional<String> method() {
    return pulseFinding.flatMap(PulseFinding::method);
  }

  /** Returns the factor by which a naive wave was oversampled. */
  public OptionalInt oversampling() {
    return pulseFinding.map(found -> found.oversampling).orElse(OptionalInt.empty());
  }

  /** Returns the points to a cycle, if it plays a wavetable. */
  public OptionalInt tablePoints() {
    return reading.table.stream().mapToInt(Images.Table::points).findFirst();
  }

  /** Returns the pitch of the note that the figures are for. */
  public OptionalDouble f0Hz() {
    return reading.cycle.stream().mapToDouble(Cycle::hz).findFirst();
  }

  /** Returns that note's ASR over the audio band. */
  public OptionalDouble asrDb() {
    return reading.cycle.stream()
        .mapToDouble(cycle -> Cycle.db(cycle.offPower() / cycle.power()))
        .findFirst();
  }

  /** Returns the edges of the analog wave, in order. */
  public List<Edge> edges() {
    return reading.explanation.stream()
        .flatMap(
            found ->
                found.model().edges().stream()
                    .map(
                        edge ->
                            new Edge(
                                EdgeFindings.phase(found.cycle(), edge),
                                edge.size(true),
                                edge.size(false) / found.cycle().pitch())))
        .sorted(Comparator.comparingDouble(Edge::phase))
        .toList();
  }

  /**
   * Returns the pulse, without the flaws of single edges. One that has no name includes any filter
   * that follows the oscillator, except a DC blocker.
   */
  public Optional<PulseTable> pulse() {
    return pulse.get();
  }

  /** Returns the laws, tried on the {@link #pulse}. */
  public List<Law> laws() {
    return laws.get();
  }

  /** Returns what would be enough for this wave. The first call times it, for a second or so. */
  public Optional<Remedy> remedy() {
    return remedy.get();
  }

  private Optional<Remedy> remedy(Explanation found) {
    Optional<Method> present =
        method()
            .map(Methods::parse)
            .or(
                () ->
                    pulse()
                        .filter(table -> reading.table.isEmpty())
                        .map((Pulse table) -> Method.of(name, table)));
    return Remedy.of(found.analog(), found.cycle().hz(), reading.rate, present);
  }

  /**
   * Returns how far the ASR of another case of this subject lies above what its pulse should give
   * there. This diagnosis must be of a plain saw, pulse or triangle.
   */
  public OptionalDouble surpriseDb(Result other) {
    List<Edge> edges = edges();
    boolean isPlain =
        edges.stream().allMatch(edge -> edge.corner() == 0)
            || edges.stream().allMatch(edge -> edge.step() == 0);
    if (edges.size() > 2
        || !isPlain
        || laws().isEmpty()
        || other.asked().isEmpty()
        || Double.isNaN(other.seen(Figure.ASR))) {
      return OptionalDouble.empty();
    }
    Asked asked = other.asked().orElseThrow();
    Waveform wave =
        edges.size() == 1
            ? Waveform.saw()
            : edges.get(0).step() != 0 ? Waveform.pulse() : Waveform.triangle();
    Tone tone = Tone.of(wave, asked.hz());
    tone =
        wave.hasWidth()
            ? tone.width(
                asked.setting(Asked.WIDTH).orElse(edges.get(1).phase() - edges.get(0).phase()))
            : tone;
    tone = tone.syncRatio(asked.setting(Asked.RATIO).orElse(1));
    Cycle cycle = reading.cycle.orElseThrow();
    double floorDb = Math.max(-150, Cycle.db(cycle.noisePower() / cycle.power()));
    try {
      double expectedDb = Prediction.of(tone, pulse().orElseThrow(), reading.rate).asrDb();
      return OptionalDouble.of(
          Math.max(floorDb, other.seen(Figure.ASR)) - Math.max(floorDb, expectedDb));
    } catch (IllegalArgumentException e) {
      // The wave has no harmonic in the band, so nothing can be expected of it.
      return OptionalDouble.empty();
    }
  }

  /** Returns diagnoses as a JSON array. */
  public static String json(List<Diagnosis> diagnoses) {
    return Wording.json(diagnoses);
  }

  /** Returns the page of some diagnoses. */
  public static Report report(List<Diagnosis> diagnoses) {
    return Pictures.report(diagnoses);
  }

  @Override
  public String html() {
    return Pictures.view(this).html();
  }

  /** Returns the diagnosis in words, a line for each part. */
  @Override
  public String toString() {
    return name + "\n  " + String.join("\n  ", Wording.lines(this));
  }
}
