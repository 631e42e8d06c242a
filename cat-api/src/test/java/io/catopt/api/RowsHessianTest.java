package io.catopt.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class RowsHessianTest {
  @Test
  void readsEveryLayoutOfOneMatrix() {
    double unset = Double.NaN;
    for (double[][] rows :
        List.of(
            new double[][] {{1, 2, 0}, {2, 4, 5}, {0, 5, 6}},
            new double[][] {{1, 2.00001, 1e-17}, {2, 4, 5}, {0, 5, 6}},
            new double[][] {{1}, {2, 4}, {0, 5, 6}},
            new double[][] {{1, 0, 0}, {2, 4, 0}, {0, 5, 6}},
            new double[][] {{1, unset, unset}, {2, 4, unset}, {0, 5, 6}},
            new double[][] {{1, 2, 0}, {0, 4, 5}, {0, 0, 6}},
            new double[][] {{1, 2, 0}, {4, 5}, {6}})) {
      double[] product = new double[3];
      Hessian.of(rows).multiply(new double[] {1, 10, 100}, product);
      assertThat(product).containsExactly(21, 542, 650);
      double[] matrix = new double[9];
      Hessian.of(rows).toDense(matrix);
      assertThat(matrix).containsExactly(1, 2, 0, 0, 4, 5, 0, 0, 6);
    }
  }

  @Test
  void refusesTrianglesThatDisagree() {
    assertThatThrownBy(() -> Hessian.of(new double[][] {{1, 3}, {2, 4}}))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("entry (2, 1) is 2.0, and entry (1, 2) is 3.0");
    assertThatThrownBy(() -> Hessian.of(new double[][] {{1, 2, 0}, {0, 4, 0}, {0, 5, 6}}))
        .hasMessageContaining("not symmetric");
  }

  @Test
  void refusesRowsOfNoKnownShape() {
    assertThatThrownBy(() -> Hessian.of(new double[][] {{1, 2, 3}, {4}, {6}}))
        .hasMessageContaining("row 1 of a Hessian with 3 rows has 1 entries");
  }
}
