package dev.bleplab.probe.internal.search;

import dev.bleplab.internal.work.Workers;
import dev.bleplab.measure.Aliasing;
import dev.bleplab.osc.Tone;
import dev.bleplab.probe.internal.judge.Criteria;
import dev.bleplab.probe.internal.judge.Judge;
import dev.bleplab.probe.internal.judge.Result;
import dev.bleplab.probe.internal.subject.NotePlayer;
import dev.bleplab.probe.internal.subject.Placeholder;
import dev.bleplab.probe.internal.subject.Request;
import dev.bleplab.probe.internal.subject.Settings;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.DoubleConsumer;

/**
 * Every case of a plan, judged.
 *
 * @param settings how the subject was set up
 * @param shape the wave that the subject is meant to play, if that is known
 * @param simplestFailure the worst failure of a hunt, shrunk
 * @param worstTone the measurement of the case with the highest ASR
 */
public record Run(
    String name,
    Map<String, String> settings,
    Plan plan,
    Criteria criteria,
    Optional<Tone> shape,
    List<Result> results,
    Optional<Result> simplestFailure,
    Optional<Aliasing> worstTone) {
  /** Ties go to the case that sorts last by name, so that threads cannot change the choice. */
  private static final Comparator<Result> BY_ASR =
      Comparator.comparingDouble((Result result) -> result.asrDb().orElseThrow())
          .thenComparing(result -> result.request().label());

  /** Plays the plan on every core. */
  public static Run of(NotePlayer player, Plan plan, Criteria criteria, DoubleConsumer progress) {
    checkTaken(player, plan);
    Judge judge = new Judge(player, criteria);
    List<Request> requests = plan.requests();
    AtomicInteger done = new AtomicInteger();
    AtomicReference<Judge.Reading> worst = new AtomicReference<>();
    List<Result> results =
        Workers.map(
            requests,
            request -> {
              Judge.Reading reading = judge.judge(request);
              if (reading.result().seen().isPresent()) {
                worst.accumulateAndGet(reading, Run::worse);
              }
              progress.accept((double) done.incrementAndGet() / requests.size());
              return reading.result();
            });
    Optional<Result> shrunk =
        results.stream()
            .filter(result -> plan.isHunt() && !result.row().passed())
            .min(Result.WORST_FIRST)
            .map(failure -> Shrinker.shrink(plan, judge, failure));
    return new Run(
        player.name(),
        player.settings(),
        plan,
        criteria,
        criteria.ideal().or(player::ideal),
        results,
        shrunk,
        Optional.ofNullable(worst.get()).flatMap(Judge.Reading::tone));
  }

  /** Returns the run under another name, with a version first among its settings. */
  public Run labelled(String label, String version) {
    Map<String, String> stated = new LinkedHashMap<>(Map.of("Version", version));
    settings.forEach(stated::putIfAbsent);
    return new Run(label, stated, plan, criteria, shape, results, simplestFailure, worstTone);
  }

  /** Returns the case with the highest ASR. */
  public Optional<Result> worst() {
    return results.stream().filter(result -> result.seen().isPresent()).max(BY_ASR);
  }

  /** Returns the cases that failed. */
  public List<Result> failures() {
    return results.stream().filter(result -> !result.row().passed()).toList();
  }

  private static Judge.Reading worse(Judge.Reading old, Judge.Reading next) {
    return old == null || BY_ASR.compare(next.result(), old.result()) > 0 ? next : old;
  }

  /** A hunt that never reached the subject would pass without having tried anything. */
  public static void checkTaken(NotePlayer player, Plan plan) {
    checkTaken(player, plan.syncRatio(), Settings.RATIO, "sync ratio");
    checkTaken(player, plan.width(), Settings.WIDTH, "width");
  }

  private static void checkTaken(
      NotePlayer player, Optional<Range> setting, String placeholder, String name) {
    if (setting.isPresent() && !player.takes(placeholder)) {
      String way =
          player.ideal().isPresent()
              ? "choose a pulse or a triangle"
              : "put " + Placeholder.of(placeholder) + " in an argument or a parameter";
      throw new IllegalArgumentException(player.name() + " is never told the " + name + ": " + way);
    }
  }
}
