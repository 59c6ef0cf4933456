package dev.bleplab.measure;

import static dev.bleplab.measure.HarmonicFit.CORE_BINS;
import static dev.bleplab.measure.Visibility.RESOLVED_BINS;

import dev.bleplab.internal.text.Numbers;
import dev.bleplab.measure.PitchFinder.Guess;
import dev.bleplab.measure.Spectrum.Line;
import dev.bleplab.osc.Signal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;

/** One measurement: finds the pitch, takes out the harmonics, and accounts for what is left. */
final class Meter {
  static final int MOST_SAMPLES = 1 << 20;

  /** Any more drift smears the aliases of very high harmonics beyond recognition. */
  private static final double STEADY_CENTS = 0.01;

  final List<String> warnings = new ArrayList<>();
  final HarmonicFit fit;
  final Folding folding;
  final Visibility visibility;
  final List<Partial> harmonics;
  final List<Partial> aliases;
  final Remainder remainder;
  final Line worst;
  final double harmonicPower;
  final double offPower;
  final double aliasPower;
  final double floorPower;

  private final MeterBand band;
  private final double rate;
  private final double binHz;

  Meter(Signal signal, MeterOptions options) {
    rate = signal.rate();
    band = options.band(rate);
    double[] samples = samplesOf(signal);
    binHz = rate / samples.length;
    Guess guess = pitch(samples, options);
    // A pitch that was named is kept unless the tone plainly has another.
    double worthwhile = options.f0Hz().isPresent() ? 0.02 : 1e-5;
    var view = new HarmonicFit.View(samples, Taper.kaiser(samples.length, Taper.DEEP), rate, band);
    HarmonicFit steady = HarmonicFit.steady(view, guess.hz() / rate, worthwhile);
    var unrest = new Unrest(steady);
    var resolution = new Resolution(samples, options.sampleStep());
    double roundingPower = resolution.noisePower() * (band.highHz() - band.lowHz()) / (rate / 2);
    // Undithered rounding may hug the harmonics, but it is no drift.
    boolean atFloor = steady.residualPower() < 2 * roundingPower;
    fit = atFloor ? steady : unrest.followed();
    if (fit != steady) {
      warnOfDrift();
    }
    Spectrum left = fit.residualSpectrum;
    double increment = fit.increment();
    folding = new Folding(increment == guess.hz() / rate ? guess.hz() : increment * rate, rate);
    harmonics = harmonicsInBand();
    harmonicPower = Partial.power(harmonics);

    floorPower = Math.max(HarmonicFit.ROUNDING * harmonicPower, roundingPower);

    double guardBins = atFloor || isSteady(left) ? 0 : Taper.LOBE_BINS;
    double neededBins = RESOLVED_BINS + Math.max(guardBins, fit == steady ? 0 : CORE_BINS);
    var firstLook = new Visibility(folding, samples.length, neededBins, OptionalInt.empty());
    var counted =
        new OffHarmonics(
            band.clearOfLines(left), folding, firstLook.showsFirstImage() ? guardBins * binHz : 0);
    offPower = counted.power(left);

    var lines = new AliasLines(fit, folding, neededBins, unrest.power());
    Spectrum rest = lines.remainder();
    boolean pitchHolds = guardBins == 0 && Drift.cents(fit.path) < STEADY_CENTS;
    List<Partial> far = pitchHolds ? farAliases(rest, neededBins) : List.of();
    List<Partial> found =
        Stream.concat(lines.all().stream(), far.stream())
            .filter(line -> band.holds(line.hz()))
            .sorted(Comparator.comparingInt(Partial::number))
            .toList();
    // Undithered rounding repeats with the tone, so it lies on the same lines as aliases do.
    aliases = Partial.power(found) > 2 * floorPower ? found : List.of();
    aliasPower = Math.min(offPower, Partial.power(aliases));
    if (aliases.isEmpty() && offPower < 4 * floorPower) {
      remainder = new Remainder(0, 0, List.of(), offPower);
    } else if (aliases.isEmpty()) {
      remainder = Remainder.of(left, folding, counted::holds, List.of());
    } else {
      remainder = Remainder.of(rest, folding, counted::holds, far);
    }
    worst = worstLine(left, counted);
    OptionalInt closeImage =
        unrest.power() > 4 * floorPower
            ? unrest.image(fit.residualPower() - aliasPower - remainder.hum())
            : OptionalInt.empty();
    visibility = new Visibility(folding, samples.length, neededBins, closeImage);

    checkExplained(guess, options);
    visibility.warning().ifPresent(warnings::add);
    warnOfClipping(signal, resolution);
  }

