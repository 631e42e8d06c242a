package io.catopt.subproblem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.catopt.dense.internal.OpenBlas;
import io.catopt.dense.internal.SymmetricEigen;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The whole contract again, with {@code catopt.native=false}. */
class EigenInJavaTest extends EigenTest {
  @BeforeEach
  @BeforeProperty
  void turnOpenBlasOff() {
    System.setProperty("catopt.native", "false");
    assertThat(OpenBlas.available()).isFalse();
  }

  @AfterEach
  @AfterProperty
  void turnItOnAgain() {
    System.clearProperty("catopt.native");
  }

  @Test
  void findsTheKnownSpectrumOfALongChain() {
    int n = 200;
    double[] matrix = new double[n * n];
    double[] expected = new double[n];
    for (int j = 0; j < n; j++) {
      matrix[j * n + j] = 2;
      matrix[j * n + Math.min(j + 1, n - 1)] -= j + 1 < n ? 1 : 0;
      expected[j] = 2 - 2 * Math.cos((j + 1) * Math.PI / (n + 1));
    }
    double[] values = new double[n];
    assertThat(SymmetricEigen.QR.decompose(matrix, values, 1)).isTrue();
    assertThat(values).containsExactly(expected, within(1e-13));
    assertThat(Math.abs(matrix[0]))
        .isCloseTo(Math.sqrt(2.0 / (n + 1)) * Math.sin(Math.PI / (n + 1)), within(1e-12));
  }
}
