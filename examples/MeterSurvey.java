import static java.util.stream.Collectors.groupingBy;

import dev.bleplab.io.AudioFile;
import dev.bleplab.io.MeasuredNote;
import dev.bleplab.measure.Aliasing;
import dev.bleplab.measure.Gate;
import dev.bleplab.measure.MeterOptions;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.LongStream;

/**
 * Measures random playing blind, and compares each reading with the truth from its recipe.
 *
 * <p>Every wave is a sum of saws from formulas, so its Fourier series is known at each instant.
 * Run: {@code java -cp target/bleplab.jar examples/MeterSurvey.java COUNT [FIRST_SEED [STEP]]}. It
 * exits with 1 on a false pass, on a reading over 3 dB off with no warning, or if over 3% are
 * refused or hidden.
 */
final class MeterSurvey {
  private static final double EDGE = 0.03;

  private enum Kind {
    HELD,
    DECAY,
    ENVELOPE,
    VIBRATO,
    SWEEP,
    FILTER,
    PWM,
    SYNC,
    UNISON,
    CHORD,
    CLOCK,
    FAULT
  }

  private MeterSurvey() {}

  /** One take. Each saw in it is {@code clean} times a clean one plus {@code dirty} times a raw. */
  private static final class Recipe {
    final SplittableRandom random;
    final Kind kind;
    final double rate;
    final double seconds;
    final double hz;
    final double[] voices;
    final double speed;
    final double depth;
    final double clean;
    final double dirty;

    /** The raw saw is naive at 0, and polyBLEP at 2: its harmonics carry that power of sinc. */
    final int order;

    final double sourceRate;
    final int bits;

    Recipe(long seed) {
      random = new SplittableRandom(seed * 0x9E3779B97F4A7C15L).split();
      kind = Kind.values()[(int) (seed % Kind.values().length)];
      rate = random.nextBoolean() ? 44_100 : 48_000;
      seconds = random.nextDouble(0.7, 1.3);
      boolean high = kind == Kind.PWM || kind == Kind.SYNC;
      hz = spread(high ? 400 : 110, kind == Kind.CHORD || kind == Kind.SWEEP ? 1500 : 4200);
      voices = voices();
      speed = kind == Kind.VIBRATO ? random.nextDouble(3, 8) : random.nextDouble(0.3, 2);
      depth = random.nextDouble(0.1, 1);
      int best = kind == Kind.SYNC || kind == Kind.CLOCK ? 2 : 0;
      int quality = kind == Kind.FAULT ? 0 : random.nextInt(best, 4);
      clean = quality < 2 ? 1 : 0;
      dirty = quality == 0 ? 0 : quality == 1 ? spread(1e-4, 0.1) : 1;
      order = random.nextBoolean() ? 0 : 2;
      double[] rates = {
        rate * (1 + random.nextDouble(-2e-4, 2e-4)),
        92_100 - rate,
        random.nextDouble(41_000, 60_000)
      };
      sourceRate = kind == Kind.CLOCK ? rates[random.nextInt(3)] : rate;
      bits = new int[] {0, 0, 24, 16}[random.nextInt(kind == Kind.FAULT ? 3 : 4)];
    }

    private double spread(double low, double high) {
      return low * Math.pow(high / low, random.nextDouble());
    }

    private double[] voices() {
      // A chord's octaves are stretched, or their harmonics would be one voice's.
      if (kind == Kind.CHORD) {
        return random
            .ints(1, 17)
            .distinct()
            .limit(random.nextInt(2, 5))
            .mapToDouble(key -> Math.pow(2, key / 11.97))
            .toArray();
      }
      int count = kind == Kind.UNISON ? random.nextInt(2, 8) : 1;
      double cents = random.nextDouble(10, 30);
      double[] ratios = new double[count];
      double octaves = count == 1 ? 0 : cents / 1200;
      Arrays.setAll(
          ratios, v -> Math.pow(2, octaves * (2 * (v + random.nextDouble(0.4)) / count - 1)));
      return ratios;
    }

