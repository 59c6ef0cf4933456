package dev.bleplab.measure.internal.meter;

import dev.bleplab.measure.internal.fit.Excerpt;
import dev.bleplab.measure.internal.fit.ToneFit;
import dev.bleplab.measure.internal.hearing.Mask;
import dev.bleplab.measure.internal.lines.Census;
import dev.bleplab.measure.internal.lines.Census.Causes;
import dev.bleplab.measure.internal.lines.Offsets;
import dev.bleplab.measure.internal.lines.Sighting;
import dev.bleplab.measure.internal.meter.Cell.Bound;
import dev.bleplab.measure.internal.meter.Cell.Heard;
import dev.bleplab.measure.internal.spectrum.Line;
import dev.bleplab.measure.internal.spectrum.PowerSpectrum;
import dev.bleplab.measure.internal.spectrum.Taper;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns the fit that was chosen into figures. Every sample counts alike, so nothing is missed. */
final class Tally {
  private static final double CELL_SECONDS = 0.1;

  /** How many of a cell's aliases are kept, for marking a spectrogram. */
  private static final int MARKED = 8;

  /** A bound that is 20 dB above the remainder leaves it no estimate. */
  private static final double VAGUE = 100;

  /** Lines that beat make one cell up to this much louder than the mean. More has another cause. */
  private static final double BEATING = 1.5;

  /** A swell of more than 10 dB against the tone may come from just outside the band. */
  private static final double MOST_SWELL = 10;

  /** A change of pitch of 1 cent, or of level of 0.5 dB, is worth telling. */
  private static final double NOTICED_PITCH = 1.0006;

  private static final double NOTICED_POWER = 1.12;

  private final Trial trial;
  private final ToneFit fit;
  private final Excerpt excerpt;
  private final Census census;
  private final Settings settings;
  private final Resolution resolution;
  private final long origin;
  private final Visibility visibility;
  private final double[] baseline;
  private final boolean still;
  private final double overlap;
  private final double[] atStrips;
  private final double stripsAtMiddle;
  private final List<Moment> cellMoments = new ArrayList<>();
  private double[] cellWindow = new double[0];

  /** The origin is how far into its note the fit's excerpt starts. */
  Tally(Trial trial, Settings settings, Resolution resolution, long origin) {
    this.trial = trial;
    this.settings = settings;
    this.resolution = resolution;
    this.origin = origin;
    fit = trial.fit;
    excerpt = fit.excerpt();
    census = trial.census();
    visibility = new Visibility(fit, census.aliases().rate());
    baseline = fit.baseline();
    still = Offsets.wobble(fit, 0) < 1;
    overlap = overlap();
    atStrips =
        excerpt
            .band()
            .strips(excerpt.length(), excerpt.rate())
            .apply(Taper.times(fit.remainder(), excerpt.fade()));
    double[] window = excerpt.deepWindow();
    stripsAtMiddle = Taper.mean(Taper.times(atStrips, atStrips), Taper.times(window, window));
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
    return new Reading(
        cells, others(cells), moments(cells), dc, traits(cells, stretched), offHarmonics);
  }

  private Cell cell(Span span) {
    int from = (int) span.from();
    int to = (int) span.to();
    List<Line> harmonics = fit.harmonics(from, to);
    double floor = resolution.noisePower(excerpt, from, to);
    double power = harmonicPower(harmonics, from, to, floor);
    double strips = strips(from, to, power);
    double seen = level(fit.remainderInBand(), from, to) + (still ? strips : 0);
    double share = visibility.share(1, from, to);
    // Among several voices, each one's aliases fall anywhere among the others' harmonics.
    double inView =
        fit.motion().voices() > 1 ? Math.min(share, trial.coverage(fit.timbreHz())) : share;
    double remainder = share < Visibility.LEAST_SHARE ? seen : seen / inView;
    Sighting sighting =
        census.aliases().sightings().stream()
            .min(Comparator.comparingInt(each -> Math.abs(2 * each.sample() - from - to)))
            .orElseThrow();
    double named = Line.power(sighting.aliases());
    // Between sightings, aliases are taken to keep step with the tone.
    double expected = sighting.remainder() * power / reference(sighting);
    double aliases = sighting.share() * (remainder < BEATING * expected ? remainder : expected);
    List<Line> lines = Line.scaled(sighting.aliases(), aliases / (named + Double.MIN_NORMAL));
    List<Line> peaks = peaks(from, to);
    Line worst = peaks.stream().max(Line.BY_POWER).orElse(Moment.NO_LINE);
    cellMoments.add(new Moment(harmonics, List.of(), worst, Double.POSITIVE_INFINITY));
    return new Cell(
        new Span(origin + from, origin + to),
        pitch(from, to),
        power,
        remainder,
        bound(seen + (still ? 0 : strips), power, from, to),
        aliases,
        Math.max(floor, ToneFit.ROUNDING * power),
        Arrays.stream(baseline, from, to).average().orElseThrow(),
        heard(harmonics, lines, peaks));
  }

