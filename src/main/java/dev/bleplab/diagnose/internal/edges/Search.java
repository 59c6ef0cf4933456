package dev.bleplab.diagnose.internal.edges;

import dev.bleplab.diagnose.internal.cycle.Cycle;
import dev.bleplab.diagnose.internal.cycle.LineSpectrum;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Finds the model of a cycle. The known pulses are tried on all its harmonics, from up to three
 * starts. Failing those, the pass band alone gives the edges. The limits here are heuristics.
 */
public final class Search {
  /** Up to this frequency, the harmonics are fitted whatever the flaw. */
  private static final double NEAR = 4.5;

  /** The share of a harmonic by which a {@link Droop} may miss a pulse's ripple. */
  private static final double RIPPLE = 0.05;

  private final Cycle cycle;
  private final int near;
  private final LineSpectrum far;
  private final int grid;
  private final List<Shape> shapes;
  private final Droop droop;
  private final Fit whole;

  private Search(Cycle cycle) {
    this.cycle = cycle;
    near = Math.min(cycle.harmonics, (int) (NEAR / cycle.pitch));
    far = cycle.less(near);
    grid = Proposals.fineGrid(cycle, far);
    shapes = KnownShape.all(cycle.signal.rate());
    droop = new Droop(passBand(), List.of(-0.5));
    whole = fit(f -> true, Fit.EXACT, 1);
  }

  /**
   * Explains a cycle, unless it is no wave of straight lines.
   *
   * @param hint the same wave at another pitch
   */
  public static Optional<Explanation> of(Cycle cycle, Optional<Explanation> hint) {
    Search search = new Search(cycle);
    return search.explain(hint).filter(model -> !model.jumps().isEmpty()).map(search::explanation);
  }

  /** The band in which every pulse is smooth, and which a wavetable or a filter has not cut. */
  private double passBand() {
    int last = Math.max(1, (int) (Math.max(0.3, Math.min(0.4, 16 * cycle.pitch)) / cycle.pitch));
    double[] levels =
        IntStream.rangeClosed(1, last).mapToDouble(k -> cycle.line(k).abs() * k * k).toArray();
    double least = 0.1 * StatUtils.max(levels);
    int kept = IntStream.range(0, last).filter(i -> levels[i] >= least).max().orElse(0);
    return (kept + 1.5) * cycle.pitch;
  }

  private Fit fit(DoublePredicate used, double tolerance, int tilt) {
    double pitch = cycle.pitch;
    IntStream some =
        Stream.of(
                IntStream.rangeClosed(1, 16),
                Harmonics.spread(pitch, 0, droop.top(), 32),
                Harmonics.spread(pitch, droop.top(), 0.8, 28),
                Harmonics.spread(pitch, 0.8, 2.4, 36),
                Harmonics.spread(pitch, 2.4, NEAR, 20))
            .flatMapToInt(each -> each.filter(k -> k <= near));
    IntStream all = IntStream.concat(some, Harmonics.spread(pitch, grid - 0.4, grid + 0.4, 16));
    IntFunction<Complex> line = k -> k <= near ? cycle.line(k) : cycle.line(k, far);
    return new Fit(cycle, all.filter(k -> used.test(k * pitch)), line, tolerance, tilt);
  }

  private Optional<Model> explain(Optional<Explanation> hint) {
    Model empty = new Model(List.of(), droop, droop, Filter.NONE);
    Model first = hint.map(this::moved).orElse(empty);
    Model best = named(first);
    if (isExact(best)) {
      return Optional.of(best);
    }
    Fit low = fit(f -> f < droop.top(), RIPPLE, 1);
    Model ofCorners = outline(fit(f -> f < droop.top(), RIPPLE, 2), empty);
    Model ofSteps = outline(low, first);
    for (Model start : List.of(ofCorners, ofSteps)) {
      best = isExact(best) ? best : whole.best(Stream.of(best, named(start)));
    }
    Model rough = low.best(Stream.of(outline(low, ofCorners), ofSteps));
    boolean isPlain = !isCrowded(best) || best.times().size() <= rough.times().size();
    if (isExact(best) || (fits(best) && isPlain)) {
      return Optional.of(best);
    }
    // Enough edges fit any few harmonics, and a steep droop leaves none to check.
    double most = (hint.isPresent() || rough.jumps().size() == 1 ? 1.5 : 1.25) * low.clearLines();
    boolean isOutlined =
        low.unexplained(rough, f -> true) < 0.003
            && rough.freedom() <= most
            && rough.steps().gain(4 * cycle.pitch).abs() > 0.3;
    return flawed(rough).or(() -> isOutlined ? Optional.of(rough) : Optional.empty());
  }

