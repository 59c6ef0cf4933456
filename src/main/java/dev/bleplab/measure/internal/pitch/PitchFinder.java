package dev.bleplab.measure.internal.pitch;

import dev.bleplab.measure.internal.pitch.Pitch.Kind;
import dev.bleplab.measure.internal.spectrum.Folding;
import dev.bleplab.measure.internal.spectrum.Line;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;

/**
 * Finds the pitch whose harmonics and aliases best explain a spectrum's peaks.
 *
 * <p>A peak counts for as much as it would be unlikely to match by chance. So a low pitch, which
 * matches anything, wins only when it must, and a fundamental need not be there at all.
 */
public final class PitchFinder {
  /** The sharp window parts harmonics that are this many bins apart. */
  public static final double FEWEST_CYCLES = 6;

  /** Anything slower is a vibrato or a tremolo, and no pitch. */
  public static final double LOWEST_HZ = 12;

  /** Some harmonic is among this many strongest peaks, however heavy the aliasing. */
  private static final int ANCHORS = 6;

  /** Fainter peaks hold too little to change the vote. */
  private static final int VOTERS = 160;

  /** An alias is a place that a pitch offers twice over for each image: the log of 4. */
  private static final double ALIAS_PRICE = 1.4;

  /** An edge's harmonics fall as 1/k. An alias this far above that is e² times less likely. */
  private static final double TOO_LOUD = 1.5;

  /** A pitch may leave this share of the peaks' power unexplained. */
  private static final double STRAY = 0.1;

  /** A sound with less than this share of its power in peaks is noise. */
  private static final double TONAL = 0.25;

  /** A named pitch is corrected by up to this share of itself: half a semitone. */
  private static final double NAMED_RANGE = 0.03;

  private static final int SHORTEST_VIEW = 256;

  private PitchFinder() {}

  /** Finds a pitch, if there is one. */
  public static Optional<Pitch> find(double[] samples, double rate) {
    return inViews(samples, rate, PitchFinder::inView);
  }

  /** Returns the frequency of the strongest line, if lines hold most of a sound's power. */
  public static OptionalDouble strongestLine(double[] samples, double rate) {
    Peaks peaks = new Peaks(samples, 0, samples.length, rate);
    return Line.power(peaks.all) > 0.8 * peaks.totalPower
        ? OptionalDouble.of(peaks.all.get(0).hz())
        : OptionalDouble.empty();
  }

  /** Finds the pitch that is near a named one. */
  public static Optional<Pitch> near(double hz, double[] samples, double rate) {
    return inViews(samples, rate, peaks -> nearInView(hz, peaks));
  }

  /** Motion blurs a long view, so shorter ones get their turn. */
  private static Optional<Pitch> inViews(
      double[] samples, double rate, Function<Peaks, Optional<Pitch>> finder) {
    Optional<Pitch> partial = Optional.empty();
    for (int length = samples.length; length == samples.length || length >= SHORTEST_VIEW; ) {
      // A sweep may be too low for a short view in one part, and high enough in another.
      int[] eighths = 4 * length > samples.length ? new int[] {4} : new int[] {4, 7, 1};
      for (int eighth : eighths) {
        int from = (int) ((long) (samples.length - length) * eighth / 8);
        int middle = from + length / 2;
        boolean whole = length == samples.length;
        Optional<Pitch> found = finder.apply(new Peaks(samples, from, length, rate));
        if (found.isPresent() && found.get().kind() != Kind.PARTIAL) {
          Kind kind = found.get().kind() == Kind.HELD && !whole ? Kind.PASSING : found.get().kind();
          return Optional.of(new Pitch(found.get().hz(), middle, kind));
        }
        if (partial.isEmpty()) {
          partial = found.map(pitch -> new Pitch(pitch.hz(), middle, Kind.PARTIAL));
        }
      }
      length /= 3;
    }
    return partial;
  }

  private static Optional<Pitch> inView(Peaks peaks) {
    double power = Line.power(peaks.all);
    double likeliest = power > TONAL * peaks.totalPower ? likeliest(peaks) : 0;
    if (likeliest == 0) {
      return Optional.empty();
    }
    Series series = new Series(peaks);
    double hz = series.fundamental(peaks.refined(likeliest));
    double strays = Line.power(series.strays(hz));
    OptionalDouble stretched = Stretch.firstPartial(peaks, strays);
    if (stretched.isPresent()) {
      return Optional.of(new Pitch(stretched.getAsDouble(), 0, Kind.STRETCHED));
    }
    // Only noise may account for the power that is in no peak: a glide's is in a smear.
    double smeared = peaks.totalPower - power - peaks.noisePower;
    boolean explained = strays + Math.max(0, smeared) / 2 < STRAY * power && series.isFilled(hz);
    return Optional.of(new Pitch(hz, 0, explained ? Kind.HELD : Kind.PARTIAL));
  }

