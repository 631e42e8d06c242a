package io.catopt.problems.autodiff;

import static io.catopt.problems.autodiff.Derivatives.assertAllFormsAgree;
import static io.catopt.problems.autodiff.Derivatives.assertClose;
import static io.catopt.problems.autodiff.Derivatives.columns;
import static io.catopt.problems.autodiff.Derivatives.everything;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.catopt.api.Hessian;
import io.catopt.api.Hessians;
import io.catopt.api.InputException;
import io.catopt.api.Objective;
import io.catopt.api.Problem;
import io.catopt.api.internal.Team;
import io.catopt.autodiff.internal.array.ArrayExpression;
import io.catopt.autodiff.internal.tape.Inputs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class RealArrayTest {
  private static final int N = RandomArrays.DIMENSION;

  private static void assertSameAsScalars(long seed, boolean hard, boolean squares, double[] x) {
    Real[] unused = Real.symbols(Inputs.numbered(N));
    RealArray unusedToo = new RealArray(ArrayExpression.variables(N));
    Objective arrays =
        Autodiff.ofArrays(
            N, v -> new RandomArrays(seed, hard, v, unused).function(squares).array());
    Objective scalars =
        Autodiff.objective(
            N, v -> new RandomArrays(seed, hard, unusedToo, v).function(squares).at(0, 0));
    double[] expected = everything(scalars, x);
    assertClose(everything(arrays, x), expected);
    assertAllFormsAgree(arrays.hessian(x));
    assertAllFormsAgree(scalars.hessian(x));
    if (squares && arrays.sumOfSquares().isPresent() && scalars.sumOfSquares().isPresent()) {
      Hessian matrix = arrays.sumOfSquares().orElseThrow().gaussNewton(x);
      assertClose(columns(matrix), columns(scalars.sumOfSquares().orElseThrow().gaussNewton(x)));
      assertAllFormsAgree(matrix);
    }
  }

  @Property(tries = 400, seed = "21")
  void agreesWithItsScalarForm(@ForAll long seed, @ForAll boolean squares) {
    assertSameAsScalars(seed, false, squares, new Random(seed).doubles(N, -1, 1).toArray());
  }

  @Property(tries = 150, seed = "22")
  void agreesWithItAtHardPoints(@ForAll long seed) {
    double[] mostlyZero =
        new Random(seed).doubles(N, -1, 1).map(v -> Math.abs(v) < 0.6 ? 0 : v).toArray();
    assertSameAsScalars(seed, true, false, mostlyZero);
  }

  private static double[][] table(int rows, int columns) {
    Random random = new Random(rows);
    return Stream.generate(() -> random.doubles(columns, -1, 1).toArray())
        .limit(rows)
        .toArray(double[][]::new);
  }

  private static RealArray softmax(RealArray x, double[][] rows, int[] classes) {
    RealArray scores =
        RealArray.of(rows).matmul(x.slice(0, 90).reshape(30, 3)).plus(x.slice(90, 93).transpose());
    return scores.rowLogSumExp().minus(scores.pick(classes)).sum().plus(x.square().sum());
  }

  @Test
  void aLargeSoftmaxAgreesWithItsScalarsAndAssemblesInBlocks() {
    double[][] rows = table(3000, 30);
    int[] classes = new Random(1).ints(rows.length, 0, 3).toArray();
    Objective arrays = Autodiff.ofArrays(93, x -> softmax(x, rows, classes));
    Objective scalars =
        Autodiff.objective(
            93,
            x ->
                Real.sum(
                        rows.length,
                        i -> {
                          Real[] z = new Real[3];
                          Arrays.setAll(
                              z,
                              k ->
                                  Real.sum(30, j -> x[3 * j + k].times(rows[i][j]))
                                      .plus(x[90 + k]));
                          return Real.logSumExp(z).minus(z[classes[i]]);
                        })
                    .plus(Real.sum(93, j -> x[j].square())));
    for (double[] x : List.of(new double[93], table(1, 93)[0])) {
      assertClose(everything(arrays, x), everything(scalars, x));
      for (Objective f : List.of(arrays, scalars)) {
        Hessian hessian = f.hessian(x);
        assertAllFormsAgree(hessian);
        assertThat(hessian.assemblyWork()).isLessThan(93 * hessian.productWork() / 2);
      }
    }
  }

  @Test
  void aLargeFactorAgreesWithSolvesByTheMatrix() {
    RealArray root = RealArray.of(table(130, 130));
    RealArray b = RealArray.of(table(130, 40));
    UnaryOperator<RealArray> matrix =
        x ->
            root.times(x.get(0))
                .map(Real::sin)
                .matmul(root.transpose())
                .plus(RealArray.identity(130).times(x.get(1)));
    Objective byMatrix =
        Autodiff.ofArrays(
            2, x -> matrix.apply(x).solve(b).times(b).sum().plus(matrix.apply(x).logDeterminant()));
    Objective byFactor =
        Autodiff.ofArrays(
            2,
            x -> {
              RealArray factor = matrix.apply(x).cholesky();
              RealArray diagonal = factor.pick(IntStream.range(0, 130).toArray());
              return factor
                  .solveLower(b)
                  .square()
                  .sum()
                  .plus(diagonal.square().map(Real::log).sum());
            });
    assertClose(everything(byMatrix, 0.5, 3), everything(byFactor, 0.5, 3));
    assertThat(byMatrix.value(new double[] {0.5, -3})).isNaN();
  }

  /** It is far too long for one loop, and its variables are read in runs with a gap. */
  @Test
  void aLongRecurrenceAgreesWithItsScalars() {
    int[] chosen = IntStream.range(0, 41).filter(i -> i != 17).toArray();
    Objective arrays =
        Autodiff.ofArrays(
            42,
            x -> {
              RealArray angle = x.gather(chosen);
              RealArray speed = angle.square();
              for (int step = 0; step < 150; step++) {
                speed = speed.minus(angle.map(Real::sin).times(x.get(41)).times(0.02));
                angle = angle.plus(speed.times(0.02));
              }
              return angle.times(speed).sum();
            });
    Objective scalars =
        Autodiff.objective(
            42,
            x ->
                Real.sum(
                    chosen.length,
                    i -> {
                      Real angle = x[chosen[i]];
                      Real speed = angle.square();
                      for (int step = 0; step < 150; step++) {
                        speed = speed.minus(angle.sin().times(x[41]).times(0.02));
                        angle = angle.plus(speed.times(0.02));
                      }
                      return angle.times(speed);
                    }));
    double[] x = table(1, 42)[0];
    assertClose(everything(arrays, x), everything(scalars, x));
    assertAllFormsAgree(arrays.hessian(x));
  }

  @Test
  void aLargeArrayMayHaveABranchOutsideItsDomain() {
    double[] shifts = new Random(2).doubles(60_000, -2, 2).toArray();
    UnaryOperator<Real> term = a -> Real.ifLess(Real.ZERO, a, a.log().times(a), a.square());
    assertClose(
        everything(Autodiff.ofArrays(1, x -> x.plus(RealArray.of(shifts)).map(term).sum()), 0.3),
        everything(
            Autodiff.sumOverRows(
                1, new double[][] {shifts}, (x, row) -> term.apply(x[0].plus(row[0]))),
            0.3));
  }

  @Test
  void aHessianStaysValidWhileOtherPointsAreEvaluated() {
    Objective arrays = Autodiff.ofArrays(3, x -> x.map(Real::exp).sum().map(Real::sin));
    Objective scalars = Derivatives.bothWays(3, x -> Real.sum(3, i -> x[i].exp()).sin()).get(1);
    for (Objective f : List.of(arrays, scalars)) {
      double[] x = {0.1, 0.2, 0.3};
      double[] expected = columns(f.hessian(x));
      f.value(new double[] {3, 2, 1});
      Hessian hessian = f.hessian(x);
      f.gradient(new double[] {1, 2, 3}, new double[3]);
      f.value(new double[] {2, 2, 2});
      f.gradient(new double[] {2, 1, 0}, new double[3]);
      f.value(new double[] {0, 1, 0});
      assertThat(columns(hessian)).containsExactly(expected);
    }
  }

  @Test
  void threadsChangeNoDigit() {
    RealArray features = RealArray.of(table(20_000, 6));
    RealArray signs =
        RealArray.of(new Random(3).doubles(20_000, -1, 2).map(Math::signum).toArray());
    Problem problem =
        Autodiff.ofArrays(
            new double[6], w -> features.matmul(w).times(signs).map(Real::softplus).sum());
    List<double[]> found = new ArrayList<>();
    for (int threads = 1; threads <= 3; threads++) {
      Team team = Team.enter(threads);
      try {
        found.add(everything(problem.objective(), table(1, 6)[0]));
      } finally {
        team.close();
      }
    }
    assertThat(found.get(1)).containsExactly(found.get(0)).containsExactly(found.get(2));
  }

  @Test
  void aNetworkIsASumOfSquaresWithItsResidualsCounted() {
    RealArray features = RealArray.of(table(50, 2));
    Objective f =
        Autodiff.ofArrays(
            9,
            x ->
                features
                    .matmul(x.slice(0, 6).reshape(2, 3))
                    .map(Real::tanh)
                    .matmul(x.slice(6, 9))
                    .minus(1)
                    .square()
                    .sum()
                    .dividedBy(2)
                    .plus(x.square().sum()));
    assertThat(f.sumOfSquares().orElseThrow().residualCount()).hasValue(59);
    assertThat(Autodiff.ofArrays(2, x -> x.square().sum().minus(x.get(0).square())).sumOfSquares())
        .isEmpty();
  }

  @Test
  void aChainOfDifferencesHasASparseHessian() {
    int n = 50_000;
    Hessian hessian =
        Autodiff.ofArrays(n, x -> x.slice(1, n).minus(x.slice(0, n - 1)).map(Real::cosh).sum())
            .hessian(new double[n]);
    assertThat(hessian.sparse().orElseThrow().pattern().entries()).isEqualTo(2 * n - 1);
    assertThat(Hessians.curvatures(hessian)).startsWith(1, 2, 2).endsWith(2, 1);
  }

  @Test
  void namesWhatDoesNotFit() {
    RealArray a = RealArray.of(table(3, 2));
    Map<String, ThrowingCallable> faults =
        Map.of(
            "no matrix product of 3 x 2 and 3 x 2", () -> a.matmul(a),
            "[3 x 2, 2 x 3] do not fit", () -> a.plus(a.transpose()),
            "no row at index 3", () -> a.gather(0, 3),
            "no column at index 2", () -> a.column(2),
            "no slice from 4 to 7", () -> a.slice(4, 7),
            "cholesky needs a square matrix", a::cholesky,
            "must give a scalar, but gives an array of 2 x 1", () -> Autodiff.ofArrays(2, x -> x),
            "index 1, the value at index 0 is missing", () -> RealArray.of(1, Double.NaN),
            "index 1 has 1 numbers", () -> RealArray.of(new double[][] {{1, 2}, {3}}),
            "column at index 2, but there are 2",
                () -> RealArray.sparse(2, new int[] {0, 1}, new int[] {2}, new double[1]));
    faults.forEach(
        (message, fault) ->
            assertThatThrownBy(fault)
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message));
  }

  /** Its Hessian takes a row's entries four at a time. */
  @Test
  void sparseRowsOfEveryLengthAgreeWithDenseOnes() {
    int columns = 11;
    double[][] dense = new double[40][columns];
    int[] starts = new int[dense.length + 1];
    int[] indices = new int[dense.length * columns];
    double[] values = new double[indices.length];
    Random random = new Random(5);
    for (int row = 0, k = 0; row < dense.length; starts[++row] = k) {
      for (int j : random.ints(0, columns).distinct().limit(row % columns).toArray()) {
        dense[row][j] = random.nextGaussian();
        indices[k] = j;
        values[k++] = dense[row][j];
      }
    }
    int count = starts[dense.length];
    RealArray sparse =
        RealArray.sparse(
            columns, starts, Arrays.copyOf(indices, count), Arrays.copyOf(values, count));
    double[] point = random.doubles(columns, -1, 1).toArray();
    double[][] hessians = new double[2][columns * columns];
    List<RealArray> forms = List.of(sparse, RealArray.of(dense));
    for (int k = 0; k < hessians.length; k++) {
      RealArray data = forms.get(k);
      Autodiff.ofArrays(point, x -> data.matmul(x).map(Real::cosh).sum())
          .objective()
          .hessian(point)
          .toDense(hessians[k]);
    }
    assertThat(hessians[0]).containsExactly(hessians[1], within(1e-10));
  }

  @Test
  void addsSparseEntriesInOnePlace() {
    RealArray row =
        RealArray.sparse(2, new int[] {0, 3}, new int[] {1, 0, 1}, new double[] {2, 3, 5});
    assertThat(everything(Autodiff.ofArrays(2, x -> row.matmul(x).square()), 1, 0))
        .containsExactly(9, 18, 42, 18, 42, 42, 98);
  }
}
