package dev.bleplab.osc.internal.render;

import static dev.bleplab.osc.internal.edge.Slices.FINEST_LEVEL;

import dev.bleplab.internal.math.Lagrange;
import dev.bleplab.osc.internal.control.Curve;
import dev.bleplab.osc.internal.edge.EdgeBuffer;
import dev.bleplab.osc.internal.edge.PulseRows;
import dev.bleplab.osc.internal.edge.Slices;
import dev.bleplab.osc.internal.edge.TaylorSeries;
import dev.bleplab.osc.internal.phase.WaveReader;
import dev.bleplab.osc.internal.wave.Cycles;
import dev.bleplab.osc.internal.wave.Shape;
import java.util.Arrays;

/**
 * Fills in for the writers that work in whole intervals, where an edge breaks one. It takes any
 * wave as one or more cubics a sample. Each passes through the wave at its slice's four Gauss
 * points, so what it misses is nearly all above the kernel's band.
 */
final class Cubics {
  private static final double[] SILENCE = new double[TaylorSeries.TERMS];

  // The four Gauss points' distances from the middle of a slice of length 1.
  private static final double INNER = Math.sqrt((3 - 2 * Math.sqrt(1.2)) / 7) / 2;
  private static final double OUTER = Math.sqrt((3 + 2 * Math.sqrt(1.2)) / 7) / 2;

  /** A wavetable is held in floats, so it need not be followed as closely as a sine. */
  static final double TABLE_ALLOWANCE = 10;

  private static final int FINEST_SKEW_LEVEL = 8;

  // Shorter slices take a line, and then a constant, as their derivatives would be mostly rounding.
  private static final double SHORTEST_CUBIC = 1 / 256.0;
  private static final double SHORTEST_LINE = 1e-7;

  /** The two Gauss points' distance from the middle of a slice of length 1. */
  private static final double LINE_POINT = Math.sqrt(1 / 3.0) / 2;

  private static final double[][] BASIS = Lagrange.polynomials(INNER, OUTER, -INNER, -OUTER);

  // The weights of the sums and the differences of the mirrored points, by power.
  private static final double INNER_1 = BASIS[0][1];
  private static final double OUTER_1 = BASIS[1][1];
  private static final double OUTER_2 = BASIS[1][2];
  private static final double INNER_3 = BASIS[0][3];
  private static final double OUTER_3 = BASIS[1][3];

  private final WaveReader first;
  private final WaveReader second;
  private final Factor factor;
  private final EdgeBuffer buffer;
  private final double biasPerSpeed;
  private final Slices slices;
  private final double[] series = new double[TaylorSeries.TERMS];
  private double written;
  private int interval;
  private boolean atEdge;
  private boolean checksEachSlice;
  private boolean skews;

  /** Without a product, the second reader and its factor are null. */
  Cubics(WaveReader first, WaveReader second, Factor factor, EdgeBuffer buffer) {
    this.first = first;
    this.second = second;
    this.factor = factor;
    this.buffer = buffer;
    biasPerSpeed = second == null ? buffer.biasPerClimb() * first.shape.climb() : 0;
    slices = buffer.pulse.slices;
  }

  /** Returns whether it adds the DC that a pulse with an area gives a saw. */
  boolean addsBias() {
    return biasPerSpeed != 0;
  }

  /** Takes over from the buffer's current polynomial. */
  void start(int now) {
    written = now;
    atEdge = true;
    // The bound below knows nothing of a product's cross terms, or of a width that moves.
    checksEachSlice =
        second != null
            || (first.shape.hasWidth() && !first.width.isStill() && !first.followsTrack());
    skews = first.shape.isStraight() && !first.followsTrack();
  }

  /** Notes that the wave has an edge at the time last written to. */
  void turn() {
    atEdge = true;
  }

  /** Leaves silence from the sample last written to, for the caller to fill. */
  void skipTo(int sample) {
    int from = (int) written;
    buffer.join(from, 0, SILENCE, false);
    Arrays.fill(buffer.current, 0);
    Arrays.fill(buffer.naive, from + buffer.latency, sample + buffer.latency, 0);
    written = sample;
  }

