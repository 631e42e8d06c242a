package io.catopt.problems.internal.applications;

import io.catopt.api.Bounds;
import io.catopt.api.Problem;
import io.catopt.api.provider.Parameter;
import io.catopt.api.provider.Settings;
import io.catopt.problems.autodiff.Autodiff;
import io.catopt.problems.autodiff.Real;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Provides {@code garch}. Public only for {@link java.util.ServiceLoader} and the benchmarks. */
public final class GarchProvider extends Application {
  private static final Parameter<String> DATA = Tables.data("a column of returns, in percent");

  /** Declares it. */
  public GarchProvider() {
    super(
        "garch",
        "The likelihood of GARCH(1,1), within bounds",
        List.of(DATA, Tables.SEED),
        GarchProvider::problem);
  }

  private static Problem problem(Settings settings) {
    if (!settings.has(DATA)) {
      return Tables.noted(problem(synthetic(settings.get(Tables.SEED))), "synthetic data");
    }
    double[][] table =
        Tables.read(
            settings.get(DATA),
            (rows, columns) -> columns == 1 && rows > 1,
            "one column of returns");
    double[] returns = Stream.of(table).mapToDouble(row -> row[0]).toArray();
    return Tables.noted(problem(returns), returns.length + " returns");
  }

  /** The variables are the mean, ω, α and β. The first variance is the sample's. */
  public static Problem problem(double[] returns) {
    double mean = DoubleStream.of(returns).average().orElseThrow();
    double first =
        DoubleStream.of(returns).map(r -> (r - mean) * (r - mean)).average().orElseThrow();
    double none = Double.POSITIVE_INFINITY;
    return Autodiff.problem(
            new double[] {0, 0.1, 0.1, 0.8},
            p -> {
              Real variance = Real.of(first);
              Real sum = Real.ZERO;
              for (double next : returns) {
                Real shock = p[0].minus(next).square();
                sum = sum.plus(variance.log()).plus(shock.dividedBy(variance));
                variance = p[1].plus(p[2].times(shock)).plus(p[3].times(variance));
              }
              return sum.times(0.5);
            })
        .withBounds(Bounds.of(new double[] {-none, 1e-8, 0, 0}, new double[] {none, none, 1, 1}));
  }

  private static double[] synthetic(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] returns = new double[1000];
    double variance = 1;
    for (int t = 0; t < returns.length; t++) {
      double shock = Math.sqrt(variance) * random.nextGaussian();
      returns[t] = 0.05 + shock;
      variance = 0.05 + 0.12 * shock * shock + 0.83 * variance;
    }
    return returns;
  }
}
