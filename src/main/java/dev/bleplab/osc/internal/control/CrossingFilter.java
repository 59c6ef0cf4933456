package dev.bleplab.osc.internal.control;

import dev.bleplab.internal.math.Lagrange;
import dev.bleplab.pulse.Band;
import dev.bleplab.pulse.Window;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A Kaiser-windowed sinc that gives an audio signal between its samples. It stops everything above
 * the audio band, because even a clean oscillator has aliases there, which would make its crossings
 * jitter.
 */
final class CrossingFilter {
  /** Enough to follow the audio band over two samples to 1e-8. */
  private static final int NODES = 14;

  private static final double DEEPEST_DB = 160;

  /** The share of the band that a short filter gives up to reach its depth. */
  private static final double WIDEST_TRANSITION = 0.7;

  private record Key(int reach, double stop) {}

  private static final Map<Key, CrossingFilter> SHARED = new ConcurrentHashMap<>();

  /** The samples that it reads on each side. */
  final int reach;

  /** By tap, then by power of the time from the middle of the interval. */
  private final double[][] taps;

  private CrossingFilter(Key key) {
    reach = key.reach();
    // The window slides a sample either way, and must stay within the taps.
    double half = reach - 0.5;
    // Kaiser's formulas, which trade the transition's width against the depth.
    double perDb = 1 / (14.36 * 2 * half);
    double width = Math.min(WIDEST_TRANSITION * key.stop(), (DEEPEST_DB - 7.95) * perDb);
    Window window = Window.kaiser(Math.max(0, 0.1102 * (width / perDb + 7.95 - 8.7)));
    double cutoff = key.stop() - width / 2;
    double[] nodes = Lagrange.chebyshevNodes(NODES, 1);
    double[][] basis = Lagrange.polynomials(nodes);
    taps = new double[2 * reach][NODES];
    for (int node = 0; node < NODES; node++) {
      double[] weights = new double[taps.length];
      for (int tap = 0; tap < taps.length; tap++) {
        double t = tap - half - nodes[node];
        weights[tap] =
            Math.abs(t) > half ? 0 : Math.sin(2 * Math.PI * cutoff * t) / t * window.at(t / half);
      }
      double sum = Arrays.stream(weights).sum();
      for (int tap = 0; tap < taps.length; tap++) {
        for (int power = 0; power < NODES; power++) {
          taps[tap][power] += weights[tap] / sum * basis[node][power];
        }
      }
    }
  }

  static CrossingFilter of(int reach, double rate) {
    return SHARED.computeIfAbsent(new Key(reach, Band.AUDIO.cleanEdge(rate)), CrossingFilter::new);
  }

  /** Fits the filtered signal from −1 to 1 about the middle of the interval at {@code index}. */
  void fit(Curve curve, double[] samples, int index) {
    curve.setLine(0, 0);
    curve.widen(NODES - 1);
    double[] terms = curve.terms;
    for (int tap = 0; tap < taps.length; tap++) {
      double sample = samples[index + 1 - reach + tap];
      double[] row = taps[tap];
      for (int power = 0; power < NODES; power++) {
        terms[power] += sample * row[power];
      }
    }
  }
}
