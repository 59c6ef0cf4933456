package dev.bleplab.osc.internal.phase;

import dev.bleplab.osc.internal.control.Control;
import dev.bleplab.osc.internal.control.Curve;
import dev.bleplab.osc.internal.wave.Cycles;
import dev.bleplab.osc.internal.wave.Mipmap;
import dev.bleplab.osc.internal.wave.Shape;
import dev.bleplab.osc.internal.wave.Wavetable;

/** A wave read by an accumulator: which piece of it is sounding, and when the next corner comes. */
public final class WaveReader {
  private static final double NEVER = Double.POSITIVE_INFINITY;

  /** A phase that moves by less than this over a stop has only been rounded. */
  private static final double ROUNDING = 1e-11;

  /** The wave that is read. */
  public final Shape shape;

  /** The same if it is a wavetable, or else null. */
  public final Wavetable table;

  /** The width, which is a wavetable's position. */
  public final Control width;

  /** That control over the loaded interval, if the wave's value depends on it. */
  public final Curve widthCurve = new Curve();

  /** The harmonics of a wavetable that are read. */
  public Mipmap mipmap;

  private final Phase source;

  private final boolean straight;
  private final boolean level;
  private final ShiftedTrack shifted;
  private final ShiftedTrack shiftedPastWidth;

  /** The phase within the present cycle. */
  private final Phase phase = new Phase();

  /** That phase less the width, while the width moves. It is 0 at the corner that moves. */
  private final Phase pastWidth = new Phase();

  // The pieces that are not empty, each with its value at its start and its slope per cycle.
  private final double[] starts;
  private final double[] ends;
  private final double[] values;
  private final double[] slopes;
  private int pieces;
  private double listedWidth = -1;
  private double steepest;

  private int piece;
  private boolean widthMoves;
  private boolean shiftMoves;
  private double shift;
  private double sourceScale;
  private int extendedTo;
  private double stoppedAt = Double.NaN;
  private Curve phaseCurve;

  /** The offset may be null. With {@code lagsByWidth} the wave is read one width late. */
  public WaveReader(
      Shape shape, Accumulator source, Control offset, Control width, boolean lagsByWidth) {
    this.shape = shape;
    this.source = source.running;
    this.width = width;
    table = shape instanceof Wavetable wavetable ? wavetable : null;
    straight = shape.isStraight();
    level = shape.isLevel();
    int lag = lagsByWidth ? 1 : 0;
    shifted = new ShiftedTrack(offset, width, lag);
    shiftedPastWidth =
        straight && shape.hasWidth() ? new ShiftedTrack(offset, width, lag + 1) : null;
    starts = new double[shape.pieces()];
    ends = new double[starts.length];
    values = new double[starts.length];
    slopes = new double[starts.length];
  }

  /** Starts to follow the accumulator, which is known up to sample {@code to}. */
  public void start(int now, int to) {
    widthMoves = shiftedPastWidth != null && !width.isStill();
    shiftMoves = !shifted.shiftIsStill();
    shift = shiftMoves ? 0 : shifted.stillShift();
    boolean samePieces = listPieces();
    aim(now, to);
    phase.base = source.base + shift;
    double cycles = phase.at(now);
    double whole = Math.rint(cycles - stoppedAt);
    // Keeping the piece stops rounding from making a corner at this very moment pass twice.
    if (samePieces && Math.abs(cycles - whole - stoppedAt) < ROUNDING) {
      enter(now, whole, piece);
    } else {
      locate(now);
    }
  }

  /** Notes where the phase stands, before the accumulator stops. */
  public void stop(int now) {
    stoppedAt = phase.at(now);
  }

  /** Goes straight to a piece, and to a phase within it. */
  public void skipTo(int now, int next, double within) {
    piece = next;
    phase.set(now, within);
  }

  /** Forgets where it stopped. */
  public void clear() {
    stoppedAt = Double.NaN;
  }

  private boolean listPieces() {
    double wanted =
        widthMoves ? Double.NEGATIVE_INFINITY : shape.hasWidth() ? width.stillValue() : 0;
    if (wanted == listedWidth && pieces > 0) {
      return true;
    }
    listedWidth = wanted;
    double at = widthMoves ? 0.5 : wanted;
    pieces = 0;
    steepest = 0;
    for (int i = 0; straight && i < shape.pieces(); i++) {
      if (shape.end(i, at) > shape.start(i, at)) {
        // A corner that moves has its own watch, so both pieces may last the whole cycle.
        starts[pieces] = widthMoves ? 0 : shape.start(i, at);
        ends[pieces] = widthMoves ? 1 : shape.end(i, at);
        values[pieces] = shape.valueIn(i, starts[pieces], at);
        slopes[pieces] = shape.slope(i, at);
        steepest = Math.max(steepest, Math.abs(slopes[pieces++]));
      }
    }
    return false;
  }

  private void aim(int from, int to) {
    sourceScale = source.scale;
    if (shiftMoves) {
      shifted.follow(source.track, sourceScale);
      phase.follow(shifted, 1);
    } else {
      phase.follow(source.track, sourceScale);
    }
    if (widthMoves) {
      shiftedPastWidth.follow(source.track, sourceScale);
      pastWidth.follow(shiftedPastWidth, 1);
    }
    extend(from, to);
  }

  /** Runs on, once the accumulator's clock has. */
  public void extend(int from, int to) {
    extendedTo = to;
    if (shiftMoves) {
      shifted.extend(from, to);
    }
    if (widthMoves) {
      shiftedPastWidth.extend(from, to);
    }
  }

