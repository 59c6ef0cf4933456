package dev.bleplab.probe.internal.search;

import dev.bleplab.internal.text.Keys;
import dev.bleplab.internal.text.Numbers;
import dev.bleplab.internal.text.Text;
import dev.bleplab.internal.work.Workers;
import dev.bleplab.probe.internal.judge.Criteria;
import dev.bleplab.probe.internal.judge.Effects;
import dev.bleplab.probe.internal.judge.Judge;
import dev.bleplab.probe.internal.subject.NotePlayer;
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
    // The pitch check comes last and may fail this note. Its samples are then not the worst's.
    Optional<Judge.Reading> shown =
        Optional.ofNullable(worst.get())
            .filter(
                it ->
                    Run.of("", results)
                        .worst()
                        .map(Result::label)
                        .equals(Optional.of(it.result().label())));
    Criteria criteria = judge.criteria();
    return new Run(
        player.name(),
        setup(judge, plan),
        criteria
            .ideal()
            .or(player::ideal)
            .map(criteria.meter()::withIdeal)
            .orElse(criteria.meter()),
        Effects.finished(judge, results),
        shrunk,
        shown.flatMap(Judge.Reading::tone),
        shown.flatMap(Judge.Reading::witness));
  }

  private static Map<String, String> setup(Judge judge, Plan plan) {
    Map<String, String> setup = new LinkedHashMap<>(judge.player().settings());
    setup.put("Keys", Keys.ranges(plan.keys(), plan.keys()) + " (" + plan.keys().size() + ")");
    setup.put("Notes", Numbers.plain(plan.seconds()) + " s at " + plan.rate() + " Hz");
    plan.sweeps()
        .forEach(
            (name, sweep) -> {
              // A level or a velocity replaces the one that the subject states.
              switch (name) {
                case Settings.RATIO -> setup.put("Sync ratio", sweep.toString());
                case Settings.WIDTH, Settings.VELOCITY ->
                    setup.put(Text.capital(name), sweep.toString());
                case Settings.LEVEL ->
                    setup.put(judge.player().isEffect() ? "Input" : "Level", sweep + " dBFS");
                default -> setup.put("Swept " + name, sweep.toString());
              }
            });
    if (judge.criteria().transpose() != 0) {
      setup.put("Sounds", Text.signed(judge.criteria().transpose(), 1) + " semitones from its key");
    }
    if (plan.isHunt()) {
      setup.put(Run.HUNT, plan.cases() + " cases from seed " + plan.seed());
    }
    return setup;
  }
}
