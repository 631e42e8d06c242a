package io.catopt.baselines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class UniversalTrustRegionTest extends BaselineContract {
  UniversalTrustRegionTest() {
    super("utr", "utr:rho0=1e-5");
  }

  @Test
  void theLeastEigenvalueDecidesTheRadius() {
    // For x² at ½, τ = 1 is below the curvature 2, and Newton's step just fits the radius ½.
    assertThat(after(1, "utr", SQUARE, 0.5)[0]).isCloseTo(0, within(1e-12));
    // At 8, τ = 4 is above it, so the radius is 1, of which at least 0.8 is used.
    assertThat(after(1, "utr", SQUARE, 8)[0]).isBetween(7.0, 7.2);
  }
}
