import dev.bleplab.measure.Aliasing;
import dev.bleplab.measure.MeterOptions;
import dev.bleplab.measure.Note;
import dev.bleplab.measure.Notes;
import dev.bleplab.method.Methods;
import dev.bleplab.osc.Signal;
import dev.bleplab.osc.Tone;
import dev.bleplab.osc.UnsupportedToneException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * Measures random held tones from our own methods without naming their pitch, and compares each
 * with a plain DFT.
 *
 * <p>Each tone has a whole number of cycles in the DFT, so that needs no window and no search. Run:
 * {@code java -cp target/bleplab.jar examples/SteadySurvey.java COUNT [FIRST_SEED]}
 */
final class SteadySurvey {
  private static final List<String> METHODS =
      List.of(
          ("naive polyblep bspline:4 lagrange:4 dpw:2 dpw:4 blit oversample:2 oversample:4"
                  + " oversample:8 waveshape minblep kaiser:8 kaiser:32 hann:16 optimal"
                  + " blackman:16,phases=10,interp=none kaiser:32,phases=64,interp=linear")
              .split(" "));
  private static final List<Integer> RATES = List.of(44_100, 48_000, 44_100, 48_000, 96_000);
  private static final List<String> FORMATS = List.of("f64", "f32", "s24", "s16");

  private SteadySurvey() {}

  /** A tone that repeats exactly after {@code period} samples. */
  private record Case(Tone tone, String method, int rate, int period, String format) {
    static Case random(SplittableRandom random) {
      int rate = pick(random, RATES);
      int period = random.nextBoolean() ? rate : rate + random.nextInt(-rate / 2, rate / 2);
      double cycles = Math.rint(27.5 * Math.pow(400, random.nextDouble()) * period / rate);
      double hz = cycles * rate / period;
      Tone tone =
          pick(
              random,
              List.of(
                  Tone.saw(hz),
                  Tone.saw(hz),
                  Tone.square(hz),
                  Tone.pulse(hz, random.nextInt(5, 50) / 100.0),
                  Tone.triangle(hz)));
      if (random.nextInt(3) == 0) {
        tone = tone.syncRatio(random.nextInt(1, 6) + random.nextInt(5, 96) / 100.0);
      }
      return new Case(tone, pick(random, METHODS), rate, period, pick(random, FORMATS));
    }

    double[] samples() {
      // The first second lets an integrator settle.
      Signal whole = tone.render(Methods.parse(method), rate, 3);
      double gain = 0.5 / whole.peak();
      return Arrays.stream(whole.slice(rate, rate + period).samples())
          .map(x -> rounded(gain * x))
          .toArray();
    }

    private double rounded(double x) {
      return switch (format) {
        case "f32" -> (float) x;
        case "s24" -> Math.rint(x * 0x1p23) / 0x1p23;
        case "s16" -> Math.rint(x * 0x1p15) / 0x1p15;
        default -> x;
      };
    }

    double trueAsrDb(double[] samples) {
      double[] dft = Arrays.copyOf(samples, 2 * period);
      new DoubleFFT_1D(period).realForwardFull(dft);
      long cycles = Math.round(tone.frequencyHz() * period / rate);
      double[] onAndOff = new double[2];
      for (int bin = (20 * period + rate - 1) / rate; bin <= 20_000.0 * period / rate; bin++) {
        onAndOff[bin % cycles == 0 ? 0 : 1] +=
            Math.pow(Math.hypot(dft[2 * bin], dft[2 * bin + 1]), 2);
      }
      return 10 * Math.log10(onAndOff[1] / onAndOff[0]);
    }
  }

  private static <T> T pick(SplittableRandom random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** Prints each tone that was not read within 0.5 dB, then the count of each outcome. */
  public static void main(String[] args) {
    Map<String, Integer> outcomes = new TreeMap<>();
    long seed = args.length > 1 ? Long.parseLong(args[1]) : 0;
    for (int left = Integer.parseInt(args[0]); left > 0; seed++) {
      Case next = Case.random(new SplittableRandom(seed));
      try {
        outcomes.merge(judge(seed, next, next.samples()), 1, Integer::sum);
        left--;
      } catch (UnsupportedToneException cannotMakeThatWave) {
        continue;
      }
    }
    outcomes.forEach((outcome, count) -> System.out.printf("%6d  %s%n", count, outcome));
  }

  private static String judge(long seed, Case made, double[] samples) {
    double trueDb = made.trueAsrDb(samples);
    String outcome;
    Object reading;
    try {
      List<Note> notes = Notes.of(Signal.of(samples, made.rate()), MeterOptions.defaults());
      outcome =
          notes.size() > 1 ? "split into notes" : outcome(made, trueDb, notes.get(0).aliasing());
      reading = notes.get(0).aliasing();
    } catch (IllegalArgumentException refused) {
      outcome = "refused";
      reading = refused.getMessage();
    }
    if (!outcome.contains("within 0.5") && !outcome.contains("hidden")) {
      System.out.printf(
          Locale.ROOT,
          "%s: seed %d, %s is %.1f dB; read %s%n",
          outcome,
          seed,
          made,
          trueDb,
          reading);
    }
    return outcome;
  }

  private static String outcome(Case made, double trueDb, Aliasing read) {
    String warned = read.warnings().isEmpty() ? ", with no warning" : ", with a warning";
    if (Math.abs(read.f0Hz() - made.tone().frequencyHz()) > 0.01) {
      return "wrong pitch" + warned;
    }
    if (!read.aliasesVisible()) {
      return "aliases said to be hidden";
    }
    double error = Math.abs(Math.max(-200, read.asrDb()) - Math.max(-200, trueDb));
    if (error <= 0.5) {
      // Nothing but aliases can lift these tones above their floor.
      boolean unnamed = trueDb > Math.max(-200, read.floorDb() + 10) && read.aliases().isEmpty();
      return unnamed ? "ASR right, but no alias named" + warned : "ASR within 0.5 dB";
    }
    return error <= 1.5 ? "ASR within 1.5 dB" : "ASR further off" + warned;
  }
}
