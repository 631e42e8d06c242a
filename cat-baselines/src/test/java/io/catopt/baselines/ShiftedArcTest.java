package io.catopt.baselines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.catopt.api.Hessian;
import io.catopt.api.subproblem.Step;
import java.util.List;
import org.junit.jupiter.api.Test;

class ShiftedArcTest extends BaselineContract {
  ShiftedArcTest() {
    super("arcqk", "arcqk:alpha0=1e8");
  }

  @Test
  void solvesEachDefiniteShiftFromOneLanczosProcess() {
    List<Step> steps =
        ShiftedSystems.solve(
            Hessian.of(new double[][] {{5, 0}, {0, -2}}), new double[] {1, 1}, 1e9);
    assertThat(steps.get(0).multiplier()).isCloseTo(Math.sqrt(10), within(1e-12));
    assertThat(steps.get(1).direction())
        .containsExactly(new double[] {-1.0 / 15, -1.0 / 8}, within(1e-12));
  }

  @Test
  void takesTheShiftNearestToTheCubicStep() {
    // For x² at 4 with α = 10, |10λ − 8/(2 + λ)| is least at λ = 10^(−½).
    assertThat(after(1, "arcqk", SQUARE, 4)[0])
        .isCloseTo(4 - 8 / (2 + Math.sqrt(0.1)), within(1e-12));
  }
}
