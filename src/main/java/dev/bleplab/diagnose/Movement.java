package dev.bleplab.diagnose;

import dev.bleplab.diagnose.Finding.Kind;
import dev.bleplab.diagnose.internal.cycle.Cycle;
import dev.bleplab.diagnose.internal.cycle.LineSpectrum;
import dev.bleplab.internal.text.Numbers;
import dev.bleplab.measure.Aliasing;
import dev.bleplab.osc.Signal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.stat.StatUtils;

/** The faults that make a note change as it goes: a float phase, and a control that steps. */
final class Movement {
  private static final int PARTS = 8;

  /** The sidebands of a control lie within this many Hz of each multiple of the block rate. */
  private static final double CONTROL_HZ = 20;

  private static final int[] BLOCKS = {
    8, 16, 24, 32, 48, 64, 96, 100, 128, 192, 240, 256, 441, 480, 512
  };

  private Movement() {}

  /**
   * A phase in a float that is never wrapped. Either its noise grows to the size of a float's last
   * digit at that many cycles, or its increment ends up as a whole number of those digits.
   */
  static Optional<Finding> floatPhase(Signal note, double hz) {
    int size = Math.min(note.length() / PARTS, 8192);
    int stride = (note.length() - size) / (PARTS - 1);
    List<Cycle> parts = new ArrayList<>();
    for (int i = 0; i < PARTS; i++) {
      parts.add(new Cycle(note.slice(i * stride, i * stride + size), hz, 0));
    }
    double[] noise = parts.stream().mapToDouble(c -> c.strayPower / c.power).toArray();
    double early = Math.min(noise[0], noise[1]);
    double late = StatUtils.min(noise, PARTS - 3, 3);
    Cycle last = parts.get(PARTS - 1);
    double cycles = note.length() * last.pitch;
    // A time error of one digit, in cycles, gives a sine about this much noise.
    double digitDb = Cycle.db(Math.pow(2 * Math.PI * Math.ulp((float) cycles), 2) / 12);
    boolean grows =
        late > 8 * early
            && StatUtils.min(noise, 2, 3) > 1.5 * early
            && Math.abs(Cycle.db(late) - digitDb) < 15
            && Math.abs(Cycle.db(last.power / parts.get(1).power)) < 0.1;
    String cure = " Wrap the phase in each cycle, or keep it in a double.";
    if (grows) {
      String text =
          "Rounding noise, not aliasing, grows through the note, as a float phase that is never wrapped loses its digits.";
      double least = Math.min(parts.get(0).offPower, parts.get(1).offPower);
      return Optional.of(Finding.of(Kind.ROUNDING, text + cure, Cycle.db(last.offPower / least)));
    }
    for (double unit : new double[] {1, 2 * Math.PI}) {
      int onGrid = 0;
      for (int i = PARTS / 2; i < PARTS; i++) {
        double digit = Math.ulp((float) (unit * last.pitch * i * stride)) / unit;
        double moved = Math.abs(parts.get(i).pitch - parts.get(0).pitch) / digit;
        boolean isWhole = LineSpectrum.fold(parts.get(i).pitch / digit) < 0.002;
        onGrid += isWhole && moved > 0.02 && moved < 1 ? 1 : 0;
      }
      if (onGrid >= 2) {
        String text =
            "The pitch strays in steps that grow, as a float phase that is never wrapped rounds its increment.";
        return Optional.of(Finding.of(Kind.ROUNDING, text + cure));
      }
    }
    return Optional.empty();
  }

  /**
   * A control that is held for a block at a time. What the meter's smooth model leaves is then the
   * tone (for a level) or its slope (for a pitch) times a wave at the block rate, whose harmonics
   * fall as 1/m or 1/m² and have equal sidebands.
   */
  static Optional<Finding> steppedControl(Aliasing measured) {
    double[] rest = measured.offHarmonics().samples();
    double[] tone = new double[rest.length];
    Arrays.setAll(tone, n -> measured.signal().sample(n) - rest[n]);
    double[] slope = new double[rest.length];
    Arrays.setAll(slope, n -> tone[Math.min(n + 1, tone.length - 1)] - tone[Math.max(n - 1, 0)]);
    double rate = measured.signal().rate();
    for (int order = 1; order <= 2; order++) {
      double[] carrier = order == 1 ? tone : slope;
      double[] product = new double[rest.length];
      Arrays.setAll(product, n -> rest[n] * carrier[n]);
      LineSpectrum spectrum = new LineSpectrum(product);
      for (int i = BLOCKS.length - 1; i >= 0; i--) {
        double power = sidebands(spectrum, 1.0 / BLOCKS[i], CONTROL_HZ / rate, order);
        if (power > 0) {
          double share =
              power * rest.length * rest.length / StatUtils.sumSq(carrier) / StatUtils.sumSq(rest);
          String text = "The %s changes only every %d samples. Ramp it from sample to sample.";
          text = Numbers.format(text, order == 1 ? "level" : "pitch", BLOCKS[i]);
          double gainDb = -Cycle.db(Math.max(0.05, 1 - share));
          return Optional.of(Finding.of(Kind.STEPPED_CONTROL, text, gainDb, false));
        }
      }
    }
    return Optional.empty();
  }

  /** The power about all the multiples of a block rate; 0 unless the first three have the mark. */
  private static double sidebands(
      LineSpectrum spectrum, double blockRate, double reach, int order) {
    double first = 0;
    for (int m = 1; m <= 3; m++) {
      double centre = m * blockRate;
      double below = spectrum.power(f -> f < centre && f > centre - reach);
      double above = spectrum.power(f -> f > centre && f < centre + reach);
      double around =
          spectrum.power(f -> Math.abs(Math.abs(f - centre) - 1.75 * reach) < reach / 2);
      first = m == 1 ? below + above : first;
      double missDb = Cycle.db((below + above) * Math.pow(m, 2 * order) / first);
      if (below + above < 8 * around
          || Math.abs(Cycle.db(below / above)) > 3
          || Math.abs(missDb) > 3) {
        return 0;
      }
    }
    return first * (order == 1 ? 1.645 : 1.082);
  }
}
