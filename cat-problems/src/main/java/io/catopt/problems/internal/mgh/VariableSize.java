package io.catopt.problems.internal.mgh;

import io.catopt.api.InputException;
import io.catopt.problems.autodiff.Real;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Problems 20 to 35, for n variables. The linear ones have 2n residuals, and Chebyquad n. */
final class VariableSize {
  /** Where every residual holds every variable, writing the function down takes n². */
  private static final int LARGEST_DENSE = 500;

  private VariableSize() {}

  static Map<String, IntFunction<SumOfSquares>> all() {
    Map<String, IntFunction<SumOfSquares>> all = new LinkedHashMap<>();
    addTo27(all);
    addFrom28(all);
    return all;
  }

  private static void addTo27(Map<String, IntFunction<SumOfSquares>> all) {
    all.put("watson", n -> new SumOfSquares(new double[atMost(31, n)], 31, VariableSize::watson));
    all.put("extended-rosenbrock", VariableSize::extendedRosenbrock);
    all.put("extended-powell", VariableSize::extendedPowell);
    all.put(
        "penalty-1",
        n ->
            new SumOfSquares(
                start(n, j -> j),
                n + 1,
                (x, i) ->
                    i <= n
                        ? x[i - 1].minus(1).times(Math.sqrt(1e-5))
                        : Real.sum(n, j -> x[j].square()).minus(0.25)));
    all.put("penalty-2", n -> new SumOfSquares(start(n, j -> 0.5), 2 * n, VariableSize::penalty2));
    all.put(
        "variably-dimensioned",
        n ->
            new SumOfSquares(
                start(n, j -> 1 - (double) j / n),
                n + 2,
                (x, i) ->
                    i <= n
                        ? x[i - 1].minus(1)
                        : Real.sum(n, j -> x[j].minus(1).times(j + 1)).pow(i - n)));
    all.put(
        "trigonometric",
        n ->
            dense(
                n,
                j -> 1.0 / n,
                n,
                (x, i) ->
                    Real.sum(n, j -> x[j].cos())
                        .plus(x[i - 1].cos().times(i))
                        .plus(x[i - 1].sin())
                        .minus(n + i)));
    all.put(
        "brown-almost-linear",
        n ->
            dense(
                n,
                j -> 0.5,
                n,
                (x, i) ->
                    i < n
                        ? x[i - 1].plus(Real.sum(n, j -> x[j])).minus(n + 1)
                        : Stream.of(x).reduce(Real.of(1), Real::times).minus(1)));
  }

  private static void addFrom28(Map<String, IntFunction<SumOfSquares>> all) {
    all.put(
        "boundary-value",
        n ->
            new SumOfSquares(
                start(n, j -> parabola(j, n)),
                n,
                (x, i) ->
                    x[i - 1]
                        .times(2)
                        .minus(entry(x, i - 1))
                        .minus(entry(x, i + 1))
                        .plus(cube(x, i).dividedBy(2 * Math.pow(n + 1, 2)))));
    all.put(
        "integral-equation", n -> dense(n, j -> parabola(j, n), n, VariableSize::integralEquation));
    all.put(
        "broyden-tridiagonal",
        n ->
            new SumOfSquares(
                start(n, j -> -1),
                n,
                (x, i) ->
                    x[i - 1]
                        .times(-2)
                        .plus(3)
                        .times(x[i - 1])
                        .minus(entry(x, i - 1))
                        .minus(entry(x, i + 1).times(2))
                        .plus(1)));
    all.put(
        "broyden-banded", n -> new SumOfSquares(start(n, j -> -1), n, VariableSize::broydenBanded));
    all.put(
        "linear-full-rank",
        n ->
            dense(
                n,
                j -> 1,
                2 * n,
                (x, i) -> entry(x, i).minus(Real.sum(n, j -> x[j]).dividedBy(n)).minus(1)));
    all.put(
        "linear-rank-1",
        n ->
            dense(
                n, j -> 1, 2 * n, (x, i) -> Real.sum(n, j -> x[j].times(j + 1)).times(i).minus(1)));
    all.put(
        "linear-rank-1-zeros",
        n ->
            dense(
                n,
                j -> 1,
                2 * n,
                (x, i) ->
                    Real.sum(n - 2, j -> x[j + 1].times(j + 2))
                        .times(i < 2 * n ? i - 1 : 0)
                        .minus(1)));
    all.put(
        "chebyquad",
        n ->
            dense(
                atMost(100, n),
                j -> j / (n + 1.0),
                n,
                (x, i) ->
                    Real.sum(n, j -> chebyshev(x[j], i))
                        .dividedBy(n)
                        .plus(i % 2 == 0 ? 1.0 / (i * i - 1) : 0)));
  }

