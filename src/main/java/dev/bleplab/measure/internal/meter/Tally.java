package dev.bleplab.measure.internal.meter;

import dev.bleplab.measure.internal.fit.Excerpt;
import dev.bleplab.measure.internal.fit.ToneFit;
import dev.bleplab.measure.internal.hearing.Mask;
import dev.bleplab.measure.internal.lines.Aliases.InFrame;
import dev.bleplab.measure.internal.lines.BlockRate;
import dev.bleplab.measure.internal.lines.Causes;
import dev.bleplab.measure.internal.lines.RemainderSpectrum;
import dev.bleplab.measure.internal.meter.Cell.Bound;
import dev.bleplab.measure.internal.meter.Cell.Heard;
import dev.bleplab.measure.internal.spectrum.Line;
import dev.bleplab.measure.internal.spectrum.PowerSpectrum;
import dev.bleplab.measure.internal.spectrum.Taper;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/** Turns the fit that was chosen into figures. Every sample counts alike, so nothing is missed. */
final class Tally {
  static final double CELL_SECONDS = 0.1;

  /** Aliases that are known to be below −100 dB leave a figure worth giving. */
  static final double HARMLESS = 1e-10;

  /** A change of power of 0.5 dB is worth telling. */
  private static final double NOTICED = 1.12;

  private final Trial trial;
  private final ToneFit fit;
  private final Excerpt excerpt;
  private final Settings settings;
  private final Resolution resolution;
  private final long origin;
  private final Visibility visibility;
  private final RemainderSpectrum plain;
  private final List<InFrame> frames;
  private final Causes causes;
  private final double[] baseline;
  private final double[] tone;
  private final double[] atEnds;
  private final double endsPerPower;

  /** Whether the plain spectrum speaks for all of the excerpt. */
  private final boolean unchanging;

  private final List<Moment> moments = new ArrayList<>();

  /** The origin is how far into its note the fit's excerpt starts. */
  Tally(Trial trial, Settings settings, Resolution resolution, long origin) {
    this.trial = trial;
    this.settings = settings;
    this.resolution = resolution;
    this.origin = origin;
    fit = trial.fit;
    excerpt = fit.excerpt();
    plain = trial.spectrum();
    frames = trial.aliases().frames();
    causes = Causes.of(plain, trial.block().map(BlockRate::lines).orElse(List.of()));
    visibility = new Visibility(fit, trial.aliases().rate());
    unchanging = fit.range(0).holds() && !fit.shapeMoves();
    baseline = fit.baseline();
    tone = new double[excerpt.length()];
    double[] left = fit.timbreHz() > 0 ? fit.remainderInBand() : fit.remainder();
    Arrays.setAll(tone, n -> excerpt.samples()[n] - baseline[n] - left[n]);
    atEnds =
        excerpt
            .band()
            .ends(excerpt.length(), excerpt.rate())
            .apply(Taper.times(fit.remainder(), excerpt.fade()));
    double[] window = excerpt.deepWindow();
    endsPerPower =
        plain.atTheEnds()
            / (Taper.mean(Taper.times(atEnds, atEnds), Taper.times(window, window))
                + Double.MIN_NORMAL);
  }

  Reading reading(Span judged, boolean stretched) {
    int count =
        (int)
            Math.ceil(judged.length() / Math.max(1, Math.floor(CELL_SECONDS * excerpt.rate()) - 1));
    List<Cell> cells =
        IntStream.range(0, count).mapToObj(i -> cell(judged.part(i, count))).toList();
    double[] left = fit.remainder().clone();
    Arrays.setAll(left, n -> left[n] + baseline[n]);
    double dc = Taper.mean(left, excerpt.deepWindow());
    double[] offHarmonics =
        new double[origin + judged.from() < NoteMeter.KEPT_SAMPLES ? (int) judged.length() : 0];
    // A baseline that is free to move holds the wave's own mean, which is no fault.
    boolean meanMoves = fit.timbreHz() > 0 || !fit.motion().isSteady();
    // Harmonics that move by themselves are fitted only in the band, and may be anything above it.
    double[] source =
        fit.timbreHz() > 0 ? fit.remainderInBand() : meanMoves ? fit.remainder() : left;
    Arrays.setAll(offHarmonics, i -> source[(int) judged.from() + i] - (meanMoves ? 0 : dc));
    return new Reading(cells, others(cells), notable(), dc, traits(stretched), offHarmonics);
  }

