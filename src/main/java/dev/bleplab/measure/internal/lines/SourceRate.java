package dev.bleplab.measure.internal.lines;

import dev.bleplab.measure.internal.spectrum.Folding;
import dev.bleplab.measure.internal.spectrum.Line;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * Proposes other rates that a tone may have been made at: the usual ones, and one that is fitted.
 *
 * <p>Some rate fits any evenly spaced lines, so their places are no evidence for a fitted one.
 * Their levels are: they must carry on from the harmonics' by the law of some oscillator.
 */
public final class SourceRate {
  private static final double[] USUAL = {
    48e3, 44.1e3, 96e3, 88.2e3, 32e3, 22.05e3, 24e3, 16e3, 192e3, 176.4e3
  };

  /** A crystal is this close to its nominal rate. */
  private static final double CLOCK_ERROR = 2e-4;

  /** The levels fit a law if they are this close, in dB RMS. Sidebands miss by far more. */
  private static final double GOOD_FIT_DB = 0.5;

  private final Folding folding;
  private final List<Line> lines;
  private final List<Line> harmonics;

  private SourceRate(Folding folding, List<Line> lines, List<Line> all) {
    this.folding = folding;
    this.lines = Line.strongest(lines, 24);
    harmonics = ofTheEdge(Line.strongest(all, 24));
  }

  /** The first families of aliases and of a resampler's images, at each rate worth trying. */
  static List<Family> families(RemainderSpectrum plain, OptionalDouble named, boolean held) {
    Folding own = new Folding(plain.fit.range(0).meanHz(), plain.fit.excerpt().rate());
    List<Family> families = new ArrayList<>();
    for (double rate :
        named.isPresent()
            ? named.stream().toArray()
            : Arrays.copyOf(USUAL, held ? USUAL.length : 5)) {
      if (held && rate != own.rate() && rate < 2 * own.rate()) {
        families.add(new Family(0, rate, 1, 0, Family.NEAR_IMAGES));
      }
      if (named.isEmpty() && rate % own.rate() != 0) {
        families.add(new Family(0, rate, 1, rate / own.f0Hz(), Family.NEAR_IMAGES));
      }
    }
    if (held && named.isEmpty()) {
      fitted(plain, own)
          .ifPresent(
              rate ->
                  families.add(new Family(0, rate, 1, rate / own.f0Hz(), Family.NEAR_IMAGES + 1)));
    }
    return families;
  }

  /**
   * Says whether the harmonics' levels are those of a raw edge at another rate that is a multiple
   * of the pitch. With its aliases on them, they rise from 1/f by just 1/sinc.
   */
  public static boolean foldsOnto(List<Line> all, double rate) {
    List<Line> edge = ofTheEdge(all).stream().sorted(Comparator.comparingDouble(Line::hz)).toList();
    if (edge.size() < 4) {
      return false;
    }
    Line top = edge.get(edge.size() - 1);
    double period = rate * top.number() / top.hz();
    // A sum of band-limited impulses has that law too, at the samples' own rate.
    return !foldsAt(period, edge)
        && IntStream.rangeClosed(2 * top.number(), (int) (2.2 * period))
            .anyMatch(other -> foldsAt(other, edge));
  }

  private static boolean foldsAt(double period, List<Line> edge) {
    ToDoubleFunction<Line> level =
        line -> Math.log(line.power() * Math.pow(Math.sin(Math.PI * line.number() / period), 2));
    double first = level.applyAsDouble(edge.get(0));
    double rise = Math.log(edge.get(edge.size() - 1).asEdge() / edge.get(0).asEdge());
    return edge.stream().allMatch(line -> Math.abs(level.applyAsDouble(line) - first) < rise / 50);
  }

  /** A square wave's even harmonics are absent, and say nothing of its law. */
  private static List<Line> ofTheEdge(List<Line> harmonics) {
    double loudest = Line.power(Line.strongest(harmonics, 1));
    return harmonics.stream().filter(line -> line.asEdge() > loudest / 100).toList();
  }

