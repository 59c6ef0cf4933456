package dev.bleplab.measure.internal.pitch;

import dev.bleplab.internal.math.Vectors;
import dev.bleplab.measure.internal.fit.Points;
import dev.bleplab.measure.internal.fit.Wavetable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;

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

  /** The loop follows the harmonics up to this one, each by its power. */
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
    // The first frames have not learnt the glide, so the run back passes over them again.
    List<Frame> onward = run(first, 1);
    frames.addAll(run(onward.get(Math.min(onward.size() - 1, 16)), -1));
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

  private List<Frame> run(Frame start, int direction) {
    double[] before = read(start);
    Frame frame = new Frame(start.time, start.phase, start.pitch, start.glide, before[0]);
    List<Frame> run = new ArrayList<>(List.of(frame));
    while (true) {
      double hop = direction * hop(frame.pitch);
      // Near an end, short frames carry on for as long as they fit.
      hop = fits(frame.time + hop, half(frame.pitch)) ? hop : hop / 4;
      Frame guess = frame.ahead(hop);
      if (!isPitch(guess.pitch) || !fits(guess.time, half(guess.pitch) / HOPS_PER_FRAME)) {
        return run;
      }
      double[] now = read(guess);
      double error = error(before, now, guess.phase - frame.phase);
      double span = direction * hop(frame.pitch);
      double pitch = guess.pitch + error / span;
      double glide = guess.glide + GLIDE_GAIN * error / (span * span);
      frame =
          new Frame(
              guess.time, guess.phase + error, isPitch(pitch) ? pitch : guess.pitch, glide, now[0]);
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
  private static double error(double[] before, double[] now, double expected) {
    double sum = 0;
    // Where the harmonics that are followed fade out, the loop coasts.
    double weights = 1e-3 * now[0] + Double.MIN_NORMAL;
    for (int k = 1; 2 * k < Math.min(before.length, now.length); k++) {
      double re = now[2 * k] * before[2 * k] + now[2 * k + 1] * before[2 * k + 1];
      double im = now[2 * k] * before[2 * k + 1] - now[2 * k + 1] * before[2 * k];
      double cycles = Math.atan2(im, re) / (2 * Math.PI) - k * expected;
      double weight = Math.sqrt(re * re + im * im);
      sum += weight * (cycles - Math.rint(cycles)) / k;
      weights += weight;
    }
    return sum / weights;
  }

  /** The harmonics in a frame, as a {@link Wavetable}'s, with its power in place of the mean. */
  private double[] read(Frame frame) {
    // A Hann window of two cycles has the same nulls, though it lets in more of what lies between.
    boolean whole = fits(frame.time, half(frame.pitch));
    double half = half(frame.pitch) / (whole ? 1 : HOPS_PER_FRAME);
    int from = (int) Math.max(0, Math.ceil(frame.time - half));
    int to = (int) Math.max(from, Math.min(samples.length, frame.time + half));
    double[] window = new double[to - from];
    double[] phase = new double[window.length];
    for (int i = 0; i < window.length; i++) {
      double time = from + i - frame.time;
      double raised = 1 + Math.cos(Math.PI * time / half);
      window[i] = whole ? raised * raised : raised;
      phase[i] = time * (frame.pitch + time * frame.glide / 2);
    }
    double[] swing = Arrays.copyOfRange(samples, from, to);
    double mass = StatUtils.sum(window) + Double.MIN_NORMAL;
    double mean = Vectors.dot(swing, window) / mass;
    Arrays.setAll(swing, i -> swing[i] - mean);
    Arrays.setAll(window, i -> window[i] * swing[i] / mass);
    int last = (int) Math.max(1, Math.min(HIGHEST_HARMONIC, 0.42 / frame.pitch));
    double[] sums = Wavetable.correlate(phase, 0, 1, last, window)[0];
    sums[0] = Vectors.dot(window, swing);
    return sums;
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
