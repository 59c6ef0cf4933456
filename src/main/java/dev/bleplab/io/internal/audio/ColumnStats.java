package dev.bleplab.io.internal.audio;

import dev.bleplab.internal.text.Numbers;
import dev.bleplab.measure.notice.Notice;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/** How one column of a table moves from row to row, which tells times from a signal. */
final class ColumnStats {
  /** Times that were added up in single precision drift by less than this share of their span. */
  private static final double DRIFT = 0.01;

  /** A heuristic: if under this share of steps is uneven, the cause is lost rows, not rounding. */
  private static final double FEW = 0.005;

  private final double first;
  private final double meanStep;
  private final long rows;
  private long row;
  private double previous;
  private double peak;
  private double variation;
  private double variationAlongRows;

  /** These are in mean steps. */
  private double shortestStep = Double.POSITIVE_INFINITY;

  private double longestStep;
  private double furthestOff;
  private long unevenSteps;
  private double beforeUneven;

  private ColumnStats(double first, double last, long rows) {
    this.first = first;
    this.rows = rows;
    beforeUneven = first;
    meanStep = (last - first) / (double) (rows - 1);
  }

  /** Reads every column of a table of doubles, in one pass. */
  static List<ColumnStats> of(Pcm grid) throws IOException {
    ByteBuffer first = grid.block(0, 1);
    ByteBuffer last = grid.block(grid.frames() - 1, 1);
    List<ColumnStats> columns = new ArrayList<>();
    while (first.hasRemaining()) {
      columns.add(new ColumnStats(first.getDouble(), last.getDouble(), grid.frames()));
    }
    double neighbour = 0;
    for (long done = 0; done < grid.frames(); ) {
      for (ByteBuffer block = grid.block(done, grid.frames() - done);
          block.hasRemaining();
          done++) {
        for (ColumnStats column : columns) {
          column.add(block.getDouble(), neighbour);
          neighbour = column.previous;
        }
      }
    }
    return columns;
  }

  /** Takes the column's next value, and the one that stands before it in the text. */
  private void add(double value, double neighbour) {
    peak = Math.max(peak, Math.abs(value));
    if (row > 0) {
      variation += Math.abs(value - previous);
      variationAlongRows += Math.abs(value - neighbour);
      double step = (value - previous) / meanStep;
      shortestStep = Math.min(shortestStep, step);
      longestStep = Math.max(longestStep, step);
      furthestOff = Math.max(furthestOff, Math.abs((value - first) / meanStep - (double) row));
      if (Math.abs(step - 1) > 0.5 && unevenSteps++ == 0) {
        beforeUneven = previous;
      }
    }
    previous = value;
    row++;
  }

  double peak() {
    return peak;
  }

  boolean isMonotonic() {
    return meanStep != 0 && shortestStep >= 0;
  }

  boolean isEvenlySpaced() {
    return furthestOff <= Math.max(1, DRIFT * (double) rows);
  }

  /** Warns if, as times, its steps are less even than rounding makes them, or do not fit a rate. */
  List<Notice> asTimes(double rate) {
    List<Notice> warnings = new ArrayList<>();
    if (!isEvenlySpaced()
        || (unevenSteps > 0 && (double) unevenSteps <= Math.max(1, FEW * (double) rows))
        || (shortestStep > 0 && longestStep > 2.5 * shortestStep)) {
      String words =
          "its times are not evenly spaced after %s: if samples are missing or uneven, the figures are wrong";
      warnings.add(Pcm.loss(words, Numbers.round(beforeUneven, 9)));
    }
    double perUnit = 1 / Math.abs(meanStep);
    // The column may count samples, seconds, milliseconds or microseconds.
    if (DoubleStream.of(1, rate, rate / 1e3, rate / 1e6)
        .noneMatch(expected -> Math.abs(perUnit / expected - 1) < 0.002)) {
      String words =
          "the column of times has %.6g rows to the unit, which does not fit the rate given";
      warnings.add(new Notice(Notice.Kind.FILE, Numbers.format(words, perUnit)));
    }
    return warnings;
  }

  /** In a wrapped list, a value lies nearer to the one before it than to the one above it. */
  boolean isSmootherAlongRows() {
    return variationAlongRows < 0.9 * variation;
  }
}
