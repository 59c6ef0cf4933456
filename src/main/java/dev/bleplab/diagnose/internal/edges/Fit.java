package dev.bleplab.diagnose.internal.edges;

import static dev.bleplab.diagnose.internal.cycle.Phasors.add;
import static dev.bleplab.diagnose.internal.cycle.Phasors.dot;
import static dev.bleplab.diagnose.internal.cycle.Phasors.norm;

import dev.bleplab.diagnose.internal.cycle.Cycle;
import dev.bleplab.diagnose.internal.cycle.Phasors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * Fits models to some of a cycle's harmonics, by weighted least squares. A harmonic may miss by its
 * noise, by a tolerance, and by the share that the model in hand misses on the whole. So the fit
 * looks at the tone first, and at ever fainter aliases as the model improves.
 */
final class Fit {
  /** The share of a raw step's harmonic that is too small to explain. */
  static final double EXACT = 1e-4;

  private static final int MOST_ROUNDS = 24;
  private static final double DERIVATIVE_STEP = 1e-7;

  final Cycle cycle;

  /** The power of k by which the harmonics are levelled: 1 suits steps, and 2 corners. */
  final int tilt;

  private final Harmonics harmonics;
  private final int count;
  private final double[] measured;
  private final double[] levels;
  private final double[] noises;
  private final double[] floors;

  /** The directions in which the model in hand can move, at right angles to each other. */
  private final List<double[]> tangents = new ArrayList<>();

  private double[] weights;
  private double floor;
  private double price;

  /** The tolerance is for the harmonics below Nyquist. */
  Fit(Cycle cycle, IntStream numbers, IntFunction<Complex> line, double tolerance, int tilt) {
    this.cycle = cycle;
    this.tilt = tilt;
    harmonics = new Harmonics(cycle.pitch, numbers);
    int[] ks = harmonics.ks;
    count = ks.length;
    measured = Phasors.of(count, i -> line.apply(ks[i]));
    int low = (int) Arrays.stream(ks).filter(k -> k <= cycle.belowNyquist()).count();
    double level = mean(0, low, i -> norm(measured, i) * Math.pow(ks[i], 2 * tilt));
    // Harmonics from past the last that was read land on those that were.
    int last = cycle.harmonics;
    double tail = mean(3 * last / 4 + 1, last + 1, k -> norm(cycle.line(k)) * k * k / last / last);
    levels = new double[count];
    noises = new double[count];
    floors = new double[count];
    for (int i = 0; i < count; i++) {
      double share = harmonics.frequency(i) < 0.5 ? tolerance : EXACT;
      levels[i] = level / Math.pow(Math.min(ks[i], 0.8 / cycle.pitch), 2 * tilt);
      noises[i] = cycle.lineNoise + tail * (0.2 + (double) ks[i] / last);
      floors[i] = noises[i] + share * share * level / Math.pow(ks[i], 2 * tilt);
    }
    weights = Phasors.of(count, i -> new Complex(1 / Math.sqrt(levels[i])));
  }

  private static double mean(int from, int to, IntToDoubleFunction value) {
    return IntStream.range(from, to).mapToDouble(value).average().orElse(0);
  }

  /** Returns how many of the harmonics stand clear of the noise. */
  long clearLines() {
    return IntStream.range(0, count).filter(i -> norm(measured, i) > 30 * noises[i]).count();
  }

  /** Proposes changes, fits them, and keeps the best, for as long as the score improves. */
  Model settled(Model start, Function<Model, Stream<Model>> proposals) {
    centre(start);
    Model model = pruned(improved(start, 8));
    for (int round = 0; round < MOST_ROUNDS; round++) {
      Model last = model;
      Stream<Model> tried = least(proposals.apply(last).map(m -> improved(m, 2)), this::score, 2);
      Model next = best(Stream.concat(Stream.of(last), tried.map(m -> improved(m, 8))));
      if (score(next) > score(last) - 0.01 && error(next) > 0.8 * error(last)) {
        break;
      }
      model = pruned(next);
      // New weights can undo the change, which would then be proposed again.
      if (model.cost() == last.cost() && error(model) > 0.98 * error(last)) {
        break;
      }
    }
    return model;
  }

  /** Takes away what does not pay its price, and takes the rest in hand. */
  private Model pruned(Model model) {
    centre(model);
    Stream<Model> tried = Proposals.simpler(model, cycle.pitch).map(each -> improved(each, 1));
    Model next = least(tried, this::score, 1).map(m -> improved(m, 4)).findFirst().orElse(model);
    return score(next) < score(model) ? pruned(next) : model;
  }

  /** Returns the model that scores best as it stands. */
  Model best(Stream<Model> models) {
    return least(models, this::score, 1).findFirst().orElseThrow();
  }

  /** Returns the models that would score best once fitted, to first order. */
  Stream<Model> likeliest(Stream<Model> models, int most) {
    return least(models, model -> score(model, projected(errors(model))), most);
  }

  private static Stream<Model> least(Stream<Model> models, ToDoubleFunction<Model> by, int most) {
    return models
        .map(model -> Map.entry(model, by.applyAsDouble(model)))
        .sorted(Map.Entry.comparingByValue())
        .limit(most)
        .map(Map.Entry::getKey);
  }

