package dev.bleplab.measure;

import static dev.bleplab.measure.Spectrum.ABOVE_NOISE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;

/**
 * Finds the aliases in what the harmonics leave. An alias is a narrow line, above the noise,
 * exactly where some harmonic folds to, and it comes with others from the same image.
 */
final class AliasLines {
  private static final int IMAGES = 16;
  private static final int ENOUGH_HARMONICS = 32_768;

  private final HarmonicFit fit;
  private final Folding folding;
  private final MeterBand band;
  private final Spectrum spectrum;
  private final double[] floor;
  private final double[] powerBelow;
  private final double swingHz;
  private final PhaseFold fold;
  private final double[] amplitudes;
  private final double[] peaks;
  private final double allLinesPower;
  private final double unrestPower;
  private double strongestImage;
  private final BitSet taken = new BitSet();
  private final List<Partial> found = new ArrayList<>();

  /** Images closer to the harmonics than {@code nearestBins} are left alone. */
  AliasLines(HarmonicFit fit, Folding folding, double nearestBins, double unrestPower) {
    this.unrestPower = unrestPower;
    band = fit.view.band();
    Spectrum residual = fit.residualSpectrum;
    this.fit = fit;
    this.folding = folding;
    spectrum = residual;
    floor = residual.noiseFloor();
    swingHz = folding.f0Hz() * (Math.pow(2, Drift.cents(fit.path) / 1200) - 1) / 2;
    powerBelow = new double[floor.length + 1];
    for (int i = 0; i < floor.length; i++) {
      powerBelow[i + 1] = powerBelow[i] + residual.share(i);
    }
    peaks =
        IntStream.range(0, floor.length)
            .filter(residual::isPeak)
            .mapToDouble(residual::linePower)
            .sorted()
            .toArray();
    allLinesPower = residual.powerOfLines(band);
    double perImage = folding.rate() / folding.f0Hz();
    int images = (int) Math.max(1, Math.min(IMAGES, ENOUGH_HARMONICS / perImage - 0.5));
    fold = new PhaseFold(fit.path.phase(), (int) ((images + 0.5) * perImage), 1e-6);
    amplitudes = fit.amplitudes(fold);
    for (int image = 1; image <= images; image++) {
      if (folding.offsetHz(image) >= nearestBins * residual.binHz()) {
        int first = Math.max(fit.highest(), (int) ((image - 0.5) * perImage)) + 1;
        judge(image, candidates(first, (int) ((image + 0.5) * perImage)));
      }
    }
  }

  /** In order of harmonic number. Where two fold to one place, the lower has the credit. */
  List<Partial> all() {
    return found;
  }

  private List<Partial> candidates(int first, int last) {
    List<Partial> lines = new ArrayList<>();
    for (int k = first; k <= last; k++) {
      double hz = folding.hzOf(k);
      if (!taken.get(spectrum.indexOf(hz))) {
        lines.add(new Partial(k, hz, Math.hypot(amplitudes[2 * k], amplitudes[2 * k + 1])));
      }
    }
    return lines;
  }

  private void judge(int image, List<Partial> candidates) {
    boolean dominant = dominate(image, candidates);
    boolean together =
        dominant || ((strongestImage > 0 || areLopsided(candidates)) && standTogether(candidates));
    List<Partial> lines =
        candidates.stream()
            .filter(line -> together ? standsOut(line, dominant ? 0 : 1, 1.5) : standsAlone(line))
            .toList();
    // Every converter lets a little fold to just below Nyquist: that says nothing of the band.
    List<Partial> inBand = lines.stream().filter(line -> band.holds(line.hz())).toList();
    long witnesses = inBand.stream().filter(line -> !Remainder.couldBeHum(line.hz())).count();
    double power = Partial.power(inBand);
    boolean supported = power < 4 * strongestImage;
    boolean convincing =
        dominant
            || supported
            || (image == 1 ? opensFirst(inBand, together) : opensLater(image, inBand));
    if (witnesses < (image == 1 ? 1 : 2) || !convincing) {
      return;
    }
    strongestImage = Math.max(strongestImage, power);
    double apartHz = 3.5 * spectrum.binHz();
    for (Partial line : lines) {
      if (!taken.get(spectrum.indexOf(line.hz()))) {
        found.add(line);
        taken.set(spectrum.indexOf(line.hz() - apartHz), spectrum.indexOf(line.hz() + apartHz) + 1);
      }
    }
  }

  /**
   * Whether much of the residual is one ridge, centred on the image. That needs no noise floor, so
   * it works at a low pitch, where the aliases crowd each other.
   */
  private boolean dominate(int image, List<Partial> candidates) {
    List<Partial> lines = candidates.stream().filter(line -> band.holds(line.hz())).toList();
    if (lines.size() < 16
        || Partial.power(lines) < 0.3 * fit.residualPower()
        || band.fadesUpward(lines)
        || (image > 1 && folding.mimicsSidebands(image * folding.rate(), spectrum.binHz() / 4))) {
      return false;
    }
    double inner = lines.stream().mapToDouble(line -> beside(line, 1.5)).sum();
    double outer = lines.stream().mapToDouble(line -> beside(line, -1.5)).sum();
    // Sidebands of an analog tone may fit one of so many images by luck, but it is never at rest.
    boolean usual = image == 1 || image == 2 || image == 4;
    if (!usual && Partial.power(lines) < FarAliases.ABOVE_UNREST * unrestPower) {
      return false;
    }
    double lean = usual ? 1.5 : 1.25;
    return Math.max(inner, outer)
        < Math.min(0.8 * Partial.power(lines), lean * Math.min(inner, outer));
  }

