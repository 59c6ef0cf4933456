package dev.bleplab.survey;

import static dev.bleplab.survey.Voice.sine;
import static dev.bleplab.survey.Voice.spread;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BinaryOperator;

/**
 * A whole synthesizer patch, drawn from a seed, whose aliases are known. Everything after its
 * oscillators is linear, so the same chain run on their aliases alone gives the patch's aliases.
 */
public final class Patch {
  /** What sounds. */
  public enum Source {
    ONE_VOICE,
    DETUNED,
    SUPERSAW,
    SUB_AND_FIFTH,
    CHORD,
    INHARMONIC_FM
  }

  /** What is done to it. */
  public enum Effect {
    CHORUS(0.2),
    ECHO(0.2),
    REVERB(0.2),
    NOISE(0.15),
    RANDOM_PHASES(0.25),
    INNER_RATE(0.1);

    private final double chance;

    Effect(double chance) {
      this.chance = chance;
    }
  }

  public static final int RATE = 48_000;

  private final long seed;
  private final int key;
  private final Voice voice;
  private final Source source;
  private final Set<Effect> effects = EnumSet.noneOf(Effect.class);
  private final double[] ratios;
  private final Saw saw;
  private final double fmRatio;
  private final double fmIndex;
  private final double chorusHz;
  private final double chorusSeconds;
  private final double echoSeconds;
  private final double reverbSeconds;
  private final double noise;
  private final int innerRate;
  private final double aliasDb;

  /** The oscillator is this share of one that aliases, and for the rest its clean twin. */
  private final double dirty;

  /** Draws a patch. An even seed is clean, and an odd one aims at aliases of −30 to −110 dB. */
  public Patch(long seed) {
    this.seed = seed;
    SplittableRandom random = new SplittableRandom(seed * 0x9E3779B97F4A7C15L).split();
    key = random.nextInt(36, 109);
    voice = Voice.random(random, 0.35);
    source = Source.values()[Math.max(0, random.nextInt(-1, Source.values().length))];
    for (Effect effect : Effect.values()) {
      if (random.nextDouble() < effect.chance) {
        effects.add(effect);
      }
    }
    ratios = ratios(random);
    saw = Saw.values()[random.nextInt(1, Saw.values().length)];
    fmRatio = random.nextDouble(1.1, 3.9);
    fmIndex = random.nextDouble(1, 9);
    chorusHz = random.nextDouble(0.3, 1.5);
    chorusSeconds = random.nextDouble(3e-4, 2e-3);
    echoSeconds = random.nextDouble(0.08, 0.35);
    reverbSeconds = random.nextDouble(0.5, 3);
    noise = spread(random, 1e-5, 3e-2);
    innerRate = new int[] {44_100, 50_000, 96_000}[random.nextInt(3)];
    double wantedDb = random.nextDouble(-110, -30);
    if (seed % 2 == 0) {
      dirty = 0;
      aliasDb = Double.NEGATIVE_INFINITY;
      return;
    }
    double hz = 440 * Math.pow(2, (key - 69) / 12.0);
    double[] clean = chain(Part.CLEAN, hz, RATE, RATE);
    double[] raw = chain(Part.RAW, hz, RATE, RATE);
    double[] aliases = chain(Part.ALIASES, hz, RATE, RATE);
    dirty = Math.min(1, Math.pow(10, (wantedDb - Truth.aliasDb(raw, aliases, RATE)) / 20));
    Arrays.setAll(raw, n -> dirty * raw[n] + (1 - dirty) * clean[n]);
    Arrays.setAll(aliases, n -> dirty * aliases[n]);
    aliasDb = Truth.aliasDb(raw, aliases, RATE);
  }

  private enum Part {
    CLEAN,
    RAW,
    ALIASES,
    MIXED
  }

  private double[] ratios(SplittableRandom random) {
    int count = source == Source.SUPERSAW ? 7 : random.nextInt(2, 4);
    double width = random.nextDouble(5, source == Source.SUPERSAW ? 30 : 15);
    double[] cents = new double[count];
    Arrays.setAll(cents, v -> width * (2 * (v + random.nextDouble(0.4)) / (count - 0.6) - 1));
    double[] played =
        switch (source) {
          case ONE_VOICE, INHARMONIC_FM -> new double[] {0};
          case DETUNED, SUPERSAW -> cents;
          case SUB_AND_FIFTH -> new double[] {0, -1200, 700};
          case CHORD -> new double[] {0, 100 * random.nextInt(3, 6), 100 * random.nextInt(7, 12)};
        };
    return Arrays.stream(played).map(c -> Math.pow(2, c / 1200)).toArray();
  }

