package dev.bleplab.measure.internal.fit;

import java.util.Arrays;

/** Solves for each harmonic of a voice as if it overlapped no other, which is nearly so. */
final class Preconditioner {
  /** Curves that the weights all but ignore are held still. */
  static final double DAMPING = 1e-11;

  private final NormalEquations shared;
  private final int sharing;
  private final int[] lastTerms;
  private final NormalEquations[] own;

  Preconditioner(Excerpt excerpt, Voice voice, PitchRange range, double[] weights) {
    Spline spline = voice.spline;
    Points points = spline.summed(weights);
    shared = spline.equations(points, points.weights()).factored(DAMPING, 0);
    int always = (int) (0.95 * excerpt.band().highHz() / range.highHz());
    sharing = spline.size() == 1 ? voice.terms : Math.min(voice.terms, always);
    // The harmonics near the band's top are heeded less, and only some of the time.
    own = new NormalEquations[voice.terms - sharing];
    double[] pitches =
        Arrays.stream(points.times())
            .map(time -> excerpt.rate() * voice.increment((int) time))
            .toArray();
    double[] heeded = new double[pitches.length];
    lastTerms = new int[spline.size()];
    Arrays.setAll(
        lastTerms, row -> spline.size() == 1 ? voice.terms : lastTerm(excerpt, voice, row));
    for (int i = 0; i < own.length; i++) {
      int k = sharing + 1 + i;
      Arrays.setAll(
          heeded,
          p ->
              points.weights()[p]
                  * excerpt.heed(Math.abs(Math.IEEEremainder(k * pitches[p], excerpt.rate()))));
      own[i] = spline.equations(points, heeded).factored(DAMPING, DAMPING / 10 * shared.heaviest());
    }
  }

  /** The last term that is heeded at any time where a row's curve has weight to speak of. */
  private static int lastTerm(Excerpt excerpt, Voice voice, int row) {
    Spline spline = voice.spline;
    double least = Double.MAX_VALUE;
    for (int knot = spline.order / 4; knot <= 3 * spline.order / 4; knot++) {
      int sample =
          spline.intervals == 1
              ? spline.length * (knot % 2)
              : spline.start(Math.max(0, row + knot + 1 - spline.order));
      least =
          Math.min(
              least,
              voice.increment(
                  Math.max(
                      excerpt.ramp() / 2, Math.min(spline.length - excerpt.ramp() / 2, sample))));
    }
    return (int)
        Math.max(
            1, Math.min(voice.terms, excerpt.heededHz() / excerpt.rate() / Math.max(least, 1e-9)));
  }

  /** Silences each term while it is far above the band, so that it cannot fold back into it. */
  void silence(double[][] rows) {
    for (int row = 0; row < rows.length; row++) {
      Arrays.fill(rows[row], 2 * lastTerms[row], rows[row].length, 0);
    }
  }

  double[][] solve(double[][] sums) {
    silence(sums);
    // A sinusoid's mean square is a half.
    double[][] solved = shared.solve(sums, 2);
    double[][] pair = new double[sums.length][];
    for (int i = 0; i < own.length; i++) {
      int column = 2 * (sharing + i);
      Arrays.setAll(pair, j -> Arrays.copyOfRange(sums[j], column, column + 2));
      double[][] alone = own[i].solve(pair, 2);
      for (int j = 0; j < sums.length; j++) {
        System.arraycopy(alone[j], 0, solved[j], column, 2);
      }
    }
    silence(solved);
    return solved;
  }
}
