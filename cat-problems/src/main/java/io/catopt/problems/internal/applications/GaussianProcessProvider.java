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
    double[] start = new double[2 + scales];
    Arrays.setAll(start, i -> i == 0 ? 0 : i == 1 ? -1 : 1);
    return Autodiff.ofArrays(
        start,
        p -> {
          RealArray weights = p.slice(2, p.rows()).times(-2).map(Real::exp);
          RealArray kernel = p.get(0).times(2).minus(gaps.matmul(weights)).map(Real::exp);
          RealArray noise = RealArray.identity(size).times(p.get(1).times(2).map(Real::exp));
          RealArray covariance = kernel.reshape(size, size).plus(noise);
          return covariance
              .solve(response)
              .times(response)
              .sum()
              .plus(covariance.logDeterminant())
              .times(0.5);
        });
  }

  /** Returns a row for each pair of the table's rows, with a column for each length scale. */
  private static RealArray halfSquaredGaps(double[][] table, int scales) {
    int pairs = table.length * table.length;
    double[] gaps = new double[Math.multiplyExact(pairs, scales)];
    for (int pair = 0; pair < pairs; pair++) {
      double[] a = table[pair / table.length];
      double[] b = table[pair % table.length];
      for (int d = 0; d < a.length - 1; d++) {
        gaps[pair * scales + d % scales] += (a[d] - b[d]) * (a[d] - b[d]) / 2;
      }
    }
    return RealArray.of(pairs, scales, gaps);
  }
}