  /** Returns the key on which the truth is known. */
  public int key() {
    return key;
  }

  /** Returns the true level of the aliases in one second of that key at {@link #RATE}. */
  public double aliasDb() {
    return aliasDb;
  }

  public boolean has(Effect effect) {
    return effects.contains(effect);
  }

  /** Plays a note, in floats as a plug-in would. Noise and random phases differ between notes. */
  public double[] play(double hz, int rate, int length) {
    double[] samples = chain(Part.MIXED, hz, rate, length);
    SplittableRandom random = chance(hz, rate).split();
    for (int n = 0; n < length; n++) {
      samples[n] =
          (float) (samples[n] + (has(Effect.NOISE) ? noise * random.nextDouble(-1, 1) : 0));
    }
    return samples;
  }

  private SplittableRandom chance(double hz, int rate) {
    return new SplittableRandom(Arrays.hashCode(new long[] {seed, Math.round(100 * hz), rate}));
  }

  private double[] chain(Part part, double hz, int rate, int length) {
    int made = has(Effect.INNER_RATE) ? innerRate : rate;
    int count = made == rate ? length : (int) ((double) length * made / rate) + Effects.TAPS;
    SplittableRandom random = chance(hz, rate);
    double[] pitch = voice.pitch(hz, made, count);
    double[] sum = new double[count];
    for (int v = 0; v < ratios.length; v++) {
      double ratio = ratios[v];
      double start = has(Effect.RANDOM_PHASES) ? random.nextDouble() : 0.37 * v;
      double[] own = Arrays.stream(pitch).map(f -> f * ratio).toArray();
      add(sum, oscillator(part, own, start, made), 0.3 / Math.sqrt(ratios.length));
      if (has(Effect.CHORUS)) {
        // A delay that moves is a change of pitch, which needs no interpolation.
        double depth = 2 * Math.PI * chorusHz * chorusSeconds;
        Arrays.setAll(own, n -> own[n] * (1 + depth * sine(chorusHz * n / made)));
        add(sum, oscillator(part, own, start + 0.2, made), 0.2 / Math.sqrt(ratios.length));
      }
    }
    voice.shape(sum, made);
    if (has(Effect.ECHO)) {
      Effects.echo(sum, made, echoSeconds);
    }
    if (has(Effect.REVERB)) {
      Effects.reverb(sum, made, reverbSeconds);
    }
    return made == rate ? sum : Effects.resample(sum, made, rate, length);
  }

  private double[] oscillator(Part part, double[] hz, double start, int rate) {
    double[] phase = Voice.phase(hz, rate, start);
    if (part == Part.MIXED) {
      double[] sum = new double[hz.length];
      if (dirty < 1) {
        add(sum, oscillator(Part.CLEAN, hz, start, rate), 1 - dirty);
      }
      if (dirty > 0) {
        add(sum, oscillator(Part.RAW, hz, start, rate), dirty);
      }
      return sum;
    }
    if (source == Source.INHARMONIC_FM) {
      double[] modulator = Voice.phase(Arrays.stream(hz).map(f -> f * fmRatio).toArray(), rate, 0);
      Fm fm = new Fm(phase, modulator, hz, fmRatio, fmIndex);
      return part == Part.CLEAN
          ? fm.twin(19_000, 21_800)
          : part == Part.RAW ? fm.play() : fm.aliases(rate);
    }
    BinaryOperator<double[]> one =
        part == Part.ALIASES
            ? (p, f) -> saw.aliases(p, f, rate)
            : (p, f) -> (part == Part.CLEAN ? Saw.CLEAN : saw).play(p, f, rate);
    return voice.wave(one, phase, hz, rate);
  }

  private static void add(double[] sum, double[] more, double gain) {
    for (int n = 0; n < sum.length; n++) {
      sum[n] += gain * more[n];
    }
  }

  @Override
  public String toString() {
    String oscillator = dirty == 0 ? "clean" : String.format(Locale.ROOT, "%.2g %s", dirty, saw);
    return String.format(
        Locale.ROOT, "seed %d: key %d, %s %s %s %s", seed, key, source, oscillator, voice, effects);
  }
}
