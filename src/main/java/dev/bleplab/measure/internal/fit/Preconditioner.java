package dev.bleplab.measure.internal.fit;

import java.util.Arrays;

/** Solves for each harmonic of a voice as if it overlapped no other, which is nearly so. */
final class Preconditioner {
  /** Curves that the weights all but ignore are held still. */
  static final double DAMPING = 1e-11;

  private final NormalEquations shared;
  private final int sharing;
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

  double[][] solve(double[][] sums) {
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
    return solved;
  }
}
