package dev.bleplab.measure.internal.pitch;

import dev.bleplab.measure.internal.spectrum.Folding;
import dev.bleplab.measure.internal.spectrum.Line;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Chooses between a pitch and its multiples. A lower pitch explains whatever a higher one does, so
 * it must pay its way: the lines that it adds have to be a harmonic series, and not a few strays or
 * the higher pitch's aliases.
 */
final class Series {
  /** Aliases from further images than these match almost anything. */
  static final int IMAGES = 12;

  /** The highest sync ratio at which the master's pitch is still sought. */
  private static final int MOST_DIVISOR = 64;

  /** A series fills at least this share of its places. A square wave fills half. */
  private static final double FILLED = 0.3;

  /** From this divisor up, some grid passes through the aliases of any rate at all. */
  private static final int FINE_DIVISOR = 9;

  /**
   * Harmonics lie within this share of the tolerance. Aliases that fit by luck lie anywhere in it.
   */
  private static final double EXACT = 0.05;

  /** A vibrato's sidebands fill a fine grid too, but only far up it. */
  private static final int HIGHEST_FIRST = 10;

  private final Peaks peaks;

  Series(Peaks peaks) {
    this.peaks = peaks;
  }

  /** The multiple or fraction of a pitch that is the true fundamental. */
  double fundamental(double f0Hz) {
    double hz = highest(f0Hz);
    double strayPower = Line.power(strays(hz));
    for (int divisor = 2; divisor <= MOST_DIVISOR && strayPower > 0; divisor++) {
      double lowerHz = hz / divisor;
      if (lowerHz >= PitchFinder.lowestHz(peaks) && gains(lowerHz, hz) && adds(lowerHz, divisor)) {
        return peaks.refined(lowerHz);
      }
    }
    return hz;
  }

  private double highest(double f0Hz) {
    List<Line> lines = peaks.where(peak -> peaks.isHarmonic(f0Hz, peak.hz()));
    int loudest = lines.isEmpty() ? 1 : (int) Math.round(lines.get(0).hz() / f0Hz);
    for (int multiple = loudest; multiple >= 2; multiple--) {
      if (loudest % multiple == 0 && !adds(f0Hz, multiple)) {
        return peaks.refined(multiple * f0Hz);
      }
    }
    return f0Hz;
  }

  /** The peaks that are neither harmonics nor aliases of a pitch. */
  List<Line> strays(double f0Hz) {
    return peaks.where(peak -> !peaks.isHarmonic(f0Hz, peak.hz()) && !isAlias(f0Hz, peak, IMAGES));
  }

  private boolean isAlias(double f0Hz, Line peak, int images) {
    // With many images close together, a low pitch would excuse anything.
    int telling = (int) Math.min(images, f0Hz / (16 * peaks.tolerance(0)));
    return new Folding(f0Hz, peaks.rate).imageAt(peak.hz(), telling, peaks.tolerance(0)) > 0;
  }

  /** Whether a lower pitch explains most of what a higher one leaves. */
  private boolean gains(double lowerHz, double higherHz) {
    double gained = 0;
    double left = 0;
    for (Line stray : strays(higherHz)) {
      // A high pitch has few harmonics below Nyquist, so their aliases may speak for them.
      boolean explained =
          peaks.isHarmonic(lowerHz, stray.hz())
              || (new Folding(lowerHz, peaks.rate).isHigh() && isAlias(lowerHz, stray, 2));
      gained += explained ? stray.power() : 0;
      left += explained ? 0 : stray.power();
    }
    // Sync near a whole ratio leaves most harmonics faint. Those must stand well clear of the rest.
    return gained > (gained > 1e-4 * peaks.totalPower ? 4 * left : 100 * (left + peaks.noisePower));
  }

