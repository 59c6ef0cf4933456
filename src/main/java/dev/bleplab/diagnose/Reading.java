package dev.bleplab.diagnose;

import dev.bleplab.diagnose.Finding.Kind;
import dev.bleplab.diagnose.internal.cycle.Cycle;
import dev.bleplab.diagnose.internal.cycle.LineSpectrum;
import dev.bleplab.diagnose.internal.edges.Explanation;
import dev.bleplab.diagnose.internal.edges.Search;
import dev.bleplab.internal.text.Numbers;
import dev.bleplab.measure.Aliasing;
import dev.bleplab.measure.notice.UnmeasurableException;
import dev.bleplab.osc.Signal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What one note shows. The tests run from the plainest fault to the finest, as each hides the next.
 */
final class Reading {
  private static final int MOST_SAMPLES = 1 << 19;
  private static final int MOST_HELD_SAMPLES = 1 << 17;
  private static final double LEAST_SECONDS = 0.2;
  private static final double ATTACK_SECONDS = 0.25;

  /** A note with more power than this close beside its harmonics is not held still. A heuristic. */
  private static final double MOVING_DB = -35;

  /** With less than this, it is as still as an oscillator with no controls. */
  private static final double STILL_DB = -60;

  final List<Finding> findings = new ArrayList<>();
  Optional<Cycle> cycle = Optional.empty();
  Optional<Explanation> explanation = Optional.empty();
  Optional<Images.Table> table = Optional.empty();

  /** Why the wave was not read. There may be findings all the same. */
  Optional<String> obstacle = Optional.empty();

  /** The part that was read as one cycle, in seconds. */
  double from;

  double to;

  final double rate;
  private double start;

  /**
   * Reads a sound.
   *
   * @param askedHz the pitch that it should have, or NaN
   * @param hint the same wave at another pitch
   */
  Reading(Signal sound, int skipped, double askedHz, Optional<Explanation> hint) {
    rate = sound.rate();
    int[] sounding = new Levels(sound, 60).sounding();
    start = ((double) skipped + sounding[0]) / rate;
    Signal note = sound.slice(sounding[0], Math.min(sounding[1], sounding[0] + MOST_SAMPLES));
    if (note.seconds() < LEAST_SECONDS) {
      obstacle = Optional.of("no note holds its level for " + LEAST_SECONDS + " s");
    } else {
      read(note, pitch(note, askedHz), hint);
    }
  }

  /** A reading of nothing. */
  Reading(String why) {
    rate = Double.NaN;
    obstacle = Optional.of(why);
  }

  /** Returns the pitch of the middle of a note. */
  static double pitch(Signal note, double askedHz) {
    int half = (int) Math.min(note.length() / 2.0, 0.2 * note.rate());
    Signal middle = note.slice(note.length() / 2 - half, note.length() / 2 + half);
    double peakHz = strongestHz(middle);
    double asked = peakHz / Math.rint(peakHz / askedHz);
    if (Math.abs(asked / askedHz - 1) < 0.005) {
      return asked;
    }
    try {
      return Aliasing.of(middle).f0Hz();
    } catch (UnmeasurableException e) {
      return peakHz;
    }
  }

  private static double strongestHz(Signal part) {
    double lowest = Math.max(15 / part.rate(), (LineSpectrum.LOBE + 1.0) / part.length());
    return new LineSpectrum(part.samples()).strongest(lowest) * part.rate();
  }

  private void read(Signal note, double hz, Optional<Explanation> hint) {
    List<Levels.Jump> found = jumps(note, hz);
    Cycle piece = held(note, hz, found);
    // Aliases that beat with the harmonics move the level too, by up to twice their own.
    double leastDb =
        moves(piece)
            ? Math.max(0.3, 40 * hz / rate)
            : 17 * Math.sqrt(piece.offPower() / piece.power());
    List<Levels.Jump> jumps =
        (moves(piece) && found.isEmpty() ? jumps(note, hz / 4) : found)
            .stream().filter(jump -> Math.abs(jump.db()) > leastDb).toList();
    Cycle plain = jumps.equals(found) ? piece : held(note, hz, jumps);
    Cycle held = levelled(plain);
    boolean moves = moves(held);
    report(note, jumps, moves ? Optional.empty() : Optional.of(held));
    Optional<Finding> rounding = Movement.floatPhase(note, held.hz());
    rounding.ifPresent(findings::add);
    if (findings.isEmpty() && Cycle.db(plain.skirtPower() / plain.power()) > STILL_DB) {
      stepped(plain.signal()).ifPresent(findings::add);
    }
    if (moves) {
      obstacle =
          Optional.of(
              "it is not one steady tone: its pitch, level or timbre moves, or it has several voices");
      return;
    }
    cycle = Optional.of(held);
    Breaks breaks = new Breaks(held, held.signal(), from);
    Optional<Finding> gross =
        rounding.isPresent() ? Optional.empty() : breaks.overflow().or(breaks::cancellation);
    gross.ifPresent(findings::add);
    if (gross.isPresent()) {
      obstacle = Optional.of("the fault below hides it");
      return;
    }
    if (rounding.isEmpty() && jumps.isEmpty()) {
      new Breaks(held, note, start).clicks().ifPresent(findings::add);
    }
    explain(held, breaks, hint);
  }

  /** Aliases from too high to be read lie everywhere, and so beside the harmonics too. */
  private static boolean moves(Cycle note) {
    return note.strayPower() > 0.2 * note.power()
        || (Cycle.db(note.skirtPower() / note.power()) > MOVING_DB
            && note.skirtPower() > 0.3 * note.strayPower());
  }

