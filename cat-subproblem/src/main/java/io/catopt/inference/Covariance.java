package io.catopt.inference;

import io.catopt.api.Hessian;
import io.catopt.api.InputException;
import io.catopt.api.Objective;
import io.catopt.api.Result;
import io.catopt.api.SumOfSquares;
import io.catopt.api.Verdict;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;

/**
 * The covariance of a fit's variables, from the curvature of f at its result. Immutable.
 *
 * <p>A variable that is on a bound, undetermined or running off gets a {@link #reason} and no
 * number. The others' figures hold those on a bound where they are, and allow for the rest.
 */
public final class Covariance {
  /** The most variables, since the matrix is dense. */
  public static final int MOST_VARIABLES = 3000;

  /** What f is taken to be. */
  public enum Assumption {
    /**
     * A weighted sum of squares of m residuals, whose common variance s² is estimated from f. The
     * covariance is s² (JᵀWJ)⁻¹, with s² = Σ w r²/(m − rank), as in NIST's certified values.
     */
    LEAST_SQUARES,

    /** Minus a log-likelihood. The covariance is the inverse of the Hessian. */
    LIKELIHOOD
  }

  private final Assumption assumption;
  private final double[][] matrix;
  private final Map<Integer, String> reasons = new HashMap<>();

  private Covariance(Objective objective, Result result, Assumption assumption) {
    this.assumption = assumption;
    int n = objective.dimension();
    matrix = new double[n][n];
    Arrays.stream(matrix).forEach(row -> Arrays.fill(row, Double.NaN));
    if (!result.converged() && !result.verdict().equals(Verdict.ASYMPTOTE)) {
      excuseAll("the run did not converge");
      return;
    }
    result.activeBounds().forEach(bound -> reasons.put(bound.variable(), "it is on a bound"));
    int[] free = IntStream.range(0, n).filter(i -> !reasons.containsKey(i)).toArray();
    result.runningOff().forEach(i -> reasons.put(i, "it runs off"));
    if (free.length > 0) {
      estimate(objective, result, free);
    }
  }

  /**
   * Assumes least squares if f is known to be a weighted sum of squares and nothing else, and
   * otherwise a likelihood.
   *
   * @throws InputException beyond {@link #MOST_VARIABLES}
   */
  public static Covariance of(Objective objective, Result result) {
    return of(
        objective,
        result,
        residuals(objective, result).isPresent()
            ? Assumption.LEAST_SQUARES
            : Assumption.LIKELIHOOD);
  }

  /**
   * Makes the given assumption. For residuals whose variances are known, ½ Σ (r/σ)² is a
   * likelihood.
   *
   * @throws InputException if f is not known to be the sum of squares that is assumed
   */
  public static Covariance of(Objective objective, Result result, Assumption assumption) {
    if (assumption == Assumption.LEAST_SQUARES && residuals(objective, result).isEmpty()) {
      throw new InputException(
          "the residuals cannot be counted, since f is not known to be a weighted sum of squares"
              + " with no loss and no constant added");
    }
    requireSize(objective.dimension());
    return new Covariance(objective, result, assumption);
  }

  /** Throws an {@link InputException} beyond {@link #MOST_VARIABLES}. */
  public static void requireSize(int variables) {
    if (variables > MOST_VARIABLES) {
      throw new InputException(
          "standard errors take at most %s variables, but there are %s"
              .formatted(MOST_VARIABLES, variables));
    }
  }

  private static OptionalLong residuals(Objective objective, Result result) {
    double[] x = result.point();
    if (x.length != objective.dimension()) {
      throw new InputException(
          "the result has %s variables, but the objective has %s"
              .formatted(x.length, objective.dimension()));
    }
    // Residuals in plain Java are counted when they are first evaluated.
    objective.value(x);
    return objective.sumOfSquares().map(SumOfSquares::residualCount).orElse(OptionalLong.empty());
  }

  private void estimate(Objective objective, Result result, int[] free) {
    boolean squares = assumption == Assumption.LEAST_SQUARES;
    double[] x = result.point();
    Hessian curvature =
        squares ? objective.sumOfSquares().orElseThrow().gaussNewton(x) : objective.hessian(x);
    double[] entries = new double[x.length * x.length];
    curvature.toDense(entries);
    // Beside a valley's floor, or from differences, the Hessian's zero eigenvalues are only small.
    boolean exact =
        squares
            || (result.verdict().equals(Verdict.MINIMISER)
                && objective.extraValues() + objective.extraGradients() == 0);
    Optional<PseudoInverse> found = PseudoInverse.of(entries, x.length, free, exact);
    if (found.isEmpty()) {
      excuseAll("the curvature of f is not finite");
      return;
    }
    PseudoInverse inverse = found.get();
    for (int a = 0; a < free.length; a++) {
      if (!inverse.determines(a)) {
        reasons.putIfAbsent(
            free[a],
            "it is undetermined: along a direction that moves it, f curves up too little to"
                + " measure");
      }
    }
    long spare = squares ? residuals(objective, result).orElseThrow() - inverse.rank() : 1;
    if (spare <= 0) {
      excuseAll("no residuals are left over to estimate their variance");
    }
    double factor = squares ? leastSum(objective, x, free, inverse) / spare : 1;
    for (int a = 0; a < free.length; a++) {
      for (int b = 0; b <= a && !reasons.containsKey(free[a]); b++) {
        if (!reasons.containsKey(free[b])) {
          matrix[free[a]][free[b]] = factor * inverse.entry(a, b);
          matrix[free[b]][free[a]] = matrix[free[a]][free[b]];
        }
      }
    }
  }

  /**
   * Returns the sum of squares after a Gauss–Newton step. Where the data fit to many digits, the
   * last digits of x account for much of what is left of f.
   */
  private static double leastSum(
      Objective objective, double[] x, int[] free, PseudoInverse inverse) {
    double[] gradient = new double[x.length];
    double sum = 2 * objective.valueAndGradient(x, gradient);
    double[] slopes = IntStream.of(free).mapToDouble(i -> gradient[i]).toArray();
    return Math.max(0, sum - inverse.quadraticForm(slopes));
  }

  private void excuseAll(String reason) {
    IntStream.range(0, matrix.length).forEach(i -> reasons.putIfAbsent(i, reason));
  }

  /** Returns what f was taken to be. */
  public Assumption assumption() {
    return assumption;
  }

  /**
   * Returns a copy of the matrix, with NaN in the row and column of a variable without a number.
   */
  public double[][] matrix() {
    return Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
  }

  /** Returns the square roots of its diagonal. */
  public double[] standardErrors() {
    return IntStream.range(0, matrix.length).mapToDouble(i -> Math.sqrt(matrix[i][i])).toArray();
  }

  /** Returns why a variable, counted from 0, has no standard error. */
  public Optional<String> reason(int variable) {
    return Optional.ofNullable(reasons.get(variable));
  }
}
