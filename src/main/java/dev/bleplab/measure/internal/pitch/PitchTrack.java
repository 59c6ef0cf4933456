package dev.bleplab.measure.internal.pitch;

import dev.bleplab.measure.internal.fit.Points;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Follows a moving pitch both ways from where it is known, as a phase-locked loop does. From frame
 * to frame, the phase advances by what the strongest harmonics agree on.
 */
public final class PitchTrack {
  /** A sin⁴ window of six cycles has a null on every other harmonic, and three hops span it. */
  private static final double HOP_CYCLES = 2;

  private static final int HOPS_PER_FRAME = 3;

  /** High notes get longer frames, in which aliases disturb the reading less. */
  private static final double LEAST_HOP_SECONDS = 0.002;

  /** The loop follows the first three harmonics, and as many of the strongest up to this one. */
  private static final int HIGHEST_HARMONIC = 32;

  /** How much of each error goes to the glide's rate. More would ring. */
  private static final double GLIDE_GAIN = 0.25;

  private final double[] samples;
  private final double rate;
  private final List<Frame> frames = new ArrayList<>();

  /** Time is in samples, phase in cycles, and pitch and glide in their ratios. */
  private record Frame(double time, double phase, double pitch, double glide, double power) {
    Frame ahead(double by) {
      return new Frame(
          time + by, phase + by * (pitch + by * glide / 2), pitch + by * glide, glide, power);
    }
  }

  /** Tracks all of the samples. */
  public PitchTrack(double[] samples, double rate, Pitch start) {
    this.samples = samples;
    this.rate = rate;
    Frame first = new Frame(start.sample(), 0, start.hz() / rate, 0, 0);
    int[] harmonics = strongest(first);
    // The first frames have not learnt the glide, so the run back passes over them again.
    List<Frame> onward = run(first, harmonics, 1);
    frames.addAll(run(onward.get(Math.min(onward.size() - 1, 16)), harmonics, -1));
    Collections.reverse(frames);
    frames.addAll(onward.subList(Math.min(onward.size(), 17), onward.size()));
    // No whole frame fits at the ends.
    Frame head = frames.get(0);
    Frame tail = frames.get(frames.size() - 1);
    for (int i = 1; i <= HOPS_PER_FRAME; i++) {
      frames.add(0, head.ahead(-head.time * i / HOPS_PER_FRAME));
      frames.add(tail.ahead((samples.length - 1 - tail.time) * i / HOPS_PER_FRAME));
    }
  }

  private double hop(double pitch) {
    return Math.max(HOP_CYCLES, Math.ceil(LEAST_HOP_SECONDS * rate * pitch)) / pitch;
  }

  private int[] strongest(Frame frame) {
    int[] all = IntStream.rangeClosed(1, HIGHEST_HARMONIC).toArray();
    double[] sums = read(frame, all);
    return IntStream.concat(
            IntStream.rangeClosed(1, 3),
            IntStream.of(all)
                .boxed()
                .sorted(
                    Comparator.comparingDouble(k -> -Math.hypot(sums[2 * k - 2], sums[2 * k - 1])))
                .limit(3)
                .mapToInt(k -> k))
        .distinct()
        .toArray();
  }

  private List<Frame> run(Frame start, int[] harmonics, int direction) {
    double[] before = read(start, harmonics);
    int last = 2 * harmonics.length;
    Frame frame = new Frame(start.time, start.phase, start.pitch, start.glide, before[last]);
    List<Frame> run = new ArrayList<>(List.of(frame));
    while (true) {
      double hop = direction * hop(frame.pitch);
      // Near an end, short frames carry on for as long as they fit.
      hop = fits(frame.time + hop, half(frame.pitch)) ? hop : hop / 4;
      Frame guess = frame.ahead(hop);
      if (!isPitch(guess.pitch) || !fits(guess.time, half(guess.pitch) / HOPS_PER_FRAME)) {
        return run;
      }
      double[] now = read(guess, harmonics);
      double error = error(before, now, harmonics, guess.phase - frame.phase);
      double span = direction * hop(frame.pitch);
      double pitch = guess.pitch + error / span;
      double glide = guess.glide + GLIDE_GAIN * error / (span * span);
      frame =
          new Frame(
              guess.time,
              guess.phase + error,
              isPitch(pitch) ? pitch : guess.pitch,
              glide,
              now[last]);
      run.add(frame);
      before = now;
    }
  }

  private double half(double pitch) {
    return hop(pitch) * HOPS_PER_FRAME / 2;
  }

  private boolean fits(double time, double half) {
    return time >= half && time + half <= samples.length;
  }

  private boolean isPitch(double pitch) {
    return pitch * rate > PitchFinder.LOWEST_HZ / 2 && pitch < 0.5;
  }

