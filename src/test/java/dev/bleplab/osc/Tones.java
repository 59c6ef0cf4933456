package dev.bleplab.osc;

import dev.bleplab.osc.Sync.Direction;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Function;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;

/**
 * Random tones of every kind. They come from a seed, not from jqwik's round numbers, which put two
 * events at the same instant and leave their order to rounding.
 */
final class Tones {
  private Tones() {}

  static Arbitrary<Tone> from(Function<Random, Tone> maker) {
    return Arbitraries.longs().map(seed -> maker.apply(new Random(seed * 0x9E3779B97F4A7C15L)));
  }

  static Tone single(Random random) {
    double hz = Samples.RATE * Math.exp(random.nextDouble(Math.log(0.004), Math.log(0.7)));
    hz *= random.nextInt(5) == 0 ? -1 : 1;
    return switch (random.nextInt(5)) {
      case 0 -> Tone.saw(hz);
      case 1 -> Tone.pulse(hz, random.nextDouble());
      case 2 -> Tone.triangle(hz).width(random.nextDouble());
      case 3 -> Tone.sine(hz);
      default -> Tone.of(breakpoints(random), hz);
    };
  }

  /** It climbs from below −0.8 to above 0.8, so that any threshold is crossed. */
  private static Waveform breakpoints(Random random) {
    double[] phases = random.doubles(5).sorted().toArray();
    phases[3] = phases[2];
    double[] points = new double[10];
    Arrays.setAll(points, i -> i % 2 == 0 ? phases[i / 2] : random.nextDouble(-1, 1));
    points[1] = -0.9;
    points[9] = 0.9;
    return Waveform.breakpoints(points);
  }

  private static Sync hardSync(Random random) {
    return Sync.hard(random.nextDouble(0.4, 5))
        .resetPhase(random.nextBoolean() ? 0 : random.nextDouble());
  }

  static Tone hardSynced(Random random) {
    return single(random).sync(hardSync(random));
  }

  static Tone otherwiseSynced(Random random) {
    Sync sync =
        hardSync(random)
            .resetPhase(random.nextDouble())
            .direction(Direction.values()[random.nextInt(3)]);
    sync = random.nextBoolean() ? sync.soft(random.nextDouble(), random.nextDouble()) : sync;
    sync = random.nextInt(3) == 0 ? sync.threshold(random.nextDouble(-0.8, 0.8)) : sync;
    sync = random.nextInt(3) == 0 ? sync.delaySamples(random.nextInt(1, 40)) : sync;
    sync = random.nextInt(4) == 0 ? sync.reversing() : sync;
    sync = random.nextInt(4) == 0 ? sync.masterWave(single(random).waveform()) : sync;
    return single(random).sync(random.nextInt(4) == 0 ? sync.otherOutput() : sync);
  }

  static Tone multipliedOrDivided(Random random) {
    Tone tone = random.nextBoolean() ? single(random) : hardSynced(random);
    double ratio = random.nextDouble(0.3, 3);
    return switch (random.nextInt(4)) {
      case 0 -> tone.ring(ratio);
      case 1 -> tone.am(ratio, random.nextDouble());
      case 2 -> tone.pulseMultiplied(ratio).width(random.nextDouble());
      default -> single(random).width(0.5).divide(random.nextInt(1, 4));
    };
  }

  static Tone modulated(Random random) {
    Tone tone =
        switch (random.nextInt(3)) {
          case 0 -> single(random);
          case 1 -> hardSynced(random);
          default -> multipliedOrDivided(random);
        };
    tone = tone.frequencyHz(random.nextDouble(200, 4000));
    if (tone.waveform().hasWidth() && tone.octavesDown() == 0 && random.nextBoolean()) {
      // A pulse's width may run off both ends; a triangle's ramp would vanish there.
      double depth = tone.waveform().equals(Waveform.pulse()) ? 0.7 : 0.25;
      return tone.width(random.nextDouble(0.4, 0.6))
          .pwm(random.nextDouble(5, 2000), random.nextDouble(depth));
    }
    return random.nextInt(4) == 0
        ? tone.sweepTo(random.nextDouble(-4000, 8000), 0.05)
        : tone.fm(random.nextDouble(5, 2000), random.nextDouble(8000));
  }

  static Tone any(Random random) {
    return switch (random.nextInt(5)) {
      case 0 -> single(random);
      case 1 -> hardSynced(random);
      case 2 -> otherwiseSynced(random);
      case 3 -> multipliedOrDivided(random);
      default -> modulated(random);
    };
  }
}
