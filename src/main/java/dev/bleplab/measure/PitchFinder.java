package dev.bleplab.measure;

import dev.bleplab.measure.Spectrum.Line;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Finds the pitch whose harmonics and aliases best explain a spectrum's peaks.
 *
 * <p>A peak counts for as much as it would be unlikely to match by chance. So a low pitch, which
 * matches anything, wins only when it must, and a fundamental need not be there at all.
 */
final class PitchFinder {
  static final double FEWEST_CYCLES = 6;
  static final double MOST_SAMPLES_PER_CYCLE = 40_000;

  private static final int ANCHORS = 6;
  private static final int VOTERS = 160;
  private static final int HIGHEST_ANCHOR_HARMONIC = 2000;
  private static final int VOTING_IMAGES = 12;
  private static final int EXCUSING_IMAGES = 16;
  private static final double ALIAS_COST = 1.4;
  static final String NOISE =
      "no steady pitch was found: this is noise, a sweep, or too few cycles of a tone";
  static final String CHORD =
      "more than one pitch sounds at once, as in a chord: measure one note, or name it with --f0";

  private final double rate;
  private final double binHz;
  private final double lowestHz;
  private final double totalPower;
  private final List<Line> peaks = new ArrayList<>();
  private double noisePower;

  /**
   * A pitch, with the reason to refuse the tone should that pitch turn out to explain too little.
   */
  record Guess(double hz, Optional<String> doubt) {}

  private PitchFinder(double[] samples, double rate) {
    this.rate = rate;
    Spectrum spectrum = Spectrum.sharp(samples, rate);
    binHz = spectrum.binHz();
    lowestHz = Math.max(FEWEST_CYCLES * binHz, Math.max(rate / MOST_SAMPLES_PER_CYCLE, 8));
    totalPower = spectrum.powerBetween(0, rate / 2);
    double[] floor = spectrum.noiseFloor();
    for (int i = spectrum.indexOf(2 * binHz); i < floor.length; i++) {
      noisePower += spectrum.shareOf(floor[i]);
      double least = Math.max(1e-8 * totalPower, Math.min(20 * floor[i], 0.05 * totalPower));
      if (spectrum.isPeak(i) && spectrum.linePower(i) > least) {
        peaks.add(spectrum.lineAt(i));
      }
    }
    peaks.sort(Comparator.comparingDouble(Line::power).reversed());
  }

  /** Drift blurs a long view, so shorter ones get their turn before the tone is refused. */
  static Guess find(double[] samples, double rate) {
    Optional<String> doubt = Optional.empty();
    double doubtfulHz = 0;
    int length = samples.length;
    for (int view = 0; view < 4 && (view == 0 || length >= 1024); view++, length /= 4) {
      int from = (samples.length - length) / 2;
      Guess guess = new PitchFinder(Arrays.copyOfRange(samples, from, from + length), rate).guess();
      if (guess.doubt().isEmpty()) {
        return new Guess(guess.hz(), doubt);
      }
      doubtfulHz = view == 0 ? guess.hz() : doubtfulHz;
      doubt = doubt.or(guess::doubt);
    }
    if (doubtfulHz > 0) {
      return new Guess(doubtfulHz, doubt);
    }
    throw new IllegalArgumentException(doubt.orElseThrow());
  }

  private Guess guess() {
    double likeliest = power(peaks) > totalPower / 4 ? likeliest() : 0;
    if (likeliest == 0) {
      return new Guess(0, Optional.of(NOISE));
    }
    double hz = aboveItsAliases(refined(trueFundamental(refined(likeliest))));
    List<Line> strays = strays(hz);
    if (power(strays) < 0.1 * power(peaks) && fillsItsHarmonics(hz)) {
      return new Guess(hz, Optional.empty());
    }
    return new Guess(
        fillsItsHarmonics(hz) ? hz : 0,
        Optional.of(power(peaks) > 0.7 * totalPower ? CHORD : NOISE));
  }

  private double likeliest() {
    List<Line> voters = peaks.subList(0, Math.min(VOTERS, peaks.size()));
    double[] hz = voters.stream().mapToDouble(Line::hz).toArray();
    double[] amplitudes = voters.stream().mapToDouble(peak -> Math.sqrt(peak.power())).toArray();
    double allVotes = Arrays.stream(amplitudes).sum();
    double best = 0;
    double bestScore = 0;
    for (int anchor = 0; anchor < Math.min(ANCHORS, hz.length); anchor++) {
      for (int k = 1; k <= HIGHEST_ANCHOR_HARMONIC && hz[anchor] / k >= lowestHz; k++) {
        double candidate = hz[anchor] / k;
        if (allVotes * surprise(candidate) <= bestScore) {
          break;
        }
        double score = score(new Folding(candidate, rate), hz, amplitudes);
        if (score > bestScore) {
          bestScore = score;
          best = candidate;
        }
      }
    }
    return best;
  }

  private double surprise(double f0Hz) {
    return Math.log(f0Hz / (2 * tolerance(0)));
  }

  private double tolerance(double hz) {
    return 0.3 * binHz + 5e-5 * hz;
  }

  private double score(Folding folding, double[] hz, double[] amplitudes) {
    double surprise = surprise(folding.f0Hz());
    double score = 0;
    double edge = 0;
    int images = (int) Math.min(VOTING_IMAGES, Math.exp(surprise - ALIAS_COST));
    for (int i = 0; i < hz.length; i++) {
      if (isHarmonic(folding, hz[i])) {
        score += amplitudes[i] * surprise;
        edge = Math.max(edge, amplitudes[i] * hz[i] / folding.f0Hz());
      }
    }
    for (int i = 0; i < hz.length; i++) {
      int source = isHarmonic(folding, hz[i]) ? 0 : folding.sourceOf(hz[i], images, tolerance(0));
      if (source > 0) {
        // Aliases are likelier from a near image, and when they fall off as an edge's do, by 1/k.
        double odds = ALIAS_COST + Math.log(folding.imageOf(source));
        double tooLoud = amplitudes[i] * source > 1.5 * edge ? 2 : 0;
        score += amplitudes[i] * Math.max(0, surprise - odds - tooLoud);
      }
    }
    return score;
  }

