package io.catopt.baselines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class ArcTest extends BaselineContract {
  ArcTest() {
    super("arc", "arc:sigma0=1e-8");
  }

  @Test
  void firstStepMinimisesTheCubicModel() {
    // For x² at 4 with σ = 1, the step −t solves t² + 2t = 8.
    assertThat(after(1, "arc", SQUARE, 4)[0]).isCloseTo(2, within(1e-3));
  }

  @Test
  void theUpdateOf2011KeepsAWeightBelowTheGradientNorm() {
    // The second step −t from 2 solves σt² + 2t = 4, with σ still 1.
    assertThat(after(2, "arc:update=2011,rule=s", SQUARE, 4)[0])
        .isCloseTo(3 - Math.sqrt(5), within(1e-3));
  }
}
