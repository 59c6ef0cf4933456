package dev.bleplab.osc.internal.wave;

import dev.bleplab.internal.math.Fft;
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

  /** With fewer corners than this, each is always corrected by itself. */
  private static final int MANY_CORNERS = 32;

  private static final int HARMONICS = 4096;

  /** A wave whose last harmonics are larger than this has a jump, which they would blur. */
  private static final double LARGEST_TAIL = 1e-4;

  private record Line(double start, double value, double slope) {}

  private final Line[] lines;
  private final double climb;
  private final boolean isLevel;
  private final Wavetable harmonics;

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
    isLevel = found.stream().allMatch(line -> line.slope() == 0);
    harmonics = lines.length < MANY_CORNERS ? null : fourierSeries();
  }

  /** By parts, each corner adds its jump ÷ iω and its kink ÷ (iω)² to a harmonic. */
  private Wavetable fourierSeries() {
    double[] real = new double[2 * HARMONICS];
    double[] imaginary = new double[real.length];
    for (int piece = 0; piece < lines.length; piece++) {
      Line line = lines[piece];
      int last = (piece + lines.length - 1) % lines.length;
      double jump = line.value() - valueIn(last, end(last, 0), 0);
      double kink = line.slope() - lines[last].slope();
      real[0] +=
          (line.value() + valueIn(piece, end(piece, 0), 0)) / 2 * (end(piece, 0) - line.start());
      double turnCos = Cycles.cos(line.start());
      double turnSin = Cycles.sin(line.start());
      double cos = 1;
      double sin = 0;
      for (int k = 1; k < HARMONICS; k++) {
        double turned = cos * turnCos - sin * turnSin;
        sin = sin * turnCos + cos * turnSin;
        cos = turned;
        double omega = Cycles.TURN * k;
        real[k] -= 2 * (kink * cos / omega + jump * sin) / omega;
        imaginary[k] += 2 * (kink * sin / omega - jump * cos) / omega;
      }
    }
    for (int k = HARMONICS * 7 / 8; k < HARMONICS; k++) {
      if (Math.hypot(real[k], imaginary[k]) > LARGEST_TAIL) {
        return null;
      }
    }
    // With the two parts swapped, this is the inverse transform.
    new Fft(real.length).transform(/* real= */ imaginary, /* imaginary= */ real);
    return Arrays.stream(real).allMatch(value -> Math.abs(value) <= MAX_VALUE)
        ? new Wavetable(real)
        : null;
  }

  @Override
  public Wavetable asHarmonics() {
    return harmonics;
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
    return isLevel;
  }

  @Override
  public double climb() {
    return climb;
  }
}