  private double level(double[] faded, int from, int to) {
    return meanSquare(faded, from, to) / meanSquare(excerpt.fade(), from, to);
  }

  /**
   * What the band's filter leaves out is known at the middle, and swells as the sound there does.
   */
  private double strips(int from, int to, double power) {
    double swell = level(atStrips, from, to) / (stripsAtMiddle + Double.MIN_NORMAL);
    return census.strips()
        * Math.min(swell, Math.max(power / reference(census.middle()), MOST_SWELL));
  }

  private static double reference(Sighting sighting) {
    return Line.power(sighting.harmonics()) + Double.MIN_NORMAL;
  }

  private double harmonicPower(List<Line> harmonics, int from, int to, double floor) {
    if (!harmonics.isEmpty()) {
      return overlap * Line.power(harmonics) + Double.MIN_NORMAL;
    }
    // A sweep may leave the band. A tone past Nyquist has only its floor.
    return Math.max(tonePower(from, to), Math.max(floor, ToneFit.ROUNDING * trial.power));
  }

  private double tonePower(int from, int to) {
    double[] remainder = fit.remainder();
    double power = 0;
    for (int n = from; n < to; n++) {
      double sample = excerpt.samples()[n] - baseline[n] - remainder[n];
      power += sample * sample / (to - from);
    }
    return power;
  }

  /** Harmonics of two voices that lie together may be fitted large and opposed, and sound small. */
  private double overlap() {
    int from = excerpt.ramp();
    int to = excerpt.length() - from;
    boolean alone = fit.motion().voices() == 1;
    return alone ? 1 : Math.min(1, tonePower(from, to) / Line.power(fit.harmonics(from, to)));
  }

