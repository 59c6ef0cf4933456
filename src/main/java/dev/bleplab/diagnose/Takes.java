package dev.bleplab.diagnose;

import dev.bleplab.diagnose.Finding.Kind;
import dev.bleplab.diagnose.internal.cycle.Cycle;
import dev.bleplab.internal.text.Keys;
import dev.bleplab.internal.text.Numbers;
import dev.bleplab.osc.Signal;
import dev.bleplab.result.Fault;
import java.util.Comparator;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * The three notes that a player is asked for: the one to diagnose, a low one whose edges lie far
 * apart, and a short one at another rate.
 */
final class Takes {
  private static final double SECONDS = 1.25;
  private static final double LOW_SECONDS = 2;

  final Reading main;
  final Optional<Reading> low;
  final Optional<Cycle> other;
  final Optional<Finding> followsRate;

  private final Player player;

  Takes(Player player, int rate, OptionalInt key) throws Fault {
    this.player = player;
    int shift = (int) Math.round(12 * Math.log(rate / 48_000.0) / Math.log(2));
    int highKey = key.orElseGet(() -> clearest(87 + Math.min(0, shift), rate, SECONDS));
    double hz = Keys.hz(highKey);
    if (key.isPresent() && reach(hz, rate, SECONDS) < 20) {
      hz =
          IntStream.rangeClosed(-8, 8)
              .mapToObj(cents -> Keys.hz(highKey + cents / 100.0))
              .max(Comparator.comparingDouble(near -> reach(near, rate, SECONDS)))
              .orElseThrow();
    }
    Signal high = player.play(highKey, hz, rate, SECONDS);
    int lowKey =
        clearest(Math.abs(highKey - 55 - shift) < 9 ? 72 + shift : 55 + shift, rate, LOW_SECONDS);
    low =
        play(lowKey, rate, LOW_SECONDS)
            .map(note -> new Reading(note, 0, Keys.hz(lowKey), Optional.empty()));
    main = new Reading(high, 0, hz, low.flatMap(reading -> reading.explanation));
    int otherRate = rate == 44_100 ? 48_000 : 44_100;
    int otherKey = clearest(highKey + (highKey > 75 ? -12 : 12), otherRate, 0.75);
    double otherHz = Keys.hz(otherKey);
    other =
        main.cycle
            .flatMap(cycle -> play(otherKey, otherRate, 0.75))
            .filter(note -> note.seconds() > 0.5)
            .map(note -> note.slice((int) (0.25 * note.rate()), note.length()))
            .map(note -> new Cycle(note, Reading.pitch(note, otherHz)));
    double askedHz = hz;
    followsRate =
        other.flatMap(note -> followsRate(main.cycle.orElseThrow(), askedHz, note, otherHz));
  }

  /** A note that fails is left out: the main one is enough for most of the work. */
  private Optional<Signal> play(int key, int rate, double seconds) {
    try {
      return Optional.of(player.play(key, Keys.hz(key), rate, seconds));
    } catch (Fault e) {
      return Optional.empty();
    }
  }

  /** The key near this one whose harmonics can be read furthest past Nyquist. */
  private static int clearest(int key, int rate, double seconds) {
    return IntStream.rangeClosed(
            Math.max(3, Math.min(124, key)) - 3, Math.max(3, Math.min(124, key)) + 3)
        .boxed()
        .max(Comparator.comparingDouble(near -> reach(Keys.hz(near), rate, seconds)))
        .orElseThrow();
  }

  private static double reach(double hz, int rate, double seconds) {
    return Cycle.resolved(hz / rate, (int) ((seconds - 0.25) * rate)) * hz / rate;
  }

  private static Optional<Finding> followsRate(
      Cycle main, double mainHz, Cycle other, double otherHz) {
    double rates = other.signal().rate() / main.signal().rate();
    double pitches = other.hz() / otherHz / (main.hz() / mainHz);
    if (Math.abs(rates - 1) < 0.02 || Math.abs(pitches / rates - 1) > 0.003) {
      return Optional.empty();
    }
    return Optional.of(
        Finding.of(
            Kind.PITCH_FOLLOWS_RATE,
            Numbers.format(
                "At %.0f Hz the pitch is %+.0f cents from what it is at %.0f Hz. Work out the phase's increment from the real sample rate.",
                other.signal().rate(),
                1200 * Math.log(pitches) / Math.log(2),
                main.signal().rate()),
            0));
  }
}
