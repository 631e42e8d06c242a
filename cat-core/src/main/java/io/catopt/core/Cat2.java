package io.catopt.core;

import io.catopt.api.InputException;
import io.catopt.api.Objective;
import io.catopt.api.Options;
import io.catopt.api.Result;
import io.catopt.api.Solver;
import io.catopt.api.provider.Settings;
import java.util.List;
import java.util.Locale;

/**
 * The authors' revision of CAT: Hamad and Hinder, "A simple and practical adaptive trust-region
 * method" (2024), with refinements of ours, among them a scaled region. It never ends above a point
 * that it has reached, beyond rounding. It usually needs fewer evaluations than {@link Cat}, and
 * may change between versions. The authors' own method is the solver {@code cat-2024}.
 *
 * <p>Every difference from {@code Cat} is a parameter of the spec {@code cat2}, so that it can be
 * ablated; docs/methods.md says which of them the authors' proof covers.
 */
public final class Cat2 implements Solver {
  /** The authors need γ1 below a half, whatever the other parameters. */
  private static final double LOOSEST = 0.49;

  private final Method method;

  Cat2(Settings settings) {
    double given = settings.get(CatParameters.SCALED_RADIUS);
    FirstRadius chosen =
        FirstRadius.valueOf(settings.get(CatParameters.FIRST_RADIUS).toUpperCase(Locale.ROOT));
    method =
        Method.of(
            settings,
            given > 0 ? start -> given : chosen::at,
            Residual.valueOf(settings.get(CatParameters.RESIDUAL).toUpperCase(Locale.ROOT)),
            settings.get(CatParameters.LOOSE_GAMMA1),
            Math.min(
                LOOSEST,
                settings.get(CatParameters.SLACK) * settings.get(CatParameters.LOOSE_GAMMA1)),
            settings.get(CatParameters.KRYLOV_FIRST),
            settings.get(CatParameters.ROUNDING_ESTIMATE),
            settings.get(CatParameters.CORRECTION));
    method.requireRevisedInequalities();
  }

  /**
   * Starts from β = θ = ξ = 0.1, ω1 = 8, ω2 = 16 and γ = (0.01, 0.8, 1). The authors' γ3 is 0.5.
   */
  public static Builder builder() {
    return new Builder();
  }

  @Override
  public List<String> outsideProof() {
    return method.outsideRevisedProof();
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
      super(new CatProviders.Revised());
    }

    @Override
    Builder self() {
      return this;
    }

    /** Sets r1, the first radius; 0, the default, chooses it from g and H. */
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
      return new Cat2(settings());
    }
  }
}
