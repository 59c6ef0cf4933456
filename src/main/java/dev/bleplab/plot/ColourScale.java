package dev.bleplab.plot;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.util.Arrays;

/** Levels as colours, from black to pale yellow. Lightness only rises, so it reads in grey. */
public record ColourScale(String title, double lowest, double highest) {
  /** The height in pixels that suits the {@link #bar}. */
  public static final int BAR_HEIGHT = 70;

  private static final int STEPS = 64;
  private static final int NO_VALUE = 0x9fc4b0;
  private static final int[] STOPS = {
    0x04040c, 0x201450, 0x561a7c, 0x8c2980, 0xc43c70, 0xee6458, 0xfda26a, 0xfcf4b8
  };

  /** Returns a map of {@code levels[column][row]} from the bottom left. NaN is pale green. */
  public Chart map(String name, Axis x, Axis y, double[][] levels) {
    return new Chart(name, x, y, this, levels);
  }

  /** Returns the key to the colours. */
  public Chart bar() {
    Axis level = Axis.linear(title).range(lowest, highest);
    double[][] ramp = new double[STEPS][];
    Arrays.setAll(ramp, i -> new double[] {level.cell(i, STEPS)});
    return map("Colour scale, from black to pale yellow", level, Axis.linear(""), ramp);
  }

  BufferedImage image(double[][] levels) {
    int rows = levels[0].length;
    BufferedImage cells = new BufferedImage(levels.length, rows, BufferedImage.TYPE_INT_RGB);
    for (int cell = 0; cell < levels.length * rows; cell++) {
      cells.setRGB(cell / rows, rows - 1 - cell % rows, rgb(levels[cell / rows][cell % rows]));
    }
    return cells;
  }

  int rgb(double level) {
    int step =
        Math.max(0, Math.min(STEPS - 1, (int) (STEPS * (level - lowest) / (highest - lowest))));
    float along = step * (STOPS.length - 1f) / (STEPS - 1);
    float[] below = new Color(STOPS[(int) along]).getRGBColorComponents(null);
    float[] above = new Color(STOPS[(int) Math.ceil(along)]).getRGBColorComponents(null);
    for (int i = 0; i < 3; i++) {
      below[i] += along % 1 * (above[i] - below[i]);
    }
    return Double.isNaN(level) ? NO_VALUE : new Color(below[0], below[1], below[2]).getRGB();
  }
}
