package dev.bleplab.measure.internal.meter;

import dev.bleplab.internal.text.Numbers;
import dev.bleplab.measure.internal.fit.Excerpt;
import dev.bleplab.measure.internal.lines.Offsets;
import dev.bleplab.measure.internal.pitch.Pitch;
import dev.bleplab.measure.internal.pitch.Pitch.Kind;
import dev.bleplab.measure.internal.pitch.PitchFinder;
import dev.bleplab.measure.internal.pitch.PitchTrack;
import dev.bleplab.measure.notice.UnmeasurableException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Measures a few seconds of one note. It tries the explanations from the simplest up: one held
 * voice, one voice that moves, and several voices.
 */
final class ChunkMeter {
  private static final String NO_PITCH =
      "no pitch was found: this is noise, too few cycles of a tone, or more voices than can be followed";

  /**
   * A tone that leaves this share unexplained, −15 dB, may have moved further than it could follow.
   */
  private static final double LOST = 0.03;

  /** A fit that leaves less than this share has explained most of the sound. */
  private static final double MOSTLY = 0.3;

  /** Another voice is sought in a remainder above this share, −35 dB. */
  private static final double ROOM_FOR_A_VOICE = 3e-4;

  /** A sweep is fitted in pieces of this ratio of pitch, so that few terms are past Nyquist. */
  private static final double PIECE_RATIO = 1.35;

  /** A piece needs enough cycles to tell what lies between its harmonics. */
  private static final double PIECE_CYCLES = 24;

  /** A fit is least sure near its ends, so pieces overlap by this many fades. */
  static final int OVERLAP_RAMPS = 4;

  /** In the bass, they overlap by this many cycles. */
  private static final double OVERLAP_CYCLES = 14;

  /** When a pitch is named, other voices must be within this ratio of it: a semitone. */
  private static final double UNISON = 1.06;

  /** An explanation that is tried later, or that hides more, must do 3 dB better. */
  private static final double PREFERENCE = 2;

  private final Excerpt whole;
  private final Span judged;
  private final Settings settings;
  private final Resolution resolution;

  /**
   * A fit, where its excerpt starts in the chunk, and the part of the chunk that it answers for.
   */
  private record Piece(ModelSearch search, Trial trial, int start, Span judged) {
    Piece with(Trial other) {
      return new Piece(search, other, start, judged);
    }
  }

  /** The judged span counts from the first of the samples. */
  ChunkMeter(Excerpt whole, Span judged, Settings settings) {
    this.whole = whole;
    this.judged = judged;
    this.settings = settings;
    resolution = new Resolution(whole.samples(), settings.sampleStep());
  }

  /** Returns the readings in order, with times counted from {@code origin} before the samples. */
  List<Reading> measure(long origin) {
    Optional<Pitch> pitch = pitch();
    boolean stretched = pitch.isPresent() && pitch.get().kind() == Kind.STRETCHED;
    ModelSearch search = new ModelSearch(whole, settings, resolution, !stretched);
    List<Piece> pieces =
        stretched
            ? List.of(whole(search, search.decaying(search.steady(pitch.get().hz()))))
            : explain(search, pitch);
    if (!stretched) {
      checkExplained(pieces, pitch);
    }
    return pieces.stream()
        .map(
            piece ->
                new Tally(piece.trial, settings, resolution, origin + piece.start)
                    .reading(
                        new Span(
                            piece.judged.from() - piece.start, piece.judged.to() - piece.start),
                        stretched))
        .toList();
  }

  private Piece whole(ModelSearch search, Trial trial) {
    return new Piece(search, trial, 0, judged);
  }

  private Optional<Pitch> pitch() {
    OptionalDouble named = settings.f0Hz();
    if (named.isEmpty()) {
      return PitchFinder.find(whole.samples(), whole.rate());
    }
    double hz = named.getAsDouble();
    if (hz < PitchFinder.FEWEST_CYCLES * whole.binHz()) {
      throw new UnmeasurableException(
          UnmeasurableException.Kind.TOO_SHORT,
          Numbers.format(
              "too short: aliases cannot be seen in %.1f cycles; try %s s of steady tone",
              hz / whole.binHz(), Numbers.round(50 / hz, 1)));
    }
    return hz >= whole.rate() / 2
        ? Optional.of(new Pitch(hz, 0, Kind.HELD))
        // A sweep is at its named pitch only for a moment.
        : PitchFinder.near(hz, whole.samples(), whole.rate())
            .or(() -> PitchFinder.find(whole.samples(), whole.rate()));
  }

