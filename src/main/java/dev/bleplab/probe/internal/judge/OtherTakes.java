package dev.bleplab.probe.internal.judge;

import dev.bleplab.internal.work.Heap;
import dev.bleplab.measure.Aliasing;
import dev.bleplab.measure.Gate;
import dev.bleplab.measure.notice.UnmeasurableException;
import dev.bleplab.probe.internal.subject.NotePlayer;
import dev.bleplab.probe.internal.subject.Request;
import dev.bleplab.probe.internal.subject.Settings;
import dev.bleplab.probe.internal.subject.Sound;
import dev.bleplab.result.Fault;
import dev.bleplab.witness.Retakes;
import dev.bleplab.witness.Witness;
import java.util.Optional;
import java.util.function.DoublePredicate;

/** Decides when a note must be played again, and plays it. */
final class OtherTakes {
  /** A key is detuned if as much could be hidden as was seen. */
  private static final double DOUBTFUL_DB = 3;

  /** A pitch divides the rate if a multiple of it is this near, which is the meter's own error. */
  private static final double DIVIDES_HZ = 0.1;

  /** What a note's takes and their spectrograms need, for each of its frames. */
  private static final long BYTES_A_FRAME = 1000;

  private final NotePlayer player;
  private final Criteria criteria;
  private final Replays replays;
  private final Doubt doubt;

  OtherTakes(NotePlayer player, Criteria criteria, Replays replays) {
    this.player = player;
    this.criteria = criteria;
    this.replays = replays;
    doubt = new Doubt(criteria.gate());
  }

  /** Says whether the meter leaves doubt that other takes could settle. */
  boolean areNeeded(Heard heard) {
    boolean accusesAPreset =
        player.isInstrument() && heard.tone().filter(Doubt::accuses).isPresent();
    return (accusesAPreset || !heard.isSettled(doubt)) && !roundsItsPeriod(heard);
  }

  /** Says whether the heap can hold a note's takes. */
  static boolean fit(Heard heard) {
    return BYTES_A_FRAME * heard.signal().length() <= Heap.bytes();
  }

  /** Returns the note with its takes, unless none could be had and the meter has a reading. */
  Optional<Witness> witness(Heard heard) {
    return fit(heard)
        ? Heap.using(BYTES_A_FRAME * heard.signal().length(), () -> retake(heard))
            .filter(witness -> witness.answer().takes() > 1 || heard.notes().isEmpty())
        : Optional.empty();
  }

  private Optional<Witness> retake(Heard heard) {
    int rate = (int) Math.round(heard.signal().rate());
    Retakes retakes = replays.retakes(heard.request(), heard.channel(), rate, criteria.meter());
    try {
      return Optional.of(
          retakes.witness(
              heard.signal(),
              heard.request().key(),
              known -> doubt.isSettled(heard.answer(known))));
    } catch (UnmeasurableException tooShort) {
      return Optional.empty();
    }
  }

  /**
   * Says whether a tone has a period of whole samples that it was not asked for, or could not be
   * detuned from. Its aliases then lie on its harmonics in every take.
   */
  private boolean roundsItsPeriod(Heard heard) {
    DoublePredicate divides =
        hz -> Math.abs(Math.IEEEremainder(heard.signal().rate(), hz)) < DIVIDES_HZ;
    return heard
            .tone()
            .filter(tone -> !tone.aliasesVisible())
            // The mean of a pitch that moves may divide the rate by chance.
            .filter(tone -> tone.curve().stream().allMatch(point -> divides.test(point.f0Hz())))
            .isPresent()
        && (player.takes(Settings.FREQ) || !divides.test(heard.request().hz()));
  }

  /** Plays a plain tone again a little detuned, if that brings hidden aliases into view. */
  Optional<Heard> detuned(Heard first) {
    Optional<Aliasing> hiding =
        first
            .whole()
            .filter(
                tone ->
                    player.takes(Settings.FREQ)
                        && doubtDb(tone) >= DOUBTFUL_DB
                        && tone.voicesHz().size() == 1
                        && tone.asrDb() < Intonation.PLAIN_DB);
    double cents =
        hiding
            .map(tone -> Detuning.cents(tone.f0Hz(), tone.signal().rate(), tone.signal().seconds()))
            .orElse(0.0);
    if (cents == 0) {
      return Optional.empty();
    }
    Request request = first.request().detuned(cents);
    Aliasing tone = hiding.orElseThrow();
    try {
      Sound sound = replays.play(request);
      if (!JudgedChannels.sounding(sound, criteria.channel()).contains(first.channel())) {
        return Optional.empty();
      }
      Heard second = Heard.of(request, sound, first.channel(), player, criteria);
      // An instrument may ignore the pitch wheel.
      return second
          .whole()
          .filter(
              again ->
                  again.aliasesVisible()
                      && (!tone.aliasesVisible() || doubtDb(again) < doubtDb(tone)))
          .filter(again -> new Tuning(tone.f0Hz(), again.f0Hz()).exceeds(Math.abs(cents) / 4))
          .map(again -> second);
    } catch (Fault ofThatTake) {
      return Optional.empty();
    }
  }

  /** Returns by how much the aliases that are hidden could raise the ASR. */
  private static double doubtDb(Aliasing tone) {
    return tone.aliasesVisible() && Gate.visible().failures(tone).isEmpty()
        ? tone.asrUpperDb() - tone.asrDb()
        : Double.POSITIVE_INFINITY;
  }
}
