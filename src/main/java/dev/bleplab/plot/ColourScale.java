package dev.bleplab.plot;

import java.awt.Color;
import java.util.stream.IntStream;

/**
 * Levels as colours, from black to pale yellow. Lightness rises all the way, so it reads in grey.
 *
 * @param title what the levels are, with their unit
 * @param lowest the level at or below which all is black
 * @param highest the level at or above which all is palest
 */
public record ColourScale(String title, double lowest, double highest) {
  static final int BAR_HEIGHT = 70;

  private static final int STEPS = 64;
  private static final int[] STOPS = {
    0x04040c, 0x201450, 0x561a7c, 0x8c2980, 0xc43c70, 0xee6458, 0xfda26a, 0xfcf4b8
  };
  private static final int[] COLOURS = IntStream.range(0, STEPS).map(ColourScale::blend).toArray();

  /** A green that the scale does not hold. */
  private static final int NO_VALUE = 0x9fc4b0;

  /** Refuses an empty range. */
  public ColourScale {
    if (!(lowest < highest)) {
      throw new IllegalArgumentException("a scale cannot run from " + lowest + " to " + highest);
    }
  }

  /**
   * Returns a map of {@code levels[column][row]}, whose cells fill both axes from the bottom left.
   * NaN is drawn in pale green.
   */
  public Chart map(String name, Axis x, Axis y, double[][] levels) {
    return Chart.of(name, x, y).on(new HeatMap(this, levels));
  }

  /** Returns the key to the colours. */
  public Chart bar() {
    double[][] ramp = new double[STEPS][1];
    for (int i = 0; i < STEPS; i++) {
      ramp[i][0] = lowest + (highest - lowest) * (i + 0.5) / STEPS;
    }
    return map(
        "Colour scale, from black at the low end to pale yellow",
        Axis.linear(title).range(lowest, highest),
        Axis.linear("").range(0, 1),
        ramp);
  }

  int rgb(double level) {
    if (Double.isNaN(level)) {
      return NO_VALUE;
    }
    double step = STEPS * (level - lowest) / (highest - lowest);
    return COLOURS[(int) Math.max(0, Math.min(STEPS - 1, step))];
  }

  private static int blend(int step) {
    float along = step * (STOPS.length - 1f) / (STEPS - 1);
    int below = Math.min(STOPS.length - 2, (int) along);
    float[] mixed = new Color(STOPS[below]).getRGBColorComponents(null);
    float[] above = new Color(STOPS[below + 1]).getRGBColorComponents(null);
    for (int i = 0; i < mixed.length; i++) {
      mixed[i] += (along - below) * (above[i] - mixed[i]);
    }
    return new Color(mixed[0], mixed[1], mixed[2]).getRGB();
  }
}
