package io.catopt.baselines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class TraceMethodTest extends BaselineContract {
  TraceMethodTest() {
    super("trace", "trace:r1=100");
  }

  @Test
  void expandsWithoutMovingWhileTheMultiplierIsTooLarge() {
    // At 4 with radius 1 the multiplier is 6, above σ‖d‖ = 1. The radius becomes 6: Newton's step.
    assertThat(after(1, "trace", SQUARE, 4)).containsExactly(4);
    assertThat(after(2, "trace", SQUARE, 4)[0]).isCloseTo(0, within(1e-12));
  }

  @Test
  void contractsWhenTheReductionIsLessThanCubic() {
    // Newton's step from 4 lowers f by 16, less than 0.5 · 4³.
    assertThat(after(1, "trace:r1=10,eta=0.5", SQUARE, 4)).containsExactly(4);
    assertThat(named("trace:r1=10,eta=0.5").minimize(SQUARE, new double[] {4}).converged())
        .isTrue();
  }
}
