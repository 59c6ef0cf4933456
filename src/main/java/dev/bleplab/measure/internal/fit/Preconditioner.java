package dev.bleplab.measure.internal.fit;

import java.util.Arrays;

/**
 * Solves for each harmonic of a voice as if it overlapped no other. That is so only of slow curves,
 * so the solutions are smoothed: a fast one would take up what belongs to its neighbours.
 */
final class Preconditioner {
  /** Curves that the weights all but ignore are held still. */
  static final double DAMPING = 1e-11;

  private final int terms;
  private final int[] lastTerms;

  /** The equations of each harmonic. Those that are always heeded share theirs. */
  private final NormalEquations[] equations;

  Preconditioner(Model model, int index, double[] emphasis) {
    Excerpt excerpt = model.excerpt;
    PitchRange range = model.ranges.get(index);
    Spline spline = model.timbre;
    terms = model.voices.get(index).terms();
    Points points = spline.gathered(excerpt.faded(emphasis));
    Spline.Design design = spline.at(points.times());
    // Where a harmonic leaves the band, only smoothness says what it should be.
    NormalEquations rough = model.roughness(spline, emphasis, 0.5);
    NormalEquations loose = model.roughness(spline, emphasis, 2);
    NormalEquations shared = design.equations(points.weights()).plus(loose).factored(DAMPING, 0);
    double[] pitches = new double[points.count()];
    double[] splash = new double[points.count()];
    lastTerms = new int[spline.size()];
    for (int p = 0; p < pitches.length; p++) {
      int sample = (int) points.times()[p];
      pitches[p] = excerpt.rate() * model.motion.increment(index, sample, sample + 1);
      // At a corner even a term above the band splashes into it.
      for (int corner : spline.corners) {
        splash[p] += 1 / (1 + Math.pow(1500 * (sample - corner) / excerpt.rate(), 8));
      }
      // A term is kept in a row if it is heeded at any time where that row has weight to speak of.
      int last = (int) (excerpt.heededHz() / Math.max(range.lowHz(), pitches[p]));
      for (int q = 0, row = design.rows()[p]; q < spline.order; q++, row++) {
        if (design.mixes()[p][q] > 0.003) {
          lastTerms[row] = Math.max(lastTerms[row], model.timbreMoves() ? last : terms);
        }
      }
    }
    equations = new NormalEquations[terms + 1];
    Arrays.fill(equations, shared);
    int always = model.timbreMoves() ? range.lastInBand(excerpt) * 19 / 20 : terms;
    double[] heeded = new double[pitches.length];
    for (int k = model.motion.pulse ? 1 : always + 1; k <= terms; k++) {
      for (int p = 0; p < heeded.length; p++) {
        double hz = k * pitches[p] - excerpt.rate() * Math.rint(k * pitches[p] / excerpt.rate());
        double heed = k > always ? Math.max(splash[p], excerpt.heed(Math.abs(hz))) : 1;
        heeded[p] =
            points.weights()[p] * heed * model.motion.pulsePower(k, (int) points.times()[p]);
      }
      equations[k] =
          design
              .equations(heeded)
              .plus(k > always ? rough : loose)
              .factored(DAMPING, DAMPING / 10 * shared.heaviest());
    }
  }

  /** Silences each term while it is far above the band, so that it cannot fold back into it. */
  double[][] silenced(double[][] rows) {
    for (int row = 0; row < rows.length; row++) {
      int kept = 2 * Math.min(terms, Math.max(1, lastTerms[row])) + 2;
      Arrays.fill(rows[row], kept, rows[row].length, 0);
    }
    return rows;
  }

  double[][] solve(double[][] sums) {
    double[][] solved = new double[sums.length][sums[0].length];
    silenced(sums);
    // A sinusoid's mean square is a half. The first pair is the mean, which the baseline has.
    for (int c = 2; c < sums[0].length; c++) {
      equations[c / 2].solve(sums, c, 2, solved);
    }
    return silenced(solved);
  }
}
