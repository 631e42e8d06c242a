package io.catopt.problems.internal.formula;

import io.catopt.api.Hessian;
import io.catopt.api.Objective;
import io.catopt.api.Options;
import io.catopt.api.Problem;
import io.catopt.api.provider.Declared;
import io.catopt.api.provider.Parameter;
import io.catopt.api.provider.ProblemProvider;
import io.catopt.api.provider.Range;
import io.catopt.api.provider.Settings;
import io.catopt.problems.autodiff.Autodiff;
import io.catopt.problems.autodiff.Real;
import java.util.List;
import java.util.OptionalDouble;
import java.util.ServiceLoader;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Provides {@code scaled}: families with known L and Δf. Public only for {@link ServiceLoader}.
 *
 * <p>Each is f(x) = s·φ(x/s). The scale s multiplies Δf by s and L by 1/s², and leaves gradients
 * alone, so Δf L^½ ε^(−3/2) stays fixed. The length moves the start, and so Δf alone.
 */
public final class ScaledProvider extends Declared<Problem> implements ProblemProvider {
  private static final Parameter<String> FAMILY =
      Parameter.choice(
          "family",
          List.of("ripples", "valley"),
          "a rippled slope in 4 variables, or a winding valley in 2");
  private static final Parameter<Double> LENGTH =
      Parameter.real(
          "length", 100, Range.above(0), "distance from the start to the bottom, before scaling");
  private static final Parameter<Double> SCALE =
      Parameter.real("scale", 1, Range.above(0), "factor on both f and x");

  /** The largest third derivative of √(1 + t²), rounded up. Its first two are at most 1. */
  private static final double THIRD = 0.86;

  private static final double WALL = 10;

  /** Creates the provider. */
  public ScaledProvider() {
    super(
        "scaled",
        "Families with known L and lower bound, for 'reproduce scaling'",
        List.of(FAMILY, LENGTH, SCALE),
        ScaledProvider::problem);
  }

  private static Problem problem(Settings settings) {
    double length = settings.get(LENGTH);
    double scale = settings.get(SCALE);
    if (settings.get(FAMILY).equals("ripples")) {
      double[] start = {length, -0.8 * length, 0.6 * length, -0.4 * length};
      return scaled(
          scale,
          start,
          x -> Real.sum(x.length, i -> hyperbola(x[i]).times(2).plus(x[i].sin())),
          2 * THIRD + 1,
          start.length);
    }
    // Along a unit direction, u = y − sin x has |u′| ≤ √2 and |u″|, |u‴| ≤ 1.
    double wall = THIRD * Math.pow(2, 1.5) + 3 * Math.sqrt(2) + 1;
    return scaled(
        scale,
        new double[] {length, 0},
        x -> hyperbola(x[1].minus(x[0].sin())).times(WALL).plus(hyperbola(x[0])),
        WALL * wall + THIRD,
        WALL + 1);
  }

  private static Real hyperbola(Real t) {
    return t.square().plus(1).sqrt();
  }

  private static Problem scaled(
      double scale,
      double[] start,
      Function<Real[], Real> shape,
      double lipschitz,
      double lowerBound) {
    Problem plain =
        Autodiff.problem(
            DoubleStream.of(start).map(x -> scale * x).toArray(),
            x ->
                shape
                    .apply(Stream.of(x).map(v -> v.dividedBy(scale)).toArray(Real[]::new))
                    .times(scale));
    return Problem.of(
            () ->
                new Bounded(
                    plain.objective(),
                    OptionalDouble.of(lipschitz / (scale * scale)),
                    OptionalDouble.of(scale * lowerBound)),
            plain.start())
        .withTolerance(Options.USUAL_TOLERANCE);
  }

  private record Bounded(
      Objective inner, OptionalDouble lipschitzConstant, OptionalDouble lowerBound)
      implements Objective {
    @Override
    public int dimension() {
      return inner.dimension();
    }

    @Override
    public double value(double[] x) {
      return inner.value(x);
    }

    @Override
    public void gradient(double[] x, double[] gradient) {
      inner.gradient(x, gradient);
    }

    @Override
    public Hessian hessian(double[] x) {
      return inner.hessian(x);
    }
  }
}
