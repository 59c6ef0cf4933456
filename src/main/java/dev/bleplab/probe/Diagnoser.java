package dev.bleplab.probe;

import dev.bleplab.diagnose.Diagnosis;
import dev.bleplab.osc.Signal;
import dev.bleplab.probe.internal.judge.JudgedChannels;
import dev.bleplab.probe.internal.subject.NotePlayer;
import dev.bleplab.probe.internal.subject.Request;
import dev.bleplab.probe.internal.subject.Settings;
import dev.bleplab.probe.internal.subject.Sound;
import dev.bleplab.result.Fault;
import dev.bleplab.result.Result;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/** Plays a subject for a {@link Diagnosis}. */
final class Diagnoser {
  private final NotePlayer player;
  private final OptionalInt channel;
  private final Map<Request, Sound> played = new HashMap<>();

  Diagnoser(NotePlayer player, OptionalInt channel) {
    this.player = player;
    this.channel = channel;
  }

  /** Diagnoses each channel that has a sound of its own, with the settings of a case. */
  List<Diagnosis> diagnose(Request one, OptionalInt key) {
    try {
      Sound first = play(one);
      List<Integer> channels = new ArrayList<>(JudgedChannels.sounding(first, channel));
      if (channels.size() > 1) {
        channels.retainAll(Diagnosis.distinct(first.channels()));
      }
      List<Diagnosis> all = new ArrayList<>();
      for (int number : channels) {
        String name = player.name() + (channels.size() > 1 ? ", channel " + number : "");
        all.add(
            player.takes(Settings.FREQ) || player.takes(Settings.NOTE)
                ? Diagnosis.of(
                    name,
                    (note, hz, rate, seconds) ->
                        signal(play(new Request(note, hz, one.settings(), rate, seconds)), number),
                    one.rate(),
                    key)
                : Diagnosis.of(name, signal(first, number)));
      }
      return all;
    } catch (Fault e) {
      return List.of(Diagnosis.unplayed(player.name(), e));
    }
  }

  /** Ranks a hunt's cases by how far their ASR lies above what the subject's method should give. */
  List<Surprise> surprises(List<Result> results, int rate) {
    // With no sync, and edges far apart, the subject shows its method at its best.
    Request plain = Request.of(87, rate, 1);
    for (Map.Entry<String, Double> setting : results.get(0).settings().entrySet()) {
      double value =
          Map.of(Settings.RATIO, 1.0, Settings.WIDTH, 0.4)
              .getOrDefault(setting.getKey(), setting.getValue());
      plain = plain.with(setting.getKey(), value);
    }
    Diagnosis own = diagnose(plain, OptionalInt.empty()).get(0);
    return results.stream()
        .flatMap(result -> own.surpriseDb(result).stream().mapToObj(db -> new Surprise(result, db)))
        .sorted(Comparator.comparingDouble(surprise -> -surprise.db()))
        .toList();
  }

  private Sound play(Request request) throws Fault {
    try {
      if (!played.containsKey(request)) {
        played.put(request, player.play(request));
      }
      return played.get(request);
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  private static Signal signal(Sound sound, int channel) throws Fault {
    JudgedChannels.sounding(sound, OptionalInt.of(channel));
    return Signal.of(sound.channels().get(channel - 1), sound.rate());
  }
}