  /** The flat top of a pulse wave looks like clipping, but a tone of our own is never clipped. */
  private void warnOfClipping(Signal signal, Resolution resolution) {
    if (signal.tone().isEmpty()) {
      resolution.clipping().ifPresent(warnings::add);
    }
  }

  private List<Partial> farAliases(Spectrum rest, double neededBins) {
    var search = new FarAliases(fit, rest, folding, harmonics, neededBins);
    // What is left of a tremolo is a row of sidebands, and one may fit some table by luck.
    if (neededBins > RESOLVED_BINS && Partial.power(search.all()) < fit.residualPower() / 4) {
      return List.of();
    }
    // Rounding at the first rate leaves such lines too, and they are no cause for a warning.
    if (search.firstRate().isPresent() && Partial.power(search.all()) > 2 * floorPower) {
      warnings.add(
          "the aliases folded at a rate of "
              + Numbers.hz(search.firstRate().getAsDouble())
              + ": the tone was made at that rate, and resampled");
    }
    return search.all();
  }

  private double[] samplesOf(Signal signal) {
    int length = Math.min(signal.length(), MOST_SAMPLES);
    if (length < 64) {
      throw tooShort(length);
    }
    if (length < signal.length()) {
      warnings.add("only the middle " + length + " samples were measured, which is the limit");
    }
    int from = (signal.length() - length) / 2;
    double[] samples = signal.slice(from, from + length).samples();
    var range = Arrays.stream(samples).summaryStatistics();
    double peak = Math.max(range.getMax(), -range.getMin());
    if (range.getMax() - range.getMin() <= Math.max(1e-30, 1e-14 * peak)) {
      throw new IllegalArgumentException("there is only silence: every sample is the same");
    }
    if (peak > 1e30) {
      throw new IllegalArgumentException("the samples reach " + peak + ", and the limit is 1e30");
    }
    return samples;
  }

  static IllegalArgumentException tooShort(long samples) {
    return new IllegalArgumentException(
        "too short: aliases cannot be seen in "
            + samples
            + (samples == 1 ? " sample" : " samples")
            + "; try 1 s of steady tone");
  }

  private Guess pitch(double[] samples, MeterOptions options) {
    if (options.f0Hz().isEmpty()) {
      try {
        return PitchFinder.find(samples, rate);
      } catch (IllegalArgumentException noPitch) {
        throw samples.length < 4 * Visibility.FEWEST_SAMPLES ? tooShort(samples.length) : noPitch;
      }
    }
    double hz = options.f0Hz().getAsDouble();
    if (hz >= rate / 2 || hz < rate / PitchFinder.MOST_SAMPLES_PER_CYCLE) {
      throw new IllegalArgumentException(
          Numbers.format(
              "the pitch must be from %s to below Nyquist, %s, and is %s",
              Numbers.hz(rate / PitchFinder.MOST_SAMPLES_PER_CYCLE),
              Numbers.hz(rate / 2),
              Numbers.hz(hz)));
    }
    if (hz < PitchFinder.FEWEST_CYCLES * binHz) {
      throw new IllegalArgumentException(
          Numbers.format(
              "too short: aliases cannot be seen in %.1f cycles; try %s s of steady tone",
              hz / binHz, Numbers.round(50 / hz, 1)));
    }
    return new Guess(NamedPitch.near(hz, samples, rate), Optional.empty());
  }

