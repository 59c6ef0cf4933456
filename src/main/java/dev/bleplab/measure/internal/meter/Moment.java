package dev.bleplab.measure.internal.meter;

import dev.bleplab.measure.internal.spectrum.Line;
import java.util.List;

/**
 * A note's lines at one time.
 *
 * @param harmonics those in the band, voice by voice
 * @param aliases those in the band
 * @param worst the strongest line off the harmonics, whatever its cause
 * @param marginDb how far below the mask the most exposed alias is, or infinity
 */
public record Moment(List<Line> harmonics, List<Line> aliases, Line worst, double marginDb) {
  static final Line NO_LINE = new Line(0, 0, 0);

  /** Returns the power of the harmonics. */
  public double power() {
    return Line.power(harmonics);
  }

  /** Returns the harmonics of one voice. */
  public List<Line> firstVoice() {
    int count = Math.min(1, harmonics.size());
    while (count < harmonics.size()
        && harmonics.get(count).number() > harmonics.get(count - 1).number()) {
      count++;
    }
    return harmonics.subList(0, count);
  }

  /** Returns the worst line's power over the strongest harmonic's. */
  public double worstShare() {
    return worst.power() / harmonics.stream().mapToDouble(Line::power).max().orElse(worst.power());
  }

  /** Returns the mean frequency of the harmonics' amplitudes, which falls as a tone dulls. */
  double brightness() {
    double sum = harmonics.stream().mapToDouble(line -> line.amplitude() * line.hz()).sum();
    return sum / (harmonics.stream().mapToDouble(Line::amplitude).sum() + Double.MIN_NORMAL);
  }
}
