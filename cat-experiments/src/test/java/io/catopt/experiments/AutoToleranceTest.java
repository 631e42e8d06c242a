package io.catopt.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.catopt.api.Criterion;
import io.catopt.api.Hessian;
import io.catopt.api.IterationListener;
import io.catopt.api.Objective;
import io.catopt.api.Objectives;
import io.catopt.api.Options;
import io.catopt.api.Problem;
import io.catopt.api.Result;
import io.catopt.api.Solver;
import io.catopt.api.Status;
import io.catopt.api.provider.Catalog;
import io.catopt.api.run.Run;
import io.catopt.experiments.verdicts.Forwarding;
import io.catopt.problems.autodiff.Autodiff;
import io.catopt.problems.autodiff.Real;
import io.catopt.problems.autodiff.TextFunction;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** With the tolerance auto, converged means a minimiser, for every solver. */
class AutoToleranceTest {
  private static final Catalog CATALOG = Catalog.load();
  private static final List<String> SOLVERS =
      List.of("cat2", "cat", "arc", "arp", "crn", "newton-tr", "trace", "tr-newton-cg", "lbfgs");
  private static final Solver CAT2 = CATALOG.solvers().create("cat2");

  private static double[] numbers(String text) {
    return Stream.of(text.split(",", -1)).mapToDouble(Double::parseDouble).toArray();
  }

  private static Problem problem(String expression, String start) {
    return TextFunction.parse(expression).problem(numbers(start));
  }

  private static Result solve(String solver, Problem problem) {
    return CATALOG.solvers().create(solver).minimize(problem, Options.defaults());
  }

