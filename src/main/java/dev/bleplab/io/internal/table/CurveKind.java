package dev.bleplab.io.internal.table;

import static dev.bleplab.io.internal.table.OversampledCurve.refusal;
import static dev.bleplab.io.internal.table.OversampledCurve.show;

import dev.bleplab.pulse.Kernel.Form;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * Tells from its ends which curve a table holds, and turns it into that of a rising unit edge. It
 * undoes only conventions, such as a falling edge or a height of 2: a step that ends at 0.98 stays
 * wrong.
 */
final class CurveKind {
  /** How far from a conventional level a table's end may lie, as a share of its edge. */
  private static final double NEAR = 0.2;

  private static final double[][] STEP_LEVELS = {
    {0, 1}, {1, 0}, {0, -1}, {-1, 0}, {-1, 1}, {1, -1}, {-0.5, 0.5}, {0.5, -0.5}
  };

  final Form form;

  /** Each convention that was undone, for people. */
  final List<String> adjustments = new ArrayList<>();

  double[] values;

  /** Whether the table held only the half from its edge on, and has been mirrored. */
  boolean mirrored;

  private final double first;
  private final double last;
  private final double peak;

  CurveKind(double[] table, Hints hints, boolean startsBeforeEdge) {
    values = table;
    double unit = hints.scale().orElseGet(this::fixedPointUnit);
    rescale(0, unit, "divided by " + show(unit));
    first = values[0];
    last = values[values.length - 1];
    peak = peak();
    if (!(peak > 1e-100 && peak < 1e100) || Arrays.stream(values).allMatch(v -> v == first)) {
      throw refusal("its values are %s", peak < 1e100 ? "all the same" : "too large");
    }
    // A straight ramp within ±1 is the step of a box filter, and so a real table.
    if (peak > 1 + NEAR && hints.kind().isEmpty() && TimeColumn.of(values).isPresent()) {
      throw refusal(
          "it seems to hold only times, as its values count evenly (%s): save the curve beside them",
          ends());
    }
    form = form(hints.kind());
    boolean startsAtEdge = !isZero(first) && !startsBeforeEdge;
    if (form == Form.STEP) {
      normaliseStep();
    } else if (form == Form.PULSE) {
      normalisePulse(startsAtEdge);
    } else if (startsAtEdge && Math.abs(first) == peak && isZero(last)) {
      mirror(1);
    }
  }

  /** Whole numbers are fixed point, with a power of two, or one less, for a unit. */
  private double fixedPointUnit() {
    double top = peak();
    if (top < 100 || Arrays.stream(values).anyMatch(value -> value != Math.rint(value))) {
      return 1;
    }
    double power = nearestPowerOfTwo(top);
    double end = Math.max(Math.abs(values[0]), Math.abs(values[values.length - 1]));
    return end == power - 1 || top == power - 1 ? power - 1 : power;
  }

  static double nearestPowerOfTwo(double value) {
    return Math.pow(2, Math.rint(Math.log(value) / Math.log(2)));
  }

  private double peak() {
    return Arrays.stream(values).map(Math::abs).max().orElse(0);
  }

  private boolean isZero(double value) {
    return Math.abs(value) < NEAR * peak;
  }

  /**
   * A hint overrides a likely form. One that contradicts a certain form is refused as a mistake.
   */
  private Form form(Optional<Form> given) {
    Optional<Form> certain = certainForm();
    if (given.isPresent() && certain.isPresent() && !given.equals(certain)) {
      String name = certain.get().name().toLowerCase(Locale.ROOT);
      throw refusal("it is not the kind given (%s): did you mean kind=%s?", ends(), name);
    }
    String unknown = "cannot tell which curve it holds (%s): add kind=impulse, step or pulse";
    return given.or(() -> certain).or(this::likelyForm).orElseThrow(() -> refusal(unknown, ends()));
  }

  /** A step ends away from zero. A pulse and an impulse come back, with a jump or without one. */
  private Optional<Form> certainForm() {
    if (!isZero(last)) {
      return Optional.of(Form.STEP).filter(step -> Math.abs(last - first) > (1 - 2 * NEAR) * peak);
    }
    if (!isZero(first)) {
      return Optional.empty();
    }
    Jump jump = Jump.of(values);
    if (values[jump.before()] * values[jump.after()] < 0 && Math.abs(jump.size()) > 1.3 * peak) {
      return Optional.of(Form.PULSE);
    }
    return Optional.of(Form.IMPULSE)
        .filter(impulse -> Math.abs(jump.size()) < peak / 2 && hasArea());
  }

  /** What falls to zero is a falling step, a pulse from its edge on, or half of an impulse. */
  private Optional<Form> likelyForm() {
    if (isZero(first) || !isZero(last)) {
      return Optional.of(Form.IMPULSE).filter(coarse -> isZero(first) && isZero(last) && hasArea());
    }
    if (Math.abs(last - first) <= (1 - 2 * NEAR) * peak) {
      return Optional.empty();
    }
    if (Math.abs(values[values.length / 2] / first - 0.5) < NEAR / 2) {
      return Optional.of(Form.STEP);
    }
    return Optional.of(Form.PULSE).filter(pulse -> first < 0 || startsSteeply());
  }

  private boolean hasArea() {
    return Math.abs(Arrays.stream(values).sum())
        > NEAR * Arrays.stream(values).map(Math::abs).sum();
  }

  private boolean startsSteeply() {
    return Math.abs(values[1] - first) > 0.7 * Jump.steepest(values);
  }

  private String ends() {
    return "it runs from " + (float) first + " to " + (float) last;
  }

  private void normaliseStep() {
    for (double[] level : STEP_LEVELS) {
      double height = level[1] - level[0];
      if (Math.max(Math.abs(first - level[0]), Math.abs(last - level[1]))
          <= NEAR * Math.abs(height)) {
        String span = show(level[0]) + " to " + show(level[1]);
        rescale(level[0], height, "taken as an edge from " + span);
        return;
      }
    }
    if (!isZero(first) || last < 0.25 || last > 4) {
      throw badHeight(last - first);
    }
  }

  /** Half of an odd pulse starts with its steepest slope. A minimum-phase pulse starts flat. */
  private void normalisePulse(boolean startsAtEdge) {
    if (startsAtEdge && startsSteeply()) {
      mirror(-1);
    }
    double jump = startsAtEdge && !mirrored ? first : Jump.of(values).size();
    if (Math.abs(jump) < 0.25 || Math.abs(jump) > 4) {
      throw badHeight(-jump);
    }
    double height = -Math.signum(jump) * (Math.abs(Math.abs(jump) - 1.9) < 2 * NEAR ? 2 : 1);
    rescale(0, height, "taken as the pulse for an edge of " + show(height));
  }

  private IllegalArgumentException badHeight(double height) {
    String words =
        "its edge is %s high, not 1 (%s): give the height that it is meant to have with scale=HEIGHT";
    return refusal(words, (float) height, ends());
  }

  private void rescale(double base, double height, String what) {
    if (base != 0 || height != 1) {
      values = Arrays.stream(values).map(value -> (value - base) / height).toArray();
      adjustments.add(what);
    }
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
