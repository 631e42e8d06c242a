package io.catopt.dense.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class KernelsTest {
  private static List<Kernels> both() {
    assertThat(OpenBlas.available()).isTrue();
    return List.of(Kernels.JAVA, BlasKernels.INSTANCE);
  }

  /** Returns a view that starts at the second row of its storage, in either layout. */
  private static Matrix random(Random random, int rows, int columns) {
    double[][] table = new double[rows + 1][];
    Arrays.setAll(table, i -> random.doubles(columns, -1, 1).toArray());
    double[] flat = Stream.of(table).flatMapToDouble(DoubleStream::of).toArray();
    return (random.nextBoolean() ? Matrix.of(table) : Matrix.of(flat, rows + 1, columns))
        .rows(1, rows + 1);
  }

  private static Matrix of(int rows, int columns, ToDoubleBiFunction<Integer, Integer> entry) {
    return Matrix.of(
        IntStream.range(0, rows * columns)
            .mapToDouble(e -> entry.applyAsDouble(e / columns, e % columns))
            .toArray(),
        rows,
        columns);
  }

  private static Matrix turned(Matrix a, boolean transposed) {
    return transposed
        ? of(a.columns(), a.rows(), (i, j) -> a.get(j, i))
        : of(a.rows(), a.columns(), a::get);
  }

  private static Matrix times(Matrix a, Matrix b) {
    return of(
        a.rows(),
        b.columns(),
        (i, j) -> IntStream.range(0, b.rows()).mapToDouble(k -> a.get(i, k) * b.get(k, j)).sum());
  }

  private static void assertSame(Matrix found, Matrix expected) {
    assertThat(turned(found, false).array(0)).containsExactly(expected.array(0), within(1e-10));
  }

  @Property(tries = 100, seed = "1")
  void productsAreAddedToTheSum(@ForAll long seed, @ForAll boolean turnA, @ForAll boolean turnB) {
    for (Kernels kernels : both()) {
      Random random = new Random(seed);
      int[] n = random.ints(3, 1, 12).toArray();
      Matrix a = turnA ? random(random, n[1], n[0]) : random(random, n[0], n[1]);
      Matrix b = turnB ? random(random, n[2], n[1]) : random(random, n[1], n[2]);
      Matrix sum = random(random, n[0], n[2]);
      Matrix product = times(turned(a, turnA), turned(b, turnB));
      Matrix expected = of(n[0], n[2], (i, j) -> sum.get(i, j) + product.get(i, j));
      kernels.addProduct(a, turnA, b, turnB, sum);
      assertSame(sum, expected);
    }
  }

  @Property(tries = 50, seed = "2")
  void aGramMatrixTakesWeightsOfBothSigns(@ForAll long seed) {
    for (Kernels kernels : both()) {
      Random random = new Random(seed);
      int n = 1 + random.nextInt(9);
      Matrix a = random(random, 1 + random.nextInt(9), n);
      double[] weights = random.doubles(a.rows(), -1, 1).toArray();
      Matrix sum = of(n, n, (i, j) -> 0);
      kernels.addGram(a, weights, sum);
      assertSame(
          of(n, n, (i, j) -> sum.get(Math.max(i, j), Math.min(i, j))),
          times(turned(a, true), of(a.rows(), n, (i, j) -> weights[i] * a.get(i, j))));
    }
  }

  @Property(tries = 30, seed = "4")
  void residentMatricesOfAnyOrderTakeTurns(@ForAll long seed) {
    assertThat(OpenBlas.keepsMatrices(OpenBlas.NATIVE_FROM)).isTrue();
    Random random = new Random(seed);
    List<Runnable> checks = Stream.generate(() -> checkOfProducts(random)).limit(3).toList();
    random.ints(12, 0, checks.size()).forEach(k -> checks.get(k).run());
  }

  private static Runnable checkOfProducts(Random random) {
    int n = OpenBlas.NATIVE_FROM + random.nextInt(3);
    Matrix entries = random(random, n, n);
    Matrix whole = of(n, n, (i, j) -> entries.get(Math.max(i, j), Math.min(i, j)));
    ResidentMatrix resident =
        new ResidentMatrix(
            n,
            IntStream.range(0, n * n)
                .filter(e -> e % n >= e / n)
                .mapToDouble(e -> whole.get(e % n, e / n))
                .toArray());
    return () -> {
      double[] vector = random.doubles(n, -1, 1).toArray();
      double[] product = random.doubles(n).toArray();
      resident.multiply(DoubleStream.generate(() -> Double.NaN).limit(n).toArray(), product);
      resident.multiply(vector, product);
      assertSame(Matrix.of(product, n, 1), times(whole, Matrix.of(vector, n, 1)));
    };
  }

  @Property(tries = 50, seed = "3")
  void aFactorSolvesAndInverts(@ForAll long seed, @ForAll boolean transposed) {
    for (Kernels kernels : both()) {
      Random random = new Random(seed);
      int n = 1 + random.nextInt(20);
      Matrix lower = of(n, n, (i, j) -> j > i ? 0 : i.equals(j) ? 2 : random.nextDouble(-1, 1));
      Matrix matrix = times(lower, turned(lower, true));
      Matrix factor = turned(matrix, false);
      assertThat(kernels.factor(factor)).isTrue();
      assertSame(factor, lower);
      Matrix b = random(random, n, 3);
      Matrix given = turned(b, false);
      kernels.solveLower(factor, transposed, b);
      assertSame(times(turned(lower, transposed), b), given);
      kernels.invertFactored(factor);
      assertSame(times(factor, matrix), of(n, n, (i, j) -> i.equals(j) ? 1 : 0));
      Matrix diagonal = of(n, n, (i, j) -> i.equals(j) ? random.nextDouble(-1, 1) : 0);
      for (Matrix between : List.of(times(turned(lower, true), lower), diagonal)) {
        Matrix expected = times(times(factor, between), factor);
        kernels.multiplyBothSides(factor, between);
        assertSame(between, expected);
      }
      matrix.set(n - 1, n - 1, -1);
      assertThat(kernels.factor(matrix)).isFalse();
    }
  }
}
