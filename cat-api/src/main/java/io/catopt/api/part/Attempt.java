package io.catopt.api.part;

/**
 * A step d and what f is at its end. It is valid only during the call that it is passed to.
 *
 * <p>Where the region is scaled, lengths are ‖Dd‖ and gradient norms ‖D⁻¹g‖, so a rule need not
 * know of scaling.
 */
public interface Attempt {
  /** Returns f(x). */
  double value();

  /**
   * Returns f(x) − f(x + d), or the method's estimate of it where rounding hides it. It is NaN or
   * −∞ outside f's domain.
   */
  double reduction();

  /** Returns −M(d), the quadratic model's reduction. */
  double predictedReduction();

  /** Returns r, within which the step was sought. */
  double radius();

  /** Returns ‖d‖. */
  double stepNorm();

  /** Returns δ, which is 0 for Newton's step. */
  double multiplier();

  /** Returns ‖∇f(x)‖. */
  double gradientNorm();

  /** Returns ‖∇f(x + d)‖, which costs a gradient the first time; NaN outside f's domain. */
  double trialGradientNorm();

  /** Returns the least gradient norm that the run has seen. */
  double leastGradientNorm();

  /** Returns ∇f(x)·d. */
  double slope();

  /** Returns ∇f(x + d)·d, which may cost that gradient; NaN outside f's domain. */
  double trialSlope();

  /**
   * Returns whether the run would end at x + d by its numeric tolerance. It may cost a gradient.
   */
  boolean wouldEndRun();

  /** Returns d in the problem's own variables, to be read only. */
  double[] direction();

  /** Returns whether the model's matrix is the Gauss–Newton matrix of a sum of squares. */
  default boolean isGaussNewton() {
    return false;
  }

  /**
   * Returns whether another step from x, in the problem's own variables, would cross a bound that d
   * does not reach.
   */
  default boolean crossesFurtherBound(double[] step) {
    return false;
  }
}