  private void warnOfDrift() {
    double cents = Drift.cents(fit.path);
    double levelDb = Drift.levelDb(fit.path);
    if (cents >= 1 || levelDb >= 0.5) {
      warnings.add(
          Numbers.format(
              "the pitch drifts by %.1f cents and the level by %.1f dB: the meter followed both",
              cents, levelDb));
    }
  }

  /** If not, what lies under the harmonics' lobes is their own unrest, and is left out. */
  private boolean isSteady(Spectrum left) {
    double all = new OffHarmonics(band, folding, 0).power(left);
    double outside = new OffHarmonics(band, folding, CORE_BINS * binHz).power(left);
    return all - outside <= Math.max(outside / 3, HarmonicFit.ROUNDING * harmonicPower);
  }

  private List<Partial> harmonicsInBand() {
    List<Partial> inBand = new ArrayList<>();
    for (int k = 1; k <= fit.highest(); k++) {
      if (band.holds(k * folding.f0Hz())) {
        inBand.add(new Partial(k, k * folding.f0Hz(), fit.amplitude(k)));
      }
    }
    if (Partial.power(inBand) == 0) {
      throw new IllegalArgumentException(
          Numbers.format(
              "no harmonic of %s lies in the band, %s to %s: widen it with --band",
              Numbers.hz(folding.f0Hz()), Numbers.hz(band.lowHz()), Numbers.hz(band.highHz())));
    }
    return List.copyOf(inBand);
  }

  private Line worstLine(Spectrum left, OffHarmonics counted) {
    Line line = counted.strongest(left);
    // Drift smears an alias in the spectrum, but not in the tone's own phase.
    for (Partial alias : aliases) {
      line = alias.power() > line.power() ? new Line(alias.hz(), alias.power()) : line;
    }
    return line;
  }

  private void checkExplained(Guess guess, MeterOptions options) {
    double tone = fit.tonePower();
    double unexplained = fit.residualPower() - aliasPower;
    if (guess.doubt().isPresent() && unexplained > 0.12 * (tone + aliasPower)) {
      throw new IllegalArgumentException(guess.doubt().get());
    }
    // Over a few cycles, the harmonics of any pitch catch much of any noise.
    double cycles = folding.f0Hz() / binHz;
    if (options.f0Hz().isEmpty() && unexplained > (tone + aliasPower) * Math.pow(cycles / 40, 2)) {
      int length = fit.residual.length;
      throw length < 4 * Visibility.FEWEST_SAMPLES
          ? tooShort(length)
          : new IllegalArgumentException(PitchFinder.NOISE);
    }
    if (options.f0Hz().isPresent() && unexplained > 100 * tone) {
      throw new IllegalArgumentException(
          "there is no tone at " + Numbers.hz(options.f0Hz().getAsDouble()));
    }
    if (offPower - aliasPower > 0.04 * harmonicPower && aliasPower < offPower / 2) {
      warnings.add(
          "much of the sound is neither harmonics nor aliases of this pitch: it is noisy or"
              + " unsteady, or has another pitch in it");
    } else if (options.f0Hz().isEmpty() && offPower > harmonicPower / 3) {
      warnings.add("the aliases rival the harmonics, so the pitch is in doubt: name it with --f0");
    }
    double lowest = fit.amplitude(1);
    if (options.f0Hz().isEmpty() && lowest * lowest < 1e-10 * tone) {
      // A tempered fifth is nearly harmonics 2 and 3, and the mistuning is left over.
      if (remainder.strayPower() + remainder.jitter() > 1e-3 * tone && aliases.isEmpty()) {
        throw new IllegalArgumentException(PitchFinder.CHORD);
      }
      warnings.add(
          "nothing sounds at the pitch itself: its fundamental is missing, or it is a chord of"
              + " pure intervals");
    }
  }
}
