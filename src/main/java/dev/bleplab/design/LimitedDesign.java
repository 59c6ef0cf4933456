package dev.bleplab.design;

import dev.bleplab.design.LeastSquaresProgramme.Bound;
import dev.bleplab.pulse.Kernel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Of the even kernels that keep within a list of limits, the one with least energy above Nyquist.
 */
final class LimitedDesign {
  /** The share of its own width by which a limit may be missed. */
  private static final double TOLERANCE = 1e-7;

  private static final double FLOOR = 1e-5;

  private LimitedDesign() {}

  static Optional<Kernel> solve(int taps, List<GainLimit> limits) {
    // Narrow, low-order splines let the shortest kernels use their whole length.
    SplineBasis basis = taps <= 6 ? new SplineBasis(taps, 16, 4) : SplineBasis.forTaps(taps);
    List<double[]> objective = new ArrayList<>();
    for (int image = 1; image <= basis.knotsPerSample(); image++) {
      objective.addAll(basis.aliasRows(image - 0.5, image + 0.5, 1, 4));
    }
    List<Bound> bounds = limits.stream().map(limit -> bound(basis, limit)).toList();
    return new LeastSquaresProgramme(objective, FLOOR)
        .solve(basis.spectra(0), bounds, TOLERANCE)
        .map(basis::kernel);
  }

  private static Bound bound(SplineBasis basis, GainLimit limit) {
    double width = limit.high() - limit.low();
    double[] row = Arrays.stream(basis.spectra(limit.frequency())).map(g -> g / width).toArray();
    return new Bound(row, limit.low() / width, limit.high() / width);
  }
}
