package io.catopt.core;

import io.catopt.api.Hessian;
import io.catopt.api.Hessians;
import io.catopt.api.Vectors;
import io.catopt.api.run.Run;
import io.catopt.api.run.Trial;
import io.catopt.api.subproblem.Accuracy;
import io.catopt.api.subproblem.Subproblem;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The model at the current point, in the variables Dx in which the trust region is a ball. So any
 * subproblem solver serves, and the method is CAT itself in those variables: lengths are ‖Dd‖, and
 * gradient norms ‖D⁻¹g‖.
 */
final class Region {
  private final Run run;
  private final Scaling scaling;
  private double @Nullable [] sizes;
  private @Nullable Hessian source;
  private @Nullable Hessian scaled;
  private double[] gradient = new double[0];
  private double gradientNorm;

  Region(Run run, Scaling scaling) {
    this.run = run;
    this.scaling = scaling;
  }

  Hessian hessian() {
    if (scaled == null || run.hessian() != source) {
      source = run.hessian();
      sizes = scaling.sizes(run);
      scaled = sizes == null ? source : Hessians.scaled(source, sizes);
      gradient = rescaled(run.gradient());
      gradientNorm = sizes == null ? run.gradientNorm() : Vectors.norm(gradient);
    }
    return scaled;
  }

  double gradientNorm() {
    hessian();
    return gradientNorm;
  }

  /** Returns the norm of a trial point's gradient, which is evaluated if need be. */
  double gradientNorm(Trial trial) {
    return sizes == null || !trial.hasFiniteGradient()
        ? trial.gradientNorm()
        : Vectors.norm(rescaled(trial.gradient()));
  }

  Subproblem subproblem(double radius, Accuracy accuracy) {
    Hessian hessian = hessian();
    return new Subproblem(gradient, hessian, Math.min(radius, Double.MAX_VALUE), accuracy);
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