    /** Cycles of the first voice so far. */
    double phase(double t) {
      double octaves = (speed > 1 ? 2 : -1) * depth * Math.log(2) / seconds;
      return switch (kind) {
        case VIBRATO -> hz * (t + 0.04 * depth * sine(speed * t) / (2 * Math.PI * speed));
        case SWEEP -> hz * Math.expm1(octaves * t) / octaves;
        default -> hz * t;
      };
    }

    double pitch(double t) {
      return (phase(t + 1e-4) - phase(t - 1e-4)) / 2e-4;
    }

    double gain(double t) {
      double attack = t / (0.02 + 0.1 * depth);
      double release = (seconds - t) / (0.1 * speed);
      return switch (kind) {
        case DECAY -> Math.pow(10, -6 * depth * t);
        case ENVELOPE ->
            Math.min(Math.min(attack, Math.max(0.6, 1.3 - 0.3 * attack)), 0.6 * release);
        default -> 1;
      };
    }

    /** Each edge's phase and size, in turn. */
    double[] edges(double t) {
      if (kind == Kind.PWM) {
        return new double[] {0, 1, 0.5 + 0.3 * depth * sine(speed * t), -1};
      }
      double ratio = 2.5 + 0.4 * depth * sine(speed * t / 2);
      return kind == Kind.SYNC
          ? new double[] {0, ratio - 2, 1 / ratio, 1, 2 / ratio, 1}
          : new double[] {0, 1};
    }

    /** The clean saw's treble, which fades smoothly to nothing at Nyquist. */
    double response(double at, double cutoff) {
      double u = Math.min(1, at / (rate / 2));
      u *= u;
      u *= u;
      double fade = 1 - u * u;
      fade *= fade;
      fade *= fade;
      return fade * fade / (1 + at * at / (cutoff * cutoff));
    }

    double cutoff(double t) {
      return kind == Kind.FILTER ? 4 * hz * Math.pow(4, depth * sine(speed * t / 2)) : 1e9;
    }

    double saw(double cycles, double f0, double cutoff) {
      double phase = cycles - Math.floor(cycles);
      double after = order == 0 ? 0 : Math.max(0, 1 - phase * rate / f0);
      double before = order == 0 ? 0 : Math.max(0, 1 - (1 - phase) * rate / f0);
      double sum = 0;
      double[] sines = {0, sine(phase)};
      double turn = 2 * sine(phase + 0.25);
      for (int k = 1; clean > 0 && k * f0 < rate / 2; k++) {
        sum -= response(k * f0, cutoff) * sines[1] / k;
        double next = turn * sines[1] - sines[0];
        sines[0] = sines[1];
        sines[1] = next;
      }
      return 2 / Math.PI * sum + dirty * (2 * phase - 1 + after * after - before * before);
    }

    double raw(int k, double f0) {
      double angle = Math.PI * k * f0 / sourceRate;
      return dirty * Math.pow(Math.sin(angle) / angle, order) * 2 / (Math.PI * k);
    }

    double[] samples() {
      double[] samples = new double[(int) (seconds * rate)];
      for (int n = 0; n < samples.length && kind != Kind.CLOCK; n++) {
        double t = n / rate;
        double[] edges = edges(t);
        double phase = phase(t);
        double pitch = pitch(t);
        for (double voice : voices) {
          for (int e = 0; e < edges.length; e += 2) {
            samples[n] +=
                edges[e + 1] * saw(voice * (phase + 1000) - edges[e], voice * pitch, cutoff(t));
          }
        }
        samples[n] *= level() * gain(t);
      }
      // Another clock's lines, as a perfect converter would leave them.
      for (int k = 1; kind == Kind.CLOCK && k * hz < lastImage() * sourceRate; k++) {
        double step = Math.IEEEremainder(k * hz, sourceRate) / rate;
        double[] sines = {-sine(step), 0};
        double turn = 2 * sine(step + 0.25);
        double size = level() * raw(k, hz);
        for (int n = 0; n < samples.length && Math.abs(step) < 0.47; n++) {
          samples[n] -= size * sines[1];
          double next = turn * sines[1] - sines[0];
          sines[0] = sines[1];
          sines[1] = next;
        }
      }
      return samples;
    }

