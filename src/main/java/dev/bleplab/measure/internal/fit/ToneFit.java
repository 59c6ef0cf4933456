package dev.bleplab.measure.internal.fit;

import dev.bleplab.internal.math.Vectors;
import dev.bleplab.measure.internal.spectrum.Line;
import dev.bleplab.measure.internal.spectrum.Taper;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.stat.StatUtils;

/** A {@link Model} with the amplitudes that fit its excerpt best. Immutable. */
public final class ToneFit {
  /** The power that the meter's own arithmetic leaves, against the tone's: −220 dB. */
  public static final double ROUNDING = 1e-22;

  /** Harmonics that move by themselves are followed to −170 dB. */
  public static final double TIMBRE_ROUNDING = 1e-17;

  /** A step that takes less than this share of the remainder changes no figure. */
  static final double SETTLED = 1e-3;

  /** Where harmonics overlap, steps gain little each, so progress is judged over a run of them. */
  private static final int RUN = 3;

  /** A limit on the work. Each freer fit starts where the last one stopped. */
  private static final int TIMBRE_STEPS = 24;

  final Model model;
  final double[][][] unknowns;

  /** The samples less every term, those past Nyquist too. */
  final double[] residual;

  final double[] residualInBand;
  final Misfit residualMisfit;
  private double[] baseline;
  private double[] remainder;
  private double[] remainderInBand;
  private Misfit remainderMisfit;

  /**
   * Solves from a start by preconditioned conjugate gradients, which end at once when no two
   * harmonics overlap.
   */
  private ToneFit(Model model, double[][][] unknowns, int steps) {
    this.model = model;
    this.unknowns = unknowns;
    residual = model.excerpt.samples().clone();
    Taper.add(residual, -1, model.play(unknowns));
    double least = (model.timbreMoves() ? TIMBRE_ROUNDING : ROUNDING) * model.soundEnergy;
    double[] weighted = model.weighted(residual);
    double[][][] direction = model.nothing();
    double[] inBand = null;
    double before = Double.POSITIVE_INFINITY;
    double earlier = before;

    for (int step = 0; step < steps; step++) {
      double[][][] sums = model.correlate(weighted);
      double[][][] guess = model.precondition(sums);
      double promise = dot(sums, guess);
      double goal = Vectors.dot(weighted, residual);
      if (step % RUN == RUN - 1 || (step > 0 && promise <= SETTLED * Math.max(goal, least))) {
        // Only the band counts, and what is left in it may be far less than the whole.
        inBand = model.excerpt.inBand(residual);
        double left = model.energy(inBand);
        boolean stalled = step % RUN == RUN - 1 && left > 0.8 * earlier;
        earlier = step % RUN == RUN - 1 ? left : earlier;
        if (stalled || left < least || promise <= SETTLED * left) {
          break;
        }
      }
      inBand = null;
      add(guess, promise / (before + Double.MIN_NORMAL), direction);
      direction = guess;
      before = promise;
      double[] sound = model.play(direction);
      double[] heard = model.weighted(sound);
      double size = promise / (Vectors.dot(heard, sound) + Double.MIN_NORMAL);
      Taper.add(weighted, -size, heard);
      Taper.add(residual, -size, sound);
      add(unknowns, size, direction);
    }
    residualInBand = inBand == null ? model.excerpt.inBand(residual) : inBand;
    residualMisfit = new Misfit(this, residualInBand);
  }

  /** Fits harmonics that keep their proportions. */
  public static ToneFit of(Excerpt excerpt, Motion motion) {
    // Until the remainder says otherwise, take the noise to be 30 dB down.
    double[] emphasis = Misfit.emphasis(motion.gain(), 1e-3);
    Model model =
        new Model(
            excerpt, motion, new Spline(excerpt.length(), 1, List.of()), emphasis, damping(1));
    // Damping holds the baseline back, so it starts at the mean, or a large DC would leave a trace.
    double[][][] start = model.nothing();
    Arrays.fill(start[motion.voices()][0], Taper.mean(excerpt.samples(), excerpt.fade()));
    return new ToneFit(model, start, motion.isStraight() ? MotionFit.ROUNDS : 3);
  }

