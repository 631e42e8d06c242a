package io.catopt.api;

/**
 * One iteration, as a listener sees it. It is a view that the run reuses: copy what you keep. A
 * quantity that the method does not have is NaN.
 */
public interface Iteration {
  /** Returns k, from 1; the start is 0. */
  long number();

  /** Returns a copy of the current point, after this iteration. */
  double[] point();

  /** Returns f at the current point. */
  double value();

  /** Returns ‖∇f‖ at the current point, or with bounds ‖P(x − ∇f) − x‖. */
  double gradientNorm();

  /** Returns whether the trial point became the current one. */
  boolean accepted();

  /** Returns ‖d‖, in the norm of the trust region if that is scaled. */
  double stepNorm();

  /** Returns f(x + d). */
  double trialValue();

  /** Returns ‖∇f(x + d)‖, or NaN if it was not evaluated. */
  double trialGradientNorm();

  /** Returns the radius r within which the step was sought. */
  double radius();

  /** Returns δ, the shift of the Hessian that gave the step. */
  double multiplier();

  /** Returns the method's ratio of actual to predicted reduction, ρ or ρ̂. */
  double ratio();

  /** Returns the work so far. */
  Counts counts();
}
