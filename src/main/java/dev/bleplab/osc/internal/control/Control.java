package dev.bleplab.osc.internal.control;

import static dev.bleplab.osc.internal.control.SixPoint.LOOKAHEAD;
import static dev.bleplab.osc.internal.control.SixPoint.POINTS;

import dev.bleplab.osc.internal.loop.Loops;
import java.util.Arrays;

/**
 * One control over a chunk: what was set or signalled, plus the tone's own modulators. It rests,
 * and costs nothing, until its signal changes. It goes back to rest at the end of a chunk.
 */
public final class Control {
  private final Modulator[] modulators;

  /** While awake: the value that arrives with sample n is at n + POINTS. */
  private final double[] samples = SixPoint.newChunk();

  private double newest;
  private boolean awake;
  private boolean modulated;
  private double modulatorsAtRest;

  Control(double value, Modulator... modulators) {
    this.modulators = modulators;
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

  /** Steps to a value, and forgets the signal. */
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
      System.arraycopy(samples, Loops.CHUNK, samples, 0, POINTS);
      awake = Loops.BEST.firstOutside(samples, 0, POINTS, newest, newest) < POINTS;
    }
    modulated = false;
    modulatorsAtRest = 0;
    for (Modulator modulator : modulators) {
      modulator.startChunk(time);
      modulated |= modulator.moves();
      modulatorsAtRest += modulator.moves() ? 0 : modulator.rest();
    }
  }

  /** Returns the first sample at which the signal would wake this control, or else {@code to}. */
  int restsUntil(double[] signal, int shift, int from, int to) {
    if (awake || signal == null || from == to) {
      return to;
    }
    if (signal[from + shift] != newest) {
      return from;
    }
    int first = from + shift;
    int last = to - 1 + shift;
    int same = Arrays.mismatch(signal, first, last, signal, first + 1, last + 1);
    if (same < 0) {
      return to;
    }
    // That compared bits, which tell 0 from −0.
    return Loops.BEST.firstOutside(signal, first + same, last + 1, newest, newest) - shift;
  }

  void wakeIfChanged(double[] signal, int shift, int now) {
    if (restsUntil(signal, shift, now, now + 1) == now) {
      Arrays.fill(samples, now, now + POINTS, newest);
      awake = true;
    }
  }

  boolean isAwake() {
    return awake;
  }

  /** Takes the signal, holding over each value that is out of range; returns how many were. */
  int take(
      double[] signal, int shift, int from, int to, double low, double high, double[] scratch) {
    if (!awake) {
      return 0;
    }
    copy(signal, shift, from, to);
    int rejected = 0;
    int end = to + POINTS;
    boolean isUsable = Loops.isWellWithin(samples, from + POINTS, end, low, high, scratch);
    for (int i = from + POINTS; !isUsable && i < end; i++) {
      if (!(samples[i] >= low && samples[i] <= high) && samples[i] != samples[i - 1]) {
        samples[i] = samples[i - 1];
        rejected++;
      }
    }
    newest = samples[end - 1];
    return rejected;
  }

  boolean isWithin(double[] signal, int from, int to, double low, double high) {
    return signal == null
        ? newest >= low && newest <= high
        : Loops.BEST.firstOutside(signal, from, to, low, high) == to;
  }

  /** Takes the signal as it is, or holds the last value if there is none. */
  void copy(double[] signal, int shift, int from, int to) {
    if (signal == null) {
      Arrays.fill(samples, from + POINTS, to + POINTS, newest);
    } else {
      System.arraycopy(signal, from + shift, samples, from + POINTS, to - from);
      newest = samples[to + POINTS - 1];
    }
  }

  /** Takes one value that has been checked. */
  void push(int now, double value) {
    samples[now + POINTS] = value;
    newest = value;
  }

  /** Returns the value at a time within the chunk. */
  public double at(double time, Curve scratch) {
    if (isStill()) {
      return stillValue();
    }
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
    curve.terms[0] += scale * constantPart();
    for (Modulator modulator : modulators) {
      if (modulator.moves()) {
        modulator.addTo(curve, interval, scale);
      }
    }
  }

  private double constantPart() {
    return awake ? modulatorsAtRest : stillValue();
  }

  /** Writes its samples between two indexes of an array that {@link SixPoint} describes. */
  public void write(double[] out, int from, int to, double scale) {
    if (awake) {
      Loops.BEST.scale(out, from, samples, from, to - from, scale * constantPart(), scale);
    } else {
      Arrays.fill(out, from, to, scale * constantPart());
    }
    addModulators(out, from, to, scale);
  }

  /** Adds its samples likewise. */
  public void add(double[] out, int from, int to, double scale) {
    if (awake) {
      addScaled(out, from, to, samples, scale);
    }
    double constant = scale * constantPart();
    for (int i = from; constant != 0 && i < to; i++) {
      out[i] += constant;
    }
    addModulators(out, from, to, scale);
  }

  private void addModulators(double[] out, int from, int to, double scale) {
    for (Modulator modulator : modulators) {
      if (modulator.moves()) {
        addScaled(out, from, to, modulator.samples(), scale);
      }
    }
  }

  private static void addScaled(double[] out, int from, int to, double[] in, double scale) {
    for (int i = from; i < to; i++) {
      out[i] += scale * in[i];
    }
  }

  /** Returns the signal's samples, while it is not still and has no modulator. */
  public double[] samples() {
    return samples;
  }

  /** Returns the most that it strays from a straight line within any of these intervals. */
  public double bulge(int from, int to) {
    double bulge = awake ? Loops.BEST.stepBound(samples, from + 1, to + POINTS) / 2 : 0;
    for (Modulator modulator : modulators) {
      bulge += modulator.moves() ? modulator.bulge() : 0;
    }
    return bulge;
  }

  /** Returns how far its integral strays if its modulators are known only by their samples. */
  public double samplingError() {
    double error = 0;
    for (Modulator modulator : modulators) {
      error += modulator.moves() ? modulator.samplingError() : 0;
    }
    return error;
  }
}
