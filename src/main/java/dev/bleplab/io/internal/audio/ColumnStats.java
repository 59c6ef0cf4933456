package dev.bleplab.io.internal.audio;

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
  private double beforeUneven = Double.NaN;

  ColumnStats(double first, double last, long rows) {
    this.first = first;
    this.rows = rows;
    meanStep = (last - first) / (double) (rows - 1);
  }

  /** Takes the column's next value, and the one that stands before it in the text. */
  void add(double value, double neighbour) {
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

  double meanStep() {
    return Math.abs(meanStep);
  }

  boolean isMonotonic() {
    return meanStep != 0 && shortestStep >= 0;
  }

  boolean isEvenlySpaced() {
    return furthestOff <= Math.max(1, DRIFT * (double) rows);
  }

  /** Says whether, as times, its steps are less even than rounding would make them. */
  boolean hasGaps() {
    return !isEvenlySpaced()
        || (unevenSteps > 0 && (double) unevenSteps <= Math.max(1, FEW * (double) rows))
        || (shortestStep > 0 && longestStep > 2.5 * shortestStep);
  }

  /** Returns the value before the first uneven step, or else the first value. */
  double beforeGap() {
    return unevenSteps > 0 ? beforeUneven : first;
  }

  /** In a wrapped list, a value lies nearer to the one before it than to the one above it. */
  boolean isSmootherAlongRows() {
    return variationAlongRows < 0.9 * variation;
  }
}
