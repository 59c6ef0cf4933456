package dev.bleplab.measure.internal.fit;

import dev.bleplab.measure.internal.spectrum.Folding;
import dev.bleplab.measure.internal.spectrum.Taper;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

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
    Arrays.setAll(
        pitches,
        p ->
            excerpt.rate()
                * model.motion.increment(
                    index, (int) points.times()[p], (int) points.times()[p] + 1));
    double[] splash =
        Arrays.stream(points.times())
            .map(time -> splash(spline, (int) time, excerpt.rate()))
            .toArray();
    lastTerms =
        lastTerms(
            design,
            p ->
                model.timbreMoves()
                    ? (int) (excerpt.heededHz() / Math.max(range.lowHz(), pitches[p]))
                    : terms);
    equations = new NormalEquations[terms + 1];
    Arrays.fill(equations, shared);
    int always = model.timbreMoves() ? range.lastInBand(excerpt) * 19 / 20 : terms;
    for (int k = model.motion.pulse ? 1 : always + 1; k <= terms; k++) {
      double[] heeded =
          k > always
              ? heeded(excerpt, k, points.weights(), pitches, splash)
              : points.weights().clone();
      int harmonic = k;
      Arrays.setAll(
          heeded, p -> heeded[p] * model.motion.pulsePower(harmonic, (int) points.times()[p]));
      equations[k] =
          design
              .equations(heeded)
              .plus(k > always ? rough : loose)
              .factored(DAMPING, DAMPING / 10 * shared.heaviest());
    }
  }

  /** At a corner even a term above the band splashes into it. */
  private static double splash(Spline spline, int sample, double rate) {
    double sum = 0;
    for (int corner : spline.corners) {
      sum += 1 / (1 + Math.pow(1500 * (sample - corner) / rate, 8));
    }
    return sum;
  }

  /** A term is kept in a row if it is heeded at any time where that row has weight to speak of. */
  private static int[] lastTerms(Spline.Design design, IntUnaryOperator lastHeeded) {
    int[] last = new int[design.size()];
    for (int p = 0; p < design.rows().length; p++) {
      for (int q = 0, row = design.rows()[p]; q < design.order(); q++, row++) {
        last[row] =
            Math.max(last[row], design.mixes()[p][q] > 0.003 ? lastHeeded.applyAsInt(p) : 0);
      }
    }
    return last;
  }

  private static double[] heeded(
      Excerpt excerpt, int k, double[] weights, double[] pitches, double[] splash) {
    double[] heeded = new double[weights.length];
    for (int p = 0; p < heeded.length; p++) {
      double hz = new Folding(pitches[p], excerpt.rate()).hzOf(k);
      heeded[p] = weights[p] * Math.max(splash[p], excerpt.heed(hz));
    }
    return heeded;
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
    for (int row = 0; row < sums.length; row++) {
      Taper.add(solved[row], 2, sums[row]);
      Arrays.fill(solved[row], 0, 2, 0);
    }
    for (int k = 1, end = 1; k <= terms; k = end) {
      while (end <= terms && equations[end] == equations[k]) {
        end++;
      }
      equations[k].solve(solved, 2 * k, 2 * end);
    }
    return silenced(solved);
  }
}
