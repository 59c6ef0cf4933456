package dev.bleplab.osc.internal.wave;

import dev.bleplab.internal.math.Fft;
import dev.bleplab.internal.math.Vectors;
import java.util.Arrays;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The band-limited wave through the points of each frame. The width is the position: it fades from
 * one frame to the next, and stops at the ends. The oscillator reads a {@link Mipmap}, which leaves
 * out harmonics that the kernel would remove.
 */
public final class Wavetable extends Shape {
  /** The most points in a frame. */
  private static final int MAX_FRAME = 1 << 16;

  /** The most points in all frames together. */
  public static final int MAX_POINTS = 1 << 21;

  private static final double MAX_VALUE = 1000;

  /** Harmonics above the last that is this large against the largest are only rounding. */
  private static final double NEGLIGIBLE = 1e-12;

  /** The largest RMS change of the wave, per unit of position. */
  public final double contrast;

  /** The points, as they were given. */
  private final double[][] given;

  // By frame, then harmonic k: the wave is the real part of Σ amplitude × exp(2πik × phase).
  private final double[][] real;
  private final double[][] imaginary;

  /** From the mean alone up to every harmonic, half an octave apart. */
  public final Mipmap[] mipmaps;

  /** Takes one cycle a frame. They are all of one length. */
  public Wavetable(double[]... frames) {
    validate(frames);
    int points = frames[0].length;
    given = Arrays.stream(frames).map(double[]::clone).toArray(double[][]::new);
    Fft fft = new Fft(points);
    real = new double[frames.length][];
    imaginary = new double[frames.length][];
    double[] largest = new double[points / 2 + 1];
    for (int frame = 0; frame < frames.length; frame++) {
      double[] re = frames[frame].clone();
      double[] im = new double[points];
      fft.transform(re, im);
      for (int k = 0; k < largest.length; k++) {
        double scale = (k == 0 || 2 * k == points ? 1.0 : 2.0) / points;
        re[k] *= scale;
        im[k] *= scale;
        largest[k] = Math.max(largest[k], Math.sqrt(re[k] * re[k] + im[k] * im[k]));
      }
      real[frame] = Arrays.copyOf(re, largest.length);
      imaginary[frame] = Arrays.copyOf(im, largest.length);
    }
    double floor = NEGLIGIBLE * Arrays.stream(largest).max().orElseThrow();
    int top = IntStream.range(0, largest.length).filter(k -> largest[k] > floor).max().orElse(0);
    NavigableMap<Integer, Mipmap> byTop = new TreeMap<>();
    for (int octaves = Integer.SIZE - 1; octaves >= 0; octaves--) {
      for (int k : new int[] {(int) (top / Math.sqrt(2)) >> octaves, top >> octaves}) {
        Mipmap below = byTop.get(k / 2);
        byTop.computeIfAbsent(k, unused -> new Mipmap(real, imaginary, largest, k, below));
      }
    }
    mipmaps = byTop.values().toArray(Mipmap[]::new);
    double change = 0;
    for (int frame = 1; frame < frames.length; frame++) {
      double[] a = given[frame - 1];
      double[] b = given[frame];
      change = Math.max(change, Vectors.dot(a, a) - 2 * Vectors.dot(a, b) + Vectors.dot(b, b));
    }
    contrast = (frames.length - 1) * Math.sqrt(change / points);
  }

  private static void validate(double[][] frames) {
    if (frames.length == 0) {
      throw new IllegalArgumentException("a wavetable needs at least one frame");
    }
    int points = frames[0].length;
    ControlLimits.within("the points in a wavetable's frame", points, 2, MAX_FRAME);
    ControlLimits.within(
        "the points in a wavetable", (double) points * frames.length, 2, MAX_POINTS);
    for (double[] frame : frames) {
      if (frame.length != points) {
        throw new IllegalArgumentException(
            "a wavetable's frames must be of one length, not " + points + " and " + frame.length);
      }
      for (double value : frame) {
        ControlLimits.within("a wavetable's value", value, -MAX_VALUE, MAX_VALUE);
      }
    }
  }

  /** Returns how many frames there are. */
  public int frames() {
    return real.length;
  }

  /** Returns a copy of one frame's points. */
  public double[] frame(int index) {
    return given[index].clone();
  }

  /** Returns the mipmap that has every harmonic. */
  public Mipmap all() {
    return mipmaps[mipmaps.length - 1];
  }

  /** Returns the mipmap with the most harmonics that has none above a number. */
  public Mipmap upTo(double harmonic) {
    int level = mipmaps.length - 1;
    while (level > 0 && mipmaps[level].top > harmonic) {
      level--;
    }
    return mipmaps[level];
  }

  /**
   * Sums the harmonics from {@code lowest} up, and their repeated integrals over the phase in
   * radians. The first sum is the wave; each of the others needs {@code lowest} to be 1 or more.
   */
  public void sumHarmonics(int lowest, double phase, double position, double[] sums) {
    double place = Mipmap.place(position, frames());
    int frame = (int) place;
    int next = Math.min(frame + 1, frames() - 1);
    double mix = place - frame;
    double turnCos = Cycles.cos(phase);
    double turnSin = Cycles.sin(phase);
    double cos = Cycles.cos(lowest * phase);
    double sin = Cycles.sin(lowest * phase);
    Arrays.fill(sums, 0);
    for (int k = lowest; k <= harmonics(); k++) {
      double a = real[frame][k] + mix * (real[next][k] - real[frame][k]);
      double b = imaginary[frame][k] + mix * (imaginary[next][k] - imaginary[frame][k]);
      double even = a * cos - b * sin;
      sums[0] += even;
      // Each integral divides by ik, so the real and imaginary parts take turns.
      double inverse = 1.0 / k;
      double odd = (a * sin + b * cos) * inverse;
      for (int order = 1; order + 1 < sums.length; order += 2) {
        even *= -inverse * inverse;
        sums[order] += odd;
        sums[order + 1] += even;
        odd *= -inverse * inverse;
      }
      double turned = cos * turnCos - sin * turnSin;
      sin = sin * turnCos + cos * turnSin;
      cos = turned;
    }
  }

  @Override
  public int harmonics() {
    return all().top;
  }

  @Override
  public Wavetable asHarmonics() {
    return this;
  }

  @Override
  public boolean hasWidth() {
    return frames() > 1;
  }

  @Override
  public boolean isStraight() {
    return false;
  }

  /** The exact sum of the harmonics, which uses no mipmap. */
  @Override
  public double valueIn(int piece, double phase, double width) {
    double[] value = new double[1];
    sumHarmonics(0, phase, width, value);
    return value[0];
  }

  @Override
  public double[] risingCrossings(double level, double width) {
    Mipmap all = all();
    int steps = 16 * (harmonics() + 1);
    DoubleStream.Builder crossings = DoubleStream.builder();
    for (int step = 0; step < steps; step++) {
      double low = (double) step / steps;
      double high = (step + 1.0) / steps;
      if (all.at(low, width) < level && all.at(high, width) >= level) {
        while (high - low > 1e-14) {
          double middle = (low + high) / 2;
          boolean below = all.at(middle, width) < level;
          low = below ? middle : low;
          high = below ? high : middle;
        }
        crossings.add(Cycles.fraction(high));
      }
    }
    return crossings.build().sorted().toArray();
  }
}
