package dev.bleplab.probe;

import static dev.bleplab.internal.text.Numbers.format;

import dev.bleplab.diagnose.Diagnosis;
import dev.bleplab.measure.Gate;
import dev.bleplab.measure.MeterOptions;
import dev.bleplab.osc.Tone;
import dev.bleplab.probe.info.Bounds;
import dev.bleplab.probe.internal.judge.Criteria;
import dev.bleplab.probe.internal.judge.Judge;
import dev.bleplab.probe.internal.judge.Tuning;
import dev.bleplab.probe.internal.search.Plan;
import dev.bleplab.probe.internal.search.Runner;
import dev.bleplab.probe.internal.search.Shrinker;
import dev.bleplab.probe.internal.search.Sweep;
import dev.bleplab.probe.internal.subject.NotePlayer;
import dev.bleplab.probe.internal.subject.Request;
import dev.bleplab.probe.internal.subject.Settings;
import dev.bleplab.result.Result;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.BiFunction;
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
 * <p>Any setting may be swept from a low value to a high one. With a step that is a grid, and every
 * key is played with every value. With none, or a step of 0, it is a hunt: cases are drawn at
 * random, favouring the places where oscillators break, and the worst failure is shrunk to a simple
 * one. A sweep overrides the subject's own value, and is refused if it would never reach the sound.
 */
public final class Probe {
  /** The most samples that a note may have. */
  public static final int MOST_FRAMES = Request.MOST_FRAMES;

  /** The time limit, in seconds for each second of sound and no less than for one. */
  private static final double USUAL_TIMEOUT = 10;

  private final Subject subject;
  private List<Integer> keys = Plan.keys(21, 108, 1);
  private Map<String, Sweep> sweeps = Map.of();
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
    return syncRatio(low, high, 0);
  }

  /** Plays a grid of sync ratios. */
  public Probe syncRatio(double low, double high, double step) {
    return sweep(Settings.RATIO, low, high, step);
  }

  /** Asks for one pulse width. */
  public Probe width(double value) {
    return width(value, value);
  }

  /** Hunts among pulse widths, within 0 to 1. */
  public Probe width(double low, double high) {
    return width(low, high, 0);
  }

  /** Plays a grid of pulse widths. */
  public Probe width(double low, double high, double step) {
    return sweep(Settings.WIDTH, low, high, step);
  }

  /** Hunts among the values of a plug-in's parameter, or of a name in a program's arguments. */
  public Probe set(String parameter, double low, double high) {
    return set(parameter, low, high, 0);
  }

  /** Plays a grid of a parameter's values. Java code finds them in {@link Case#settings}. */
  public Probe set(String parameter, double low, double high, double step) {
    return sweep(Settings.ofParameter(parameter), low, high, step);
  }

  /** Sweeps the peak of the sine that an effect is fed, within −120 to +40 dBFS. */
  public Probe level(double lowDb, double highDb, double stepDb) {
    return sweep(Settings.LEVEL, lowDb, highDb, stepDb);
  }

  /** Sweeps the velocity, in whole numbers from 1 to 127. */
  public Probe velocity(double low, double high, double step) {
    return sweep(Settings.VELOCITY, low, high, step);
  }

  private Probe sweep(String name, double low, double high, double step) {
    Sweep sweep = Sweep.of(name, low, high, step).within(name, Settings.bounds(name));
    return with(copy -> copy.sweeps = Settings.with(sweeps, name, sweep));
  }

  /** Says whether a setting is a range, so that the cases are drawn at random. */
  public boolean isHunt() {
    return plan().isHunt();
  }

  /** Sets how many cases a hunt draws: 200 by default, and up to 10,000. */
  public Probe cases(int count) {
    check("the number of cases", count, 1, Plan.MOST_CASES);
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
    return playing(
        Plan::requests, (plan, judge) -> new ProbeRun(Runner.run(judge, plan, progress)));
  }

  /**
   * Says why the subject aliases, for each channel that has a sound of its own. The figures are for
   * the probe's key nearest to D♯6. If its settings vary, it is run first, for its worst case.
   */
  public List<Diagnosis> diagnose() {
    List<Request> all = plan().requests();
    Optional<Request> worst =
        all.stream().map(Request::settings).distinct().count() > 1
            ? run().run().worst().flatMap(Result::asked).map(plan()::request)
            : Optional.empty();
    Comparator<Request> nearest = Comparator.comparingInt(each -> Math.abs(each.key() - 87));
    boolean isFree = worst.isEmpty() && keys.contains(84) && keys.contains(90);
    return playing(
        plan -> List.of(),
        (plan, judge) -> {
          Request one = worst.orElseGet(() -> Collections.min(plan.requests(), nearest));
          return new Diagnoser(judge.player(), channel)
              .diagnose(one, isFree ? OptionalInt.empty() : OptionalInt.of(one.key()));
        });
  }

  /**
   * Ranks a hunt's results by how much worse each is than the subject's own method should be there.
   * It is empty unless the subject plays a saw, a pulse or a triangle whose pulse can be read, and
   * only the ratio and the width are swept: another setting may change the method.
   */
  public List<Surprise> surprises(List<Result> results) {
    return results.isEmpty()
            || !List.of(Settings.RATIO, Settings.WIDTH).containsAll(sweeps.keySet())
            || rate < 8000
            || rate > 384_000
        ? List.of()
        : playing(
            plan -> List.of(),
            (plan, judge) -> new Diagnoser(judge.player(), channel).surprises(results, rate));
  }

  Plan plan() {
    if (rate * seconds > Request.MOST_FRAMES) {
      throw new IllegalArgumentException(
          format(
              "a note may have up to %d samples, not %.0f", Request.MOST_FRAMES, rate * seconds));
    }
    return new Plan(keys, sweeps, rate, seconds, cases, seed);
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
    return with(copy -> copy.sweeps = plan().keyboard().sweeps());
  }

  /** Plays one case, and shrinks it within the ranges if it fails. */
  Optional<Result> shrunkFailure(Case one) {
    return playing(
        plan -> List.of(),
        (plan, judge) -> {
          Request request = plan.request(one.key());
          for (String name : plan.sweeps().keySet()) {
            request = request.with(name, one.setting(name));
          }
          return Optional.of(judge.judge(request).result())
              .filter(result -> !result.passed())
              .map(failure -> Shrinker.shrink(plan, judge, failure));
        });
  }

  private <T> T playing(Function<Plan, List<Request>> planned, BiFunction<Plan, Judge, T> work) {
    Criteria criteria = new Criteria(meter, gate, ideal, transpose, maxCents, channel);
    try (NotePlayer player = subject.open(timeout.orElse(USUAL_TIMEOUT * Math.max(1, seconds)))) {
      Plan plan = plan().on(player);
      return work.apply(plan, new Judge(player, criteria, planned.apply(plan)));
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  private static void check(String name, double value, double least, double most) {
    new Bounds(least, most, false).check(name, value);
  }

  private Probe with(Consumer<Probe> change) {
    Probe copy = new Probe(subject);
    copy.keys = keys;
    copy.sweeps = sweeps;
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
