package io.catopt.baselines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.catopt.api.Objective;
import io.catopt.testkit.SeparableFunction;
import org.junit.jupiter.api.Test;

class TrustRegionNewtonCgTest extends BaselineContract {
  TrustRegionNewtonCgTest() {
    super("tr-newton-cg", "tr-newton-cg:r1=100");
  }

  @Test
  void regularisesByTwiceEpsilon() {
    assertThat(after(1, "tr-newton-cg:r1=10,epsilon-h=1", SQUARE, 4)).containsExactly(2);
  }

  @Test
  void followsNegativeCurvatureToTheBoundary() {
    Objective cosine =
        new SeparableFunction(x -> new double[] {Math.cos(x), -Math.sin(x), -Math.cos(x)});
    assertThat(after(1, "tr-newton-cg", cosine, 0.1)[0]).isCloseTo(1.1, within(1e-12));
  }
}
