package dev.bleplab.io.internal.table;

/** The largest step between a table's neighbours, which may pass through one value halfway. */
record Jump(int before, int after, double size) {
  static Jump of(double[] values) {
    int at = steepestIndex(values);
    double size = values[at + 1] - values[at];
    int before = at;
    int after = at + 1;
    if (at + 2 < values.length && (values[at + 2] - values[at + 1]) / size > 0.7) {
      after++;
    } else if (at > 0 && (values[at] - values[at - 1]) / size > 0.7) {
      before--;
    }
    return new Jump(before, after, values[after] - values[before]);
  }

  static double steepest(double[] values) {
    int at = steepestIndex(values);
    return Math.abs(values[at + 1] - values[at]);
  }

  /** Returns the index of the value before the largest step. */
  static int steepestIndex(double[] values) {
    int at = 0;
    for (int i = 1; i < values.length - 1; i++) {
      at = Math.abs(values[i + 1] - values[i]) > Math.abs(values[at + 1] - values[at]) ? i : at;
    }
    return at;
  }
}
