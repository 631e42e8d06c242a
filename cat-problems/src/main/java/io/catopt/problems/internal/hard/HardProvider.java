package io.catopt.problems.internal.hard;

import io.catopt.api.Options;
import io.catopt.api.Problem;
import io.catopt.api.provider.Parameter;
import io.catopt.api.provider.ProblemProvider;
import io.catopt.api.provider.Range;
import io.catopt.api.provider.Settings;
import java.util.List;
import java.util.ServiceLoader;

/** Provides {@code hard}. Public only for {@link ServiceLoader}. */
public final class HardProvider implements ProblemProvider {
  private static final Parameter<Double> ETA =
      Parameter.real(
              "eta",
              1e-4,
              Range.above(0).below(0.5),
              "the gradient at knot k is about k^-(1/2 + eta)")
          .alias("η");

  @Override
  public String name() {
    return "hard";
  }

  @Override
  public String description() {
    return "Cartis, Gould and Toint's slow example for the classical ratio (use r1=1.5, --tol"
        + " 1e-3)";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(ETA);
  }

  @Override
  public Problem create(Settings settings) {
    double eta = settings.get(ETA);
    return Problem.of(() -> new HardExample(eta), new double[2])
        .withTolerance(Options.USUAL_TOLERANCE);
  }
}
