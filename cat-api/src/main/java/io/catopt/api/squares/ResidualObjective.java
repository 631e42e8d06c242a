package io.catopt.api.squares;

import io.catopt.api.Hessian;
import io.catopt.api.InputException;
import io.catopt.api.Objective;
import io.catopt.api.Objectives;
import io.catopt.api.SumOfSquares;
import io.catopt.api.internal.differences.ResidualDifferences;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Evaluates a {@link LeastSquares}. */
final class ResidualObjective implements Objective, SumOfSquares {
  private final LeastSquares given;
  private final NormalMatrices matrices;
  private final ResidualDifferences differences;
  private final Objective forHessians;

  /** The last point, its residuals, and its Jacobian once that is known. */
  private double[] point = {};

  private double[] residuals = {};
  private @Nullable Jacobian jacobian;

  /** The number of residuals, or −1 before any are seen. */
  private int count;

  ResidualObjective(LeastSquares given) {
    this.given = given;
    this.count = given.weights == null ? -1 : given.weights.length;
    this.matrices = new NormalMatrices(given.dimension);
    this.differences = new ResidualDifferences(given.dimension, this::evaluate, this::sum);
    this.forHessians =
        given.jacobian == null
            ? Objectives.of(given.dimension, x -> sum(evaluate(x)))
            : Objectives.of(given.dimension, this::value, this::gradientAt);
  }

  @Override
  public int dimension() {
    return given.dimension;
  }

  private double[] evaluate(double[] x) {
    double[] found = given.residuals.apply(x.clone());
    if (count >= 0 && found.length != count) {
      throw new InputException(
          "there are %s residuals, but %s"
              .formatted(
                  found.length,
                  given.weights == null ? "there were " + count + " before" : count + " weights"));
    }
    count = found.length;
    return found.clone();
  }

  private double weight(int k) {
    return given.weights == null ? 1 : given.weights[k];
  }

  private double sum(double[] values) {
    double sum = 0;
    for (int k = 0; k < values.length; k++) {
      sum += weight(k) == 0 ? 0 : given.loss.value(weight(k) * values[k] * values[k]);
    }
    return sum / 2;
  }

  @Override
  public double value(double[] x) {
    double[] found = evaluate(x);
    point = x.clone();
    residuals = found;
    jacobian = null;
    return sum(residuals);
  }

  private Jacobian linearise(double[] x) {
    if (!Arrays.equals(x, point)) {
      value(x);
    }
    if (jacobian == null) {
      Jacobian found =
          given.jacobian == null
              ? Jacobian.of(differences.rows(x, residuals))
              : given.jacobian.apply(x.clone());
      if (found instanceof RowsJacobian rows) {
        rows.requireShape(count, dimension());
      }
      jacobian = found;
    }
    return jacobian;
  }

  /** Returns w ρ′ for each residual at the last point. */
  private double[] pulls() {
    double[] pulls = new double[count];
    Arrays.setAll(
        pulls,
        k ->
            weight(k) == 0
                ? 0
                : weight(k) * given.loss.slope(weight(k) * residuals[k] * residuals[k]));
    return pulls;
  }

  @Override
  public void gradient(double[] x, double[] gradient) {
    Jacobian here = linearise(x);
    double[] pulls = pulls();
    Arrays.setAll(pulls, k -> pulls[k] == 0 ? 0 : pulls[k] * residuals[k]);
    here.multiplyTransposed(pulls, gradient);
  }

  private double[] gradientAt(double[] x) {
    double[] gradient = new double[x.length];
    gradient(x, gradient);
    return gradient;
  }

  @Override
  public Hessian hessian(double[] x) {
    return forHessians.hessian(x);
  }

  @Override
  public Optional<SumOfSquares> sumOfSquares() {
    return Optional.of(this);
  }

  @Override
  public Hessian gaussNewton(double[] x) {
    return matrices.of(linearise(x), pulls());
  }

  @Override
  public OptionalLong residualCount() {
    return count < 0 || given.loss.kind() != Loss.Kind.SQUARED
        ? OptionalLong.empty()
        : OptionalLong.of(IntStream.range(0, count).filter(k -> weight(k) > 0).count());
  }

  @Override
  public long extraValues() {
    return differences.evaluations() + forHessians.extraValues();
  }

  @Override
  public long extraGradients() {
    return forHessians.extraGradients();
  }

  @Override
  public Optional<String> diagnose(double[] x) {
    double[] found = evaluate(x);
    return IntStream.range(0, found.length)
        .filter(k -> weight(k) > 0 && !Double.isFinite(found[k]))
        .mapToObj(k -> "the residual at index " + k + " is " + found[k])
        .findFirst();
  }
}
