package dev.bleplab.osc.internal.control;

import static dev.bleplab.osc.internal.control.SixPoint.LOOKAHEAD;
import static dev.bleplab.osc.internal.control.SixPoint.POINTS;
import static dev.bleplab.osc.internal.loop.Loops.CHUNK;

import dev.bleplab.osc.internal.loop.Loops;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * One control over a chunk: what was set or signalled, plus the tone's own modulators. It rests,
 * and costs nothing, until its signal changes. It goes back to rest at the end of a chunk.
 */
public final class Control {
  /** While it is awake, the value that arrives with sample n is at n + POINTS. */
  public final double[] samples = SixPoint.newChunk();

  /** The caller's array, or null. Sample n of the chunk is at n + the shift that methods take. */
  public double[] signal;

  /** The last value that was set or signalled. */
  double newest;

  boolean awake;

  private final Modulator[] modulators;
  private boolean modulated;
  private double modulatorsAtRest;

  /** Any of the modulators may be null. */
  Control(double value, Modulator... modulators) {
    this.modulators = Stream.of(modulators).filter(Objects::nonNull).toArray(Modulator[]::new);
    newest = value;
  }

  /** Returns the last value that was set or signalled. */
  public double newest() {
    return newest;
  }

  /** Returns whether setting {@code value} would change nothing. */
  public boolean restsAt(double value) {
    return !awake && value == newest;
  }

  /** Steps to a value, and forgets the signal so far. */
  public void jumpTo(double value) {
    newest = value;
    awake = false;
  }

  /** Returns whether it is constant for now. */
  public boolean isStill() {
    return !awake && !modulated;
  }

  /** Returns the value while it is still. */
  public double stillValue() {
    return newest + modulatorsAtRest;
  }

  void startChunk(long time) {
    if (awake) {
      System.arraycopy(samples, CHUNK, samples, 0, POINTS);
      awake = Loops.BEST.firstOutside(samples, 0, POINTS, newest, newest) < POINTS;
    }
    modulated = false;
    modulatorsAtRest = 0;
    for (Modulator modulator : modulators) {
      modulator.startChunk(time);
      modulated |= modulator.moves;
      modulatorsAtRest += modulator.moves ? 0 : modulator.rest;
    }
  }

  /** Returns the first sample at which the signal would wake this control, or else {@code to}. */
  int restsUntil(int shift, int from, int to) {
    if (awake || signal == null || from == to) {
      return to;
    }
    if (signal[from + shift] != newest) {
      return from;
    }
    int first = from + shift;
    int last = to - 1 + shift;
    int same = Arrays.mismatch(signal, first, last, signal, first + 1, last + 1);
    // That compared bits, which tell 0 from −0.
    return same < 0
        ? to
        : Loops.BEST.firstOutside(signal, first + same, last + 1, newest, newest) - shift;
  }

  void wakeIfChanged(int shift, int now) {
    if (restsUntil(shift, now, now + 1) == now) {
      Arrays.fill(samples, now, now + POINTS, newest);
      awake = true;
    }
  }

  /** Takes the signal unchecked, and returns whether all of it is surely within a range. */
  boolean take(int shift, int from, int to, double low, double high, double[] scratch) {
    if (!awake) {
      return newest >= low && newest <= high;
    }
    if (signal == null) {
      Arrays.fill(samples, from + POINTS, to + POINTS, newest);
    } else {
      System.arraycopy(signal, from + shift, samples, from + POINTS, to - from);
    }
    newest = samples[to + POINTS - 1];
    return Loops.isWellWithin(samples, from + POINTS, to + POINTS, low, high, scratch);
  }

  /** Returns the value that arrived with a sample. */
  double taken(int sample) {
    return awake ? samples[sample + POINTS] : newest;
  }

  /** Keeps that value if it is usable, or else holds the one before; returns 1 if it did that. */
  int check(int sample, boolean isUsable) {
    if (awake) {
      newest = taken(isUsable ? sample : sample - 1);
      samples[sample + POINTS] = newest;
    }
    return isUsable ? 0 : 1;
  }

  /** Returns the value at a time within the chunk. */
  public double at(double time, Curve scratch) {
    int interval = (int) time;
    scratch.setLine(0, 0);
    addTo(scratch, interval, 1);
    return scratch.at(time - interval);
  }

  /** Adds its curve over one interval. */
  public void addTo(Curve curve, int interval, double scale) {
    if (awake) {
      SixPoint.addTo(curve, samples, interval + LOOKAHEAD, scale);
    }
    curve.terms[0] += scale * (awake ? modulatorsAtRest : stillValue());
    for (Modulator modulator : modulators) {
      if (modulator.moves) {
        modulator.addTo(curve, interval, scale);
      }
    }
  }

  /** Writes its samples between two indexes of an array that {@link SixPoint} describes. */
  public void write(double[] out, int from, int to, double scale) {
    Loops.line(
        out,
        from,
        to,
        samples,
        scale * (awake ? modulatorsAtRest : stillValue()),
        awake ? scale : 0);
    for (Modulator modulator : modulators) {
      if (modulator.moves) {
        Loops.addScaled(out, from, to, modulator.samples, scale);
      }
    }
  }

  /** Returns the most that it strays from a straight line within any of these intervals. */
  public double bulge(int from, int to) {
    double bulge = awake ? Loops.BEST.stepBound(samples, from + 1, to + POINTS) / 2 : 0;
    for (Modulator modulator : modulators) {
      bulge += modulator.moves ? modulator.bulge : 0;
    }
    return bulge;
  }

  /** Returns how far its integral strays if its modulators are known only by their samples. */
  public double samplingError() {
    double error = 0;
    for (Modulator modulator : modulators) {
      error += modulator.moves ? modulator.samplingError : 0;
    }
    return error;
  }

  /** Returns whether a sweep may start or end within this chunk. */
  public boolean hasKink() {
    return Double.isInfinite(samplingError());
  }
}
