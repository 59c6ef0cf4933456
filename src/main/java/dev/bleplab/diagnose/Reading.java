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
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * What one note shows. The tests run from the plainest fault to the finest: each hides the next.
 */
final class Reading {
  static final double ATTACK_SECONDS = 0.25;

  /** The {@link #rank} of a note whose method is known. */
  static final int NAMED = 2;

  private static final int MOST_SAMPLES = 1 << 19;
  private static final int MOST_HELD_SAMPLES = 1 << 17;
  private static final double LEAST_SECONDS = 0.2;
  private static final String HIDDEN = "the fault must be mended first";
  private static final String FOLDED =
      "at %.2f Hz and this length, its aliases cannot be told from its harmonics";
  private static final String MOVES =
      "it is not one steady tone: its pitch, level or timbre moves, or it has several voices";

  /** A note with more power than this close beside its harmonics is not held still. A heuristic. */
  private static final double MOVING_DB = -35;

  /** With less than this, it is as still as an oscillator with no controls. */
  private static final double STILL_DB = -60;

  final List<Finding> findings = new ArrayList<>();
  Optional<Cycle> cycle = Optional.empty();
  Optional<Explanation> explanation = Optional.empty();
  Optional<Images.Table> table = Optional.empty();

  /** The samples over which the wave is faded out and in at each reset. */
  Optional<Integer> fade = Optional.empty();

  /** Why the wave was not read. There may be findings all the same. */
  final Optional<String> obstacle;

  /**
   * Reads a sound that follows some skipped samples.
   *
   * @param askedHz the pitch that it should have, or NaN
   * @param hint the same wave at another pitch
   */
  Reading(Signal sound, int skipped, double askedHz, Optional<Explanation> hint) {
    int[] sounding = new Levels(sound, 60).sounding();
    Signal note = sound.slice(sounding[0], Math.min(sounding[1], sounding[0] + MOST_SAMPLES));
    obstacle =
        note.seconds() < LEAST_SECONDS
            ? Optional.of("no note holds its level for " + LEAST_SECONDS + " s")
            : read(note, skipped + sounding[0], pitch(note, askedHz), hint);
  }

  /**
   * Reads a sound of unknown pitch. Aliases on a grid can make a fraction of the pitch seem to be
   * the pitch, and sync a multiple of it, so a known method at such another pitch is preferred.
   */
  static Reading of(Signal sound, int skipped) {
    Reading first = new Reading(sound, skipped, Double.NaN, Optional.empty());
    return first.cycle.stream()
        .flatMap(cycle -> otherHz(cycle).boxed())
        .map(hz -> new Reading(sound, skipped, hz, Optional.empty()))
        .filter(other -> other.rank() == NAMED && !other.leavesMost())
        .findFirst()
        .orElse(first);
  }

  private static DoubleStream otherHz(Cycle note) {
    return note.repeats() > 1
        ? DoubleStream.of(note.repeats() * note.hz())
        : IntStream.rangeClosed(2, note.levelDb(note.strayPower) > -25 ? 6 : 0)
            .mapToDouble(parts -> note.hz() / parts)
            .filter(hz -> new Cycle(note.signal, hz, 0).strayPower < note.strayPower / 10)
            .limit(1);
  }

  /** A reading of nothing. */
  Reading(String why) {
    obstacle = Optional.of(why);
  }

  /** Returns how much the note shows: its method, its edges, or nothing. */
  int rank() {
    int ofEdges = explanation.map(found -> found.isNamed() ? NAMED : 1).orElse(0);
    return table.isPresent() || fade.isPresent() ? NAMED : ofEdges;
  }

  /** Returns whether the pulse accounts for less than half of the sound off the harmonics. */
  boolean leavesMost() {
    return withPulse().filter(Explanation::leavesMost).isPresent();
  }

  boolean holdsStill() {
    return !obstacle.equals(Optional.of(MOVES));
  }

  /** Returns the explanation whose pulse is the oscillator's. A wavetable's is not. */
  Optional<Explanation> withPulse() {
    return explanation.filter(found -> found.isNamed() || table.isEmpty());
  }

  /** Returns the method, if it is one of ours that has no pulse. */
  Optional<String> method() {
    boolean isMipmap = table.isPresent() && Images.isMipmap(table.get(), cycle.orElseThrow());
    return isMipmap ? Optional.of("mipmap") : fade.map(samples -> "windowed-sync:" + samples);
  }

