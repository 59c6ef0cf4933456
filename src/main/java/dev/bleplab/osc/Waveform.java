package dev.bleplab.osc;

import dev.bleplab.osc.internal.wave.BreakpointWave;
import dev.bleplab.osc.internal.wave.PulseWave;
import dev.bleplab.osc.internal.wave.Shape;
import dev.bleplab.osc.internal.wave.SineWave;
import dev.bleplab.osc.internal.wave.TriangleWave;
import dev.bleplab.osc.internal.wave.Wavetable;
import java.util.Objects;
import java.util.stream.IntStream;

/** One cycle of an analog waveform, as smooth pieces between corners. Immutable. */
public final class Waveform {
  /** The most points in all of a wavetable's frames together. */
  public static final int MAX_TABLE_POINTS = Wavetable.MAX_POINTS;

  private static final Waveform SAW = new Waveform("saw", BreakpointWave.SAW);
  private static final Waveform PULSE = new Waveform("pulse", new PulseWave());
  private static final Waveform TRIANGLE = new Waveform("triangle", new TriangleWave());
  private static final Waveform SINE = new Waveform("sine", new SineWave());

  final Shape shape;
  private final String name;

  Waveform(String name, Shape shape) {
    this.name = name;
    this.shape = shape;
  }

  /** Returns the saw, which rises from −1 at phase 0 to +1. */
  public static Waveform saw() {
    return SAW;
  }

  /** Returns the pulse, which is +1 while the phase is below the width, and −1 after. */
  public static Waveform pulse() {
    return PULSE;
  }

  /** Returns the triangle, which rises from −1 at phase 0 to +1 at the width, its skew. */
  public static Waveform triangle() {
    return TRIANGLE;
  }

  /** Returns sin(2π × phase). */
  public static Waveform sine() {
    return SINE;
  }

  /**
   * Returns straight lines through up to 256 points, given as phase, value, phase, value and so on.
   * Phases ascend within 0..1; a phase given twice is a jump; the last point joins the first.
   */
  public static Waveform breakpoints(double... phasesAndValues) {
    return new Waveform("breakpoints", new BreakpointWave(phasesAndValues));
  }

  /**
   * Returns the band-limited wave through evenly spaced points: one cycle of 2 to 65,536 of them,
   * or several frames of one length, with up to 2²¹ points in all. {@link Tone#position} fades from
   * frame to frame. Making one takes a moment, so share it between voices.
   */
  public static Waveform wavetable(double[]... frames) {
    return new Waveform("wavetable", new Wavetable(frames));
  }

  /** Returns a wavetable's number of frames, or 0 for any other wave. */
  public int frames() {
    return shape instanceof Wavetable table ? table.frames() : 0;
  }

  /** Returns a copy of the points of one of those frames. */
  public double[] frame(int index) {
    Objects.checkIndex(index, frames());
    return ((Wavetable) shape).frame(index);
  }

  /** Returns the highest harmonic of a sine or a wavetable, or 0 for a wave of straight lines. */
  public int harmonics() {
    return shape.harmonics();
  }

  /** Returns the analog value; whole cycles of {@code phase} are ignored. */
  public double value(double phase, double width) {
    return shape.value(phase, width);
  }

  /** Returns the phases, from 0, at which the value or its slope may jump. */
  public double[] corners(double width) {
    return IntStream.range(0, shape.pieces()).mapToDouble(i -> shape.start(i, width)).toArray();
  }

  /** Returns the phases at which the waveform passes upward through {@code level}, ascending. */
  public double[] risingCrossings(double level, double width) {
    return shape.risingCrossings(level, width);
  }

  /** Returns whether the width has an effect: on a corner, or as a wavetable's position. */
  public boolean hasWidth() {
    return shape.hasWidth();
  }

  @Override
  public String toString() {
    return name;
  }
}
