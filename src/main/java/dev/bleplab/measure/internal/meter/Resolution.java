package dev.bleplab.measure.internal.meter;

import dev.bleplab.internal.text.Numbers;
import dev.bleplab.measure.internal.fit.Excerpt;
import java.util.Arrays;
import java.util.Optional;

/** What the rounding and the range of the samples themselves do to a measurement. */
public final class Resolution {
  /** Integers of 8 to 32 bits, and text with 3 to 10 decimals, coarsest first. */
  private static final double[] STEPS = {
    0x1p-7, 1e-3, 0x1p-11, 1e-4, 0x1p-15, 1e-5, 0x1p-19, 1e-6, 0x1p-23, 1e-7, 1e-8, 1e-9, 0x1p-31,
    1e-10
  };

  private final double[] samples;
  private final boolean varied;
  private final boolean floats;
  private final double peak;
  private final double step;

  /** A 16-bit tone saved as float is still a 16-bit tone, so the samples overrule the format. */
  public Resolution(double[] samples, double declaredStep) {
    this.samples = samples;
    double most = 0;
    boolean single = true;
    for (double sample : samples) {
      most = Math.max(most, Math.abs(sample));
      single &= sample == (float) sample;
    }
    peak = most;
    // The few levels of a naive square fit every grid, and were rounded to none.
    long levels = Arrays.stream(samples).limit(1 << 14).distinct().limit(129).count();
    varied = levels > 8;
    floats = varied && single;
    double found =
        Arrays.stream(STEPS)
            .filter(grid -> varied && grid < peak && dividesAll(grid))
            .findFirst()
            .orElse(0);
    // Nor were those of a naive saw with a short period, which skip most of the grid.
    boolean rounded = found > 0 && (levels > 128 || !dividesAll(2 * found));
    step = Math.max(declaredStep, rounded ? found : 0);
  }

  private boolean dividesAll(double candidate) {
    return Arrays.stream(samples)
        .noneMatch(x -> Math.abs(x / candidate - Math.rint(x / candidate)) >= 1e-5);
  }

  /** Returns what the samples are all multiples of, or 0. */
  public double step() {
    return step;
  }

  /** The power that rounding adds in the band, from one of an excerpt's samples up to another. */
  double noisePower(Excerpt excerpt, int from, int to) {
    double squares = 0;
    for (int n = from; n < to && floats; n++) {
      double ulp = Math.ulp((float) excerpt.samples()[n]);
      squares += ulp * ulp;
    }
    double share = (excerpt.band().highHz() - excerpt.band().lowHz()) / (excerpt.rate() / 2);
    // An error spread evenly over a step has a twelfth of its square as its power.
    return share * Math.max(step * step, squares / (to - from)) / 12;
  }

  /** Warns of more samples at the peak than the rounded top of a sine would put there. */
  Optional<String> clipping() {
    boolean fullScale = peak >= 0.999 - step && peak <= 1;
    double rail = fullScale ? Math.min(peak, 1 - step) : peak;
    int top = 0;
    int bottom = 0;
    int repeats = 0;
    for (int i = 1; i < samples.length; i++) {
      top += samples[i] >= rail ? 1 : 0;
      bottom += samples[i] <= -rail ? 1 : 0;
      repeats += Math.abs(samples[i]) >= rail && samples[i] == samples[i - 1] ? 1 : 0;
    }
    int flat = top + bottom;
    double share = (double) flat / samples.length;
    // A naive saw may start every cycle at exactly −1.
    boolean onlyTouches = repeats == 0 && 2 * Math.min(top, bottom) < Math.max(top, bottom);
    // Away from full scale, only long flats between slow slopes are suspect: a pulse has none.
    boolean suspect = fullScale || (2 * repeats > flat && slopes(rail) > samples.length / 4);
    if (!varied
        || onlyTouches
        || !suspect
        || share < 0.003 + 1.5 * Math.sqrt(step / peak) + 2.0 / samples.length) {
      return Optional.empty();
    }
    return Optional.of(
        Numbers.format(
            "%.1f%% of the samples sit at %s: unless the wave is meant to be flat there, it"
                + " is clipped, and clipping makes aliases of its own",
            100 * share, fullScale ? "full scale" : "the peak of " + Numbers.round(peak, 4)));
  }

  /** Counts the samples that are further along a slope than the edge of a pulse would last. */
  private int slopes(double rail) {
    int count = 0;
    for (int i = 1, run = 0; i < samples.length; i++) {
      run = Math.abs(samples[i]) < rail && samples[i] != samples[i - 1] ? run + 1 : 0;
      count += run > 6 ? 1 : 0;
    }
    return count;
  }
}
