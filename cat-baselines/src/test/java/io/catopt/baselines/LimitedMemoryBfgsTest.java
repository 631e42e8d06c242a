package io.catopt.baselines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.catopt.api.Counts;
import io.catopt.api.Options;
import io.catopt.testkit.SeparableFunction;
import org.junit.jupiter.api.Test;

class LimitedMemoryBfgsTest extends BaselineContract {
  LimitedMemoryBfgsTest() {
    super("lbfgs", "lbfgs");
  }

  @Test
  void learnsTheCurvatureWithoutAHessian() {
    assertThat(after(2, "lbfgs", SQUARE, 4)).containsExactly(0);
    Counts counts =
        solver()
            .minimize(
                new SeparableFunction(
                    x -> new double[] {x * x, 2 * x, 2},
                    y -> new double[] {1e4 * y * y, 2e4 * y, 2e4}),
                new double[] {1, 1},
                Options.builder().tolerance(1e-5).build())
            .counts();
    assertThat(counts.hessianEvaluations()).isZero();
    assertThat(counts.iterations()).isLessThan(15);
  }

  @Test
  void theStrongConditionRefusesAStepFarPastTheMinimum() {
    assertThat(after(1, "lbfgs", SQUARE, 0.51)[0]).isCloseTo(-0.49, within(1e-12));
    assertThat(Math.abs(after(1, "lbfgs:wolfe=strong", SQUARE, 0.51)[0])).isLessThan(0.9 * 0.51);
  }
}
