package dev.bleplab.osc;

/** A waveform read by a moving phase: it finds the corners, and the cubic between them. */
final class WaveReader {
  /** Over a tenth of a radian, a cubic is within 3e-7 of a sine. */
  private static final double SINE_STEP_CYCLES = 0.1 / (2 * Math.PI);

  /** A corner this close counts as passed, so that rounding cannot find it twice. */
  private static final double PASSED = 1e-13;

  final Curve phase = new Curve();

  private final Waveform waveform;
  private final Curve width;
  private final double[] fixedCorners;
  private final Curve pastWidth = new Curve();
  private final double[] wholeCycles = {0};
  private final double[] phaseSeries = new double[Series.TERMS];
  private final double[] widthSeries = new double[Series.TERMS];

  WaveReader(Waveform waveform, Curve width) {
    this.waveform = waveform;
    this.width = width;
    fixedCorners = waveform.hasWidth() ? wholeCycles : waveform.corners(0);
  }

  /** Returns where the piece that starts at {@code from} ends, at most {@code to}. */
  double pieceEnd(double from, double to) {
    if (!waveform.isStraight()) {
      double steps = Math.ceil(sineSteps(from, to));
      return steps <= 1 ? to : from + (to - from) / steps;
    }
    double end = nextCrossing(phase, fixedCorners, from, to);
    if (waveform.hasWidth()) {
      pastWidth.set(phase);
      pastWidth.add(width, -1);
      end = nextCrossing(pastWidth, wholeCycles, from, end);
    }
    return end;
  }

  /** Returns the power of two of slices that spares a sine any cuts off the grid, if one does. */
  int slicesOnGrid() {
    double steps = waveform.isStraight() ? 1 : sineSteps(0, 1);
    return steps <= 1 ? 1 : Math.min(EdgeRows.GRID, 2 * Integer.highestOneBit((int) steps));
  }

  private double sineSteps(double from, double to) {
    double speed = Math.max(Math.abs(phase.slope(from)), Math.abs(phase.slope(to)));
    // Acceleration bends the sine too, even where the phase stands still.
    double bend = phase.degree < 2 ? 0 : Math.abs(phase.terms[2]);
    return (to - from) * Math.sqrt(speed * speed + bend) / SINE_STEP_CYCLES;
  }

  private static double nextCrossing(Curve curve, double[] corners, double from, double limit) {
    double to = curve.monotonicUntil(from, limit);
    double first = curve.at(from);
    double last = curve.at(to);
    boolean rising = last > first;
    double start = first + (rising ? PASSED : -PASSED);
    double cycle = Math.floor(start);
    int below = corners.length - 1;
    while (below > 0 && corners[below] > start - cycle) {
      below--;
    }
    double above = below + 1 < corners.length ? corners[below + 1] : 1;
    double corner = cycle + (rising ? above : corners[below]);
    boolean reached = rising ? last > corner : last < corner;
    return reached ? Math.min(to, Math.max(from + 1e-15, curve.timeOf(corner, from, to))) : to;
  }

  /** Writes the waveform's {@link Series} about {@code time}. */
  void expand(double time, double[] series) {
    phase.expand(time, phaseSeries);
    width.expand(time, widthSeries);
    phaseSeries[0] = Curve.fraction(phaseSeries[0]);
    waveform.expand(
        waveform.pieceAt(phaseSeries[0], widthSeries[0]), phaseSeries, widthSeries, series);
  }
}
