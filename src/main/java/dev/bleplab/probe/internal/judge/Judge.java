package dev.bleplab.probe.internal.judge;

import static dev.bleplab.internal.text.Numbers.format;

import dev.bleplab.internal.text.Numbers;
import dev.bleplab.measure.Aliasing;
import dev.bleplab.measure.Answer;
import dev.bleplab.measure.Gate;
import dev.bleplab.measure.Note;
import dev.bleplab.measure.notice.Notice;
import dev.bleplab.probe.internal.subject.NotePlayer;
import dev.bleplab.probe.internal.subject.Request;
import dev.bleplab.probe.internal.subject.Sound;
import dev.bleplab.result.Detail;
import dev.bleplab.result.Fault;
import dev.bleplab.result.Figure;
import dev.bleplab.result.Place;
import dev.bleplab.result.Result;
import dev.bleplab.result.Run;
import dev.bleplab.witness.Witness;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * Plays a case and judges every channel that sounds: by the meter, and where that leaves doubt by
 * other takes. Any number of threads may use it at once.
 */
public final class Judge {
  /** A note that is shorter than asked by more than this share gets a warning. */
  private static final double SHORT = 0.1;

  /** A sound of which half could be aliases, though none were shown, is noise. */
  private static final double NOISE_DB = -3;

  /** The meter's warnings that still hold when other takes have given the answer. */
  private static final Set<Notice.Kind> OF_THE_SOUND =
      Set.of(Notice.Kind.BLOCK_RATE, Notice.Kind.CLIPPING, Notice.Kind.OUTSIDE_THE_BAND);

  private final NotePlayer player;
  private final Criteria criteria;
  private final Replays replays;
  private final OtherTakes others;

  /** A result with the measurements behind it, which hold samples and so are kept only briefly. */
  public record Reading(Result result, Optional<Aliasing> tone, Optional<Witness> witness) {
    /** Returns the worse of two, of which the first may be null. */
    public static Reading worse(Reading old, Reading next) {
      return old == null || Run.WORST_FIRST.compare(next.result, old.result) < 0 ? next : old;
    }

    /** Says whether this is of the worst of some results, by the rule of a {@link Run}. */
    public boolean isWorstOf(List<Result> results) {
      return Run.of("", results).worst().filter(result::equals).isPresent();
    }

    /** Returns the same measurements under a changed result. */
    public Reading with(Result changed) {
      return new Reading(changed, tone, witness);
    }
  }

  /** The planned cases are played in any event, so they are the first choice as other takes. */
  public Judge(NotePlayer player, Criteria criteria, Collection<Request> planned) {
    this.player = player;
    this.criteria = criteria;
    replays = new Replays(player, planned);
    others = new OtherTakes(player, criteria, replays);
  }

  public NotePlayer player() {
    return player;
  }

  public Criteria criteria() {
    return criteria;
  }

  /** Returns what judges the subject's pitch. */
  public Intonation intonation() {
    return new Intonation(criteria, player.isInstrument(), note -> Fault.Kind.WRONG_PITCH.word());
  }

  /** Plays a case, and judges it. */
  public Reading judge(Request request) {
    try {
      return judge(request, replays.play(request));
    } catch (Fault fault) {
      Result result = Result.of(player.name(), Place.NOWHERE).with(request.asked());
      return new Reading(
          result.failing(fault.kind(), fault.getMessage()), Optional.empty(), Optional.empty());
    }
  }

  /**
   * Judges the sound of a case. It has the figures of its worst channel, and the failures of all.
   */
  public Reading judge(Request request, Sound sound) throws Fault {
    List<Reading> channels = new ArrayList<>();
    for (int channel : JudgedChannels.sounding(sound, criteria.channel())) {
      channels.add(judge(Heard.of(request, sound, channel, player, criteria), sound));
    }
    Reading worst = channels.stream().reduce(Reading::worse).orElseThrow();
    Result result = worst.result().warned(warnings(request, sound));
    for (Reading other : channels) {
      result = other.result().gated() ? result.judged(other.result().failures()) : result;
    }
    return worst.with(result);
  }

