package io.catopt.core;

import io.catopt.api.HessianModel;
import io.catopt.api.part.Acceptance;
import io.catopt.api.part.RadiusRule;
import io.catopt.api.part.RatioRule;
import io.catopt.api.part.Scaling;
import io.catopt.api.part.StepImprovement;
import io.catopt.api.provider.Kind;
import io.catopt.api.provider.Parameter;
import io.catopt.api.provider.Provider;
import io.catopt.api.provider.Settings;
import io.catopt.api.subproblem.SubproblemSolver;

/**
 * The parameters and parts that {@link Cat} and {@link Cat2} share.
 *
 * @param <B> the builder's own type
 */
public abstract class CatBuilder<B extends CatBuilder<B>> {
  private Settings settings;

  CatBuilder(Provider<?> method) {
    settings = Settings.defaults(method);
  }

  abstract B self();

  final Settings settings() {
    return settings;
  }

  final <T> B set(Parameter<T> parameter, T value) {
    settings = settings.with(parameter, value);
    return self();
  }

  private <T> B set(Kind<T> kind, T part) {
    settings = settings.with(kind, part);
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
   * along negative curvature. No bound on the iterations is claimed for this. The tolerance {@code
   * auto} leaves saddles by itself, and does not use this.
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
    return set(Kind.SUBPROBLEM, solver);
  }

  /** Replaces the ratio, and with it θ. */
  public final B ratio(RatioRule part) {
    return set(Kind.RATIO, part);
  }

  /** Replaces the radius rule, and with it β and ω. */
  public final B radius(RadiusRule part) {
    return set(Kind.RADIUS, part);
  }

  /** Replaces the acceptance test. */
  public final B acceptance(Acceptance part) {
    return set(Kind.ACCEPTANCE, part);
  }

  /** Replaces the scaling of the region. */
  public final B scaling(Scaling part) {
    return set(Kind.SCALING, part);
  }

  /** Scales the region by a positive typical size for each variable, in which r1 is then given. */
  public final B typicalSizes(double... sizes) {
    return scaling(new Scalings.Typical(sizes));
  }

  /** Keeps the region a Euclidean ball. */
  public final B unscaled() {
    return scaling(Scalings.OFF);
  }

  /**
   * Sets how an accepted step is improved. By default {@code Cat2} extends it, and {@code Cat} does
   * not.
   */
  public final B improvement(StepImprovement part) {
    return set(Kind.IMPROVEMENT, part);
  }

  /** Sets the Hessian, such as one of {@link io.catopt.api.secant.Secants}. */
  public final B hessian(HessianModel part) {
    return set(Kind.HESSIAN, part);
  }
}
