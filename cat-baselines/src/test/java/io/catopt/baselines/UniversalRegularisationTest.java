package io.catopt.baselines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.catopt.api.Objective;
import io.catopt.testkit.SeparableFunction;
import org.junit.jupiter.api.Test;

class UniversalRegularisationTest extends BaselineContract {
  UniversalRegularisationTest() {
    super("arp", "arp:sigma0=1e-8");
  }

  @Test
  void rejectsAGoodStepThatIsShortAgainstTheNewGradient() {
    Objective quartic =
        new SeparableFunction(x -> new double[] {Math.pow(x, 4), 4 * Math.pow(x, 3), 12 * x * x});
    // Newton's step goes from 3 to 2, where the gradient is 32, and σ‖d‖² is 0.01.
    assertThat(after(1, "arp:sigma0=0.01,alpha=0.0004", quartic, 3)).containsExactly(3);
    assertThat(after(1, "arp:sigma0=0.01,alpha=0.0002", quartic, 3)[0]).isCloseTo(2, within(1e-3));
  }
}
