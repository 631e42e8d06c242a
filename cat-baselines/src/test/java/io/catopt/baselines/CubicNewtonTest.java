package io.catopt.baselines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.catopt.api.Objective;
import io.catopt.testkit.SeparableFunction;
import org.junit.jupiter.api.Test;

class CubicNewtonTest extends BaselineContract {
  CubicNewtonTest() {
    super("crn", "crn:sigma0=1e-8");
  }

  @Test
  void keepsAGivenConstantAndHalvesAnEstimate() {
    // For x² the step −t solves (L/2)t² + 2t = 2x. With L = 2 it goes from 4 to 2.
    assertThat(after(2, "crn:L=2", SQUARE, 4)[0]).isCloseTo(3 - Math.sqrt(5), within(1e-6));
    assertThat(after(2, "crn", SQUARE, 4)[0]).isCloseTo(4 - Math.sqrt(12), within(1e-6));
  }

  @Test
  void saysWhenTheConstantIsMissingOrTooSmall() {
    Objective hyperbola =
        new SeparableFunction(
            x -> new double[] {Math.hypot(1, x), x / Math.hypot(1, x), Math.pow(1 + x * x, -1.5)});
    assertThatThrownBy(() -> after(1, "crn:adaptive=false", SQUARE, 4))
        .hasMessageContaining("needs L");
    assertThat(named("crn:L=1e-6").minimize(hyperbola, new double[] {3}).message())
        .contains("too small");
  }
}