  /** Returns the pitch of the middle of a note. The meter is needed only if it is not as asked. */
  static double pitch(Signal note, double askedHz) {
    int half = (int) Math.min(note.length() / 2.0, 0.15 * note.rate());
    Signal middle = note.slice(note.length() / 2 - half, note.length() / 2 + half);
    double peakHz = strongestHz(middle);
    double hz = peakHz / Math.rint(peakHz / askedHz);
    boolean isAsAsked = Math.abs(hz / askedHz - 1) < 0.005;
    return isAsAsked ? hz : measured(middle, 1).map(Aliasing::f0Hz).orElse(peakHz);
  }

  /** Returns what the meter makes of the first seconds of a note. */
  static Optional<Aliasing> measured(Signal note, double seconds) {
    try {
      int end = (int) Math.min(note.length(), seconds * note.rate());
      return Optional.of(Aliasing.of(note.slice(0, end)));
    } catch (UnmeasurableException e) {
      return Optional.empty();
    }
  }

  static double strongestHz(Signal part) {
    double lowest = Math.max(15 / part.rate(), LineSpectrum.LOBE / part.length());
    return new LineSpectrum(part.samples()).strongest(lowest) * part.rate();
  }

  /** Returns the obstacle, if any. */
  private Optional<String> read(Signal note, int start, double hz, Optional<Explanation> hint) {
    List<Levels.Jump> found = new Levels(note, hz).jumps();
    Cycle piece = held(note, start, hz, found);
    // Aliases that beat with the harmonics move the level too, by up to twice their own.
    double beatDb = 17 * Math.sqrt(piece.offPower / piece.power);
    double leastDb = moves(piece) ? Math.max(0.3, 40 * piece.pitch) : beatDb;
    List<Levels.Jump> all =
        moves(piece) && found.isEmpty() ? new Levels(note, hz / 4).jumps() : found;
    List<Levels.Jump> jumps = all.stream().filter(jump -> Math.abs(jump.db()) > leastDb).toList();
    Cycle plain = jumps.equals(found) ? piece : held(note, start, hz, jumps);
    Cycle held = isStill(plain) ? plain : levelled(plain);
    if (!jumps.isEmpty()) {
      findings.add(jumped(note, start, jumps, held));
    }
    Optional<Finding> rounding = Movement.floatPhase(note, held.hz());
    rounding.ifPresent(findings::add);
    if (findings.isEmpty() && !isStill(plain)) {
      measured(plain.signal, 1).flatMap(Movement::steppedControl).ifPresent(findings::add);
    }
    Optional<String> folded =
        Optional.of(Numbers.format(FOLDED, held.hz()))
            .filter(why -> held.harmonics * held.pitch < 1.5 && held.skirtPower < held.power / 4);
    if (moves(held)) {
      return folded.or(() -> Optional.of(MOVES));
    }
    cycle = folded.isPresent() ? Optional.empty() : Optional.of(held);
    Breaks breaks = new Breaks(held, held.signal, held.start);
    Optional<Finding> gross = rounding.or(breaks::overflow).or(breaks::cancellation);
    if (gross.isPresent()) {
      gross.filter(finding -> rounding.isEmpty()).ifPresent(findings::add);
      return Optional.of(HIDDEN);
    } else if (jumps.isEmpty()) {
      new Breaks(held, note, start).clicks().ifPresent(findings::add);
    }
    if (folded.isPresent()) {
      return folded;
    }
    fade = breaks.fade();
    return fade.isPresent() ? Optional.empty() : explain(held, breaks, hint);
  }

  private static boolean isStill(Cycle note) {
    return note.levelDb(note.skirtPower) < STILL_DB;
  }

  private static boolean moves(Cycle note) {
    return note.strayPower > 0.2 * note.power
        || (note.levelDb(note.skirtPower) > MOVING_DB && note.skirtPower > 0.2 * note.strayPower);
  }

  /** A slow envelope is taken out, where that is all that moves. */
  private static Cycle levelled(Cycle plain) {
    Signal even = new Levels(plain.signal, plain.hz() / 4).flattened();
    Cycle flat = new Cycle(even, plain.hz(), plain.start);
    return flat.skirtPower < plain.skirtPower / 4 ? flat : plain;
  }

