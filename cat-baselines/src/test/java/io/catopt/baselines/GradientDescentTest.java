package io.catopt.baselines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.catopt.api.Objective;
import io.catopt.testkit.SeparableFunction;
import org.junit.jupiter.api.Test;

class GradientDescentTest extends BaselineContract {
  GradientDescentTest() {
    super("gradient-descent", "gradient-descent");
  }

  @Override
  protected long iterationBudget() {
    return 50_000;
  }

  @Test
  void everyStepIsAlongTheGradient() {
    Objective bowl =
        new SeparableFunction(
            x -> new double[] {x * x, 2 * x, 2}, y -> new double[] {5 * y * y, 10 * y, 10});
    double[] first = after(1, "gradient-descent", bowl, 3, 2);
    double[] second = after(2, "gradient-descent", bowl, 3, 2);
    assertThat((second[1] - first[1]) / (second[0] - first[0]))
        .isCloseTo(5 * first[1] / first[0], within(1e-9));
  }
}
