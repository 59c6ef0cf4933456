package dev.bleplab.measure.internal.fit;

import dev.bleplab.measure.internal.spectrum.Line;
import dev.bleplab.measure.internal.spectrum.Taper;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;

/** A {@link Model} with the amplitudes that fit its excerpt best. Immutable. */
public final class ToneFit {
  /** The power that the meter's own arithmetic leaves, against the tone's: −220 dB. */
  public static final double ROUNDING = 1e-22;

  /** Harmonics that move by themselves are followed to −170 dB. */
  public static final double TIMBRE_ROUNDING = 1e-17;

  /** A step that takes less than this share of the remainder changes no figure. */
  static final double SETTLED = 1e-3;

  /**
   * At the ends of an excerpt, harmonics that move overlap, and steps gain little each. They are
   * taken in runs this long, for as long as a run gains 0.7 dB.
   */
  private static final int RUN = 8;

  private static final double RUN_SHARE = 0.85;

  /** After this many steps, a remainder of −150 dB is enough. */
  private static final int USUAL_STEPS = 48;

  private static final double ENOUGH = 1e-15;
  private static final int MOST_STEPS = 240;

  /** The remainder's level is read in blocks this long, in seconds: a cycle at 20 Hz. */
  private static final double BLOCK_SECONDS = 0.05;

  private static final double MOST_DAMPING = 1e-5;

  final Model model;
  final double[][][] unknowns;

  /** The samples less every term, those past Nyquist too. */
  final double[] residual;

  final double[] residualInBand;
  private double power;
  private double[] remainder;
  private double[] remainderInBand;

  private ToneFit(Model model, double[][][] unknowns, double[] residual, double[] inBand) {
    this.model = model;
    this.unknowns = unknowns;
    this.residual = residual;
    this.residualInBand = inBand;
  }

  /** Fits harmonics that keep their proportions. */
  public static ToneFit of(Excerpt excerpt, Motion motion) {
    // Until the remainder says otherwise, take the noise to be 30 dB down.
    Model model =
        new Model(excerpt, motion, Spline.ofSize(excerpt.length(), 1, 1), 1e-3, MOST_DAMPING, null);
    // Damping holds the baseline back, so it starts at the mean, or a large DC would leave a trace.
    double mean = Taper.mean(excerpt.samples(), excerpt.fade());
    double[] left = new double[excerpt.length()];
    Arrays.setAll(left, n -> excerpt.samples()[n] - mean);
    double[][][] start = model.nothing();
    Arrays.fill(start[motion.voices()][0], mean);
    return solve(model, start, left, motion.isStraight() ? 12 : 3);
  }

  /** Fits again, letting each harmonic move by itself at up to a frequency. */
  public ToneFit withTimbre(double hz) {
    Excerpt excerpt = model.excerpt;
    Spline timbre = Spline.upTo(excerpt.length(), hz / excerpt.rate(), Points.ORDER);
    Model freer = new Model(excerpt, model.motion, timbre, noise(), Preconditioner.DAMPING, null);
    double[][][] start = freer.nothing();
    for (int v = 0; v < model.voices.size(); v++) {
      start[v] = timbre.rowsNearest(model.timbre, unknowns[v], start[v][0].length, excerpt.fade());
      freer.preconditioners.get(v).silence(start[v]);
    }
    start[model.voices.size()][0] = freer.baseline.nearest(baseline(), excerpt.fade());
    double[] left = excerpt.samples().clone();
    NormalEquations.addScaled(left, -1, freer.play(start));
    return solve(freer, start, left, MOST_STEPS);
  }

  /** Fits again under another motion, from these amplitudes, in up to a number of steps. */
  public ToneFit with(Motion motion, int steps) {
    Model moved = new Model(model.excerpt, motion, model.timbre, noise(), damping(), model);
    double[][][] start = moved.nothing();
    for (int v = 0; v < Math.min(motion.voices(), model.voices.size()); v++) {
      for (int j = 0; j < start[v].length; j++) {
        start[v][j] = Arrays.copyOf(unknowns[v][j], start[v][j].length);
      }
    }
    start[motion.voices()][0] = unknowns[model.voices.size()][0].clone();
    double[] left = model.excerpt.samples().clone();
    NormalEquations.addScaled(left, -1, moved.play(start));
    return solve(moved, start, left, steps);
  }

