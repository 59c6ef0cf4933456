package dev.bleplab.probe;

import dev.bleplab.measure.Answer;
import dev.bleplab.measure.MeterOptions;
import dev.bleplab.measure.notice.UnmeasurableException;
import dev.bleplab.osc.Signal;
import dev.bleplab.probe.internal.subject.NotePlayer;
import dev.bleplab.probe.internal.subject.Request;
import dev.bleplab.result.Fault;
import dev.bleplab.witness.Instrument;
import dev.bleplab.witness.Retakes;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/**
 * Witnesses C6 of LV2 presets by two sets of neighbouring keys and rates, and counts how often the
 * figures agree. Run it with {@code COUNT URI...}, for that many presets of each plug-in.
 */
public final class PresetAgreement {
  private static final int KEY = 84;
  private static final int RATE = 48_000;

  /** Figures below this count as equal, and as equal to none. */
  private static final double FAINT_DB = -90;

  private PresetAgreement() {}

  public static void main(String[] args) throws IOException {
    List<Double> differences = new ArrayList<>();
    int count = Integer.parseInt(args[0]);
    for (String uri : List.of(args).subList(1, args.length)) {
      List<String> presets =
          Plugin.lv2(uri).describe().presets().values().stream().sorted().toList();
      for (int i = 0; i < count; i++) {
        String preset = presets.get((2 * i + 1) * presets.size() / (2 * count));
        try (NotePlayer player = Plugin.lv2(uri).preset(preset).open(60)) {
          Set<Double> used = new HashSet<>();
          Answer first = witness(player, new HashSet<>(), used, 0);
          Answer second = witness(player, used, new HashSet<>(), 0.002);
          differences.add(Math.abs(level(first) - level(second)));
          System.out.printf(Locale.ROOT, "%s: %s | %s%n", preset, first, second);
        } catch (UnmeasurableException silent) {
          System.out.println(preset + ": " + silent.getMessage());
        }
      }
    }
    System.out.printf(
        Locale.ROOT,
        "within 3 dB: %d of %d%n",
        differences.stream().filter(db -> db <= 3).count(),
        differences.size());
  }

  private static double level(Answer answer) {
    return Math.max(FAINT_DB, answer.aliasDb().orElse(FAINT_DB));
  }

  /** Plays no key that is barred, and each other rate and bend further off by {@code nudge}. */
  private static Answer witness(
      NotePlayer player, Set<Double> barred, Set<Double> used, double nudge) {
    Instrument instrument =
        new Instrument() {
          @Override
          public Optional<Signal> play(double key, int rate) {
            if (key == KEY || key != Math.rint(key)) {
              double bent = key + Math.signum(key - KEY) * 17 * nudge;
              return take(player, bent, (int) (rate * (1 + Math.signum(rate - RATE) * nudge)), 0);
            }
            used.add(key);
            return isFree(key) ? take(player, key, rate, 0) : Optional.empty();
          }

          @Override
          public Optional<Signal> playLater(int key, double seconds) {
            return isFree(key) ? take(player, key, RATE, seconds) : Optional.empty();
          }

          /** The higher note is part of the method, and has no stand-in. */
          private boolean isFree(double key) {
            return !barred.contains(key) || key >= KEY + 6;
          }
        };
    Signal note = take(player, KEY, RATE, 0).orElse(Signal.of(new double[RATE], RATE));
    return new Retakes(instrument, RATE, MeterOptions.defaults())
        .witness(note, KEY, known -> Retakes.settled(known.answer()))
        .answer();
  }

  private static Optional<Signal> take(NotePlayer player, double key, int rate, double from) {
    int whole = (int) Math.round(key);
    try {
      Request request = Request.of(whole, rate, from + 1).detuned(100 * (key - whole));
      double[] all = player.play(request).channels().get(0);
      return Optional.of(Signal.of(Arrays.copyOfRange(all, (int) (from * rate), all.length), rate));
    } catch (Fault refused) {
      return Optional.empty();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
