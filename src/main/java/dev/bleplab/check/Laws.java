package dev.bleplab.check;

import dev.bleplab.design.Designs;
import dev.bleplab.internal.text.Numbers;
import dev.bleplab.measure.Prediction;
import dev.bleplab.pulse.Band;
import dev.bleplab.pulse.Interpolation;
import dev.bleplab.pulse.Kernel;
import dev.bleplab.pulse.PulseTable;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The laws, for one table. Each limit leaves room for a table printed to six digits. */
final class Laws {
  /** Small enough to catch a step that is half an entry early in a table of 16,384 phases. */
  static final double MAX_AREA = 2e-5;

  static final double MAX_ASYMMETRY = 1e-4;
  static final double MAX_STEP_ERROR = 1e-4;
  static final double MAX_ROW_ERROR = 0.01;

  /** Allows for designs by the cepstrum, which come near the least delay but do not reach it. */
  private static final double DELAY_ALLOWANCE = 0.25;

  /** A table's error below this is lost in the rounding of 32-bit floats. */
  private static final double HARMLESS_TABLE_ERROR_DB = -140;

  private static final double TABLE_ALLOWANCE_DB = 3;
  private static final int FINEST_PHASES = 256;

  /** A prime, so that the probes fall at every position within a table's cells. */
  private static final int PROBES_PER_SAMPLE = 251;

  private static final int END_SEARCH_PER_SAMPLE = 1024;
  private static final String OF_THE_EDGE = "of the edge";

  /** The curve that the table stands for. */
  final Kernel shape;

  private final PulseTable table;
  private final double rate;
  private final Band band;
  private final double pitchHz;
  private final double start;
  private final double end;
  private Prediction worstKey;

  /** {@code pitchHz} is where a saw's DC is given. */
  Laws(PulseTable table, double rate, Band band, double pitchHz) {
    this.table = table;
    this.rate = rate;
    this.pitchHz = pitchHz;
    this.band = band;
    shape = shapeOf(table);
    start = outermost(-shape.latency(), 1, shape::pulse);
    end = outermost(shape.taps() - shape.latency(), -1, shape::pulseBefore);
  }

  /** A table from a file has no source curve, so one is interpolated through its entries. */
  private static Kernel shapeOf(PulseTable table) {
    Kernel source = table.source();
    int phases = table.phases();
    if (!source.equals(table.kernel())
        || table.interpolation() == Interpolation.CUBIC
        || table.taps() * phases < 2) {
      return source;
    }
    boolean midCell = table.interpolation() == Interpolation.NONE;
    double from = (midCell ? 0.5 / phases : 0) - table.latency();
    double[] values = new double[table.taps() * phases + (midCell ? 0 : 1)];
    for (int i = 0; i < values.length; i++) {
      double t = (i + (midCell ? 0.5 : 0) - (double) table.latency() * phases) / phases;
      values[i] = i == table.taps() * phases ? source.pulseBefore(t) : source.pulse(t);
    }
    return Kernel.ofTable(Kernel.Form.PULSE, values, phases, from);
  }

  /** Where the curve really ends, which may be part of the way through its outermost tap. */
  private static double outermost(double bound, int inward, DoubleUnaryOperator curve) {
    double step = (double) inward / END_SEARCH_PER_SAMPLE;
    double outside = bound;
    double inside = bound + step / 2;
    while (inside * inward < 0 && curve.applyAsDouble(inside) == 0) {
      outside = inside;
      inside += step;
    }
    if (inside * inward > 0) {
      return 0;
    }
    while (Math.abs(inside - outside) > 1e-12) {
      double middle = (inside + outside) / 2;
      if (curve.applyAsDouble(middle) == 0) {
        outside = middle;
      } else {
        inside = middle;
      }
    }
    return inside;
  }

  List<Law> all() {
    // A pulse that lies wholly after its edge cannot be odd, so it must be minimum-phase.
    Law phase = start == 0 && end > 0 ? minimumPhase() : oddSymmetry();
    return List.of(dcBias(), phase, endsAtZero(), unitStep(), rowSums(), tableError());
  }

  /** The area that reaches the output: none if the oscillator takes it out. */
  private double area() {
    return table.compensatesDc() ? 0 : table.kernel().area();
  }

  double sawDc() {
    return 0 - area() * 2 * pitchHz / rate;
  }

  Law dcBias() {
    return new Law(
        "dc-bias",
        Math.abs(area()),
        MAX_AREA,
        "samples",
        Numbers.format(
            "A step that is %s gives a saw DC in proportion to pitch (%+.3g at %.0f Hz):"
                + " thumps as notes change, and lost headroom. Centre the step on the edge, so that"
                + " step(0) = 1/2, or have the DC compensated.",
            Math.abs(area()) <= MAX_AREA ? "early or late" : area() > 0 ? "early" : "late",
            sawDc(),
            pitchHz));
  }

  Law oddSymmetry() {
    return new Law(
        "odd-symmetry",
        largest(t -> shape.pulse(t) + shape.pulse(-t)),
        MAX_ASYMMETRY,
        OF_THE_EDGE,
        "Harmonics shift in phase: edges ring unevenly, and the wave no longer lines up with"
            + " other oscillators in a mix. Make step(t) + step(-t) = 1, as an even impulse does.");
  }