  private List<Piece> explain(ModelSearch search, Optional<Pitch> pitch) {
    if (pitch.isEmpty()) {
      return voices(search)
          .map(trial -> List.of(whole(search, search.withTimbre(trial))))
          .orElse(List.of());
    }
    Trial steady = search.steady(pitch.get().hz());
    if (pitch.get().hz() >= whole.rate() / 2) {
      return List.of(whole(search, steady));
    }
    if (settings.f0Hz().isPresent() && pitch.get().kind() == Kind.PASSING) {
      // In a short view, loud aliases can pass for a pitch near the one that was named.
      Trial named = search.steady(settings.f0Hz().getAsDouble());
      if (PREFERENCE * named.unexplained() < steady.unexplained() && named.unexplained() < MOSTLY) {
        Pitch held = new Pitch(named.fit.range(0).meanHz(), whole.length() / 2, Kind.HELD);
        return oneOrSeveral(search, starts(search, named, held));
      }
    }
    return oneOrSeveral(search, starts(search, steady, pitch.get()));
  }

  private List<Piece> oneOrSeveral(ModelSearch search, List<List<Piece>> starts) {
    List<Piece> single =
        starts.stream().min(Comparator.comparingDouble(ChunkMeter::cost)).orElseThrow();
    // Another voice may lie just where aliases would, but is louder than they are.
    boolean room =
        unexplained(single) > (single.size() == 1 ? ROOM_FOR_A_VOICE : LOST)
            && (single.get(0).trial.census().aliases().share() < 0.5
                || cost(single) > MOSTLY * whole.power());
    Optional<Trial> voices = room ? voices(search) : Optional.empty();
    if (voices.isEmpty()) {
      return oneVoice(search, starts);
    }
    if (isSettled(search, voices.get()) && voices.get().cost() < cost(single)) {
      return List.of(whole(search, voices.get()));
    }
    List<Piece> best = oneVoice(search, starts);
    if (isSettled(search, best.get(0).trial) && PREFERENCE * price(best) < voices.get().price()) {
      return best;
    }
    Trial several = search.withTimbre(voices.get());
    return PREFERENCE * price(best) < several.price() ? best : List.of(whole(search, several));
  }

  private static List<Piece> oneVoice(ModelSearch search, List<List<Piece>> starts) {
    List<Piece> best = withTimbre(starts.get(0));
    for (int i = 1; i < starts.size() && !isSettled(search, best.get(0).trial); i++) {
      List<Piece> other = withTimbre(starts.get(i));
      best = PREFERENCE * price(other) < price(best) ? other : best;
    }
    for (List<Piece> start : starts) {
      if (start.size() == 1 && best.size() == 1) {
        best.get(0).trial.limitBy(start.get(0).trial);
      }
    }
    return best;
  }

  /** The fits of one voice whose harmonics keep their proportions, the most promising first. */
  private List<List<Piece>> starts(ModelSearch search, Trial steady, Pitch pitch) {
    // A sweep leaves a held pitch nothing to start from.
    boolean holds = steady.fit.meanMisfit() < 0.97 * whole.power();
    Trial still = holds ? search.decaying(steady) : steady;
    boolean near = holds && still.unexplained() < LOST;
    List<Piece> tracked = near && !still.hasSlowAliases() ? List.of() : tracked(search, pitch);
    if (!near) {
      return tracked.isEmpty()
          ? List.of(List.of(whole(search, still)))
          : fromTrack(search, still, tracked);
    }
    // A slight vibrato has the sidebands of aliases, but unlike them is followed in full.
    return !tracked.isEmpty() && Trial.WORTH_HIDING * cost(tracked) < still.cost()
        ? List.of(tracked)
        : inOrder(search, still, List.of(whole(search, search.moving(search.swelling(still)))));
  }

  private List<List<Piece>> fromTrack(ModelSearch search, Trial still, List<Piece> tracked) {
    Trial first = tracked.get(0).trial;
    double hz = first.fit.range(0).meanHz();
    double wobble = tracked.size() == 1 ? Offsets.wobble(first.fit, 0) : Double.MAX_VALUE;
    if (wobble >= whole.rate() / hz / 2 && PREFERENCE * cost(tracked) <= still.cost()) {
      return List.of(tracked);
    }
    Trial held = still;
    // The first guess may have been a sideband.
    if (tracked.size() == 1 && Math.abs(hz - still.fit.range(0).meanHz()) > whole.binHz()) {
      Trial centred = search.decaying(search.steady(hz));
      held = centred.cost() < still.cost() ? centred : still;
    }
    if (wobble < 1) {
      Trial straight = search.moving(search.straightened(first));
      if (straight.price() <= PREFERENCE * price(tracked)) {
        return inOrder(search, held, List.of(whole(search, straight)));
      }
    }
    return inOrder(search, held, tracked);
  }

