package dev.bleplab.measure.internal.fit;

import java.util.Arrays;

/** Solves for each harmonic of a voice as if it overlapped no other, which is nearly so. */
final class Preconditioner {
  /** Curves that the weights all but ignore are held still. */
  static final double DAMPING = 1e-11;

  private final Voice voice;
  private final NormalEquations shared;
  private final int sharing;
  private final int[] lastTerms;
  private final NormalEquations[] own;

  Preconditioner(Model model, int index, double[] weights) {
    Excerpt excerpt = model.excerpt;
    PitchRange range = model.ranges.get(index);
    voice = model.voices.get(index);
    Spline spline = voice.spline;
    Points points = spline.gathered(weights);
    Spline.Design design = spline.at(points.times());
    shared = design.equations(points.weights()).factored(DAMPING, 0);
    int always = (int) (0.95 * excerpt.band().highHz() / range.highHz());
    sharing =
        model.motion.pulse ? 0 : spline.size() == 1 ? voice.terms : Math.min(voice.terms, always);
    double[] pitches =
        Arrays.stream(points.times())
            .map(time -> excerpt.rate() * voice.increment((int) time))
            .toArray();
    // A term is kept in a row if it is heeded at any time where that row has weight to speak of.
    lastTerms = new int[spline.size()];
    for (int i = 0; i < pitches.length; i++) {
      int last = (int) (excerpt.heededHz() / Math.max(range.lowHz(), pitches[i]));
      for (int q = 0; q < spline.order; q++) {
        int row = design.rows()[i] + q;
        if (design.mixes()[i][q] > 0.003) {
          lastTerms[row] = Math.max(lastTerms[row], spline.size() == 1 ? voice.terms : last);
        }
      }
    }
    // The harmonics near the band's top are heeded less, and only some of the time.
    own = new NormalEquations[voice.terms - sharing];
    double[] heeded = new double[pitches.length];
    // At a corner even a term above the band splashes into it.
    double[] splash =
        Arrays.stream(points.times())
            .map(
                time ->
                    spline.corners.stream()
                        .mapToDouble(c -> 1 / (1 + Math.pow(1500 * (time - c) / excerpt.rate(), 8)))
                        .sum())
            .toArray();
    for (int i = 0; i < own.length; i++) {
      int k = sharing + 1 + i;
      for (int p = 0; p < heeded.length; p++) {
        double hz = Math.abs(Math.IEEEremainder(k * pitches[p], excerpt.rate()));
        double heed = spline.size() == 1 ? 1 : Math.max(splash[p], excerpt.heed(hz));
        heeded[p] =
            points.weights()[p] * heed * model.motion.pulsePower(k, (int) points.times()[p]);
      }
      own[i] = design.equations(heeded).factored(DAMPING, DAMPING / 10 * shared.heaviest());
    }
  }

  /** Silences each term while it is far above the band, so that it cannot fold back into it. */
  double[][] silenced(double[][] rows) {
    for (int row = 0; row < rows.length; row++) {
      int kept = 2 * Math.min(voice.terms, Math.max(1, lastTerms[row])) + 2;
      Arrays.fill(rows[row], kept, rows[row].length, 0);
    }
    return rows;
  }

  double[][] solve(double[][] sums) {
    double[][] solved = new double[sums.length][sums[0].length];
    silenced(sums);
    for (int j = 0; j < sums.length; j++) {
      // A sinusoid's mean square is a half. The first pair is the mean, which the baseline has.
      NormalEquations.addScaled(solved[j], 2, sums[j]);
      solved[j][0] = 0;
    }
    for (int c = 2; c < sums[0].length; c++) {
      (c / 2 <= sharing ? shared : own[c / 2 - sharing - 1]).solveColumn(solved, c);
    }
    return silenced(solved);
  }
}
