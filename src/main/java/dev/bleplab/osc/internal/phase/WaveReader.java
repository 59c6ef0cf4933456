package dev.bleplab.osc.internal.phase;

import dev.bleplab.osc.internal.control.Control;
import dev.bleplab.osc.internal.wave.Shape;
import dev.bleplab.osc.internal.wave.Wavetable;

/** A wave read by an accumulator: which piece of it is sounding, and when the next corner comes. */
public final class WaveReader {
  private static final double NEVER = Double.POSITIVE_INFINITY;

  /** A phase that moves by less than this over a stop has only been rounded. */
  private static final double ROUNDING = 1e-11;

  public final Shape shape;

  /** The shape if it is a wavetable, or else null. */
  public final Wavetable table;

  public final Pieces pieces;
  public final Accumulator source;

  /** The width, which is a wavetable's position. */
  public final Control width;

  /** The phase within the present cycle. */
  public final Phase phase = new Phase();

  /** Null, or a second wave y that multiplies this one by offset + gain × y. */
  public WaveReader factor;

  public double factorOffset;
  public double factorGain;

  /** Which of the pieces is sounding. */
  public int piece;

  /** What is added to the accumulator's phase, while that stands still. */
  public double shift;

  private final Control offset;
  private final ShiftedTrack shifted;
  private final ShiftedTrack shiftedPastWidth;

  /** The phase less the width, while the width moves. It is 0 at the corner that moves. */
  private final Phase pastWidth = new Phase();

  private boolean widthMoves;
  private boolean shiftMoves;
  private double sourceScale;
  private int extendedTo;
  private double stoppedAt = Double.NaN;

  /** The offset may be null. With {@code lagsByWidth} the wave is read one width late. */
  public WaveReader(
      Shape shape, Accumulator source, Control offset, Control width, boolean lagsByWidth) {
    this.shape = shape;
    this.source = source;
    this.offset = offset;
    this.width = width;
    table = shape instanceof Wavetable wavetable ? wavetable : null;
    pieces = new Pieces(shape);
    int lag = lagsByWidth ? 1 : 0;
    shifted = new ShiftedTrack(offset, width, lag);
    shiftedPastWidth =
        shape.isStraight() && shape.hasWidth() ? new ShiftedTrack(offset, width, lag + 1) : null;
  }

  /** Returns a reader of the same wave as {@link Shape#asHarmonics}. */
  public WaveReader ofHarmonics() {
    return new WaveReader(shape.asHarmonics(), source, offset, width, false);
  }

  /** Starts to follow the accumulator, which is known up to sample {@code to}. */
  public void start(int now, int to) {
    widthMoves = shiftedPastWidth != null && !width.isStill();
    shiftMoves = !shifted.shiftIsStill();
    shift = shiftMoves ? 0 : shifted.stillShift();
    boolean samePieces = pieces.list(shape.hasWidth() ? width.stillValue() : 0, widthMoves);
    aim(now, to);
    phase.base = source.running.base + shift;
    double cycles = phase.at(now);
    double whole = Math.rint(cycles - stoppedAt);
    // Keeping the piece stops rounding from making a corner at this very moment pass twice.
    if (samePieces && Math.abs(cycles - whole - stoppedAt) < ROUNDING) {
      enter(now, whole, piece);
    } else {
      locate(now);
    }
    stoppedAt = Double.NaN;
    if (factor != null) {
      factor.start(now, to);
    }
  }

  /** Notes where the phase stands, before the accumulator stops. */
  public void stop(int now) {
    stoppedAt = phase.at(now);
    if (factor != null) {
      factor.stop(now);
    }
  }

  /** Forgets where it stopped. */
  public void clear() {
    stoppedAt = Double.NaN;
    if (factor != null) {
      factor.clear();
    }
  }

  private void aim(int from, int to) {
    sourceScale = source.running.scale;
    shifted.follow(source.running.track, sourceScale);
    phase.follow(shiftMoves ? shifted : source.running.track, shiftMoves ? 1 : sourceScale);
    if (widthMoves) {
      shiftedPastWidth.follow(source.running.track, sourceScale);
      pastWidth.follow(shiftedPastWidth, 1);
    }
    extendTracks(from, to);
  }

  /** Runs on, once the accumulator's clock has. */
  public void extend(int from, int to) {
    extendTracks(from, to);
    if (factor != null) {
      factor.extend(from, to);
    }
  }

  private void extendTracks(int from, int to) {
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
    if (source.running.scale != sourceScale) {
      aim((int) time, extendedTo);
    }
    phase.base = source.running.base + shift;
    locate(time);
  }

  private void locate(double time) {
    double cycles = phase.at(time);
    // A reset to a corner must land in the piece after it, however the phase was rounded.
    double whole = Math.floor(cycles + 1e-15 * Math.abs(phase.base));
    enter(time, whole, pieces.at(cycles - whole));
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
    if (pieces.count == 0) {
      return NEVER;
    }
    double fixed = phase.nextExit(pieces.starts[piece], pieces.ends[piece], horizon);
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
    if (widthMoves || next < 0 || next == pieces.count) {
      enter(phase.exit, phase.direction, next < 0 ? pieces.count - 1 : 0);
    } else {
      enter(phase.exit, 0, next);
    }
  }

  /** Returns whether each piece is a constant plus {@link #gain} times the track. */
  public boolean followsTrack() {
    return shape.isLevel() || (shape.isStraight() && !widthMoves);
  }

  /** Returns whether the track is a clock that moves, and is known by its samples. */
  public boolean isOnSampledClock() {
    return phase.track instanceof Clock clock && clock.isSampled();
  }

  /** Returns whether each piece, and each of the factor's, is a straight line in time. */
  public boolean isLinear() {
    return (shape.isLevel() || (followsTrack() && phase.track.isSteady()))
        && (factor == null || factor.isLinear());
  }

  /** Returns whether it is a wavetable whose high harmonics no product can bring into the band. */
  public boolean mayDropHarmonics() {
    return table != null && (factor == null || factor.shape.isLevel());
  }

  /** Returns {@link Shape#climb}, which gives a product no DC. */
  public double climb() {
    return factor == null ? shape.climb() : 0;
  }

  /** Returns the present piece's slope per cycle of the track, if it {@link #followsTrack}. */
  public double gain() {
    return pieces.slopes[piece] * phase.scale;
  }

  /** Returns the present piece's value where the track has this count. */
  public double valueOnTrack(double count) {
    return pieces.valueIn(piece, phase.scale * count + phase.base);
  }

  /** Returns the accumulator's cycles per sample at a sample, without any phase modulation. */
  public double speedAt(int sample) {
    return sourceScale * source.running.track.curve(sample).terms[1];
  }
}