  private Cell cell(Span span) {
    int from = (int) span.from();
    int to = (int) span.to();
    List<Line> harmonics = fit.harmonics(from, to);
    double floor = resolution.noisePower(excerpt, from, to);
    // Harmonics of two voices that lie together may be fitted large and opposed, and sound small.
    double power =
        fit.motion().voices() > 1 || harmonics.isEmpty()
            ? Math.max(
                StatUtils.sumSq(tone, from, to - from) / (to - from),
                Math.max(floor, ToneFit.ROUNDING * trial.power))
            : Line.power(harmonics) + Double.MIN_NORMAL;
    // What the band's filter leaves out is known at the middle, and swells as the sound there does.
    // A swell of more than 10 dB against the tone may come from just outside the band.
    double ends =
        Math.min(
            endsPerPower * level(atEnds, from, to),
            plain.atTheEnds() * Math.max(power / plain.tonePower(), 10));
    double seen = level(fit.remainderInBand(), from, to) + (fit.range(0).holds() ? ends : 0);
    double share = visibility.share(1, span);
    // The aliases of a moving pitch, or of several voices, fall anywhere among the harmonics.
    double inView =
        fit.motion().voices() > 1 || !fit.range(0).holds()
            ? Math.min(share, visibility.coverage(fit.timbreHz()))
            : share;
    double remainder = share < Visibility.LEAST_SHARE ? seen : seen / inView;
    List<InFrame> near = framesOf(from, to);
    return new Cell(
        new Span(origin + from, origin + to),
        pitch(from, to),
        power,
        fit.misfit().treble(from, to),
        remainder,
        bound(seen + (fit.range(0).holds() ? 0 : ends), power, span),
        Math.min(
            aliases(near, remainder, power, fit.misfit().trebleSwell(from, to)),
            Math.max(remainder / 2, remainder - floor)),
        Math.max(floor, ToneFit.ROUNDING * power),
        StatUtils.mean(baseline, from, to - from),
        heard(harmonics, near, peaks(from, to)));
  }

  private double level(double[] faded, int from, int to) {
    return StatUtils.sumSq(faded, from, to - from)
        / StatUtils.sumSq(excerpt.fade(), from, to - from);
  }

  /** The frames whose middles are in a cell, or failing that the nearest. */
  private List<InFrame> framesOf(int from, int to) {
    ToDoubleFunction<InFrame> distance = frame -> Math.abs(2 * frame.sample() - from - to);
    double reach = Math.max(to - from, frames.stream().mapToDouble(distance).min().orElseThrow());
    return frames.stream().filter(frame -> distance.applyAsDouble(frame) <= reach).toList();
  }

  private double aliases(List<InFrame> near, double remainder, double power, double swell) {
    double named = near.stream().mapToDouble(frame -> Line.power(frame.aliases())).sum();
    double all = near.stream().mapToDouble(InFrame::remainder).sum();
    if (frames.size() == 1) {
      // Lines that beat make one cell up to half as loud again as the mean. More has another cause.
      double expected = all * power / (Line.power(near.get(0).harmonics()) + Double.MIN_NORMAL);
      // Aliases also swell with the treble of a timbre that moves, which shows that to 10 dB.
      double most = fit.shapeMoves() ? 10 * Math.max(1, swell) * expected : expected;
      remainder = remainder < 1.5 * most ? remainder : most;
      all = fit.motion().isStraight() ? named + causes.total() : all;
    }
    return named > 0 ? Math.min(1, trial.edges() * named / all) * remainder : 0;
  }

  /** A chord's pitch is its lowest note's, and a unison's is the mean of its voices. */
  private double pitch(int from, int to) {
    double[] voices =
        IntStream.range(0, fit.motion().voices())
            .mapToDouble(v -> fit.pitchHz(v, from, to))
            .sorted()
            .toArray();
    return Arrays.stream(voices).filter(hz -> hz <= 1.05 * voices[0]).average().orElse(voices[0]);
  }

  private Bound bound(double seen, double power, Span span) {
    boolean crowded = fit.timbreHz() > 0 || fit.motion().voices() > 1;
    double most = seen / (crowded ? visibility.coverage(fit.timbreHz()) : 1);
    double first = 0;
    int worst = 1;
    for (int image : Visibility.IMAGES) {
      double limit = trial.limit(image, span);
      double bound = Math.min(seen * visibility.shortfall(image, span), seen + limit * power);
      first = image == 1 ? bound : first;
      worst = bound > most ? image : worst;
      most = Math.max(most, bound);
    }
    double rare = trial.doubt.share() * power;
    // A bound that is 20 dB above the remainder leaves that no estimate.
    boolean known = first <= Math.max(100 * seen, HARMLESS * power);
    return new Bound(most + rare, known, rare > most ? trial.doubt.image() : worst);
  }

  /** The peaks of a cell's remainder that could matter to the ear. */
  private List<Line> peaks(int from, int to) {
    // Hann windows twice as long as the cells add up to 1.
    int length =
        Math.min(
            excerpt.length(), Math.min(2 * (to - from), Integer.highestOneBit(3 * (to - from))));
    int start = Math.max(0, Math.min(excerpt.length() - length, (from + to - length) / 2));
    PowerSpectrum spectrum =
        new PowerSpectrum(fit.remainderInBand(), start, Taper.hann(length), excerpt.rate());
    List<Line> peaks = Mask.thinned(spectrum.peaksAbove(0));
    peaks.removeIf(peak -> !excerpt.band().holds(peak.hz()));
    return peaks;
  }