  /** Fits again under another motion, from these amplitudes, in up to a number of steps. */
  public ToneFit with(Motion motion, int steps) {
    return with(motion, residualMisfit.emphasis(motion.gain()), Math.max(4, steps));
  }

  ToneFit with(Motion motion, double[] emphasis, int steps) {
    Model moved = new Model(excerpt(), motion, model.timbre, emphasis, damping());
    double[][][] start = moved.nothing();
    for (int v = 0; v < Math.min(motion.voices(), model.voices.size()); v++) {
      start[v][0] = Arrays.copyOf(unknowns[v][0], start[v][0].length);
    }
    return new ToneFit(moved, withBaseline(moved, start), steps);
  }

  /** Fits again, letting each harmonic move by itself at up to a frequency. */
  public ToneFit withTimbre(double hz) {
    int freedom = Spline.freedomFor(residual.length, hz / excerpt().rate());
    return withTimbre(motion(), model.timbre.with(freedom, model.timbre.corners), n -> 1);
  }

  /** The amplitudes start from these, divided by a level that the gain has taken over. */
  ToneFit withTimbre(Motion motion, Spline timbre, DoubleUnaryOperator level) {
    Model freer =
        new Model(
            excerpt(),
            motion,
            timbre,
            residualMisfit.emphasis(motion.gain()),
            Preconditioner.DAMPING);
    double[][][] start = freer.nothing();
    Points points = timbre.gathered(freer.weights);
    Spline.Design design = timbre.at(points.times());
    NormalEquations equations =
        design.equations(points.weights()).factored(NormalEquations.LEAST_DAMPING, 0);
    for (int v = 0; v < motion.voices(); v++) {
      for (int i = 0; i < points.count(); i++) {
        double time = points.times()[i];
        double[] row = Arrays.copyOf(model.timbre.rowAt(unknowns[v], time), start[v][0].length);
        double weight = points.weights()[i] / level.applyAsDouble(time);
        for (int q = 0; q < timbre.order; q++) {
          Taper.add(start[v][design.rows()[i] + q], weight * design.mixes()[i][q], row);
        }
      }
      equations.solve(start[v], 0, start[v][0].length);
      freer.preconditioners.get(v).silenced(start[v]);
    }
    return new ToneFit(
        freer, withBaseline(freer, start), (timbre.corners.isEmpty() ? 1 : 2) * TIMBRE_STEPS);
  }

  private double[][][] withBaseline(Model other, double[][][] start) {
    if (other.baseline == model.baseline) {
      start[other.voices.size()][0] = unknowns[model.voices.size()][0].clone();
    } else {
      Points points = other.baseline.gathered(other.weights);
      Arrays.setAll(points.values(), i -> Taper.valueAt(baseline(), points.times()[i]));
      start[other.voices.size()][0] =
          other.baseline.at(points.times()).through(points.values(), points.weights());
    }
    return start;
  }

  private static double dot(double[][][] a, double[][][] b) {
    double sum = 0;
    for (int v = 0; v < a.length; v++) {
      for (int j = 0; j < a[v].length; j++) {
        sum += Vectors.dot(a[v][j], b[v][j]);
      }
    }
    return sum;
  }

  private static void add(double[][][] target, double factor, double[][][] other) {
    for (int v = 0; v < target.length; v++) {
      for (int j = 0; j < target[v].length; j++) {
        Taper.add(target[v][j], factor, other[v][j]);
      }
    }
  }

  /** A curve that the data touch more lightly than the remainder does is not worth moving yet. */
  double damping() {
    return damping(model.energy(residualInBand) / model.soundEnergy);
  }

  private static double damping(double share) {
    return Math.max(Preconditioner.DAMPING / 100, Math.min(1e-5, share / 10));
  }

  /** Returns the level of the remainder in the band. */
  public Misfit misfit() {
    if (remainderMisfit == null) {
      remainderMisfit =
          remainderInBand() == residualInBand
              ? residualMisfit
              : new Misfit(this, remainderInBand());
    }
    return remainderMisfit;
  }

  /** Returns a voice's power at full gain. */
  public double power(int voice) {
    return StatUtils.sumSq(model.timbre.rowAt(unknowns[voice], residual.length / 2.0)) / 2;
  }

