package io.catopt.core;

import io.catopt.api.InputException;
import io.catopt.api.Objective;
import io.catopt.api.Options;
import io.catopt.api.Result;
import io.catopt.api.Solver;
import io.catopt.api.run.Run;
import io.catopt.api.run.Trial;
import io.catopt.api.subproblem.Step;
import io.catopt.api.subproblem.SubproblemSolver;

/**
 * The consistently adaptive trust-region method: Algorithm 1 of Hamad and Hinder, NeurIPS 2022.
 *
 * <p>If f is bounded below and its Hessian is L-Lipschitz, it reaches ‖∇f‖ ≤ ε in O(Δf L^½
 * ε^(−3/2)) iterations plus a logarithmic term, without knowing L; {@link CatTheory} has the
 * explicit bound. With θ = 0 the ratio is the classical one, and the guarantee is lost.
 *
 * <p>As in the paper's experiments, a run with a numeric tolerance ends at the first trial point
 * whose gradient is small enough. If f is higher there, the result's message says so.
 */
public final class Cat implements Solver {
  private final Tuning tuning;
  private final double theta;
  private final double beta;
  private final double omega;
  private final SubproblemSolver subproblemSolver;

  Cat(Tuning tuning) {
    this.tuning = tuning;
    this.theta = tuning.number(CatParameters.THETA);
    this.beta = tuning.number(CatParameters.BETA);
    this.omega = tuning.number(CatParameters.OMEGA);
    Tuning.requireLess(1 / omega, tuning.number(CatParameters.GAMMA2), "1/omega < gamma2");
    Tuning.requireLess(
        tuning.thetaShare() + tuning.number(CatParameters.GAMMA1),
        1,
        "beta*theta/(gamma3*(1 - beta)) + gamma1 < 1");
    this.subproblemSolver = tuning.subproblemSolver();
  }

  /** Starts from the paper's parameters: r1 = 1, β = θ = 0.1, ω = 8, γ = (0, 0.8, 1). */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns the paper's bounds for these parameters. */
  public CatTheory theory() {
    return new CatTheory(tuning);
  }

  @Override
  public Result minimize(Objective objective, double[] start, Options options) {
    return Run.execute(objective, start, options, this::iterate);
  }

  private void iterate(Run run) {
    CandidateSearch search =
        new CandidateSearch(run, new Region(run, Scaling.NONE), subproblemSolver, tuning, tuning.number(CatParameters.GAMMA1));
    double radius = tuning.number(CatParameters.INITIAL_RADIUS);
    while (run.continues()) {
      Candidate candidate = search.againstTrialGradient(radius);
      Trial trial = candidate.trial();
      Step step = candidate.step();

      double ratio = candidate.ratio(run.value() - trial.value(), theta, trial.gradientNorm());
      boolean accept = trial.value() <= run.value() || search.endsRun(trial);
      run.describe(candidate.radius(), step.multiplier(), ratio);
      run.endIteration(trial, accept);

      radius = ratio >= beta ? omega * step.norm() : step.norm() / omega;
    }
  }

  /** Collects parameters. Each setter checks its own range, and {@link #build} the joint ones. */
  public static final class Builder extends CatBuilder<Builder> {
    private Builder() {}

    @Override
    Builder self() {
      return this;
    }

    /** Sets r1 &gt; 0, the first radius. */
    public Builder initialRadius(double value) {
      return set(CatParameters.INITIAL_RADIUS, value);
    }

    /** Sets ω &gt; 1: the next radius is ω‖d‖ or ‖d‖/ω. */
    public Builder omega(double value) {
      return set(CatParameters.OMEGA, value);
    }

    /** Sets γ1 in [0, 1) of (6a). With {@code lanczos}, a positive one saves many products. */
    public Builder gamma1(double value) {
      return set(CatParameters.GAMMA1, value);
    }

    /**
     * Returns the method.
     *
     * @throws InputException unless 1/ω &lt; γ2 and βθ/(γ3(1 − β)) + γ1 &lt; 1
     */
    public Cat build() {
      return new Cat(tuning());
    }
  }
}
