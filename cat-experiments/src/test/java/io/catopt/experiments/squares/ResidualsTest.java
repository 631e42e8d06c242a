package io.catopt.experiments.squares;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.catopt.api.Bounds;
import io.catopt.api.Counts;
import io.catopt.api.InputException;
import io.catopt.api.Objective;
import io.catopt.api.Result;
import io.catopt.api.Solver;
import io.catopt.api.Status;
import io.catopt.api.provider.Catalog;
import io.catopt.api.squares.Jacobian;
import io.catopt.api.squares.LeastSquares;
import io.catopt.api.squares.Loss;
import io.catopt.problems.autodiff.Autodiff;
import io.catopt.problems.autodiff.Real;
import io.catopt.problems.autodiff.ResidualBlock;
import io.catopt.problems.autodiff.RowFunction;
import io.catopt.problems.autodiff.TextFunction;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResidualsTest {
  private static final List<Loss> LOSSES =
      List.of(Loss.SQUARED, Loss.huber(0.1), Loss.softL1(0.1), Loss.cauchy(0.3));

  static Solver solver(String spec) {
    return Catalog.load().solvers().create(spec);
  }

  @Property(tries = 40, seed = "1", shrinking = ShrinkingMode.OFF)
  void everyFormHasTheValueAndTheMatrixOfItsResiduals(
      @ForAll Decay.Form form, @ForAll @IntRange(max = 3) int kind, @ForAll long seed) {
    Decay decay = new Decay(2, 0, seed);
    Loss loss = LOSSES.get(kind);
    Objective objective = decay.objective(form, loss);
    double[] x = decay.start();
    double[] r = decay.residuals(x);
    double[][] jacobian = decay.jacobian(x);
    double value = 0;
    double[] expected = new double[16];
    for (int k = 0; k < r.length; k++) {
      double square = decay.weights[k] * r[k] * r[k];
      value += loss.value(square) / 2;
      for (int entry = 0; entry < 16; entry++) {
        expected[entry] +=
            entry % 4 < entry / 4
                ? 0
                : decay.weights[k]
                    * loss.slope(square)
                    * jacobian[k][entry % 4]
                    * jacobian[k][entry / 4];
      }
    }
    double[] found = new double[16];
    objective.sumOfSquares().orElseThrow().gaussNewton(x).toDense(found);
    assertThat(objective.value(x)).isCloseTo(value, withinPercentage(1e-10));
    assertThat(found).containsExactly(expected, within(1e-7));
    assertThat(objective.sumOfSquares().orElseThrow().residualCount().orElse(-1))
        .isEqualTo(kind == 0 ? 20 : -1);
  }

  @Property(tries = 60, seed = "1", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
  void everyFormIsFittedUnderAnyLossUnitsBoundsAndSize(
      @ForAll Decay.Form form,
      @ForAll @IntRange(max = 3) int kind,
      @ForAll boolean units,
      @ForAll boolean bounded,
      @ForAll boolean large,
      @ForAll boolean baseline,
      @ForAll long seed) {
    Decay decay = new Decay(large && form != Decay.Form.RESIDUALS ? 52 : 2, units ? 4 : 0, seed);
    double[] lower = Arrays.stream(decay.truth).map(value -> value / 2).toArray();
    double[] upper = Arrays.stream(decay.truth).map(value -> value * 1.3).toArray();
    Bounds bounds = bounded ? Bounds.of(lower, upper) : Bounds.none();
    Result result =
        solver(baseline ? "lm" : "cat2")
            .minimize(bounds.applyTo(decay.objective(form, LOSSES.get(kind))), decay.start());
    assertThat(result.converged()).as("%s", result).isTrue();
    for (int i = 0; i < decay.n; i++) {
      assertThat(result.point()[i])
          .as("%s", result)
          .isCloseTo(decay.truth[i], withinPercentage(1e-3));
    }
  }

  @Test
  void theSlopeOfALossIsItsDerivative() {
    for (Loss loss : LOSSES) {
      for (double square : new double[] {1e-4, 0.05, 3}) {
        double difference =
            (loss.value(square * 1.0001) - loss.value(square * 0.9999)) / (0.0002 * square);
        assertThat(loss.slope(square)).isCloseTo(difference, withinPercentage(1e-4));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"cat", "cat-2024", "cat2", "arc", "arp", "crn", "trace", "utr", "newton-tr"})
  void gaussNewtonIsAPartOfEveryMethod(String name) {
    Decay decay = new Decay(1, 0, 3);
    Solver solver = solver(name + ":hessian=gauss-newton");
    Result result =
        solver.minimize(decay.objective(Decay.Form.BLOCKS, Loss.SQUARED), decay.start());
    assertThat(result.point()).containsExactly(decay.truth, within(1e-7));
    assertThat(result.counts().counters().get(Counts.GAUSS_NEWTON)).isPositive();
    Objective other = TextFunction.parse("exp(x)-x").problem(new double[1]).objective();
    assertThatThrownBy(() -> solver.minimize(other, new double[] {1}))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("needs a sum of squares");
  }

  /** At 0 the Gauss–Newton matrix is definite and the gradient vanishes, but f is at a maximum. */
  @ParameterizedTest
  @ValueSource(strings = {"cat2", "cat2:hessian=gauss-newton", "lm"})
  void theVerdictUsesTheHessian(String spec) {
    Objective f = TextFunction.parse("(x^2-1)^2+0.01*x^2").problem(new double[1]).objective();
    Result result = solver(spec).minimize(f, new double[1]);
    assertThat(Math.abs(result.point()[0])).isCloseTo(Math.sqrt(0.995), within(1e-7));
  }

  /** Gauss–Newton steps alone overshoot the minimum here by a factor of about 20. */
  @Test
  void largeResidualsBringTheHessian() {
    Objective f = TextFunction.parse("(x+1)^2+(-20*x^2+x-1)^2").problem(new double[1]).objective();
    Result result = solver("cat2").minimize(f, new double[] {1});
    assertThat(result.point()[0]).isCloseTo(0, within(1e-8));
    assertThat(
            result.counts().hessianEvaluations()
                - result.counts().counters().get(Counts.GAUSS_NEWTON))
        .isGreaterThan(1);
    assertThat(result.counts().iterations()).isLessThan(20);
  }

  @Test
  void aBlockIsRightAtATieAndWithAVariableTwice() {
    ResidualBlock block =
        ResidualBlock.of(2, 1, (v, d) -> new Real[] {v[0].times(v[1]).minus(d[0])});
    // At x = 1 the residual is 1, where the two sides of the loss meet.
    Objective f =
        Autodiff.leastSquares(
            1, block.over(new int[][] {{0, 0}}, new double[][] {{0}}).withLoss(Loss.huber(1)));
    double[] gradient = new double[1];
    assertThat(f.valueAndGradient(new double[] {1}, gradient)).isEqualTo(0.5);
    assertThat(gradient).containsExactly(2);
    double[] curvature = new double[1];
    f.hessian(new double[] {1}).toDense(curvature);
    assertThat(curvature[0]).isIn(2.0, 6.0);
    f.hessian(new double[] {0.5}).toDense(curvature);
    assertThat(curvature).containsExactly(1.5);
  }

  @Test
  void badResidualsAreNamed() {
    ResidualBlock block = ResidualBlock.of(1, 1, (v, d) -> new Real[] {v[0].minus(d[0]).log()});
    assertThatThrownBy(
            () -> Autodiff.leastSquares(1, block.over(new int[][] {{1}}, new double[][] {{0}})))
        .hasMessageContaining("row 0 names x[1]");
    assertThatThrownBy(() -> block.over(new int[][] {{0}}, new double[][] {{Double.NaN}}))
        .hasMessageContaining("data[0] is NaN");
    Objective outside =
        Autodiff.leastSquares(1, block.over(new int[][] {{0}, {0}}, new double[][] {{0}, {5}}));
    assertThat(solver("cat2").minimize(outside, new double[] {2}).message())
        .contains("in row 1", "log(-3)");
    LeastSquares two = LeastSquares.of(1, x -> new double[] {x[0], x[0] - 1});
    assertThatThrownBy(() -> two.withWeights(1, -1)).hasMessageContaining("weight 1 is -1");
    for (LeastSquares wrong :
        List.of(two.withWeights(1), two.withJacobian(x -> Jacobian.of(new double[][] {{1}})))) {
      Result result = solver("cat2").minimize(wrong.objective(), new double[1]);
      assertThat(result.status()).isEqualTo(Status.EVALUATION_ERROR);
      assertThat(result.message()).contains("2 residuals");
    }
  }

  @Test
  void newDataNeedNoNewClassesOnAnyThread() {
    RowFunction line =
        RowFunction.of(
            2, 2, (p, row) -> p[0].times(row[0].log()).plus(p[1]).minus(row[1]).square());
    Solver solver = solver("cat2");
    double[] times = {1, Math.E, Math.E * Math.E};
    long before = 0;
    for (int round = 0; round < 2; round++) {
      before = ManagementFactory.getClassLoadingMXBean().getTotalLoadedClassCount();
      List<double[]> fits =
          IntStream.range(0, 400)
              .parallel()
              .mapToObj(
                  k ->
                      solver
                          .minimize(
                              line.over(times, new double[] {1, 1 + k, 1 + 2 * k}), new double[2])
                          .point())
              .toList();
      IntStream.range(0, 400)
          .forEach(k -> assertThat(fits.get(k)).containsExactly(new double[] {k, 1}, within(1e-6)));
    }
    assertThat(ManagementFactory.getClassLoadingMXBean().getTotalLoadedClassCount() - before)
        .isLessThan(100);
  }
}