  /** The longest stretch between jumps in level, less the attack. */
  private static Cycle held(Signal note, int start, double hz, List<Levels.Jump> jumps) {
    int margin = (int) (0.005 * note.rate());
    int first = (int) Math.min(ATTACK_SECONDS * note.rate(), note.length() / 4.0);
    int[] best = {0, 0};
    IntStream ends = jumps.stream().mapToInt(jump -> jump.at() - margin);
    for (int end : IntStream.concat(ends, IntStream.of(note.length())).toArray()) {
      best = end - first > best[1] - best[0] ? new int[] {first, end} : best;
      first = Math.max(first, end + 2 * margin);
    }
    Signal part = note.slice(best[0], Math.min(best[1], best[0] + MOST_HELD_SAMPLES));
    // The strongest harmonic gives the pitch to within a bin of this longer stretch.
    double peakHz = strongestHz(part);
    double finer = peakHz / Math.rint(peakHz / hz);
    return new Cycle(part, Math.abs(finer / hz - 1) < 0.002 ? finer : hz, start + best[0]);
  }

  private static Finding jumped(Signal note, int start, List<Levels.Jump> jumps, Cycle held) {
    String text =
        "The level jumps by %+.1f dB at %%s. Look for what switches then, such as a mipmap's table, and fade across it.";
    double gainDb = Cycle.db(new Cycle(note, held.hz(), 0).offPower / held.offPower);
    DoubleStream seconds = jumps.stream().mapToDouble(jump -> (start + jump.at()) / note.rate());
    return Finding.click(
        Numbers.format(text, jumps.get(0).db()), isStill(held) ? gainDb : Double.NaN, seconds);
  }

  /**
   * With an unknown pulse, enough edges and flaws fit almost any tone. So those are believed only
   * of a note that holds still, and nothing is believed of one that is full of other sound.
   */
  private static boolean isCredible(Explanation found) {
    Cycle held = found.cycle();
    boolean isPlain = found.model().jumps().size() <= 2 && found.model().flaws().isEmpty();
    return found.isNamed() || (held.levelDb(held.strayPower) < -25 && (isPlain || isStill(held)));
  }

  /** Looks for a pulse, then a table, and then for whatever else makes aliases. */
  private Optional<String> explain(Cycle held, Breaks breaks, Optional<Explanation> hint) {
    explanation = Search.of(held, hint).filter(Reading::isCredible);
    Optional<EdgeFindings> edges = explanation.map(EdgeFindings::new);
    List<Finding> flaws = edges.map(EdgeFindings::all).orElse(List.of());
    boolean isExplained = rank() == NAMED || edges.flatMap(each -> each.sharedGrid).isPresent();
    Images images = new Images(held);
    table = isExplained && !leavesMost() ? Optional.empty() : images.table();
    // Some of a table's images can pass for those of a pulse's grid.
    explanation = explanation.filter(found -> table.isEmpty() || !found.isNamed());
    if (table.isEmpty() && !(isExplained && flaws.isEmpty())) {
      Optional<Finding> other = breaks.clipping();
      other = other.isPresent() || isExplained ? other : images.resampling();
      if (other.isPresent()) {
        findings.add(other.get());
        explanation = Optional.empty();
        return Optional.of(HIDDEN);
      }
      findings.addAll(flaws);
      Optional<Finding> jump = flaws.isEmpty() ? breaks.rawStep() : Optional.empty();
      jump.ifPresent(findings::add);
      table = jump.flatMap(found -> images.tableBehind(found.phases().get(0)));
    }
    table.flatMap(images::judge).ifPresent(findings::add);
    if (explanation.filter(e -> e.model().isNaive() && e.model().jumps().size() == 1).isPresent()) {
      table = images.naiveTable();
      String text =
          "The naive saw is read from %s. Fill the table with a band-limited saw, and interpolate it.";
      table.ifPresent(found -> findings.add(Finding.of(Kind.TABLE, Numbers.format(text, found))));
    }
    String why =
        "its wave is not made of straight lines, as a saw, pulse or triangle is, or it has too few harmonics to tell";
    return rank() > 0 ? Optional.empty() : Optional.of(why);
  }
}