  /** How much further than expected the phase went, in cycles. */
  private static double error(double[] before, double[] now, int[] harmonics, double expected) {
    double sum = 0;
    // Where the harmonics that are followed fade out, the loop coasts.
    double weights = 1e-3 * now[2 * harmonics.length] + Double.MIN_NORMAL;
    for (int i = 0; i < harmonics.length; i++) {
      double re = now[2 * i] * before[2 * i] + now[2 * i + 1] * before[2 * i + 1];
      double im = now[2 * i + 1] * before[2 * i] - now[2 * i] * before[2 * i + 1];
      double cycles = Math.atan2(im, re) / (2 * Math.PI) - harmonics[i] * expected;
      double weight = Math.hypot(re, im);
      sum += weight * (cycles - Math.rint(cycles)) / harmonics[i];
      weights += weight;
    }
    return sum / weights;
  }

  /** Each harmonic's complex amplitude in a frame, and then the frame's power. */
  private double[] read(Frame frame, int[] harmonics) {
    // A Hann window of two cycles has the same nulls, though it lets in more of what lies between.
    boolean whole = fits(frame.time, half(frame.pitch));
    double half = half(frame.pitch) / (whole ? 1 : HOPS_PER_FRAME);
    int from = (int) Math.max(0, Math.ceil(frame.time - half));
    int count = (int) Math.min(samples.length, frame.time + half) - from;
    double[] weighted = new double[Math.max(0, count)];
    double[] sums = new double[2 * harmonics.length + 1];
    double mass = Double.MIN_NORMAL;
    double mean = 0;
    double turn = 2 * Math.cos(Math.PI / half);
    double cos = Math.cos(Math.PI * (from - frame.time) / half);
    double earlier = Math.cos(Math.PI * (from - 1 - frame.time) / half);
    for (int i = 0; i < count; i++) {
      weighted[i] = (1 + cos) * (whole ? 1 + cos : 1);
      mass += weighted[i];
      mean += weighted[i] * samples[from + i];
      double next = turn * cos - earlier;
      earlier = cos;
      cos = next;
    }
    for (int i = 0; i < count; i++) {
      double swing = samples[from + i] - mean / mass;
      weighted[i] *= swing / mass;
      sums[2 * harmonics.length] += weighted[i] * swing;
    }
    for (int i = 0; i < harmonics.length; i++) {
      if (harmonics[i] == 1 || harmonics[i] * frame.pitch < 0.42) {
        turnDown(weighted, from - frame.time, harmonics[i], frame, sums, 2 * i);
      }
    }
    return sums;
  }

  private static void turnDown(
      double[] values, double start, int k, Frame frame, double[] sums, int at) {
    double angle = -2 * Math.PI * k * start * (frame.pitch + start * frame.glide / 2);
    double step = -2 * Math.PI * k * (frame.pitch + (start + 0.5) * frame.glide);
    double bend = -2 * Math.PI * k * frame.glide;
    double[] phasor = {Math.cos(angle), Math.sin(angle)};
    double[] turn = {Math.cos(step), Math.sin(step)};
    double[] chirp = {Math.cos(bend), Math.sin(bend)};
    double re = 0;
    double im = 0;
    for (double value : values) {
      re += value * phasor[0];
      im += value * phasor[1];
      multiply(phasor, turn);
      multiply(turn, chirp);
    }
    sums[at] = re;
    sums[at + 1] = im;
  }

  private static void multiply(double[] target, double[] factor) {
    double re = target[0] * factor[0] - target[1] * factor[1];
    target[1] = target[0] * factor[1] + target[1] * factor[0];
    target[0] = re;
  }

  /** Returns how long a number of cycles lasts at a sample. */
  public int samplesIn(double cycles, int sample) {
    return (int)
        (cycles
            / frames.stream()
                .min(Comparator.comparingDouble(frame -> Math.abs(frame.time - sample)))
                .orElseThrow()
                .pitch);
  }

  /** Returns the phase from one sample up to another, with time counted from the first. */
  public Points phase(int from, int to) {
    List<Frame> inside =
        frames.stream().filter(frame -> frame.time >= from && frame.time < to).toList();
    return new Points(
        inside.stream().mapToDouble(frame -> frame.time - from).toArray(),
        inside.stream().mapToDouble(Frame::phase).toArray(),
        // The quiet end of a decay may be in noise, but it must not be left with no say.
        inside.stream()
            .mapToDouble(frame -> Math.pow(frame.power, 0.25) + Double.MIN_NORMAL)
            .toArray());
  }

  /**
   * Returns where to cut the samples, so that the pitch spans no more than a ratio in each piece.
   * No piece has fewer than a number of cycles or of samples.
   */
  public List<Integer> cuts(double ratio, double fewestCycles, int fewestSamples) {
    List<Integer> cuts = new ArrayList<>();
    Frame start = frames.get(0);
    Frame end = frames.get(frames.size() - 1);
    double low = start.pitch;
    double high = low;
    for (Frame frame : frames) {
      low = Math.min(low, frame.pitch);
      high = Math.max(high, frame.pitch);
      if (high > ratio * low
          && Math.min(frame.phase - start.phase, end.phase - frame.phase) >= fewestCycles
          && Math.min(frame.time - start.time, end.time - frame.time) >= fewestSamples) {
        cuts.add((int) frame.time);
        start = frame;
        low = frame.pitch;
        high = low;
      }
    }
    return cuts;
  }
}
