package dev.bleplab.diagnose.internal.edges;

import dev.bleplab.diagnose.internal.cycle.Phasors;
import dev.bleplab.method.Methods;
import dev.bleplab.pulse.Kernel;
import dev.bleplab.pulse.Pulses;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleFunction;
import org.apache.commons.math3.complex.Complex;

/** A kernel that is known exactly. It keeps its gains, so one thread uses it. */
record KnownShape(
    Optional<String> method,
    String title,
    Kernel kernel,
    double delay,
    DoubleFunction<Complex> gains)
    implements Shape {
  private static final Map<Double, List<KnownShape>> BY_RATE = new ConcurrentHashMap<>();

  KnownShape(String method, String title, Kernel kernel) {
    this(Optional.ofNullable(method), title, kernel, -kernel.area(), gains(kernel, kernel.area()));
  }

  private static DoubleFunction<Complex> gains(Kernel kernel, double area) {
    Map<Double, Kernel.Response> kept = new HashMap<>();
    return frequency -> {
      Kernel.Response h = kept.computeIfAbsent(frequency, kernel::response);
      return new Complex(h.real(), h.imaginary()).multiply(Phasors.turn(-frequency * area));
    };
  }

  /** Returns the pulses that can be named, with polyBLEP first and sincs to tune last. */
  static List<Shape> all(double rate) {
    List<Shape> shapes = new ArrayList<>();
    for (KnownShape each : BY_RATE.computeIfAbsent(rate, KnownShape::listed)) {
      shapes.add(new KnownShape(each.method.orElse(null), each.title, each.kernel));
    }
    shapes.addAll(SincShape.starts());
    return shapes;
  }

  /** Of two methods with one gain, the better known gives the name. */
  private static List<KnownShape> listed(double rate) {
    List<KnownShape> shapes = new ArrayList<>();
    shapes.add(ours("polyblep", "the two-point polyBLEP", rate));
    shapes.add(new KnownShape("dpw:2", "DPW of order 2", Pulses.bspline(1)));
    shapes.add(new KnownShape("dpw:4", "DPW of order 4, or a 3-point B-spline", Pulses.bspline(3)));
    for (int points = 3; points <= 8; points++) {
      shapes.add(ours("lagrange:" + points, "a Lagrange pulse of " + points + " points", rate));
      if (points > 3) {
        shapes.add(ours("bspline:" + points, "a B-spline of " + points + " points", rate));
      }
    }
    Kernel parabola = Kernel.ofImpulse(2, t -> 1 - t * t);
    Kernel tanh = Kernel.ofStep(20, t -> (1 + Math.tanh(2 * t)) / 2);
    shapes.add(new KnownShape(null, "a two-point parabola (smoothstep)", parabola));
    shapes.add(new KnownShape("waveshape", "a tanh waveshaper", tanh));
    shapes.add(ours("optimal", "bleplab's optimised pulse", rate));
    shapes.add(ours("minphase", "bleplab's optimised pulse, in minimum phase", rate));
    shapes.add(ours("kaiser:32", "a Kaiser-windowed sinc of 32 taps, tuned to the rate", rate));
    shapes.add(ours("minblep:32", "a MinBLEP of 32 taps, tuned to the rate", rate));
    return shapes;
  }

  private static KnownShape ours(String method, String title, double rate) {
    return new KnownShape(method, title, Methods.pulse(method).at(rate).source());
  }

  @Override
  public Complex gain(double frequency) {
    return gains.apply(frequency);
  }
}
