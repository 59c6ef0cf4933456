package dev.bleplab.diagnose.internal.edges;

import dev.bleplab.diagnose.internal.cycle.Chirp;
import dev.bleplab.method.Methods;
import dev.bleplab.pulse.Kernel;
import dev.bleplab.pulse.Pulses;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.complex.Complex;

/** A kernel that is known exactly. It remembers its gains, so one thread uses it. */
public final class KnownShape implements Shape {
  private static final Map<String, Kernel> KERNELS = new ConcurrentHashMap<>();

  private final Optional<String> method;
  private final String title;
  private final Kernel kernel;
  private final double delay;
  private final Map<Double, Complex> gains = new HashMap<>();

  KnownShape(Optional<String> method, String title, Kernel kernel) {
    this.method = method;
    this.title = title;
    this.kernel = kernel;
    this.delay = -kernel.area();
  }

  static Shape naive() {
    return new KnownShape(Optional.of("naive"), "no correction", Pulses.naive());
  }

  /** Returns the two-point polyBLEP, which is the least that mends a naive wave. */
  public static Shape polyBlep() {
    return new KnownShape(Optional.of("polyblep"), "the two-point polyBLEP", Pulses.polyBlep());
  }

  /**
   * The kernels of a few samples, the six usual ones first. Of two methods with one gain, the
   * better known gives the name.
   */
  static List<Shape> shortOnes() {
    List<Shape> shapes = new ArrayList<>(List.of(naive(), polyBlep()));
    shapes.add(new KnownShape(Optional.of("dpw:2"), "DPW of order 2", Pulses.bspline(1)));
    shapes.add(
        new KnownShape(
            Optional.of("dpw:4"), "DPW of order 4, or a 3-point B-spline", Pulses.bspline(3)));
    for (int points : new int[] {4, 3, 5, 6, 7, 8}) {
      shapes.add(ours("lagrange:" + points, "a Lagrange pulse of " + points + " points", 1));
      if (points > 3) {
        shapes.add(ours("bspline:" + points, "a B-spline of " + points + " points", 1));
      }
    }
    Kernel parabola = Kernel.ofImpulse(2, t -> 1 - t * t);
    shapes.add(new KnownShape(Optional.empty(), "a two-point parabola (smoothstep)", parabola));
    Kernel tanh = Kernel.ofStep(16, t -> (1 + Math.tanh(2 * t)) / 2);
    shapes.add(new KnownShape(Optional.of("waveshape"), "a tanh waveshaper", tanh));
    return shapes;
  }

  /** The long kernels that have no formula, or whose numbers are tuned to the rate. */
  static List<Shape> longOnes(double rate) {
    return List.of(
        ours("optimal", "bleplab's optimised pulse", rate),
        ours("minphase", "bleplab's optimised pulse, in minimum phase", rate),
        ours("kaiser:32", "a Kaiser-windowed sinc of 32 taps, tuned to the rate", rate),
        ours("minblep:32", "a minimum-phase Kaiser sinc of 32 taps, tuned to the rate", rate));
  }

  private static Shape ours(String method, String title, double rate) {
    Kernel kernel =
        KERNELS.computeIfAbsent(
            method + "@" + rate, key -> Methods.pulse(method).at(rate).source());
    return new KnownShape(Optional.of(method), title, kernel);
  }

  @Override
  public Complex gain(double frequency) {
    return gains.computeIfAbsent(
        frequency,
        f -> {
          Kernel.Response h = kernel.response(f);
          return new Complex(h.real(), h.imaginary()).multiply(Chirp.turn(f * delay));
        });
  }

  @Override
  public String title() {
    return title;
  }

  @Override
  public Optional<String> method() {
    return method;
  }

  @Override
  public Optional<Kernel> kernel() {
    return Optional.of(kernel);
  }

  @Override
  public double delay() {
    return delay;
  }
}