  /** The mean delay from where the pulse starts, against the least that its magnitude allows. */
  Law minimumPhase() {
    double least = -Designs.minimumPhase(shape).at(rate).source().area();
    return new Law(
        "minimum-phase",
        -shape.area() - start,
        least + DELAY_ALLOWANCE * (1 + Math.abs(least)),
        "samples",
        "The pulse is causal, or declared minimum-phase, but its edges come later than they need"
            + " to, or ring in advance.");
  }

  private double firstStepValue() {
    return start == 0 ? (end == 0 ? 0 : shape.step(0)) : shape.pulse(start);
  }

  private double lastPulseValue() {
    return end == 0 ? (start == 0 ? 0 : shape.pulseBefore(0) - 1) : shape.pulseBefore(end);
  }

  Law endsAtZero() {
    return new Law(
        "ends-at-zero",
        Math.max(Math.abs(firstStepValue()), Math.abs(lastPulseValue())),
        MAX_STEP_ERROR,
        OF_THE_EDGE,
        "Each edge leaves a small raw step where the pulse is cut off: a faint naive buzz. Make the"
            + " step start at 0 and end at 1 within its taps, or give it more taps.");
  }

  Law unitStep() {
    boolean causalOrAnticausal = (start == 0) != (end == 0);
    double rawJump = causalOrAnticausal ? 0 : 1 + shape.pulse(0) - shape.pulseBefore(0);
    return new Law(
        "unit-step",
        Math.abs(lastPulseValue() - firstStepValue() - rawJump),
        MAX_STEP_ERROR,
        OF_THE_EDGE,
        "The smooth step is not as high as the edge, and what is left over aliases like a naive"
            + " wave. Scale the step to rise by exactly 1, with no jump on the way.");
  }

  /** A falling edge's rows sum to ½ − t. Their mean is the area, which has its own law. */
  Law rowSums() {
    double area = shape.area();
    double worst = 0;
    for (int i = 0; i < PROBES_PER_SAMPLE; i++) {
      double t = (i + 0.5) / PROBES_PER_SAMPLE;
      double sum = 0;
      for (int tap = 0; tap < shape.taps(); tap++) {
        sum -= shape.pulse(t + tap - shape.latency());
      }
      worst = Math.max(worst, Math.abs(sum + area - (0.5 - t)));
    }
    return new Law(
        "row-sums",
        worst,
        MAX_ROW_ERROR,
        OF_THE_EDGE,
        "Aliases land below the pitch, where nothing masks them: a growl under high notes. The"
            + " impulse must have no gain at multiples of the rate: make it wider or smoother. In a"
            + " table, rows must sum to 1/2 - t, not to zero.");
  }

  /** The table's departure from its shape, as noise on a saw at the top of the piano. */
  Law tableError() {
    double energy =
        probes().map(t -> Math.pow(table.kernel().pulse(t) - shape.pulse(t), 2)).sum()
            / PROBES_PER_SAMPLE;
    double edgesPerSample = Math.min(0.5, PianoKeys.TOP_HZ / rate);
    double edgeSize = 2;
    double sawPower = 1 / 3.0;
    double shareInBand = 2 * band.cleanEdge(rate);
    double ratio = edgeSize * edgeSize * energy * edgesPerSample * shareInBand / sawPower;
    double errorDb = 10 * Math.log10(Math.max(1e-30, ratio));
    PulseTable usual = shape.at(rate);
    double limitDb = allowedDb(usual.equals(table) ? worstKey() : worstKeyOf(usual));
    if (errorDb > limitDb && shape.taps() > 0) {
      // The usual table smooths away a rounded shape's own noise, which is no fault of the table.
      PulseTable finest = shape.tabulated(FINEST_PHASES, Interpolation.CUBIC).at(rate);
      limitDb = Math.max(limitDb, allowedDb(worstKeyOf(finest)));
    }
    return new Law(
        "table-error",
        errorDb,
        limitDb,
        "dB",
        "The table adds more grit than the shape itself lets through: use more phases, or better"
            + " interpolation.");
  }

  private static double allowedDb(Prediction shapeAlone) {
    return Math.max(HARMLESS_TABLE_ERROR_DB, shapeAlone.asrDb() + TABLE_ALLOWANCE_DB);
  }

  private Prediction worstKeyOf(PulseTable other) {
    return PianoKeys.worst(other, rate, band);
  }

  Prediction worstKey() {
    if (worstKey == null) {
      worstKey = worstKeyOf(table);
    }
    return worstKey;
  }

  double largestTableError() {
    return largest(t -> table.kernel().pulse(t) - shape.pulse(t));
  }

  /** How far the step swings beyond 0 or 1. */
  double overshoot() {
    return largest(t -> Math.max(0, Math.abs(table.kernel().step(t) - 0.5) - 0.5));
  }

  private double largest(DoubleUnaryOperator error) {
    return probes().map(error).map(Math::abs).max().orElse(0);
  }

  private DoubleStream probes() {
    // Off the middle, so that no probe meets a jump at a half or a quarter of a sample.
    return IntStream.range(0, shape.taps() * PROBES_PER_SAMPLE)
        .mapToDouble(i -> (i + 1 / Math.E) / PROBES_PER_SAMPLE - shape.latency());
  }
}
