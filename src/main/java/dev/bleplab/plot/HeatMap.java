package dev.bleplab.plot;

import java.awt.image.BufferedImage;
import java.util.Arrays;

/** Levels by column and row, whose cells fill both axes from the bottom left. */
final class HeatMap {
  final ColourScale scale;
  final double[][] levels;

  HeatMap(ColourScale scale, double[][] levels) {
    this.scale = scale;
    this.levels = Arrays.stream(levels).map(double[]::clone).toArray(double[][]::new);
  }

  BufferedImage image() {
    int rows = levels[0].length;
    BufferedImage cells = new BufferedImage(levels.length, rows, BufferedImage.TYPE_INT_RGB);
    for (int column = 0; column < levels.length; column++) {
      for (int row = 0; row < rows; row++) {
        cells.setRGB(column, rows - 1 - row, scale.rgb(levels[column][row]));
      }
    }
    return cells;
  }
}
