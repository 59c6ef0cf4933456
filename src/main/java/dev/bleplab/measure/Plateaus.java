package dev.bleplab.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;

/** Finds, in a stretch of one pitch, the level part of each note: no attack, release or gap. */
final class Plateaus {
  private static final double[] TOLERANCES_DB = {1, 3, 10, 40};
  private static final double GAP_DB = 10;

  /** What is left of an attack lies just inside the plateau. */
  private static final double TRIM = 0.1;

  private final Span run;
  private final int frame;
  private final double spacing;
  private final double[] levelsDb;

  /** Levels are taken over whole periods, or a low note's would ripple. */
  Plateaus(Track track, Span run, int frame) {
    this.run = run;
    this.frame = frame;
    double period = period(track, run.middle(4L * frame), frame / 4.0);
    spacing = period * Math.ceil(frame / 20.0 / period);
    levelsDb = levels(track);
  }

  private static double period(Track track, Span sample, double otherwise) {
    try {
      return track.rate() / PitchFinder.find(sample.read(track), track.rate()).hz();
    } catch (IllegalArgumentException noPitch) {
      return otherwise;
    }
  }

  /** Level j is the variance under a triangle from j to j + 2 spacings into the run. */
  private double[] levels(Track track) {
    int cells = (int) (run.length() / spacing);
    double[] sums = new double[cells + 1];
    double[] squares = new double[cells + 1];
    int cellsPerRead = (int) Math.max(1, 32_768 / spacing);
    for (int first = 0; first < cells; first += cellsPerRead) {
      int end = Math.min(cells, first + cellsPerRead);
      long base = startOf(first);
      double[] samples = track.read(run.from() + base, (int) (startOf(end) - base));
      for (int cell = first; cell < end; cell++) {
        double origin = cell * spacing - base;
        for (int i = (int) (startOf(cell) - base), to = (int) (startOf(cell + 1) - base);
            i < to;
            i++) {
          double late = samples[i] * (i - origin) / spacing;
          sums[cell] += samples[i] - late;
          sums[cell + 1] += late;
          squares[cell] += samples[i] * (samples[i] - late);
          squares[cell + 1] += samples[i] * late;
        }
      }
    }
    double[] levels = new double[Math.max(0, cells - 1)];
    for (int j = 0; j < levels.length; j++) {
      double mean = sums[j + 1] / spacing;
      levels[j] = 10 * Math.log10(Math.max(1e-70, squares[j + 1] / spacing - mean * mean));
    }
    return levels;
  }

  private long startOf(int cell) {
    return Math.min(run.length(), (long) Math.ceil(cell * spacing));
  }

  /** Ends that the run shares with {@code range} are not trimmed, if the level holds up to them. */
  List<Span> find(double quietPower, Span range) {
    if (levelsDb.length < 4) {
      return List.of(run);
    }
    double quietDb = 10 * Math.log10(quietPower);
    List<Span> found = new ArrayList<>();
    int start = 0;
    for (int j = 0; j <= levelsDb.length; j++) {
      if (j == levelsDb.length || levelsDb[j] < quietDb || isGap(j)) {
        if (j - start >= 2) {
          found.add(trimmed(steadiest(start, j), range));
        }
        start = j + 1;
      }
    }
    return found;
  }

  private boolean isGap(int at) {
    int reach = (int) Math.ceil(2 * frame / spacing);
    return levelsDb[at] + GAP_DB < Math.min(loudest(at - reach, at), loudest(at, at + reach));
  }

  private double loudest(int from, int to) {
    return Arrays.stream(levelsDb, Math.max(0, from), Math.min(levelsDb.length, to + 1))
        .max()
        .orElseThrow();
  }

  /** Takes the tightest tolerance that leaves enough to measure. */
  private Span steadiest(int from, int to) {
    double enough = Math.min(0.4 * (to - from), 4 * frame / spacing);
    Span best = new Span(from, to);
    for (double tolerance : TOLERANCES_DB) {
      best = longestWithin(from, to, tolerance);
      if (best.length() >= enough) {
        break;
      }
    }
    return best;
  }

  private Span longestWithin(int from, int to, double toleranceDb) {
    var held = new TreeMap<Double, Integer>();
    Span best = new Span(from, from);
    int start = from;
    for (int end = from; end < to; end++) {
      held.merge(levelsDb[end], 1, Integer::sum);
      while (held.lastKey() - held.firstKey() > toleranceDb) {
        held.compute(levelsDb[start++], (level, count) -> count == 1 ? null : count - 1);
      }
      best = end + 1 - start > best.length() ? new Span(start, end + 1) : best;
    }
    return best;
  }

  private Span trimmed(Span levels, Span range) {
    long from = levels.from() == 0 ? run.from() : run.from() + startOf((int) levels.from() + 1);
    long to = levels.to() == levelsDb.length ? run.to() : run.from() + startOf((int) levels.to());
    long trim = (long) (TRIM * Math.min(to - from, 12L * frame));
    return new Span(from == range.from() ? from : from + trim, to == range.to() ? to : to - trim);
  }
}
