package dev.bleplab.witness;

import dev.bleplab.witness.internal.spectrogram.Grid;
import java.util.ArrayList;
import java.util.List;

/**
 * Decides which of a take's lone peaks are aliases. Any one peak may be found again by chance, and
 * a loud one would decide the figure. So the peaks of about one level and frequency vote. In each
 * band, the loudest level at which most moved counts as aliases, and so does all below it, which
 * belongs to families too small to test.
 */
record Votes(Grid grid, List<Vote> votes) {
  private static final int LEVELS = 128;

  /** A peak of the control outweighs this many. Images of a table keep a quarter of their power. */
  private static final int CONTROL = 2;

  /** A peak's vote is above 0 if it moved as an alias does, and 0 if that is covered. */
  record Vote(Excess.Peak peak, int count) {}

  /** Adds the lone peaks of a take with far fewer aliases, which show what chance alone makes. */
  List<Excess.Peak> aliases(List<Excess.Peak> control) {
    List<Vote> all = new ArrayList<>(votes);
    control.forEach(peak -> all.add(new Vote(peak, -CONTROL)));
    double[][] sums = new double[Grid.BANDS + 2][LEVELS + 2];
    boolean[][] moved = new boolean[Grid.BANDS][LEVELS];
    for (Vote vote : all) {
      Excess.Peak peak = vote.peak();
      moved[band(peak)][level(peak)] |= vote.count() > 0;
      for (int near = 0; near < 9; near++) {
        sums[band(peak) + near / 3][level(peak) + near % 3] += vote.count() * peak.energy();
      }
    }
    int[] loudest = new int[Grid.BANDS];
    for (int band = 0; band < Grid.BANDS; band++) {
      loudest[band] = -1;
      for (int level = 0; level < LEVELS; level++) {
        loudest[band] = moved[band][level] && sums[band + 1][level + 1] > 0 ? level : loudest[band];
      }
    }
    return votes.stream()
        .map(Vote::peak)
        .filter(peak -> level(peak) <= loudest[band(peak)])
        .toList();
  }

  /** Returns a peak's level in steps of 6 dB, which are the top bits of a float. */
  private static int level(Excess.Peak peak) {
    return Float.floatToRawIntBits((float) peak.energy()) >> 24;
  }

  private int band(Excess.Peak peak) {
    return grid.band(grid.hz(peak.cell()));
  }
}
