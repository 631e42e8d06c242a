package io.catopt.baselines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.catopt.api.Hessian;
import org.junit.jupiter.api.Test;

class RegularisedNewtonCgTest extends BaselineContract {
  RegularisedNewtonCgTest() {
    super("arncg", "arncg:L0=1e-8");
  }

  @Test
  void firstStepSolvesTheRegularisedEquation() {
    // For x² at 2, ρ = 2, and (2 + 2ρ) d = −4.
    assertThat(after(1, "arncg", SQUARE, 2)[0]).isCloseTo(4.0 / 3, within(1e-12));
  }

  @Test
  void cappedCgFindsCurvatureBelowMinusRho() {
    Hessian hessian = Hessian.of(new double[][] {{5, 0}, {0, -3}});
    CappedCg.Found found = CappedCg.solve(hessian, new double[] {1, 0.1}, 1, 0.01);
    double[] v = found.vector();
    assertThat(found.isSolution()).isFalse();
    assertThat(found.curvature())
        .isLessThan(-1)
        .isCloseTo(5 * v[0] * v[0] - 3 * v[1] * v[1], within(1e-12));
  }
}