  private boolean isHarmonic(Folding folding, double hz) {
    return hz > folding.f0Hz() / 2 && folding.offHarmonicHz(hz) <= tolerance(hz);
  }

  private double refined(double f0Hz) {
    var folding = new Folding(f0Hz, rate);
    double sum = 0;
    double weight = 0;
    for (Line peak : peaks) {
      if (isHarmonic(folding, peak.hz())) {
        double k = Math.rint(peak.hz() / f0Hz);
        sum += peak.power() * k * peak.hz();
        weight += peak.power() * k * k;
      }
    }
    return weight > 0 ? sum / weight : f0Hz;
  }

  private List<Line> strays(double f0Hz) {
    var folding = new Folding(f0Hz, rate);
    return peaks.stream()
        .filter(peak -> !isHarmonic(folding, peak.hz()))
        .filter(peak -> !isAlias(folding, peak.hz()))
        .toList();
  }

  /** Sync near a whole ratio leaves most harmonics too faint to vote, but they are harmonics. */
  private double trueFundamental(double f0Hz) {
    List<Line> strays = strays(f0Hz);
    double strayPower = power(strays);
    for (int divisor = 2; divisor <= 64 && f0Hz / divisor >= lowestHz; divisor++) {
      var lower = new Folding(f0Hz / divisor, rate);
      // A high pitch has few harmonics below Nyquist, so their aliases may speak for them.
      int images = lower.f0Hz() > rate / 16 ? 2 : 0;
      List<Line> filled =
          strays.stream()
              .filter(
                  peak ->
                      isHarmonic(lower, peak.hz())
                          || lower.sourceOf(peak.hz(), images, tolerance(0)) > 0)
              .toList();
      double gained = power(filled);
      boolean plain =
          gained > 1e-4 * totalPower
              ? gained > 0.8 * strayPower
              : gained > 100 * (strayPower - gained + noisePower);
      boolean couldBeAliases = lower.offsetHz(1) <= tolerance(0);
      if (plain && !couldBeAliases && filled.size() >= linesToDescend(f0Hz, divisor)) {
        return lower.f0Hz();
      }
    }
    return f0Hz;
  }

  /**
   * A tone and its aliases may all lie on one finer grid, and pass for a clean tone of that pitch.
   * Then the lines between the true harmonics are weaker, lie where aliases would, and do not fade
   * towards the treble as harmonics do.
   */
  private double aboveItsAliases(double f0Hz) {
    var grid = new Folding(f0Hz, rate);
    List<Line> lines = peaks.stream().filter(peak -> isHarmonic(grid, peak.hz())).toList();
    double trebleHz = Math.min(rate / 2, 20_000) / 3;
    long loudest = lines.isEmpty() ? 1 : Math.round(lines.get(0).hz() / f0Hz);
    for (long multiple = loudest; multiple >= 2; multiple--) {
      if (loudest % multiple != 0) {
        continue;
      }
      var higher = new Folding(refined(multiple * f0Hz), rate);
      List<Line> between = lines.stream().filter(line -> !isHarmonic(higher, line.hz())).toList();
      double all = power(between);
      double folded =
          power(
              between.stream()
                  .filter(line -> isAlias(higher, line.hz()) || isResampledAlias(higher, line.hz()))
                  .toList());
      double treble = power(between.stream().filter(line -> line.hz() > trebleHz).toList());
      boolean aliases =
          all < power(lines) / 3 && folded > all / 2 && treble > 0.4 * all && between.size() >= 8;
      // Or the grid has next to nothing on it, and won by passing off other lines as its aliases.
      boolean empty =
          f0Hz < rate / 16
              && 4 * between.size() < lines.size()
              && all < (power(peaks) - power(lines)) / 10;
      if (aliases || empty) {
        return higher.f0Hz();
      }
    }
    return f0Hz;
  }

  private boolean isAlias(Folding folding, double hz) {
    return folding.sourceOf(hz, EXCUSING_IMAGES, tolerance(0)) > 0;
  }

  private boolean isResampledAlias(Folding folding, double hz) {
    return folding.atOtherRates().stream()
        .anyMatch(other -> other.sourceOf(hz, 2, tolerance(0)) > 0);
  }

  /** Enough new harmonics that they are no spur or hum: or, at a high pitch, all there can be. */
  private int linesToDescend(double f0Hz, int divisor) {
    double cycles = 0.42 * rate / f0Hz;
    int room = (int) (cycles * divisor) - (int) cycles;
    return Math.max(1, Math.min(room, Math.max(3, 2 * (divisor - 1))));
  }

  /**
   * Any two pitches are nearly harmonics of some very low one, whose other harmonics are absent.
   */
  private boolean fillsItsHarmonics(double f0Hz) {
    var folding = new Folding(f0Hz, rate);
    var numbers =
        peaks.stream()
            .filter(peak -> isHarmonic(folding, peak.hz()))
            .mapToLong(peak -> Math.round(peak.hz() / f0Hz))
            .summaryStatistics();
    return numbers.getMin() <= 3 || 3 * numbers.getCount() > numbers.getMax() - numbers.getMin();
  }

  private static double power(List<Line> lines) {
    return lines.stream().mapToDouble(Line::power).sum();
  }
}
