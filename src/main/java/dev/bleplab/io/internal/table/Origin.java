package dev.bleplab.io.internal.table;

import static dev.bleplab.io.internal.table.OversampledCurve.refusal;

import dev.bleplab.pulse.Kernel.Form;
import java.util.Arrays;
import java.util.OptionalDouble;

/**
 * Finds time 0 in a table that has no times. It goes by the table's length, as the code that reads
 * such a table does, and never by its symmetry alone: that would hide a step that is late.
 */
final class Origin {
  /** How near two positions must be, in values, to count as one. */
  private static final double SAME = 0.2;

  private final Form form;
  private final double oversampling;
  double[] values;

  /** Where the edge lies among {@link #values}. */
  final double position;

  Origin(CurveKind shape, double oversampling, OptionalDouble known, boolean phasesReversed) {
    form = shape.form;
    this.oversampling = oversampling;
    values = shape.values;
    double found = known.orElseGet(() -> form == Form.PULSE ? atJump() : byLength(phasesReversed));
    position = found + completeEnds(found);
  }

  private boolean spansWholeSamples(int cells) {
    return cells % oversampling == 0;
  }

  /** A pulse's edge is its jump, where a table may list either limit, both, or their mean. */
  private double atJump() {
    if (Math.abs(values[0]) > 0.5) {
      return 0;
    }
    Jump jump = Jump.of(values);
    int before = jump.before();
    int after = jump.after();
    double middle = (values.length - 1) / 2.0;
    if (after - before == 2) {
      return before + 1;
    }
    if (spansWholeSamples(values.length - 1) && middle >= before && middle <= after) {
      return middle;
    }
    double slope = before > 0 ? Math.abs(values[before] - values[before - 1]) : 0;
    if (Math.abs(values[before] + values[after]) >= SAME * slope) {
      return Math.abs(values[before]) > Math.abs(values[after]) ? before : after;
    }
    if (spansWholeSamples(values.length - 2) && Math.abs(jump.size() + 1) < SAME * slope) {
      // Both limits at the jump are listed.
      double[] twice = values;
      values = new double[twice.length - 1];
      Arrays.setAll(values, i -> twice[i < before ? i : i + 1]);
      return before;
    }
    throw ambiguous(after, after - 0.5);
  }

  /**
   * The edge is at the start if the step comes early and is lopsided, and otherwise in the middle.
   * A table of taps × phases lacks one end, so its middle is half a value from its midpoint.
   */
  private double byLength(boolean phasesReversed) {
    int count = values.length;
    double[] step = step();
    double centre = centreOf(step);
    double middle = (count - 1) / 2.0;
    if (Math.abs(centre - middle) > count / 10.0) {
      if (centre < middle && !isSymmetric(step, centre)) {
        return 0;
      }
      throw unplaced(centre);
    }
    if (spansWholeSamples(count - 1)) {
      return middle;
    }
    double nearest = Math.rint(2 * centre) / 2;
    boolean symmetricNearMiddle =
        Math.abs(centre - nearest) < SAME && Math.abs(nearest - middle) <= 0.5;
    if (symmetricNearMiddle && form == Form.IMPULSE) {
      return nearest;
    }
    if (!spansWholeSamples(count)) {
      if (symmetricNearMiddle && nearest == middle && count % 2 == 1) {
        return middle;
      }
      throw unplaced(centre);
    }
    if (!symmetricNearMiddle || nearest > middle) {
      return count / 2.0;
    }
    if (phasesReversed && nearest < middle) {
      return nearest;
    }
    throw ambiguous(count / 2.0, nearest);
  }

  private double[] step() {
    double[] step = values.clone();
    if (form == Form.IMPULSE) {
      step[0] = 0;
      for (int i = 1; i < step.length; i++) {
        step[i] = step[i - 1] + (values[i - 1] + values[i]) / 2;
      }
    }
    double low = step[0];
    double height = step[step.length - 1] - low;
    if (height == 0) {
      throw new IllegalArgumentException("it makes no step: it ends where it starts");
    }
    return Arrays.stream(step).map(value -> (value - low) / height).toArray();
  }

  /** Where a sharp step with the same area would lie. */
  private static double centreOf(double[] step) {
    return step.length - 0.5 - Arrays.stream(step).sum();
  }

  private static boolean isSymmetric(double[] step, double centre) {
    double tolerance = 0.002 + Jump.steepest(step) / 2;
    int twice = (int) Math.rint(2 * centre);
    for (int i = 0; i < step.length; i++) {
      int opposite = Math.max(0, Math.min(step.length - 1, twice - i));
      if (Math.abs(step[i] + step[opposite] - 1) > tolerance) {
        return false;
      }
    }
    return true;
  }

  /** Restores the end value that a table of taps × phases leaves out. Returns the shift. */
  private int completeEnds(double origin) {
    int count = values.length;
    double[] open = values;
    boolean lacksLast = origin == count / 2.0;
    if (!spansWholeSamples(count) || !(lacksLast || origin == count / 2.0 - 1) || origin == 0) {
      return 0;
    }
    int shift = lacksLast ? 0 : 1;
    values = new double[count + 1];
    System.arraycopy(open, 0, values, shift, count);
    if (lacksLast) {
      values[count] = form == Form.IMPULSE ? open[0] : open[count - 1] + open[1] - open[0];
    } else {
      values[0] =
          form == Form.IMPULSE ? open[count - 1] : open[0] - open[count - 1] + open[count - 2];
    }
    return shift;
  }

  private IllegalArgumentException ambiguous(double usual, double symmetric) {
    String words =
        "its timing can be read two ways: add start=%s if your code takes its first value at that"
            + " time (the step is then early, as a running sum makes it), or start=%s if at that one";
    return refusal(words, -usual / oversampling, -symmetric / oversampling);
  }

  private IllegalArgumentException unplaced(double centre) {
    String words =
        "cannot tell where the edge is in %s values at %s per sample: check the oversampling, or"
            + " add start=T, the first value's time in samples (start=%s centres it)";
    return refusal(words, values.length, oversampling, -Math.rint(2 * centre) / 2 / oversampling);
  }
}
