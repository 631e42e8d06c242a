package io.catopt.core;

import io.catopt.api.Hessians;
import io.catopt.api.internal.Sizes;
import io.catopt.api.subproblem.Accuracy;
import io.catopt.api.subproblem.Step;
import io.catopt.api.subproblem.Subproblem;

/**
 * A floor under the multiplier δ of Gauss–Newton steps, which follows Nielsen's rule for
 * Levenberg–Marquardt (1999): δ · (1 − (2ρ − 1)³) after a success with the classical ratio ρ. In a
 * fit, δ varies far more smoothly than the step's length, which leaps as weak directions open.
 * {@code damping=false} turns it off.
 *
 * <p>A small problem starts well damped, and its radius holds too. A large one tries the full step
 * first, and the floor alone limits its steps, so that each takes one factorization.
 *
 * <p>A damped step's ratio has no θ. Along a curved valley the gradient points across it, so that
 * term would cut the radius after steps that the floor has made as long as pays.
 */
final class Damping {
  /** These are shares of the matrix's largest diagonal entry. */
  private static final double FIRST_OF_FEW = 1e-2;

  private static final double AFTER_FULL_STEP = 1e-4;

  /** This lets a matrix with a gauge freedom be factored. */
  private static final double LEAST_OF_MANY = 1e-13;

  /** Beyond this no step moves x. */
  private static final double MOST = 1e100;

  /** Nielsen's own limit on the fall. With a radius it is not needed, and would only delay. */
  private static final double LEAST_FACTOR = 1.0 / 3;

  /** A large problem's step leaves this share of the residual that (6a) allows. */
  private static final double EXACTNESS = 1e-3;

  private final boolean few;
  private double share;
  private double diagonal = 1;
  private double growth = 2;
  private boolean hasFailed;

  Damping(int dimension) {
    few = dimension <= Sizes.SMALL;
    share = few ? FIRST_OF_FEW : LEAST_OF_MANY;
  }

  /** Returns the subproblem of the damped matrix. */
  Subproblem subproblem(Region region, double radius, Accuracy accuracy) {
    double largest = 0;
    for (double curvature : Hessians.curvatures(region.hessian())) {
      largest = Math.max(largest, curvature);
    }
    diagonal = largest >= Double.MIN_NORMAL ? largest : 1;
    double holdsEveryStep = Math.min(2 * region.gradientNorm() / floor(), Double.MAX_VALUE);
    return new Subproblem(
        region.gradient(),
        Hessians.shifted(region.hessian(), floor()),
        few || !(holdsEveryStep >= Double.MIN_NORMAL) ? radius : holdsEveryStep,
        few
            ? accuracy
            : Accuracy.of(EXACTNESS * accuracy.residual(), accuracy.gamma2(), accuracy.gamma3())
                .preferringFactor());
  }

  /** Sees a step with another matrix, after which the floor is no higher than a fresh run's. */
  void lapse() {
    share = Math.min(share, few ? FIRST_OF_FEW : AFTER_FULL_STEP);
    growth = 2;
  }

  private double floor() {
    return share * diagonal;
  }

  /** Returns a step for that subproblem as one for the matrix itself. */
  Step undamped(Step step) {
    double length = step.norm();
    return new Step(
        step.direction(),
        step.multiplier() + floor(),
        step.model() - floor() * length * length / 2);
  }

  void observe(Candidate candidate, boolean accepted) {
    double used = candidate.multiplier() / diagonal;
    double ratio = candidate.reduction() / candidate.predictedReduction();
    double factor = accepted && ratio >= 0 ? 1 - Math.pow(2 * ratio - 1, 3) : growth;
    double least = few ? 0 : accepted || hasFailed ? LEAST_OF_MANY : AFTER_FULL_STEP;
    share = Math.min(Math.max(least, used * Math.max(factor, few ? 0 : LEAST_FACTOR)), MOST);
    growth = accepted ? 2 : 2 * growth;
    hasFailed |= !accepted;
  }
}
