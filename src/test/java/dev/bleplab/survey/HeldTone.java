package dev.bleplab.survey;

import dev.bleplab.method.Methods;
import dev.bleplab.osc.Signal;
import dev.bleplab.osc.Tone;
import dev.bleplab.osc.UnsupportedToneException;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * Held tones from our own methods. Each has a whole number of cycles, so a plain DFT gives its
 * truth with no window and no search.
 */
final class HeldTone {
  private static final List<String> METHODS =
      List.of(
          ("naive polyblep bspline:4 lagrange:4 dpw:2 dpw:4 blit oversample:2 oversample:4"
                  + " oversample:8 waveshape minblep kaiser:8 kaiser:32 hann:16 optimal"
                  + " blackman:16,phases=10,interp=none kaiser:32,phases=64,interp=linear")
              .split(" "));
  private static final List<Integer> RATES = List.of(44_100, 48_000, 44_100, 48_000, 96_000);
  private static final List<String> FORMATS = List.of("f64", "f32", "s24", "s16");

  private HeldTone() {}

  static MeterTake take(SplittableRandom random) {
    int rate = pick(random, RATES);
    int period = random.nextBoolean() ? rate : rate + random.nextInt(-rate / 2, rate / 2);
    double cycles = Math.rint(27.5 * Math.pow(400, random.nextDouble()) * period / rate);
    double hz = cycles * rate / period;
    double width = random.nextInt(5, 50) / 100.0;
    Tone tone =
        pick(
            random,
            List.of(
                Tone.saw(hz),
                Tone.saw(hz),
                Tone.square(hz),
                Tone.pulse(hz, width),
                Tone.triangle(hz)));
    if (random.nextInt(3) == 0) {
      tone = tone.syncRatio(random.nextInt(1, 6) + random.nextInt(5, 96) / 100.0);
    }
    String method = pick(random, METHODS);
    String format = pick(random, FORMATS);
    Signal whole;
    try {
      // The first second lets an integrator settle.
      whole = tone.render(Methods.parse(method), rate, 1.01 + (double) period / rate);
    } catch (UnsupportedToneException cannotMakeThatWave) {
      return take(random);
    }
    double gain = 0.5 / whole.peak();
    double[] samples =
        Arrays.stream(whole.slice(rate, rate + period).samples())
            .map(x -> rounded(gain * x, format))
            .toArray();
    String name =
        tone + " " + method + " " + format + ", " + period + " samples at " + rate + " Hz";
    return new MeterTake(
        MeterTake.Kind.HELD,
        name,
        samples,
        rate,
        hz,
        trueDb(samples, (long) cycles, rate),
        true,
        MeterTake.hides(hz, rate, rate, period));
  }

  private static <T> T pick(SplittableRandom random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static double rounded(double x, String format) {
    return switch (format) {
      case "f32" -> (float) x;
      case "s24" -> Math.rint(x * 0x1p23) / 0x1p23;
      case "s16" -> Math.rint(x * 0x1p15) / 0x1p15;
      default -> x;
    };
  }

  private static double trueDb(double[] samples, long cycles, int rate) {
    int period = samples.length;
    double[] dft = Arrays.copyOf(samples, 2 * period);
    new DoubleFFT_1D(period).realForwardFull(dft);
    double[] onAndOff = new double[2];
    for (int bin = (20 * period + rate - 1) / rate; bin <= 20_000.0 * period / rate; bin++) {
      onAndOff[bin % cycles == 0 ? 0 : 1] +=
          dft[2 * bin] * dft[2 * bin] + dft[2 * bin + 1] * dft[2 * bin + 1];
    }
    return 10 * Math.log10(onAndOff[1] / onAndOff[0]);
  }
}