  private Reading judge(Heard first, Sound sound) throws Fault {
    Heard heard = others.detuned(first).orElse(first);
    boolean doubtful = others.areNeeded(heard);
    Optional<Witness> witness = doubtful ? others.witness(first) : Optional.empty();
    Reading reading =
        witness.isPresent() ? byTakes(heard, sound, witness.get()) : byMeter(heard, sound);
    Result result = reading.result().with(heard.request().asked());
    if (doubtful && !OtherTakes.fit(first)) {
      result =
          result.warned(
              List.of("it is too long for other takes in this heap: play a shorter note"));
    }
    if (!heard.request().equals(first.request())) {
      String remark = "detuned by %+.2f cents, as aliases were hidden at the key's pitch";
      result = result.warned(List.of(format(remark, heard.request().detuneCents())));
    }
    for (Note note : heard.notes()) {
      result =
          note.faults().isEmpty()
              ? result
              : result.noticing(note.faults()).judged(Notice.texts(note.faults()));
    }
    WaveCheck.Ear ear =
        other -> Heard.of(other, replays.play(other), heard.channel(), player, criteria);
    return reading.with(
        WaveCheck.judged(intonation().judged(result), heard, criteria.ideal(), ear));
  }

  private Reading byMeter(Heard heard, Sound sound) throws Fault {
    Result result =
        result(heard, sound, heard.worst().orElseThrow(() -> heard.refusal().orElseThrow()));
    for (Note note : heard.notes()) {
      result = gated(result.noticing(note.problems()), gate -> gate.failures(note));
    }
    return new Reading(result, heard.tone(), Optional.empty());
  }

  private Reading byTakes(Heard heard, Sound sound, Witness witness) throws Fault {
    Answer answer = heard.answer(witness);
    if (heard.notes().isEmpty()) {
      Fault refusal = heard.refusal().orElseThrow();
      // An instrument's preset may be noise by design. An oscillator's output may not.
      boolean untold = !player.isInstrument() && answer.kind() == Answer.Kind.UNKNOWN;
      if (untold && answer.aliasUpperDb() > NOISE_DB) {
        throw refusal;
      }
      Place place = place(heard, sound, 0, heard.signal().seconds());
      Result result =
          Result.of(player.name(), place)
              .with(answer)
              .with(Figure.LEVEL, witness.levelDb())
              .warned(untold ? List.of("the meter finds " + refusal.getMessage()) : List.of());
      return new Reading(
          gated(result, gate -> gate.failures(answer)), Optional.empty(), Optional.of(witness));
    }
    Note worst = heard.worst().orElseThrow();
    Result result =
        result(heard, sound, worst)
            .with(answer)
            .withoutRemarks()
            .noticing(
                worst.aliasing().notices().stream()
                    .filter(it -> OF_THE_SOUND.contains(it.kind()))
                    .toList());
    for (Note note : heard.notes()) {
      result = gated(result, gate -> gate.failures(note, answer));
    }
    return new Reading(result, heard.tone(), Optional.of(witness));
  }

  private Result gated(Result result, Function<Gate, List<String>> failures) {
    return criteria.gate().map(failures).map(result::judged).orElse(result);
  }

  private Result result(Heard heard, Sound sound, Note note) {
    Place place = place(heard, sound, note.fromSeconds(), note.toSeconds());
    return Result.of(player.name(), place, note.aliasing(), Detail.USUAL_LINES);
  }

  private static Place place(Heard heard, Sound sound, double from, double to) {
    return new Place(sound.format(), sound.rate(), heard.channel(), 1, from, to);
  }

  private static List<String> warnings(Request request, Sound sound) {
    List<String> warnings = new ArrayList<>(sound.warnings());
    if (Math.round(sound.rate()) != request.rate()) {
      warnings.add(
          "its rate is " + Numbers.hz(sound.rate()) + ", not " + Numbers.hz(request.rate()));
    }
    double seconds = sound.channels().get(0).length / sound.rate();
    if (seconds < (1 - SHORT) * request.seconds()) {
      warnings.add(format("it played for %.3f s of %.3f s", seconds, request.seconds()));
    }
    return warnings;
  }
}
