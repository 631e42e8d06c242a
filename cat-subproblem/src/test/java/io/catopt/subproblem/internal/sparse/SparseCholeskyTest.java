package io.catopt.subproblem.internal.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.catopt.api.Hessian;
import io.catopt.api.SparsePattern;
import io.catopt.api.Vectors;
import io.catopt.api.internal.Team;
import io.catopt.api.subproblem.WorkMeter;
import io.catopt.dense.internal.OpenBlas;
import io.catopt.subproblem.internal.linear.DenseCholesky;
import io.catopt.subproblem.internal.linear.HessianCholesky;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SparseCholeskyTest {
  enum Kernel {
    COLUMNS,
    JAVA_BLOCKS,
    BLAS_BLOCKS;

    HessianCholesky of(Analysis analysis, int threads) {
      return new SparseCholesky(
          analysis,
          () ->
              this == COLUMNS
                  ? new ColumnKernel(analysis)
                  : new SupernodeKernel(analysis, this == BLAS_BLOCKS, threads));
    }
  }

  @Test
  void threadsChangeNoDigitInJavaAndOnlyRoundingOnBlas() {
    int n = 2500;
    SplittableRandom random = new SplittableRandom(3);
    SparsePattern.Builder graph = SparsePattern.builder(n);
    IntStream.range(0, 3 * n).forEach(k -> graph.add(random.nextInt(n), random.nextInt(n)));
    SparsePattern pattern = graph.build();
    Hessian hessian = Hessian.of(pattern, random.doubles(pattern.entries(), -1, 1).toArray());
    Analysis analysis = Analysis.of(pattern, WorkMeter.none());
    double[] alone = solved(Kernel.JAVA_BLOCKS, analysis, hessian, 1);
    assertThat(solved(Kernel.JAVA_BLOCKS, analysis, hessian, 3)).isEqualTo(alone);
    assertThat(OpenBlas.available()).isTrue();
    assertThat(solved(Kernel.BLAS_BLOCKS, analysis, hessian, 2))
        .containsExactly(alone, within(1e-9));
  }

  /** Returns a solution, with the bound from a factorization that fails late in its first place. */
  private static double[] solved(Kernel kernel, Analysis analysis, Hessian hessian, int threads) {
    try (Team team = Team.enter(threads);
        HessianCholesky matrix = kernel.of(analysis, team.size())) {
      matrix.load(hessian);
      assertThat(matrix.factor(3)).isFalse();
      double deficit = matrix.deficit();
      assertThat(matrix.factor(9)).isTrue();
      double[] solution = Vectors.genericUnit(hessian.dimension());
      matrix.solve(solution);
      solution[0] = deficit;
      return solution;
    }
  }

  @Property(tries = 150, seed = "10")
  void agreesWithTheDenseFactorization(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 300) int n,
      @ForAll Kernel kernel,
      @ForAll @IntRange(min = 1, max = 3) int threads) {
    SplittableRandom random = new SplittableRandom(seed);
    SparsePattern.Builder builder = SparsePattern.builder(n);
    for (int k = random.nextInt(2 * n); k > 0; k--) {
      int[] clique = random.ints(random.nextInt(20) == 0 ? 12 : 2, 0, n).toArray();
      builder.addClique(clique, 0, clique.length);
    }
    IntStream.range(0, random.nextBoolean() ? n : 0).forEach(i -> builder.add(n / 2, i));
    SparsePattern pattern = builder.build();
    Hessian hessian = Hessian.of(pattern, random.doubles(pattern.entries(), -1, 1).toArray());
    Analysis analysis = Analysis.of(pattern, WorkMeter.none());
    assertThat(analysis.entries()).isEqualTo(fillByElimination(pattern, analysis.order));
    assertThat(OpenBlas.available()).isTrue();
    try (Team team = Team.enter(threads);
        HessianCholesky sparse = kernel.of(analysis, team.size());
        HessianCholesky dense = DenseCholesky.of(n, WorkMeter.none())) {
      sparse.load(hessian);
      dense.load(hessian);
      assertThat(sparse.definiteShift()).isCloseTo(dense.definiteShift(), within(1e-10));
      double shift = -0.01;
      while (!sparse.factor(shift)) {
        double deficit = sparse.deficit();
        assertThat(deficit).isPositive();
        assertThat(dense.factor(shift + 0.999 * deficit)).as("definite below the bound").isFalse();
        shift += deficit + 0.5;
      }
      assertThat(sparse.factor(shift + 1)).isTrue();
      double[] expected = Vectors.genericUnit(n);
      double[] solution = new double[n];
      hessian.multiply(expected, solution);
      Vectors.addScaled(solution, shift + 1, expected);
      sparse.solve(solution);
      assertThat(solution).containsExactly(expected, within(1e-11));
    }
  }

  private static double fillByElimination(SparsePattern pattern, int[] order) {
    BitSet[] columns = Stream.generate(BitSet::new).limit(order.length).toArray(BitSet[]::new);
    int entries = 0;
    for (int j = 0; j < order.length; j++) {
      for (int i = j; i < order.length; i++) {
        if (pattern.indexOf(order[i], order[j]) >= 0) {
          columns[j].set(i);
        }
      }
      columns[j].clear(0, j + 1);
      entries += 1 + columns[j].cardinality();
      if (!columns[j].isEmpty()) {
        columns[columns[j].nextSetBit(0)].or(columns[j]);
      }
    }
    return entries;
  }

  @Test
  void ordersAGridWellAndADenseRowLast() {
    int side = 100;
    SparsePattern.Builder grid = SparsePattern.builder(side * side + 1);
    for (int i = 1; i <= side * side; i++) {
      grid.add(0, i).add(i, i % side == 0 ? i : i + 1).add(i, i > side ? i - side : i);
    }
    Analysis analysis = Analysis.of(grid.build(), WorkMeter.none());
    assertThat(analysis.order).endsWith(0);
    assertThat(analysis.entries()).as("the band has a million").isLessThan(250_000);
  }
}
