package dev.bleplab.baseline;

import dev.bleplab.internal.math.Fft;
import dev.bleplab.osc.Sync;
import dev.bleplab.osc.Tone;
import dev.bleplab.osc.UnsupportedToneException;
import dev.bleplab.osc.Waveform;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.stream.IntStream;

/**
 * The usual wavetable oscillator: a table of 2048 points for each octave, read by straight lines.
 * It takes the brightest table with no harmonic past Nyquist, and leaves a sync reset as it is.
 */
final class Mipmapped extends PhaseGenerator {
  private static final int POINTS = 2048;
  private static final int OCTAVES = 11;

  /** A wave of straight lines is sampled this finely to find its harmonics. */
  private static final int FINE_POINTS = 1 << 16;

  private static final Map<Waveform, float[][][]> SHARED =
      Collections.synchronizedMap(new WeakHashMap<>());

  /** By frame, then octave. Octave n has the harmonics up to 1024 ÷ 2ⁿ. */
  private final float[][][] tables;

  private final double resetPhase;
  private double ratio;

  Mipmapped(String name, Tone tone, double rate) {
    super(name, tone, rate);
    Waveform wave = tone.waveform();
    Sync sync = tone.sync().orElse(Sync.hard(1));
    if ((wave.hasWidth() && wave.frames() == 0)
        || !(tone.isSingle() || (tone.sync().isPresent() && tone.product().isEmpty()))
        || !sync.isPlain()
        || sync.hearsMaster()) {
      throw new UnsupportedToneException(
          name, tone, "a wavetable or a wave with no width, alone or under plain hard sync");
    }
    tables = SHARED.computeIfAbsent(wave, Mipmapped::tables);
    resetPhase = sync.resetPhase();
    ratio = sync.ratio();
  }

  private static float[][][] tables(Waveform wave) {
    boolean isTable = wave.frames() > 0;
    double[] fine = new double[isTable ? 0 : FINE_POINTS];
    // The mean of the two sides, so that a jump on a point is not moved.
    Arrays.setAll(
        fine,
        i ->
            (wave.value((i - 1e-6) / FINE_POINTS, 0) + wave.value((i + 1e-6) / FINE_POINTS, 0))
                / 2);
    Fft forward = new Fft((isTable ? wave.frame(0) : fine).length);
    Fft inverse = new Fft(POINTS);
    return IntStream.range(0, Math.max(1, wave.frames()))
        .mapToObj(frame -> octaves(isTable ? wave.frame(frame) : fine, forward, inverse))
        .toArray(float[][][]::new);
  }

  private static float[][] octaves(double[] real, Fft forward, Fft inverse) {
    double[] imaginary = new double[real.length];
    forward.transform(real, imaginary);
    float[][] tables = new float[OCTAVES][POINTS + 1];
    for (int octave = 0; octave < OCTAVES; octave++) {
      double[] re = new double[POINTS];
      double[] im = new double[POINTS];
      for (int k = 0; k <= Math.min(real.length / 2, (POINTS / 2) >> octave); k++) {
        double scale = (k == 0 || 2 * k == real.length ? 1.0 : 2.0) / real.length;
        re[k] = scale * real[k];
        im[k] = scale * imaginary[k];
      }
      inverse.transform(im, re);
      for (int i = 0; i <= POINTS; i++) {
        tables[octave][i] = (float) re[i % POINTS];
      }
    }
    return tables;
  }

  @Override
  double sample(double at, double increment, double position) {
    int octave = Math.getExponent(Math.abs(ratio * increment) * POINTS) + 1;
    octave = Math.max(0, Math.min(OCTAVES - 1, octave));
    double place = position * (tables.length - 1);
    int frame = (int) place;
    double phase = (resetPhase + ratio * at) * POINTS;
    double value = read(tables[frame][octave], phase);
    return place == frame
        ? value
        : value + (place - frame) * (read(tables[frame + 1][octave], phase) - value);
  }

  private static double read(float[] table, double phase) {
    int whole = (int) phase;
    int i = whole & (POINTS - 1);
    return table[i] + (phase - whole) * (table[i + 1] - table[i]);
  }

  @Override
  public void setSyncRatio(double value) {
    limits.setSyncRatio(value);
    ratio = value;
  }
}
