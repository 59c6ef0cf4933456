package dev.bleplab.osc.internal.render;

import static dev.bleplab.osc.internal.control.SixPoint.LOOKAHEAD;

import dev.bleplab.osc.internal.edge.Quadratures;
import dev.bleplab.osc.internal.phase.WaveReader;

/**
 * Decides when a wave of straight lines has so many corners in a sample that it is quicker to play
 * its harmonics as a wavetable, and no less right.
 */
final class DenseCorners {
  /** The corners in a sample from which the wavetable is quicker. */
  private static final double CORNERS = 2;

  /** Over a wider range of speeds, no rule follows the mipmap that the slowest one needs. */
  private static final double WIDEST_RANGE = 3.5;

  /** A mipmap that lacks less of the power than this will do at any speed. */
  private static final double NEGLIGIBLE = 1e-10;

  /** The limits are this much wider while the wavetable plays, so that the choice does not flap. */
  private static final double HYSTERESIS = 1.1;

  /** Reads the harmonics. */
  final WaveReader reader;

  /** Writes them. */
  final Curves writer;

  private final int corners;
  private final Quadratures rules;
  private boolean isChosen;

  DenseCorners(WaveReader reader, Curves writer, int corners, Quadratures rules) {
    this.reader = reader;
    this.writer = writer;
    this.corners = corners;
    this.rules = rules;
  }

  /** Forgets all that was played. */
  void clear() {
    isChosen = false;
    writer.clear();
  }

  /** Returns whether to play the harmonics of a wave that has just started. */
  boolean suits(WaveReader wave) {
    if (wave.track().isSteady()) {
      isChosen = Math.abs(wave.scale() * wave.track().speed()) * corners >= CORNERS;
    }
    return isChosen;
  }

  /** Chooses for a moving pitch by its range over the samples just played. */
  void note(WaveReader wave, int from, int to) {
    if (wave.track().isSteady()) {
      return;
    }
    double[] counts = wave.track().samples;
    double slowest = Double.POSITIVE_INFINITY;
    double fastest = 0;
    for (int i = from + LOOKAHEAD; i < to + LOOKAHEAD; i++) {
      double speed = Math.abs(wave.scale() * (counts[i + 1] - counts[i]));
      slowest = speed < slowest ? speed : slowest;
      fastest = speed > fastest ? speed : fastest;
    }
    double room = isChosen ? HYSTERESIS : 1;
    boolean isExact =
        fastest < room * WIDEST_RANGE * slowest
            || reader.table.upTo(room * rules.usual / 2 / fastest).lost < NEGLIGIBLE;
    isChosen = isExact && room * fastest * corners >= CORNERS;
  }
}
