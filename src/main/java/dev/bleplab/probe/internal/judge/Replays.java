package dev.bleplab.probe.internal.judge;

import dev.bleplab.internal.work.Heap;
import dev.bleplab.internal.work.Lazy;
import dev.bleplab.measure.MeterOptions;
import dev.bleplab.osc.Signal;
import dev.bleplab.probe.info.Bounds;
import dev.bleplab.probe.internal.subject.NotePlayer;
import dev.bleplab.probe.internal.subject.Request;
import dev.bleplab.probe.internal.subject.Settings;
import dev.bleplab.probe.internal.subject.Sound;
import dev.bleplab.result.Fault;
import dev.bleplab.witness.Instrument;
import dev.bleplab.witness.Retakes;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Plays a subject's notes and keeps the latest, as each key is also a take for its neighbours. */
final class Replays {
  /** The notes that are kept may fill about an eighth of the heap, if they are in stereo. */
  private static final long KEPT_FRAMES = Math.min(Request.MOST_FRAMES, Heap.bytes() / 128);

  private final NotePlayer player;
  private final Set<Request> planned;
  private final Map<Request, Lazy<Outcome>> kept = new LinkedHashMap<>(16, 0.75f, true);
  private final Map<List<Object>, Retakes> retakes = new ConcurrentHashMap<>();

  /** The kinds of take at which the subject hung. Each would cost its time limit on every key. */
  private final Set<Kind> hung = ConcurrentHashMap.newKeySet();

  private enum Kind {
    NEAR_RATE,
    HIGH_RATE,
    LONGER
  }

  private record Outcome(Optional<Sound> sound, Optional<Fault> fault) {}

  Replays(NotePlayer player, Collection<Request> planned) {
    this.player = player;
    this.planned = Set.copyOf(planned);
  }

  Sound play(Request request) throws Fault {
    Outcome outcome = slot(request).get();
    return outcome.sound().orElseThrow(() -> outcome.fault().orElseThrow());
  }

  private synchronized Lazy<Outcome> slot(Request request) {
    Lazy<Outcome> slot = kept.computeIfAbsent(request, any -> new Lazy<>(() -> attempt(request)));
    while (kept.size() > 1
        && kept.keySet().stream().mapToLong(Request::frames).sum() > KEPT_FRAMES) {
      kept.remove(kept.keySet().iterator().next());
    }
    return slot;
  }

  private Outcome attempt(Request request) {
    try {
      return new Outcome(Optional.of(player.play(request)), Optional.empty());
    } catch (Fault fault) {
      return new Outcome(Optional.empty(), Optional.of(fault));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns what plays one channel of a case again, at the rate that the case came out at. */
  Retakes retakes(Request request, int channel, int rate, MeterOptions options) {
    return retakes.computeIfAbsent(
        List.of(request.settings(), channel, rate),
        any -> new Retakes(new Channel(request, channel, rate), rate, options));
  }

  /** One channel of a case, as an instrument. */
  private final class Channel implements Instrument {
    private final Request request;
    private final int channel;
    private final int rate;

    Channel(Request request, int channel, int rate) {
      this.request = request;
      this.channel = channel;
      this.rate = rate;
    }

    @Override
    public Optional<Signal> play(double key, int at) {
      int whole = (int) Math.round(key);
      Request take = request.atKey(whole).detuned(100 * (key - whole));
      if (at != rate) {
        return unusual(take.atRate(at), at > 2 * rate ? Kind.HIGH_RATE : Kind.NEAR_RATE);
      }
      return isPlayable(key) ? signal(other(take), channel, at) : Optional.empty();
    }

    /** A subject that stops at its usual length has no later part. */
    @Override
    public Optional<Signal> playLater(int key, double seconds) {
      int from = (int) (seconds * rate);
      return Optional.of(request.atKey(key).longer(seconds))
          .filter(any -> isPlayable(key))
          .flatMap(take -> unusual(take, Kind.LONGER))
          .filter(all -> all.length() > from + request.frames() / 2)
          .map(all -> Signal.of(Arrays.copyOfRange(all.samples(), from, all.length()), rate));
    }

    @Override
    public boolean playsAnyway(int key) {
      return planned.contains(request.atKey(key));
    }

    private boolean isPlayable(double key) {
      return player.takes(Settings.FREQ) || (key == Math.rint(key) && player.takes(Settings.NOTE));
    }

    private Optional<Signal> unusual(Request take, Kind kind) {
      if (rate != request.rate() || hung.contains(kind) || take.frames() > Request.MOST_FRAMES) {
        return Optional.empty();
      }
      Outcome outcome = other(take);
      if (outcome.fault().filter(fault -> fault.kind() == Fault.Kind.HANG).isPresent()) {
        hung.add(kind);
      }
      return signal(outcome, channel, take.rate());
    }
  }

  /** A neighbouring key may lie past the end of the parameter that sets the pitch. */
  private Outcome other(Request take) {
    try {
      return slot(take).get();
    } catch (Bounds.Exceeded unplayable) {
      return new Outcome(Optional.empty(), Optional.empty());
    }
  }

  /** A take that fails is no fault of the note's. */
  private static Optional<Signal> signal(Outcome outcome, int channel, int rate) {
    return outcome
        .sound()
        .filter(sound -> Math.round(sound.rate()) == rate && channel <= sound.channels().size())
        .filter(sound -> JudgedChannels.sounds(sound.channels().get(channel - 1)))
        .map(sound -> Signal.of(sound.channels().get(channel - 1), sound.rate()));
  }
}
