package dev.bleplab.internal.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class LagrangeTest {
  @Test
  void theMidpointOfFourHasTheTextbookWeights() {
    assertThat(Lagrange.weights(4, 1.5))
        .containsExactly(new double[] {-1 / 16.0, 9 / 16.0, 9 / 16.0, -1 / 16.0}, within(1e-15));
  }

  @Test
  void threeNodesGiveTheTextbookParabolas() {
    double[][] basis = Lagrange.polynomials(-1, 0, 1);

    assertThat(basis[0]).containsExactly(new double[] {0, -0.5, 0.5}, within(1e-15));
    assertThat(basis[1]).containsExactly(new double[] {1, 0, -1}, within(1e-15));
    assertThat(basis[2]).containsExactly(new double[] {0, 0.5, 0.5}, within(1e-15));
  }
}
