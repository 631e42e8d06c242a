package io.catopt.experiments.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.catopt.api.Counts;
import io.catopt.api.InputException;
import io.catopt.api.Objective;
import io.catopt.api.Objectives;
import io.catopt.api.Options;
import io.catopt.api.Problem;
import io.catopt.api.Result;
import io.catopt.api.SumOverRows;
import io.catopt.api.Vectors;
import io.catopt.api.Verdict;
import io.catopt.api.provider.Catalog;
import io.catopt.api.sampling.Subsampled;
import io.catopt.core.Cat2;
import io.catopt.problems.autodiff.Autodiff;
import io.catopt.problems.autodiff.Real;
import io.catopt.problems.autodiff.RealArray;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SubsampledTest {
  private static final int ROWS = 600;

  private static Problem problem(String spec) {
    return Catalog.load().problems().create(spec);
  }

  private static Result solve(String solver, Problem problem) {
    return Catalog.load().solvers().create(solver).minimize(problem.objective(), problem.start());
  }

  private static Problem byRows(int n) {
    Random random = new Random(n);
    double[][] columns =
        Stream.generate(() -> random.doubles(ROWS, -1, 1).toArray())
            .limit(n)
            .toArray(double[][]::new);
    Problem loss =
        Autodiff.sumOverRows(
            new double[n], columns, (x, row) -> Real.sum(n, j -> x[j].times(row[j])).softplus());
    Problem penalty = Autodiff.ofArrays(new double[n], x -> x.square().sum());
    return Problem.of(() -> Objectives.sum(loss.objective(), penalty.objective()), loss.start());
  }

  static Stream<Problem> sums() {
    RealArray sparse = RealArray.identity(5).gather(new Random(1).ints(ROWS, 0, 5).toArray());
    return Stream.of(
        byRows(4),
        byRows(110),
        problem("logistic:rows=600"),
        problem("softmax:rows=600"),
        problem("network:units=3"),
        Autodiff.ofArrays(
            new double[5], x -> sparse.matmul(x.map(Real::exp)).minus(2).map(Real::cosh).sum()));
  }

  private static double[] valueAndProduct(Objective objective, double[] x) {
    double[] product = new double[x.length];
    objective.hessian(x).multiply(Vectors.genericUnit(x.length), product);
    return DoubleStream.concat(DoubleStream.of(objective.value(x)), DoubleStream.of(product))
        .toArray();
  }

  @ParameterizedTest
  @MethodSource("sums")
  void samplesThatPartitionTheRowsAverageToTheWhole(Problem problem) {
    double[] x = new Random(2).doubles(problem.start().length, -0.5, 0.5).toArray();
    SumOverRows sum = problem.objective().sumOverRows().orElseThrow();
    double[] whole = valueAndProduct(problem.objective(), x);
    double[] mean = new double[whole.length];
    for (int part = 0; part < 4; part++) {
      int[] chosen = IntStream.iterate(part, row -> row < sum.rows(), row -> row + 4).toArray();
      double[] own = valueAndProduct(sum.sample(chosen), x);
      assertThat(own[0]).isNotEqualTo(whole[0]);
      Vectors.addScaled(mean, 0.25, own);
    }
    assertThat(mean).containsExactly(whole, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"cat2", "cat", "arc"})
  void aRunFindsTheMinimiserOfAllTheDataAndRepeats(String solver) {
    Problem problem = problem("logistic:rows=4000");
    Result exact = solve("cat2", problem);
    Result sampled = solve(solver + ":hessian=subsampled", problem);
    assertThat(sampled.verdict()).isEqualTo(Verdict.MINIMISER);
    assertThat(sampled.point()).containsExactly(exact.point(), within(1e-7));
    assertThat(solve(solver + ":hessian=subsampled", problem).counts()).isEqualTo(sampled.counts());
    assertThat(solve(solver + ":hessian=subsampled,hessian.seed=2", problem).point())
        .isNotEqualTo(sampled.point());
  }

  @Test
  void workIsCountedInRows() {
    Problem problem = problem("logistic:rows=4000");
    Options options =
        Options.builder().tolerance(1e-6).maxIterations(1).hessian(Subsampled.of(0.05, 1)).build();
    Counts counts =
        Cat2.builder().build().minimize(problem.objective(), problem.start(), options).counts();
    double rows = counts.counters().get(Counts.HESSIAN_ROWS);
    assertThat(rows % 200).isZero();
    assertThat(rows)
        .isBetween(
            200.0 * counts.hessianEvaluations(),
            200.0 * (3 * counts.hessianEvaluations() + counts.hessianProducts()));
  }

  @Test
  void anotherFunctionIsRefused() {
    assertThatThrownBy(() -> solve("cat2:hessian=subsampled", problem("rosenbrock")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("needs a sum over rows");
  }
}
