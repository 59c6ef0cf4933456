package dev.bleplab.io;

import dev.bleplab.osc.Modulation;
import dev.bleplab.osc.Oscillator;
import dev.bleplab.osc.Tone;
import dev.bleplab.osc.Waveform;
import dev.bleplab.pulse.Pulse;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** What an exported oscillator is asked to play. A block of 0 is one sample at a time. */
record Performance(
    double rate,
    int wave,
    double[] hz,
    double[] ratio,
    double[] width,
    double[] events,
    int block,
    int resetAt) {
  static final int SAW = 0;
  static final int PULSE = 1;
  static final int TRIANGLE = 2;
  static final int SINE = 3;

  // What an event's value is added to.
  static final int SET_WAVE = 10;
  static final int SET_PHASE = 20;
  static final int SYNC = 30;

  static final List<Waveform> WAVES =
      List.of(Waveform.saw(), Waveform.pulse(), Waveform.triangle(), Waveform.sine());
  static final int[] RATES = {44_100, 48_000, 88_200, 96_000, 176_400, 192_000};

  private static final int[] BLOCKS = {1, 15, 16, 37, 64, 300, 512};

  /** Random controls stand still this long, so that the two oscillators start alike. */
  private static final int HELD = 10;

  static Performance of(
      double rate,
      int wave,
      int length,
      IntToDoubleFunction hz,
      IntToDoubleFunction ratio,
      IntToDoubleFunction width) {
    return new Performance(
        rate,
        wave,
        values(length, hz),
        values(length, ratio),
        values(length, width),
        new double[length],
        0,
        -1);
  }

  static Performance steady(
      double rate, int wave, int length, double hz, double ratio, double width) {
    return of(rate, wave, length, n -> hz, n -> ratio, n -> width);
  }

  private static double[] values(int length, IntToDoubleFunction control) {
    return IntStream.range(0, length).mapToDouble(control).toArray();
  }

  /** Any pitch either way, with the ratios and widths at which edges meet favoured. */
  static Performance randomSteady(RandomGenerator random, int length) {
    double rate = RATES[random.nextInt(RATES.length)];
    double hz = rate * Math.pow(10, random.nextDouble(-3.3, 0)) * (random.nextInt(5) == 0 ? -1 : 1);
    double near = random.nextBoolean() ? 0 : Math.pow(10, random.nextDouble(-9, -1));
    double ratio =
        switch (random.nextInt(4)) {
          case 0 -> 0;
          case 1 -> random.nextInt(1, 8) + (random.nextBoolean() ? near : -near);
          default -> random.nextDouble(0.2, 7.9);
        };
    double width =
        random.nextInt(3) > 0 ? random.nextDouble() : random.nextBoolean() ? near : 1 - near;
    return steady(rate, random.nextInt(4), length, hz, ratio, width);
  }

  /** Sines of 1 Hz to 500 Hz at 48 kHz on all three controls, often through zero. */
  static Performance randomSmooth(RandomGenerator random, int wave, int length) {
    double rate = RATES[random.nextInt(RATES.length)];
    double hz = rate * Math.pow(10, random.nextDouble(-2.5, -1));
    double ratio = random.nextInt(3) == 0 ? 0 : random.nextDouble(1, 4);
    return of(
        rate,
        wave,
        length,
        sine(random, hz, random.nextBoolean() ? 3 * hz : hz / 30),
        sine(random, ratio, ratio / 2),
        sine(random, 0.5, 0.7));
  }

  /** Fades in from flat, because a corner in two controls is not a corner in their product. */
  private static IntToDoubleFunction sine(RandomGenerator random, double centre, double most) {
    double depth = random.nextInt(4) == 0 ? 0 : random.nextDouble() * most;
    double speed = 2 * Math.PI * Math.pow(500, random.nextDouble()) / 48_000;
    return n -> {
      double time = Math.max(0, n - HELD);
      return centre + depth * Math.sin(speed * time) * Math.pow(Math.tanh(time / 40), 4);
    };
  }

  /** The width jumps, and so does either the pitch or the ratio. */
  static Performance randomJumps(RandomGenerator random, int wave, int length) {
    double rate = RATES[random.nextInt(RATES.length)];
    boolean pitchJumps = random.nextBoolean();
    double[] hz = random.doubles(length, -0.05 * rate, 0.1 * rate).toArray();
    double[] ratio = random.doubles(length, 2, 5).toArray();
    double[] width = random.doubles(length, -0.2, 1.2).toArray();
    width[0] = Math.max(0, Math.min(1, width[0]));
    int hold = random.nextInt(HELD, 60);
    return of(
        rate,
        wave,
        length,
        n -> hz[pitchJumps ? n / hold : 0],
        n -> ratio[pitchJumps ? 0 : n / hold],
        n -> width[n / (hold + 3)]);
  }

  int length() {
    return hz.length;
  }

  /** The same in blocks, with its controls rounded to the floats that blocks take. */
  Performance inBlocks(int size) {
    return new Performance(
        rate, wave, floats(hz), floats(ratio), floats(width), events, size, resetAt);
  }

  Performance inRandomBlocks(RandomGenerator random) {
    return inBlocks(BLOCKS[random.nextInt(BLOCKS.length)]);
  }

  Performance withResetAt(int sample) {
    return new Performance(rate, wave, hz, ratio, width, events, block, sample);
  }

  private static double[] floats(double[] values) {
    return Arrays.stream(values).map(value -> (float) value).toArray();
  }

  /** The patch at its first settings. */
  Tone tone() {
    Tone tone = Tone.of(WAVES.get(wave), hz[0]);
    tone = tone.waveform().hasWidth() ? tone.width(width[0]) : tone;
    return ratio[0] == 0 ? tone : tone.syncRatio(ratio[0]);
  }

  /**
   * Plays it on the Java oscillator, from time 0. That one hears its controls some samples after
   * time 0, so it is handed them that much earlier.
   */
  double[] inJava(Pulse pulse) {
    int early = Oscillator.MODULATION_DELAY;
    Modulation controls =
        new Modulation()
            .frequencyHz(Arrays.copyOfRange(hz, early, length()))
            .syncRatio(ratio[0] == 0 ? null : Arrays.copyOfRange(ratio, early, length()))
            .width(!WAVES.get(wave).hasWidth() ? null : Arrays.copyOfRange(width, early, length()));
    Oscillator oscillator = tone().oscillator(pulse, rate);
    double[] out = new double[length() - early];
    oscillator.process(out, 0, out.length, controls);
    return Arrays.copyOfRange(out, oscillator.latency(), out.length);
  }

  @Override
  public String toString() {
    return tone() + " at " + rate + " Hz in blocks of " + block;
  }
}
