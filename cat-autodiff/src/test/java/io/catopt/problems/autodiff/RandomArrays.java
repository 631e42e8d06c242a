package io.catopt.problems.autodiff;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Builds a seeded expression twice over: on arrays, and entry by entry on scalars. */
final class RandomArrays {
  static final int DIMENSION = 14;

  record Both(RealArray array, Real[][] scalars) {
    int rows() {
      return scalars.length;
    }

    int columns() {
      return scalars[0].length;
    }

    /** Repeats along an axis of extent 1. */
    Real at(int i, int j) {
      return scalars[i % rows()][j % columns()];
    }
  }

  private static final List<UnaryOperator<Real>> SMOOTH =
      List.of(Real::sin, Real::softplus, Real::tanh, Real::square, a -> a.times(-0.7).plus(1));

  /** These are smooth too, but meet ties, overflow, 0 × ∞ or a branch outside its domain. */
  private static final List<UnaryOperator<Real>> HARD =
      List.of(
          a -> a.max(0).minus(a.negate().max(0)),
          a -> a.square().pow(1.5),
          a -> a.plus(800).exp().dividedBy(a.times(0.5).plus(800).exp()).atan(),
          a ->
              Real.ifLess(
                  Real.of(1), a, a.log(), a.minus(1).minus(a.minus(1).square().times(0.5))));

  private static final List<BinaryOperator<Real>> BINARY =
      List.of(Real::plus, Real::minus, Real::times, (a, b) -> a.dividedBy(b.square().plus(1)));

  private final Random random;
  private final RealArray array;
  private final Real[] scalars;
  private final boolean hard;
  private final List<Both> made = new ArrayList<>();

  RandomArrays(long seed, boolean hard, RealArray array, Real[] scalars) {
    this.random = new Random(seed);
    this.hard = hard;
    this.array = array;
    this.scalars = scalars;
  }

  /** Returns a function, which is a sum of squares if asked. */
  Both function(boolean squares) {
    Both a = next(3, 1 + random.nextInt(4), 1 + random.nextInt(3));
    Both b = next(2, 1 + random.nextInt(4), 1 + random.nextInt(3));
    UnaryOperator<Real> last = squares ? Real::square : Real::sin;
    return map(sum(map(a, last)), sum(squares ? map(b, last) : b), (p, q) -> p.plus(q.times(0.3)));
  }

  private static Both of(RealArray array, BiFunction<Integer, Integer, Real> entry) {
    Real[][] entries = new Real[array.rows()][array.columns()];
    for (int i = 0; i < entries.length; i++) {
      int row = i;
      Arrays.setAll(entries[i], j -> entry.apply(row, j));
    }
    return new Both(array, entries);
  }

  private static Both map(Both a, UnaryOperator<Real> function) {
    return of(a.array.map(function), (i, j) -> function.apply(a.at(i, j)));
  }

  private static Both map(Both a, Both b, BinaryOperator<Real> function) {
    return of(a.array.map(b.array, function), (i, j) -> function.apply(a.at(i, j), b.at(i, j)));
  }

  private static Both sum(Both a) {
    return of(
        a.array.sum(), (i, j) -> Real.sum(a.rows(), k -> Real.sum(a.columns(), l -> a.at(k, l))));
  }

  private static Both matmul(Both a, Both b) {
    return of(
        a.array.matmul(b.array),
        (i, j) -> Real.sum(a.columns(), k -> a.at(i, k).times(b.at(k, j))));
  }

  private static Both transpose(Both a) {
    return of(a.array.transpose(), (i, j) -> a.at(j, i));
  }

