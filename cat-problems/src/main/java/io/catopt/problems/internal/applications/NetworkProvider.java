package io.catopt.problems.internal.applications;

import io.catopt.api.Problem;
import io.catopt.api.provider.Parameter;
import io.catopt.api.provider.Range;
import io.catopt.api.provider.Settings;
import io.catopt.problems.autodiff.Autodiff;
import io.catopt.problems.autodiff.Real;
import io.catopt.problems.autodiff.RealArray;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Provides {@code network}. Public only for {@link java.util.ServiceLoader} and the benchmarks. */
public final class NetworkProvider extends Application {
  private static final Parameter<String> DATA =
      Tables.data("a table whose last column is the response");
  private static final Parameter<Integer> UNITS =
      Parameter.integer("units", 40, Range.atLeast(1).atMost(10_000), "hidden units");
  private static final Parameter<Double> DECAY =
      Parameter.real("decay", 0.1, Range.atLeast(0), "weight of the squared norm of x");
  private static final Parameter<Integer> SEED =
      Parameter.integer("seed", 1, Range.atLeast(0), "selects the start, and any synthetic data");

  /** Declares it. */
  public NetworkProvider() {
    super(
        "network",
        "Regression by one hidden layer of tanh units, with weight decay",
        List.of(DATA, UNITS, DECAY, SEED),
        NetworkProvider::problem);
  }

  private static Problem problem(Settings settings) {
    double[][] table =
        settings.has(DATA)
            ? Tables.read(
                settings.get(DATA), (rows, columns) -> columns > 1, "features and a response")
            : Tables.regression(100, 2, settings.get(SEED));
    return Tables.noted(
        problem(table, settings.get(UNITS), settings.get(DECAY), settings.get(SEED)),
        settings.has(DATA) ? table.length + " rows" : "synthetic data");
  }

  /**
   * In x, each unit has its weights, its bias and its output's weight. The output's bias is last.
   */
  public static Problem problem(double[][] table, int units, double decay, long seed) {
    int inputs = table[0].length;
    int n = Math.addExact(Math.multiplyExact(units, inputs + 1), 1);
    RealArray response = RealArray.of(table).column(inputs - 1);
    double[][] withOnes = Tables.withOnes(table, inputs - 1);
    return Autodiff.ofArrays(
        Tables.normal(1, n, 1 / Math.sqrt(inputs), new SplittableRandom(seed).split())[0],
        x -> {
          RealArray byUnit = x.slice(0, n - 1).reshape(units, inputs + 1);
          RealArray weights = byUnit.transpose().gather(IntStream.range(0, inputs).toArray());
          RealArray hidden = RealArray.of(withOnes).matmul(weights).map(Real::tanh);
          RealArray errors =
              hidden.matmul(byUnit.column(inputs)).plus(x.get(n - 1)).minus(response);
          return errors.square().sum().times(0.5).plus(x.square().sum().times(decay));
        });
  }
}
