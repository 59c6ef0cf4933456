package dev.bleplab.osc.internal.edge;

import dev.bleplab.internal.math.Gauss;
import dev.bleplab.osc.internal.loop.Loops;
import dev.bleplab.pulse.PulseTable;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;

/** All that is worked out once from a pulse table. Voices share one copy, so it stays in cache. */
public final class PulseRows {
  /** Enough for a sine of one cycle per sample. */
  static final int SINE_TERMS = 28;

  private static final Map<PulseTable, PulseRows> SHARED =
      Collections.synchronizedMap(new WeakHashMap<>());

  /**
   * Neighbouring intervals of an integrated six-point curve differ by the sixth difference times
   * ∫t(t² − 1)(t² − 4)/120. These are its derivatives at the sample where they meet.
   */
  private static final double[] KNOT = {0, 0, 1 / 30.0, 0, -1 / 4.0, 0, 1};

  /** How finely a curved wave must be cut into cubics. */
  public final Slices slices;

  /** The ways to filter a curved wave a block at a time. */
  public final Quadratures rules;

  /** How many samples an edge touches. */
  public final int taps;

  final EdgeRows edges;
  final int latency;

  /** The taps for a unit sixth difference, last first, as {@link Loops#convolve} takes them. */
  final double[] knotFilter;

  /** By j, then tap: the integral over the tap's interval of pulse(s) × (½ − s)ʲ ÷ j!. */
  final double[][] tapMoments;

  private final double knotGain;

  private PulseRows(PulseTable table) {
    edges = new EdgeRows(table);
    latency = table.latency();
    double[] knot = new double[edges.taps];
    edges.add(knot, 0, 0, KNOT, TaylorSeries.TERMS - 1);
    knotFilter = Loops.filterOf(Arrays.copyOf(knot, table.taps()));
    knotGain = Arrays.stream(knot).map(Math::abs).sum();
    taps = table.taps();
    tapMoments = tapMoments();
    slices = new Slices(edges, latency);
    rules = new Quadratures(table, edges.taps);
  }

  static PulseRows of(PulseTable table) {
    return SHARED.computeIfAbsent(table, PulseRows::new);
  }

  private double[][] tapMoments() {
    double[][] moments = new double[SINE_TERMS][taps];
    for (int phase = 0; phase < edges.phases; phase++) {
      for (int node = 0; node < Gauss.POINTS; node++) {
        double u = Gauss.node(node);
        double fromMiddle = 0.5 - (phase + u) / edges.phases;
        double[] masses = new double[taps];
        for (int tap = 0; tap < taps; tap++) {
          for (int power = 3; power >= 0; power--) {
            masses[tap] = masses[tap] * u + edges.coefficient(phase, power, tap);
          }
        }
        double weight = Gauss.weight(node) / edges.phases;
        for (int j = 0; j < SINE_TERMS; j++) {
          for (int tap = 0; tap < taps; tap++) {
            moments[j][tap] += weight * masses[tap];
          }
          weight *= fromMiddle / (j + 1);
        }
      }
    }
    return moments;
  }

  /** Returns the weight of a derivative in what the kernel makes of a smooth wave. */
  public double moment(int order) {
    return edges.moments[order];
  }

  /** Returns the most that sixth differences of size 1 can add to a sample. */
  public double knotGain() {
    return knotGain;
  }
}
