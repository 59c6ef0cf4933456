package dev.bleplab.osc.internal.edge;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * One way to oversample a wave. Where the wave breaks, a sum over evenly spaced points is wrong. So
 * a gradual step hands the wave over to a finer grid, on which a sharp step cuts it off.
 *
 * @param grid the points at which the wave is taken while it runs on
 * @param fine those at which it is taken near a break, which include the others
 * @param sharp a step that is exact for all that the fine grid can hold
 * @param gradual a step that widens the wave's spectrum by only {@link #spread}
 */
public record Oversampling(Grid grid, Grid fine, SmoothStep sharp, SmoothStep gradual) {
  /** The largest factor. */
  public static final int MOST_POINTS = 128;

  /** The most fine points that a break takes. */
  public static final int LONGEST_STEP = 128;

  private static final int[] FACTORS = {
    1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 14, 16, 18, 20, 22, 24, 32, 48, 64, 96, MOST_POINTS
  };

  // Short steps suit frequent breaks, and long ones let the factor be low.
  private static final int[] STEP_LENGTHS = {16, 32, 64, LONGEST_STEP};

  /**
   * Evenly spaced points of an interval, from its start.
   *
   * @param rows the taps for each point in turn, and then for the next interval's first three,
   *     which lack their last tap
   * @param filters the same, as {@link EdgeBuffer#addFiltered} takes them
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared or hashed.
  public record Grid(int points, double[] rows, double[][] filters) {}

  private static List<SmoothStep> steps(double cutoff, double spread) {
    return IntStream.of(STEP_LENGTHS)
        .mapToObj(length -> new SmoothStep(length, cutoff, spread))
        .toList();
  }

  /** Steps with a wider {@link SmoothStep#spread} leak less, and need a higher factor. */
  static List<Oversampling> rules(IntFunction<Grid> grids, double spread) {
    List<SmoothStep> sharp = steps(0.5, spread);
    List<SmoothStep> gradual = steps(0, spread);
    List<Oversampling> rules = new ArrayList<>();
    for (int factor : FACTORS) {
      Grid grid = grids.apply(factor);
      for (int step = 0; step < 3; step++) {
        // With the long step, a low factor needs a finer grid, to hold enough of a wavetable.
        int finer = step == 2 && factor <= 2 ? 1 : 0;
        Grid fine = grids.apply(Math.max(4, (2 * factor) << finer));
        rules.add(new Oversampling(grid, fine, sharp.get(step + finer), gradual.get(step + finer)));
      }
    }
    return rules;
  }

  /** Returns how many samples the steps last. */
  public double stepSamples() {
    return (double) sharp.length / fine.points;
  }

  /** Returns how far either step spreads a frequency, in cycles per sample. */
  public double spread() {
    return sharp.spread / stepSamples();
  }
}
