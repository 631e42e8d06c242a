package io.catopt.core;

import io.catopt.api.Hessian;
import io.catopt.api.Hessians;
import io.catopt.api.InputException;
import io.catopt.api.Options;
import io.catopt.api.Vectors;
import io.catopt.api.internal.Sizes;
import io.catopt.api.part.Scaling;
import io.catopt.api.part.Site;
import io.catopt.api.run.BoxedSearch;
import io.catopt.api.run.Run;
import io.catopt.api.run.Trial;
import io.catopt.api.subproblem.Accuracy;
import io.catopt.api.subproblem.Step;
import io.catopt.api.subproblem.Subproblem;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The model at the current point, in the variables Dx in which the trust region is a ball. So any
 * subproblem solver serves, and the method is CAT itself in those variables: lengths are ‖Dd‖, and
 * gradient norms ‖D⁻¹g‖.
 */
final class Region implements Site {
  final BoxedSearch search;
  private final Run run;
  private final Scaling scaling;
  private double @Nullable [] sizes;
  private @Nullable Hessian source;
  private @Nullable Hessian scaled;
  private double[] gradient = new double[0];
  private double gradientNorm;
  private boolean wasGaussNewton;
  private double leastGradientNorm = Double.POSITIVE_INFINITY;

  Region(Run run, Scaling scaling, BoxedSearch search) {
    this.search = search;
    this.run = run;
    this.scaling = scaling;
  }

  @Override
  public Hessian hessian() {
    Hessian present = run.hessian();
    return scaled != null && present == source ? scaled : follow(present);
  }

  private Hessian follow(Hessian present) {
    source = present;
    sizes = checked(scaling.sizes(run));
    scaled = sizes == null ? present : Hessians.scaled(present, sizes);
    gradient = rescaled(run.gradient());
    gradientNorm = sizes == null ? run.gradientNorm() : Vectors.norm(gradient);
    leastGradientNorm = Math.min(leastGradientNorm, gradientNorm);
    return scaled;
  }

  private double @Nullable [] checked(double @Nullable [] given) {
    boolean valid = given == null || given.length == run.dimension();
    for (int i = 0; given != null && valid && i < given.length; i++) {
      valid = given[i] > 0 && given[i] < Double.POSITIVE_INFINITY;
    }
    if (!valid) {
      throw new InputException(
          "the scaling must give " + run.dimension() + " sizes, each positive and finite");
    }
    return given;
  }

  @Override
  public double[] point() {
    return inside(run.point());
  }

  @Override
  public double value() {
    return run.value();
  }

  @Override
  public double[] gradient() {
    hessian();
    return gradient;
  }

  @Override
  public Options options() {
    return run.options();
  }

  @Override
  public boolean isGaussNewton() {
    return run.isGaussNewton();
  }

  /**
   * Returns the radius to use. A large problem's scaling changes with the kind of model, and then
   * it is twice the last step.
   */
  double carriedOver(double radius, @Nullable Candidate last) {
    boolean changed = wasGaussNewton != isGaussNewton();
    wasGaussNewton = isGaussNewton();
    return changed && last != null && run.dimension() > Sizes.SMALL
        ? 2 * Vectors.norm(inside(last.direction()))
        : radius;
  }

  /** Returns ε_k, the least gradient norm seen. */
  double leastGradientNorm() {
    hessian();
    return leastGradientNorm;
  }

  @Override
  public double gradientNorm() {
    hessian();
    return gradientNorm;
  }

  /** Returns the norm of a trial point's gradient, which is evaluated if need be. */
  double gradientNorm(Trial trial) {
    double norm =
        sizes == null || !trial.hasFiniteGradient()
            ? trial.gradientNorm()
            : Vectors.norm(rescaled(trial.gradient()));
    leastGradientNorm = norm < leastGradientNorm ? norm : leastGradientNorm;
    return norm;
  }

  Subproblem subproblem(double radius, Accuracy accuracy) {
    Hessian hessian = hessian();
    return new Subproblem(gradient, hessian, radius, accuracy);
  }

  /** Returns a step for one of its subproblems, within any bounds. */
  Step solve(Subproblem subproblem) {
    return search.solve(subproblem, sizes);
  }

  /** Takes a gradient into the region's variables, or a step out of them. */
  double[] rescaled(double[] vector) {
    if (sizes == null) {
      return vector;
    }
    double[] result = new double[vector.length];
    Vectors.setProduct(result, sizes, vector);
    return result;
  }

  /** Takes a step into the region's variables, in a new array. */
  double[] inside(double[] step) {
    hessian();
    double[] units = sizes;
    double[] result = step.clone();
    if (units != null) {
      Arrays.setAll(result, i -> step[i] / units[i]);
    }
    return result;
  }
}