  /** Holds a cell's frames against the mask, and keeps the one whose aliases are most exposed. */
  private Heard heard(List<Line> harmonics, List<InFrame> near, List<Line> peaks) {
    Moment exposed = null;
    OptionalDouble audibleHz = OptionalDouble.empty();
    // One frame that stands for the whole excerpt keeps step with the tone.
    double gain =
        frames.size() == 1 && !harmonics.isEmpty()
            ? Line.power(harmonics) / (Line.power(near.get(0).harmonics()) + Double.MIN_NORMAL)
            : 1;
    Line other =
        unchanging
            ? Line.scaled(List.of(plain.strongest()), gain).get(0)
            : peaks.stream().max(Line.BY_POWER).orElse(Moment.NO_LINE);
    for (InFrame frame : near) {
      List<Line> aliases = Line.scaled(frame.aliases(), gain);
      Line worst =
          Line.strongest(aliases, 1).stream()
              .filter(line -> line.power() > (unchanging ? 0.98 : 0.5) * other.power())
              .findFirst()
              .orElse(other);
      List<Line> maskers = frames.size() == 1 ? harmonics : frame.harmonics();
      double marginDb = aliases.isEmpty() ? Double.POSITIVE_INFINITY : marginDb(maskers, aliases);
      if (marginDb < 0 && frame.f0Hz() < audibleHz.orElse(Double.MAX_VALUE)) {
        audibleHz = OptionalDouble.of(frame.f0Hz());
      }
      if (exposed == null || marginDb < exposed.marginDb()) {
        exposed = new Moment(aliases.isEmpty() ? harmonics : maskers, aliases, worst, marginDb);
      }
    }
    moments.add(exposed);
    return new Heard(
        Line.strongest(Mask.thinned(exposed.aliases()), 8),
        exposed.marginDb(),
        audibleHz,
        Math.min(exposed.marginDb(), marginDb(harmonics, peaks)));
  }

  private double marginDb(List<Line> harmonics, List<Line> lines) {
    return new Mask(Mask.thinned(harmonics), settings.playbackDbSpl())
        .marginDb(Mask.thinned(lines))
        .orElse(Double.POSITIVE_INFINITY);
  }

  /**
   * Shares out what is no alias as the spectrum does. What that did not see is noise, or a click.
   */
  private Causes others(List<Cell> cells) {
    double energy = 0;
    double expected = 0;
    double floor = 0;
    for (Cell cell : cells) {
      floor += Math.min(cell.floor(), cell.remainder() - cell.aliases()) * cell.span().length();
      energy += (cell.remainder() - cell.aliases()) * cell.span().length();
      expected += Math.max(1, cell.harmonics() / plain.tonePower()) * cell.span().length();
    }
    double total = causes.total() + Double.MIN_NORMAL;
    double named = Math.min(energy, 2 * expected * total);
    // Lines may be so dense that the spectrum shows no noise, but the rounding's is still there.
    if (energy - named * (1 - causes.noise() / total) < floor / 4) {
      named = Math.max(0, energy - floor);
    }
    return causes.times(named / total).plus(new Causes(0, 0, 0, energy - named));
  }

  /** The most exposed of the moments, the one with the worst line, and the dullest. */
  private List<Moment> notable() {
    double loudest = moments.stream().mapToDouble(Moment::power).max().orElseThrow();
    List<Moment> loud =
        moments.stream().filter(each -> each.power() >= NoteReading.FADED * loudest).toList();
    return Stream.of(
            moments.stream().min(NoteReading.MOST_EXPOSED),
            loud.stream().max(Comparator.comparingDouble(Moment::worstShare)),
            loud.stream().min(Comparator.comparingDouble(Moment::brightness)))
        .map(moment -> moment.orElseThrow())
        .distinct()
        .toList();
  }

  private double spread(ToDoubleFunction<Moment> figure) {
    double[] values = moments.stream().mapToDouble(figure).toArray();
    return StatUtils.max(values) / StatUtils.min(values);
  }

  private Reading.Traits traits(boolean stretched) {
    // A cent is worth telling.
    boolean moves =
        (!fit.range(0).holds() && fit.range(0).ratio() > 1.0006)
            || (fit.motion().voices() == 1 && spread(Moment::power) > NOTICED)
            || (fit.shapeMoves() && spread(Moment::brightness) > Math.sqrt(NOTICED));
    return new Reading.Traits(
        fit.pitches().stream().sorted().toList(),
        // A timbre that moves can stand in for a slight change of pitch, and so of the clock.
        fit.shapeMoves() && Math.abs(trial.aliases().rate() / excerpt.rate() - 1) < 1e-4
            ? excerpt.rate()
            : trial.aliases().rate(),
        fit.blindHz(),
        excerpt.binHz(),
        moves,
        stretched,
        trial.block().map(BlockRate::samples),
        resolution.clipping(),
        plain.aboveTheBand());
  }
}
