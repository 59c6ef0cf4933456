package dev.bleplab.probe;

import static dev.bleplab.internal.text.Numbers.format;

import dev.bleplab.diagnose.Diagnosis;
import dev.bleplab.internal.text.Numbers;
import dev.bleplab.measure.Gate;
import dev.bleplab.measure.MeterOptions;
import dev.bleplab.osc.Tone;
import dev.bleplab.probe.internal.judge.Criteria;
import dev.bleplab.probe.internal.judge.Judge;
import dev.bleplab.probe.internal.judge.Tuning;
import dev.bleplab.probe.internal.search.Plan;
import dev.bleplab.probe.internal.search.Range;
import dev.bleplab.probe.internal.search.Runner;
import dev.bleplab.probe.internal.search.Shrinker;
import dev.bleplab.probe.internal.subject.NotePlayer;
import dev.bleplab.probe.internal.subject.Request;
import dev.bleplab.result.Result;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Function;

/**
 * Plays a {@link Subject} across the keyboard and measures every note. Immutable: each setter
 * returns a changed copy.
 *
 * <pre>{@code
 * ProbeRun run =
 *     Probe.of(Subject.program("./osc", "{freq}", "{ratio}", "{out}"))
 *         .syncRatio(1, 4)
 *         .gate(Gate.visible().withMaxAsr(-100))
 *         .run();
 * }</pre>
 *
 * <p>A range of sync ratios or widths makes it a hunt: cases are drawn at random, favouring the
 * places where oscillators break, and the worst failure is shrunk to a simple one.
 */
public final class Probe {
  private static final int MOST_CASES = 10_000;
  private static final int MOST_FRAMES = 1 << 22;

  /** The time limit, in seconds for each second of sound and no less than for one. */
  private static final double USUAL_TIMEOUT = 10;

  private final Subject subject;
  private List<Integer> keys = Plan.keys(21, 108, 1);
  private Optional<Range> syncRatio = Optional.empty();
  private Optional<Range> width = Optional.empty();
  private int rate = 48_000;
  private double seconds = 1;
  private int cases = 200;
  private long seed = 1;
  private OptionalDouble timeout = OptionalDouble.empty();
  private MeterOptions meter = MeterOptions.defaults();
  private Optional<Gate> gate = Optional.empty();
  private Optional<Tone> ideal = Optional.empty();
  private double transpose;
  private double maxCents = Tuning.USUAL_MAX_CENTS;
  private OptionalInt channel = OptionalInt.empty();

  private Probe(Subject subject) {
    this.subject = subject;
  }

  /** Plays the 88 keys of a piano, for a second each at 48 kHz, with no gate. */
  public static Probe of(Subject subject) {
    return new Probe(Objects.requireNonNull(subject));
  }

  /** Plays the MIDI keys from {@code low} to {@code high}, both included. */
  public Probe notes(int low, int high) {
    return notes(low, high, 1);
  }

  /** Plays every {@code step}th key. */
  public Probe notes(int low, int high, int step) {
    return with(copy -> copy.keys = Plan.keys(low, high, step));
  }

  /** Sets the sample rate, from 1 kHz to 2 MHz. */
  public Probe rate(int hz) {
    check("the rate", hz, 1000, 2e6);
    return with(copy -> copy.rate = hz);
  }

  /** Sets the length of each note, from 0.01 s to 2²² samples. */
  public Probe seconds(double length) {
    check("the length in seconds", length, 0.01, 3600);
    return with(copy -> copy.seconds = length);
  }

  /** Asks for hard sync at one ratio. */
  public Probe syncRatio(double ratio) {
    return syncRatio(ratio, ratio);
  }

  /** Hunts among sync ratios, within 0.01 to 1000. */
  public Probe syncRatio(double low, double high) {
    return with(copy -> copy.syncRatio = range("the sync ratio", low, high, 0.01, 1000));
  }

  /** Asks for one pulse width. */
  public Probe width(double value) {
    return width(value, value);
  }

  /** Hunts among pulse widths, within 0 to 1. */
  public Probe width(double low, double high) {
    return with(copy -> copy.width = range("the width", low, high, 0, 1));
  }

  /** Sets how many cases a hunt draws: 200 by default, and up to 10,000. */
  public Probe cases(int count) {
    check("the number of cases", count, 1, MOST_CASES);
    return with(copy -> copy.cases = count);
  }

  /** Sets a hunt's seed, 1 by default. The same seed gives the same cases. */
  public Probe seed(long value) {
    return with(copy -> copy.seed = value);
  }

  /** Sets how long a program or plug-in may take over a case: by default 10 s for each second. */
  public Probe timeout(double limitSeconds) {
    check("the time limit in seconds", limitSeconds, 0.01, 86_400);
    return with(copy -> copy.timeout = OptionalDouble.of(limitSeconds));
  }

  /** Sets how each note is measured. The probe names the pitch itself. */
  public Probe meter(MeterOptions options) {
    return with(copy -> copy.meter = Objects.requireNonNull(options));
  }

  /** Sets the limits that each case must meet. Without any, only a fault fails a case. */
  public Probe gate(Gate limits) {
    return with(copy -> copy.gate = Optional.of(limits));
  }

  /** Names the wave that the subject is meant to play, so that droop can be measured. */
  public Probe ideal(Tone shape) {
    return with(copy -> copy.ideal = Optional.of(shape));
  }

