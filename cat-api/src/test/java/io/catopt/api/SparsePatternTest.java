package io.catopt.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SparsePatternTest {
  @Property(tries = 200, seed = "4")
  void holdsExactlyWhatWasAddedAndMultipliesAsTheDenseMatrixDoes(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 15) int n) {
    SplittableRandom random = new SplittableRandom(seed);
    SparsePattern.Builder builder = SparsePattern.builder(n);
    double[][] rows = new double[n][n];
    for (int k = random.nextInt(8); k > 0; k--) {
      int[] clique = random.ints(random.nextInt(6), 0, n).toArray();
      builder.addClique(clique, 0, clique.length);
      IntStream.of(clique).forEach(i -> IntStream.of(clique).forEach(j -> rows[i][j] = 1 + i * j));
    }
    SparsePattern pattern = builder.build();
    double[] values = new double[pattern.entries()];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        assertThat(pattern.indexOf(i, j) >= 0).isEqualTo(i == j || rows[i][j] != 0);
        if (rows[i][j] != 0) {
          values[pattern.indexOf(i, j)] = rows[i][j];
        }
      }
    }
    double[][] assembled = new double[3][n * n];
    Hessian.of(rows).toDense(assembled[0]);
    Hessian.of(pattern, values).toDense(assembled[1]);
    Hessian.ofProducts(n, Hessian.of(pattern, values)::multiply).toDense(assembled[2]);
    assertThat(assembled[1]).isEqualTo(assembled[0]).isEqualTo(assembled[2]);
  }

  @Test
  void refusesAnIndexOutOfRange() {
    assertThatThrownBy(() -> SparsePattern.builder(3).add(0, 3)).hasMessageContaining("index 3");
  }
}