    double level() {
      return 0.2 / Math.sqrt(voices.length);
    }

    double lastImage() {
      return kind == Kind.CLOCK ? 3.5 : 40.5;
    }

    /** The power on the harmonics and off them, in the band, at an instant. */
    double[] truth(double t) {
      double[] power = {0, bits == 0 ? 0 : Math.pow(4, 1 - bits) / 4 * 19_980 / (rate / 2)};
      double[] edges = edges(t);
      for (double voice : voices) {
        double f0 = voice * pitch(t);
        double images = dirty == 0 ? 0.5 : order == 0 ? lastImage() : 3.5;
        for (int k = 1; k * f0 < images * sourceRate; k++) {
          double at = Math.abs(Math.IEEEremainder(k * f0, sourceRate));
          boolean alias = k * f0 > sourceRate / 2;
          double size =
              raw(k, f0) + (alias ? 0 : clean * response(at, cutoff(t)) * 2 / (Math.PI * k));
          double[] sum = {edges[1], 0};
          for (int e = 2; e < edges.length; e += 2) {
            sum[0] += edges[e + 1] * sine(k * edges[e] + 0.25);
            sum[1] += edges[e + 1] * sine(k * edges[e]);
          }
          size *= level() * gain(t) * Math.hypot(sum[0], sum[1]);
          power[alias ? 1 : 0] += at >= 20 && at <= 20_000 ? size * size / 2 : 0;
        }
      }
      return power;
    }

    double trueDb(double from, double to) {
      boolean still =
          kind == Kind.HELD || kind == Kind.CLOCK || voices.length > 1 || kind == Kind.FAULT;
      int points = still ? 1 : (int) (6 + 40 * (to - from));
      double[] sum = new double[2];
      for (int i = 0; i < points; i++) {
        double[] power = truth(from + (to - from) * (i + 0.5) / points);
        sum[0] += power[0];
        sum[1] += power[1];
      }
      return 10 * Math.log10(sum[1] / sum[0]);
    }

    /** Whether the first image's aliases lie among the harmonics' own sidebands all the time. */
    boolean hidesAliases() {
      double swing = kind == Kind.PWM ? 0.3 * 2 : kind == Kind.SYNC ? 0.4 * 2 / 6.25 : 0;
      double motionHz =
          swing * depth * Math.PI * speed * 20_000 / hz
              + (swing > 0 || kind == Kind.FILTER ? 3 * speed : 0);
      for (double t = EDGE; t < seconds - EDGE; t += 0.01) {
        if (Math.abs(Math.IEEEremainder(sourceRate, voices[0] * pitch(t)))
            > motionHz + 3 / (seconds - 2 * EDGE)) {
          return false;
        }
      }
      return true;
    }

    /** Spoils a random stretch, and returns a limit in dB that some 0.1 s must break. */
    double plantFault(double[] samples) {
      double[] whole = samples.clone();
      int length = new int[] {1, 64, random.nextInt(500, 12_000)}[random.nextInt(3)];
      int from =
          random.nextInt(
              (int) (1.1 * EDGE * rate), samples.length - (int) (1.1 * EDGE * rate) - length);
      double size = level() * spread(1e-4, 1);
      int type = random.nextInt(3);
      if (type == 0 && Math.abs(Math.IEEEremainder(length * hz / rate, 1)) > 0.02) {
        // Dropped samples: the rest moves up.
        Arrays.setAll(
            samples, n -> n < from ? whole[n] : level() * saw(hz * (n + length) / rate, hz, 1e9));
        return -70;
      }
      for (int n = from; n < from + length; n++) {
        samples[n] +=
            size * (type == 1 && length > 64 ? 2 * (hz * n / rate % 1) - 1 : random.nextGaussian());
      }
      double energy = 0;
      for (int n = from; n < from + length; n++) {
        energy += (samples[n] - whole[n]) * (samples[n] - whole[n]);
      }
      // Over 1.1 f0/rate of a naive saw is aliases in the band, and over 0.8 of noise is in it.
      double share = type == 1 && length > 64 ? 1.1 * hz / rate : 0.8;
      double tenths = Math.ceil(length / (0.09 * rate)) + 1;
      return 10 * Math.log10(share * energy / tenths / (0.1 * rate) / truth(0)[0]) - 1;
    }

