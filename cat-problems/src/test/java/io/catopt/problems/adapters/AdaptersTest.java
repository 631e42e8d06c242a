package io.catopt.problems.adapters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.catopt.api.Counts;
import io.catopt.api.DerivativeCheck;
import io.catopt.api.Objective;
import io.catopt.api.Objectives;
import io.catopt.api.Result;
import io.catopt.api.Solver;
import io.catopt.api.Status;
import io.catopt.core.Cat2;
import io.catopt.problems.autodiff.Autodiff;
import io.catopt.problems.autodiff.RealArray;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.hipparchus.analysis.MultivariateFunction;
import org.hipparchus.analysis.differentiation.DerivativeStructure;
import org.hipparchus.analysis.differentiation.MultivariateDifferentiableFunction;
import org.junit.jupiter.api.Test;
import org.nd4j.autodiff.samediff.SDVariable;
import org.nd4j.autodiff.samediff.SameDiff;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.linalg.ops.transforms.Transforms;

class AdaptersTest {
  private static final Solver SOLVER = Cat2.builder().build();

  private static double valley(double[] x) {
    return 100 * Math.pow(x[1] - x[0] * x[0], 2) + Math.pow(1 - x[0], 2);
  }

  private static double[] valleyGradient(double[] x) {
    return new double[] {
      -400 * x[0] * (x[1] - x[0] * x[0]) - 2 * (1 - x[0]), 200 * (x[1] - x[0] * x[0])
    };
  }

  private static Result solveValley(Objective objective) {
    Result result = SOLVER.minimize(objective, new double[] {-1.2, 1});
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.point()).containsExactly(new double[] {1, 1}, within(1e-4));
    return result;
  }

  @Test
  void differencesOfValuesAreCounted() {
    long[] calls = new long[1];
    MultivariateFunction function =
        x -> {
          calls[0]++;
          return valley(x);
        };
    assertThat(solveValley(Objectives.of(2, function::value)).counts().functionEvaluations())
        .isEqualTo(calls[0]);
  }

  @Test
  void differencesOfGradientsAreCounted() {
    long[] calls = new long[1];
    Counts counts =
        solveValley(
                Objectives.of(
                    2,
                    AdaptersTest::valley,
                    x -> {
                      calls[0]++;
                      return valleyGradient(x);
                    }))
            .counts();
    assertThat(counts.gradientEvaluations())
        .isEqualTo(calls[0])
        .isGreaterThan(2 * counts.hessianEvaluations());
  }

  @Test
  void aHipparchusFunctionDifferentiatesItself() {
    Objective objective =
        HipparchusObjectives.of(
            2,
            new MultivariateDifferentiableFunction() {
              @Override
              public double value(double[] x) {
                return valley(x);
              }

              @Override
              public DerivativeStructure value(DerivativeStructure[] x) {
                return x[1].subtract(x[0].pow(2)).pow(2).multiply(100).add(x[0].subtract(1).pow(2));
              }
            });
    assertThat(DerivativeCheck.of(objective, new double[] {-1.2, 1}).passed()).isTrue();
    solveValley(objective);
  }

  @Test
  void logisticRegressionHasOneAnswerOnArraysAndOnAGraph() {
    Random random = new Random(3);
    INDArray data = Nd4j.createFromArray(random.doubles(60, -1, 1).toArray()).reshape(20, 3);
    INDArray penalty = Nd4j.createFromArray(new double[][] {{0.2, 0, 0}, {0, 0.2, 0}, {0, 0, 0.2}});
    UnaryOperator<INDArray> chance = w -> Transforms.sigmoid(data.mmul(w.reshape(3, 1)));
    Objective arrays =
        ArrayObjectives.of(
            3,
            w ->
                Transforms.softPlus(data.mmul(w.reshape(3, 1))).sumNumber().doubleValue()
                    + 0.1 * w.mul(w).sumNumber().doubleValue(),
            w -> data.transpose().mmul(chance.apply(w)).reshape(3).add(w.mul(0.2)),
            w ->
                data.transpose()
                    .mmul(data.mulColumnVector(chance.apply(w).mul(chance.apply(w).rsub(1))))
                    .add(penalty));
    assertThat(DerivativeCheck.of(arrays, new double[] {0.1, 0.2, 0.3}).passed()).isTrue();

    SameDiff graph = SameDiff.create();
    SDVariable weights = graph.var("w", Nd4j.zeros(DataType.DOUBLE, 3, 1));
    SDVariable loss =
        graph
            .nn()
            .softplus(graph.placeHolder("data", DataType.DOUBLE, -1, 3).mmul(weights))
            .sum()
            .add(weights.mul(weights).sum().mul(0.1));
    SameDiffModel model = new SameDiffModel(graph, loss, Map.of("data", data));
    Result fitted = SOLVER.minimize(model.objective(), model.point());
    assertThat(fitted.status()).as(fitted.message()).isEqualTo(Status.CONVERGED);
    assertThat(fitted.point())
        .containsExactly(SOLVER.minimize(arrays, new double[3]).point(), within(1e-4));
    model.assign(new double[] {1, 2, 3});
    assertThat(weights.getArr().getDouble(2, 0)).isEqualTo(3);
  }

  @Test
  void takesDataOfAnyLayoutAndType() {
    INDArray rows = Nd4j.createFromArray(new float[][] {{1, 2, 3}, {4, 5, 6}});
    RealArray weights = ArrayObjectives.data(Nd4j.createFromArray(1, 10));
    for (INDArray same : List.of(rows, rows.dup('f'), rows.transpose().dup('c').transpose())) {
      Objective f =
          Autodiff.ofArrays(3, x -> ArrayObjectives.data(same).matmul(x).times(weights).sum());
      double[] gradient = new double[3];
      f.gradient(new double[3], gradient);
      assertThat(gradient).containsExactly(41, 52, 63);
    }
    assertThatThrownBy(() -> ArrayObjectives.data(Nd4j.zeros(2, 2, 2)))
        .hasMessageContaining("[2, 2, 2]");
  }

  @Test
  void refusesSinglePrecision() {
    Objective objective = ArrayObjectives.of(1, w -> 0, w -> w.castTo(DataType.FLOAT));
    assertThatThrownBy(() -> objective.gradient(new double[1], new double[1]))
        .hasMessageContaining("DataType.DOUBLE");
  }
}