  /** Says that the subject is meant to sound this many semitones above its key. */
  public Probe transpose(double semitones) {
    check("the transposition", semitones, -60, 60);
    return with(copy -> copy.transpose = semitones);
  }

  /** Sets how far out of tune a note may be before it has the wrong pitch: 25 cents by default. */
  public Probe maxCents(double cents) {
    return with(copy -> copy.maxCents = Tuning.checkLimit(cents));
  }

  /** Judges one channel, counted from 1. By default every channel that sounds is judged. */
  public Probe channel(int number) {
    check("the channel", number, 1, 1024);
    return with(copy -> copy.channel = OptionalInt.of(number));
  }

  /** Plays every case, on every core. */
  public ProbeRun run() {
    return run(share -> {});
  }

  /**
   * Plays every case, and tells {@code progress} the share that is done, from any thread.
   *
   * @throws UncheckedIOException if the subject cannot be started at all
   */
  public ProbeRun run(DoubleConsumer progress) {
    Plan plan = plan();
    return playing(plan.requests(), judge -> new ProbeRun(Runner.run(judge, plan, progress)));
  }

  /**
   * Says why the subject aliases, for each channel that has a sound of its own. The figures are for
   * the probe's key nearest to D♯6. If its settings vary, it is run first, for its worst case.
   */
  public List<Diagnosis> diagnose() {
    Plan plan = plan();
    List<Request> all = plan.requests();
    Optional<Request> worst =
        all.stream().map(Request::settings).distinct().count() > 1
            ? run().run().worst().flatMap(Result::asked).map(plan::request)
            : Optional.empty();
    Request one =
        worst.orElseGet(
            () -> Collections.min(all, Comparator.comparingInt(each -> Math.abs(each.key() - 87))));
    boolean isFree = worst.isEmpty() && keys.contains(84) && keys.contains(90);
    return playing(
        List.of(),
        judge -> {
          Runner.checkTaken(judge.player(), plan);
          return new Diagnoser(judge.player(), channel)
              .diagnose(one, isFree ? OptionalInt.empty() : OptionalInt.of(one.key()));
        });
  }

  /**
   * Ranks a hunt's results by how much worse each is than the subject's own method should be there.
   * It is empty unless the subject plays a saw, a pulse or a triangle whose pulse can be read.
   */
  public List<Surprise> surprises(List<Result> results) {
    return results.isEmpty() || rate < 8000 || rate > 384_000
        ? List.of()
        : playing(
            List.of(), judge -> new Diagnoser(judge.player(), channel).surprises(results, rate));
  }

  Plan plan() {
    if (rate * seconds > MOST_FRAMES) {
      throw new IllegalArgumentException(
          format("a note may have up to %d samples, not %.0f", MOST_FRAMES, rate * seconds));
    }
    return new Plan(keys, syncRatio, width, rate, seconds, cases, seed);
  }

  /** A contract with no gate would pass any aliasing. */
  Probe gated() {
    if (gate.isEmpty()) {
      throw new IllegalArgumentException("give the probe a gate, so that it has a limit to keep");
    }
    return this;
  }

  /** Returns the probe with each range narrowed to one value, so that it plays every key. */
  Probe keyboard() {
    Probe probe = syncRatio.map(range -> syncRatio(range.low())).orElse(this);
    return width.map(range -> probe.width((range.low() + range.high()) / 2)).orElse(probe);
  }

  /** Plays one case, and shrinks it within the ranges if it fails. */
  Optional<Result> shrunkFailure(Case one) {
    Plan plan = plan();
    Request request =
        Request.of(
            one.key(),
            syncRatio.stream().mapToDouble(range -> one.syncRatio()).findAny(),
            width.stream().mapToDouble(range -> one.width()).findAny(),
            rate,
            seconds);
    return playing(
        List.of(),
        judge -> {
          Runner.checkTaken(judge.player(), plan);
          return Optional.of(judge.judge(request).result())
              .filter(result -> !result.passed())
              .map(failure -> Shrinker.shrink(plan, judge, failure));
        });
  }

  private <T> T playing(List<Request> planned, Function<Judge, T> work) {
    Criteria criteria = new Criteria(meter, gate, ideal, transpose, maxCents, channel);
    try (NotePlayer player = subject.open(timeout.orElse(USUAL_TIMEOUT * Math.max(1, seconds)))) {
      return work.apply(new Judge(player, criteria, planned));
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  private static Optional<Range> range(
      String name, double low, double high, double least, double most) {
    check(name, low, least, most);
    check(name, high, least, most);
    if (low > high) {
      throw new IllegalArgumentException(name + " must rise, not go from " + low + " to " + high);
    }
    return Optional.of(new Range(low, high));
  }

  static void check(String name, double value, double least, double most) {
    if (!(value >= least && value <= most)) {
      throw new IllegalArgumentException(
          name + " must be from " + new Range(least, most) + ", not " + Numbers.round(value, 9));
    }
  }

  private Probe with(Consumer<Probe> change) {
    Probe copy = new Probe(subject);
    copy.keys = keys;
    copy.syncRatio = syncRatio;
    copy.width = width;
    copy.rate = rate;
    copy.seconds = seconds;
    copy.cases = cases;
    copy.seed = seed;
    copy.timeout = timeout;
    copy.meter = meter;
    copy.gate = gate;
    copy.ideal = ideal;
    copy.transpose = transpose;
    copy.maxCents = maxCents;
    copy.channel = channel;
    change.accept(copy);
    return copy;
  }
}
