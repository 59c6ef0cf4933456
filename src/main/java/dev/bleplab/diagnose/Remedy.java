package dev.bleplab.diagnose;

import dev.bleplab.diagnose.internal.edges.Explanation;
import dev.bleplab.internal.text.Keys;
import dev.bleplab.internal.text.Numbers;
import dev.bleplab.measure.Cost;
import dev.bleplab.measure.Masking;
import dev.bleplab.measure.Prediction;
import dev.bleplab.method.Methods;
import dev.bleplab.osc.Method;
import dev.bleplab.osc.Tone;
import dev.bleplab.osc.UnsupportedToneException;
import dev.bleplab.osc.Waveform;
import dev.bleplab.pulse.PulseTable;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * The cheapest of our methods that keeps a wave's aliases inaudible on all 88 keys.
 *
 * @param method as {@link Methods#parse} takes it
 * @param droopDb what it takes from the highest harmonics of the note that was read
 * @param nsPerSample its cost for that note, on this machine
 * @param presentNsPerSample the cost of the subject's own method in our oscillator, if it is known
 */
public record Remedy(
    String method,
    int taps,
    double droopDb,
    double nsPerSample,
    OptionalDouble presentNsPerSample) {
  /** In order of length. The designed ones that take seconds to solve are left out. */
  private static final String[] METHODS = {
    "polyblep",
    "bspline:3",
    "bspline:4",
    "bspline:5",
    "bspline:6",
    "bspline:8",
    "kaiser:16",
    "optimal"
  };

  private static final Duration TIMING = Duration.ofMillis(150);

  /** The wave is heard at full scale. */
  static Optional<Remedy> of(Explanation found, Optional<Method> present) {
    if (found.model().isCurved()) {
      return Optional.empty();
    }
    double rate = found.cycle().signal.rate();
    double[] points = found.analog();
    int[] values = IntStream.iterate(1, i -> i < points.length, i -> i + 2).toArray();
    double peak = Arrays.stream(values).mapToDouble(i -> Math.abs(points[i])).max().orElseThrow();
    Arrays.stream(values).forEach(i -> points[i] /= peak);
    Tone tone = Tone.of(Waveform.breakpoints(points), found.cycle().hz());
    for (String name : METHODS) {
      PulseTable pulse = Methods.pulse(name).at(rate);
      if (IntStream.range(0, 88).allMatch(down -> isInaudible(tone, 108 - down, pulse, rate))) {
        double droopDb = Prediction.of(tone, pulse, rate).droop().worstDb();
        double cost = cost(Methods.parse(name), tone, rate);
        OptionalDouble own = present.stream().mapToDouble(each -> cost(each, tone, rate)).findAny();
        return Optional.of(new Remedy(name, pulse.taps(), droopDb, cost, own));
      }
    }
    return Optional.empty();
  }

  private static boolean isInaudible(Tone tone, int key, PulseTable pulse, double rate) {
    if (Keys.hz(key) > 0.4 * rate) {
      return true;
    }
    Prediction note = Prediction.of(tone.frequencyHz(Keys.hz(key)), pulse, rate);
    Masking mask = Masking.of(note.harmonics());
    return note.aliases().stream().allMatch(alias -> mask.excessDb(alias) <= 0);
  }

  private static double cost(Method method, Tone tone, double rate) {
    try {
      return Cost.nsPerSample(method, tone, rate, TIMING);
    } catch (UnsupportedToneException e) {
      // DPW and the waveshaper make only the standard waves.
      return Cost.nsPerSample(method, Tone.saw(tone.frequencyHz()), rate, TIMING);
    }
  }

  @Override
  public String toString() {
    String text =
        "%s is the cheapest of bleplab's methods whose aliases are inaudible on all 88 keys. It has %d taps, dulls the top harmonics by %.1f dB, and costs %.1f ns a sample%s.";
    String own =
        Numbers.ifAny(
            ", against %.1f for the present method", presentNsPerSample.orElse(Double.NaN));
    return Numbers.format(text, method, taps, Math.abs(droopDb), nsPerSample, own);
  }
}
