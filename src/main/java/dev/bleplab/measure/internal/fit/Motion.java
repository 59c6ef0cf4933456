package dev.bleplab.measure.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;

/**
 * What all the harmonics of a tone do together: each voice's phase, and one gain. Immutable.
 *
 * <p>Each follows a spline, whose size is the freedom that the motion was given.
 */
public final class Motion {
  private static final int LEVEL_BLOCKS = 24;

  final List<double[]> phases;
  final Spline phaseSpline;
  final double[] logGain;
  final Spline gainSpline;
  private final double[] gain;

  Motion(List<double[]> phases, Spline phaseSpline, double[] logGain, Spline gainSpline) {
    this.phases = phases;
    this.phaseSpline = phaseSpline;
    this.gainSpline = gainSpline;
    // A curve is loose at its very ends, where the samples are faded out.
    int margin = logGain.length / 200;
    double top = Arrays.stream(logGain, margin, logGain.length - margin).max().orElse(0);
    this.logGain = new double[logGain.length];
    gain = new double[logGain.length];
    Arrays.fill(gain, 1);
    for (int n = 0; n < gain.length && gainSpline.size() > 1; n++) {
      this.logGain[n] = logGain[n] - top;
      gain[n] = Math.exp(Math.max(-40, Math.min(5, this.logGain[n])));
    }
  }

  /** Returns one voice that holds its pitch and its level. */
  public static Motion steady(Excerpt excerpt, double hz) {
    int length = excerpt.length();
    return new Motion(
        List.of(line(excerpt, hz)),
        Spline.ofSize(length, 2, Points.ORDER),
        new double[length],
        Spline.ofSize(length, 1, Points.ORDER));
  }

  /** Returns this motion with the exponential decay that the excerpt's level shows. */
  public Motion decaying(Excerpt excerpt) {
    int length = excerpt.length();
    int blocks = (int) Math.max(2, Math.min(LEVEL_BLOCKS, increment(0, 0, length) * length / 4));
    double[][] columns = new double[3][blocks];
    for (int b = 0; b < blocks; b++) {
      int from = (int) ((long) length * b / blocks);
      int to = (int) (length * (b + 1L) / blocks);
      double power =
          StatUtils.populationVariance(excerpt.samples(), from, to - from) + Double.MIN_NORMAL;
      columns[0][b] = (from + to) / 2.0;
      columns[1][b] = Math.log(power) / 2;
      // The quiet end may be in noise, but it must not be left with no say.
      columns[2][b] = Math.pow(power, 0.25);
    }
    Spline line = Spline.ofSize(length, 2, Points.ORDER);
    return new Motion(
        phases, phaseSpline, new Points(columns[0], columns[1], columns[2]).smoothed(line), line);
  }

  /** Returns the simplest motion through readings of the phase and the log of the level. */
  public static Motion through(Excerpt excerpt, Points phase, Points level, Freedom freedom) {
    Spline phaseSpline = freedom.phase(excerpt, phase);
    Spline gainSpline = freedom.gain(excerpt, level);
    return new Motion(
        List.of(phase.smoothed(phaseSpline)), phaseSpline, level.smoothed(gainSpline), gainSpline);
  }

  /** This motion with another gain. */
  Motion withGain(double[] other) {
    double least = 1e-9 * StatUtils.max(other);
    double[] logs = new double[other.length];
    Arrays.setAll(logs, n -> Math.log(Math.max(least, other[n])));
    return new Motion(phases, phaseSpline, logs, gainSpline);
  }

  /** Says whether the gain does more than grow or decay smoothly. */
  public boolean hasEnvelope() {
    return gainSpline.size() > Points.ORDER;
  }

  /** Returns this motion with steady voices at other pitches. */
  public Motion withVoices(Excerpt excerpt, List<Double> pitches) {
    List<double[]> lines = new ArrayList<>();
    pitches.forEach(hz -> lines.add(line(excerpt, hz)));
    Spline straight = isStraight() ? phaseSpline : Spline.ofSize(gain.length, 2, Points.ORDER);
    return new Motion(lines, straight, logGain, gainSpline);
  }

  private static double[] line(Excerpt excerpt, double hz) {
    double[] phase = new double[excerpt.length()];
    double increment = hz / excerpt.rate();
    int middle = phase.length / 2;
    Arrays.setAll(phase, n -> increment * (n - middle));
    return phase;
  }

  /** Returns the number of voices. */
  public int voices() {
    return phases.size();
  }

  /** Returns a voice's phase in cycles at each sample. */
  public double[] phase(int voice) {
    return phases.get(voice);
  }

  /** Returns the gain at each sample, which peaks at 1. */
  public double[] gain() {
    return gain;
  }

  /** Says whether every voice holds its pitch exactly. */
  public boolean isStraight() {
    return phaseSpline.size() <= 2;
  }

  /** Says whether the level holds too. */
  public boolean isSteady() {
    return isStraight() && gainSpline.size() == 1;
  }

  /** Returns a voice's mean pitch, in cycles a sample, from one sample up to another. */
  public double increment(int voice, int from, int to) {
    double[] phase = phases.get(voice);
    int last = Math.min(phase.length - 1, Math.max(from + 1, to));
    int first = Math.max(0, Math.min(from, last - 1));
    return (phase[last] - phase[first]) / (last - first);
  }
}