  /** Writes the present piece up to a time. */
  void writeTo(double time) {
    while (written < time) {
      interval = (int) written;
      double from = written - interval;
      written = time < interval + 1 ? time : interval + 1;
      double roughness = load(first);
      roughness = second == null ? roughness : 8 * (roughness + load(second));
      if (buffer.correctsEdges() || buffer.observer != null) {
        writeSlices(from, written - interval, skews && second == null ? 0 : roughness);
      }
      if (from == 0 && !buffer.correctsEdges()) {
        buffer.naive[interval + buffer.latency] = valueAt(0);
      } else if (from == 0 && biasPerSpeed != 0) {
        buffer.naive[interval + buffer.latency] += biasPerSpeed * first.speedAt(interval);
      }
    }
  }

  /** Loads the interval, and returns a bound on the wave's fourth derivative in it. */
  private double load(WaveReader wave) {
    Curve count = wave.load(interval);
    double scale = Math.abs(wave.scale());
    if (wave.shape.isStraight()) {
      return wave.steepest() * scale * count.roughness();
    }
    double radians = Cycles.TURN * scale * (wave.table == null ? 1 : wave.mipmap.top);
    double bend = radians * count.bend();
    double speed = radians * Math.abs(count.terms[1]) + bend;
    double fourth = radians * count.roughness();
    double third = radians * 6 * Math.abs(count.terms[3]) + fourth;
    double bound =
        speed * (speed * (speed * speed + 6 * bend) + 4 * third) + 3 * bend * bend + fourth;
    return wave.table == null ? bound : bound * wave.mipmap.weight / TABLE_ALLOWANCE;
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
      double early = valueAt(middle - LINE_POINT * length);
      double late = valueAt(middle + LINE_POINT * length);
      double rise = length < SHORTEST_LINE ? 0 : (late - early) / (2 * LINE_POINT);
      emit(from, Math.max(SHORTEST_LINE, length), (early + late) / 2, rise, 0, 0);
      return;
    }
    double a = valueAt(middle - OUTER * length);
    double b = valueAt(middle - INNER * length);
    double c = valueAt(middle + INNER * length);
    double d = valueAt(middle + OUTER * length);
    double c2 = OUTER_2 * ((a + d) - (b + c));
    double c0 = (b + c) / 2 - c2 * (INNER * INNER);
    if (checksEachSlice
        && level < FINEST_LEVEL
        && Math.abs(valueAt(middle) - c0) > slices.allowedMiss(level)) {
      writeSlice(from, middle, level + 1);
      writeSlice(middle, to, level + 1);
    } else {
      double c1 = INNER_1 * (c - b) + OUTER_1 * (d - a);
      emit(from, length, c0, c1, c2, INNER_3 * (c - b) + OUTER_3 * (d - a));
    }
  }

  /** Whether a triangle's peak moves far, against its distance from where a ramp vanishes. */
  private boolean isNearlySaw(double from, double middle, double to) {
    Curve width = first.widthCurve;
    double peak = width.at(middle);
    double travel = Math.abs(peak - width.at(from)) + Math.abs(width.at(to) - peak);
    return 2 * travel > Math.abs(0.5 - Math.abs(peak - 0.5)) + Shape.NARROWEST_RAMP;
  }

  private double valueAt(double time) {
    double value = first.valueAt(time);
    return second == null
        ? value
        : value * (factor.offset() + factor.gain() * second.valueAt(time));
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
      PulseRows pulse = buffer.pulse;
      buffer.naive[interval + buffer.latency] =
          series[0]
              + pulse.moment(1) * series[1]
              + pulse.moment(2) * series[2]
              + pulse.moment(3) * third;
    } else {
      buffer.join(interval + 1, 1 - from, series, atEdge);
    }
    atEdge = false;
    TaylorSeries.set(
        buffer.current, even + odd, (slope + c2) * per, (2 * c2 + 3 * c3) * per * per, third);
  }
}
