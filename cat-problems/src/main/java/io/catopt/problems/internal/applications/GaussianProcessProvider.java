package io.catopt.problems.internal.applications;

import io.catopt.api.Problem;
import io.catopt.api.provider.Parameter;
import io.catopt.api.provider.Range;
import io.catopt.api.provider.Settings;
import io.catopt.problems.autodiff.Autodiff;
import io.catopt.problems.autodiff.Real;
import io.catopt.problems.autodiff.RealArray;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Provides {@code gaussian-process}. Public only for {@link java.util.ServiceLoader} and the
 * benchmarks.
 */
public final class GaussianProcessProvider extends Application {
  private static final Parameter<String> DATA =
      Tables.data("a table whose last column is the response");
  private static final Parameter<Integer> SCALES =
      Parameter.integer(
          "scales", 1, Range.atLeast(1), "length scales, which the features take in turn");

  /** A run holds some dozens of matrices of this order. */
  private static final int MOST_ROWS = 4_000;

  /** Declares it. */
  public GaussianProcessProvider() {
    super(
        "gaussian-process",
        "The marginal likelihood of a Gaussian process with a squared-exponential kernel",
        List.of(DATA, SCALES, Tables.SEED),
        GaussianProcessProvider::problem);
  }

  private static Problem problem(Settings settings) {
    int scales = settings.get(SCALES);
    double[][] table =
        settings.has(DATA)
            ? Tables.read(
                settings.get(DATA),
                (rows, columns) -> columns > scales && rows <= MOST_ROWS,
                "at least %s features and a response, and at most %s rows"
                    .formatted(scales, MOST_ROWS))
            : Tables.regression(60, Math.max(3, scales), settings.get(Tables.SEED));
    return Tables.noted(
        problem(table, scales), settings.has(DATA) ? table.length + " rows" : "synthetic data");
  }

  /** The variables are the logarithms of the amplitude, the noise and the length scales. */
  public static Problem problem(double[][] table, int scales) {
    int size = table.length;
    RealArray gaps = halfSquaredGaps(table, scales);
    RealArray response = RealArray.of(table).column(table[0].length - 1);
    int[] pairs = IntStream.range(0, size * size).map(k -> pair(k / size, k % size)).toArray();
    double[] diagonal = new double[gaps.columns()];
    IntStream.range(0, size).forEach(i -> diagonal[pair(i, i)] = 1);
    double[] start = new double[2 + scales];
    Arrays.setAll(start, i -> i == 0 ? 0 : i == 1 ? -1 : 1);
    return Autodiff.ofArrays(
        start,
        p -> {
          RealArray weights = p.slice(2, p.rows()).times(-2).map(Real::exp);
          RealArray kernel =
              p.get(0).times(2).minus(weights.transpose().matmul(gaps)).map(Real::exp);
          RealArray noise = RealArray.of(diagonal).times(p.get(1).times(2).map(Real::exp));
          RealArray covariance = kernel.transpose().plus(noise).gather(pairs).reshape(size, size);
          return covariance
              .solve(response)
              .times(response)
              .sum()
              .plus(covariance.logDeterminant())
              .times(0.5);
        });
  }

  /** Returns a row for each length scale, with a column for each pair of the table's rows. */
  private static RealArray halfSquaredGaps(double[][] table, int scales) {
    int pairs = pair(table.length, 0);
    double[] gaps = new double[Math.multiplyExact(pairs, scales)];
    for (int d = 0; d < table[0].length - 1; d++) {
      for (int i = 0, place = d % scales * pairs; i < table.length; i++) {
        for (int j = 0; j <= i; j++) {
          double gap = table[i][d] - table[j][d];
          gaps[place++] += gap * gap / 2;
        }
      }
    }
    return RealArray.of(scales, pairs, gaps);
  }

  /** Numbers the pairs of rows, in either order. */
  private static int pair(int i, int j) {
    return Math.max(i, j) * (Math.max(i, j) + 1) / 2 + Math.min(i, j);
  }
}