  /** Follows the accumulator through a reset. */
  public void reset(double time) {
    if (source.scale != sourceScale) {
      aim((int) time, extendedTo);
    }
    phase.base = source.base + shift;
    locate(time);
  }

  private void locate(double time) {
    double cycles = phase.at(time);
    // A reset to a corner must land in the piece after it, however the phase was rounded.
    double whole = Math.floor(cycles + 1e-15 * Math.abs(phase.base));
    enter(time, whole, pieceAt(cycles - whole));
  }

  /** Takes whole cycles off the phase. While the width moves, it selects the piece. */
  private void enter(double time, double whole, int next) {
    phase.base -= whole;
    phase.watchFrom(time);
    piece = next;
    if (widthMoves) {
      pastWidth.base = phase.base - shift;
      pastWidth.watchFrom(time);
      piece = pastWidth.at(time) >= 0 ? 1 : 0;
    }
  }

  /** Returns when the next corner comes, or some time from {@code horizon} on. */
  public double nextCorner(int horizon) {
    if (!straight) {
      return NEVER;
    }
    double fixed = phase.nextExit(starts[piece], ends[piece], horizon);
    if (!widthMoves) {
      return fixed;
    }
    int until = fixed < horizon ? (int) fixed + 1 : horizon;
    double moving = pastWidth.nextExit(piece == 0 ? -NEVER : 0, piece == 0 ? 0 : NEVER, until);
    return moving < fixed ? moving : fixed;
  }

  /** Passes the corner just found. */
  public void passCorner() {
    if (widthMoves && pastWidth.exit < phase.exit) {
      piece = 1 - piece;
      pastWidth.watchFrom(pastWidth.exit);
      return;
    }
    int next = piece + phase.direction;
    if (widthMoves || next < 0 || next == pieces) {
      enter(phase.exit, phase.direction, next < 0 ? pieces - 1 : 0);
    } else {
      enter(phase.exit, 0, next);
    }
  }

  /** Returns how many pieces there are that are not empty. */
  public int pieces() {
    return pieces;
  }

  /** Returns which of them is sounding. */
  public int piece() {
    return piece;
  }

  /** Returns which of them holds a phase. */
  public int pieceAt(double within) {
    int found = pieces - 1;
    while (found > 0 && starts[found] > within) {
      found--;
    }
    return Math.max(0, found);
  }

  /** Returns the phase at which a piece starts. */
  public double startOf(int which) {
    return starts[which];
  }

  /** Returns the phase at which a piece ends. */
  public double endOf(int which) {
    return ends[which];
  }

  /** Returns a piece's slope per cycle. */
  public double slopeOf(int which) {
    return slopes[which];
  }

  /** Returns a piece's value at a phase. */
  public double valueIn(int which, double within) {
    return values[which] + slopes[which] * (within - starts[which]);
  }

  /** Returns the phase that is read when the accumulator is at this one, while nothing moves. */
  public double phaseFor(double accumulated) {
    return Cycles.fraction(accumulated + shift);
  }

  /** Returns the track of which the phase is a multiple, plus a constant. */
  public PhaseTrack track() {
    return phase.track;
  }

  /** Returns that multiple. */
  public double scale() {
    return phase.scale;
  }

  /** Returns that constant. */
  public double base() {
    return phase.base;
  }

  /** Returns the phase at a time within the present piece. */
  public double phaseAt(double time) {
    return phase.at(time);
  }

  /** Returns whether each piece is a constant plus {@link #gain} times the track. */
  public boolean followsTrack() {
    return level || (straight && !widthMoves);
  }

  /** Returns whether the track is a clock that moves, and is known by its samples. */
  public boolean isOnSampledClock() {
    return phase.track instanceof Clock clock && clock.isSampled();
  }

  /** Returns whether each piece is a straight line in time. */
  public boolean isLinear() {
    return level || (followsTrack() && phase.track.isSteady());
  }

  /** Returns the present piece's slope per cycle of the track, if it {@link #followsTrack}. */
  public double gain() {
    return slopes[piece] * phase.scale;
  }

  /** Returns the largest slope per cycle of any piece. */
  public double steepest() {
    return steepest;
  }

  /** Returns the present piece's value where the track has this count. */
  public double valueOnTrack(double count) {
    return valueIn(piece, phase.scale * count + phase.base);
  }

  /** Returns the accumulator's cycles per sample at a sample, without any phase modulation. */
  public double speedAt(int sample) {
    return sourceScale * source.track.curve(sample).terms[1];
  }

  /** Gets ready for {@link #valueAt} in one interval, and returns the track's curve there. */
  public Curve load(int interval) {
    if (shape.hasWidth() && !followsTrack()) {
      widthCurve.setLine(0, 0);
      width.addTo(widthCurve, interval, 1);
    }
    phaseCurve = phase.track.curve(interval);
    return phaseCurve;
  }

  /** Returns the value at a time, from 0 to 1, in the loaded interval and the present piece. */
  public double valueAt(double time) {
    double count = phaseCurve.at(time);
    if (!straight) {
      double cycles = phase.scale * count + phase.base;
      return table == null ? Cycles.sin(cycles) : mipmap.at(cycles, widthCurve.at(time));
    }
    if (followsTrack()) {
      return valueOnTrack(count);
    }
    double within = Math.max(0, Math.min(Math.nextDown(1.0), phase.scale * count + phase.base));
    return shape.value(within, widthCurve.at(time));
  }
}
