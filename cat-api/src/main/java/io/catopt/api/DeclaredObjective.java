package io.catopt.api;

import io.catopt.api.internal.differences.Supervision;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An objective with a tolerance and bounds that are declared for it. It is not called outside
 * those, and needs no finite slope in a variable that a bound holds.
 */
final class DeclaredObjective implements Objective {
  /** Slopes at two tiny distances from a bound that differ by this share have no finite limit. */
  private static final double DIVERGING = 1e-3;

  private final Objective objective;
  private final OptionalDouble tolerance;
  private final Bounds bounds;
  private @Nullable Objective differenced;
  private long gradientsInside;

  DeclaredObjective(Objective objective, OptionalDouble tolerance, Bounds bounds) {
    this.objective = objective instanceof DeclaredObjective own ? own.objective : objective;
    this.tolerance = tolerance;
    this.bounds = bounds;
  }

  @Override
  public int dimension() {
    return objective.dimension();
  }

  @Override
  public OptionalDouble conventionalTolerance() {
    return tolerance;
  }

  @Override
  public Bounds bounds() {
    return bounds;
  }

  @Override
  public double value(double[] x) {
    return bounds.contains(x) ? objective.value(x) : Double.NaN;
  }

  @Override
  public void gradient(double[] x, double[] gradient) {
    if (bounds.isNone()) {
      objective.gradient(x, gradient);
    } else if (bounds.contains(x)) {
      complete(x, gradientOf(objective, x, gradient));
    } else {
      Arrays.fill(gradient, Double.NaN);
    }
  }

  @Override
  public double valueAndGradient(double[] x, double[] gradient) {
    if (bounds.isNone() || !bounds.contains(x)) {
      return bounds.isNone() ? objective.valueAndGradient(x, gradient) : Double.NaN;
    }
    double value =
        Supervision.within(bounds, x, () -> objective.valueAndGradient(x.clone(), gradient));
    if (Double.isFinite(value)) {
      complete(x, gradient);
    }
    return value;
  }

  private double[] gradientOf(Objective source, double[] x, double[] gradient) {
    return Supervision.within(
        bounds,
        x,
        () -> {
          source.gradient(x.clone(), gradient);
          return gradient;
        });
  }

  /**
   * Replaces the components that are not finite by their limits from inside the bounds. A slope
   * that is infinite and leads inwards stays as it is, so that no method steps there.
   */
  private void complete(double[] x, double[] gradient) {
    int n = x.length;
    if (Vectors.firstNonFinite(gradient, 0, n) < 0) {
      return;
    }
    double[] nearer = gradientInside(x, gradient, 1, 1e-150);
    double[] farther = gradientInside(x, gradient, 1024, 1e-75);
    for (int i = 0; i < n; i++) {
      boolean onBound = x[i] == bounds.lower(i) || x[i] == bounds.upper(i);
      boolean hasLimit = Math.abs(nearer[i] - farther[i]) <= DIVERGING * Math.abs(nearer[i]);
      if (!Double.isFinite(gradient[i])
          && (!onBound || hasLimit || bounds.holds(i, x[i], nearer[i]))) {
        gradient[i] = bounds.lower(i) == bounds.upper(i) ? 0 : onBound ? farther[i] : nearer[i];
      }
    }
    // A fixed variable cannot be moved inside, and its fault may have spread to the others.
    if (Arrays.stream(gradient).allMatch(slope -> slope == 0 || Double.isNaN(slope))
        && IntStream.range(0, n).anyMatch(i -> Double.isNaN(gradient[i]))
        && IntStream.range(0, n).anyMatch(i -> bounds.lower(i) == bounds.upper(i))) {
      differenced = differenced == null ? Objectives.of(n, objective::value) : differenced;
      gradientOf(differenced, x, gradient);
    }
  }

  private double[] gradientInside(double[] x, double[] here, double ulps, double least) {
    double[] inside = bounds.inside(x, i -> Math.max(ulps * Math.ulp(x[i]), least));
    if (Arrays.equals(inside, x)) {
      return here;
    }
    gradientsInside++;
    return gradientOf(objective, inside, new double[x.length]);
  }

  @Override
  public Hessian hessian(double[] x) {
    return within(objective::hessian, x);
  }

  @Override
  public Optional<SumOfSquares> sumOfSquares() {
    return objective.sumOfSquares().map(squares -> squares.through(this::within));
  }

  @Override
  public Optional<SumOverRows> sumOverRows() {
    return objective.sumOverRows().map(sum -> sum.through(bounds::applyTo));
  }

  @Override
  public boolean isGradientOnly() {
    return objective.isGradientOnly();
  }

  @Override
  public Optional<String> compilation() {
    return objective.compilation();
  }

  private Hessian within(Function<double[], Hessian> matrix, double[] x) {
    return bounds.contains(x)
        ? Supervision.within(bounds, x, () -> matrix.apply(x))
        : Hessian.ofProducts(x.length, (vector, product) -> Arrays.fill(product, Double.NaN));
  }

  @Override
  public Optional<String> diagnose(double[] x) {
    return bounds.contains(x)
        ? objective.diagnose(x)
        : Optional.of("the point is outside the bounds");
  }

  @Override
  public Optional<String> variableName(int variable) {
    return objective.variableName(variable);
  }

  @Override
  public OptionalDouble lipschitzConstant() {
    return objective.lipschitzConstant();
  }

  @Override
  public OptionalDouble lowerBound() {
    return objective.lowerBound();
  }

  @Override
  public long extraValues() {
    return objective.extraValues();
  }

  @Override
  public long extraGradients() {
    return objective.extraGradients() + gradientsInside;
  }
}
