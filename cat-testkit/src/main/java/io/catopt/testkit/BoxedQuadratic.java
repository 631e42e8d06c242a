package io.catopt.testkit;

import io.catopt.api.Bounds;
import io.catopt.api.Hessian;
import io.catopt.api.Objective;
import io.catopt.api.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;

/** A seeded quadratic with bounds of every kind. It fails the test if evaluated outside them. */
final class BoxedQuadratic implements Objective {
  final double[] start;
  private final double[][] matrix;
  private final double[] linear;
  private final Bounds bounds;

  /** One that is not convex has finite bounds, so that it has a minimum. */
  BoxedQuadratic(long seed, int n, boolean convex) {
    Random random = new Random(seed);
    double[][] root = new double[n][];
    Arrays.setAll(root, i -> random.doubles(n, -1, 1).toArray());
    matrix = new double[n][n];
    double[] lower = random.doubles(n, -2, 1).toArray();
    double[] upper = new double[n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        matrix[i][j] =
            convex ? Vectors.dot(root[i], root[j]) + (i == j ? 0.1 : 0) : root[i][j] + root[j][i];
      }
      upper[i] = lower[i] + (random.nextInt(8) == 0 ? 0 : 3 * random.nextDouble());
      lower[i] = convex && random.nextInt(4) == 0 ? Double.NEGATIVE_INFINITY : lower[i];
      upper[i] = convex && random.nextInt(4) == 0 ? Double.POSITIVE_INFINITY : upper[i];
    }
    bounds = Bounds.of(lower, upper);
    linear = random.doubles(n, -3, 3).toArray();
    start = random.doubles(n, -4, 4).toArray();
  }

  @Override
  public Bounds bounds() {
    return bounds;
  }

  @Override
  public int dimension() {
    return linear.length;
  }

  private void requireInside(double[] x) {
    if (!bounds.contains(x)) {
      throw new AssertionError("evaluated outside the bounds, at " + Arrays.toString(x));
    }
  }

  @Override
  public double value(double[] x) {
    requireInside(x);
    return IntStream.range(0, x.length)
        .mapToDouble(i -> x[i] * (linear[i] + Vectors.dot(matrix[i], x) / 2))
        .sum();
  }

  @Override
  public void gradient(double[] x, double[] gradient) {
    requireInside(x);
    Arrays.setAll(gradient, i -> linear[i] + Vectors.dot(matrix[i], x));
  }

  @Override
  public Hessian hessian(double[] x) {
    requireInside(x);
    return Hessian.of(matrix);
  }

  /** Returns the least value of a convex one, by trying each variable free and at either bound. */
  double leastByEnumeration() {
    return IntStream.range(0, (int) Math.pow(3, dimension()))
        .mapToObj(this::stationaryOnFace)
        .flatMap(Optional::stream)
        .mapToDouble(this::value)
        .min()
        .orElseThrow();
  }

  /** The digits of {@code face} in base 3 say which variables are free, at l and at u. */
  private Optional<double[]> stationaryOnFace(int face) {
    int n = dimension();
    double[][] rows = new double[n][];
    for (int i = 0, rest = face; i < n; i++, rest /= 3) {
      rows[i] = rest % 3 == 0 ? Arrays.copyOf(matrix[i], n + 1) : new double[n + 1];
      rows[i][i] = rest % 3 == 0 ? matrix[i][i] : 1;
      rows[i][n] = rest % 3 == 0 ? -linear[i] : rest % 3 == 1 ? bounds.lower(i) : bounds.upper(i);
      if (Double.isInfinite(rows[i][n])) {
        return Optional.empty();
      }
    }
    for (int k = 0; k < n; k++) {
      for (int i = 0; i < n; i++) {
        if (i != k) {
          Vectors.addScaled(rows[i], -rows[i][k] / rows[k][k], rows[k]);
        }
      }
    }
    double[] x = IntStream.range(0, n).mapToDouble(i -> rows[i][n] / rows[i][i]).toArray();
    return bounds.contains(x) ? Optional.of(x) : Optional.empty();
  }
}