  private static Optional<Pitch> nearInView(double namedHz, Peaks peaks) {
    if (namedHz < FEWEST_CYCLES * peaks.spectrum.binHz()) {
      return Optional.empty();
    }
    double hz = namedHz;
    // The named pitch keeps its place unless another near it plainly does better.
    double most = (1 + STRAY) * onHarmonics(peaks, namedHz);
    for (Line peak : peaks.all.subList(0, Math.min(ANCHORS, peaks.all.size()))) {
      double other = peak.hz() / Math.max(1, Math.rint(peak.hz() / namedHz));
      if (Math.abs(other / namedHz - 1) <= NAMED_RANGE && onHarmonics(peaks, other) > most) {
        most = onHarmonics(peaks, other);
        hz = other;
      }
    }
    hz = peaks.refined(hz);
    if (most < 1e-3 * peaks.totalPower) {
      return Optional.empty();
    }
    double strays = Line.power(new Series(peaks).strays(hz));
    double smeared = Math.max(0, peaks.totalPower - Line.power(peaks.all) - peaks.noisePower);
    boolean explained = strays + smeared / 2 < STRAY * Line.power(peaks.all);
    // In a short view, some harmonic of any pitch is near some peak.
    return explained || hz > 100 * peaks.spectrum.binHz() || most > peaks.totalPower / 4
        ? Optional.of(new Pitch(hz, 0, explained ? Kind.HELD : Kind.PARTIAL))
        : Optional.empty();
  }

  private static double onHarmonics(Peaks peaks, double f0Hz) {
    return Line.power(peaks.where(peak -> peaks.isHarmonic(f0Hz, peak.hz())));
  }

  static double lowestHz(Peaks peaks) {
    return Math.max(FEWEST_CYCLES * peaks.spectrum.binHz(), LOWEST_HZ);
  }

  private static double likeliest(Peaks peaks) {
    List<Line> voters = peaks.all.subList(0, Math.min(VOTERS, peaks.all.size()));
    double[] hz = voters.stream().mapToDouble(Line::hz).toArray();
    double[] votes = voters.stream().mapToDouble(Line::amplitude).toArray();
    double allVotes = voters.stream().mapToDouble(Line::amplitude).sum();
    double best = 0;
    double bestScore = 0;
    for (int anchor = 0; anchor < Math.min(ANCHORS, hz.length); anchor++) {
      for (int k = 1; hz[anchor] / k >= lowestHz(peaks); k++) {
        double candidate = hz[anchor] / k;
        if (allVotes * surprise(peaks, candidate) <= bestScore) {
          break;
        }
        double score = score(peaks, candidate, hz, votes);
        if (score > bestScore) {
          bestScore = score;
          best = candidate;
        }
      }
    }
    return best;
  }

  /** The log of the odds against a peak matching some harmonic by chance. */
  private static double surprise(Peaks peaks, double f0Hz) {
    return Math.log(f0Hz / (2 * peaks.tolerance(0)));
  }

  private static double score(Peaks peaks, double f0Hz, double[] hz, double[] votes) {
    double surprise = surprise(peaks, f0Hz);
    double score = 0;
    double edge = 0;
    for (int i = 0; i < hz.length; i++) {
      if (peaks.isHarmonic(f0Hz, hz[i])) {
        score += votes[i] * surprise;
        edge = Math.max(edge, votes[i] * hz[i]);
      }
    }
    Folding folding = new Folding(f0Hz, peaks.rate);
    int images = (int) Math.min(Series.IMAGES, Math.exp(surprise - ALIAS_PRICE));
    for (int i = 0; i < hz.length; i++) {
      int image =
          peaks.isHarmonic(f0Hz, hz[i]) ? 0 : folding.imageAt(hz[i], images, peaks.tolerance(0));
      if (image > 0) {
        boolean below = folding.offHarmonicHz(image * peaks.rate - hz[i]) <= peaks.tolerance(0);
        double sourceHz = image * peaks.rate + (below ? -hz[i] : hz[i]);
        double price =
            ALIAS_PRICE + Math.log(image) + (votes[i] * sourceHz > TOO_LOUD * edge ? 2 : 0);
        score += votes[i] * Math.max(0, surprise - price);
      }
    }
    return score;
  }
}
