package io.catopt.core;

import io.catopt.api.Iteration;

/**
 * The bounds that the CAT paper proves, for one choice of parameters. Throughout, L is a Lipschitz
 * constant of the Hessian, Δf ≥ f(x1) − inf f, and ε is the gradient tolerance.
 */
public final class CatTheory {
  private final double initialRadius;
  private final double theta;
  private final double beta;
  private final double omega;
  private final double gamma1;
  private final double gamma2;
  private final double gamma3;

  CatTheory(Method method, double firstRadius, Ratios.Original ratio, Radii.FromStep radius) {
    this.initialRadius = firstRadius;
    this.theta = ratio.theta();
    this.beta = radius.beta();
    this.omega = radius.omega();
    this.gamma1 = method.gamma1();
    this.gamma2 = method.accuracy().gamma2();
    this.gamma3 = method.accuracy().gamma3();
  }

  /** Returns c1 of Lemma 2. */
  public double gradientConstant() {
    return Math.max(
        (5 - 3 * beta) / (6 * (gamma3 * (1 - gamma1) * (1 - beta) - beta * theta)),
        1 / (2 * (1 - gamma1)));
  }

  /**
   * Returns Lemma 2's bound on ‖∇f(x + d)‖, which is c1 L‖d‖² if ‖d‖ &lt; γ2 r or ρ̂ ≤ β, and
   * infinite for any other iteration.
   */
  public double gradientBound(Iteration iteration, double lipschitz) {
    double length = iteration.stepNorm();
    boolean interior = iteration.multiplier() == 0 && length < gamma2 * iteration.radius();
    return interior || iteration.ratio() <= beta
        ? gradientConstant() * lipschitz * length * length
        : Double.POSITIVE_INFINITY;
  }

  /** Returns ḏ = γ2 √(ε/(c1 L))/ω: after a warm-up, no step is shorter (Lemma 4). */
  public double shortestStep(double lipschitz, double tolerance) {
    return gamma2 / omega * Math.sqrt(tolerance / (gradientConstant() * lipschitz));
  }

  /** Returns d̄ = 2ωΔf/(βθε): after a warm-up, no step is longer (Lemma 4). */
  public double longestStep(double gap, double tolerance) {
    return 2 * omega * gap / (beta * theta * tolerance);
  }

  /**
   * Returns Theorem 1's explicit bound on the iterations, which is infinite for θ = 0:
   *
   * <pre>2d̄/(ωḏ) + 2 log max(d̄/ḏ, ḏ/r1, r1/d̄, 1) / log(ωγ2) + 3</pre>
   */
  public double iterationBound(double lipschitz, double gap, double tolerance) {
    double shortest = shortestStep(lipschitz, tolerance);
    double longest = longestStep(gap, tolerance);
    double spread =
        Math.max(
            Math.max(longest / shortest, 1),
            Math.max(shortest / initialRadius, initialRadius / longest));
    return 2 * longest / (omega * shortest) + 2 * Math.log(spread) / Math.log(omega * gamma2) + 3;
  }

  /**
   * Returns a listener that holds one run on a function with this L and lower bound to the theory.
   */
  public TheoryCheck check(double lipschitz, double lowerBound, double tolerance) {
    return new TheoryCheck(this, lipschitz, lowerBound, tolerance);
  }
}
