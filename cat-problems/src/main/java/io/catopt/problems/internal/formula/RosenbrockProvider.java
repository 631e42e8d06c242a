package io.catopt.problems.internal.formula;

import io.catopt.api.Options;
import io.catopt.api.Problem;
import io.catopt.api.provider.Parameter;
import io.catopt.api.provider.ProblemProvider;
import io.catopt.api.provider.Range;
import io.catopt.api.provider.Settings;
import java.util.Arrays;
import java.util.List;
import java.util.ServiceLoader;

/** Provides {@code rosenbrock}. Public only for {@link ServiceLoader}. */
public final class RosenbrockProvider implements ProblemProvider {
  private static final Parameter<Integer> SIZE =
      Parameter.integer("n", 2, Range.atLeast(2).atMost(1e8), "number of variables");

  @Override
  public String name() {
    return "rosenbrock";
  }

  @Override
  public String description() {
    return "The chained Rosenbrock function, from (-1.2, 1, -1.2, 1, ...)";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(SIZE);
  }

  @Override
  public Problem create(Settings settings) {
    double[] start = new double[settings.get(SIZE)];
    Arrays.setAll(start, i -> i % 2 == 0 ? -1.2 : 1);
    return Problem.of(() -> new Rosenbrock(start.length), start)
        .withTolerance(Options.USUAL_TOLERANCE);
  }
}