  /** The power this far from a line, towards the nearest harmonic. */
  private double beside(Partial line, double bins) {
    double inward = -Math.signum(Math.IEEEremainder(line.hz(), folding.f0Hz()));
    return spectrum.linePower(spectrum.indexOf(line.hz() + bins * inward * spectrum.binHz()));
  }

  private boolean opensFirst(List<Partial> lines, boolean together) {
    // Loud lines halfway between the harmonics are rather the octave below, as when voices beat.
    boolean octave =
        folding.f0Hz() / 2 - folding.offsetHz(1) < 4 * spectrum.binHz()
            && Partial.power(lines) > fit.tonePower() / 100;
    boolean sidebands =
        band.fadesUpward(lines)
            && (octave || folding.mimicsSidebands(folding.rate(), spectrum.binHz()));
    return !sidebands && (together || beyondChance(lines));
  }

  /**
   * A later image leads only in an oversampled oscillator, and then it is most of what is there.
   */
  private boolean opensLater(int image, List<Partial> lines) {
    return (image == 3 || Integer.bitCount(image) == 1)
        && Partial.power(lines) > 0.4 * allLinesPower
        && !band.fadesUpward(lines)
        && beyondChance(lines);
  }

  /** A recording full of stray lines has a few in the right places by luck. */
  private boolean beyondChance(List<Partial> lines) {
    double[] powers = lines.stream().mapToDouble(Partial::power).sorted().toArray();
    double luck = Math.min(1, 2.5 * spectrum.binHz() / folding.f0Hz());
    for (int hits = 1; hits <= powers.length; hits++) {
      int rank = Arrays.binarySearch(peaks, powers[powers.length - hits] * 1.15);
      int louder = peaks.length - (rank < 0 ? -rank - 1 : rank);
      // The tail of a Poisson distribution.
      if (louder == 0 || Gamma.regularizedGammaP(hits, luck * (louder + hits)) < 0.01) {
        return true;
      }
    }
    return false;
  }

  /**
   * At a low pitch the aliases are themselves the noise floor. They still show in the mean, as a
   * ridge at one distance from the harmonics, which a skirt around the harmonics is not.
   */
  private boolean standTogether(List<Partial> candidates) {
    double ridge = 0;
    double inside = 0;
    int count = 0;
    for (Partial line : candidates) {
      double noise = floor[spectrum.indexOf(line.hz())];
      if (band.holds(line.hz()) && noise > 0) {
        double beside = beside(line, 2);
        double cap = Math.max(noise, Math.max(beside, line.power()) / 4);
        ridge += standsOut(line, 0, 2) ? line.power() / cap : 0;
        inside += beside / cap;
        count++;
      }
    }
    return count >= 32 && ridge > (0.8 + 6 / Math.sqrt(count)) * count && ridge > 1.5 * inside;
  }

  /**
   * Jitter puts equal sidebands on both sides of a harmonic, and the same around every one. Of two
   * aliases in those places, the one from the lower harmonic is louder.
   */
  private boolean areLopsided(List<Partial> candidates) {
    List<Partial> inBand = candidates.stream().filter(line -> band.holds(line.hz())).toList();
    return Partial.power(inBand.subList(0, inBand.size() / 2)) > 0.6 * Partial.power(inBand);
  }

  private boolean standsAlone(Partial line) {
    // Under drift, the noise lies beyond the stretch that the line itself sweeps.
    double bins = 16 + Math.min(256, 4 * line.number() * swingHz / spectrum.binHz());
    return standsOut(line, ABOVE_NOISE, 1.15)
        && line.power() > ABOVE_NOISE / 2 * spectrum.noiseWithin(line.hz(), bins);
  }

  /** A line that is only near the right place has its peak elsewhere, and higher. */
  private boolean standsOut(Partial line, double aboveNoise, double belowPeak) {
    return line.power() > aboveNoise * floor[spectrum.indexOf(line.hz())]
        && line.power() * belowPeak > spectrum.strongestWithin(line.hz(), 3).power()
        && outweighsItsPath(line);
  }

  /**
   * When the pitch drifts, a line sweeps the spectrum and picks up a little of all that it meets.
   */
  private boolean outweighsItsPath(Partial line) {
    double reachHz = line.number() * swingHz;
    if (reachHz < spectrum.binHz()) {
      return true;
    }
    double met =
        powerBelow[spectrum.indexOf(line.hz() + reachHz) + 1]
            - powerBelow[spectrum.indexOf(line.hz() - reachHz)];
    double linesAcross = reachHz / (2 * spectrum.binHz());
    return line.power() > met * Math.min(0.5, 2 * ABOVE_NOISE / linesAcross);
  }

  /** The residual without the aliases that were found. */
  Spectrum remainder() {
    if (found.isEmpty()) {
      return spectrum;
    }
    double[] kept = new double[amplitudes.length];
    for (Partial line : found) {
      System.arraycopy(amplitudes, 2 * line.number(), kept, 2 * line.number(), 2);
    }
    double[] rest = fit.residual.clone();
    fit.subtract(fold.evaluate(kept), rest);
    return new Spectrum(rest, fit.view.window(), folding.rate());
  }
}
