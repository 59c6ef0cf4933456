package dev.bleplab.measure;

import static dev.bleplab.measure.HarmonicFit.CORE_BINS;
import static dev.bleplab.measure.Visibility.RESOLVED_BINS;

import dev.bleplab.measure.Spectrum.Line;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * What a steady fit leaves hugging the harmonics, and whether it is drift or aliases. A steady
 * digital tone has next to none.
 */
final class Unrest {
  private static final double FASTEST_DRIFT_HZ = 14;
  private static final double WIDEST_DRIFT_CENTS = 200;
  private static final double TREND_BINS = 3;

  /** Aliases move an edge by up to a sample, and a fit to them overshoots. */
  private static final double FEIGNED_SAMPLES = 2.5;

  private final HarmonicFit steady;
  private final Spectrum spectrum;
  private final MeterBand band;
  private final Folding folding;
  private final double binHz;
  private final List<Partial> lines;

  Unrest(HarmonicFit steady) {
    this.steady = steady;
    spectrum = steady.residualSpectrum;
    band = steady.view.band();
    folding = new Folding(steady.path.increment() * steady.view.rate(), steady.view.rate());
    binHz = spectrum.binHz();
    lines =
        IntStream.rangeClosed(1, steady.highest())
            .filter(k -> band.holds(k * folding.f0Hz()))
            .mapToObj(this::around)
            .toList();
  }

  private Partial around(int harmonic) {
    double hz = harmonic * folding.f0Hz();
    double power = spectrum.powerBetween(hz - CORE_BINS * binHz, hz + CORE_BINS * binHz);
    return new Partial(harmonic, hz, Math.sqrt(2 * power));
  }

  double power() {
    return Partial.power(lines);
  }

  /**
   * The first image of an oversampled oscillator, if it lies too close to the harmonics to be
   * resolved and could be all of the unrest. A change of level would fade towards the treble, real
   * drift of pitch is mostly louder, and following either leaves next to nothing {@code unnamed}.
   */
  OptionalInt image(double unnamed) {
    if (power() < steady.residualPower() / 8
        || unnamed < power() / 100
        || band.fadesUpward(lines)) {
      return OptionalInt.empty();
    }
    return IntStream.of(2, 3, 4, 8, 16)
        .filter(image -> folding.offsetHz(image) < RESOLVED_BINS * binHz)
        .filter(image -> power() < 2 * naivePower(image))
        .findFirst();
  }

  /** The power that an image would have in the band if the tone's edges were not smoothed. */
  private double naivePower(int image) {
    double squaredEdge =
        lines.stream()
            .mapToDouble(line -> Math.pow(line.number() * steady.amplitude(line.number()), 2))
            .average()
            .orElse(0);
    return lines.size() * squaredEdge * Math.pow(folding.f0Hz() / (image * folding.rate()), 2);
  }

  /** The fit that follows the tone's drift; or the steady one, if drift explains too little. */
  HarmonicFit followed() {
    double residual = steady.residualPower();
    Line lone = new OffHarmonics(band, folding, 0).strongest(spectrum);
    // Drift puts sidebands on both sides of a harmonic, so a lone line is something else.
    if (residual < HarmonicFit.ROUNDING * steady.tonePower()
        || (lone.power() > 0.8 * residual
            && folding.offHarmonicHz(lone.hz()) >= RESOLVED_BINS * binHz)) {
      return steady;
    }
    return wide().or(() -> narrow(lone)).or(this::trend).orElse(steady);
  }

  /** Drift that is wider than aliases could feign sweeps them away, so it need not spare them. */
  private Optional<HarmonicFit> wide() {
    double reachHz = Math.min(fastestHz(), folding.f0Hz() / 4);
    double near = within(folding.f0Hz() / 8);
    if (sparingHz() >= reachHz || near < 0.4 * steady.residualPower() || near < naivePower(4)) {
      return Optional.empty();
    }
    return follow(reachHz).filter(moving -> Drift.samples(moving.path) > FEIGNED_SAMPLES);
  }

  private Optional<HarmonicFit> narrow(Line lone) {
    double nearHz = Math.min(folding.offsetHz(1) / 2, folding.f0Hz() / 8);
    if (within(nearHz) < 0.4 * steady.residualPower()) {
      return Optional.empty();
    }
    // Shallow sidebands, just where a table would put them, are its aliases and not vibrato.
    boolean mayBeAliases =
        power() < steady.residualPower() / 4 && FarAliases.couldLieAt(folding, lone.hz(), binHz);
    return follow(sparingHz()).filter(moving -> !mayBeAliases || Drift.cents(moving.path) >= 1);
  }

  /** Beside louder aliases, only a slow trend is followed, and only if it is all of the unrest. */
  private Optional<HarmonicFit> trend() {
    if (power() < steady.residualPower() / 25
        || folding.offsetHz(1) < (RESOLVED_BINS + CORE_BINS) * binHz) {
      return Optional.empty();
    }
    return Optional.of(Drift.follow(steady, TREND_BINS))
        .filter(moving -> new Unrest(moving).power() < power() / 4)
        .filter(moving -> moving.residualPower() < steady.residualPower() - power() / 2);
  }

  private Optional<HarmonicFit> follow(double reachHz) {
    return Optional.of(Drift.follow(steady, reachHz / binHz))
        .filter(moving -> moving.residualPower() < steady.residualPower() / 2)
        .filter(moving -> Drift.cents(moving.path) < WIDEST_DRIFT_CENTS);
  }

  /** The power this close to the harmonics. */
  private double within(double hz) {
    var beyond = new OffHarmonics(band, folding, Math.max(CORE_BINS * binHz, hz));
    return steady.residualPower() - beyond.power(spectrum);
  }

  private double fastestHz() {
    return FASTEST_DRIFT_HZ + 2 * binHz;
  }

  /** The fastest drift that cannot be mistaken for the usual images. */
  private double sparingHz() {
    double reachHz = Math.min(fastestHz(), folding.offsetHz(1) / 2);
    // An oscillator that is oversampled inside has only every second or fourth image.
    for (int image = 2; image <= 4; image *= 2) {
      if (folding.offsetHz(image) >= RESOLVED_BINS * binHz) {
        reachHz = Math.min(reachHz, folding.offsetHz(image) / 2);
      }
    }
    return reachHz;
  }
}
