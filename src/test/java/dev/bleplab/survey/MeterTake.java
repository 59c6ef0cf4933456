package dev.bleplab.survey;

import static dev.bleplab.survey.Voice.sine;
import static dev.bleplab.survey.Voice.spread;

import java.util.Arrays;
import java.util.Locale;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BinaryOperator;
import java.util.function.DoubleUnaryOperator;

/**
 * One take for the meter's survey, with its truth.
 *
 * @param samples the sound
 * @param hz its pitch if it is held, and otherwise 0
 * @param trueDb the power off its harmonics; for a fault, what some tenth of a second must exceed
 * @param aliased whether any of that is aliases
 * @param hidden whether its first aliases stay within three bins of its harmonics
 */
@SuppressWarnings("ArrayRecordComponent")
record MeterTake(
    Kind kind,
    String name,
    double[] samples,
    int rate,
    double hz,
    double trueDb,
    boolean aliased,
    boolean hidden) {
  /** What is played, and how deep a clean take of it must read. */
  enum Kind {
    HELD(-200),
    VOICE(-100),
    LOW_VOICE(-100),
    SWEEP(-100),
    SYNC(-100),
    UNISON(-100),
    CHORD(-100),
    CLOCK(-100),
    FAULT(-140);

    final double cleanDb;

    Kind(double cleanDb) {
      this.cleanDb = cleanDb;
    }
  }

  /** Seeds take these in turn. */
  private static final Kind[] TURNS = {
    Kind.HELD, Kind.VOICE, Kind.SWEEP, Kind.HELD, Kind.VOICE, Kind.SYNC, Kind.FAULT, Kind.UNISON,
    Kind.HELD, Kind.VOICE, Kind.CHORD, Kind.CLOCK, Kind.HELD, Kind.VOICE, Kind.LOW_VOICE, Kind.FAULT
  };

  private static final double EDGE_SECONDS = 0.03;

  static Kind kindOf(long seed) {
    return TURNS[(int) (seed % TURNS.length)];
  }

  static MeterTake of(long seed) {
    SplittableRandom random = new SplittableRandom(seed * 0x9E3779B97F4A7C15L).split();
    Kind kind = kindOf(seed);
    int rate = random.nextBoolean() ? 44_100 : 48_000;
    int length = (int) (rate * random.nextDouble(0.7, 1.3));
    return switch (kind) {
      case HELD -> HeldTone.take(random);
      case CLOCK -> anotherClock(random, rate, length);
      case FAULT -> fault(random, rate, length);
      default -> played(kind, random, rate, length);
    };
  }

  /** Saws that follow a voice's motions. Two takes in five are clean. */
  private static MeterTake played(Kind kind, SplittableRandom random, int rate, int length) {
    double hz =
        switch (kind) {
          case VOICE -> spread(random, 250, 4200);
          case LOW_VOICE -> spread(random, 110, 250);
          case SYNC -> spread(random, 400, 4200);
          default -> spread(random, 110, 1500);
        };
    boolean moves = kind == Kind.VOICE || kind == Kind.LOW_VOICE;
    Voice voice =
        moves
            ? Voice.random(random, 0.45)
            : new Voice(random.nextInt(3) == 0 ? Set.of(Voice.Motion.ADSR) : Set.of(), random);
    double octaves = kind == Kind.SWEEP ? random.nextDouble(0.3, 2) : 0;
    double start = random.nextBoolean() ? 0 : -1;
    double[] pitch =
        Voice.sampled(
            t -> hz * voice.bend(t) * Math.pow(2, octaves * Math.abs(start + t * rate / length)),
            rate,
            length);
    double[] ratios = ratios(kind, random);
    double depth = random.nextDouble(0.04, 0.4);
    double speed = random.nextDouble(0.15, 1);
    DoubleUnaryOperator slave = t -> 2.5 + depth * sine(speed * t);
    int quality = random.nextInt(5);
    Saw saw = quality == 2 ? Saw.NAIVE : Saw.POLYBLEP;
    double dirty = quality < 2 ? 0 : quality == 3 ? spread(random, 1e-3, 0.3) : 1;
    double[][] parts = new double[2][length];
    for (int part = 0; part < (dirty > 0 ? 2 : 1); part++) {
      BinaryOperator<double[]> source =
          part == 0
              ? (p, f) -> mixed(dirty, saw, p, f, rate)
              : (p, f) -> Arrays.stream(saw.aliases(p, f, rate)).map(x -> dirty * x).toArray();
      for (int v = 0; v < ratios.length; v++) {
        double ratio = ratios[v];
        double[] own = Arrays.stream(pitch).map(f -> f * ratio).toArray();
        double[] phase = Voice.phase(own, rate, 0.37 * v);
        double[] wave =
            kind == Kind.SYNC
                ? synced(source, phase, own, Voice.sampled(slave, rate, length))
                : voice.wave(source, phase, own, rate);
        add(parts[part], wave, 0.2);
      }
      voice.shape(parts[part], rate);
    }
    String name =
        String.format(
            Locale.ROOT,
            "%.2f Hz x%d %s, %.1f octaves, %.2g %s, %d samples at %d Hz",
            hz,
            ratios.length,
            voice,
            octaves,
            dirty,
            saw,
            length,
            rate);
    boolean hidden =
        Arrays.stream(ratios)
            .anyMatch(r -> Arrays.stream(pitch).allMatch(f -> hides(r * f, rate, rate, length)));
    double trueDb = dirty > 0 ? Truth.aliasDb(parts[0], parts[1], rate) : Double.NEGATIVE_INFINITY;
    return new MeterTake(kind, name, parts[0], rate, 0, trueDb, dirty > 0, hidden);
  }

  static boolean hides(double hz, double sourceRate, int rate, int length) {
    return Math.abs(Math.IEEEremainder(sourceRate, hz))
            * ((double) length / rate - 2 * EDGE_SECONDS)
        < 3;
  }

  private static double[] mixed(double dirty, Saw saw, double[] phase, double[] hz, int rate) {
    double[] sum = new double[phase.length];
    if (dirty < 1) {
      add(sum, Saw.CLEAN.play(phase, hz, rate), 1 - dirty);
    }
    if (dirty > 0) {
      add(sum, saw.play(phase, hz, rate), dirty);
    }
    return sum;
  }

  private static void add(double[] sum, double[] values, double gain) {
    Arrays.setAll(sum, n -> sum[n] + gain * values[n]);
  }

  /** A synced saw with a ratio from 2 to 3 is three saws, one for each of its edges. */
  private static double[] synced(
      BinaryOperator<double[]> saw, double[] phase, double[] hz, double[] ratio) {
    double[] sum = saw.apply(phase, hz);
    Arrays.setAll(sum, n -> (ratio[n] - 2) * sum[n]);
    for (int edge = 1; edge <= 2; edge++) {
      int wraps = edge;
      double[] later = new double[phase.length];
      Arrays.setAll(later, n -> phase[n] - wraps / ratio[n]);
      add(sum, saw.apply(later, hz), 1);
    }
    return sum;
  }

  private static double[] ratios(Kind kind, SplittableRandom random) {
    if (kind == Kind.CHORD) {
      // Its octaves are stretched, or their harmonics would be one voice's.
      return random
          .ints(1, 17)
          .distinct()
          .limit(random.nextInt(2, 5))
          .mapToDouble(key -> Math.pow(2, key / 11.97))
          .toArray();
    }
    int count = kind == Kind.UNISON ? random.nextInt(2, 8) : 1;
    double octaves = count == 1 ? 0 : random.nextDouble(10, 30) / 1200;
    double[] ratios = new double[count];
    Arrays.setAll(
        ratios, v -> Math.pow(2, octaves * (2 * (v + random.nextDouble(0.4)) / count - 1)));
    return ratios;
  }

  /** A held saw that was made at another rate, as a perfect converter would leave it. */
  private static MeterTake anotherClock(SplittableRandom random, int rate, int length) {
    double hz = spread(random, 110, 4200);
    double[] clocks = {
      rate * (1 + random.nextDouble(-2e-4, 2e-4)), 92_100 - rate, random.nextDouble(41_000, 60_000)
    };
    double source = clocks[random.nextInt(clocks.length)];
    int order = random.nextBoolean() ? 0 : 2;
    double[] samples = new double[length];
    double[] onAndOff = new double[2];
    for (int k = 1; k * hz < 3.5 * source; k++) {
      double step = Math.IEEEremainder(k * hz, source) / rate;
      double angle = Math.PI * k * hz / source;
      double size = 0.1 * Math.pow(Math.sin(angle) / angle, order) / k;
      boolean inBand = Math.abs(step) * rate >= 20 && Math.abs(step) * rate <= 20_000;
      onAndOff[k * hz < source / 2 ? 0 : 1] += inBand ? size * size : 0;
      double[] sines = {-sine(step), 0};
      double turn = 2 * sine(step + 0.25);
      for (int n = 0; n < length && Math.abs(step) < 0.47; n++) {
        samples[n] -= size * sines[1];
        double next = turn * sines[1] - sines[0];
        sines[0] = sines[1];
        sines[1] = next;
      }
    }
    String name =
        String.format(
            Locale.ROOT,
            "%.2f Hz, order %d, made at %.1f Hz, %d samples at %d Hz",
            hz,
            order,
            source,
            length,
            rate);
    double trueDb = 10 * Math.log10(onAndOff[1] / onAndOff[0]);
    return new MeterTake(
        Kind.CLOCK, name, samples, rate, hz, trueDb, true, hides(hz, source, rate, length));
  }

  /** A clean saw, spoilt for a random stretch. */
  private static MeterTake fault(SplittableRandom random, int rate, int length) {
    double hz = spread(random, 110, 4200);
    double[] pitch = Voice.sampled(t -> hz, rate, 2 * length);
    double[] clean = Saw.CLEAN.play(Voice.phase(pitch, rate, 0), pitch, rate);
    double[] samples = Arrays.copyOf(clean, length);
    int count = new int[] {1, 64, random.nextInt(500, 12_000)}[random.nextInt(3)];
    int edge = (int) (1.1 * EDGE_SECONDS * rate);
    int from = random.nextInt(edge, length - edge - count);
    double size = spread(random, 1e-4, 1);
    String[] types = {"dropped", "naive", "noisy", "zeroed", "frozen"};
    String type = types[random.nextInt(types.length)];
    double trueDb = -70;
    if (type.equals("dropped") && Math.abs(Math.IEEEremainder(count * hz / rate, 1)) > 0.02) {
      System.arraycopy(clean, from + count, samples, from, length - from);
    } else if (count > 1 && (type.equals("zeroed") || type.equals("frozen"))) {
      Arrays.fill(samples, from, from + count, type.equals("zeroed") ? 0 : clean[from]);
    } else {
      boolean naive = type.equals("naive") && count > 64;
      double energy = 0;
      for (int n = from; n < from + count; n++) {
        samples[n] += size * (naive ? 2 * (hz * n / rate % 1) - 1 : random.nextGaussian());
        energy += (samples[n] - clean[n]) * (samples[n] - clean[n]);
      }
      // Over 1.1 f0/rate of a naive saw is aliases in the band, and over 0.8 of noise is in it.
      double share = naive ? 1.1 * hz / rate : 0.8;
      double tenths = Math.ceil(count / (0.09 * rate)) + 1;
      // The rest of a naive saw adds to the harmonics.
      double louder = naive ? count * size * (2 + size) : 0;
      trueDb = 10 * Math.log10(3 * share * energy / (tenths * 0.1 * rate + louder));
    }
    String name =
        String.format(
            Locale.ROOT,
            "%.2f Hz, %d %s samples from %d of %d at %d Hz",
            hz,
            count,
            type,
            from,
            length,
            rate);
    return new MeterTake(Kind.FAULT, name, samples, rate, hz, trueDb, type.equals("naive"), false);
  }
}
