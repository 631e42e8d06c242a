package io.catopt.subproblem.internal.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.catopt.api.Hessian;
import io.catopt.api.InputException;
import io.catopt.api.Vectors;
import io.catopt.api.subproblem.WorkMeter;
import io.catopt.dense.internal.JavaKernel;
import io.catopt.dense.internal.LapackKernel;
import io.catopt.dense.internal.OpenBlas;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DenseCholeskyTest {
  /** The size at which ND4J's own OpenBLAS, 0.3.19, fails on some processors. */
  private static final int ORDER = 702;

  private static DenseCholesky open(boolean useNative) {
    assertThat(OpenBlas.available()).isTrue();
    return new DenseCholesky(ORDER, useNative ? new LapackKernel(ORDER, 1) : new JavaKernel(ORDER));
  }

  /**
   * The matrix min(i, j), less a dent in the diagonal; undented, its least eigenvalue is near 1/4.
   */
  private static Hessian minimumMatrix(double dent) {
    double[][] rows = new double[ORDER][];
    Arrays.setAll(rows, i -> IntStream.rangeClosed(1, i + 1).asDoubleStream().toArray());
    rows[500][500] -= dent;
    return Hessian.of(rows);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void solvesALargeDefiniteSystem(boolean useNative) {
    Hessian hessian = minimumMatrix(0);
    double[] expected = Vectors.genericUnit(ORDER);
    double[] solution = new double[ORDER];
    hessian.multiply(expected, solution);
    Vectors.addScaled(solution, 2, expected);
    try (DenseCholesky matrix = open(useNative)) {
      matrix.load(hessian);
      assertThat(matrix.factor(2)).isTrue();
      matrix.solve(solution);
    }
    assertThat(solution).containsExactly(expected, within(1e-10));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void failureBoundsTheShiftThatIsNeeded(boolean useNative) {
    try (DenseCholesky matrix = open(useNative)) {
      matrix.load(minimumMatrix(4));
      assertThat(matrix.factor(0)).isFalse();
      // The pivot is 1 − 4, along the difference of two neighbouring unit vectors.
      assertThat(matrix.deficit()).isCloseTo(1.5, within(1e-9));
      assertThat(matrix.factor(1.5)).isFalse();
      assertThat(matrix.factor(matrix.definiteShift())).isTrue();
    }
  }

  @Test
  void refusesWhatCannotFitWithTheSizeNeeded() {
    assertThatThrownBy(() -> DenseCholesky.of(1_000_000, WorkMeter.none()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("16000.0 GB");
  }
}
