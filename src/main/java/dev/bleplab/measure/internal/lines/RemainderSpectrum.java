package dev.bleplab.measure.internal.lines;

import dev.bleplab.measure.internal.fit.Excerpt;
import dev.bleplab.measure.internal.fit.ToneFit;
import dev.bleplab.measure.internal.spectrum.Line;
import dev.bleplab.measure.internal.spectrum.Passband;
import dev.bleplab.measure.internal.spectrum.PowerSpectrum;
import dev.bleplab.measure.internal.spectrum.Taper;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The plain spectrum of what a fit leaves, in which each cause claims its lines. It is the one
 * frame that a held pitch needs. The tone's gain is taken out first, so that aliases that decay
 * with it are sharp. Levels are those at the excerpt's middle.
 */
public final class RemainderSpectrum extends Frame {
  /** A heuristic: neighbours pull a line's peak by less than this many bins. */
  static final double PULL_BINS = 0.3;

  private static final int[] BINS_ASIDE = {0, -1, 1, -4, 4, -6, 6, -9, 9, -12, 12};

  final ToneFit fit;
  final PowerSpectrum spectrum;
  final List<Line> harmonics;
  private final Excerpt excerpt;
  private final Passband clear;
  private final List<Line> peaks = new ArrayList<>();
  private final BitSet taken = new BitSet();
  private final BitSet lobes = new BitSet();

  private RemainderSpectrum(ToneFit fit, PowerSpectrum spectrum, Passband clear) {
    super(
        0,
        fit.excerpt().length(),
        spectrum.powerBetween(clear.lowHz(), clear.highHz()) + Double.MIN_NORMAL);
    this.fit = fit;
    this.spectrum = spectrum;
    this.clear = clear;
    excerpt = fit.excerpt();
    // The deep window has nearly all of its weight in the middle quarter.
    harmonics = fit.harmonics(3 * length / 8, 5 * length / 8);
    for (int i = 0; i < spectrum.size(); i++) {
      if (spectrum.isPeak(i)
          && spectrum.linePower(i) > PowerSpectrum.ABOVE_NOISE * spectrum.noiseAt(i)) {
        peaks.add(spectrum.lineAt(i));
      }
    }
    peaks.removeIf(peak -> !excerpt.band().holds(peak.hz()));
  }

  /** Takes the spectrum of a fit's remainder. */
  public static RemainderSpectrum of(ToneFit fit) {
    Excerpt excerpt = fit.excerpt();
    double[] gain = fit.motion().gain();
    double[] scale = Arrays.stream(fit.emphasis()).map(Math::sqrt).toArray();
    int quarter = gain.length / 4;
    double level =
        Math.sqrt(StatUtils.sumSq(gain, 3 * gain.length / 8, quarter) / quarter)
            / Taper.mean(
                Taper.times(Arrays.stream(gain).map(Math::abs).toArray(), scale),
                excerpt.deepWindow());
    double[] remainder = fit.remainder();
    double[] baseline = baselineHz(fit) > 0 ? fit.baseline() : new double[gain.length];
    Arrays.setAll(scale, n -> scale[n] * level * (remainder[n] + baseline[n]));
    PowerSpectrum spectrum = new PowerSpectrum(scale, 0, excerpt.deepWindow(), excerpt.rate());
    return new RemainderSpectrum(fit, spectrum, excerpt.band().clearOfLines(spectrum));
  }

  /** What holds steady in the baseline is counted here, if it is clear of the mean's own lobe. */
  private static double baselineHz(ToneFit fit) {
    double clearHz = (Taper.LOBE_BINS + 1) * fit.excerpt().binHz() + 2 * fit.timbreHz();
    return clearHz <= fit.excerpt().band().lowHz() && fit.motion().isSteady()
        ? fit.baselineHz()
        : 0;
  }

  @Override
  IntFunction<double[]> powers(Family family, double f0Hz) {
    return harmonic -> powersAround(family.hzOf(harmonic, f0Hz, excerpt.rate()));
  }

  private double[] powersAround(double hz) {
    double[] powers = new double[BINS_ASIDE.length];
    for (int a = 0; a < powers.length && !taken.get(spectrum.indexOf(Math.abs(hz))); a++) {
      double aside = Math.abs(hz + BINS_ASIDE[a] * excerpt.binHz());
      powers[a] = a < 3 ? spectrum.powerAt(aside) : spectrum.linePower(spectrum.indexOf(aside));
    }
    return powers;
  }

  @Override
  double pitchHz(int voice) {
    return fit.range(voice).meanHz();
  }

