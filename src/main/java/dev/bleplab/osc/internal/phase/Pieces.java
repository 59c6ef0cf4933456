package dev.bleplab.osc.internal.phase;

import dev.bleplab.osc.internal.wave.Shape;

/** The pieces of a straight wave that are not empty, at one width. A curved wave has none. */
public final class Pieces {
  public final double[] starts;
  public final double[] ends;

  /** Each piece's value at its start. */
  public final double[] values;

  /** Each piece's slope per cycle. */
  public final double[] slopes;

  public int count;

  /** The largest slope, either way. */
  public double steepest;

  private final Shape shape;
  private double listedWidth = Double.NaN;

  Pieces(Shape shape) {
    this.shape = shape;
    starts = new double[shape.pieces()];
    ends = new double[starts.length];
    values = new double[starts.length];
    slopes = new double[starts.length];
  }

  /** Lists them for a width, or for one that moves. Returns whether they are as before. */
  boolean list(double width, boolean moves) {
    double wanted = moves ? Double.NEGATIVE_INFINITY : width;
    if (wanted == listedWidth) {
      return true;
    }
    listedWidth = wanted;
    double at = moves ? 0.5 : width;
    count = 0;
    steepest = 0;
    for (int i = 0; shape.isStraight() && i < shape.pieces(); i++) {
      if (shape.end(i, at) > shape.start(i, at)) {
        // A corner that moves has its own watch, so both pieces may last the whole cycle.
        starts[count] = moves ? 0 : shape.start(i, at);
        ends[count] = moves ? 1 : shape.end(i, at);
        values[count] = shape.valueIn(i, starts[count], at);
        slopes[count] = shape.slope(i, at);
        steepest = Math.max(steepest, Math.abs(slopes[count++]));
      }
    }
    return false;
  }

  /** Returns the piece that holds a phase. */
  public int at(double phase) {
    int found = Math.max(0, count - 1);
    while (found > 0 && starts[found] > phase) {
      found--;
    }
    return found;
  }

  /** Returns a piece's value at a phase. */
  public double valueIn(int piece, double phase) {
    return values[piece] + slopes[piece] * (phase - starts[piece]);
  }
}
