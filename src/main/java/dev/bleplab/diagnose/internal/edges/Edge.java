package dev.bleplab.diagnose.internal.edges;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * A place in the cycle where the analog wave jumps in value, in slope, or in both.
 *
 * @param time the middle of the smoothed edge, in samples
 */
public record Edge(double time, List<Jump> jumps) {
  /**
   * A step or a corner.
   *
   * @param size the change in value, or in slope per sample
   */
  public record Jump(boolean isStep, double size, Flaw flaw) {
    public Jump with(Flaw newFlaw) {
      return new Jump(isStep, size, newFlaw);
    }

    Jump times(double factor) {
      return new Jump(isStep, size * factor, flaw);
    }
  }

  /** Returns the size of the step, or of the corner; 0 if there is none. */
  public double size(boolean ofStep) {
    return jumps.stream().filter(jump -> jump.isStep == ofStep).mapToDouble(Jump::size).sum();
  }

  public Edge map(UnaryOperator<Jump> change) {
    return new Edge(time, jumps.stream().map(change).toList());
  }

  Edge mended() {
    return map(jump -> jump.with(Flaw.NONE));
  }

  Edge plus(Jump jump) {
    List<Jump> more = new ArrayList<>(jumps);
    more.add(jump);
    return new Edge(time, more);
  }

  boolean isRaw() {
    return jumps.stream()
        .allMatch(jump -> jump.flaw.kind() == Flaw.Kind.RAW && jump.flaw.amount() > 0.9);
  }
}
