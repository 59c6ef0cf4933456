package dev.bleplab.probe.internal.judge;

import dev.bleplab.internal.work.Lazy;
import dev.bleplab.measure.MeterOptions;
import dev.bleplab.osc.Signal;
import dev.bleplab.probe.internal.subject.Bounds;
import dev.bleplab.probe.internal.subject.NotePlayer;
import dev.bleplab.probe.internal.subject.Request;
import dev.bleplab.probe.internal.subject.Settings;
import dev.bleplab.probe.internal.subject.Sound;
import dev.bleplab.result.Fault;
import dev.bleplab.witness.Instrument;
import dev.bleplab.witness.Retakes;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Plays a subject's notes and keeps the latest, as each key is also a take for its neighbours. */
final class Replays {
  private static final int MOST_FRAMES = 1 << 22;

  /** The notes that are kept may fill about an eighth of the heap, if they are in stereo. */
  private static final long KEPT_FRAMES =
      Math.min(MOST_FRAMES, Runtime.getRuntime().maxMemory() / 128);

  private final NotePlayer player;
  private final Set<Request> planned;
  private final Map<Request, Lazy<Outcome>> kept = new LinkedHashMap<>(16, 0.75f, true);
  private final Map<List<Object>, Retakes> retakes = new ConcurrentHashMap<>();

  /** Holds true if the subject hung at a high rate, and false if it did at a near one. */
  private final Set<Boolean> hung = ConcurrentHashMap.newKeySet();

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
    Instrument instrument =
        new Instrument() {
          @Override
          public Optional<Signal> play(double key, int at) {
            int whole = (int) Math.round(key);
            Request take = request.atKey(whole).detuned(100 * (key - whole));
            boolean playable =
                player.takes(Settings.FREQ) || (key == whole && player.takes(Settings.NOTE));
            if (at != rate) {
              return rate == request.rate()
                  ? atRate(take.atRate(at), at > 2 * rate, channel)
                  : Optional.empty();
            }
            return playable ? signal(other(take), channel, at) : Optional.empty();
          }

          @Override
          public boolean playsAnyway(int key) {
            return planned.contains(request.atKey(key));
          }
        };
    return retakes.computeIfAbsent(
        List.of(request.settings(), channel, rate), any -> new Retakes(instrument, rate, options));
  }

  /** A neighbouring key may lie past the end of the parameter that sets the pitch. */
  private Outcome other(Request take) {
    try {
      return slot(take).get();
    } catch (Bounds.Exceeded unplayable) {
      return new Outcome(Optional.empty(), Optional.empty());
    }
  }

  /** A subject that hangs at another rate would cost its whole time limit on every key. */
  private Optional<Signal> atRate(Request take, boolean high, int channel) {
    if (hung.contains(high) || take.frames() > MOST_FRAMES) {
      return Optional.empty();
    }
    Outcome outcome = other(take);
    if (outcome.fault().filter(fault -> fault.kind() == Fault.Kind.HANG).isPresent()) {
      hung.add(high);
    }
    return signal(outcome, channel, take.rate());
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
