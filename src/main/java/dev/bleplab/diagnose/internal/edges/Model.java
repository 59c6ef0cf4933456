package dev.bleplab.diagnose.internal.edges;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * An oscillator as a wave of straight lines. At pitch f and ω = 2π·k·f, harmonic k is
 *
 * <pre>G(ω) · f · Σ exp(−iωt) · (step · H0(ω) / iω + corner · H1(ω) / (iω)²)</pre>
 *
 * @param steps H0, the filter that smooths the steps
 * @param corners H1, which is most often the same
 * @param filter G
 */
public record Model(List<Jump> jumps, Shape steps, Shape corners, Filter filter) {
  /** Returns the times of the edges. */
  public List<Double> times() {
    return jumps.stream().map(Jump::time).distinct().toList();
  }

  /** Returns the flaws. Jumps with equal flaws share one number in a fit. */
  public List<Flaw> flaws() {
    return jumps.stream().map(Jump::flaw).filter(f -> !f.equals(Flaw.NONE)).distinct().toList();
  }

  /** Returns whether the pulse is a known one. */
  public boolean isNamed() {
    return !(steps instanceof Droop);
  }

  public boolean isNaive() {
    return jumps.stream().allMatch(jump -> jump.flaw().isRaw());
  }

  /** Returns the summed size of the steps, or of the corners. */
  public double sum(boolean ofSteps) {
    return jumps.stream().filter(jump -> jump.isStep() == ofSteps).mapToDouble(Jump::size).sum();
  }

  /** Returns the model with each jump changed. */
  public Model map(UnaryOperator<Jump> change) {
    return new Model(jumps.stream().map(change).toList(), steps, corners, filter);
  }

  /** Returns the model with only some of its jumps. */
  public Model where(Predicate<Jump> test) {
    return new Model(jumps.stream().filter(test).toList(), steps, corners, filter);
  }

  Model plus(Jump jump) {
    List<Jump> more = new ArrayList<>(jumps);
    more.add(jump);
    return new Model(more, steps, corners, filter);
  }

  Model only(Jump jump) {
    return new Model(List.of(jump), steps, corners, filter);
  }

  Model atCorners(Shape shape) {
    return new Model(jumps, steps, shape, filter);
  }

  Model with(Shape shape) {
    return new Model(jumps, shape, shape, filter);
  }

  Model with(Filter newFilter) {
    return new Model(jumps, steps, corners, newFilter);
  }

  /** Returns how many numbers {@link #moved} takes. */
  int freedom() {
    int ofEdges = times().size() + jumps.size() + flaws().size();
    return ofEdges + steps.parameters().size() + filter.blocker().size() + filter.tone().size();
  }

  /** Returns whether the corners leave the wave curved between its edges. */
  public boolean isCurved() {
    double bends = jumps.stream().mapToDouble(j -> j.isStep() ? 0 : Math.abs(j.size())).sum();
    return Math.abs(sum(false)) > 0.2 * bends;
  }

  /** Counts the free numbers, and a little more for what oscillators seldom have. */
  double cost() {
    boolean isOddLength = steps instanceof SincShape sinc && sinc.taps % 4 != 0;
    return freedom()
        + (isCurved() ? 1 : 0)
        + (isOddLength ? 0.5 : 0)
        + (corners.equals(steps) ? 0 : 1.5);
  }

  /** Adds to the times, the sizes, and the numbers of the flaws, the shape and the filter. */
  Model moved(double[] changes) {
    PrimitiveIterator.OfDouble next = Arrays.stream(changes).iterator();
    List<Double> times = times();
    List<Flaw> flaws = flaws();
    List<Double> newTimes = moved(times, next);
    List<Double> sizes = moved(jumps.stream().map(Jump::size).toList(), next);
    List<Double> amounts = moved(flaws.stream().map(Flaw::amount).toList(), next);
    List<Jump> all = new ArrayList<>();
    for (Jump jump : jumps) {
      Flaw flaw = jump.flaw();
      if (flaws.contains(flaw)) {
        flaw = new Flaw(flaw.kind(), flaw.grid(), amounts.get(flaws.indexOf(flaw)));
      }
      double time = newTimes.get(times.indexOf(jump.time()));
      all.add(new Jump(time, jump.isStep(), sizes.get(all.size()), flaw));
    }
    Shape shape = steps.with(moved(steps.parameters(), next));
    Filter after = new Filter(moved(filter.blocker(), next), moved(filter.tone(), next));
    return new Model(all, shape, corners.equals(steps) ? shape : corners, after);
  }

  private static List<Double> moved(List<Double> values, PrimitiveIterator.OfDouble changes) {
    List<Double> sums = new ArrayList<>();
    values.forEach(value -> sums.add(value + changes.nextDouble()));
    return sums;
  }
}