    @Override
    public String toString() {
      String tone = "%s %.2f Hz x%d, %.2f s at %.0f Hz (%.1f)";
      String how = ", speed %.2f, depth %.2f, dirty %.2g, order %d, bits %d";
      return String.format(Locale.ROOT, tone, kind, hz, voices.length, seconds, rate, sourceRate)
          + String.format(Locale.ROOT, how, speed, depth, dirty, order, bits);
    }
  }

  private static double sine(double cycles) {
    return Math.sin(2 * Math.PI * (cycles - Math.rint(cycles)));
  }

  /** Measures every channel of a WAV file of doubles, as the gate does. */
  private static List<MeasuredNote> measure(Recipe recipe, double[]... channels) {
    int bytes = 8 * channels.length * channels[0].length;
    ByteBuffer wav = ByteBuffer.allocate(44 + bytes).order(ByteOrder.LITTLE_ENDIAN);
    wav.put("RIFF".getBytes(StandardCharsets.US_ASCII)).putInt(36 + bytes);
    wav.put("WAVEfmt ".getBytes(StandardCharsets.US_ASCII)).putInt(16).putShort((short) 3);
    wav.putShort((short) channels.length)
        .putInt((int) recipe.rate)
        .putInt(8 * channels.length * (int) recipe.rate);
    wav.putShort((short) (8 * channels.length)).putShort((short) 64);
    wav.put("data".getBytes(StandardCharsets.US_ASCII)).putInt(bytes);
    double scale = Math.pow(2, recipe.bits - 1);
    for (int n = 0; n < channels[0].length; n++) {
      for (double[] channel : channels) {
        // Dither makes the rounding white, so that its power in the band is known.
        double dither = recipe.random.nextDouble() - recipe.random.nextDouble();
        wav.putDouble(
            recipe.bits == 0 ? channel[n] : Math.rint(channel[n] * scale + dither) / scale);
      }
    }
    List<MeasuredNote> notes = new ArrayList<>();
    try (AudioFile file =
        AudioFile.open("take", new ByteArrayInputStream(wav.array()), OptionalDouble.empty())) {
      file.measureAll(MeterOptions.defaults(), notes::add, share -> {});
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (IllegalArgumentException refused) {
      return List.of();
    }
    return notes;
  }

  private static boolean passes(List<MeasuredNote> notes, double limitDb) {
    Gate gate = Gate.visible().withMaxAsr(limitDb);
    return !notes.isEmpty()
        && notes.stream().allMatch(note -> gate.failures(note.note()).isEmpty());
  }

  /** What became of one case, and how many points of its curve there are, and are over 3 dB off. */
  private record Result(Kind kind, String outcome, int points, int pointsOff) {}

  private static Result run(long seed) {
    Recipe recipe = new Recipe(seed);
    double[][] channels = {recipe.samples()};
    double trueDb = recipe.trueDb(EDGE, recipe.seconds - EDGE);
    if (recipe.kind == Kind.FAULT) {
      channels = new double[][] {channels[0], channels[0].clone()};
      trueDb = recipe.plantFault(channels[recipe.random.nextInt(2)]);
    }
    List<MeasuredNote> notes = measure(recipe, channels);
    // Several voices need only be followed to −110 dB, and one to −140.
    double floorDb = recipe.voices.length > 1 ? -110 : -140;
    String outcome = outcome(recipe, notes, trueDb, floorDb);
    int points = 0;
    int off = 0;
    boolean curve = outcome.startsWith("within") && trueDb > floorDb && recipe.bits != 16;
    for (Aliasing.Point point :
        curve ? notes.get(0).aliasing().curve() : List.<Aliasing.Point>of()) {
      double t = notes.get(0).note().fromSeconds() + point.seconds();
      double pointDb = recipe.trueDb(t - 0.045, t + 0.045);
      points += point.asrDb().isPresent() ? 1 : 0;
      off += Math.abs(point.asrDb().orElse(pointDb) - pointDb) > 3 ? 1 : 0;
    }
    if (!outcome.matches("(within|fault|truly).*")) {
      Object read = notes.stream().map(MeasuredNote::aliasing).toList();
      String line = "%s: seed %d, %s is %.1f dB; read %s%n";
      System.out.printf(Locale.ROOT, line, outcome, seed, recipe, trueDb, read);
    }
    return new Result(recipe.kind, outcome, points, off);
  }

  private static String outcome(
      Recipe recipe, List<MeasuredNote> notes, double trueDb, double floorDb) {
    if (recipe.kind == Kind.FAULT) {
      return passes(notes, trueDb) ? "FALSE PASS" : "fault caught";
    }
    // A note that fades into its rounding may pass, so a decay is held to the truth at its loudest.
    boolean fades = recipe.kind == Kind.DECAY || recipe.kind == Kind.ENVELOPE;
    double peak = 0.02 + 0.1 * recipe.depth;
    double mustFailDb =
        fades ? Math.min(recipe.trueDb(EDGE, EDGE), recipe.trueDb(peak, peak)) : trueDb;
    if (mustFailDb > floorDb && passes(notes, mustFailDb - 1)) {
      return "FALSE PASS";
    }
    if (notes.isEmpty() || notes.stream().anyMatch(note -> !note.aliasing().aliasesVisible())) {
      return recipe.hidesAliases() ? "truly hidden, and said to be" : "REFUSED OR HIDDEN";
    }
    boolean warned = notes.stream().anyMatch(note -> !note.warnings().isEmpty());
    if (notes.size() > 1) {
      return "split into notes";
    }
    Aliasing read = notes.get(0).aliasing();
    if (Math.abs(Math.max(floorDb, read.asrDb()) - Math.max(floorDb, trueDb)) > 3) {
      return warned ? "over 3 dB off, with a warning" : "OVER 3 DB OFF, WITH NO WARNING";
    }
    return recipe.dirty == 0 && read.verdict() == Aliasing.Verdict.ALIASED
        ? "right, but called aliased"
        : "within 3 dB";
  }

  /** Prints each case that was not read within 3 dB, then the count of each outcome. */
  public static void main(String[] args) {
    int count = Integer.parseInt(args[0]);
    long first = args.length > 1 ? Long.parseLong(args[1]) : 0;
    int step = args.length > 2 ? Integer.parseInt(args[2]) : 1;
    List<Result> results =
        LongStream.range(0, count).parallel().mapToObj(i -> run(first + i * step)).toList();
    Map<String, List<Result>> outcomes =
        new TreeMap<>(results.stream().collect(groupingBy(Result::outcome)));
    outcomes.forEach(
        (outcome, all) -> {
          Map<Kind, Integer> kinds = new TreeMap<>();
          all.forEach(result -> kinds.merge(result.kind, 1, Integer::sum));
          System.out.printf("%6d  %s %s%n", all.size(), outcome, kinds);
        });
    System.out.printf(
        "%6d  of %d points on the curves are over 3 dB off%n",
        results.stream().mapToInt(Result::pointsOff).sum(),
        results.stream().mapToInt(Result::points).sum());
    boolean failed =
        outcomes.containsKey("FALSE PASS")
            || outcomes.containsKey("OVER 3 DB OFF, WITH NO WARNING")
            || outcomes.getOrDefault("REFUSED OR HIDDEN", List.of()).size() > 0.03 * count;
    System.exit(failed ? 1 : 0);
  }
}
