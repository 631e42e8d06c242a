package io.catopt.experiments.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.catopt.api.Counts;
import io.catopt.api.Hessian;
import io.catopt.api.Objective;
import io.catopt.api.Objectives;
import io.catopt.api.Options;
import io.catopt.api.Problem;
import io.catopt.api.Result;
import io.catopt.api.Solver;
import io.catopt.api.Verdict;
import io.catopt.api.provider.Catalog;
import io.catopt.api.squares.Jacobian;
import io.catopt.api.squares.LeastSquares;
import io.catopt.core.Cat2;
import io.catopt.problems.autodiff.Autodiff;
import io.catopt.problems.autodiff.Real;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a run spends, in counts. */
class SpendingTest {
  private static Objective gradientOnly(Objective exact) {
    return Objectives.of(
        exact.dimension(),
        exact::value,
        x -> {
          double[] gradient = new double[x.length];
          exact.gradient(x, gradient);
          return gradient;
        });
  }

  private static Objective withHessians(Objective exact, UnaryOperator<Hessian> change) {
    return new Objective() {
      @Override
      public int dimension() {
        return exact.dimension();
      }

      @Override
      public double value(double[] x) {
        return exact.value(x);
      }

      @Override
      public void gradient(double[] x, double[] gradient) {
        exact.gradient(x, gradient);
      }

      @Override
      public Hessian hessian(double[] x) {
        return change.apply(exact.hessian(x));
      }
    };
  }

