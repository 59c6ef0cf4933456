package dev.bleplab.measure.internal.meter;

import dev.bleplab.internal.text.Numbers;
import dev.bleplab.measure.internal.lines.Causes;
import dev.bleplab.measure.internal.meter.Cell.Bound;
import dev.bleplab.measure.internal.spectrum.Taper;
import dev.bleplab.measure.notice.UnmeasurableException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;

/** The figures of a whole note, gathered from its fits. Immutable. */
public final class NoteReading {
  /**
   * Where a note is 20 dB below its loudest, its lines may be lost in noise, and are not listed.
   */
  public static final double FADED = 0.01;

  /** The moment to show: where an alias is most exposed, or failing that the loudest. */
  static final Comparator<Moment> MOST_EXPOSED =
      Comparator.comparingDouble(Moment::marginDb).thenComparingDouble(moment -> -moment.power());

  /**
   * Hidden aliases are taken to be no more than 3 dB louder than in the nearest cells that show
   * them, beyond what the treble gains.
   */
  private static final double NEIGHBOUR_MARGIN = 2;

  private static final int FURTHEST_NEIGHBOUR = 10;

  final List<Reading> readings;
  final long length;
  final double rate;
  final Settings settings;

  /** The traits of the reading that has the most of the sound. */
  final Reading.Traits traits;

  private final List<Cell> cells;
  private final List<Cell> counted;
  private final List<Moment> moments;
  private final List<Unjudged> unjudged;

  NoteReading(
      List<Reading> readings,
      List<Unjudged> unjudged,
      long length,
      double rate,
      Settings settings) {
    this.readings = readings;
    this.unjudged = unjudged;
    this.length = length;
    this.rate = rate;
    this.settings = settings;
    traits =
        readings.stream().max(Comparator.comparingDouble(Reading::energy)).orElseThrow().traits();
    cells = bounded(readings.stream().flatMap(reading -> reading.cells().stream()).toList());
    List<Cell> known = cells.stream().filter(cell -> cell.bound().known()).toList();
    counted = energy(known, Cell::harmonics) >= energy(cells, Cell::harmonics) / 3 ? known : cells;
    moments = readings.stream().flatMap(reading -> reading.moments().stream()).toList();
    settings.f0Hz().ifPresent(this::checkNamed);
    if (moments.stream().allMatch(moment -> moment.harmonics().isEmpty()) && f0Hz() < rate / 2) {
      throw new UnmeasurableException(
          UnmeasurableException.Kind.OUTSIDE_THE_BAND,
          Numbers.format(
              "no harmonic of %s lies in the band, %s to %s: widen the band",
              Numbers.hz(f0Hz()),
              Numbers.hz(settings.band().lowHz()),
              Numbers.hz(settings.band().highHz())));
    }
  }

  private void checkNamed(double named) {
    DoubleSummaryStatistics range = cells.stream().mapToDouble(Cell::f0Hz).summaryStatistics();
    if (!settings.allows(range.getMin(), range.getMax())) {
      throw new UnmeasurableException(
          UnmeasurableException.Kind.WRONG_PITCH, "there is no tone at " + Numbers.hz(named));
    }
  }

  /** Where a moving pitch divides the rate, the cells on either side limit what is hidden. */
  private static List<Cell> bounded(List<Cell> cells) {
    List<Cell> bounded = new ArrayList<>(cells);
    for (int i = 0; i < cells.size(); i++) {
      Cell cell = cells.get(i);
      if (!isTight(cell)) {
        double share = Math.max(neighbour(cells, i, -1), neighbour(cells, i, 1));
        double power = NEIGHBOUR_MARGIN * Math.max(cell.remainder(), share * cell.harmonics());
        bounded.set(
            i,
            share > 0 && power < cell.bound().power()
                ? cell.with(
                    new Bound(
                        power,
                        cell.bound().known() || power <= Tally.HARMLESS * cell.harmonics(),
                        cell.bound().image()))
                : cell);
      }
    }
    return List.copyOf(bounded);
  }

  private static boolean isTight(Cell cell) {
    return cell.bound().known() && cell.bound().power() < 100 * cell.remainder();
  }

  private static double neighbour(List<Cell> cells, int index, int direction) {
    for (int step = 1; step <= FURTHEST_NEIGHBOUR; step++) {
      int i = index + direction * step;
      if (i < 0 || i >= cells.size()) {
        break;
      }
      Cell cell = cells.get(i);
      double ratio = Math.abs(Math.log(cell.f0Hz() / cells.get(index).f0Hz()));
      if (isTight(cell) && (step == 1 || ratio < Math.log(Settings.SEMITONE))) {
        double swell = Math.max(1, cells.get(index).treble() / cell.treble());
        return swell * cell.bound().power() / cell.harmonics();
      }
    }
    return 0;
  }

  private static double energy(List<Cell> cells, ToDoubleFunction<Cell> power) {
    return cells.stream()
        .mapToDouble(cell -> power.applyAsDouble(cell) * cell.span().length())
        .sum();
  }

