package io.catopt.core;

import static java.util.Objects.requireNonNull;

import io.catopt.api.InputException;
import io.catopt.api.Objective;
import io.catopt.api.Options;
import io.catopt.api.Result;
import io.catopt.api.Solver;
import io.catopt.api.provider.Catalog;
import io.catopt.api.provider.Parameter;
import io.catopt.api.provider.Range;
import io.catopt.api.run.Run;
import io.catopt.api.run.Trial;
import io.catopt.api.subproblem.Accuracy;
import io.catopt.api.subproblem.Step;
import io.catopt.api.subproblem.SubproblemSolver;
import org.jspecify.annotations.Nullable;

/**
 * The consistently adaptive trust-region method: Algorithm 1 of Hamad and Hinder, NeurIPS 2022.
 *
 * <p>If f is bounded below and its Hessian is L-Lipschitz, it reaches ‖∇f‖ ≤ ε in O(Δf L^½
 * ε^(−3/2)) iterations plus a logarithmic term, without knowing L; {@link CatTheory} has the
 * explicit bound. With θ = 0 the ratio is the classical one, and the guarantee is lost.
 *
 * <p>As in the paper's experiments, the run ends at the first trial point whose gradient is small
 * enough, even if f is higher there.
 */
public final class Cat implements Solver {
  private static final Range FRACTION = Range.above(0).atMost(1);

  static final Parameter<Double> INITIAL_RADIUS =
      Parameter.real("r1", 1, Range.above(0), "the first radius");
  static final Parameter<Double> THETA =
      Parameter.real(
              "theta",
              0.1,
              Range.atLeast(0).below(1),
              "weight of the gradient term in the ratio; 0 gives the classical ratio")
          .alias("θ");
  static final Parameter<Double> BETA =
      Parameter.real("beta", 0.1, Range.above(0).below(1), "least ratio at which the radius grows")
          .alias("β");
  static final Parameter<Double> OMEGA =
      Parameter.real("omega", 8, Range.above(1), "factor from the step's length to the next radius")
          .alias("ω");
  static final Parameter<Double> GAMMA1 =
      Parameter.real("gamma1", 0, Range.atLeast(0).below(1), "residual allowed in (6a)")
          .alias("γ1");
  static final Parameter<Double> GAMMA2 =
      Parameter.real("gamma2", 0.8, FRACTION, "fraction of the radius required in (6b)")
          .alias("γ2");
  static final Parameter<Double> GAMMA3 =
      Parameter.real("gamma3", 1, FRACTION, "fraction of the decrease required in (6d)")
          .alias("γ3");

  private final double initialRadius;
  private final double theta;
  private final double beta;
  private final double omega;
  private final double gamma1;
  private final Accuracy accuracy;
  private final CatTheory theory;
  private final SubproblemSolver subproblemSolver;

  private Cat(Builder builder, SubproblemSolver subproblemSolver) {
    this.initialRadius = builder.initialRadius;
    this.theta = builder.theta;
    this.beta = builder.beta;
    this.omega = builder.omega;
    this.gamma1 = builder.gamma1;
    this.accuracy = Accuracy.of(0, builder.gamma2, builder.gamma3);
    this.theory = new CatTheory(initialRadius, theta, beta, omega, gamma1, accuracy);
    this.subproblemSolver = subproblemSolver;
  }

  /** Starts from the paper's parameters: r1 = 1, β = θ = 0.1, ω = 8, γ = (0, 0.8, 1). */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns the paper's bounds for these parameters. */
  public CatTheory theory() {
    return theory;
  }

  @Override
  public Result minimize(Objective objective, double[] start, Options options) {
    return Run.execute(objective, start, options, this::iterate);
  }

  private void iterate(Run run) {
    CandidateSearch search = new CandidateSearch(run, run.open(subproblemSolver), gamma1, accuracy);
    double radius = initialRadius;
    while (run.continues()) {
      Candidate candidate = search.within(radius);
      Trial trial = candidate.trial();
      Step step = candidate.step();

      double ratio = ratio(run.value(), step, trial);
      boolean accept = trial.value() <= run.value() || run.isStationary(trial.gradientNorm());
      run.describe(radius, step.multiplier(), ratio);
      run.endIteration(trial, accept);

      radius =
          ratio >= beta ? Math.min(omega * step.norm(), Double.MAX_VALUE) : step.norm() / omega;
    }
  }

  /** Returns ρ̂ of equation (8); −∞ where the trial point is outside f's domain. */
  private double ratio(double value, Step step, Trial trial) {
    if (!trial.hasFiniteGradient()) {
      return Double.NEGATIVE_INFINITY;
    }
    double predictedReduction = -step.model() + theta / 2 * trial.gradientNorm() * step.norm();
    return predictedReduction > 0
        ? (value - trial.value()) / predictedReduction
        : Double.NEGATIVE_INFINITY;
  }

  /** Collects parameters. Each setter checks its own range, and {@link #build} the joint ones. */
  public static final class Builder {
    private double initialRadius = INITIAL_RADIUS.defaultValue();
    private double theta = THETA.defaultValue();
    private double beta = BETA.defaultValue();
    private double omega = OMEGA.defaultValue();
    private double gamma1 = GAMMA1.defaultValue();
    private double gamma2 = GAMMA2.defaultValue();
    private double gamma3 = GAMMA3.defaultValue();
    private @Nullable SubproblemSolver subproblemSolver;

    private Builder() {}

    /** Sets r1 &gt; 0, the first radius. */
    public Builder initialRadius(double value) {
      initialRadius = INITIAL_RADIUS.check(value);
      return this;
    }

    /** Sets θ in [0, 1), the weight of ‖∇f(x + d)‖‖d‖/2 in the predicted reduction. */
    public Builder theta(double value) {
      theta = THETA.check(value);
      return this;
    }

    /** Sets β in (0, 1), the least ratio at which the radius grows. */
    public Builder beta(double value) {
      beta = BETA.check(value);
      return this;
    }

    /** Sets ω &gt; 1: the next radius is ω‖d‖ or ‖d‖/ω. */
    public Builder omega(double value) {
      omega = OMEGA.check(value);
      return this;
    }

    /** Sets γ1 in [0, 1) of (6a). */
    public Builder gamma1(double value) {
      gamma1 = GAMMA1.check(value);
      return this;
    }

    /** Sets γ2 in (1/ω, 1] of (6b). */
    public Builder gamma2(double value) {
      gamma2 = GAMMA2.check(value);
      return this;
    }

    /** Sets γ3 in (0, 1] of (6d). */
    public Builder gamma3(double value) {
      gamma3 = GAMMA3.check(value);
      return this;
    }

    /** Sets the subproblem solver. By default it is {@code auto}, found on the class path. */
    public Builder subproblemSolver(SubproblemSolver solver) {
      subproblemSolver = requireNonNull(solver);
      return this;
    }

    /**
     * Returns the method.
     *
     * @throws InputException unless 1/ω &lt; γ2 and βθ/(γ3(1 − β)) + γ1 &lt; 1
     */
    public Cat build() {
      Requirements.less(1 / omega, gamma2, "1/omega < gamma2");
      Requirements.less(
          beta * theta / (gamma3 * (1 - beta)) + gamma1,
          1,
          "beta*theta/(gamma3*(1 - beta)) + gamma1 < 1");
      return new Cat(
          this,
          subproblemSolver == null
              ? Catalog.load().subproblemSolvers().create(Parameter.SUBPROBLEM.defaultValue())
              : subproblemSolver);
    }
  }
}