  /** Conjugate gradients, which end at once when no two harmonics overlap. */
  private static ToneFit solve(Model model, double[][][] unknowns, double[] residual, int steps) {
    boolean slow = model.timbre.size() > 1;
    double energy = model.energy(model.excerpt.samples());
    double least = (slow ? TIMBRE_ROUNDING : ROUNDING) * energy;
    double settled = slow ? 3 * SETTLED : SETTLED;
    double[] weighted = model.weighted(residual);
    double goal = dot(weighted, residual);
    double[][][] direction = model.nothing();
    double before = Double.POSITIVE_INFINITY;
    double earlier = goal;
    for (int step = 0; step < steps; step++) {
      if (step % RUN == 0) {
        if (step > RUN
            && (goal > RUN_SHARE * earlier || (step >= USUAL_STEPS && goal < ENOUGH * energy))) {
          break;
        }
        earlier = goal;
      }
      double[][][] sums = model.correlate(weighted);
      double[][][] guess = model.precondition(sums);
      double promise = dot(sums, guess);
      if (promise <= settled * Math.max(goal, least)) {
        // Only the band counts, and what is left in it may be far less than the whole.
        double[] inBand = model.excerpt.inBand(residual);
        goal = model.energy(inBand);
        if (promise <= settled * Math.max(goal, least)) {
          return new ToneFit(model, unknowns, residual, inBand);
        }
      }
      combine(direction, promise / before, 1, guess);
      before = promise;
      double[] sound = model.play(direction);
      double[] heard = model.weighted(sound);
      double size = promise / dot(heard, sound);
      NormalEquations.addScaled(weighted, -size, heard);
      combine(unknowns, 1, size, direction);
      NormalEquations.addScaled(residual, -size, sound);
      goal = Math.min(goal, dot(weighted, residual));
    }
    return new ToneFit(model, unknowns, residual, model.excerpt.inBand(residual));
  }

