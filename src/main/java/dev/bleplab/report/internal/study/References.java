package dev.bleplab.report.internal.study;

import static java.util.Comparator.comparing;

import dev.bleplab.baseline.shaper.Shaper;
import dev.bleplab.internal.text.Keys;
import dev.bleplab.internal.work.Workers;
import dev.bleplab.measure.MeterOptions;
import dev.bleplab.method.Methods;
import dev.bleplab.osc.Method;
import dev.bleplab.osc.Tone;
import dev.bleplab.result.Asked;
import dev.bleplab.result.Playable;
import dev.bleplab.result.Result;
import dev.bleplab.result.Run;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Our own methods, played in some of a run's cases, to set its figures beside. */
public final class References {
  private static final List<String> METHODS = List.of("optimal", "minblep", "naive");
  private static final List<String> SHAPERS =
      List.of("hardclip", "hardclip:adaa1", "hardclip:x8", "tanh");
  private static final double SECONDS = 0.5;

  /** Their curves are smooth, so more cases would only cost time. */
  private static final int MOST_CASES = 24;

  private References() {}

  /** Returns the run's own wave, or else a pulse if it has a width, or else a saw. */
  public static Tone wave(Run run) {
    boolean hasWidth = !run.where(note -> note.settings().containsKey(Asked.WIDTH)).isEmpty();
    return run.meter().ideal().orElse(hasWidth ? Tone.square(440) : Tone.saw(440));
  }

  /** Returns a run of each method, or for an effect of each waveshaper, but the subject itself. */
  public static List<Run> beside(Run run, DoubleConsumer progress) {
    DoubleStream rates = run.results().stream().mapToDouble(note -> note.place().rate());
    double rate = rates.filter(hz -> hz >= 1000 && hz <= 2e6).findFirst().orElse(48_000);
    List<Asked> cases = cases(run, rate);
    List<String> names = run.setup().containsKey(Run.INPUT) ? SHAPERS : METHODS;
    List<Run> runs = new ArrayList<>();
    for (String name : names) {
      if (!name.equals(run.name()) && !cases.isEmpty()) {
        Function<Tone, Result> player = player(name, rate, run.meter());
        runs.add(
            Run.of(name, Workers.map(cases, it -> player.apply(tone(run, it, rate)).with(it))));
      }
      progress.accept((names.indexOf(name) + 1.0) / names.size());
    }
    return runs;
  }

  private static Function<Tone, Result> player(String name, double rate, MeterOptions meter) {
    if (SHAPERS.contains(name)) {
      Playable shaper = Playable.of(Shaper.named(name).get(0));
      return tone ->
          shaper.playing(it -> it.play(tone, Playable.USUAL_LEVEL_DB, rate, SECONDS)).result();
    }
    Method method = Methods.parse(name);
    return tone -> Reading.of(method, tone, rate, SECONDS, meter).result(name, rate);
  }

  /** Evenly spaced cases, with the lowest and the highest, and only the settings that we have. */
  private static List<Asked> cases(Run run, double rate) {
    double topHz = Math.min(Pitches.BAND_TOP_HZ, 0.45 * rate);
    Set<Asked> distinct = new LinkedHashSet<>();
    for (Result note : run.where(it -> it.hz() > Pitches.BAND_BOTTOM_HZ && it.hz() < topHz)) {
      Map<String, Double> settings = new LinkedHashMap<>(note.settings());
      settings.keySet().retainAll(Set.of(Asked.RATIO, Asked.WIDTH));
      distinct.add(new Asked(note.key(), Keys.hz(note.key()), settings));
    }
    List<Asked> all = distinct.stream().sorted(comparing(Asked::key)).toList();
    int stride = 1 + (all.size() - 1) / MOST_CASES;
    IntStream kept =
        IntStream.range(0, all.size()).filter(i -> i % stride == 0 || i == all.size() - 1);
    return kept.mapToObj(all::get).toList();
  }

  private static Tone tone(Run run, Asked asked, double rate) {
    Tone tone = wave(run).frequencyHz(Pitches.clear(asked.hz(), rate));
    if (tone.waveform().hasWidth()) {
      tone = tone.width(asked.setting(Asked.WIDTH).orElse(tone.width()));
    }
    Double ratio = asked.settings().get(Asked.RATIO);
    return ratio == null ? tone : tone.syncRatio(ratio);
  }
}
