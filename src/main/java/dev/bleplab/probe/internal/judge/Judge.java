package dev.bleplab.probe.internal.judge;

import static dev.bleplab.internal.text.Numbers.format;

import dev.bleplab.internal.text.Numbers;
import dev.bleplab.measure.Aliasing;
import dev.bleplab.measure.Gate;
import dev.bleplab.measure.MeterOptions;
import dev.bleplab.measure.Note;
import dev.bleplab.measure.notice.Notice;
import dev.bleplab.osc.Signal;
import dev.bleplab.probe.internal.subject.NotePlayer;
import dev.bleplab.probe.internal.subject.Request;
import dev.bleplab.probe.internal.subject.Settings;
import dev.bleplab.probe.internal.subject.Sound;
import dev.bleplab.result.Detail;
import dev.bleplab.result.Fault;
import dev.bleplab.result.Place;
import dev.bleplab.result.Result;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** Plays a case, and judges every part of every channel that sounds. */
public record Judge(NotePlayer player, Criteria criteria) {
  /** A note that is shorter than asked by more than this share gets a warning. */
  private static final double SHORT = 0.1;

  /** A key is detuned if as much could be hidden as was seen. */
  private static final double DOUBTFUL_DB = 3;

  /** A result with the measurement behind it, which holds samples and so is kept only briefly. */
  public record Reading(Result result, Optional<Aliasing> tone) {}

  /** Judges a case, playing it again a little detuned if its aliases are hidden. */
  public Reading judge(Request request) {
    Reading first = once(request);
    if (first.result().fault().isPresent() || !player.takes(Settings.FREQ)) {
      return first;
    }
    Aliasing tone = first.tone().orElseThrow();
    if (doubtDb(tone) < DOUBTFUL_DB) {
      return first;
    }
    double cents = Detuning.cents(tone.f0Hz(), tone.signal().rate(), tone.signal().seconds());
    if (cents == 0) {
      return first;
    }
    Reading second = once(request.detuned(cents));
    Predicate<Aliasing> clearer =
        again ->
            (!tone.aliasesVisible() || doubtDb(again) < doubtDb(tone))
                && new Tuning(tone.f0Hz(), again.f0Hz()).exceeds(Math.abs(cents) / 4);
    // An instrument may ignore the pitch wheel.
    if (second.result().fault().isPresent()
        || second.result().hidden()
        || second.tone().filter(clearer).isEmpty()) {
      return first;
    }

    String remark =
        format("detuned by %+.2f cents, as aliases were hidden at the key's pitch", cents);
    return new Reading(second.result().warned(List.of(remark)), second.tone());
  }

  /** Returns by how much the aliases that are hidden could raise the ASR. */
  private static double doubtDb(Aliasing tone) {
    return tone.aliasesVisible() && Gate.visible().failures(tone).isEmpty()
        ? tone.asrUpperDb() - tone.asrDb()
        : Double.POSITIVE_INFINITY;
  }

  private Reading once(Request request) {
    try {
      return measure(request, player.play(request));
    } catch (Fault fault) {
      Result result = Result.of(player.name(), Place.NOWHERE).with(request.asked());
      return new Reading(result.failing(fault.kind(), fault.getMessage()), Optional.empty());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Reading measure(Request request, Sound sound) throws Fault {
    double hz = criteria.expectedHz(request);
    MeterOptions meter = meter(request, sound);
    Map<Note, Integer> channels = new LinkedHashMap<>();
    for (int channel : JudgedChannels.sounding(sound, criteria.channel())) {
      Signal signal = Signal.of(sound.channels().get(channel - 1), sound.rate());
      Listener.notes(signal, meter, hz, request.syncRatio()).forEach(n -> channels.put(n, channel));
    }
    List<Note> notes = List.copyOf(channels.keySet());
    List<Note> mistuned =
        notes.stream()
            .filter(note -> new Tuning(hz, note.aliasing().f0Hz()).exceeds(criteria.maxCents()))
            .toList();
    Note worst = Listener.worst(mistuned.isEmpty() ? notes : mistuned);
    Result result = result(request, sound, worst, channels.get(worst));
    Tuning tuning = new Tuning(hz, worst.aliasing().f0Hz());
    if (mistuned.isEmpty()) {
      result = result.warned(tuning.warnings());
    } else {
      Fault fault = new Fault(Fault.Kind.WRONG_PITCH, tuning.description());
      result = result.failing(fault.kind(), fault.getMessage());
    }
    for (Note note : notes) {
      result = result.noticing(note.problems());
      if (criteria.gate().isPresent() || !note.faults().isEmpty()) {
        result =
            result.judged(
                criteria
                    .gate()
                    .map(gate -> gate.failures(note))
                    .orElse(Notice.texts(note.faults())));
      }
    }
    return new Reading(result, Optional.of(worst.aliasing()));
  }

  private MeterOptions meter(Request request, Sound sound) {
    MeterOptions meter =
        sound.step() > 0 ? criteria.meter().withSampleStep(sound.step()) : criteria.meter();
    return criteria
        .ideal()
        .or(player::ideal)
        .map(request::tone)
        .map(meter::withIdeal)
        .orElse(meter);
  }

  private Result result(Request request, Sound sound, Note note, int channel) {
    Place place =
        new Place(sound.format(), sound.rate(), channel, 1, note.fromSeconds(), note.toSeconds());
    List<String> warnings = new ArrayList<>(sound.warnings());
    if (sound.rate() != request.rate()) {
      warnings.add(
          "its rate is " + Numbers.hz(sound.rate()) + ", not " + Numbers.hz(request.rate()));
    }
    double seconds = sound.channels().get(0).length / sound.rate();
    if (seconds < (1 - SHORT) * request.seconds()) {
      warnings.add(format("it played for %.3f s of %.3f s", seconds, request.seconds()));
    }
    return Result.of(player.name(), place, note.aliasing(), Detail.USUAL_LINES)
        .with(request.asked())
        .warned(warnings);
  }
}