  private static void assertAt(Result result, double[] expected, double relative) {
    assertThat(result.status()).as("%s", result).isEqualTo(Status.CONVERGED);
    for (int i = 0; i < expected.length; i++) {
      assertThat(result.point()[i])
          .as("%s", result)
          .isCloseTo(
              expected[i], within(relative * (expected[i] == 0 ? 1 : Math.abs(expected[i]))));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          -exp(-x^2)                                        | 0.7          | 0       | 1e-8
          -1e-9*exp(-x^2)                                   | 0.7          | 0       | 1e-8
          1e8-exp(-x^2)                                     | 0.7          | 0       | 2e-4
          1e8-exp(-x^2)                                     | 6            | 0       | 2e-4
          -exp(-(x-1.7e9)^2)                                | 1700000000.5 | 1.7e9   | 1e-14
          x^4-x^3                                           | 0            | 0.75    | 1e-8
          x^4-x^3                                           | -1           | 0.75    | 1e-8
          1e10+(x-1)^4+(y+2)^4                              | 3,1          | 1,-2    | 0.05
          (x-1)^4+(y+2)^4                                   | 3,1          | 1,-2    | 1e-7
          x^4+y^4                                           | 3,1          | 0,0     | 1e-8
          x^10+(y-1)^2                                      | 3,2          | 0,1     | 1e-8
          (x-1e-12)^4                                       | 1            | 1e-12   | 1e-7
          (x+y-2)^2+(x-y)^4                                 | 3,0          | 1,1     | 1e-6
          (x+10*y)^2+5*(z-w)^2+(y-2*z)^4+10*(x-w)^4         | 3,-1,0,1     | 0,0,0,0 | 1e-8
          (x-1+10*y)^2+5*(z-w+1)^2+(y-2*z)^4+10*(x-w)^4     | 3,-1,0,1     | 1,0,0,1 | 1e-6
          exp(x)-1-x+(y-1)^2                                | 1,3          | 0,1     | 1e-7
          x-1e-12*log(x)                                    | 1            | 1e-12   | 1e-8
          1e30*(x-1)^2+100*(z-y^2)^2+(1-y)^2                | 2,1,-1.2     | 1,1,1   | 1e-7
          (x^2+y^2)^1.5                                     | 1,2          | 0,0     | 1e-8
          (a+b*0.1-0.1)^2+(a+0.7*b-0.7)^2+(a+0.3*b-0.3)^2   | 0,0          | 0,1     | 1e-8
          """)
  void findsTheMinimiserWithoutIdling(
      String expression, String start, String answer, double error) {
    Problem problem = problem(expression, start);
    for (String solver : SOLVERS) {
      long[] lastAway = {0};
      IterationListener watch =
          iteration -> {
            lastAway[0] =
                isAt(iteration.point(), numbers(answer), error) ? lastAway[0] : iteration.number();
            return true;
          };
      Result result =
          CATALOG
              .solvers()
              .create(solver)
              .minimize(problem, Options.builder().listener(watch).build());
      assertAt(result, numbers(answer), error);
      assertThat(result.counts().iterations() - lastAway[0])
          .as("%s after arriving", solver)
          .isLessThan(30);
    }
  }

  @Test
  void aMinimumOfZeroCostsNoRay() {
    Problem problem = CATALOG.problems().create("rosenbrock");
    Result result =
        CATALOG
            .solvers()
            .create("cat2")
            .minimize(problem, Options.builder().autoTolerance().build());
    assertAt(result, new double[] {1, 1}, 1e-12);
    assertThat(result.counts().functionEvaluations()).isLessThan(3 * result.counts().iterations());
  }

  private static boolean isAt(double[] x, double[] answer, double error) {
    return IntStream.range(0, x.length)
        .allMatch(
            i -> Math.abs(x[i] - answer[i]) <= error * (answer[i] == 0 ? 1 : Math.abs(answer[i])));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          cos(x)+cos(y)                     | 0,0     | -2
          (x*y-1)^2                         | 0,0     | 0
          (x*y*z*w-1)^2                     | 0,0,0,0 | 0
          (x^2+y^2-1)^2                     | 0,0     | 0
          x^4+10*(a-b)^4+(a*b)^4-(a*b)^2    | 0,0,0   | -0.25
          (x+y-1)^2+(x+y-2)^2               | 3,4     | 0.5
          (2-a*b)^2+(5-2*a*b)^2             | 1,1     | 0.2
          1+max(0,1-x)^2+(y-1)^2            | -3,0    | 1
          """)
  void leavesSaddlesAndStopsAmongManyMinimisers(String expression, String start, double least) {
    Problem problem = problem(expression, start);
    for (String solver : SOLVERS) {
      Result result = solve(solver, problem);
      assertThat(result.status()).as("%s: %s", solver, result).isEqualTo(Status.CONVERGED);
      assertThat(result.value()).as(solver).isCloseTo(least, within(1e-14));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x^2-y^2                                                              | 0,0 | unbounded
          x^3                                                                  | 0   | unbounded
          (x-1)^3+y^2                                                          | 2,1 | unbounded
          x-0.5                                                                | 0   | unbounded
          -log(x)+(y-1)^2                                                      | 1,0 | unbounded
          exp(-x)                                                              | 0   | asymptote
          1+exp(-x)+y^2                                                        | 100,1 | asymptote
          softplus(a+b)+softplus(a+2*b)+softplus(-a-3*b)+softplus(-a-4*b)      | 0,0 | asymptote
          softplus(a+b)+softplus(a+2*b)+softplus(-a-2*b)+softplus(-a-4*b)      | 0,0 | asymptote
          """)
  void saysThatThereIsNoMinimiser(String expression, String start, String verdict) {
    Problem problem = problem(expression, start);
    for (String solver : SOLVERS) {
      Result result = solve(solver, problem);
      assertThat(result.verdict().key()).as("%s: %s", solver, result).isEqualTo(verdict);
      assertThat(result.status())
          .isEqualTo(verdict.equals("unbounded") ? Status.UNBOUNDED : Status.STALLED);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          -exp(-(x-50)^2)       | 0
          abs(x-1)+x^2/4        | 3
          (y-x^2)*(y-2*x^2)     | 0,0
          """)
  void doesNotConvergeOnAPlateauAKinkOrACurvedRidge(String expression, String start) {
    assertThat(solve("cat2", problem(expression, start)).converged()).isFalse();
  }

  @Test
  void noSolverIsFooledByMixedUnitsOrLargeParameters() {
    Problem mixed = problem("(x/1e-9-2)^2+(y/1e9-3)^2", "0,0");
    double[] waits = {120e3, 340e3, 95e3, 410e3, 230e3, 180e3, 760e3, 55e3};
    Problem mean =
        TextFunction.sumOverRows("log(m)+t/m", Map.of("t", waits)).problem(numbers("1e6"));
    // These methods have no scaling, so that their steps are far too short for such variables.
    Map<Problem, List<String>> tooSlow =
        Map.of(mixed, List.of("arc", "newton-tr", "trace"), mean, List.of("trace"));
    for (String solver : SOLVERS) {
      for (Problem problem : List.of(mixed, mean)) {
        Result result = solve(solver, problem);
        if (tooSlow.get(problem).contains(solver)) {
          assertThat(result.status())
              .as("%s: %s", solver, result)
              .isEqualTo(Status.ITERATION_LIMIT);
        } else {
          assertAt(result, numbers(problem.equals(mixed) ? "2e-9,3e9" : "273750"), 1e-8);
        }
      }
    }
  }

  @Test
  void anExactLineFitConverges() {
    double[] area = IntStream.range(0, 1000).mapToDouble(i -> 800 + 137 * i % 2400).toArray();
    double[] price = new double[area.length];
    Arrays.setAll(price, i -> 40000 + 150 * area[i] + 30000 * Math.sin(1.7 * i));
    double meanArea = Arrays.stream(area).average().orElseThrow();
    double slope =
        IntStream.range(0, 1000).mapToDouble(i -> (area[i] - meanArea) * price[i]).sum()
            / Arrays.stream(area).map(a -> (a - meanArea) * (a - meanArea)).sum();
    double intercept = Arrays.stream(price).average().orElseThrow() - slope * meanArea;
    Problem fit =
        TextFunction.sumOverRows("(price-c-s*area)^2", Map.of("area", area, "price", price))
            .problem(new double[2]);
    assertAt(solve("cat2", fit), new double[] {intercept, slope}, 1e-10);
  }

  @Test
  void namesTheTestThatEndedTheRun() {
    Criterion step = solve("cat2", problem("(x-3)^2", "0")).criterion().orElseThrow();
    Criterion decrease = solve("cat", problem("1e10+(x-3)^4", "0")).criterion().orElseThrow();
    Criterion gradient =
        solve("cat2", CATALOG.problems().create("rosenbrock")).criterion().orElseThrow();
    assertThat(List.of(step, decrease, gradient))
        .allMatch(test -> test.figure() <= test.threshold())
        .extracting(Criterion::name)
        .containsExactly("newton_step", "predicted_decrease", "gradient_norm");
    assertThat(decrease.threshold()).isBetween(1e-6, 1e-4);
    assertThat(gradient.threshold()).isEqualTo(1e-5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"cat2", "lbfgs"})
  void worksOnProductsAlone(String solver) {
    int n = 300;
    IntToDoubleFunction unit = i -> solver.equals("cat2") ? Math.pow(10, 6 * Math.sin(i)) : 1;
    // The first variable starts on a maximum, and every third has a singular minimum.
    Objective exact =
        Autodiff.objective(
            n,
            x ->
                Real.sum(
                    n,
                    i -> {
                      Real t = x[i].dividedBy(unit.applyAsDouble(i));
                      return i == 0
                          ? t.square().minus(1).square()
                          : i % 3 == 0 ? t.minus(1).pow(4) : t.minus(1).cosh().minus(1);
                    }));
    Result result =
        CATALOG
            .solvers()
            .create(solver)
            .minimize(
                new Forwarding(exact, x -> Hessian.ofProducts(n, exact.hessian(x)::multiply)),
                new double[n]);
    assertThat(result.status()).as("%s", result).isEqualTo(Status.CONVERGED);
    for (int i = 0; i < n; i++) {
      assertThat(Math.abs(result.point()[i]))
          .isCloseTo(unit.applyAsDouble(i), withinPercentage(1e-3));
    }
  }

  @Test
  void needsNoHessianFromAnObjectiveThatHasNone() {
    Objective none =
        new Forwarding(
            problem("100*(y-x^2)^2+(1-x)^2", "0,0").objective(),
            x -> {
              throw new UnsupportedOperationException();
            });
    assertAt(CATALOG.solvers().create("lbfgs").minimize(none, new double[2]), numbers("1,1"), 1e-7);
  }

  @Test
  void aJumpInFIsNotTakenForRounding() {
    Objective walled =
        Objectives.of(
            1,
            x -> x[0] < 1 ? 1e10 : x[0] * x[0],
            x -> new double[] {2 * x[0]},
            x -> new double[][] {{2}});
    assertThat(CAT2.minimize(walled, numbers("3")).status()).isEqualTo(Status.STALLED);
  }

  @Test
  void holdsASolverThatKnowsOnlyNumbersToIt() {
    Solver numeric =
        (objective, start, options) ->
            CAT2.minimize(
                objective, start, options.toBuilder().tolerance(options.tolerance()).build());
    Objective faint = problem("1e-9*(cos(x)+(y-2)^4)", "0,0").objective();
    assertThat(numeric.minimize(faint, new double[2]).point()).containsOnly(0);
    Result result = Run.confirmed(numeric, faint, new double[2], Options.defaults());
    assertThat(result.status()).as("%s", result).isEqualTo(Status.CONVERGED);
    assertThat(result.value()).isCloseTo(-1e-9, withinPercentage(1e-12));
  }
}