  @Override
  double glide() {
    return 0;
  }

  void claim(Line line) {
    mark(taken, line.hz(), 4 * PULL_BINS);
    mark(lobes, line.hz(), Taper.LOBE_BINS);
  }

  private void mark(BitSet points, double hz, double bins) {
    double reachHz = bins * excerpt.binHz();
    points.set(spectrum.indexOf(hz - reachHz), spectrum.indexOf(hz + reachHz) + 1);
  }

  /** The peaks that stand clear of the noise, and that no cause has claimed. */
  List<Line> peaks() {
    peaks.removeIf(peak -> taken.get(spectrum.indexOf(peak.hz())));
    return List.copyOf(peaks);
  }

  /** The peak at a place, if it stands clear of the noise. */
  Optional<Line> peakAt(double hz) {
    Line line = spectrum.strongestWithin(hz, 1);
    boolean stands =
        line.power() > PowerSpectrum.ABOVE_NOISE * spectrum.noiseAt(spectrum.indexOf(hz));
    return Optional.of(line)
        .filter(peak -> stands && excerpt.band().holds(hz))
        .filter(peak -> Math.abs(peak.hz() - hz) < PULL_BINS * excerpt.binHz());
  }

  /** How far a frequency lies from the nearest harmonic of any voice. */
  double offHarmonicHz(double hz) {
    double offHz = Double.MAX_VALUE;
    for (int v = 0; v < fit.motion().voices(); v++) {
      double f0Hz = fit.range(v).meanHz();
      offHz = Math.min(offHz, Math.abs(hz - Math.rint(hz / f0Hz) * f0Hz));
    }
    return offHz;
  }

  private IntStream band() {
    return IntStream.rangeClosed(spectrum.indexOf(clear.lowHz()), spectrum.indexOf(clear.highHz()));
  }

  /** Returns the power from one distance to another from the harmonics, over theirs. */
  public double shareBetween(double nearHz, double farHz) {
    return band()
            .filter(
                i ->
                    Math.abs(offHarmonicHz(spectrum.hz(i)) - (nearHz + farHz) / 2)
                        <= (farHz - nearHz) / 2)
            .mapToDouble(spectrum::share)
            .sum()
        / (Line.power(harmonics) + Double.MIN_NORMAL);
  }

  /** The power that no line has claimed, as {within {@code skirtHz} of a harmonic, elsewhere}. */
  double[] unclaimed(double skirtHz) {
    double[] powers = new double[2];
    double[] points = new double[2];
    for (int i : band().filter(i -> !lobes.get(i)).toArray()) {
      double offHz = offHarmonicHz(spectrum.hz(i));
      int side = spectrum.hz(i) > skirtHz && offHz < skirtHz ? 0 : 1;
      powers[side] += spectrum.share(i);
      points[side] += offHz < fit.timbreHz() ? 0 : 1;
    }
    // Noise lies under the skirts too, and what is no more than twice that is all noise.
    double under = points[1] > 0 ? powers[1] * points[0] / points[1] : powers[0];
    double skirts = powers[0] > 2 * under ? powers[0] - under : 0;
    return new double[] {skirts, powers[0] + powers[1] - skirts};
  }

  /** Returns the power just inside the band's ends, which its filter and the baseline leave out. */
  public double atTheEnds() {
    double baselineHz = baselineHz(fit);
    return band()
        .mapToDouble(
            i -> {
              double hz = spectrum.hz(i);
              double gain = hz < baselineHz ? 0 : excerpt.band().gain(hz, excerpt.rate());
              return (1 - gain * gain) * spectrum.share(i);
            })
        .sum();
  }

  /** Returns the strongest line in the band, whatever its cause. */
  public Line strongest() {
    double middleHz = (clear.lowHz() + clear.highHz()) / 2;
    return spectrum.strongestWithin(middleHz, (clear.highHz() - middleHz) / excerpt.binHz());
  }

  /**
   * Returns what lies above the band, as its strongest line with the power of all, over the tone's.
   */
  public Line aboveTheBand() {
    double halfHz = (excerpt.rate() / 2 - clear.highHz()) / 2;
    double hz = spectrum.strongestWithin(clear.highHz() + halfHz, halfHz / excerpt.binHz()).hz();
    return new Line(
        0,
        hz,
        halfHz > 0 ? spectrum.powerBetween(clear.highHz(), excerpt.rate() / 2) / tonePower() : 0);
  }

  /** Returns the power of the harmonics. */
  public double tonePower() {
    return Line.power(harmonics) + Double.MIN_NORMAL;
  }
}
