package dev.bleplab.witness;

import dev.bleplab.measure.Masking;
import dev.bleplab.measure.Partial;
import dev.bleplab.witness.internal.spectrogram.Grid;
import dev.bleplab.witness.internal.spectrogram.Spectrogram;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/** Holds the peaks of each frame against the mask that the frame's partials make. */
final class Margins {
  /** Within a sixteenth of an octave, only the strongest peak matters. */
  private static final int STEPS = 16 * 24;

  private Margins() {}

  /** Returns the margin of the aliases that a reading shows. */
  static double shownDb(Sighting sighting, double playback) {
    IntPredicate alias = sighting.aliases();
    return db(sighting.reading.own().take, alias, cell -> alias.test(cell) ? 1 : 0, playback);
  }

  /** A peak counts in full if it could be an alias, and a partial by what could lie under it. */
  static double leastDb(Bound bound, Evidence evidence, double playback) {
    Excess own = bound.view.clearest().own();
    Grid grid = own.take.grid;
    IntToDoubleFunction share =
        cell -> {
          int band = grid.band(grid.hz(cell));
          boolean suspect =
              own.lone[cell] || (own.open[cell] && !bound.stays.get(grid.region(cell)));
          return Math.min(
              1, evidence.most[band] / (suspect ? own.take.energy[cell] : evidence.totals[band]));
        };
    return db(own.take, cell -> own.lone[cell], share, playback);
  }

  /**
   * Returns how far below the mask the most exposed suspect lies; infinite if there is none.
   *
   * @param alias whether a cell is no partial, and so masks nothing
   * @param share how much of a peak's power is suspect
   */
  private static double db(
      Spectrogram note, IntPredicate alias, IntToDoubleFunction share, double playback) {
    Grid grid = note.grid;
    double margin = Double.POSITIVE_INFINITY;
    for (int frame = 0; frame < grid.frames(); frame++) {
      int start = frame * grid.bins();
      // The fades are ours, and a fainter sound masks less.
      List<Partial> suspects = note.isFaded(frame) ? List.of() : peaks(note, start, share);
      if (!suspects.isEmpty()) {
        Masking mask = Masking.of(peaks(note, start, cell -> alias.test(cell) ? 0 : 1), playback);
        for (Partial suspect : suspects) {
          margin = Math.min(margin, -mask.excessDb(suspect));
        }
      }
    }
    return margin;
  }

  private static List<Partial> peaks(Spectrogram note, int start, IntToDoubleFunction share) {
    Grid grid = note.grid;
    double[] powers = new double[STEPS];
    double[] hz = new double[STEPS];
    int end = start + grid.firstBin(Grid.BANDS);
    for (int cell = start + grid.firstBin(0); cell < end; cell++) {
      double power = note.isPeak(cell) ? note.peakPower(cell) * share.applyAsDouble(cell) : 0;
      // The top bits of a float are its logarithm.
      int step = (Float.floatToRawIntBits(cell - start + 1) - Float.floatToRawIntBits(1)) >> 19;
      if (power > powers[step]) {
        powers[step] = power;
        hz[step] = grid.hz(cell);
      }
    }
    List<Partial> peaks = new ArrayList<>();
    for (int step = 0; step < STEPS; step++) {
      if (powers[step] > 0) {
        peaks.add(new Partial(0, hz[step], Math.sqrt(2 * powers[step])));
      }
    }
    return peaks;
  }
}
