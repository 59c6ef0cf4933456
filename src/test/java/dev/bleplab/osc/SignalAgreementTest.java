package dev.bleplab.osc;

import static dev.bleplab.osc.Samples.RATE;
import static dev.bleplab.osc.Samples.largestGap;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bleplab.design.Designs;
import dev.bleplab.method.Methods;
import dev.bleplab.pulse.Pulse;
import dev.bleplab.pulse.Pulses;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** Control signals that rest, glide, jump and hiss, against the slow reference. */
class SignalAgreementTest {
  /** Long enough to cross from one chunk to the next. */
  private static final int SAMPLES = 600;

  private static final int MARGIN = 36;
  private static final double CLOSE = 1e-6;

  /** A triangle whose peak moves is a quotient, which cubics follow less closely. */
  private static final double SKEWING = 2e-5;

  private static final List<Pulse> PULSES =
      List.of(Designs.optimal(), Methods.pulse("minphase"), Pulses.polyBlep());

  private static double[] constant(double value) {
    double[] values = new double[SAMPLES];
    Arrays.fill(values, value);
    return values;
  }

  /** It rests at first, so the oscillator has to change course on the way. */
  private static double[] signal(Random random, double centre, double depth) {
    double[] values = constant(centre);
    int kind = random.nextInt(5);
    int start = random.nextInt(1, 150);
    double omega = Math.exp(random.nextDouble(Math.log(5e-4), Math.log(0.4)));
    for (int i = start; i < SAMPLES; i++) {
      double smooth = centre + depth * Math.sin(omega * (i - start));
      double any = centre + depth * random.nextDouble(-1, 1);
      values[i] =
          switch (kind) {
            case 0 -> smooth;
            case 1 -> (float) smooth;
            case 2 -> random.nextInt(40) == 0 ? any : values[i - 1];
            case 3 -> i < start + 200 ? any : values[i - 1];
            default -> centre;
          };
    }
    return values;
  }

  private static Tone tone(Random random) {
    Tone tone = Tones.single(random).frequencyHz(random.nextDouble(200, 3000));
    Sync sync = Sync.hard(random.nextDouble(1.1, 3));
    return switch (random.nextInt(6)) {
      case 0, 1 -> tone.sync(sync);
      case 2 -> tone.sync(sync.soft(0.3, 0.9));
      case 3 -> tone.sync(sync.reversing());
      default -> tone;
    };
  }

  private static double[][] signals(Tone tone, Random random) {
    double hz = tone.frequencyHz();
    double ratio = tone.sync().map(Sync::ratio).orElse(1.0);
    // A pulse's width may run off both ends; a triangle's ramp would vanish there.
    double widthDepth = tone.waveform().equals(Waveform.pulse()) ? 0.7 : 0.2;
    return new double[][] {
      signal(random, hz, hz * (random.nextBoolean() ? 0.03 : 2)),
      tone.sync().isPresent() ? signal(random, ratio, 0.8) : constant(1),
      random.nextBoolean() ? signal(random, 0.5, widthDepth) : constant(tone.width()),
      random.nextInt(4) == 0 ? signal(random, 0, 0.2) : constant(0)
    };
  }

  private static double[] play(Tone tone, Pulse pulse, double[][] signals, int block) {
    Oscillator oscillator = tone.oscillator(pulse, RATE);
    Modulation modulation =
        new Modulation()
            .frequencyHz(signals[0])
            .syncRatio(tone.sync().isPresent() ? signals[1] : null)
            .width(signals[2])
            .phaseOffset(signals[3]);
    double[] out = new double[SAMPLES];
    for (int at = 0; at < SAMPLES; at += block) {
      oscillator.process(out, at, Math.min(block, SAMPLES - at), modulation);
    }
    return Arrays.copyOfRange(
        out, MARGIN + oscillator.latency(), SAMPLES - MARGIN + oscillator.latency());
  }

  private static double[] reference(Tone tone, Pulse pulse, double[][] signals) {
    double[] whole = new SignalReference(tone, signals).render(pulse.at(RATE).source());
    return Arrays.copyOfRange(whole, MARGIN, SAMPLES - MARGIN);
  }

  @Property(seed = "1", tries = 100, shrinking = ShrinkingMode.OFF)
  void anySignalsMatchTheReference(@ForAll long seed) {
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    Tone tone = tone(random);
    double[][] signals = signals(tone, random);
    Pulse pulse = PULSES.get(random.nextInt(PULSES.size()));
    boolean skews =
        tone.waveform().equals(Waveform.triangle())
            && Arrays.stream(signals[2]).distinct().count() > 1;

    assertThat(largestGap(play(tone, pulse, signals, SAMPLES), reference(tone, pulse, signals)))
        .as(tone.toString())
        .isLessThan(skews ? SKEWING : CLOSE);
  }

  @Property(seed = "2", tries = 400, shrinking = ShrinkingMode.OFF)
  void anySignalsGiveTheSameSamplesInAnyBlocks(@ForAll long seed) {
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    Tone tone = random.nextBoolean() ? tone(random) : Tones.any(random).frequencyHz(900);
    double[][] signals = signals(tone, random);
    Pulse pulse = PULSES.get(random.nextInt(PULSES.size()));
    int block = random.nextBoolean() ? 1 : random.nextInt(2, 200);

    assertThat(largestGap(play(tone, pulse, signals, block), play(tone, pulse, signals, SAMPLES)))
        .as(tone.toString())
        .isLessThan(1e-12);
  }

  @Example
  void aSignalThatIsOneSampleLateIsCaught() {
    Tone tone = Tone.triangle(1000);
    double[][] signals = {constant(1000), constant(1), constant(0.5), constant(0)};
    Arrays.fill(signals[0], 200, SAMPLES, 1001);
    double[] expected = reference(tone, PULSES.get(0), signals);

    assertThat(largestGap(play(tone, PULSES.get(0), signals, SAMPLES), expected)).isLessThan(CLOSE);
    signals[0][200] = 1000;
    assertThat(largestGap(play(tone, PULSES.get(0), signals, SAMPLES), expected))
        .isGreaterThan(10 * CLOSE);
  }
}
