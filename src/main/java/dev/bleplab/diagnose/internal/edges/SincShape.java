package dev.bleplab.diagnose.internal.edges;

import dev.bleplab.diagnose.internal.cycle.Phasors;
import dev.bleplab.internal.math.Gauss;
import dev.bleplab.internal.text.Numbers;
import dev.bleplab.pulse.Kernel;
import dev.bleplab.pulse.Window;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;

/** A windowed sinc. A fit moves its cutoff, and a Kaiser window's β. */
final class SincShape implements Shape {
  private static final int MOST_TAPS = 128;
  private static final String KAISER = "kaiser";
  private static final Map<String, Window> WINDOWS =
      new TreeMap<>(
          Map.of(
              "rectangular", Window.RECTANGULAR,
              "hann", Window.HANN,
              "hamming", Window.HAMMING,
              "blackman", Window.BLACKMAN,
              "blackman-harris", Window.BLACKMAN_HARRIS));

  /** Past this frequency the quadrature fails, and only the jump at the window's end matters. */
  private static final double QUADRATURE_LIMIT = 3.5;

  final int taps;

  private final String family;
  private final double cutoff;
  private final double beta;

  /** The cosines at the quadrature's nodes, by frequency. The shapes of one search share them. */
  private final Map<Double, double[]> cosines;

  private final double[] weights;
  private final double area;
  private final double end;

  private SincShape(
      String family, int taps, double cutoff, double beta, Map<Double, double[]> cosines) {
    this.family = family;
    this.taps = taps;
    this.cutoff = cutoff > 0.05 ? Math.min(1, cutoff) : 0.05;
    this.beta = Math.abs(beta) < 40 ? Math.abs(beta) : 40;
    this.cosines = cosines;
    Window window = window();
    weights = new double[taps * Gauss.POINTS];
    Arrays.setAll(weights, i -> Gauss.weight(i % Gauss.POINTS) * impulse(window, node(i)));
    area = Arrays.stream(weights).sum();
    end = impulse(window, taps / 2.0);
  }

  /** Returns where a fit may start. */
  static List<Shape> starts() {
    Map<Double, double[]> cosines = new HashMap<>();
    return List.of(
        new SincShape(KAISER, 16, 0.35, 7, cosines),
        new SincShape(KAISER, 16, 0.42, 7, cosines),
        new SincShape(KAISER, 16, 0.5, 7, cosines),
        new SincShape(KAISER, 8, 0.48, 7, cosines));
  }

  /** Returns every window, at the usual lengths and at those near this one. */
  Stream<Shape> neighbours() {
    return IntStream.concat(
            IntStream.of(4, 8, 12, 16, 20, 24, 32, 40, 48, 64, 96, 128),
            IntStream.rangeClosed(Math.max(2, taps - 2), Math.min(MOST_TAPS, taps + 2)))
        .distinct()
        .boxed()
        .flatMap(
            n ->
                Stream.concat(WINDOWS.keySet().stream(), Stream.of(KAISER))
                    // A Kaiser window keeps its main lobe if β grows with the square of its length.
                    .map(
                        name ->
                            new SincShape(name, n, cutoff, beta * n * n / taps / taps, cosines)));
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
    double f = Math.abs(frequency);
    if (f > QUADRATURE_LIMIT) {
      return new Complex(end * Math.sin(Math.PI * f * taps) / (Math.PI * f) / area);
    }
    double[] row = cosines.get(f);
    if (row == null || row.length < weights.length) {
      row = new double[weights.length];
      Arrays.setAll(row, i -> Math.cos(2 * Math.PI * f * node(i)));
      cosines.put(f, row);
    }
    return new Complex(Phasors.dot(weights, row) / area);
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
    String cut = Numbers.round(cutoff, 3);
    return Optional.of(
        family
            + ":"
            + taps
            + (family.equals(KAISER) ? Numbers.format(",beta=%.2f", beta) : "")
            + (cut.equals("0.5") ? "" : ",cutoff=" + cut));
  }

  @Override
  public Kernel kernel() {
    return Kernel.windowedSinc(taps, cutoff, window());
  }

  @Override
  public List<Double> parameters() {
    return family.equals(KAISER) ? List.of(cutoff, beta) : List.of(cutoff);
  }

  @Override
  public Shape with(List<Double> others) {
    return others.equals(parameters())
        ? this
        : new SincShape(
            family, taps, others.get(0), others.size() > 1 ? others.get(1) : beta, cosines);
  }
}
