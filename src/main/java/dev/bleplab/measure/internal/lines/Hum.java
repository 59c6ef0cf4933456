package dev.bleplab.measure.internal.lines;

import dev.bleplab.measure.internal.spectrum.Line;
import java.util.List;

/** Knows the lines that the mains put into a recording. */
public final class Hum {
  private static final List<Double> MAINS_HZ = List.of(50.0, 60.0);
  private static final double HIGHEST_HZ = 1000;

  /** A grid keeps its frequency to within this share. */
  private static final double TOLERANCE = 0.004;

  /** With wider bins, 50 Hz cannot be told from 60. */
  private static final double WIDEST_BIN_HZ = 6;

  private Hum() {}

  /** Says whether a pitch is one that hum starts at: the mains, or its double or triple. */
  public static boolean couldStartAt(double hz) {
    return MAINS_HZ.stream().anyMatch(mains -> hz < 3.5 * mains && isMultiple(hz, mains, 0));
  }

  private static boolean isMultiple(double hz, double mains, double binHz) {
    return hz <= HIGHEST_HZ
        && Math.abs(Math.IEEEremainder(hz, mains)) < TOLERANCE * hz + 0.3 * binHz;
  }

  /** The peaks that are hum. A thicket has lines everywhere, so they must stand out from it. */
  static List<Line> among(List<Line> peaks, double binHz) {
    List<Line> low = peaks.stream().filter(peak -> peak.hz() <= HIGHEST_HZ).toList();
    for (double mains : binHz < WIDEST_BIN_HZ ? MAINS_HZ : List.<Double>of()) {
      List<Line> hum = low.stream().filter(peak -> isMultiple(peak.hz(), mains, binHz)).toList();
      List<Line> others =
          Line.strongest(low.stream().filter(peak -> !hum.contains(peak)).toList(), 4);
      double thicket = others.size() < 4 ? 0 : others.get(3).power();
      if (hum.stream().anyMatch(peak -> peak.hz() < 3.5 * mains && peak.power() > 4 * thicket)) {
        return hum;
      }
    }
    return List.of();
  }
}
