package dev.bleplab.diagnose.internal.edges;

import dev.bleplab.diagnose.internal.cycle.Chirp;
import dev.bleplab.diagnose.internal.cycle.Cycle;
import dev.bleplab.diagnose.internal.edges.Edge.Jump;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/**
 * An oscillator as a wave of straight lines. At pitch f and ω = 2π·k·f, harmonic k is
 *
 * <pre>G(ω) · f · Σ exp(−iωt) · (step · H0(ω) / iω + corner · H1(ω) / (iω)²)</pre>
 *
 * @param steps H0, the filter that smooths the steps
 * @param corners H1, which is most often the same
 * @param filter G
 */
public record Model(List<Edge> edges, Shape steps, Shape corners, Filter filter) {
  /** Returns the two-sided coefficient of harmonic k. */
  public Complex line(int k, double pitch) {
    Complex sum = Complex.ZERO;
    for (Edge edge : edges) {
      sum = sum.add(line(edge, k, pitch));
    }
    return sum.multiply(filter.gain(k * pitch));
  }

  /** Returns one edge's part of harmonic k, before the filter. */
  Complex line(Edge edge, int k, double pitch) {
    double frequency = k * pitch;
    double omega = 2 * Math.PI * frequency;
    Complex sum = Complex.ZERO;
    for (Jump jump : edge.jumps()) {
      double size = jump.size() * pitch / omega;
      Complex analog = jump.isStep() ? new Complex(0, -size) : new Complex(-size / omega);
      sum = sum.add(analog.multiply(jump.flaw().gain(jump.isStep() ? steps : corners, frequency)));
    }
    return sum.multiply(Chirp.turn(-frequency * edge.time()));
  }

  /** Returns the power that the model folds into the audio band, from up to 70 times the rate. */
  public double aliasPower(Cycle cycle) {
    double sum = 0;
    int stride;
    for (int k = cycle.belowNyquist() + 1; k * cycle.pitch() < 70; k += stride) {
      // Far past Nyquist, a sample of the harmonics stands for them all.
      stride = k * cycle.pitch() < 3 ? 1 : 1 + k * k % 7 % 3 + (int) (0.04 / cycle.pitch());
      sum += cycle.isHeard(k * cycle.pitch()) ? 2 * stride * Cycle.norm(line(k, cycle.pitch())) : 0;
    }
    return sum;
  }

  /** Returns harmonic k of the analog wave, through the filter alone. */
  public Complex analogLine(int k, double pitch) {
    return map(jump -> jump.with(Flaw.NONE)).with(KnownShape.naive()).line(k, pitch);
  }

  /** Returns the harmonics up to a frequency that the analog wave does not all but lack. */
  public int[] clearHarmonics(Cycle cycle, double top) {
    IntToDoubleFunction power = k -> Cycle.norm(analogLine(k, cycle.pitch()));
    return IntStream.rangeClosed(1, Math.min(cycle.harmonics(), (int) (top / cycle.pitch())))
        .filter(
            k ->
                power.applyAsDouble(k)
                    > 0.1 * Math.max(power.applyAsDouble(k + 1), power.applyAsDouble(k + 2)))
        .toArray();
  }

  /** Returns the samples that the model makes of a cycle. */
  public double[] wave(Cycle cycle) {
    Complex[] lines = new Complex[cycle.harmonics() + 1];
    Arrays.setAll(lines, k -> k == 0 ? cycle.line(0) : line(k, cycle.pitch()));
    return Chirp.synthesize(lines, cycle.pitch(), cycle.signal().length());
  }

  /** Returns every step and corner. */
  public List<Jump> jumps() {
    return edges.stream().flatMap(edge -> edge.jumps().stream()).toList();
  }

  /** Returns the model with each step and corner changed. */
  public Model map(UnaryOperator<Jump> change) {
    return with(edges.stream().map(edge -> edge.map(change)).toList());
  }

  /** Returns the model with one filter for all its steps and corners. */
  public Model with(Shape shape) {
    return new Model(edges, shape, shape, filter);
  }

  Model with(Filter newFilter) {
    return new Model(edges, steps, corners, newFilter);
  }

  Model with(List<Edge> newEdges) {
    List<Edge> kept = newEdges.stream().filter(edge -> !edge.jumps().isEmpty()).toList();
    return new Model(kept, steps, corners, filter);
  }

  /** Replaces an edge, or adds one at the end. An edge with no jumps is dropped. */
  Model with(int index, Edge edge) {
    List<Edge> changed = new ArrayList<>(edges);
    if (index < edges.size()) {
      changed.remove(index);
    }
    changed.add(index, edge);
    return with(changed);
  }

  /** Returns the numbers that a fit moves, in the order that {@link #with(double[])} reads. */
  double[] parameters() {
    DoubleStream.Builder all = DoubleStream.builder();
    for (Edge edge : edges) {
      all.add(edge.time());
      for (Jump jump : edge.jumps()) {
        all.add(jump.size());
        if (jump.flaw().kind() != Flaw.Kind.NONE) {
          all.add(jump.flaw().amount());
        }
      }
    }
    Arrays.stream(steps.parameters()).forEach(all);
    filter.blocker().forEach(all::add);
    filter.tone().forEach(all::add);
    return all.build().toArray();
  }

  Model with(double[] parameters) {
    PrimitiveIterator.OfDouble values = Arrays.stream(parameters).iterator();
    DoubleSupplier next = values::nextDouble;
    List<Edge> moved = new ArrayList<>();
    for (Edge edge : edges) {
      double time = next.getAsDouble();
      List<Jump> jumps = new ArrayList<>();
      for (Jump jump : edge.jumps()) {
        double size = next.getAsDouble();
        Flaw flaw = jump.flaw();
        boolean fixed = flaw.kind() == Flaw.Kind.NONE;
        jumps.add(new Jump(jump.isStep(), size, fixed ? flaw : flaw.with(next.getAsDouble())));
      }
      moved.add(new Edge(time, jumps));
    }
    Shape shape = steps.with(next);
    Filter after = new Filter(take(next, filter.blocker()), take(next, filter.tone()));
    return new Model(moved, shape, corners.equals(steps) ? shape : corners, after);
  }

  private static List<Double> take(DoubleSupplier next, List<Double> like) {
    return DoubleStream.generate(next).limit(like.size()).boxed().toList();
  }
}
