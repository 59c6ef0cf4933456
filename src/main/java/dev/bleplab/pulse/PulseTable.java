package dev.bleplab.pulse;

/**
 * A pulse as the oscillator runs it: one row of taps per sub-sample phase, each tap a polynomial in
 * the position within that phase. Immutable, and safe to share between oscillators.
 */
public final class PulseTable implements Pulse {
  /** The most phases per sample. */
  public static final int MAX_PHASES = 65_536;

  /** The most that taps × phases may come to. */
  public static final int MAX_CELLS = 1 << 19;

  /** The highest derivative whose jump can be corrected. */
  public static final int MAX_ORDER = 3;

  private final Kernel source;
  private final Kernel kernel;
  private final Interpolation interpolation;
  private final boolean compensatesDc;

  private PulseTable(
      Kernel source, Kernel kernel, Interpolation interpolation, boolean compensatesDc) {
    this.source = source;
    this.kernel = kernel;
    this.interpolation = interpolation;
    this.compensatesDc = compensatesDc;
  }

  static PulseTable of(Kernel source, int phases, Interpolation interpolation) {
    Piecewise shape = source.curve;
    Piecewise table = blank(shape.latency, shape.taps, phases, interpolation);
    if (interpolation == Interpolation.CUBIC) {
      table.fit(shape::at, shape.phases);
    } else {
      for (int cell = 0; cell < table.cells(); cell++) {
        double start = cell - shape.latency * phases;
        if (interpolation == Interpolation.NONE) {
          table.rows[table.index(cell, 0)] = shape.at((start + 0.5) / phases);
        } else {
          double left = shape.at(start / phases);
          table.rows[table.index(cell, 0)] = left;
          table.rows[table.index(cell, 1)] = shape.before((start + 1) / phases) - left;
        }
      }
    }
    return new PulseTable(source, new Kernel(table), interpolation, false);
  }

  /** Rebuilds a table, bit for bit, from its {@link #rows(int) rows(0)}. */
  public static PulseTable ofRows(
      int latency, int taps, int phases, Interpolation interpolation, double[] rows) {
    if (latency < 0 || latency > taps || taps > Kernel.MAX_TAPS + 1) {
      throw new IllegalArgumentException(
          "a table cannot have " + taps + " taps and latency " + latency);
    }
    Piecewise table = blank(latency, taps, phases, interpolation);
    if (rows.length != table.rows.length) {
      throw new IllegalArgumentException(
          "the table needs " + table.rows.length + " values, not " + rows.length);
    }
    for (int i = 0; i < rows.length; i++) {
      if (!Double.isFinite(rows[i])) {
        throw new IllegalArgumentException("value " + i + " of the table is " + rows[i]);
      }
      table.rows[i] = rows[i];
    }
    var kernel = new Kernel(table);
    return new PulseTable(kernel, kernel, interpolation, false);
  }

  private static Piecewise blank(int latency, int taps, int phases, Interpolation interpolation) {
    requirePhases(phases);
    if ((long) taps * phases > MAX_CELLS) {
      throw new IllegalArgumentException(
          taps + " taps × " + phases + " phases is past the limit of " + MAX_CELLS);
    }
    int degree =
        switch (interpolation) {
          case NONE -> 0;
          case LINEAR -> 1;
          case CUBIC -> 3;
        };
    return new Piecewise(latency, taps, phases, degree);
  }

  static void requirePhases(int phases) {
    if (phases < 1 || phases > MAX_PHASES) {
      throw new IllegalArgumentException(
          "a table has 1 to " + MAX_PHASES + " phases, not " + phases);
    }
  }

  PulseTable retabulated(int phases, Interpolation how) {
    return new PulseTable(source, of(source, phases, how).kernel, how, compensatesDc);
  }

  PulseTable compensated() {
    return new PulseTable(source, kernel, interpolation, true);
  }

  @Override
  public PulseTable at(double rate) {
    return this;
  }

  /** Returns the shape that the table was made from. */
  public Kernel source() {
    return source;
  }

  /** Returns the shape that the table really applies, with the error of its size included. */
  public Kernel kernel() {
    return kernel;
  }

  /** Returns how many samples an edge touches. */
  public int taps() {
    return kernel.taps();
  }

  /** Returns the oscillator's delay in samples. */
  public int latency() {
    return kernel.latency();
  }

  /** Returns the number of rows per sample. */
  public int phases() {
    return kernel.curve.phases;
  }

  /** Returns how the table fills in between its phases. */
  public Interpolation interpolation() {
    return interpolation;
  }

  /** Returns whether the oscillator takes out the DC that the pulse's area gives a saw. */
  public boolean compensatesDc() {
    return compensatesDc;
  }

  /** Returns the degree of the polynomials in {@link #rows(int) rows(0)}; each order adds one. */
  public int degree() {
    return kernel.curve.degree;
  }

  /**
   * Returns the correction for a unit jump in the {@code order}-th derivative, indexed by phase,
   * then power, then tap. For an edge t samples before sample n, the phase is ⌊t × phases⌋, the
   * polynomial's variable is the rest of t × phases, and tap j belongs to sample n − latency + j.
   */
  public double[] rows(int order) {
    return integrated(order).rows.clone();
  }

  /**
   * Returns the weight of the {@code order}-th derivative in what the kernel makes of a smooth
   * waveform: the Taylor coefficient of H, from 1 at order 0.
   */
  public double moment(int order) {
    return order == 0 ? 1 : integrated(order - 1).area();
  }

  private Piecewise integrated(int order) {
    if (order < 0 || order > MAX_ORDER) {
      throw new IllegalArgumentException("the order must be from 0 to " + MAX_ORDER);
    }
    return order == 0 ? kernel.curve : integrated(order - 1).residualIntegral();
  }

  @Override
  public String toString() {
    return "PulseTable[" + taps() + " taps, " + phases() + " phases, " + interpolation + "]";
  }
}
