package io.catopt.core;

import io.catopt.api.InputException;
import io.catopt.api.Objective;
import io.catopt.api.Options;
import io.catopt.api.Result;
import io.catopt.api.Solver;
import io.catopt.api.Vectors;
import io.catopt.api.run.Run;
import io.catopt.api.subproblem.SubproblemSolver;

/**
 * The authors' revision of CAT: Hamad and Hinder, "A simple and practical adaptive trust-region
 * method" (2024), with three refinements of ours. It usually needs fewer evaluations than {@link
 * Cat}.
 *
 * <p>Every difference from {@code Cat} is a parameter of the spec {@code cat2}, so that it can be
 * ablated; docs/methods.md says which of them the authors' proof covers.
 */
public final class Cat2 implements Solver {
  private static final double RADIUS_FACTOR = 10;

  private final Tuning tuning;
  private final double omega1;
  private final double omega2;
  private final SubproblemSolver subproblemSolver;

  Cat2(Tuning tuning) {
    this.tuning = tuning;
    this.omega1 = tuning.number(CatParameters.OMEGA1);
    this.omega2 = tuning.number(CatParameters.OMEGA2);
    Tuning.require(omega1 <= omega2, omega1, omega2, "omega1 <= omega2");
    Tuning.requireLess(1 / omega1, tuning.number(CatParameters.GAMMA2), "1/omega1 < gamma2");
    Tuning.requireLess(
        tuning.number(CatParameters.LOOSE_GAMMA1),
        (1 - tuning.thetaShare()) / 2,
        "gamma1 < (1 - beta*theta/(gamma3*(1 - beta)))/2");
    this.subproblemSolver = tuning.subproblemSolver();
  }

  /** Starts from the authors' parameters: β = θ = ξ = 0.1, ω1 = 8, ω2 = 16, γ = (0.01, 0.8, 1). */
  public static Builder builder() {
    return new Builder();
  }

  @Override
  public Result minimize(Objective objective, double[] start, Options options) {
    return Run.execute(objective, start, options, this::iterate);
  }

  private void iterate(Run run) {
    Region region = new Region(run, new CurvatureScaling(false));
    CandidateSearch search =
        new CandidateSearch(
            run, region, subproblemSolver, tuning, tuning.number(CatParameters.LOOSE_GAMMA1));
    TrialJudge judge = new TrialJudge(run, region, tuning);
    double radius = run.continues() ? initialRadius(region) : 0;
    while (run.continues()) {
      Candidate candidate =
          switch (tuning.word(CatParameters.RESIDUAL)) {
            case "current" -> search.against(region.gradientNorm(), radius);
            case "least" -> search.against(judge.leastGradientNorm(), radius);
            default -> search.againstTrialGradient(radius);
          };

      TrialJudge.Verdict verdict = judge.assess(candidate);
      run.describe(candidate.radius(), candidate.step().multiplier(), verdict.ratio());
      run.endIteration(candidate.trial(), verdict.reduction() >= 0);

      radius = nextRadius(candidate, verdict.ratio() >= tuning.number(CatParameters.BETA));
    }
  }

  private double initialRadius(Region region) {
    double given = tuning.number(CatParameters.SCALED_RADIUS);
    double radius =
        given > 0
            ? given
            : RADIUS_FACTOR * region.gradientNorm() / Vectors.estimateNorm(region.hessian());
    return radius > 0 && Double.isFinite(radius) ? radius : 1;
  }

  private double nextRadius(Candidate candidate, boolean successful) {
    double length = candidate.step().norm();
    boolean keeps = tuning.flag(CatParameters.KEEP_RADIUS);
    if (successful) {
      return Math.max(omega2 * length, keeps ? candidate.radius() : 0);
    }
    double shrunk = (keeps ? candidate.radius() : length) / omega1;
    // A radius that still holds the failed step would only try it again.
    return tuning.flag(CatParameters.SHRINK_FROM_STEP) ? Math.min(shrunk, length / 2) : shrunk;
  }

  /** Collects parameters. Each setter checks its own range, and {@link #build} the joint ones. */
  public static final class Builder extends CatBuilder<Builder> {
    private Builder() {}

    @Override
    Builder self() {
      return this;
    }

    /** Sets r1, the first radius; 0, the default, means 10‖g‖/‖H‖. */
    public Builder initialRadius(double value) {
      return set(CatParameters.SCALED_RADIUS, value);
    }

    /** Sets ω1 &gt; 1, the divisor of the radius after a failure. */
    public Builder omega1(double value) {
      return set(CatParameters.OMEGA1, value);
    }

    /** Sets ω2 ≥ ω1: after a success the radius is at least ω2‖d‖. */
    public Builder omega2(double value) {
      return set(CatParameters.OMEGA2, value);
    }

    /** Sets γ1 of (6a), whose right side here is γ1‖∇f(x)‖. */
    public Builder gamma1(double value) {
      return set(CatParameters.LOOSE_GAMMA1, value);
    }

    /**
     * Returns the method.
     *
     * @throws InputException unless ω1 ≤ ω2, 1/ω1 &lt; γ2 and γ1 &lt; (1 − βθ/(γ3(1 − β)))/2
     */
    public Cat2 build() {
      return new Cat2(tuning());
    }
  }
}