  private List<List<Piece>> inOrder(ModelSearch search, Trial still, List<Piece> moving) {
    if (moving.get(0).trial == still) {
      return List.of(moving);
    }
    List<Piece> held = List.of(whole(search, still));
    // Under PWM or a moving sync ratio, a phase that is set free follows the wave's shape in vain.
    return cost(moving) > still.cost() / PREFERENCE ? List.of(held, moving) : List.of(moving, held);
  }

  private static double price(List<Piece> pieces) {
    return pieces.stream().mapToDouble(piece -> piece.trial.price()).average().orElseThrow();
  }

  private static List<Piece> withTimbre(List<Piece> pieces) {
    return pieces.parallelStream()
        .map(piece -> piece.with(piece.search.withTimbre(piece.trial)))
        .toList();
  }

  /** Whether a fit leaves only aliases, or less than −140 dB. */
  private static boolean isSettled(ModelSearch search, Trial trial) {
    return search.isAtFloor(trial)
        || trial.cost() < 1e-14 * trial.power
        || trial.census().aliases().share() > 0.6;
  }

  private Optional<Trial> voices(ModelSearch search) {
    OptionalDouble named = settings.f0Hz();
    return VoiceSearch.of(
        search,
        hz -> named.isEmpty() || Math.abs(Math.log(hz / named.getAsDouble())) < Math.log(UNISON));
  }

  private List<Piece> tracked(ModelSearch search, Pitch pitch) {
    PitchTrack track = new PitchTrack(whole.samples(), whole.rate(), pitch);
    int overlap = OVERLAP_RAMPS * whole.ramp();
    List<Integer> cuts = new ArrayList<>(track.cuts(PIECE_RATIO, PIECE_CYCLES, 2 * overlap));
    cuts.removeIf(cut -> cut <= judged.from() + overlap || cut >= judged.to() - overlap);
    List<Span> overlaps =
        cuts.stream()
            .map(
                cut ->
                    new Span(cut, cut)
                        .widened(Math.max(overlap, track.samplesIn(OVERLAP_CYCLES, cut)))
                        .within(new Span(0, whole.length())))
            .toList();
    List<Piece> pieces = new ArrayList<>();
    for (int i = 0; i <= cuts.size(); i++) {
      int from = i == 0 ? 0 : (int) overlaps.get(i - 1).from();
      int to = i == cuts.size() ? whole.length() : (int) overlaps.get(i).to();
      ModelSearch part =
          cuts.isEmpty()
              ? search
              : new ModelSearch(
                  new Excerpt(
                      Arrays.copyOfRange(whole.samples(), from, to),
                      whole.rate(),
                      whole.band(),
                      whole.ramp()),
                  settings,
                  resolution,
                  true);
      Span own =
          new Span(
              i == 0 ? judged.from() : cuts.get(i - 1),
              i == cuts.size() ? judged.to() : cuts.get(i));
      Optional<Trial> trial = part.tracked(track.phase(from, to), track.level(from, to));
      // A track that wanders through several voices would be cut into many pieces, each for
      // nothing.
      if (trial.isEmpty()
          || (i == 1
              && Math.min(trial.get().unexplained(), pieces.get(0).trial.unexplained()) > MOSTLY)) {
        return List.of();
      }
      pieces.add(new Piece(part, trial.get(), from, own));
    }
    return pieces;
  }

  private static double cost(List<Piece> pieces) {
    return pieces.stream().mapToDouble(piece -> piece.trial.cost()).average().orElseThrow();
  }

  private static double unexplained(List<Piece> pieces) {
    return pieces.stream().mapToDouble(piece -> piece.trial.unexplained()).average().orElse(1);
  }

  private void checkExplained(List<Piece> pieces, Optional<Pitch> pitch) {
    double left = unexplained(pieces);
    if (settings.f0Hz().isPresent()) {
      double hz = settings.f0Hz().getAsDouble();
      if (left > (hz < whole.rate() / 2 ? 0.9 : 0.5)) {
        throw new UnmeasurableException(
            UnmeasurableException.Kind.WRONG_PITCH,
            "there is no tone at "
                + Numbers.hz(hz)
                + (hz < whole.rate() / 2 ? "" : ", which is past Nyquist"));
      }
      return;
    }
    // Over a few cycles, the harmonics of any pitch catch much of any noise, and motion catches
    // more.
    double cycles =
        pieces.isEmpty() ? 0 : pieces.get(0).trial.fit.range(0).meanHz() / whole.binHz();
    boolean held = pitch.isPresent() && pitch.get().kind() == Kind.HELD;
    if (!(left < Math.min(held ? 0.75 : 0.15, Math.pow(cycles / 40, 2)))) {
      throw whole.length() < 4 * Visibility.FEWEST_SAMPLES
          ? NoteMeter.tooShort(whole.length())
          : new UnmeasurableException(UnmeasurableException.Kind.NO_PITCH, NO_PITCH);
    }
  }
}