  @Test
  void aNetworkTakesTheHessianSinceItsResidualsHaveManyVariables() {
    Problem problem = Catalog.load().problems().create("network:units=30");
    Options brief = Options.builder().maxIterations(20).build();
    Result result = Cat2.builder().build().minimize(problem.objective(), problem.start(), brief);
    assertThat(result.counts().hessianEvaluations()).isGreaterThan(5);
    assertThat(result.counts().counters().get(Counts.GAUSS_NEWTON)).isOne();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1})
  void aSlightCurvatureBringsScalingUnlessItsVariableIsFirmlyCoupled(double coupling) {
    int n = 120;
    Objective f =
        Autodiff.objective(
            n,
            x ->
                Real.sum(
                        n - 1,
                        i -> x[i + 1].minus(1).cosh().plus(x[0].times(x[i + 1]).times(coupling)))
                    .plus(x[0].square().times(1e-9))
                    .plus(x[0].square().square())
                    .plus(x[0]));
    Function<String, double[]> firstSteps =
        scaling ->
            Catalog.load()
                .solvers()
                .create("cat2:scaling=" + scaling)
                .minimize(f, new double[n], Options.builder().maxIterations(8).build())
                .point();
    assertThat(firstSteps.apply("auto"))
        .isEqualTo(firstSteps.apply(coupling == 0 ? "curvature" : "off"))
        .isNotEqualTo(firstSteps.apply(coupling == 0 ? "off" : "curvature"));
  }

  @Test
  void aJacobianOfProductsKeepsGaussNewtonSteps() {
    int n = 120;
    Objective f =
        LeastSquares.of(n, x -> DoubleStream.of(x).map(t -> Math.exp(t) - 2).toArray())
            .withJacobian(
                x ->
                    new Jacobian() {
                      @Override
                      public void multiply(double[] vector, double[] product) {
                        IntStream.range(0, n).forEach(i -> product[i] = Math.exp(x[i]) * vector[i]);
                      }

                      @Override
                      public void multiplyTransposed(double[] vector, double[] product) {
                        multiply(vector, product);
                      }
                    })
            .objective();
    Result result = Cat2.builder().build().minimize(f, new double[n]);
    assertThat(result.point()[0]).isCloseTo(Math.log(2), within(1e-10));
    assertThat(result.counts().counters().get(Counts.GAUSS_NEWTON)).isGreaterThan(2);
  }

  @Test
  void aHessianOfProductsIsAssembledOnceAtEachPoint() {
    Problem problem = Catalog.load().problems().create("softmax");
    int n = problem.start().length;
    List<AtomicInteger> columns = new ArrayList<>();
    Objective counting =
        withHessians(
            problem.objective(),
            hessian -> {
              AtomicInteger own = new AtomicInteger();
              columns.add(own);
              return Hessian.ofProducts(
                  n,
                  (vector, product) -> {
                    own.addAndGet(DoubleStream.of(vector).filter(v -> v != 0).count() == 1 ? 1 : 0);
                    hessian.multiply(vector, product);
                  });
            });
    assertThat(Cat2.builder().build().minimize(counting, problem.start()).converged()).isTrue();
    assertThat(columns.stream().map(AtomicInteger::get))
        .contains(n)
        .allMatch(count -> count < 2 * n);
  }

  private static long gradientsToReach(
      double target, Solver solver, Problem problem, Options.Builder options) {
    long[] needed = {Long.MAX_VALUE};
    options.listener(
        iteration -> {
          needed[0] =
              iteration.value() <= target ? iteration.counts().gradientEvaluations() : needed[0];
          return iteration.value() > target;
        });
    solver.minimize(gradientOnly(problem.objective()), problem.start(), options.build());
    return needed[0];
  }

  @ParameterizedTest
  @ValueSource(strings = {"features=29,classes=4", "features=11,classes=10,seed=2"})
  void withOnlyAGradientSoftmaxTakesAboutTheGradientsOfLbfgs(String sizes) {
    Problem problem = Catalog.load().problems().create("softmax:" + sizes);
    Solver cat2 = Cat2.builder().build();
    Result exact = cat2.minimize(problem.objective(), problem.start());
    double target = exact.value() * (1 + 1e-6);
    long lbfgs =
        gradientsToReach(
            target,
            Catalog.load().solvers().create("lbfgs"),
            problem,
            Options.builder().tolerance(1e-8));
    assertThat(lbfgs).isLessThan(100);
    assertThat(gradientsToReach(target, cat2, problem, Options.builder()))
        .isLessThanOrEqualTo(2 * lbfgs);
    Result whole = cat2.minimize(gradientOnly(problem.objective()), problem.start());
    assertThat(whole.verdict()).isEqualTo(Verdict.MINIMISER);
    assertThat(whole.point()).containsExactly(exact.point(), within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "1e-9"})
  void secantUpdatesGiveWayWhereTheUnitsDiffer(String tolerance) {
    int n = 30;
    double[] units = IntStream.range(0, n).mapToDouble(i -> Math.pow(10, i % 13 - 6.0)).toArray();
    Objective exact =
        Autodiff.objective(n, x -> Real.sum(n, i -> x[i].dividedBy(units[i]).minus(1).cosh()));
    Options.Builder options =
        tolerance.equals("auto") ? Options.builder() : Options.builder().tolerance(1e-9);
    Result result =
        Cat2.builder().build().minimize(gradientOnly(exact), new double[n], options.build());
    assertThat(result.converged()).as("%s", result).isTrue();
    assertThat(result.value()).isCloseTo(n, within(1e-6));
  }

  @Test
  void twoFunctionsOfOneValueAreOneTermUnlessBothAreSquares() {
    Objective pair =
        Autodiff.objective(
            2,
            x -> {
              Real s = x[0].times(x[1]).exp();
              return s.square().times(3).minus(s).times(4);
            });
    assertThat(pair.compilation().orElseThrow()).contains("over 1 small terms");
    double[] gradient = new double[2];
    assertThat(pair.valueAndGradient(new double[] {0, 2}, gradient)).isEqualTo(8);
    assertThat(gradient).containsExactly(40, 0);

    Objective squares =
        Autodiff.objective(
            2,
            x -> {
              Real s = x[0].times(x[1]).square();
              return s.square().plus(s);
            });
    assertThat(squares.sumOfSquares().orElseThrow().residualCount()).hasValue(2);
  }

  @Test
  void variablesThatRunOffTogetherAreFollowedOnce() {
    Objective f =
        Autodiff.objective(
            4, x -> Real.sum(3, i -> x[i].negate().exp()).plus(x[3].minus(1).cosh()));
    Result result = Cat2.builder().build().minimize(f, new double[] {1, 2, 3, 0});
    assertThat(result.verdict()).isEqualTo(Verdict.ASYMPTOTE);
    assertThat(result.message()).contains("x[0] goes", "x[1] goes", "x[2] goes");
    assertThat(result.value()).isCloseTo(1, within(1e-12));
    assertThat(result.counts().functionEvaluations()).isLessThan(300);
  }

  @Test
  void aFitToManyRowsIsNotJudgedAlongEveryVariable() {
    Problem problem = Catalog.load().problems().create("logistic:rows=20000,features=100");
    Result result = Cat2.builder().build().minimize(problem.objective(), problem.start());
    assertThat(result.verdict()).isEqualTo(Verdict.MINIMISER);
    assertThat(result.gradientNorm()).isLessThan(1e-6);
    assertThat(result.counts().functionEvaluations()).isLessThan(80);
  }

  @Test
  void compilingStopsAtAnInterrupt() {
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> Autodiff.objective(2, x -> Real.sum(1000, i -> x[0].times(i).sin())))
          .isInstanceOf(CancellationException.class);
    } finally {
      Thread.interrupted();
    }
  }
}
