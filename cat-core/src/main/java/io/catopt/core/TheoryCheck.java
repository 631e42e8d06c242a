package io.catopt.core;

import io.catopt.api.Iteration;
import io.catopt.api.IterationListener;
import java.util.Locale;

/**
 * Holds one run of {@link Cat} to Lemma 2 and Theorem 1. Add it to the run's options as a listener.
 */
public final class TheoryCheck implements IterationListener {
  private final CatTheory theory;
  private final double lipschitz;
  private final double lowerBound;
  private final double tolerance;
  private double iterationBound = Double.POSITIVE_INFINITY;
  private long iterations;
  private long boundedSteps;
  private double worstGradientRatio;

  TheoryCheck(CatTheory theory, double lipschitz, double lowerBound, double tolerance) {
    this.theory = theory;
    this.lipschitz = lipschitz;
    this.lowerBound = lowerBound;
    this.tolerance = tolerance;
  }

  @Override
  public boolean onIteration(Iteration iteration) {
    iterations = iteration.number();
    if (iterations == 0) {
      iterationBound = theory.iterationBound(lipschitz, iteration.value() - lowerBound, tolerance);
    }
    double bound = theory.gradientBound(iteration, lipschitz);
    // The last step is left out: its gradient is rounding error, which the lemma does not know.
    if (Double.isFinite(bound) && iteration.trialGradientNorm() > tolerance) {
      boundedSteps++;
      worstGradientRatio = Math.max(worstGradientRatio, iteration.trialGradientNorm() / bound);
    }
    return true;
  }

  /** Returns to how many steps Lemma 2 applied. */
  public long boundedSteps() {
    return boundedSteps;
  }

  /** Returns the largest ‖∇f(x + d)‖/(c1 L‖d‖²) among them, which Lemma 2 says is at most 1. */
  public double worstGradientRatio() {
    return worstGradientRatio;
  }

  /** Returns Theorem 1's explicit bound for this run. */
  public double iterationBound() {
    return iterationBound;
  }

  /** Returns whether both have held so far. */
  public boolean holds() {
    return worstGradientRatio <= 1 && !((double) iterations > iterationBound);
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%s: Lemma 2's ratio is at most %.3g on %d steps, and Theorem 1 allows %.3g iterations",
        holds() ? "holds" : "BROKEN",
        worstGradientRatio,
        boundedSteps,
        iterationBound);
  }
}
