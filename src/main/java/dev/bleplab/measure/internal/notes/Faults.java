package dev.bleplab.measure.internal.notes;

import dev.bleplab.internal.text.Numbers;
import dev.bleplab.measure.internal.meter.Cell;
import dev.bleplab.measure.internal.meter.NoteMeter;
import dev.bleplab.measure.internal.meter.Samples;
import dev.bleplab.measure.internal.meter.Span;
import dev.bleplab.measure.internal.notes.NoteRun.Found;
import dev.bleplab.measure.notice.Notice;
import dev.bleplab.measure.notice.Notice.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;

/**
 * Finds the faults that would otherwise pass for the end of one good note and the start of another.
 *
 * @param range all that is measured
 * @param keyHeld whether one key is held down throughout it
 */
record Faults(Samples samples, Span range, boolean keyHeld) {
  /** A heuristic: after a longer silence, the same pitch is a new note. */
  private static final double LONGEST_DROPOUT_SECONDS = 0.3;

  /**
   * A step in pitch from this size up to nearly a semitone is no new key. Under a held key a
   * semitone is a fault too, but more may be an arpeggio.
   */
  private static final double LEAST_JUMP_CENTS = 10;

  /** Returns the faults in a note, and between it and the next. */
  List<Notice> of(Found note, Optional<Found> next) {
    List<Notice> faults = new ArrayList<>();
    Span region =
        new Span(note.span().from(), note.span().to() + samples.count(LONGEST_DROPOUT_SECONDS))
            .within(range);
    long start = region.from();
    double value = Double.NaN;
    for (long from = region.from(); from < region.to(); from += 1 << 16) {
      double[] block = samples.read(new Span(from, from + (1 << 16)).within(region));
      for (int i = 0; i < block.length; i++) {
        if (block[i] != value) {
          if (from + i - start >= 16) {
            flat(note, new Span(start, from + i), value).ifPresent(faults::add);
          }
          start = from + i;
          value = block[i];
        }
      }
    }
    flat(note, new Span(start, region.to()), value).ifPresent(faults::add);
    faults.addAll(jumps(note, next.filter(other -> other.span().from() == note.span().to())));
    return faults;
  }

  /** Judges a run of equal samples. No wave is flat for a whole cycle. */
  private Optional<Notice> flat(Found note, Span run, double value) {
    List<Cell> cells = note.reading().cells();
    long into = run.from() - note.span().from();
    Cell cell =
        cells.get((int) Math.min(cells.size() - 1, cells.size() * into / note.span().length()));
    double period = samples.rate() / cell.f0Hz();
    // Each side is compared with itself whole cycles away, beyond the briefest attack or release.
    double shift = period * Math.ceil(samples.count(0.005) / period);
    int length = (int) shift + 1;
    if (run.length() < Math.max(16, period)
        || into < 2L * length
        || run.from() > note.span().to() + samples.count(NoteMeter.EDGE_SECONDS)) {
      return Optional.empty();
    }
    double[] before = read((double) run.from() - length, length);
    double mean = StatUtils.mean(before);
    double power = StatUtils.variance(before);
    // A synthesizer may well stop a voice that has faded by 30 dB.
    double loudest = cells.stream().mapToDouble(Cell::harmonics).max().orElseThrow();
    int last = samples.count(0.001);
    double share =
        power(read((double) run.from() - last, last), mean)
            / power(read(run.from() - last - shift, last), mean);
    if (!(share > 0.5) || power < 1000 * cell.floor() || power < loudest / 1000) {
      return Optional.empty();
    }
    double seconds = run.from() / samples.rate();
    if (value != 0 && Math.abs(value - mean) > Math.sqrt(power) / 50) {
      return fault(Kind.FREEZE, seconds, "the samples freeze at " + Numbers.round(value, 3));
    }
    boolean resumes =
        run.to() + length <= range.to()
            && StatUtils.variance(read((double) run.to(), length)) > power / 4;
    if (resumes && (keyHeld || carriesOn(run, period, length))) {
      return fault(Kind.DROPOUT, seconds, "the sound drops out for " + run.length() + " samples");
    }
    return keyHeld && range.to() - run.from() > samples.count(NoteMeter.EDGE_SECONDS)
        ? fault(Kind.ABRUPT_END, seconds, "the note is cut off while its key is held")
        : Optional.empty();
  }

  /**
   * Whether the wave after a gap is the one before it, in step with it or from where it stopped.
   */
  private boolean carriesOn(Span gap, double period, int length) {
    double[] after = read((double) gap.to(), length);
    int onset = length / 8 + 1;
    double back = period * Math.ceil(length / period);
    double over = period * Math.ceil((gap.length() + length) / period);
    return Stream.of(gap.to() - over, gap.from() - back)
        .map(from -> read(from, length))
        .anyMatch(
            before ->
                new PearsonsCorrelation().correlation(before, after) > 0.8
                    && StatUtils.sumSq(after, 0, onset) > StatUtils.sumSq(before, 0, onset) / 2);
  }

  /** Reads from a time between samples, by straight lines. */
  private double[] read(double from, int count) {
    long first = Math.max(range.from(), Math.min(range.to() - count - 1, (long) from));
    double[] values = samples.read(new Span(first, first + count + 1));
    double[] read = new double[count];
    for (int i = 0; i < count; i++) {
      read[i] = values[i] + (from - Math.floor(from)) * (values[i + 1] - values[i]);
    }
    return read;
  }

  private static double power(double[] values, double mean) {
    return StatUtils.populationVariance(values) + Math.pow(StatUtils.mean(values) - mean, 2);
  }

  /** A jump lies in a cell that has two steady ones on either side. */
  private List<Notice> jumps(Found note, Optional<Found> next) {
    List<Cell> cells = new ArrayList<>(note.reading().cells());
    int own = cells.size();
    next.ifPresent(other -> cells.addAll(other.reading().cells()));
    double[] cents =
        cells.stream().mapToDouble(cell -> 1200 * Math.log(cell.f0Hz()) / Math.log(2)).toArray();
    List<Notice> jumps = new ArrayList<>();
    for (int i = 1; i < own && i + 2 < cents.length; i++) {
      double step = cents[i + 1] - cents[i - 1];
      double unsteady =
          Math.abs(cents[i - 1] - cents[i > 1 ? i - 2 : i]) + Math.abs(cents[i + 2] - cents[i + 1]);
      if (Math.abs(step) > Math.max(LEAST_JUMP_CENTS, 50 * unsteady)
          && Math.abs(step) < 100 + (keyHeld ? 2 : -2) * LEAST_JUMP_CENTS
          && isPlain(cells.get(i - 1))
          && isPlain(cells.get(i + 1))) {
        Span cell = cells.get(i).span();
        double early = Math.max(0, Math.min(1, (cents[i + 1] - cents[i]) / step));
        double sample = i == own - 1 ? note.span().length() : cell.from() + early * cell.length();
        String text = Numbers.format("the pitch jumps by %+.0f cents", step);
        fault(Kind.PITCH_JUMP, (note.span().from() + sample) / samples.rate(), text)
            .ifPresent(jumps::add);
        i += 2;
      }
    }
    return jumps;
  }

  /** Whether one pitch explains a cell, so that the pitch can be trusted. */
  private static boolean isPlain(Cell cell) {
    return cell.remainder() - cell.aliases() < cell.harmonics() / 100;
  }

  private static Optional<Notice> fault(Kind kind, double seconds, String what) {
    return Optional.of(new Notice(kind, seconds, Numbers.format("at %.3f s, %s", seconds, what)));
  }
}