  private <T> T any(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private Both next(int depth, int rows, int columns) {
    List<Both> earlier =
        made.stream().filter(a -> a.rows() == rows && a.columns() == columns).toList();
    if (!earlier.isEmpty() && random.nextInt(5) == 0) {
      return any(earlier);
    }
    Both result = depth == 0 ? leaf(rows, columns) : operation(depth - 1, rows, columns);
    made.add(result);
    return result;
  }

  private Both leaf(int rows, int columns) {
    int inner = 1 + random.nextInt(3);
    return switch (random.nextInt(6)) {
      case 0 -> data(rows, columns);
      case 1, 2 -> variables(rows, columns);
      default -> matmul(data(rows, inner), variables(inner, columns));
    };
  }

  private Both variables(int rows, int columns) {
    int size = rows * columns;
    int from = random.nextInt(Math.max(1, DIMENSION - size));
    boolean sliced = random.nextBoolean() && size <= DIMENSION;
    int[] index =
        (sliced ? IntStream.range(from, from + size) : random.ints(size, 0, DIMENSION)).toArray();
    RealArray chosen = sliced ? array.slice(from, from + size) : array.gather(index);
    return of(chosen.reshape(rows, columns), (i, j) -> scalars[index[i * columns + j]]);
  }

  private Both data(int rows, int columns) {
    double[][] table = new double[rows][];
    Arrays.setAll(table, i -> random.doubles(columns, -1, 1).map(v -> v > 0.6 ? 0 : v).toArray());
    double[] flat = Stream.of(table).flatMapToDouble(DoubleStream::of).toArray();
    // The sparse rows come from right to left.
    int[] kept =
        IntStream.range(0, flat.length)
            .map(e -> e + columns - 1 - 2 * (e % columns))
            .filter(e -> flat[e] != 0)
            .toArray();
    RealArray sparse =
        RealArray.sparse(
            columns,
            IntStream.rangeClosed(0, rows)
                .map(i -> (int) IntStream.of(kept).filter(e -> e < i * columns).count())
                .toArray(),
            IntStream.of(kept).map(e -> e % columns).toArray(),
            IntStream.of(kept).mapToDouble(e -> flat[e]).toArray());
    return of(
        any(List.of(RealArray.of(table), RealArray.of(rows, columns, flat), sparse)),
        (i, j) -> Real.of(table[i][j]));
  }

  private Both operation(int depth, int rows, int columns) {
    int inner = 1 + random.nextInt(3);
    return switch (random.nextInt(11)) {
      case 0, 1, 2 -> map(next(depth, rows, columns), any(hard ? HARD : SMOOTH));
      case 3, 4 ->
          map(
              next(depth, rows, columns),
              next(depth, any(List.of(1, rows, rows)), any(List.of(1, columns, columns))),
              any(BINARY));
      case 5 -> matmul(next(depth, rows, inner), next(depth, inner, columns));
      case 6 -> transpose(next(depth, columns, rows));
      case 7 -> gathered(next(depth, inner, columns), rows);
      case 8 -> map(next(depth, rows, columns), byRows(next(depth, rows, inner)), any(BINARY));
      case 9 -> {
        Both line = next(depth, 1, rows * columns);
        yield of(line.array.reshape(rows, columns), (i, j) -> line.at(0, i * columns + j));
      }
      default -> factored(next(depth, rows, inner), next(depth, rows, columns));
    };
  }

  private Both gathered(Both a, int rows) {
    int[] index = random.ints(rows, 0, a.rows()).toArray();
    return of(a.array.gather(index), (i, j) -> a.at(index[i], j));
  }

  private Both byRows(Both a) {
    int[] index = random.ints(a.rows(), 0, a.columns()).toArray();
    return any(
        List.of(
            of(a.array.rowSums(), (i, j) -> Real.sum(a.columns(), k -> a.at(i, k))),
            of(a.array.rowLogSumExp(), (i, j) -> Real.logSumExp(a.scalars[i])),
            of(a.array.pick(index), (i, j) -> a.at(i, index[i]))));
  }

  private Both factored(Both root, Both b) {
    int n = root.rows();
    Both identity = of(RealArray.identity(n), (i, j) -> Real.of(i.equals(j) ? 1 : 0));
    Both matrix = map(matmul(root, transpose(root)), identity, Real::plus);
    Real[][] l = new Real[n][n];
    for (int e = 0; e < n * n; e++) {
      int i = e / n;
      int j = e % n;
      Real rest =
          j > i ? Real.ZERO : matrix.at(i, j).minus(Real.sum(j, k -> l[i][k].times(l[j][k])));
      l[i][j] = j > i ? rest : i == j ? rest.sqrt() : rest.dividedBy(l[j][j]);
    }
    RealArray factor = matrix.array.cholesky();
    Real logDeterminant = Real.sum(n, i -> l[i][i].square().log());
    return any(
        List.of(
            matmul(new Both(factor, l), b),
            new Both(factor.solveLower(b.array), solve(l, false, b.scalars)),
            new Both(matrix.array.solveLower(b.array), solve(matrix.scalars, false, b.scalars)),
            new Both(
                matrix.array.solveLowerTransposed(b.array), solve(matrix.scalars, true, b.scalars)),
            new Both(matrix.array.solve(b.array), solve(l, true, solve(l, false, b.scalars))),
            map(b, of(matrix.array.logDeterminant(), (i, j) -> logDeterminant), Real::times)));
  }

  private static Real[][] solve(Real[][] l, boolean transposed, Real[][] b) {
    int n = l.length;
    Real[][] x = new Real[n][b[0].length];
    for (int step = 0; step < n; step++) {
      int i = transposed ? n - 1 - step : step;
      int known = step;
      Arrays.setAll(
          x[i],
          j ->
              b[i][j]
                  .minus(
                      Real.sum(
                          known,
                          k ->
                              transposed
                                  ? l[n - 1 - k][i].times(x[n - 1 - k][j])
                                  : l[i][k].times(x[k][j])))
                  .dividedBy(l[i][i]));
    }
    return x;
  }
}