  private static int atMost(int largest, int n) {
    if (n > largest) {
      throw new InputException("this problem takes n <= " + largest + ", but n is " + n);
    }
    return n;
  }

  private static int multipleOf(int block, int n) {
    if (n % block != 0) {
      throw new InputException(
          "this problem takes a multiple of " + block + " as n, but n is " + n);
    }
    return n;
  }

  /** As in the paper, j counts from 1. */
  private static double[] start(int n, IntToDoubleFunction component) {
    return IntStream.rangeClosed(1, n).mapToDouble(component).toArray();
  }

  private static SumOfSquares dense(
      int n, IntToDoubleFunction component, int count, BiFunction<Real[], Integer, Real> residual) {
    return new SumOfSquares(start(atMost(LARGEST_DENSE, n), component), count, residual);
  }

  /** Returns x_j, counting from 1, or 0 beyond either end. */
  private static Real entry(Real[] x, int j) {
    return j < 1 || j > x.length ? Real.ZERO : x[j - 1];
  }

  static SumOfSquares extendedRosenbrock(int n) {
    return new SumOfSquares(
        start(multipleOf(2, n), j -> j % 2 == 1 ? -1.2 : 1),
        n,
        (x, i) -> i % 2 == 1 ? x[i].minus(x[i - 1].square()).times(10) : x[i - 2].minus(1));
  }

  static SumOfSquares extendedPowell(int n) {
    return new SumOfSquares(
        start(multipleOf(4, n), j -> new int[] {1, 3, -1, 0}[j % 4]),
        n,
        (x, i) ->
            switch (i % 4) {
              case 1 -> x[i - 1].plus(x[i].times(10));
              case 2 -> x[i].minus(x[i + 1]).times(Math.sqrt(5));
              case 3 -> x[i - 2].minus(x[i - 1].times(2)).square();
              default -> x[i - 4].minus(x[i - 1]).square().times(Math.sqrt(10));
            });
  }

  private static Real watson(Real[] x, int i) {
    if (i > 29) {
      return i == 30 ? x[0] : x[1].minus(x[0].square()).minus(1);
    }
    double t = i / 29.0;
    return Real.sum(x.length - 1, j -> x[j + 1].times((j + 1) * Math.pow(t, j)))
        .minus(Real.sum(x.length, j -> x[j].times(Math.pow(t, j))).square())
        .minus(1);
  }

  private static Real penalty2(Real[] x, int i) {
    int n = x.length;
    if (i == 1 || i == 2 * n) {
      return i == 1 ? x[0].minus(0.2) : Real.sum(n, j -> x[j].square().times(n - j)).minus(1);
    }
    Real unscaled =
        i <= n
            ? x[i - 1]
                .dividedBy(10)
                .exp()
                .plus(x[i - 2].dividedBy(10).exp())
                .minus(Math.exp(i / 10.0) + Math.exp((i - 1) / 10.0))
            : x[i - n].dividedBy(10).exp().minus(Math.exp(-0.1));
    return unscaled.times(Math.sqrt(1e-5));
  }

  private static double parabola(int j, int n) {
    return j / (n + 1.0) * (j / (n + 1.0) - 1);
  }

  private static Real cube(Real[] x, int j) {
    return x[j - 1].plus(j / (x.length + 1.0) + 1).pow(3);
  }

  private static Real integralEquation(Real[] x, int i) {
    double h = 1.0 / (x.length + 1);
    return x[i - 1].plus(
        Real.sum(
            x.length,
            k ->
                cube(x, k + 1)
                    .times(h / 2 * (Math.min(i, k + 1) * h) * (1 - Math.max(i, k + 1) * h))));
  }

  private static Real broydenBanded(Real[] x, int i) {
    Real neighbours =
        Real.sum(
            7, k -> k == 5 ? Real.ZERO : entry(x, i - 5 + k).times(entry(x, i - 5 + k).plus(1)));
    return x[i - 1].times(x[i - 1].square().times(5).plus(2)).plus(1).minus(neighbours);
  }

  /** Returns Chebyshev's polynomial of this degree, shifted to [0, 1]. */
  private static Real chebyshev(Real x, int degree) {
    Real t = x.times(2).minus(1);
    Real previous = Real.of(1);
    Real current = t;
    for (int k = 1; k < degree; k++) {
      Real next = t.times(current).times(2).minus(previous);
      previous = current;
      current = next;
    }
    return current;
  }
}
