package dev.bleplab.osc.internal.render;

import static dev.bleplab.osc.internal.edge.Slices.FINEST_LEVEL;
import static dev.bleplab.osc.internal.loop.Loops.CHUNK;

import dev.bleplab.internal.math.Lagrange;
import dev.bleplab.osc.internal.control.Curve;
import dev.bleplab.osc.internal.edge.EdgeBuffer;
import dev.bleplab.osc.internal.edge.Slices;
import dev.bleplab.osc.internal.edge.TaylorSeries;
import dev.bleplab.osc.internal.phase.WaveReader;
import dev.bleplab.osc.internal.wave.Cycles;
import dev.bleplab.osc.internal.wave.Mipmap;
import dev.bleplab.osc.internal.wave.Shape;
import dev.bleplab.osc.internal.wave.Wavetable;

/**
 * Writes any wave through any kernel, as one or more cubics a sample. Each passes through the wave
 * at its slice's four Gauss points, so what it misses is nearly all above the kernel's band.
 */
final class Cubics implements Writer {
  /** While a quicker writer might take over, it stops at each multiple of so many samples. */
  private static final int BRIEF = 32;

  /** The highest frequency of a wavetable that it follows, in cycles per sample. */
  private static final double REACH = 16;

  // The four Gauss points' distances from the middle of a slice of length 1.
  private static final double INNER = Math.sqrt((3 - 2 * Math.sqrt(1.2)) / 7) / 2;
  private static final double OUTER = Math.sqrt((3 + 2 * Math.sqrt(1.2)) / 7) / 2;

  /** A wavetable is held in floats, so it need not be followed as closely as a sine. */
  private static final double TABLE_ALLOWANCE = 10;

  private static final int FINEST_SKEW_LEVEL = 8;

  // Shorter slices take a line, and then a constant, as their derivatives would be mostly rounding.
  private static final double SHORTEST_CUBIC = 1 / 256.0;
  private static final double SHORTEST_LINE = 1e-7;

  /** The two Gauss points' distance from the middle of a slice of length 1. */
  private static final double LINE_POINT = Math.sqrt(1 / 3.0) / 2;

  /** By point, then power. Mirrored points have the same even weights, and opposite odd ones. */
  private static final double[][] BASIS = Lagrange.polynomials(INNER, OUTER, -INNER, -OUTER);

  /** Whether a quicker writer might take over. */
  boolean isBrief;

  private final WaveReader wave;
  private final EdgeBuffer buffer;
  private final MissingHarmonics missing;
  private final Segment segment;
  private final double biasPerSpeed;
  private final Slices slices;
  private final double[] series = new double[TaylorSeries.TERMS];
  private double written;
  private int interval;
  private int until;
  private boolean atEdge;
  private boolean checksEachSlice;
  private boolean skews;

  Cubics(WaveReader wave, EdgeBuffer buffer, MissingHarmonics missing) {
    this.wave = wave;
    this.buffer = buffer;
    this.missing = missing;
    segment = new Segment(wave);
    biasPerSpeed = buffer.biasPerClimb * wave.climb();
    slices = buffer.pulse.slices;
  }

  @Override
  public void start(int now) {
    written = now;
    interval = now;
    until = isBrief ? (now / BRIEF + 1) * BRIEF : CHUNK;
    atEdge = true;
    // The bound on the roughness knows nothing of a product's cross terms, or of a moving width.
    checksEachSlice =
        wave.factor != null
            || (wave.shape.hasWidth() && !wave.width.isStill() && !wave.followsTrack());
    skews = wave.shape.isStraight() && !wave.followsTrack();
    segment.read(now);
    segment.mipmap = mipmapFor(segment);
    missing.add(segment, 0, 1);
    missing.write(now, 0);
  }

  @Override
  public int extend(int from, int to) {
    return Math.min(to, until);
  }

  @Override
  public void writeTo(double time) {
    boolean hasPulse = buffer.pulse.taps > 0;
    while (written < time) {
      interval = (int) written;
      double from = written - interval;
      written = time < interval + 1 ? time : interval + 1;
      load(from);
      double roughness =
          wave.factor == null
              ? roughness(segment)
              : 8 * (roughness(segment) + roughness(segment.factor));
      if (hasPulse || buffer.observer != null) {
        writeSlices(from, written - interval, skews && wave.factor == null ? 0 : roughness);
      }
      if (from == 0 && !hasPulse) {
        buffer.naive[interval + buffer.latency] = segment.valueAt(0);
      } else if (from == 0 && biasPerSpeed != 0) {
        buffer.naive[interval + buffer.latency] += biasPerSpeed * wave.speedAt(interval);
      }
    }
  }

  /** Reads the interval. A change of mipmap is the end of one wave and the start of another. */
  @SuppressWarnings("ReferenceEquality")
  private void load(double time) {
    segment.read(interval);
    if (segment.factor != null) {
      segment.factor.mipmap = mipmapFor(segment.factor);
    }
    Mipmap next = mipmapFor(segment);
    if (next != segment.mipmap) {
      missing.add(segment, time, -1);
      segment.mipmap = next;
      missing.add(segment, time, 1);
      missing.write(interval, time);
    }
  }