  /** Whether the lines on a pitch's harmonics, but not on those of its multiple, are harmonics. */
  private boolean adds(double f0Hz, int multiple) {
    double higherHz = peaks.refined(multiple * f0Hz);
    List<Line> lines = peaks.where(peak -> peaks.isHarmonic(f0Hz, peak.hz()));
    List<Line> between =
        lines.stream().filter(line -> !peaks.isHarmonic(higherHz, line.hz())).toList();
    double share = Line.power(between) / Line.power(lines);
    int room = (int) (0.42 * peaks.rate / f0Hz) - (int) (0.42 * peaks.rate / higherHz);
    // A spur or hum is a line or two. A loud line at a simple ratio is part of the tone.
    boolean enough = between.size() >= Math.min(room, Math.max(3, 2 * (multiple - 1)));
    boolean loud = share > 0.1 && multiple <= 5;
    if (between.isEmpty()) {
      return new Folding(f0Hz, peaks.rate).isHigh() && gains(f0Hz, higherHz);
    }
    return (loud || (enough && fill(between, f0Hz) >= FILLED))
        && !(share < 0.4 && areAliases(between, higherHz, multiple));
  }

  /** Aliases lie where an image puts them, and do not fade towards the treble as harmonics do. */
  private boolean areAliases(List<Line> between, double higherHz, int multiple) {
    double trebleHz = Math.min(peaks.rate / 2, 20_000) / 3;
    double all = Line.power(between);
    double treble = 0;
    double folded = 0;
    double[] byOffset = new double[multiple + 1];
    Folding folding = new Folding(higherHz, peaks.rate);
    List<Line> harmonics = peaks.where(peak -> peaks.isHarmonic(higherHz, peak.hz()));
    double loudest = folding.loudestAlias(harmonics);
    for (Line line : between) {
      int images = (int) Math.min(IMAGES, Math.sqrt(loudest / line.power()));
      treble += line.hz() > trebleHz ? line.power() : 0;
      folded += folding.imageAt(line.hz(), images, peaks.tolerance(0)) > 0 ? line.power() : 0;
      byOffset[(int) Math.round(folding.offHarmonicHz(line.hz()) * multiple / higherHz)] +=
          line.power();
    }
    boolean byLuck =
        multiple >= FINE_DIVISOR
            || missHz(between, higherHz / multiple)
                > EXACT * peaks.tolerance(0) + 2 * missHz(harmonics, higherHz);
    boolean oneFamily = byLuck && Arrays.stream(byOffset).max().orElse(0) > all / 2;
    // On a grid that divides the rate, every place is some image's.
    boolean divides =
        Math.abs(Math.IEEEremainder(peaks.rate, higherHz / multiple)) < 1e-5 * peaks.rate;
    return treble > 0.4 * all && (folded > all / 2 || oneFamily || divides);
  }

  /** How far the strongest of some lines lie from a pitch's harmonics: the median. */
  private double missHz(List<Line> lines, double f0Hz) {
    Folding folding = new Folding(f0Hz, peaks.rate);
    return StatUtils.percentile(
        Line.strongest(lines, 32).stream()
            .mapToDouble(line -> folding.offHarmonicHz(line.hz()))
            .toArray(),
        50);
  }

  /** The share of a pitch's places that hold a line, where the lines have most of their power. */
  private static double fill(List<Line> lines, double f0Hz) {
    List<Line> rising = lines.stream().sorted(Comparator.comparingDouble(Line::hz)).toList();
    double all = Line.power(lines);
    int first = 0;
    int last = rising.size() - 1;
    for (double cut = rising.get(first).power();
        cut < 0.02 * all;
        cut += rising.get(first).power()) {
      first++;
    }
    for (double cut = rising.get(last).power(); cut < 0.02 * all; cut += rising.get(last).power()) {
      last--;
    }
    return (last - first + 1) / (1 + (rising.get(last).hz() - rising.get(first).hz()) / f0Hz);
  }

  /**
   * Any two pitches are nearly harmonics of some very low one, whose other harmonics are absent.
   */
  boolean isFilled(double f0Hz) {
    List<Line> lines = peaks.where(peak -> peaks.isHarmonic(f0Hz, peak.hz()));
    long lowest = lines.stream().mapToLong(line -> Math.round(line.hz() / f0Hz)).min().orElse(0);
    return !lines.isEmpty()
        && (lowest <= 3 || (lowest <= HIGHEST_FIRST && fill(lines, f0Hz) >= FILLED));
  }
}
