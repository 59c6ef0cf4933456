package dev.bleplab.diagnose.internal.edges;

import dev.bleplab.design.Designs;
import dev.bleplab.internal.math.Gauss;
import dev.bleplab.internal.text.Numbers;
import dev.bleplab.pulse.Kernel;
import dev.bleplab.pulse.Window;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;

/** A windowed sinc. A fit moves its cutoff, and a Kaiser window's β. */
final class SincShape implements Shape {
  private static final int MOST_TAPS = 128;
  private static final String KAISER = "kaiser";
  private static final Map<String, Window> WINDOWS =
      Map.of(
          "rectangular", Window.RECTANGULAR,
          "hann", Window.HANN,
          "hamming", Window.HAMMING,
          "blackman", Window.BLACKMAN,
          "blackman-harris", Window.BLACKMAN_HARRIS);

  /** Past this frequency the quadrature fails, and only the jump at the window's end matters. */
  private static final double QUADRATURE_LIMIT = 3.5;

  private final String family;
  private final int taps;
  private final double cutoff;
  private final double beta;

  /** The cosines at the quadrature's nodes, by frequency. Shapes of one search share them. */
  private final Map<Double, double[]> cosines;

  private final double[] weights;
  private final double end;
  private final Map<Double, Complex> gains = new HashMap<>();

  private SincShape(
      String family, int taps, double cutoff, double beta, Map<Double, double[]> cosines) {
    this.family = family;
    this.taps = Math.max(2, Math.min(MOST_TAPS, taps));
    this.cutoff = Math.max(0.05, Math.min(1, cutoff));
    this.beta = Math.min(40, Math.abs(beta));
    this.cosines = cosines;
    Window window = window();
    weights = new double[this.taps * Gauss.POINTS];
    double area = 0;
    for (int i = 0; i < weights.length; i++) {
      weights[i] = Gauss.weight(i % Gauss.POINTS) * impulse(window, node(i));
      area += weights[i];
    }
    for (int i = 0; i < weights.length; i++) {
      weights[i] /= area;
    }
    end = impulse(window, this.taps / 2.0) / area;
  }

  /** Returns the shapes, one for each window, that make an error least; the best comes first. */
  static List<SincShape> nearest(double cutoff, ToDoubleFunction<Shape> error) {
    Map<Double, double[]> cosines = new HashMap<>();
    return Stream.concat(WINDOWS.keySet().stream().sorted(), Stream.of(KAISER))
        .map(family -> new SincShape(family, 0, cutoff, 7, cosines).descended(error))
        .sorted(Comparator.comparingDouble(error))
        .toList();
  }

  /** A scan of the usual lengths, and then of those beside the best. */
  private SincShape descended(ToDoubleFunction<Shape> error) {
    Comparator<Shape> order = Comparator.comparingDouble(error);
    SincShape best =
        IntStream.of(4, 8, 12, 16, 24, 32, 48, 64, 96)
            .mapToObj(length -> new SincShape(family, length, cutoff, beta, cosines).tuned(error))
            .min(order)
            .orElseThrow();
    while (true) {
      SincShape next =
          best.otherLengths().stream().map(other -> other.tuned(error)).min(order).orElseThrow();
      if (error.applyAsDouble(next) > 0.9 * error.applyAsDouble(best) - 1e-14) {
        return best;
      }
      best = next;
    }
  }

  private SincShape tuned(ToDoubleFunction<Shape> error) {
    Function<double[], SincShape> at =
        p -> new SincShape(family, taps, p[0], p[p.length - 1], cosines);
    double[] start = parameters();
    return at.apply(
        new SimplexOptimizer(new SimpleValueChecker(1e-3, 1e-14, 60))
            .optimize(
                MaxEval.unlimited(),
                new ObjectiveFunction(p -> error.applyAsDouble(at.apply(p))),
                GoalType.MINIMIZE,
                new InitialGuess(start),
                new NelderMeadSimplex(Arrays.copyOf(new double[] {0.01, 1}, start.length)))
            .getPoint());
  }

  /** A Kaiser window keeps its main lobe if β grows with the square of its length. */
  List<SincShape> otherLengths() {
    return IntStream.of(taps - 4, taps - 2, taps - 1, taps + 1, taps + 2, taps + 4)
        .mapToObj(n -> new SincShape(family, n, cutoff, beta * n * n / taps / taps, cosines))
        .toList();
  }

  Shape minimumPhase() {
    return new KnownShape(
        method().filter(name -> family.equals(KAISER)).map(name -> name.replace(KAISER, "minblep")),
        "the minimum-phase form of " + title(),
        Designs.minimumPhase(kernel().orElseThrow()).at(1).source());
  }

  private Window window() {
    return family.equals(KAISER) ? Window.kaiser(beta) : WINDOWS.get(family);
  }

  private double impulse(Window window, double t) {
    return Math.sin(2 * Math.PI * cutoff * t) / t * window.at(2 * t / taps);
  }

  /** The nodes fill half a sample at a time, so they are the same for every length. */
  private static double node(int index) {
    return (Math.floorDiv(index, Gauss.POINTS) + Gauss.node(index % Gauss.POINTS)) / 2;
  }

  @Override
  public Complex gain(double frequency) {
    return gains.computeIfAbsent(Math.abs(frequency), this::transform);
  }

  private Complex transform(double frequency) {
    if (frequency > QUADRATURE_LIMIT) {
      return new Complex(end * Math.sin(Math.PI * frequency * taps) / (Math.PI * frequency));
    }
    double[] cosine =
        cosines.computeIfAbsent(
            frequency,
            f ->
                IntStream.range(0, MOST_TAPS * Gauss.POINTS)
                    .mapToDouble(i -> Math.cos(2 * Math.PI * f * node(i)))
                    .toArray());
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      sum += weights[i] * cosine[i];
    }
    return new Complex(sum);
  }

  @Override
  public String title() {
    return Numbers.format("a sinc of %d taps, cut off at %.3f of the rate, in a ", taps, cutoff)
        + (family.equals(KAISER)
            ? Numbers.format("Kaiser window of β %.1f", beta)
            : family + " window");
  }

  @Override
  public Optional<String> method() {
    String cut = Numbers.decimals(cutoff, 4).stripTrailingZeros().toPlainString();
    return Optional.of(
        family
            + ":"
            + taps
            + (family.equals(KAISER) ? Numbers.format(",beta=%.2f", beta) : "")
            + (cut.equals("0.5") ? "" : ",cutoff=" + cut));
  }

  @Override
  public Optional<Kernel> kernel() {
    return Optional.of(Kernel.windowedSinc(taps, cutoff, window()));
  }

  @Override
  public double[] parameters() {
    return family.equals(KAISER) ? new double[] {cutoff, beta} : new double[] {cutoff};
  }

  @Override
  public Shape with(DoubleSupplier next) {
    double newCutoff = next.getAsDouble();
    double newBeta = family.equals(KAISER) ? next.getAsDouble() : beta;
    return newCutoff == cutoff && newBeta == beta
        ? this
        : new SincShape(family, taps, newCutoff, newBeta, cosines);
  }
}