  private Mipmap mipmapFor(Segment part) {
    Wavetable table = part.wave.table;
    if (table == null || buffer.pulse.taps == 0) {
      return table == null ? null : table.all();
    }
    return table.upTo(REACH / (Math.abs(part.phase.terms[1]) + part.phase.bend()));
  }

  /** Returns a bound on a wave's fourth derivative in the interval. */
  private static double roughness(Segment part) {
    Curve phase = part.phase;
    if (part.wave.shape.isStraight()) {
      return part.wave.pieces.steepest * phase.roughness();
    }
    double radians = Cycles.TURN * (part.mipmap == null ? 1 : part.mipmap.top);
    double bend = radians * phase.bend();
    double speed = radians * Math.abs(phase.terms[1]) + bend;
    double fourth = radians * phase.roughness();
    double third = radians * 6 * Math.abs(phase.terms[3]) + fourth;
    double bound =
        speed * (speed * (speed * speed + 6 * bend) + 4 * third) + 3 * bend * bend + fourth;
    return part.mipmap == null ? bound : bound * part.mipmap.weight / TABLE_ALLOWANCE;
  }

  @Override
  public void turn(double time) {
    atEdge = true;
    missing.add(segment, time - interval, -1);
    segment.read(interval);
    missing.add(segment, time - interval, 1);
    missing.write(interval, time - interval);
  }

  @Override
  public void stop(int now) {
    missing.add(segment, 1, -1);
    missing.write(interval, 1);
  }

  private void writeSlices(double from, double to, double roughness) {
    int level = 0;
    double length = 1;
    while (level < FINEST_LEVEL && roughness > slices.allowedRoughness(level)) {
      level++;
      length /= 2;
    }
    // Slices keep to a grid, where the pulse's table needs no interpolation.
    for (double start = from; start < to; ) {
      double line = (Math.floor(start * (1 << level)) + 1) * length;
      double end = line < to ? line : to;
      writeSlice(start, end, level);
      start = end;
    }
  }

  private void writeSlice(double from, double to, int level) {
    double length = to - from;
    double middle = from + length / 2;
    if (skews && level < FINEST_SKEW_LEVEL && isNearlySaw(from, middle, to)) {
      writeSlice(from, middle, level + 1);
      writeSlice(middle, to, level + 1);
      return;
    }
    if (length < SHORTEST_CUBIC) {
      double early = segment.valueAt(middle - LINE_POINT * length);
      double late = segment.valueAt(middle + LINE_POINT * length);
      double rise = length < SHORTEST_LINE ? 0 : (late - early) / (2 * LINE_POINT);
      emit(from, Math.max(SHORTEST_LINE, length), (early + late) / 2, rise, 0, 0);
      return;
    }
    double a = segment.valueAt(middle - OUTER * length);
    double b = segment.valueAt(middle - INNER * length);
    double c = segment.valueAt(middle + INNER * length);
    double d = segment.valueAt(middle + OUTER * length);
    double c2 = BASIS[1][2] * ((a + d) - (b + c));
    double c0 = (b + c) / 2 - c2 * (INNER * INNER);
    if (checksEachSlice
        && level < FINEST_LEVEL
        && Math.abs(segment.valueAt(middle) - c0) > slices.allowedMiss(level)) {
      writeSlice(from, middle, level + 1);
      writeSlice(middle, to, level + 1);
    } else {
      double c1 = BASIS[0][1] * (c - b) + BASIS[1][1] * (d - a);
      emit(from, length, c0, c1, c2, BASIS[0][3] * (c - b) + BASIS[1][3] * (d - a));
    }
  }

  /** Whether a triangle's peak moves far, against its distance from where a ramp vanishes. */
  private boolean isNearlySaw(double from, double middle, double to) {
    Curve width = segment.width;
    double peak = width.at(middle);
    double travel = Math.abs(peak - width.at(from)) + Math.abs(width.at(to) - peak);
    return 2 * travel > Math.abs(0.5 - Math.abs(peak - 0.5)) + Shape.NARROWEST_RAMP;
  }

  /** Takes a cubic in the time from the slice's middle, over its length. */
  private void emit(double from, double length, double c0, double c1, double c2, double c3) {
    double per = 1 / length;
    double even = c0 + c2 / 4;
    double odd = c1 / 2 + c3 / 8;
    double slope = c1 + 0.75 * c3;
    double third = 6 * c3 * per * per * per;
    TaylorSeries.set(series, even - odd, (slope - c2) * per, (2 * c2 - 3 * c3) * per * per, third);
    if (from == 0) {
      buffer.join(interval, 0, series, atEdge);
      double[] m = buffer.pulse.moments;
      buffer.naive[interval + buffer.latency] =
          series[0] + m[1] * series[1] + m[2] * series[2] + m[3] * third;
    } else {
      buffer.join(interval + 1, 1 - from, series, atEdge);
    }
    atEdge = false;
    TaylorSeries.set(
        buffer.current, even + odd, (slope + c2) * per, (2 * c2 + 3 * c3) * per * per, third);
  }
}
