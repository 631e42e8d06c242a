package io.catopt.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.catopt.api.Options;
import io.catopt.api.Solver;
import io.catopt.api.provider.Catalog;
import io.catopt.testkit.SeparableFunction;
import io.catopt.testkit.SolverContract;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class Cat2024Test extends SolverContract {
  @Override
  protected Solver solver() {
    return Catalog.load().solvers().create("cat-2024");
  }

  @Override
  protected Solver boldSolver() {
    return Catalog.load().solvers().create("cat-2024:r1=1e6");
  }

  @Test
  void isInsideItsProofAndStartsAtTenGradientsOverTheCurvature() {
    List<Double> radii = new ArrayList<>();
    solver()
        .minimize(
            new SeparableFunction(x -> new double[] {x * x, 2 * x, 2}),
            new double[] {3},
            Options.builder().tolerance(1e-5).listener(step -> radii.add(step.radius())).build());
    assertThat(radii.get(1)).isCloseTo(30, within(1e-12));
    assertThat(solver().outsideProof()).isEmpty();
  }
}