  /** How long the note would last with the same energy, were it at its loudest throughout. */
  double loudSeconds() {
    return energy(cells, Cell::harmonics)
        / cells.stream().mapToDouble(Cell::harmonics).max().orElseThrow()
        / rate;
  }

  /** Returns the note, cell by cell. */
  public List<Cell> cells() {
    return cells;
  }

  /** Returns a power against that of the harmonics, over the cells whose aliases can be seen. */
  public double share(ToDoubleFunction<Cell> power) {
    return energy(counted, power) / energy(counted, Cell::harmonics);
  }

  /** Returns the most that the remainder's share could be. */
  public double upperShare() {
    double whole = energy(cells, cell -> cell.bound().power()) / energy(cells, Cell::harmonics);
    return Math.max(whole, share(Cell::remainder));
  }

  /** Returns the most that a cell's aliases could be. */
  public double aliasBound(Cell cell) {
    double unnamed = share(each -> each.remainder() - each.aliases()) + Double.MIN_NORMAL;
    return cell.bound().power() - (cell.remainder() - cell.aliases()) * others().hum() / unnamed;
  }

  /** Returns the most that the aliases' share could be. */
  public double aliasUpperShare() {
    return upperShare() - others().hum();
  }

  /** Returns the mean power in the band. */
  public double power() {
    return energy(cells, cell -> cell.harmonics() + cell.remainder()) / energy(cells, cell -> 1);
  }

  /** Returns the shares of the causes other than aliases. With those, they make the remainder's. */
  public Causes others() {
    Causes sum = readings.stream().map(Reading::others).reduce(Causes::plus).orElseThrow();
    return sum.times(
        share(cell -> cell.remainder() - cell.aliases()) / (sum.total() + Double.MIN_NORMAL));
  }

  /** Says whether the first image's aliases can be seen in most of the note. */
  public boolean showsAliases() {
    return counted.stream().allMatch(cell -> cell.bound().known());
  }

  /** Returns the pitch. That of a note that moves is a mean, in which its middle counts most. */
  public double f0Hz() {
    double[] weights = Taper.hann(cells.size());
    double logs = 0;
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      double weight = weights[i] * Math.sqrt(cells.get(i).harmonics());
      logs += weight * Math.log(cells.get(i).f0Hz() / cells.get(0).f0Hz());
      sum += weight;
    }
    double hz = cells.get(0).f0Hz() * Math.exp(logs / sum);
    double named = settings.f0Hz().orElse(0);
    // A named pitch stands if the tone is within a thousandth of a bin of it.
    return Math.abs(hz - named) < traits.binHz() / 1000 ? named : hz;
  }

  /** Returns each voice's pitch, lowest first. */
  public List<Double> voicesHz() {
    return traits.voicesHz().size() > 1 ? traits.voicesHz() : List.of(f0Hz());
  }

  /** Returns the rate that the aliases fold at, if it is not that of the samples. */
  public OptionalDouble sourceRate() {
    return traits.rate() == rate ? settings.sourceRate() : OptionalDouble.of(traits.rate());
  }

  /** Says whether the pitch, the level or the timbre moves by enough to notice. */
  public boolean moves() {
    return readings.stream().anyMatch(reading -> reading.traits().moves());
  }

  /** Returns the mean. */
  public double dc() {
    double samplesJudged = readings.stream().mapToDouble(reading -> reading.span().length()).sum();
    return readings.stream()
        .mapToDouble(reading -> reading.dc() * (reading.span().length() / samplesJudged))
        .sum();
  }

  /** Returns the note's lines at the times that matter. */
  public List<Moment> moments() {
    double loudest = moments.stream().mapToDouble(Moment::power).max().orElseThrow();
    return moments.stream().filter(moment -> moment.power() >= FADED * loudest).toList();
  }

  /** Returns the moment whose lines stand for the note's. */
  public Moment shown() {
    return moments.stream().min(MOST_EXPOSED).orElseThrow();
  }

  /** Returns the moment with the strongest line off the harmonics. */
  public Moment worst() {
    return moments().stream().max(Comparator.comparingDouble(Moment::worstShare)).orElseThrow();
  }

  /** Returns the parts of the note that could not be measured. */
  public List<Unjudged> unjudged() {
    return unjudged;
  }

  /** Returns the note's first samples less their harmonics and DC, faded in and out. */
  public double[] offHarmonics(int samples) {
    double[] off = new double[samples];
    int first = (int) cells.get(0).span().from();
    int end = first;
    for (Reading reading : readings) {
      long from = reading.span().from();
      if (from < off.length) {
        int count = (int) Math.min(reading.offHarmonics().length, off.length - from);
        System.arraycopy(reading.offHarmonics(), 0, off, (int) from, count);
        end = (int) from + count;
      }
    }
    double[] fade =
        Taper.plateau(
            Math.max(0, end - first), (int) Math.min(first, NoteMeter.EDGE_SECONDS * rate) / 3);
    for (int i = 0; i < fade.length; i++) {
      off[first + i] *= fade[i];
    }
    return off;
  }
}
