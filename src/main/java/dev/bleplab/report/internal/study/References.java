package dev.bleplab.report.internal.study;

import dev.bleplab.baseline.shaper.Shaper;
import dev.bleplab.internal.text.Keys;
import dev.bleplab.internal.text.Text;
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
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Our own methods, played in some of a run's cases, to set its figures beside. */
public final class References {
  private static final List<String> METHODS = List.of("optimal", "minblep", "naive");

  private static final List<String> SHAPERS =
      List.of("hardclip", "hardclip:adaa1", "hardclip:x8", "tanh");

  /** Their curves are smooth, so more cases would only cost time. */
  private static final int MOST_CASES = 24;

  private static final double SECONDS = 0.5;

  private References() {}

  /** Returns the run's own wave, or else a pulse if it has a width, or else a saw. */
  private static Tone wave(Run run) {
    boolean hasWidth =
        run.results().stream().anyMatch(it -> it.settings().containsKey(Asked.WIDTH));
    return run.meter().ideal().orElse(hasWidth ? Tone.square(440) : Tone.saw(440));
  }

  /** Returns what a page says of the references. */
  public static Map<String, Object> facts(Run run) {
    return Map.of(
        "wave", wave(run).waveform().toString(),
        "isEffect", run.setup().containsKey(Run.INPUT),
        "level", Text.signed(Playable.USUAL_LEVEL_DB, 0));
  }

  /**
   * Returns a run of every method, or for an effect of every waveshaper, but the one that is the
   * subject.
   */
  public static List<Run> beside(Run run, DoubleConsumer progress) {
    double rate =
        run.results().stream()
            .mapToDouble(it -> it.place().rate())
            .filter(hz -> hz >= 1000 && hz <= 2e6)
            .findFirst()
            .orElse(Setup.USUAL.rate());
    List<Asked> cases = cases(run, rate);
    List<String> names = run.setup().containsKey(Run.INPUT) ? SHAPERS : METHODS;
    List<Run> runs = new ArrayList<>();
    for (String name : names) {
      if (!name.equals(run.name()) && !cases.isEmpty()) {
        Function<Tone, Result> player = player(name, rate, run.meter());
        runs.add(
            Run.of(
                name, Workers.map(cases, it -> player.apply(tone(wave(run), it, rate)).with(it))));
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
    return tone -> ToneReading.of(method, tone, rate, SECONDS * rate, meter).result(name);
  }

  /** Evenly spaced cases, with the lowest and the highest, and only the settings that we have. */
  private static List<Asked> cases(Run run, double rate) {
    List<Asked> all =
        run.results().stream()
            .filter(
                it ->
                    it.hz() > ToneReading.BAND_BOTTOM_HZ
                        && it.hz() < Math.min(ToneReading.BAND_TOP_HZ, 0.45 * rate))
            .map(
                it -> {
                  Map<String, Double> settings = new LinkedHashMap<>(it.settings());
                  settings.keySet().retainAll(Set.of(Asked.RATIO, Asked.WIDTH));
                  return new Asked(it.key(), Keys.hz(it.key()), settings);
                })
            .distinct()
            .sorted(Comparator.comparingInt(Asked::key))
            .toList();
    int stride = 1 + (all.size() - 1) / MOST_CASES;
    return IntStream.range(0, all.size())
        .filter(i -> i % stride == 0 || i == all.size() - 1)
        .mapToObj(all::get)
        .toList();
  }

  private static Tone tone(Tone wave, Asked asked, double rate) {
    Tone tone = wave.frequencyHz(Pitches.clear(asked.hz(), rate));
    tone =
        wave.waveform().hasWidth()
            ? tone.width(asked.setting(Asked.WIDTH).orElse(wave.width()))
            : tone;
    OptionalDouble ratio = asked.setting(Asked.RATIO);
    return ratio.isPresent() ? tone.syncRatio(ratio.getAsDouble()) : tone;
  }
}
