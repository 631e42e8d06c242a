package io.catopt.baselines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.catopt.api.Objective;
import io.catopt.api.Options;
import io.catopt.api.Solver;
import io.catopt.api.provider.Catalog;
import io.catopt.testkit.SeparableFunction;
import io.catopt.testkit.SolverContract;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class NewtonTrustRegionTest extends SolverContract {
  @Override
  protected Solver solver() {
    return Catalog.load().solvers().create("newton-tr");
  }

  @Override
  protected Solver boldSolver() {
    return Catalog.load().solvers().create("newton-tr:r1=100,subproblem=eigen");
  }

  @Test
  void doublesTheRadiusOnTheBoundaryUpToItsCap() {
    List<Double> radii = new ArrayList<>();
    solver()
        .minimize(
            new SeparableFunction(x -> new double[] {x * x, 2 * x, 2}),
            new double[] {400},
            Options.builder()
                .tolerance(1e-5)
                .listener(i -> i.number() == 0 || radii.add(i.radius()))
                .build());
    assertThat(radii).containsExactly(1.0, 2.0, 4.0, 8.0, 16.0, 32.0, 64.0, 100.0, 100.0, 100.0);
  }

  @Test
  void takesAQuarterOfARejectedStep() {
    List<Double> radii = new ArrayList<>();
    Objective objective =
        new SeparableFunction(x -> new double[] {x - Math.log(x), 1 - 1 / x, 1 / (x * x)});
    boldSolver()
        .minimize(
            objective,
            new double[] {10},
            Options.builder().listener(i -> radii.add(i.radius())).build());
    assertThat(radii.get(2)).isCloseTo(90.0 / 4, within(1e-9));
  }
}
