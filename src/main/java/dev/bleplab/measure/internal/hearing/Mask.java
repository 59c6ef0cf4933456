package dev.bleplab.measure.internal.hearing;

import dev.bleplab.measure.internal.spectrum.Line;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;

/** The greatest of the threshold in quiet and a triangle on the Bark scale around each harmonic. */
public final class Mask {
  private static final double BELOW_MASKER_DB = 10;
  private static final double SLOPE_DB_PER_BARK = 27;

  /** Within a step this small, the mask changes by less than 1.4 dB. */
  private static final double STEPS_PER_BARK = 20;

  private static final int BARKS = 27;

  private final double playbackDbSpl;
  private final double[] barks;
  private final double[] peaksDbSpl;
  private final double[] upperSlopes;

  /** Makes the mask when a signal whose RMS is 1 plays at {@code playbackDbSpl}. */
  public Mask(List<Line> harmonics, double playbackDbSpl) {
    this.playbackDbSpl = playbackDbSpl;
    barks = new double[harmonics.size()];
    peaksDbSpl = new double[barks.length];
    upperSlopes = new double[barks.length];
    for (int i = 0; i < barks.length; i++) {
      double level = levelDbSpl(harmonics.get(i).power());
      barks[i] = bark(harmonics.get(i).hz());
      peaksDbSpl[i] = level - BELOW_MASKER_DB;
      // Past 113 dB SPL the formula would have the mask rise away from its masker.
      upperSlopes[i] = Math.max(0, SLOPE_DB_PER_BARK - 0.37 * Math.max(level - 40, 0));
    }
  }

  /** Returns the strongest line in each small step of the Bark scale: the rest change nothing. */
  public static List<Line> thinned(List<Line> lines) {
    Line[] steps = new Line[(int) (BARKS * STEPS_PER_BARK)];
    for (Line line : lines) {
      int step = (int) (bark(line.hz()) * STEPS_PER_BARK);
      steps[step] = steps[step] == null || line.power() > steps[step].power() ? line : steps[step];
    }
    return new ArrayList<>(Arrays.stream(steps).filter(Objects::nonNull).toList());
  }

  /** Returns the level of a line with this power. */
  public double levelDbSpl(double power) {
    return playbackDbSpl + 10 * Math.log10(power);
  }

  /** Returns the level that a line at {@code hz} must exceed to be heard. */
  public double dbSpl(double hz) {
    double bark = bark(hz);
    double mask = thresholdInQuietDbSpl(hz);
    for (int i = 0; i < barks.length; i++) {
      double above = bark - barks[i];
      double level = peaksDbSpl[i] + (above < 0 ? SLOPE_DB_PER_BARK : -upperSlopes[i]) * above;
      if (level > mask) {
        mask = level;
      }
    }
    return mask;
  }

  /** Returns how far below the mask the most exposed line is, if there are any. */
  public OptionalDouble marginDb(List<Line> lines) {
    return lines.stream().mapToDouble(line -> dbSpl(line.hz()) - levelDbSpl(line.power())).min();
  }

  /** Returns the softest sinusoid that can be heard in silence. It is infinite at 0 Hz. */
  public static double thresholdInQuietDbSpl(double hz) {
    double kilohertz = hz / 1000;
    double fromDip = kilohertz - 3.3;
    double squared = kilohertz * kilohertz;
    return 3.64 * Math.pow(kilohertz, -0.8)
        - 6.5 * Math.exp(-0.6 * fromDip * fromDip)
        + 0.001 * squared * squared;
  }

  private static double bark(double hz) {
    return 13 * Math.atan(0.00076 * hz) + 3.5 * Math.atan(hz * hz / (7500.0 * 7500.0));
  }
}