  /** Takes a model in hand. Scores are comparable until the next call. */
  private void centre(Model model) {
    double[] errors = add(harmonics.of(model), -1, measured);
    double missed = mean(0, count, i -> Math.max(0, norm(errors, i) - floors[i]) / levels[i]);
    weights = Phasors.of(count, i -> new Complex(1 / Math.sqrt(floors[i] + missed * levels[i])));
    floor = count * mean(0, count, i -> (floors[i] - 0.9 * noises[i]) * norm(weights, i));
    // The first of many edges explains little, so numbers are cheap while much is unexplained.
    price = Math.max(0.12, 3.0 / count) * (unexplained(model, f -> true) > 0.02 ? 0.15 : 1);
    tangents.clear();
    for (double[] slope : slopes(model.with(model.filter().withPole()))) {
      double before = dot(slope, slope);
      double after = dot(projected(slope), slope);
      if (after > 1e-10 * before) {
        tangents.add(add(new double[slope.length], 1 / Math.sqrt(after), slope));
      }
    }
  }

  private double[] weighted(double[] lines) {
    return Phasors.addProduct(new double[lines.length], 1, lines, weights);
  }

  private double[] errors(Model model) {
    return weighted(add(harmonics.of(model), -1, measured));
  }

  private double[] projected(double[] errors) {
    tangents.forEach(tangent -> add(errors, -dot(errors, tangent), tangent));
    return errors;
  }

  private double error(Model model) {
    double[] errors = errors(model);
    return dot(errors, errors);
  }

  /** The log of the error, plus a price for each free number. Less is better. */
  private double score(Model model) {
    return score(model, errors(model));
  }

  private double score(Model model, double[] errors) {
    double score = Math.log(dot(errors, errors) + floor) + price * model.cost();
    return Double.isNaN(score) ? Double.POSITIVE_INFINITY : score;
  }

  /** Returns whether the error is too small for one more number to pay its price. */
  boolean isExact(Model model) {
    return Math.log1p(error(model) / floor) < price;
  }

  /** Returns the likeliest of a family of models that is linear in one number. */
  Model solved(DoubleFunction<Model> family) {
    double[] atZero = errors(family.apply(0));
    double[] slope = projected(add(errors(family.apply(1)), -1, atZero));
    return family.apply(-dot(atZero, slope) / (dot(slope, slope) + Double.MIN_NORMAL));
  }

  /** The derivatives of the errors, in the order of {@link Model#moved}. */
  private List<double[]> slopes(Model model) {
    List<double[]> slopes = new ArrayList<>();
    for (double time : model.times()) {
      double[] edge = harmonics.of(model.where(jump -> jump.time() == time));
      slopes.add(harmonics.times(edge, "delay", f -> new Complex(0, -2 * Math.PI * f)));
    }

    model.jumps().forEach(jump -> slopes.add(harmonics.of(model.only(jump.sized(1)))));
    double[] lines = harmonics.of(model);
    int freedom = model.freedom();
    while (slopes.size() < freedom) {
      double[] nudge = new double[freedom];
      nudge[slopes.size()] = DERIVATIVE_STEP;
      double[] change = add(harmonics.of(model.moved(nudge)), -1, lines);
      slopes.add(add(new double[lines.length], 1 / DERIVATIVE_STEP, change));
    }
    return slopes.stream().map(this::weighted).toList();
  }

  /** Takes Levenberg-Marquardt steps. The normal equations are many times quicker than a QR. */
  private Model improved(Model model, int steps) {
    double[] errors = errors(model);
    double error = dot(errors, errors);
    if (model.freedom() == 0 || !Double.isFinite(error)) {
      return model;
    }
    List<double[]> slopes = slopes(model);
    double[] downhill = slopes.stream().mapToDouble(slope -> -dot(slope, errors)).toArray();
    RealMatrix normal = new Array2DRowRealMatrix(downhill.length, downhill.length);
    for (int i = 0; i < downhill.length; i++) {
      for (int j = 0; j <= i; j++) {
        normal.setEntry(i, j, dot(slopes.get(i), slopes.get(j)));
        normal.setEntry(j, i, normal.getEntry(i, j));
      }
    }
    for (double damping = 1e-9; damping < 20; damping *= 100) {
      for (int i = 0; i < downhill.length; i++) {
        normal.addToEntry(i, i, damping * (normal.getEntry(i, i) + error) + Double.MIN_NORMAL);
      }
      DecompositionSolver solver = new CholeskyDecomposition(normal, 1, -1).getSolver();
      Model next = model.moved(solver.solve(new ArrayRealVector(downhill)).toArray());
      double after = next.filter().isGentle(cycle.pitch) ? error(next) : error;
      if (after < error) {
        return steps == 1 || after > 0.98 * error ? next : improved(next, steps - 1);
      }
    }
    return model;
  }

  /** Returns the share of the levelled power at some frequencies that is missed, beyond noise. */
  double unexplained(Model model, DoublePredicate frequencies) {
    return missed(model, frequencies, 4);
  }

  /** The same, beyond a multiple of the noise. */
  double missed(Model model, DoublePredicate frequencies, double timesNoise) {
    double[] errors = add(harmonics.of(model), -1, measured);
    double left = 0;
    double all = Double.MIN_NORMAL;
    for (int i = 0; i < count; i++) {
      if (frequencies.test(harmonics.frequency(i))) {
        left += (norm(errors, i) - timesNoise * noises[i]) / levels[i];
        all += norm(measured, i) / levels[i];
      }
    }
    return Math.max(0, left) / all;
  }
}
