package dev.bleplab.diagnose;

import dev.bleplab.diagnose.internal.cycle.Cycle;
import dev.bleplab.diagnose.internal.cycle.LineSpectrum;
import dev.bleplab.osc.Signal;
import dev.bleplab.pulse.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.apache.commons.math3.fitting.PolynomialCurveFitter;
import org.apache.commons.math3.fitting.WeightedObservedPoints;
import org.apache.commons.math3.stat.StatUtils;

/** The level of a sound through time: where it sounds, and where its level jumps. */
final class Levels {
  /** The hops to a window. */
  private static final int HOPS = 8;

  private static final double LEAST_JUMP_DB = 0.1;

  private final Signal signal;
  private final int hop;
  private final double[] db;

  /** A jump in level, in dB, at a sample. */
  record Jump(int at, double db) {}

  /** The window spans several cycles of {@code lowestHz}, so that the wave does not show. */
  Levels(Signal signal, double lowestHz) {
    this.signal = signal;
    hop = (int) Math.ceil(signal.rate() * Math.max(0.0005, 0.6 / lowestHz));
    Window kaiser = Window.kaiser(10);
    double[] window = new double[HOPS * hop];
    Arrays.setAll(window, n -> kaiser.at((2.0 * n + 1) / window.length - 1));
    double weight = StatUtils.sum(window);
    db = new double[Math.max(0, signal.length() / hop - HOPS + 1)];
    for (int i = 0; i < db.length; i++) {
      double mean = 0;
      double square = 0;
      for (int n = 0; n < window.length; n++) {
        double x = signal.sample(i * hop + n);
        mean += window[n] * x;
        square += window[n] * x * x;
      }
      db[i] = Cycle.db((square - mean * mean / weight) / weight);
    }
  }

  /** Returns the first and the last sample of the longest stretch within 20 dB of the loudest. */
  int[] sounding() {
    double least = Math.max(-140, Arrays.stream(db).max().orElse(0) - 20);
    int[] longest = {0, 0};
    int start = 0;
    for (int i = 0; i < db.length; i++) {
      start = db[i] < least ? i + 1 : start;
      longest = i + 1 - start > longest[1] - longest[0] ? new int[] {start, i + 1} : longest;
    }
    int from = longest[0] == 0 ? 0 : (longest[0] + HOPS) * hop;
    int to = longest[1] == db.length ? signal.length() : longest[1] * hop;
    return new int[] {from, Math.max(from, to)};
  }

  /** Returns the sound with its slow envelope, a quartic in dB, taken out. */
  Signal flattened() {
    WeightedObservedPoints points = new WeightedObservedPoints();
    for (int i = 0; i < db.length; i++) {
      points.add((i + HOPS / 2.0) * hop / signal.length() - 0.5, db[i]);
    }
    if (db.length < 10) {
      return signal;
    }
    PolynomialFunction curve =
        new PolynomialFunction(PolynomialCurveFitter.create(4).fit(points.toList()));
    double[] samples = signal.samples();
    for (int n = 0; n < samples.length; n++) {
      samples[n] *=
          Math.pow(10, (curve.value(0) - curve.value(1.0 * n / samples.length - 0.5)) / 20);
    }
    return Signal.of(samples, signal.rate());
  }

  /** Returns the changes that are over within one window, with a flat level on both sides. */
  List<Jump> jumps() {
    List<Jump> jumps = new ArrayList<>();
    for (int i = 2 * HOPS; i + 3 * HOPS < db.length; i++) {
      double change = change(i);
      if (Math.abs(change) > LEAST_JUMP_DB && isAlone(i) && isOneTone(halfway(i))) {
        jumps.add(new Jump(halfway(i), change));
        i += HOPS;
      }
    }
    return jumps;
  }

  private boolean isAlone(int at) {
    double size = Math.abs(change(at));
    return IntStream.rangeClosed(-2 * HOPS, 2 * HOPS)
        .allMatch(by -> Math.abs(change(at + by)) * (Math.abs(by) < HOPS ? 1 : 6) <= size);
  }

  /** Whether both sides have one pitch and a like spectrum, so that no new note starts there. */
  private boolean isOneTone(int at) {
    int span = 20 * hop;
    if (at < span || at + span > signal.length()) {
      return false;
    }
    Signal early = signal.slice(at - span, at);
    Signal late = signal.slice(at, at + span);
    return Math.abs(Reading.strongestHz(late) / Reading.strongestHz(early) - 1) < 0.04
        && Math.abs(peakShare(early) - peakShare(late)) < 0.15;
  }

  /** The share of a stretch's power that its strongest line has. */
  private static double peakShare(Signal part) {
    LineSpectrum spectrum = new LineSpectrum(part.samples());
    double peak = Reading.strongestHz(part) / part.rate();
    return spectrum.power(f -> Math.abs(f / peak - 1) < 0.3) / spectrum.power(f -> f > peak / 3);
  }

  private double change(int from) {
    return db[from + HOPS] - db[from];
  }

  /** The sample at which the power is halfway through a jump. */
  private int halfway(int from) {
    double before = Math.pow(10, db[from] / 10);
    double after = Math.pow(10, db[from + HOPS] / 10);
    double still = 0;
    for (int i = from; i <= from + HOPS; i++) {
      still += (Math.pow(10, db[i] / 10) - after) / (before - after);
    }
    return (int) ((from + still - 0.5 + HOPS / 2.0) * hop);
  }
}