  /** A slow envelope is taken out, where that is all that moves. */
  private static Cycle levelled(Cycle plain) {
    if (Cycle.db(plain.skirtPower() / plain.power()) < STILL_DB) {
      return plain;
    }
    Cycle flat =
        new Cycle(
            new Levels(plain.signal(), plain.hz() / 4).flattened(), plain.hz(), plain.offset());
    return flat.skirtPower() < plain.skirtPower() / 4 ? flat : plain;
  }

  /** The longest stretch between jumps in level, less the attack. */
  private Cycle held(Signal note, double hz, List<Levels.Jump> jumps) {
    int margin = (int) (0.005 * rate);
    int first = (int) Math.min(ATTACK_SECONDS * rate, note.length() / 4.0);
    int[] best = {0, 0};
    for (int end :
        IntStream.concat(jumps.stream().mapToInt(j -> j.at() - margin), IntStream.of(note.length()))
            .toArray()) {
      best = end - first > best[1] - best[0] ? new int[] {first, end} : best;
      first = Math.max(first, end + 2 * margin);
    }
    int end = Math.min(best[1], best[0] + MOST_HELD_SAMPLES);
    from = start + best[0] / rate;
    to = start + end / rate;
    Signal part = note.slice(best[0], end);
    // The strongest harmonic gives the pitch to within a bin of this longer stretch.
    double peakHz = strongestHz(part);
    double finer = peakHz / Math.rint(peakHz / hz);
    return new Cycle(
        part, Math.abs(finer / hz - 1) < 0.002 ? finer : hz, (int) Math.round(from * rate));
  }

  /** Jumps in level with one tone at one pitch on both sides, so that no new note is among them. */
  private List<Levels.Jump> jumps(Signal note, double lowestHz) {
    int span = (int) (12 * rate / lowestHz);
    return new Levels(note, lowestHz)
        .jumps().stream()
            .filter(jump -> jump.at() > span && jump.at() + span < note.length())
            .filter(
                jump -> {
                  Signal early = note.slice(jump.at() - span, jump.at());
                  Signal late = note.slice(jump.at(), jump.at() + span);
                  return Math.abs(strongestHz(late) / strongestHz(early) - 1) < 0.04
                      && Math.abs(likeness(early) - likeness(late)) < 0.15;
                })
            .toList();
  }

  /** The share of a stretch's power that its strongest line has. */
  private static double likeness(Signal part) {
    LineSpectrum spectrum = new LineSpectrum(part.samples());
    double peak = strongestHz(part) / part.rate();
    return spectrum.power(f -> Math.abs(f / peak - 1) < 0.3) / spectrum.power(f -> f > peak / 3);
  }

  private void report(Signal note, List<Levels.Jump> jumps, Optional<Cycle> held) {
    if (jumps.isEmpty()) {
      return;
    }
    List<Double> seconds = jumps.stream().map(jump -> start + jump.at() / rate).toList();
    String text =
        Numbers.format(
            "The level jumps by %+.1f dB %s, as when a mipmap switches tables. Match the tables' levels, or fade between them.",
            jumps.get(0).db(), Breaks.times(seconds));
    findings.add(
        held.map(
                part ->
                    Finding.of(
                        Kind.CLICK,
                        text,
                        Cycle.db(new Cycle(note, part.hz()).offPower() / part.offPower())))
            .orElse(Finding.of(Kind.CLICK, text))
            .atSeconds(seconds));
  }

  private static Optional<Finding> stepped(Signal part) {
    try {
      return Movement.steppedControl(
          Aliasing.of(part.slice(0, (int) Math.min(part.length(), part.rate()))));
    } catch (UnmeasurableException e) {
      return Optional.empty();
    }
  }

  private void explain(Cycle held, Breaks breaks, Optional<Explanation> hint) {
    Images images = new Images(held);
    boolean isResolved = held.harmonics() * held.pitch() > 1.5;
    if (isResolved) {
      // An unknown pulse is no explanation of a note that is full of other sound.
      boolean isMixed = Cycle.db(held.strayPower() / held.power()) > -25;
      explanation = Search.of(held, hint).filter(found -> found.isNamed() || !isMixed);
    }
    List<Finding> flaws = explanation.map(found -> new EdgeFindings(found).all()).orElse(List.of());
    boolean isNamed = explanation.filter(Explanation::isNamed).isPresent();
    boolean isExplained =
        isNamed || explanation.flatMap(found -> new EdgeFindings(found).sharedGrid()).isPresent();
    table = isExplained ? explanation.flatMap(Images::naiveTable) : images.table();
    Optional<Finding> other =
        table.isPresent() || (isNamed && flaws.isEmpty())
            ? Optional.empty()
            : breaks.clipping().or(() -> isExplained ? Optional.empty() : images.resampling());
    if (other.isPresent()) {
      findings.add(other.get());
      explanation = Optional.empty();
      obstacle = Optional.of("the fault below hides it");
    } else if (table.isPresent() && !isNamed) {
      findings.addAll(images.judge(table.get()));
    } else if (explanation.isPresent()) {
      findings.addAll(flaws);
      table.ifPresent(
          naive ->
              findings.add(
                  Finding.of(
                      Finding.Kind.TABLE,
                      "The naive saw is read from "
                          + naive
                          + ". Fill the table with a band-limited saw, and interpolate it.")));
    } else {
      obstacle =
          Optional.of(
              isResolved
                  ? "it is not one wave of straight lines, or too few of its harmonics lie below Nyquist to show that"
                  : Numbers.format(
                      "at %.2f Hz its aliases land on its harmonics or on each other", held.hz()));
    }
  }
}
