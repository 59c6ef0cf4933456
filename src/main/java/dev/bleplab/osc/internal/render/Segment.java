package dev.bleplab.osc.internal.render;

import dev.bleplab.osc.internal.control.Curve;
import dev.bleplab.osc.internal.phase.WaveReader;
import dev.bleplab.osc.internal.wave.Cycles;
import dev.bleplab.osc.internal.wave.Mipmap;

/** A copy of the present piece of a wave over one interval. It runs on smoothly to either side. */
final class Segment {
  final WaveReader wave;

  /** The same for the wave that multiplies this one, or null. */
  final Segment factor;

  final Curve phase = new Curve();

  /** The width, if the value depends on it. */
  final Curve width = new Curve();

  boolean widthMoves;

  /** The harmonics of a wavetable that {@link #valueAt} reads. */
  Mipmap mipmap;

  // A straight piece has this value at this phase, unless its corner moves.
  private boolean isLine;
  private double start;
  private double value;
  private double slope;

  Segment(WaveReader wave) {
    this.wave = wave;
    factor = wave.factor == null ? null : new Segment(wave.factor);
  }

  void read(int interval) {
    phase.setLine(wave.phase.base, 0);
    phase.add(wave.phase.track.curve(interval), wave.phase.scale);
    isLine = wave.followsTrack();
    if (isLine) {
      start = wave.pieces.starts[wave.piece];
      value = wave.pieces.values[wave.piece];
      slope = wave.pieces.slopes[wave.piece];
    } else if (wave.shape.hasWidth()) {
      widthMoves = !wave.width.isStill();
      width.setLine(0, 0);
      wave.width.addTo(width, interval, 1);
    }
    if (factor != null) {
      factor.read(interval);
    }
  }

  /** Returns the value, with any product, at a time from the interval's start. */
  double valueAt(double time) {
    return ownValueAt(time) * gainAt(time);
  }

  double gainAt(double time) {
    return factor == null ? 1 : wave.factorOffset + wave.factorGain * factor.ownValueAt(time);
  }

  double lineAt(double cycles) {
    return value + slope * (cycles - start);
  }

  private double ownValueAt(double time) {
    double cycles = phase.at(time);
    if (isLine) {
      return lineAt(cycles);
    }
    if (wave.table != null) {
      return mipmap.at(cycles, width.at(time));
    }
    return wave.shape.isStraight()
        ? wave.shape.value(Math.max(0, Math.min(Math.nextDown(1.0), cycles)), width.at(time))
        : Cycles.sin(cycles);
  }
}
