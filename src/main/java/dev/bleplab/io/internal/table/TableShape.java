package dev.bleplab.io.internal.table;

import dev.bleplab.pulse.Kernel.Form;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Recognises which curve a table holds and turns it into that of a rising unit edge. It undoes only
 * conventions, such as a falling edge or a height of 2: a step that ends at 0.98 stays wrong.
 */
final class TableShape {
  /** How far from a conventional level a table's end may lie, as a share of its edge. */
  private static final double NEAR = 0.2;

  private static final double[][] STEP_LEVELS = {
    {0, 1}, {1, 0}, {0, -1}, {-1, 0}, {-1, 1}, {1, -1}, {-0.5, 0.5}, {0.5, -0.5}
  };

  final Form form;
  final List<String> adjustments = new ArrayList<>();
  double[] values;

  /** Whether the table held only the half from its edge on, and has been mirrored. */
  boolean mirrored;

  private final double first;
  private final double last;
  private final double peak;

  TableShape(double[] table, Hints hints, boolean startsBeforeEdge) {
    values = table;
    double unit = hints.scale().orElseGet(this::fixedPointUnit);
    if (unit != 1) {
      rescale(0, unit, "divided by " + TableCurve.show(unit));
    }
    first = values[0];
    last = values[values.length - 1];
    peak = peakOf(values);
    if (!(peak > 1e-100 && peak < 1e100) || Arrays.stream(values).allMatch(v -> v == first)) {
      throw new IllegalArgumentException(
          peak < 1e100 ? "its values are all the same" : "its values are too large");
    }
    form = hints.kind().orElseGet(this::inferForm);
    requirePlausible();
    if (form == Form.STEP) {
      normaliseStep();
    } else if (form == Form.PULSE) {
      normalisePulse(startsBeforeEdge);
    } else if (Math.abs(first) == peak && isZero(last) && !startsBeforeEdge) {
      mirror(1);
    }
  }

  /** Whole numbers are fixed point, with a power of two, or one less, for a unit. */
  private double fixedPointUnit() {
    double top = peakOf(values);
    if (top < 100 || Arrays.stream(values).anyMatch(value -> value != Math.rint(value))) {
      return 1;
    }
    double power = nearestPowerOfTwo(top);
    double end = Math.max(Math.abs(values[0]), Math.abs(values[values.length - 1]));
    return end == power - 1 || top == power - 1 ? power - 1 : power;
  }

  static double peakOf(double[] values) {
    return Arrays.stream(values).map(Math::abs).max().orElse(0);
  }

  static double nearestPowerOfTwo(double value) {
    return Math.pow(2, Math.rint(Math.log(value) / Math.log(2)));
  }

  private boolean isZero(double value) {
    return Math.abs(value) < NEAR * peak;
  }

  private Form inferForm() {
    if (isZero(first) && isZero(last)) {
      double sum = Arrays.stream(values).sum();
      if (hasJump()) {
        return Form.PULSE;
      }
      if (Math.abs(sum) > NEAR * Arrays.stream(values).map(Math::abs).sum()) {
        return Form.IMPULSE;
      }
    } else if (Math.abs(last - first) > (1 - 2 * NEAR) * peak) {
      if (!isZero(last) || Math.abs(values[values.length / 2] / first - 0.5) < NEAR / 2) {
        return Form.STEP;
      }
      // From +1 down to 0 it may as well be the right half of an impulse.
      if (first < 0 || startsSteeply()) {
        return Form.PULSE;
      }
    }
    throw new IllegalArgumentException(
        "cannot tell which curve it holds (" + ends() + "): add kind=impulse, step or pulse");
  }

  private String ends() {
    return "it runs from " + (float) first + " to " + (float) last;
  }

  /** A stated kind that the table contradicts would give figures for a pulse that nobody meant. */
  private void requirePlausible() {
    boolean returns = isZero(first) && isZero(last);
    String actual = "";
    if (form != Form.STEP && !isZero(last) && Math.abs(last - first) > peak / 2) {
      actual = "step";
    } else if (form != Form.PULSE && returns && hasJump()) {
      actual = "pulse";
    } else if (form != Form.IMPULSE && returns && Math.abs(Jump.of(values).size()) < peak / 2) {
      actual = "impulse";
    }
    if (!actual.isEmpty()) {
      throw new IllegalArgumentException(
          "it is not the kind given (" + ends() + "): did you mean kind=" + actual + "?");
    }
  }

  private boolean hasJump() {
    Jump jump = Jump.of(values);
    return values[jump.before()] * values[jump.after()] < 0 && Math.abs(jump.size()) > 1.3 * peak;
  }

  private boolean startsSteeply() {
    return Math.abs(values[1] - first) > 0.7 * Jump.steepest(values);
  }

  private void normaliseStep() {
    for (double[] level : STEP_LEVELS) {
      double height = level[1] - level[0];
      if (Math.max(Math.abs(first - level[0]), Math.abs(last - level[1]))
          <= NEAR * Math.abs(height)) {
        if (level[0] != 0 || height != 1) {
          String from = TableCurve.show(level[0]) + " to " + TableCurve.show(level[1]);
          rescale(level[0], height, "taken as an edge from " + from);
        }
        return;
      }
    }
    if (!isZero(first) || last < 0.25 || last > 4) {
      throw badHeight(last - first);
    }
  }

  private void normalisePulse(boolean startsBeforeEdge) {
    boolean oneSided = !isZero(first) && !startsBeforeEdge;
    if (oneSided && startsSteeply()) {
      mirror(-1);
    }
    double jump = oneSided && !mirrored ? first : Jump.of(values).size();
    if (Math.abs(jump) < 0.25 || Math.abs(jump) > 4) {
      throw badHeight(-jump);
    }
    double height = -Math.signum(jump) * (Math.abs(Math.abs(jump) - 1.9) < 2 * NEAR ? 2 : 1);
    if (height != 1) {
      rescale(0, height, "taken as the pulse for an edge of " + TableCurve.show(height));
    }
  }

  private IllegalArgumentException badHeight(double height) {
    return new IllegalArgumentException(
        "its edge is "
            + (float) height
            + " high, not 1 ("
            + ends()
            + "): give the height that it is meant to have with scale=HEIGHT");
  }

  private void rescale(double base, double height, String what) {
    values = Arrays.stream(values).map(value -> (value - base) / height).toArray();
    adjustments.add(what);
  }

  private void mirror(int sign) {
    double[] half = values;
    int middle = half.length - 1;
    values = new double[2 * middle + 1];
    Arrays.setAll(values, i -> i < middle ? sign * half[middle - i] : half[i - middle]);
    mirrored = true;
    adjustments.add("mirrored from its later half");
  }
}
