package dev.bleplab.diagnose;

import dev.bleplab.check.Law;
import dev.bleplab.diagnose.internal.cycle.Cycle;
import dev.bleplab.diagnose.internal.edges.Explanation;
import dev.bleplab.diagnose.internal.edges.Model;
import dev.bleplab.internal.work.Lazy;
import dev.bleplab.measure.Prediction;
import dev.bleplab.method.Methods;
import dev.bleplab.osc.Method;
import dev.bleplab.osc.Signal;
import dev.bleplab.osc.Tone;
import dev.bleplab.osc.UnsupportedToneException;
import dev.bleplab.osc.Waveform;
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
import java.util.stream.DoubleStream;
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
  final Optional<FoundPulse> found;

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
      String name, Reading reading, Optional<FoundPulse> found, Optional<Finding> more) {
    this.name = name;
    this.reading = reading;
    this.found = found;
    List<Finding> all = new ArrayList<>(reading.findings);
    // An edge that is rounded down is also late, and mending the one mends the other.
    if (all.stream().noneMatch(finding -> finding.kind() == Finding.Kind.EDGE_TIMING)) {
      found.flatMap(FoundPulse::dcBias).ifPresent(all::add);
    }
    more.ifPresent(all::add);
    all.sort(Comparator.comparingDouble(finding -> -finding.gainDb().orElse(0)));
    findings = List.copyOf(all);
    pulse = new Lazy<>(() -> found.flatMap(FoundPulse::table));
    laws = new Lazy<>(() -> pulse().map(table -> found.get().laws(table)).orElse(List.of()));
    remedy = new Lazy<>(() -> reading.explanation.flatMap(each -> Remedy.of(each, present())));
  }

  /** Diagnoses the longest note of a recording, of which the first 2¹⁹ samples are read. */
  public static Diagnosis of(String name, Signal recording) {
    return of(name, recording, 0);
  }

  /** Diagnoses a part of a recording. Its times count the {@code skipped} samples before it. */
  public static Diagnosis of(String name, Signal part, int skipped) {
    requireRate(part.rate());
    Reading reading = Reading.of(part, skipped);
    Optional<FoundPulse> found = reading.withPulse().map(e -> new FoundPulse(e, e, List.of()));
    return new Diagnosis(name, reading, found, Optional.empty());
  }

  /**
   * Diagnoses an oscillator from a few notes.
   *
   * @param key the MIDI key that the figures are for; by default one near D♯6
   * @throws Fault if that note cannot be played
   */
  public static Diagnosis of(String name, Player player, int rate, OptionalInt key) throws Fault {
    requireRate(rate);
    Takes takes = new Takes(player, rate, key);
    return new Diagnosis(name, takes.reading, takes.pulse, takes.followsRate);
  }

  /**
   * Returns the numbers, from 1, of the channels that are neither silent nor an earlier one scaled;
   * at least one.
   */
  public static List<Integer> distinct(List<double[]> channels) {
    List<Integer> numbers = new ArrayList<>();
    PearsonsCorrelation pearson = new PearsonsCorrelation();
    for (int i = 0; i < channels.size(); i++) {
      double[] samples = channels.get(i);
      DoubleStream likeness =
          numbers.stream().mapToDouble(n -> pearson.correlation(channels.get(n - 1), samples));
      if (StatUtils.variance(samples) > 1e-14 && likeness.allMatch(r -> Math.abs(r) < 1 - 1e-12)) {
        numbers.add(i + 1);
      }
    }
    return numbers.isEmpty() ? List.of(1) : numbers;
  }

  /** Returns the refusal of a subject that could not play. */
  public static Diagnosis unplayed(String name, Fault cause) {
    Reading none = new Reading("it could not be played (" + cause.getMessage() + ")");
    return new Diagnosis(name, none, Optional.empty(), Optional.empty());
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
    return reading.method().or(() -> found.flatMap(FoundPulse::method));
  }

  /** Returns the factor by which a naive wave was oversampled. */
  public OptionalInt oversampling() {
    return found.map(each -> each.oversampling).orElse(OptionalInt.empty());
  }

  /** Returns the points to a cycle, if it plays a wavetable. */
  public OptionalInt tablePoints() {
    return reading.table.stream().mapToInt(Images.Table::points).findFirst();
  }

  /** Returns the pitch of the note that the figures are for. */
  public OptionalDouble f0Hz() {
    return note().mapToDouble(Cycle::hz).findFirst();
  }

  /** Returns that note's ASR over the audio band. */
  public OptionalDouble asrDb() {
    return note().mapToDouble(cycle -> cycle.levelDb(cycle.offPower)).findFirst();
  }

  /** Even the pitch of a sound that was refused may be wrong. */
  private Stream<Cycle> note() {
    return reading.cycle.stream().filter(cycle -> refusal().isEmpty());
  }

  /** Returns the edges of the analog wave, in order. */
  public List<Edge> edges() {
    return reading.explanation.stream()
        .flatMap(each -> each.model().times().stream().map(time -> edge(each, time)))
        .sorted(Comparator.comparingDouble(Edge::phase))
        .toList();
  }

  private static Edge edge(Explanation all, double time) {
    Model edge = all.model().where(jump -> jump.time() == time);
    return new Edge(
        all.cycle().roundPhase(time), edge.sum(true), edge.sum(false) / all.cycle().pitch);
  }

  /**
   * Returns the pulse, without the flaws of single edges. One that has no name includes any filter
   * that follows the oscillator, except a DC blocker. A wavetable has none.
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

  private Optional<Method> present() {
    return method().map(Methods::parse).or(() -> pulse().map(table -> Method.of(name, table)));
  }

  /**
   * Returns how far the ASR of another case of this subject lies above what its pulse should give
   * there. This diagnosis must be of a plain saw, pulse or triangle.
   */
  public OptionalDouble surpriseDb(Result other) {
    List<Edge> edges = edges();
    boolean hasSteps = edges.stream().anyMatch(edge -> edge.step() != 0);
    boolean isMixed = hasSteps && edges.stream().anyMatch(edge -> edge.corner() != 0);
    if (edges.size() > 2 || isMixed || laws().isEmpty() || other.asked().isEmpty()) {
      return OptionalDouble.empty();
    }
    Asked asked = other.asked().orElseThrow();
    Tone tone = Tone.saw(asked.hz());
    if (edges.size() == 2) {
      double width = asked.setting(Asked.WIDTH).orElse(edges.get(1).phase() - edges.get(0).phase());
      tone = Tone.of(hasSteps ? Waveform.pulse() : Waveform.triangle(), asked.hz()).width(width);
    }
    tone = tone.syncRatio(asked.setting(Asked.RATIO).orElse(1));
    Cycle cycle = reading.cycle.orElseThrow();
    double floorDb = Math.max(-150, cycle.levelDb(cycle.noisePower()));
    try {
      double expectedDb = Prediction.of(tone, pulse().orElseThrow(), cycle.signal.rate()).asrDb();
      double db = Math.max(floorDb, other.seen(Figure.ASR)) - Math.max(floorDb, expectedDb);
      return Double.isNaN(db) ? OptionalDouble.empty() : OptionalDouble.of(db);
    } catch (UnsupportedToneException e) {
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
    String sound = findings.isEmpty() && refusal().isEmpty() ? "\n  No fault was found." : "";
    return name + sound + "\n  " + String.join("\n  ", Wording.lines(this));
  }
}
