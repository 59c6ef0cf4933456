package dev.bleplab.probe.internal.search;

import dev.bleplab.internal.text.Keys;
import dev.bleplab.internal.text.Numbers;
import dev.bleplab.internal.text.Text;
import dev.bleplab.internal.work.Workers;
import dev.bleplab.probe.internal.judge.Criteria;
import dev.bleplab.probe.internal.judge.Judge;
import dev.bleplab.probe.internal.subject.NotePlayer;
import dev.bleplab.probe.internal.subject.Placeholder;
import dev.bleplab.probe.internal.subject.Request;
import dev.bleplab.probe.internal.subject.Settings;
import dev.bleplab.result.Result;
import dev.bleplab.result.Run;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.DoubleConsumer;

/** Plays every case of a plan. */
public final class Runner {
  private Runner() {}

  /** Plays the plan on every core, and shrinks a hunt's worst failure. */
  public static Run run(Judge judge, Plan plan, DoubleConsumer progress) {
    NotePlayer player = judge.player();
    checkTaken(player, plan);
    List<Request> requests = plan.requests();
    AtomicInteger done = new AtomicInteger();
    AtomicReference<Judge.Reading> worst = new AtomicReference<>();
    List<Result> results =
        judge
            .intonation()
            .agreed(
                Workers.map(
                    requests,
                    request -> {
                      Judge.Reading reading = judge.judge(request);
                      if (Run.canBeWorst(reading.result())) {
                        worst.accumulateAndGet(reading, Judge.Reading::worse);
                      }
                      progress.accept((double) done.incrementAndGet() / requests.size());
                      return reading.result();
                    }));
    Optional<Result> shrunk =
        results.stream()
            .filter(result -> plan.isHunt() && !result.passed())
            .min(Result.WORST_FIRST)
            .map(failure -> Shrinker.shrink(plan, judge, failure));
    Criteria criteria = judge.criteria();
    return new Run(
        player.name(),
        setup(judge, plan),
        criteria
            .ideal()
            .or(player::ideal)
            .map(criteria.meter()::withIdeal)
            .orElse(criteria.meter()),
        results,
        shrunk,
        Optional.ofNullable(worst.get()).flatMap(Judge.Reading::tone),
        Optional.ofNullable(worst.get()).flatMap(Judge.Reading::witness));
  }

  private static Map<String, String> setup(Judge judge, Plan plan) {
    Map<String, String> setup = new LinkedHashMap<>(judge.player().settings());
    setup.put("Keys", Keys.ranges(plan.keys(), plan.keys()) + " (" + plan.keys().size() + ")");
    setup.put("Notes", Numbers.plain(plan.seconds()) + " s at " + plan.rate() + " Hz");
    plan.syncRatio().ifPresent(range -> setup.put("Sync ratio", range.toString()));
    plan.width().ifPresent(range -> setup.put("Width", range.toString()));
    if (judge.criteria().transpose() != 0) {
      setup.put("Sounds", Text.signed(judge.criteria().transpose(), 1) + " semitones from its key");
    }
    if (plan.isHunt()) {
      setup.put("Hunt", plan.cases() + " cases from seed " + plan.seed());
    }
    return setup;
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
