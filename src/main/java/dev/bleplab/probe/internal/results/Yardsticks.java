package dev.bleplab.probe.internal.results;

import dev.bleplab.measure.MeterOptions;
import dev.bleplab.method.Methods;
import dev.bleplab.osc.Tone;
import dev.bleplab.probe.internal.judge.Criteria;
import dev.bleplab.probe.internal.judge.Tuning;
import dev.bleplab.probe.internal.search.Plan;
import dev.bleplab.probe.internal.search.Range;
import dev.bleplab.probe.internal.search.Run;
import dev.bleplab.probe.internal.subject.MethodPlayer;
import dev.bleplab.probe.internal.subject.NotePlayer;
import dev.bleplab.probe.internal.subject.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/** Our own methods, measured in the same way as a subject, to set its figures beside. */
public final class Yardsticks {
  private static final List<String> METHODS = List.of("optimal", "minblep", "naive");

  /** Their curves are smooth, so more cases would only cost time. */
  private static final int MOST_CASES = 24;

  private Yardsticks() {}

  /**
   * Plays a share of the run's cases, with its wave or else a saw, or a pulse if it has a width.
   */
  public static List<Run> beside(Run run, DoubleConsumer progress) {
    Tone usual = run.plan().width().isPresent() ? Tone.square(440) : Tone.saw(440);
    return of(run.plan(), run.shape().orElse(usual), run.criteria().meter(), run.name(), progress);
  }

  /** Plays a share of a plan's cases, with every method but the one that is the subject. */
  public static List<Run> of(
      Plan all, Tone shape, MeterOptions meter, String subject, DoubleConsumer progress) {
    int last = all.keys().size() - 1;
    int stride = all.isHunt() ? 1 : 1 + last / MOST_CASES;
    List<Integer> keys =
        IntStream.rangeClosed(0, last)
            .filter(i -> i % stride == 0 || i == last)
            .mapToObj(all.keys()::get)
            .toList();
    int cases = Math.min(MOST_CASES, all.cases());
    Criteria criteria =
        new Criteria(
            meter,
            Optional.empty(),
            Optional.empty(),
            0,
            Tuning.USUAL_MAX_CENTS,
            OptionalInt.empty());
    List<Run> runs = new ArrayList<>();
    for (String name : METHODS) {
      int done = METHODS.indexOf(name);
      if (!name.equals(subject)) {
        NotePlayer player = new MethodPlayer(Methods.parse(name), shape);
        Optional<Range> width = all.width().filter(range -> player.takes(Settings.WIDTH));
        Plan plan =
            new Plan(keys, all.syncRatio(), width, all.rate(), all.seconds(), cases, all.seed());
        runs.add(
            Run.of(
                player, plan, criteria, share -> progress.accept((done + share) / METHODS.size())));
      }
    }
    return runs;
  }
}
