package dev.bleplab.report.internal.study;

import dev.bleplab.internal.text.Keys;
import dev.bleplab.measure.Aliasing;
import dev.bleplab.osc.Tone;
import dev.bleplab.result.Asked;
import dev.bleplab.result.Figure;
import dev.bleplab.result.Playable;
import dev.bleplab.result.Playable.Played;
import dev.bleplab.result.Result;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;

/**
 * The notes of a subject, played now or saved earlier.
 *
 * @param ranked the note at the comparison's pitch, or the nearest to it
 * @param curve those to draw over pitch, lowest first
 * @param notes the same, with any that were played to find how high it stays inaudible
 * @param otherWave whether it plainly plays another wave than the comparison's
 */
public record SubjectNotes(
    Played ranked,
    List<Result> curve,
    List<Result> notes,
    boolean otherWave,
    Optional<Consumer<double[]>> loop) {
  private static final double CURVE_SECONDS = 0.3;

  /** An effect's droop is against its own harmonics at a pitch this many times lower. */
  private static final double REFERENCE_DIVISOR = 16;

  private static final double LOWEST_REFERENCE_HZ = 30;

  /** Takes saved notes, each of which has a pitch. */
  public static SubjectNotes saved(List<Result> results, Setup setup) {
    List<Result> sorted =
        results.stream().sorted(Comparator.comparingDouble(SubjectNotes::hz)).toList();
    return new SubjectNotes(
        new Played(nearest(results, setup.tone().frequencyHz()), Optional.empty()),
        sorted,
        sorted,
        false,
        Optional.empty());
  }

  /** Returns the note that a run is ranked by: of those with figures, the nearest to a pitch. */
  private static Result nearest(List<Result> results, double hz) {
    return Collections.min(
        results,
        Comparator.comparing((Result it) -> !it.answered() || Double.isNaN(it.seen(Figure.ASR)))
            .thenComparingDouble(it -> Math.abs(Math.log(hz(it) / hz))));
  }

  /** Plays the pitches that the methods play, and each key just below the first audible one. */
  public static SubjectNotes play(Playable.Player player, Setup setup) {
    Tone tone = setup.tone();
    if (tone.isModulated() || !tone.isSingle() || !(tone.frequencyHz() > 0)) {
      throw new IllegalArgumentException(
          "'" + player.name() + "' can be asked only for a plain wave at a steady pitch");
    }
    DoubleFunction<Played> brief = hz -> play(player, setup, hz, CURVE_SECONDS);
    List<Result> curve =
        Arrays.stream(MethodStudy.measuredPitches(setup.rate()))
            .mapToObj(brief)
            .map(Played::result)
            .toList();
    List<Result> notes = new ArrayList<>();
    for (Result note : curve) {
      if (isHeard(note) && !notes.isEmpty() && notes.stream().noneMatch(SubjectNotes::isHeard)) {
        int lowest = notes.get(notes.size() - 1).key() + 1;
        for (int key = lowest; key < note.key(); key++) {
          notes.add(brief.apply(Pitches.clear(Keys.hz(key), setup.rate())).result());
        }
      }
      notes.add(note);
    }

    Played ranked = play(player, setup, tone.frequencyHz(), MethodStudy.TONE_SECONDS);
    notes.add(ranked.result());
    notes.sort(Comparator.comparingDouble(SubjectNotes::hz));
    Optional<Aliasing> heard = ranked.tone().filter(Aliasing::aliasesVisible);
    boolean otherWave =
        !player.isEffect() && heard.filter(it -> !Droops.couldBe(tone, it)).isPresent();
    double lowHz = Math.max(LOWEST_REFERENCE_HZ, tone.frequencyHz() / REFERENCE_DIVISOR);
    Result result =
        Droops.set(
            ranked.result(),
            player.isEffect()
                ? heard.flatMap(
                    high ->
                        brief
                            .apply(Pitches.clear(lowHz, setup.rate()))
                            .tone()
                            .flatMap(low -> Droops.against(low, high)))
                : heard.filter(it -> !otherWave).flatMap(Droops::trusted));
    return new SubjectNotes(
        new Played(result, ranked.tone()),
        curve,
        notes,
        otherWave,
        result.fault().isPresent()
            ? Optional.empty()
            : player.loop(tone, setup.levelDb(), setup.rate()));
  }

  private static Played play(Playable.Player player, Setup setup, double hz, double seconds) {
    double length = Math.max(seconds, ToneReading.CYCLES / hz);
    Played played =
        player.play(setup.tone().frequencyHz(hz), setup.levelDb(), setup.rate(), length);
    Result result = played.result();
    return result.asked().isPresent()
        ? played
        : new Played(result.with(new Asked(Keys.nearest(hz), hz, Map.of())), played.tone());
  }

  /** Says whether a note was judged, and has something above the mask that could be an alias. */
  static boolean isHeard(Result note) {
    return note.answered() && note.mayBeAudible();
  }

  /** The pitch that was asked for, or else the one that was heard. */
  static double hz(Result note) {
    return note.asked().map(Asked::hz).orElse(note.hz());
  }
}