  private static double meanSquare(double[] values, int from, int to) {
    double sum = 0;
    for (int n = from; n < to; n++) {
      sum += values[n] * values[n];
    }
    return sum / (to - from);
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

  private Bound bound(double seen, double power, int from, int to) {
    Concealed concealed = trial.concealed();
    double most =
        seen
            / (fit.timbreHz() > 0 || fit.motion().voices() > 1
                ? trial.coverage(fit.timbreHz())
                : 1);
    double first = 0;
    int worst = 1;
    for (int image : Visibility.IMAGES) {
      double scaled = seen * visibility.shortfall(image, from, to);
      double bound = Math.min(scaled, seen + concealed.of(image) * power);
      first = image == 1 ? bound : first;
      worst = bound > most ? image : worst;
      most = Math.max(most, bound);
    }
    double far = concealed.far() * power;
    boolean known = first <= Math.max(VAGUE * seen, Concealed.HARMLESS * power);
    return new Bound(most + far, known, far > most ? concealed.farImage() : worst);
  }

  /** The peaks of a cell's remainder that could matter to the ear. */
  private List<Line> peaks(int from, int to) {
    // Hann windows twice as long as the cells add up to 1.
    int length =
        Math.min(
            excerpt.length(), Math.min(2 * (to - from), Integer.highestOneBit(3 * (to - from))));
    cellWindow = Math.abs(cellWindow.length - length) <= 2 ? cellWindow : Taper.hann(length);
    int start =
        Math.max(0, Math.min(excerpt.length() - cellWindow.length, (from + to - length) / 2));
    PowerSpectrum spectrum =
        new PowerSpectrum(fit.remainderInBand(), start, cellWindow, excerpt.rate());

    List<Line> peaks = Mask.thinned(spectrum.peaksAbove(0));
    peaks.removeIf(peak -> !excerpt.band().holds(peak.hz()));
    return peaks;
  }

  private Heard heard(List<Line> harmonics, List<Line> aliases, List<Line> peaks) {
    Mask mask = new Mask(Mask.thinned(harmonics), settings.playbackDbSpl());
    List<Line> thinned = Mask.thinned(aliases);
    peaks.addAll(thinned);
    return new Heard(
        Line.strongest(thinned, MARKED),
        mask.marginDb(thinned),
        mask.marginDb(peaks).orElse(Double.POSITIVE_INFINITY));
  }

  /**
   * Shares out what is no alias as the spectrum does. What that did not see is noise, or a click.
   */
  private Causes others(List<Cell> cells) {
    double energy = 0;
    double expected = 0;
    for (Cell cell : cells) {
      energy += (cell.remainder() - cell.aliases()) * cell.span().length();
      expected += Math.max(1, cell.harmonics() / reference(census.middle())) * cell.span().length();
    }
    Causes middle = census.others();
    double total = middle.total() + Double.MIN_NORMAL;
    double named = Math.min(energy, 2 * expected * total);
    return middle.times(named / total).plus(new Causes(0, 0, 0, energy - named));
  }

  private List<Moment> moments(List<Cell> cells) {
    double loudest = cells.stream().mapToDouble(Cell::harmonics).max().orElseThrow();
    List<Sighting> sightings = census.aliases().sightings();
    List<Moment> seen =
        new ArrayList<>(sightings.stream().map(sighting -> moment(sighting, loudest)).toList());
    List<Moment> loudCells =
        cellMoments.stream()
            .filter(moment -> moment.power() >= NoteReading.FADED * loudest)
            .toList();
    // A tone that changes is not all like its middle. Where no alias is named, its cells speak for
    // it.
    if ((fit.timbreHz() > 0 || !still) && !loudCells.isEmpty()) {
      seen.removeIf(moment -> moment.aliases().isEmpty());
      if (seen.isEmpty()) {
        seen.addAll(loudCells);
      }
    }
    double level = seen.stream().mapToDouble(Moment::power).max().orElseThrow();
    seen.removeIf(moment -> moment.power() < NoteReading.FADED * level);
    Stream<Moment> dullest =
        loudCells.stream()
            .filter(moment -> fit.timbreHz() > 0 || !still)
            .min(Comparator.comparingDouble(Moment::brightness))
            .map(
                moment ->
                    new Moment(moment.harmonics(), List.of(), Moment.NO_LINE, moment.marginDb()))
            .stream();
    return Stream.concat(
            Stream.of(
                seen.stream().min(NoteReading.MOST_EXPOSED).orElseThrow(),
                seen.stream().max(Comparator.comparingDouble(Moment::worstShare)).orElseThrow()),
            dullest)
        .distinct()
        .toList();
  }

  private Moment moment(Sighting sighting, double loudest) {
    boolean alone = census.aliases().sightings().size() == 1;
    // One view stands for a whole tone, which is heard best where it is loudest.
    boolean swells = alone && !fit.motion().isSteady() && !sighting.harmonics().isEmpty();
    double gain = swells && fit.motion().voices() == 1 ? loudest / reference(sighting) : 1;
    List<Line> harmonics = Line.scaled(sighting.harmonics(), gain);
    List<Line> aliases = Line.scaled(sighting.aliases(), gain);
    double other = gain * Math.min(1, reference(sighting) / reference(census.middle()));
    Line worst = Line.scaled(List.of(census.strongest()), other).get(0);
    for (Line alias : Line.strongest(aliases, 1)) {
      worst = alias.power() > 0.98 * worst.power() ? alias : worst;
    }
    Mask mask = new Mask(Mask.thinned(harmonics), settings.playbackDbSpl());
    return new Moment(
        harmonics,
        aliases,
        worst,
        mask.marginDb(Mask.thinned(aliases)).orElse(Double.POSITIVE_INFINITY));
  }

  private Reading.Traits traits(List<Cell> cells, boolean stretched) {
    List<Double> voices =
        IntStream.range(0, fit.motion().voices())
            .mapToObj(v -> fit.range(v).meanHz())
            .sorted()
            .toList();
    double least = cells.stream().mapToDouble(Cell::harmonics).min().orElseThrow();
    double most = cells.stream().mapToDouble(Cell::harmonics).max().orElseThrow();
    double lead = cellMoments.stream().mapToDouble(Moment::brightness).max().orElseThrow();
    double lag = cellMoments.stream().mapToDouble(Moment::brightness).min().orElseThrow();
    boolean moves =
        (!still && fit.range(0).ratio() > NOTICED_PITCH)
            || (voices.size() == 1 && most > NOTICED_POWER * least)
            || (fit.timbreHz() > 0 && lead > Math.sqrt(NOTICED_POWER) * lag);
    return new Reading.Traits(
        voices,
        census.aliases().rate(),
        fit.blindHz(),
        excerpt.binHz(),
        moves,
        stretched,
        census.block(),
        resolution.clipping());
  }
}
