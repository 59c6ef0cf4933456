package dev.bleplab.osc.internal.wave;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Straight lines between listed points. */
public final class BreakpointWave extends Shape {
  /** The saw. */
  public static final Shape SAW = new BreakpointWave(0, -1, 1, 1);

  /** The square of a divider, which no width moves. */
  public static final Shape SQUARE = new BreakpointWave(0, 1, 0.5, 1, 0.5, -1, 1, -1);

  private static final int MAX_POINTS = 256;
  private static final double MAX_VALUE = 1000;

  private record Line(double start, double value, double slope) {}

  private final Line[] lines;
  private final double climb;

  /** Takes phase, value, phase, value and so on. */
  public BreakpointWave(double... points) {
    validate(points);
    int last = points.length - 2;
    List<Line> found = new ArrayList<>();
    double rise = 0;
    // The first and last rounds are the two halves of the line that joins the ends.
    for (int i = -2; i <= last; i += 2) {
      double from = i < 0 ? points[last] - 1 : points[i];
      double to = i == last ? points[0] + 1 : points[i + 2];
      double value = points[(i < 0 ? last : i) + 1];
      double start = Math.max(0, from);
      double width = Math.min(1, to) - start;
      if (width >= NARROWEST_RAMP) {
        double slope = (points[i == last ? 1 : i + 3] - value) / (to - from);
        double at = found.isEmpty() ? 0 : start;
        found.add(new Line(at, value + slope * (at - from), slope));
        rise += slope * width;
      }
    }
    lines = found.toArray(Line[]::new);
    climb = rise;
  }

  private static void validate(double[] points) {
    if (points.length < 4 || points.length % 2 != 0 || points.length > 2 * MAX_POINTS) {
      throw new IllegalArgumentException(
          "a waveform needs 2 to " + MAX_POINTS + " breakpoints, each a phase and a value");
    }
    for (int i = 0; i < points.length; i += 2) {
      ControlLimits.within("a breakpoint's phase", points[i], 0, 1);
      ControlLimits.within("a breakpoint's value", points[i + 1], -MAX_VALUE, MAX_VALUE);
      if (i > 0 && points[i] < points[i - 2]) {
        throw new IllegalArgumentException(
            "breakpoint phases must ascend, but " + points[i] + " follows " + points[i - 2]);
      }
    }
  }

  @Override
  public int pieces() {
    return lines.length;
  }

  @Override
  public double start(int piece, double width) {
    return lines[piece].start();
  }

  @Override
  public double valueIn(int piece, double phase, double width) {
    Line line = lines[piece];
    return line.value() + line.slope() * (phase - line.start());
  }

  @Override
  public double slope(int piece, double width) {
    return lines[piece].slope();
  }

  @Override
  public boolean isLevel() {
    return Arrays.stream(lines).allMatch(line -> line.slope() == 0);
  }

  @Override
  public double climb() {
    return climb;
  }
}
