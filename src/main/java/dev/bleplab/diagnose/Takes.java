package dev.bleplab.diagnose;

import dev.bleplab.diagnose.Finding.Kind;
import dev.bleplab.diagnose.internal.cycle.Cycle;
import dev.bleplab.diagnose.internal.edges.Explanation;
import dev.bleplab.internal.text.Keys;
import dev.bleplab.internal.text.Numbers;
import dev.bleplab.osc.Signal;
import dev.bleplab.result.Fault;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The notes that a player is asked for: the one to diagnose; if that names no method, a low one
 * whose edges lie far apart; and short ones, for the DC and for the pitch at another rate.
 */
final class Takes {
  private static final double SECONDS = 1.25;
  private static final double LOW_SECONDS = 2;
  private static final double SHORT_SECONDS = 0.75;

  /** The note that shows most. */
  final Reading reading;

  final Optional<FoundPulse> pulse;
  final Optional<Finding> followsRate;

  private final Player player;

  Takes(Player player, int rate, OptionalInt asked) throws Fault {
    this.player = player;
    int shift = (int) Math.round(Keys.toCents(rate / 48_000.0) / 100);
    int key = asked.orElseGet(() -> clearest(87 + Math.min(0, shift), rate, SECONDS));
    // A key whose aliases hide each other is played a few cents off.
    double hz =
        IntStream.rangeClosed(-8, 8)
            .filter(cents -> cents == 0 || reach(Keys.hz(key), rate, SECONDS) < 20)
            .mapToObj(cents -> Keys.hz(key + cents / 100.0))
            .max(Comparator.comparingDouble(near -> reach(near, rate, SECONDS)))
            .orElseThrow();
    Signal note = player.play(key, hz, rate, SECONDS);
    Reading first = new Reading(note, 0, hz, Optional.empty());
    int lowKey = clearest(shift + (Math.abs(key - 55 - shift) < 9 ? 72 : 55), rate, LOW_SECONDS);
    Optional<Reading> low =
        (first.rank() == Reading.NAMED ? Optional.<Signal>empty() : play(lowKey, rate, LOW_SECONDS))
            .map(sound -> new Reading(sound, 0, Keys.hz(lowKey), Optional.empty()))
            .filter(other -> other.obstacle.isEmpty());
    Optional<Explanation> hint = low.flatMap(other -> other.explanation);
    boolean isBehind = low.filter(other -> other.rank() > first.rank()).isPresent();
    Reading main = isBehind && hint.isPresent() ? new Reading(note, 0, hz, hint) : first;
    reading =
        low.filter(other -> main.findings.isEmpty() && other.rank() > main.rank())
            .filter(other -> other.rank() == Reading.NAMED || main.holdsStill())
            .orElse(main);
    int otherRate = rate == 44_100 ? 48_000 : 44_100;
    int otherKey = clearest(key + (key > 75 ? -12 : 12), otherRate, SHORT_SECONDS);
    Optional<Cycle> other = main.cycle.flatMap(cycle -> cycle(otherKey, otherRate));
    followsRate = other.flatMap(each -> followsRate(main.cycle.orElseThrow(), hz, each, otherKey));
    // The DC is compared at one rate, as a pulse may be tuned to the rate.
    int otherEnd = reading.equals(main) ? lowKey : key;
    List<Cycle> others =
        Stream.of(otherEnd, (key + lowKey) / 2)
            .filter(each -> reading.withPulse().isPresent())
            .flatMap(each -> cycle(each, rate).stream())
            .toList();
    Optional<Explanation> roomy = hint.filter(each -> lowKey < key);
    pulse = reading.withPulse().map(found -> new FoundPulse(found, roomy.orElse(found), others));
  }

  /** A note that fails is left out: the main one is enough for most of the work. */
  private Optional<Signal> play(int key, int rate, double seconds) {
    try {
      return Optional.of(player.play(key, Keys.hz(key), rate, seconds));
    } catch (Fault e) {
      return Optional.empty();
    }
  }

  /** A short note, for its pitch and its DC. */
  private Optional<Cycle> cycle(int key, int rate) {
    return play(key, rate, SHORT_SECONDS)
        .filter(note -> note.seconds() > 2 * Reading.ATTACK_SECONDS)
        .map(note -> note.slice((int) (Reading.ATTACK_SECONDS * note.rate()), note.length()))
        .map(note -> new Cycle(note, Reading.pitch(note, Keys.hz(key)), 0));
  }

  /** The key near this one whose harmonics can be read furthest past Nyquist. */
  private static int clearest(int key, int rate, double seconds) {
    int middle = Math.max(3, Math.min(124, key));
    return IntStream.rangeClosed(middle - 3, middle + 3)
        .boxed()
        .max(Comparator.comparingDouble(near -> reach(Keys.hz(near), rate, seconds)))
        .orElseThrow();
  }

  private static double reach(double hz, int rate, double seconds) {
    return Cycle.resolved(hz / rate, (int) ((seconds - Reading.ATTACK_SECONDS) * rate)) * hz / rate;
  }

  private static Optional<Finding> followsRate(Cycle main, double hz, Cycle other, int otherKey) {
    double rates = other.signal.rate() / main.signal.rate();
    double pitches = other.hz() / Keys.hz(otherKey) / (main.hz() / hz);
    String text =
        Numbers.format(
            "At %.0f Hz the pitch is %+.0f cents from what it is at %.0f Hz. Work out the phase's increment from the real sample rate.",
            other.signal.rate(), Keys.toCents(pitches), main.signal.rate());
    return Math.abs(rates - 1) > 0.02 && Math.abs(pitches / rates - 1) < 0.003
        ? Optional.of(Finding.withoutAliases(Kind.PITCH_FOLLOWS_RATE, text))
        : Optional.empty();
  }
}
