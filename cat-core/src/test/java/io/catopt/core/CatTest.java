package io.catopt.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.catopt.api.InputException;
import io.catopt.api.Objective;
import io.catopt.api.Options;
import io.catopt.api.Result;
import io.catopt.api.Solver;
import io.catopt.api.Status;
import io.catopt.api.provider.Catalog;
import io.catopt.api.subproblem.Condition;
import io.catopt.api.subproblem.Step;
import io.catopt.api.subproblem.SubproblemSolver;
import io.catopt.testkit.SeparableFunction;
import io.catopt.testkit.SolverContract;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CatTest extends SolverContract {
  @Override
  protected Solver solver() {
    return Cat.builder().build();
  }

  @Override
  protected Solver boldSolver() {
    return Cat.builder().initialRadius(100).build();
  }

  private static Solver cat(String settings) {
    return Catalog.load().solvers().create("cat:" + settings);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "theta=1 | 0 <= theta < 1",
        "θ=-0.1 | 0 <= theta < 1",
        "beta=0 | 0 < beta < 1",
        "omega=1 | omega > 1",
        "r1=0 | r1 > 0",
        "gamma1=1 | 0 <= gamma1 < 1",
        "gamma2=1.1 | 0 < gamma2 <= 1",
        "gamma3=0 | 0 < gamma3 <= 1",
        "omega=2,gamma2=0.5 | 1/omega < gamma2",
        "β=0.9,theta=0.5 | beta*theta/(gamma3*(1 - beta)) + gamma1 < 1",
        "gamma1=0.99 | + gamma1 < 1",
        "gamma3=0.01 | + gamma1 < 1",
        "subproblem=eigan | did you mean eigen"
      })
  void statesTheRequirementThatIsBroken(String settings, String message) {
    assertThatThrownBy(() -> cat(settings))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void builderRefusesNaN() {
    assertThatThrownBy(() -> Cat.builder().theta(Double.NaN))
        .hasMessageContaining("0 <= theta < 1");
  }

  @Test
  void firstIterationIsAlgorithmOneByHand() {
    // x⁴ from 1: d = −1/3, M = −2/3, f falls by 65/81, and the new gradient is 32/27.
    List<double[]> seen = new ArrayList<>();
    Options options =
        Options.builder()
            .maxIterations(2)
            .listener(i -> seen.add(new double[] {i.radius(), i.ratio()}))
            .build();
    cat("theta=0.5")
        .minimize(
            new SeparableFunction(x -> new double[] {x * x * x * x, 4 * x * x * x, 12 * x * x}),
            new double[] {1},
            options);
    assertThat(seen.get(1)[1]).isCloseTo(65.0 / 81 / (2.0 / 3 + 0.25 * 32 / 27 / 3), within(1e-14));
    assertThat(seen.get(2)[0]).isCloseTo(8.0 / 3, within(1e-14));
  }

  @Test
  void returnsAStationaryTrialPointEvenIfItIsHigher() {
    Objective plateau =
        new SeparableFunction(
            x -> x < 0.25 ? new double[] {9, 0, 0} : new double[] {x * x, 2 * x, 2});
    Result result =
        solver().minimize(plateau, new double[] {0.5}, Options.builder().tolerance(1e-5).build());
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.value()).isEqualTo(9);
    assertThat(result.message()).contains("ended uphill");
  }

  @Test
  void tightensALooseSolveUntilConditionSixAHolds() {
    // It spends nearly all of the residual that it is allowed.
    SubproblemSolver sloppy =
        (n, meter) ->
            subproblem -> {
              double[] direction = {
                (-subproblem.gradient()[0] + 0.99 * subproblem.accuracy().residual()) / 2
              };
              return new Step(direction, 0, subproblem.model(direction));
            };
    Result result =
        Cat.builder()
            .gamma1(0.1)
            .initialRadius(10)
            .subproblemSolver(sloppy)
            .build()
            .minimize(
                new SeparableFunction(x -> new double[] {x * x, 2 * x, 2}),
                new double[] {3},
                Options.builder().certify(true).build());
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.counts().iterations()).isEqualTo(1);
    assertThat(result.counts().gradientEvaluations()).isGreaterThan(2);
    assertThat(result.certificate().orElseThrow().violations()).isZero();
  }

  @Test
  void certificateExposesABadSolverAndChangesNoCount() {
    SubproblemSolver cauchy =
        (n, meter) ->
            subproblem -> new Step(new double[] {-0.1 * subproblem.gradient()[0]}, 0, -1e-9);
    Solver solver = Cat.builder().subproblemSolver(cauchy).build();
    Objective bowl = new SeparableFunction(x -> new double[] {x * x, 2 * x, 2});
    Result certified =
        solver.minimize(bowl, new double[] {1}, Options.builder().certify(true).build());
    assertThat(certified.certificate().orElseThrow().worst().violated())
        .contains(Condition.RESIDUAL);
    assertThat(certified.counts()).isEqualTo(solver.minimize(bowl, new double[] {1}).counts());
  }

  @Test
  void reportsASubproblemSolverThatFails() {
    SubproblemSolver broken = (n, meter) -> subproblem -> new Step(new double[] {Double.NaN}, 0, 0);
    Result result =
        Cat.builder()
            .subproblemSolver(broken)
            .build()
            .minimize(new SeparableFunction(x -> new double[] {x * x, 2 * x, 2}), new double[] {1});
    assertThat(result.status()).isEqualTo(Status.SUBPROBLEM_FAILURE);
  }
}
