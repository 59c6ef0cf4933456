package dev.bleplab.measure.internal.meter;

import dev.bleplab.internal.text.Numbers;
import dev.bleplab.internal.work.Workers;
import dev.bleplab.measure.internal.fit.Excerpt;
import dev.bleplab.measure.internal.pitch.Pitch;
import dev.bleplab.measure.internal.pitch.Pitch.Kind;
import dev.bleplab.measure.internal.pitch.PitchFinder;
import dev.bleplab.measure.internal.pitch.PitchTrack;
import dev.bleplab.measure.notice.UnmeasurableException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** Measures a few seconds of one note: finds its pitch, and cuts a sweep into pieces to fit. */
final class ChunkMeter {
  /** A fit is least sure near its ends, so pieces overlap by this many fades. */
  static final int OVERLAP_RAMPS = 4;

  /** A sweep is fitted in pieces of this ratio of pitch, so that few terms are past Nyquist. */
  private static final double PIECE_RATIO = 1.35;

  /** A piece needs enough cycles to tell what lies between its harmonics. */
  private static final double PIECE_CYCLES = 24;

  private final Excerpt whole;
  private final Span judged;
  private final Settings settings;
  private final Resolution resolution;
  private PitchTrack track;

  /**
   * A fit, where its excerpt starts in the chunk, and the part of the chunk that it answers for.
   */
  private record Piece(ModelSearch search, Trial trial, int start, Span judged) {}

  /** A piece's figures, and the share of its sound that they leave unexplained. */
  private record Result(Reading reading, double unexplained) {}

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
    boolean fixed = stretched || (pitch.isPresent() && pitch.get().hz() >= whole.rate() / 2);
    List<Piece> pieces = starts(pitch);
    List<Result> results =
        Workers.shared(
            pieces.size(),
            i -> {
              Piece piece = pieces.get(i);
              Trial best = fixed ? piece.trial : piece.search.improved(piece.trial);
              Span own =
                  new Span(piece.judged.from() - piece.start, piece.judged.to() - piece.start);
              Tally tally = new Tally(best, settings, resolution, origin + piece.start);
              return new Result(tally.reading(own, stretched), best.unexplained());
            });
    if (!stretched) {
      checkExplained(results, pitch);
    }
    return results.stream().map(Result::reading).toList();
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

  /** The stiffest models that the search can start from: one, or one for each piece of a sweep. */
  private List<Piece> starts(Optional<Pitch> found) {
    ModelSearch search =
        new ModelSearch(
            whole,
            settings,
            resolution,
            () -> found.map(each -> track(each).phase(0, whole.length())));
    if (found.isEmpty()) {
      return search.several().map(trial -> new Piece(search, trial, 0, judged)).stream().toList();
    }
    Pitch pitch = found.get();
    if (pitch.kind() == Kind.STRETCHED) {
      return List.of(new Piece(search, search.inharmonic(pitch.hz()), 0, judged));
    }
    Trial steady = search.steady(pitch.hz());
    if (settings.f0Hz().isPresent() && pitch.kind() == Kind.PASSING) {
      // In a short view, loud aliases can pass for a pitch near the one that was named.
      Trial named = search.steady(settings.f0Hz().getAsDouble());
      steady = 2 * named.unexplained() < steady.unexplained() ? named : steady;
    }
    boolean glides = pitch.hz() < whole.rate() / 2 && steady.leaves(ModelSearch.LOST);
    List<Piece> pieces = glides ? pieces(track(pitch)) : List.of();
    return pieces.isEmpty() ? List.of(new Piece(search, steady, 0, judged)) : pieces;
  }

  private PitchTrack track(Pitch pitch) {
    track = track == null ? new PitchTrack(whole.samples(), whole.rate(), pitch) : track;
    return track;
  }

  /** The pieces of a sweep, or none if the track is no sweep. */
  private List<Piece> pieces(PitchTrack sweep) {
    int overlap = OVERLAP_RAMPS * whole.ramp();
    List<Integer> cuts = new ArrayList<>(sweep.cuts(PIECE_RATIO, PIECE_CYCLES, 2 * overlap));
    cuts.removeIf(cut -> cut <= judged.from() + overlap || cut >= judged.to() - overlap);
    cuts.add(0, (int) judged.from());
    cuts.add((int) judged.to());
    List<Piece> pieces = new ArrayList<>();
    for (int i = 1; i < cuts.size() && cuts.size() > 2; i++) {
      Span own = new Span(cuts.get(i - 1), cuts.get(i));
      // In the bass, a fit's unsure ends last for many cycles.
      int from =
          Math.max(
              0,
              cuts.get(i - 1)
                  - Math.max(overlap, sweep.samplesIn(0.6 * PIECE_CYCLES, cuts.get(i - 1))));
      int to =
          Math.min(
              whole.length(),
              cuts.get(i) + Math.max(overlap, sweep.samplesIn(0.6 * PIECE_CYCLES, cuts.get(i))));
      Excerpt part =
          new Excerpt(
              Arrays.copyOfRange(whole.samples(), from, to),
              whole.rate(),
              whole.band(),
              whole.ramp());
      ModelSearch search =
          new ModelSearch(part, settings, resolution, () -> Optional.of(sweep.phase(from, to)));
      Optional<Trial> trial = search.tracked();
      // A track that wanders through several voices would be cut into many pieces for nothing.
      if (trial.isEmpty()
          || (i == 2
              && pieces.get(0).trial.leaves(ModelSearch.ROUGH)
              && trial.get().leaves(ModelSearch.ROUGH))) {
        return List.of();
      }
      pieces.add(new Piece(search, trial.get(), from, own));
    }
    return pieces;
  }

  private void checkExplained(List<Result> results, Optional<Pitch> pitch) {
    double left = results.stream().mapToDouble(Result::unexplained).average().orElse(1);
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
    // Over a few cycles, the harmonics of any pitch catch much of any noise, and motion more.
    double cycles =
        results.isEmpty() ? 0 : results.get(0).reading.traits().voicesHz().get(0) / whole.binHz();
    boolean held = pitch.isPresent() && pitch.get().kind() == Kind.HELD;
    if (!(left < Math.min(held ? 0.75 : 0.15, Math.pow(cycles / 40, 2)))) {
      throw whole.length() < 4 * Visibility.FEWEST_SAMPLES
          ? NoteMeter.tooShort(whole.length())
          : new UnmeasurableException(
              UnmeasurableException.Kind.NO_PITCH,
              "no pitch was found: this is noise, too few cycles of a tone, or more voices than can be followed");
    }
  }
}