  /** Returns each voice's mean pitch. */
  public List<Double> pitches() {
    return model.ranges.stream().map(PitchRange::meanHz).toList();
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

  /**
   * Returns this fit with a steady line just above the band kept out of the band. Faded with the
   * rest, such a line would spread into it at both ends.
   */
  public ToneFit withoutLine(double hz) {
    Excerpt left = new Excerpt(remainder(), excerpt().rate(), excerpt().band(), excerpt().ramp());
    ToneFit line =
        MotionFit.refine(of(left, Motion.steady(left, List.of(hz))), 0, 0, MotionFit.ROUNDS);
    ToneFit without = with(motion(), emphasis(), 0);
    without.remainderInBand = line.residualInBand;
    return 2 * without.misfit().mean() < misfit().mean() ? without : this;
  }

  /** Returns the baseline at each sample. */
  public double[] baseline() {
    baseline = baseline == null ? model.baseline.curve(unknowns[model.voices.size()][0]) : baseline;
    return baseline;
  }

  /** Returns how fast the baseline may move. */
  public double baselineHz() {
    return model.baseline.cutoff() * excerpt().rate();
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

  /** Returns a voice's mean pitch from one sample up to another. It is unsure in the fades. */
  public double pitchHz(int voice, int from, int to) {
    double hz = excerpt().rate() * model.motion.increment(voice, from, to);
    return Math.max(range(voice).lowHz(), Math.min(range(voice).highHz(), hz));
  }

  /** Returns how much each sample counts: 1 ÷ the power that is expected of the remainder. */
  public double[] emphasis() {
    return model.emphasis;
  }

  /** Returns how far PWM moves the top harmonic from its place, in Hz. */
  public double pulseHz() {
    int step = excerpt().ramp();
    double most = 0;
    for (int n = 2 * step; n + 3 * step < residual.length; n += step) {
      most =
          Math.max(
              most,
              Math.abs(motion().increment(0, n, n + step) - motion().increment(1, n, n + step)));
    }
    return most * excerpt().rate() * range(0).lastInBand(excerpt()) / 2;
  }

  /** Returns how fast each harmonic may move by itself, or 0. */
  public double timbreHz() {
    return model.timbre.cutoff() * excerpt().rate();
  }

  /** Says whether nothing moves at all. */
  public boolean isSteady() {
    return motion().isSteady() && !shapeMoves();
  }

  /** Says whether the harmonics change their proportions. */
  public boolean shapeMoves() {
    return model.timbreMoves() || model.motion.pulse;
  }

  /** Returns the width of spectrum that each harmonic takes from noise. */
  public double takenHz() {
    return model.timbre.size() * excerpt().binHz();
  }

  /** Returns how near to a harmonic a line can be and still be taken for its motion. */
  public double blindHz() {
    Spline spline = model.motion.phases.get(0).spline();
    double phase = spline.size() <= 2 ? 0 : spline.cutoff();
    return Math.max(timbreHz(), phase * excerpt().rate());
  }

  /** Returns how fast the gain may move. */
  public double gainHz() {
    return motion().gain.spline().cutoff() * excerpt().rate();
  }

  /** Returns the harmonics in the band from one sample up to another, voice by voice. */
  public List<Line> harmonics(int from, int to) {
    int parts = shapeMoves() ? 8 : 1;
    List<Line> lines = new ArrayList<>();
    for (int v = 0; v < model.voices.size(); v++) {
      double[] powers = new double[model.voices.get(v).terms() + 1];
      for (int part = 0; part < parts; part++) {
        int start = from + part * (to - from) / parts;
        int end = from + (part + 1) * (to - from) / parts;
        double share = StatUtils.sumSq(model.motion.gain(), start, end - start) / (to - from) / 2;
        double[] pairs = model.timbre.rowAt(unknowns[v], (start + end) / 2.0);
        for (int i = 2; i < pairs.length; i++) {
          powers[i / 2] +=
              share * pairs[i] * pairs[i] * model.motion.pulsePower(i / 2, (start + end) / 2);
        }
      }
      double hz = pitchHz(v, from, to);
      for (int k = 1; k < powers.length; k++) {
        if (excerpt().band().holds(k * hz)) {
          lines.add(new Line(k, k * hz, powers[k]));
        }
      }
    }
    return lines;
  }
}
