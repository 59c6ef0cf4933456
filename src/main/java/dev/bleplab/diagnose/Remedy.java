package dev.bleplab.diagnose;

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
import dev.bleplab.pulse.Pulse;
import java.time.Duration;
import java.util.List;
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
  private static final List<String> METHODS =
      List.of(
          "polyblep",
          "bspline:3",
          "bspline:4",
          "bspline:5",
          "bspline:6",
          "bspline:8",
          "kaiser:16",
          "optimal");

  private static final Duration TIMING = Duration.ofMillis(150);

  /** The wave is given as for {@link Waveform#breakpoints}, and is heard at full scale. */
  static Optional<Remedy> of(double[] points, double hz, double rate, Optional<Method> present) {
    double peak =
        IntStream.range(0, points.length / 2)
            .mapToDouble(i -> Math.abs(points[2 * i + 1]))
            .max()
            .orElseThrow();
    Tone tone =
        Tone.of(
            Waveform.breakpoints(
                IntStream.range(0, points.length)
                    .mapToDouble(i -> points[i] / (i % 2 == 0 ? 1 : peak))
                    .toArray()),
            hz);
    return METHODS.stream()
        .filter(name -> isInaudible(tone, Methods.pulse(name), rate))
        .findFirst()
        .map(
            name ->
                new Remedy(
                    name,
                    Methods.pulse(name).at(rate).taps(),
                    Prediction.of(tone, Methods.pulse(name), rate).droop().worstDb(),
                    cost(Methods.parse(name), tone, rate),
                    present.stream().mapToDouble(method -> cost(method, tone, rate)).findFirst()));
  }

  private static boolean isInaudible(Tone tone, Pulse pulse, double rate) {
    return IntStream.iterate(108, key -> key >= 21, key -> key - 1)
        .filter(key -> Keys.hz(key) < 0.4 * rate)
        .mapToObj(key -> Prediction.of(tone.frequencyHz(Keys.hz(key)), pulse, rate))
        .allMatch(
            note -> {
              Masking mask = Masking.of(note.harmonics());
              return note.aliases().stream().allMatch(alias -> mask.excessDb(alias) <= 0);
            });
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
    return Numbers.format(
        "%s is inaudible on every key, with %d taps and %.1f dB of droop. It costs %.1f ns a sample%s.",
        method,
        taps,
        Math.abs(droopDb),
        nsPerSample,
        presentNsPerSample.isPresent()
            ? Numbers.format(", and the present method %.1f", presentNsPerSample.getAsDouble())
            : "");
  }
}
