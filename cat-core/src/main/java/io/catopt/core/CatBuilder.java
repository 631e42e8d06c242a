package io.catopt.core;

import io.catopt.api.provider.Parameter;
import io.catopt.api.subproblem.SubproblemSolver;

/**
 * The parameters that {@link Cat} and {@link Cat2} share.
 *
 * @param <B> the builder's own type
 */
public abstract class CatBuilder<B extends CatBuilder<B>> {
  private Tuning tuning = Tuning.DEFAULTS;

  CatBuilder() {}

  abstract B self();

  final Tuning tuning() {
    return tuning;
  }

  final <T> B set(Parameter<T> parameter, T value) {
    tuning = tuning.with(parameter, value);
    return self();
  }

  /** Sets θ in [0, 1), the weight of the gradient term in the predicted reduction. */
  public final B theta(double value) {
    return set(CatParameters.THETA, value);
  }

  /** Sets β in (0, 1), the least ratio at which the radius grows. */
  public final B beta(double value) {
    return set(CatParameters.BETA, value);
  }

  /** Sets γ2 in (1/ω, 1] of (6b). */
  public final B gamma2(double value) {
    return set(CatParameters.GAMMA2, value);
  }

  /** Sets γ3 in (0, 1] of (6d). */
  public final B gamma3(double value) {
    return set(CatParameters.GAMMA3, value);
  }

  /**
   * Stops only where the Hessian's least eigenvalue is at least −{@code value}, and leaves saddles
   * along negative curvature. No bound on the iterations is claimed for this.
   */
  public final B curvatureTolerance(double value) {
    return set(CatParameters.CURVATURE_TOLERANCE, value);
  }

  /** Takes a subproblem solver that does not certify (6a–d), at the cost of the guarantee. */
  public final B allowUncertified(boolean value) {
    return set(CatParameters.UNCERTIFIED, value);
  }

  /** Sets the subproblem solver. By default it is {@code auto}, found on the class path. */
  public final B subproblemSolver(SubproblemSolver solver) {
    tuning = tuning.with(solver);
    return self();
  }
}