  private static double dot(double[][][] a, double[][][] b) {
    double sum = 0;
    for (int v = 0; v < a.length; v++) {
      for (int j = 0; j < a[v].length; j++) {
        sum += dot(a[v][j], b[v][j]);
      }
    }
    return sum;
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  private static void combine(double[][][] target, double kept, double added, double[][][] other) {
    for (int v = 0; v < target.length; v++) {
      for (int j = 0; j < target[v].length; j++) {
        NormalEquations.scale(target[v][j], kept);
        NormalEquations.addScaled(target[v][j], added, other[v][j]);
      }
    }
  }

  /** Whether this fit is so much better than the last that its weights or its damping are wrong. */
  boolean isStale() {
    double faintest = Math.pow(StatUtils.min(model.motion.gain()), 2);
    double noise = noise();
    double shift = (faintest + noise) / (faintest + model.noise) * (1 + model.noise) / (1 + noise);
    return Math.abs(Math.log10(shift)) > 1
        || (model.damping > 1000 * damping()
            && model.damping * StatUtils.populationVariance(baseline()) > SETTLED * meanMisfit());
  }

  /** A curve that the data touch more lightly than the remainder does is not worth moving yet. */
  double damping() {
    double share = model.energy(residualInBand) / model.energy(model.excerpt.samples());
    return Math.max(Preconditioner.DAMPING / 100, Math.min(MOST_DAMPING, share / 10));
  }

  /** The remainder's power where it is least, over its power at full gain. */
  private double noise() {
    double[] powers = blockPowers(residualInBand);
    double[] gains = blockPowers(Taper.times(model.motion.gain(), model.excerpt.fade()));
    double least = Double.MAX_VALUE;
    double leastShare = Double.MAX_VALUE;
    for (int b = 0; b < powers.length; b++) {
      least = Math.min(least, powers[b]);
      leastShare = Math.min(leastShare, powers[b] / gains[b]);
    }
    return leastShare > 0 ? least / leastShare : 1;
  }

  private double[] blockPowers(double[] faded) {
    double[] fade = model.excerpt.fade();
    int blocks = (int) Math.max(1, faded.length / (BLOCK_SECONDS * model.excerpt.rate()));
    double[] powers = new double[blocks];
    for (int b = 0; b < blocks; b++) {
      double sum = 0;
      double weight = 0;
      int end = (int) ((b + 1L) * faded.length / blocks);
      for (int n = (int) ((long) b * faded.length / blocks); n < end; n++) {
        sum += faded[n] * faded[n];
        weight += fade[n] * fade[n];
      }
      powers[b] = sum / weight;
    }
    return powers;
  }

  /**
   * Returns the remainder's power for comparing fits: halfway, in dB, between its mean and its mean
   * in dB, so that both the loud parts and the quiet ones have a say.
   */
  public double misfit() {
    return misfit(remainderInBand());
  }

  double misfit(double[] inBand) {
    double[] powers = blockPowers(inBand);
    double logs =
        Arrays.stream(powers).map(p -> Math.log(p + Double.MIN_NORMAL)).average().orElse(0);
    return Math.sqrt(Arrays.stream(powers).average().orElse(0)) * Math.exp(logs / 2);
  }

  /** Returns the remainder's share of the sound, with quiet parts counting as much as loud ones. */
  public double meanShare() {
    return model.energy(remainderInBand()) / model.energy(model.excerpt.samples());
  }

  /** Returns the same where it is greatest. */
  public double worstShare() {
    double[] roots = Arrays.stream(model.emphasis).map(Math::sqrt).toArray();
    double[] left = blockPowers(Taper.times(remainderInBand(), roots));
    return meanShare() * StatUtils.max(left) / (StatUtils.mean(left) + Double.MIN_NORMAL);
  }

  /** Returns the remainder's mean power. */
  public double meanMisfit() {
    return Arrays.stream(blockPowers(remainderInBand())).average().orElse(0);
  }

  /** Returns a voice's power at full gain, in the excerpt's middle. */
  public double power(int voice) {
    return Arrays.stream(model.voices.get(voice).powers(unknowns[voice], residual.length / 2))
        .sum();
  }

  /** Returns the samples' own power, reckoned as {@link #misfit} is. */
  public double power() {
    if (power == 0) {
      double[] sound = model.excerpt.samples().clone();
      NormalEquations.addScaled(sound, -1, baseline());
      power = misfit(Taper.times(sound, model.excerpt.fade()));
    }
    return power;
  }

  /** Returns the samples less the baseline and the harmonics below Nyquist. */
  public double[] remainder() {
    if (remainder == null) {
      remainder = residual;
      for (int v = 0; v < model.voices.size(); v++) {
        remainder = PastNyquist.addedBack(remainder, this, v);
      }
    }
    return remainder;
  }

  /** Returns the part of the remainder that is in the band, faded as the excerpt is. */
  public double[] remainderInBand() {
    if (remainderInBand == null) {
      remainderInBand = remainder() == residual ? residualInBand : excerpt().inBand(remainder());
    }
    return remainderInBand;
  }

  /** Returns the baseline at each sample. */
  public double[] baseline() {
    return model.baseline.curve(unknowns[model.voices.size()][0]);
  }

  /** Returns how fast the baseline may move. */
  public double baselineHz() {
    return model.baseline.cutoff() * model.excerpt.rate();
  }

  /** Returns what was fitted. */
  public Excerpt excerpt() {
    return model.excerpt;
  }

  /** Returns the phases and the gain. */
  public Motion motion() {
    return model.motion;
  }

  /** Returns the pitches that a voice visits. */
  public PitchRange range(int voice) {
    return model.ranges.get(voice);
  }

  /** Returns a voice's mean pitch from one sample up to another. */
  public double pitchHz(int voice, int from, int to) {
    return range(voice).nearest(model.excerpt.rate() * model.motion.increment(voice, from, to));
  }

  /** Returns how much each sample counts: 1 ÷ the power that is expected of the remainder. */
  public double[] emphasis() {
    return model.emphasis;
  }

  /** Returns how fast each harmonic may move by itself, or 0. */
  public double timbreHz() {
    return model.timbre.cutoff() * model.excerpt.rate();
  }

  /** Returns the width of spectrum that each harmonic takes from noise. */
  public double takenHz() {
    return model.timbre.size() * model.excerpt.binHz();
  }

  /** Returns how near to a harmonic a line can be and still be taken for its motion. */
  public double blindHz() {
    double phase = model.motion.isStraight() ? 0 : model.motion.phaseSpline.cutoff();
    return Math.max(timbreHz(), phase * model.excerpt.rate());
  }

  /** Returns the harmonics in the band from one sample up to another, voice by voice. */
  public List<Line> harmonics(int from, int to) {
    double[] gain = model.motion.gain();
    int parts = model.timbre.size() == 1 ? 1 : 8;
    List<Line> lines = new ArrayList<>();
    for (int v = 0; v < model.voices.size(); v++) {
      Voice voice = model.voices.get(v);
      double[] powers = new double[voice.terms];
      for (int part = 0; part < parts; part++) {
        int start = from + part * (to - from) / parts;
        int end = from + (part + 1) * (to - from) / parts;
        double squares = 0;
        for (int n = start; n < end; n++) {
          squares += gain[n] * gain[n];
        }
        NormalEquations.addScaled(
            powers, squares / (to - from), voice.powers(unknowns[v], (start + end) / 2));
      }
      double hz = pitchHz(v, from, to);
      for (int k = 1; k <= voice.terms; k++) {
        if (model.excerpt.band().holds(k * hz)) {
          lines.add(new Line(k, k * hz, powers[k - 1]));
        }
      }
    }
    return lines;
  }
}