  private static OptionalDouble fitted(RemainderSpectrum plain, Folding own) {
    double binHz = plain.fit.excerpt().binHz();
    // When the file's own aliases are hidden, their later families would fit some other rate.
    boolean hidden = own.offsetHz(1) < 2 * binHz + plain.fit.timbreHz();
    List<Line> peaks =
        plain.peaks().stream()
            .filter(peak -> own.offHarmonicHz(peak.hz()) > (hidden ? 4 : 2) * binHz)
            .toList();
    if (peaks.isEmpty() || (hidden && plain.fit.timbreHz() > 0)) {
      return OptionalDouble.empty();
    }
    double offsetHz = own.offHarmonicHz(Line.strongest(peaks, 1).get(0).hz());
    List<Line> lines =
        peaks.stream()
            .filter(
                peak ->
                    Math.abs(own.offHarmonicHz(peak.hz()) - offsetHz)
                        < RemainderSpectrum.PULL_BINS * binHz)
            .toList();
    return lines.size() >= 3 && Line.power(lines) > Line.power(peaks) / 4
        ? new SourceRate(own, lines, plain.harmonics).fit(offsetHz)
        : OptionalDouble.empty();
  }

  /** The lines' distance from the harmonics gives the rate, but for a multiple of the pitch. */
  private OptionalDouble fit(double offsetHz) {
    OptionalDouble best = OptionalDouble.empty();
    double least = GOOD_FIT_DB;
    for (int k = (int) (8000 / folding.f0Hz()) + 2; k * folding.f0Hz() < 200_000; k++) {
      for (double rate :
          new double[] {k * folding.f0Hz() - offsetHz, k * folding.f0Hz() + offsetHz}) {
        // A clock that is nearly the file's may have any law, if its aliases do not come in pairs.
        boolean nominal = Math.abs(rate / folding.rate() - 1) < CLOCK_ERROR;
        double misfit = nominal && isFromBelow(rate) ? 0 : misfitDb(rate) / (nominal ? 2 : 1);
        best = misfit < least ? OptionalDouble.of(rate) : best;
        least = misfit < least ? misfit : least;
      }
    }
    return best;
  }

  /** Whether a line is the alias of a harmonic below the rate, and not of one above it. */
  private boolean isBelow(double rate, Line line) {
    return folding.offHarmonicHz(rate - line.hz()) <= folding.offHarmonicHz(rate + line.hz());
  }

  /** A band-limited oscillator's aliases come from below the rate, and lie in the treble. */
  private boolean isFromBelow(double rate) {
    return Line.power(
            lines.stream().filter(line -> isBelow(rate, line) && line.hz() > rate / 4).toList())
        > 0.8 * Line.power(lines);
  }

  /** How far the levels are from 1/f times sincⁿ, the law of a naive or a polynomial edge. */
  private double misfitDb(double rate) {
    SimpleRegression law = new SimpleRegression();
    harmonics.forEach(line -> add(law, line, line.hz(), rate));
    lines.forEach(
        line -> add(law, line, rate + (isBelow(rate, line) ? -line.hz() : line.hz()), rate));
    // Away from the best slope, the sum of squares grows by the square of the distance.
    double off =
        DoubleStream.of(0, 2, 3, 4)
            .map(order -> Math.abs(order - law.getSlope()))
            .min()
            .orElseThrow();
    return Math.sqrt(
        (law.getSumSquaredErrors() + off * off * law.getXSumSquares()) / (law.getN() - 1));
  }

  private static void add(SimpleRegression law, Line line, double sourceHz, double rate) {
    double angle = Math.PI * sourceHz / rate;
    double sinc = Math.abs(Math.sin(angle) / angle);
    law.addData(20 * Math.log10(sinc), 20 * Math.log10(line.amplitude() * sourceHz));
  }
}
