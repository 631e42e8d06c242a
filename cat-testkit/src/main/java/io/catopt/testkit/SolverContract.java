package io.catopt.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.catopt.api.Counts;
import io.catopt.api.Hessian;
import io.catopt.api.InputException;
import io.catopt.api.Objective;
import io.catopt.api.Options;
import io.catopt.api.Result;
import io.catopt.api.Solver;
import io.catopt.api.Status;
import io.catopt.api.Vectors;
import io.catopt.api.run.Run;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * What every solver must do, on the kinds of input that have broken others. Extend it and name the
 * solver.
 */
public abstract class SolverContract {
  /** Returns the solver under test. */
  protected abstract Solver solver();

  /** Returns the solver set to take a long first step, as with a first radius of 100. */
  protected Solver boldSolver() {
    return solver();
  }

  /** Returns the iterations that it may need on Rosenbrock's function. */
  protected long iterationBudget() {
    return 500;
  }

  private Options.Builder options() {
    return Options.builder().tolerance(Options.USUAL_TOLERANCE).maxIterations(iterationBudget());
  }

  private Result minimize(Objective objective, double... start) {
    return solver().minimize(objective, start, options().build());
  }

  @Test
  protected void convergesAndCountsItsEvaluations() {
    long[] calls = new long[3];
    Result result =
        minimize(
            new Valley(0) {
              @Override
              public double value(double[] x) {
                calls[0]++;
                return super.value(x);
              }

              @Override
              public void gradient(double[] x, double[] gradient) {
                calls[1]++;
                super.gradient(x, gradient);
              }

              @Override
              public Hessian hessian(double[] x) {
                calls[2]++;
                return super.hessian(x);
              }
            },
            Valley.start());
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.point()).containsExactly(new double[] {1, 1}, within(1e-4));
    Counts counts = result.counts();
    assertThat(calls)
        .containsExactly(
            counts.functionEvaluations(),
            counts.gradientEvaluations(),
            counts.hessianEvaluations());
  }

  @Test
  protected void solvesALargerCoupledProblemFromEachFormOfHessian() {
    for (Chain.Form form : Chain.Form.values()) {
      Chain chain = new Chain(100, form);
      Result result = minimize(chain, new double[chain.dimension()]);
      assertThat(result.status()).as("%s: %s", form, result).isEqualTo(Status.CONVERGED);
      assertThat(result.point()).containsExactly(chain.minimiser(), within(1e-4));
    }
  }

  /** Returns whether it may end uphill at a small gradient, as {@code cat} does, and say so. */
  protected boolean mayEndUphill() {
    return true;
  }

  @Test
  protected void neverEndsUphillInSilence() {
    for (double[] units : new double[][] {{1, 0}, {1e-9, 0}, {1, 1e8}}) {
      Objective well = well(units[0], units[1]);
      for (double start = 0.3; start < 1.1; start += 0.05) {
        double[] least = {Double.POSITIVE_INFINITY};
        Options watched =
            options()
                .tolerance(units[0] * Options.USUAL_TOLERANCE)
                .listener(
                    i -> (least[0] = Math.min(least[0], i.value())) < Double.POSITIVE_INFINITY)
                .build();
        Result result = boldSolver().minimize(well, new double[] {start}, watched);
        if (result.value() > least[0] + 1e-3 * units[0]) {
          assertThat(mayEndUphill()).as("from %s: %s", start, result).isTrue();
          assertThat(result.message()).contains("uphill");
        }
      }
    }
  }

  /** Returns offset − scale · exp(−x²), whose gradient is small all over its plateau. */
  private static Objective well(double scale, double offset) {
    return new SeparableFunction(
        x -> {
          double depth = scale * Math.exp(-x * x);
          return new double[] {offset - depth, 2 * x * depth, (2 - 4 * x * x) * depth};
        });
  }

  private Result minimizeToAuto(Objective objective, double... start) {
    return Run.confirmed(solver(), objective, start, options().autoTolerance().build());
  }

  @Test
  protected void findsEightDigitsWithTheToleranceAuto() {
    Result result = minimizeToAuto(new Valley(3), Valley.start());
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.point()).containsExactly(new double[] {1, 1}, within(1e-7));
    assertThat(result.criterion()).isPresent();
  }

  @Test
  protected void leavesAMaximumWithTheToleranceAuto() {
    SeparableFunction.Part cosine = x -> new double[] {Math.cos(x), -Math.sin(x), -Math.cos(x)};
    Result result = minimizeToAuto(new SeparableFunction(cosine, cosine), 0, 0);
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.value()).isCloseTo(-2, within(1e-14));
  }

  @Test
  protected void findsNoMinimiserWhereThereIsNone() {
    Result result =
        minimizeToAuto(
            new SeparableFunction(x -> new double[] {-Math.log(x), -1 / x, 1 / (x * x)}), 1);
    assertThat(result.converged()).isFalse();
    assertThat(result.message()).contains("running away");
  }

  @Test
  protected void retreatsFromOutsideTheDomain() {
    assertReachesOne(x -> new double[] {x - Math.log(x), 1 - 1 / x, 1 / (x * x)});
  }

  @Test
  protected void retreatsFromANonFiniteGradient() {
    for (double bad : new double[] {Double.NaN, Double.POSITIVE_INFINITY}) {
      assertReachesOne(
          x ->
              x <= 0
                  ? new double[] {-5, bad, 1}
                  : new double[] {x - Math.log(x), 1 - 1 / x, 1 / (x * x)});
    }
  }

  private void assertReachesOne(SeparableFunction.Part part) {
    Objective function = new SeparableFunction(part);
    List<Double> hessianPoints = new ArrayList<>();
    Objective watched =
        new Objective() {
          @Override
          public int dimension() {
            return 1;
          }

          @Override
          public double value(double[] x) {
            return function.value(x);
          }

          @Override
          public void gradient(double[] x, double[] gradient) {
            function.gradient(x, gradient);
          }

          @Override
          public Hessian hessian(double[] x) {
            hessianPoints.add(x[0]);
            return function.hessian(x);
          }
        };
    Result result = boldSolver().minimize(watched, new double[] {10}, options().build());
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.point()[0]).isCloseTo(1, within(1e-4));
    assertThat(hessianPoints).allMatch(x -> x > 0);
  }

  @Test
  protected void namesWhatIsNotFiniteAtTheStart() {
    Result value = minimize(new SeparableFunction(x -> new double[] {Double.NaN, 1, 1}), 0);
    Result gradient = minimize(new SeparableFunction(x -> new double[] {1, Double.NaN, 1}), 0);
    assertThat(List.of(value.status(), gradient.status())).containsOnly(Status.EVALUATION_ERROR);
    assertThat(value.message()).contains("f is NaN");
    assertThat(gradient.message()).contains("gradient", "NaN");
  }

  @Test
  protected void namesAHessianThatIsNotFinite() {
    Result result =
        minimize(
            new SeparableFunction(
                x -> new double[] {Math.cosh(x), Math.sinh(x), x < 3 ? Double.NaN : Math.cosh(x)}),
            5);
    if (result.counts().hessianEvaluations() == 0) {
      assertThat(result.status()).isEqualTo(Status.CONVERGED);
    } else {
      assertThat(result.status()).isEqualTo(Status.EVALUATION_ERROR);
      assertThat(result.message()).contains("Hessian", "NaN");
    }
  }

  @Test
  protected void keepsTheBestPointWhenTheObjectiveThrows() {
    RuntimeException failure = new IllegalStateException("the licence server is down");
    Result result =
        minimize(
            new Valley(0) {
              private int calls;

              @Override
              public double value(double[] x) {
                if (++calls > 12) {
                  throw failure;
                }
                return super.value(x);
              }
            },
            Valley.start());
    assertThat(result.status()).isEqualTo(Status.EVALUATION_ERROR);
    assertThat(result.cause()).containsSame(failure);
    assertThat(result.value()).isEqualTo(new Valley(0).value(result.point())).isLessThan(24);
  }

  @Test
  protected void stallsBelowTheSpacingOfDoubles() {
    Result result =
        minimize(
            new SeparableFunction(
                x -> new double[] {Math.pow(x - 2e9 - 1e-7, 2) * 1e6, 2e6 * (x - 2e9 - 1e-7), 2e6}),
            2e9);
    assertThat(result.status()).isEqualTo(Status.STALLED);
    assertThat(result.counts().iterations()).isLessThanOrEqualTo(100);
  }

  @Test
  protected void doesNotIdleUnderALargeConstant() {
    assertThat(minimize(new Valley(1e12), Valley.start()).status())
        .isIn(Status.CONVERGED, Status.STALLED);
  }

  @Test
  protected void recognisesAnUnboundedFunction() {
    Objective saddle =
        new SeparableFunction(
            x -> new double[] {-x * x, -2 * x, -2}, y -> new double[] {y * y, 2 * y, 2});
    assertThat(minimize(saddle, 1, 1).status()).isEqualTo(Status.UNBOUNDED);
  }

  @Test
  protected void takesNoStepFromAMinimiser() {
    Result result = minimize(new Valley(0), 1, 1);
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.counts().iterations()).isZero();
  }

  @Test
  protected void pointsToTheDerivativeCheckWhenTheGradientIsWrong() {
    Result result =
        minimize(
            new Valley(0) {
              @Override
              public void gradient(double[] x, double[] gradient) {
                super.gradient(x, gradient);
                Vectors.setScaled(gradient, -1, gradient);
              }
            },
            Valley.start());
    assertThat(result.status()).isEqualTo(Status.STALLED);
    assertThat(result.message()).contains("derivative check");
  }

  @Test
  protected void isSafeFromAnObjectiveThatWritesToItsArgument() {
    double[] start = Valley.start();
    Result result =
        minimize(
            new Valley(0) {
              @Override
              public double value(double[] x) {
                return spoil(x, super.value(x));
              }

              @Override
              public void gradient(double[] x, double[] gradient) {
                super.gradient(x, gradient);
                Arrays.fill(x, 7);
              }

              @Override
              public Hessian hessian(double[] x) {
                return spoil(x, super.hessian(x));
              }

              private <T> T spoil(double[] x, T result) {
                Arrays.fill(x, 7);
                return result;
              }
            },
            start);
    assertThat(start).isEqualTo(Valley.start());
    assertThat(result.point()).isEqualTo(minimize(new Valley(0), start).point());
  }

  @Test
  protected void obeysLimitsAndListeners() {
    List<Long> seen = new ArrayList<>();
    Result cancelled =
        solver()
            .minimize(
                new Valley(0),
                Valley.start(),
                options().listener(i -> seen.add(i.number()) && i.number() < 3).build());
    Result limited =
        solver().minimize(new Valley(0), Valley.start(), options().maxIterations(2).build());
    Result late =
        solver()
            .minimize(
                new Valley(0), Valley.start(), options().timeLimit(Duration.ofNanos(1)).build());
    assertThat(List.of(cancelled.status(), limited.status(), late.status()))
        .containsExactly(Status.CANCELLED, Status.ITERATION_LIMIT, Status.TIME_LIMIT);
    assertThat(seen).containsExactly(0L, 1L, 2L, 3L);
    assertThat(limited.counts().iterations()).isEqualTo(2);
  }

  @Test
  protected void refusesAStartOfTheWrongLength() {
    assertThatThrownBy(() -> minimize(new Valley(0), 1, 2, 3))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("3 components");
  }

  @Test
  protected void givesTheSameRunOnEveryThread() {
    Solver shared = solver();
    List<String> runs =
        IntStream.range(0, 8)
            .parallel()
            .mapToObj(i -> shared.minimize(new Valley(0), Valley.start(), options().build()))
            .map(result -> result.counts() + Arrays.toString(result.point()))
            .toList();
    assertThat(runs).containsOnly(runs.get(0));
  }
}