  /** The hint's edges at this pitch, turned to where they fit best. */
  private Model moved(Explanation hint) {
    double stretch = hint.cycle().pitch / cycle.pitch;
    double gain = Math.sqrt(cycle.power / hint.cycle().power);
    Model sized =
        (hint.isNamed() ? hint.model() : hint.model().with(droop))
            .map(j -> j.at(j.time() * stretch).sized(j.size() * gain / (j.isStep() ? 1 : stretch)));
    double delay = Proposals.bestDelay(cycle, sized.where(jump -> false), sized, 1);
    return sized.map(jump -> jump.at(jump.time() + delay));
  }

  /** The edges that the pass band shows. */
  private Model outline(Fit low, Model start) {
    return low.settled(start.with(droop).map(Jump::mended), m -> Proposals.inPassBand(low, m));
  }

  /** Jumps that crowd together can make up for a wrong pulse, so they are also tried as one. */
  private Model named(Model start) {
    Model model = settled(start);
    boolean mayHideCorners = !isExact(model) && model.jumps().stream().anyMatch(j -> !j.isStep());
    if (!(isCrowded(model) || mayHideCorners) || whole.unexplained(model, f -> f < 0.5) > 0.01) {
      return model;
    }
    Model joined = Proposals.joined(model, cycle.pitch);
    Model paired =
        whole.settled(
            joined,
            m -> Stream.concat(Proposals.cornerPairs(whole, m), Proposals.flaws(whole, m, grid)));
    return whole.best(Stream.of(model, settled(joined.with(droop)), settled(paired)));
  }

  private Model settled(Model start) {
    Model known = start.isNamed() ? start : whole.best(shapes.stream().map(start::with));
    return whole.settled(known, model -> Proposals.all(whole, model, shapes, grid));
  }

  /** Far past Nyquist any pulse is all but silent, so what is found there must be a flaw. */
  private Optional<Model> flawed(Model rough) {
    Fit outer = fit(f -> LineSpectrum.fold(f) < droop.top() && (f < 0.5 || f > 1), RIPPLE, 1);
    if (outer.unexplained(rough, f -> f < 0.5) > 0.1) {
      return Optional.empty();
    }
    Function<Model, Stream<Model>> changes =
        each ->
            Stream.concat(Proposals.inPassBand(outer, each), Proposals.flaws(outer, each, grid));
    Model model = outer.settled(rough, changes);
    boolean explains =
        outer.missed(model, f -> f > 1, 0) < 0.1 && outer.unexplained(model, f -> f < 0.5) < 0.003;
    boolean isPlain = model.times().size() <= rough.times().size() + 1;
    return explains && isPlain && !model.flaws().isEmpty() ? Optional.of(model) : Optional.empty();
  }

  /** A name must explain the tone and its aliases, and there must be aliases to explain. */
  private boolean fits(Model model) {
    // A sinc's numbers, or a slight flaw at every edge, bring a pulse near to one that it is not.
    boolean isTuned = model.jumps().stream().allMatch(jump -> jump.flaw().isSlight());
    double most = isTuned || model.steps() instanceof SincShape ? 3e-4 : 0.01;
    boolean isClear = cycle.showsAliases() && whole.missed(model, f -> f > 0.5, 0) < 0.03;
    return (isClear || !model.flaws().isEmpty())
        && model.freedom() < whole.clearLines()
        && whole.unexplained(model, f -> f < 0.5) < 3e-4
        && whole.unexplained(model, f -> f > 0.5) < most
        && whole.unexplained(model, f -> f > 0.65) < 0.05;
  }

  private boolean isExact(Model model) {
    double most = isCrowded(model) ? 1e-8 : 1e-6;
    return fits(model)
        && whole.unexplained(model, f -> true) < most
        && whole.unexplained(model, f -> f > 0.5) < 100 * most;
  }

  /** Edges that lie close together can stand in for any pulse. */
  private boolean isCrowded(Model model) {
    return model.times().stream()
        .anyMatch(time -> Proposals.beside(model, time, cycle.pitch).times().size() > 1);
  }

  /** Leaves out the slight jumps, which stand in for noise or for a droop's error. */
  private Explanation explanation(Model found) {
    double least = found.isNamed() ? 0.003 : 0.08;
    Model model = found.where(jump -> !jump.flaw().equals(Flaw.NONE) || share(found, jump) > least);
    Model plain = model.isNaive() ? model.with(shapes.get(0)) : model;
    Model nearest = model.isNamed() ? plain : whole.best(shapes.stream().map(model::with));
    double missDb = Cycle.db(whole.missed(model, f -> f > 0.5, 0));
    return new Explanation(cycle, plain, nearest.steps(), missDb);
  }

  /** A jump against the largest, at the frequency where it counts most. */
  private double share(Model model, Jump jump) {
    double omega = jump.isStep() ? 2 : 2 * Math.PI * cycle.pitch;
    ToDoubleFunction<Jump> size = each -> Math.abs(each.size()) * (each.isStep() ? omega : 1);
    return size.applyAsDouble(jump) / model.jumps().stream().mapToDouble(size).max().orElseThrow();
  }
}
