package dev.bleplab.report.internal.study;

import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingDouble;

import dev.bleplab.internal.text.Keys;
import dev.bleplab.internal.text.Text;
import dev.bleplab.internal.work.Lazy;
import dev.bleplab.measure.Aliasing;
import dev.bleplab.measure.Droop;
import dev.bleplab.osc.Tone;
import dev.bleplab.result.Asked;
import dev.bleplab.result.Fault;
import dev.bleplab.result.Figure;
import dev.bleplab.result.Playable;
import dev.bleplab.result.Playable.Played;
import dev.bleplab.result.Result;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/** Anyone's oscillator or effect in a comparison, or a saved run of it. */
public final class SubjectEntry extends Entry {
  private static final double CURVE_SECONDS = 0.3;

  /** An ASR further than this above the bound on aliases is mostly other things. */
  private static final double NOT_ALIASES_DB = 3;

  private final Setup setup;
  private final Lazy<Playing> playing;

  /** The notes are those of the curve, and any more that were played to find the limit. */
  private record Playing(
      Played ranked, List<Result> curve, List<Result> notes, Optional<Consumer<double[]>> loop) {}

  /** Takes a subject that is played when its notes are first wanted. */
  public SubjectEntry(String name, Playable subject, boolean isEffect, Setup setup) {
    super(name, isEffect ? Kind.EFFECT : Kind.OSCILLATOR, name);
    this.setup = setup;
    playing = new Lazy<>(() -> subject.playing(this::playAll));
  }

  /** Takes a saved run. It is ranked by the nearest note to the tone that has figures. */
  public SubjectEntry(String name, List<Result> run, Setup setup) {
    super(name, Kind.SAVED, name);
    this.setup = setup;
    Comparator<Result> nearest =
        comparing((Result it) -> !it.answered() || Double.isNaN(it.seen(Figure.ASR)))
            .thenComparingDouble(it -> Math.abs(Math.log(hz(it) / setup.tone().frequencyHz())));
    Played ranked = new Played(Collections.min(run, nearest), Optional.empty());
    List<Result> sorted = run.stream().sorted(comparingDouble(Entry::hz)).toList();
    playing = new Lazy<>(() -> new Playing(ranked, sorted, sorted, Optional.empty()));
  }

  /** Plays the pitches that the methods play, and each key just below the first audible one. */
  private Playing playAll(Playable.Player player) {
    Tone tone = setup.tone();
    if (tone.isModulated() || !tone.isSingle() || !(tone.frequencyHz() > 0)) {
      throw new IllegalArgumentException(
          "'" + name + "' can be asked only for a plain wave at a steady pitch");
    }
    DoubleFunction<Played> brief =
        hz -> play(player, Pitches.clear(hz, setup.rate()), CURVE_SECONDS);
    List<Result> curve =
        Pitches.measured(setup.rate()).mapToObj(brief).map(Played::result).toList();
    List<Result> notes = new ArrayList<>(curve);
    int first = inaudible(curve).size();
    if (first > 0 && first < curve.size()) {
      IntStream.range(curve.get(first - 1).key() + 1, curve.get(first).key())
          .forEach(key -> notes.add(brief.apply(Keys.hz(key)).result()));
    }
    Played ranked = play(player, tone.frequencyHz(), MethodEntry.TONE_SECONDS);
    notes.add(ranked.result());
    notes.sort(comparingDouble(Entry::hz));

    Optional<Aliasing> seen = ranked.tone().filter(Aliasing::aliasesVisible);
    // An effect's droop is against its own harmonics four octaves lower.
    double lowHz = Math.max(30, tone.frequencyHz() / 16);
    Optional<Droop> droop =
        kind == Kind.EFFECT
            ? seen.flatMap(it -> brief.apply(lowHz).tone().flatMap(low -> Droops.against(low, it)))
            : seen.filter(it -> !Droops.isOtherWave(tone, it)).flatMap(Droops::trusted);
    Played drooped = new Played(Droops.set(ranked.result(), droop), ranked.tone());
    boolean works = ranked.result().fault().isEmpty();
    return new Playing(
        drooped,
        curve,
        notes,
        works ? player.loop(tone, setup.levelDb(), setup.rate()) : Optional.empty());
  }

  private Played play(Playable.Player player, double hz, double seconds) {
    double length = Math.max(seconds, Reading.CYCLES / hz);
    Played played =
        player.play(setup.tone().frequencyHz(hz), setup.levelDb(), setup.rate(), length);
    Asked asked = played.result().asked().orElse(new Asked(Keys.nearest(hz), hz, Map.of()));
    return new Played(played.result().with(asked), played.tone());
  }

  /** Returns the notes before the first that was judged and may have an alias above the mask. */
  private static List<Result> inaudible(List<Result> notes) {
    return notes.stream().takeWhile(note -> !note.answered() || !note.mayBeAudible()).toList();
  }

  @Override
  public Result result() {
    return playing.get().ranked.result();
  }

  @Override
  public boolean isOtherWave() {
    Optional<Aliasing> tone = playing.get().ranked.tone().filter(any -> kind != Kind.EFFECT);
    return tone.filter(it -> Droops.isOtherWave(setup.tone(), it)).isPresent();
  }

  @Override
  public Optional<Reading> reading() {
    Result note = result();
    String gap = note.fault().map(Fault.Kind::word).orElse(note.hidden() ? "hidden" : "no ASR");
    String cause =
        kind == Kind.SAVED
            ? "A saved run holds no samples"
            : "One take cannot show it. Several give: " + note.summary();
    if (note.fault().isPresent()) {
      return Optional.of(new Reading(Optional.empty(), gap, String.join("; ", note.failures())));
    }
    Optional<Aliasing> tone = playing.get().ranked.tone().filter(it -> Reading.agrees(it, note));
    return Optional.of(tone.map(Reading::of).orElse(new Reading(tone, gap, cause)));
  }

  @Override
  public List<Result> curve() {
    return playing.get().curve.stream().map(SubjectEntry::drawn).toList();
  }

  /** A patch's own partials and noise must not be drawn level with a method's aliases. */
  private static Result drawn(Result note) {
    return note.answered() && note.seen(Figure.ASR) <= note.aliasUpperDb() + NOT_ALIASES_DB
        ? note
        : note.with(Figure.ASR, Double.NaN)
            .with(Figure.NMR, Double.NaN)
            .with(Figure.SNR_A, Double.NaN);
  }

  @Override
  public Optional<Limit> limit() {
    List<Result> all = playing.get().notes;
    List<Result> below = inaudible(all);
    List<Result> clean = below.stream().filter(Result::answered).toList();
    int unjudged = below.size() - clean.size();
    String remark = unjudged > 0 ? unjudged + " not judged" : "of notes played";
    if (clean.isEmpty()) {
      Optional<Result> lowest = all.stream().skip(below.size()).findFirst();
      return lowest.map(note -> new Limit(0, "< " + Text.fixed(hz(note), 0), remark));
    }
    double hz = hz(clean.get(clean.size() - 1));
    return Optional.of(
        new Limit(hz, (below.size() < all.size() ? "" : "≥ ") + Text.fixed(hz, 0), remark));
  }

  @Override
  Optional<Consumer<double[]>> loop() {
    return playing.get().loop;
  }
}
