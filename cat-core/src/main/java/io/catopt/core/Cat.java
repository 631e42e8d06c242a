package io.catopt.core;

import io.catopt.api.HessianModel;
import io.catopt.api.InputException;
import io.catopt.api.Objective;
import io.catopt.api.Options;
import io.catopt.api.Result;
import io.catopt.api.Solver;
import io.catopt.api.provider.Settings;
import java.util.ArrayList;
import java.util.List;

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
  private final Method method;
  private final double firstRadius;

  Cat(Settings settings) {
    double firstRadius = settings.get(CatParameters.INITIAL_RADIUS);
    this.firstRadius = firstRadius;
    method =
        Method.of(
            settings,
            start -> firstRadius,
            Residual.TRIAL,
            settings.get(CatParameters.GAMMA1),
            settings.get(CatParameters.GAMMA1),
            false,
            false,
            false);
    if (method.radius() instanceof Radii.FromStep own) {
      Method.requireLess(1 / own.omega(), method.accuracy().gamma2(), "1/omega < gamma2");
      Method.requireLess(
          method.thetaShare(own.beta()) + method.gamma1(),
          1,
          "beta*theta/(gamma3*(1 - beta)) + gamma1 < 1");
    }
  }

  /** Starts from the paper's parameters: r1 = 1, β = θ = 0.1, ω = 8, γ = (0, 0.8, 1). */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Returns whether its parts are the paper's, so that {@link #theory} is about it. A step may be
   * improved, since the proof asks only that the next iterate be no higher than x + d.
   */
  public boolean isAlgorithm1() {
    return method.ratio() instanceof Ratios.Original
        && method.radius() instanceof Radii.FromStep
        && (method.acceptance() == Acceptances.PAPER || method.acceptance() == Acceptances.DECREASE)
        && method.scaling() == Scalings.OFF
        && method.hessian() == HessianModel.EXACT;
  }

  /**
   * Returns the paper's bounds for these parameters.
   *
   * @throws InputException unless it {@link #isAlgorithm1}
   */
  public CatTheory theory() {
    if (isAlgorithm1()
        && method.ratio() instanceof Ratios.Original ratio
        && method.radius() instanceof Radii.FromStep radius) {
      return new CatTheory(method, firstRadius, ratio, radius);
    }
    throw new InputException(
        "the paper's bounds do not cover " + String.join("; ", outsideProof()));
  }

  @Override
  public List<String> outsideProof() {
    List<String> own = new ArrayList<>();
    Method.addIf(own, !(method.ratio() instanceof Ratios.Original), "another ratio");
    Method.addIf(own, !(method.radius() instanceof Radii.FromStep), "another radius rule");
    return method.outsideProof(own);
  }

  @Override
  public boolean supportsBounds() {
    return true;
  }

  @Override
  public Result minimize(Objective objective, double[] start, Options options) {
    return method.minimize(objective, start, options);
  }

  /** Collects parameters. Each setter checks its own range, and {@link #build} the joint ones. */
  public static final class Builder extends CatBuilder<Builder> {
    private Builder() {
      super(new CatProviders.Original());
    }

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
      return new Cat(settings());
    }
  }
}
