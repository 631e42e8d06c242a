package io.catopt.subproblem.internal.direct;

import io.catopt.api.Vectors;
import io.catopt.api.subproblem.Step;
import io.catopt.api.subproblem.WorkMeter;
import io.catopt.subproblem.internal.linear.ShiftedCholesky;
import org.jspecify.annotations.Nullable;

/**
 * The step d(δ) = −(H + δI)⁻¹g of one matrix and gradient, at the last shift tried, and the
 * finished steps that can be made from it without another factorization.
 */
final class ShiftedStep {
  private final ShiftedCholesky matrix;
  private final WorkMeter meter;
  private final double[] direction;
  private final double[] moved;
  private final double[] residual;
  private double[] gradient;
  private double gradientNorm;
  private double shift = Double.NaN;
  private boolean definite;
  private double length;

  ShiftedStep(ShiftedCholesky matrix, WorkMeter meter) {
    int n = matrix.diagonal().length;
    this.matrix = matrix;
    this.meter = meter;
    this.direction = new double[n];
    this.moved = new double[n];
    this.residual = new double[n];
    this.gradient = direction;
  }

  /** Starts over, for the matrix now loaded. */
  void reset(double[] newGradient) {
    gradient = newGradient;
    gradientNorm = Double.NaN;
    shift = Double.NaN;
    definite = false;
  }

  /** Moves to a shift, unless already there, and returns whether H + δI is positive definite. */
  boolean moveTo(double newShift) {
    if (newShift != shift) {
      meter.countFactorization();
      shift = newShift;
      definite = matrix.factor(newShift);
      solveIfDefinite();
    }
    return definite;
  }

  /** Solves for another gradient at the same shift, and returns whether H + δI is definite. */
  boolean solveAgain(double[] newGradient) {
    gradient = newGradient;
    gradientNorm = Double.NaN;
    solveIfDefinite();
    return definite;
  }

  private void solveIfDefinite() {
    if (definite) {
      Vectors.setScaled(direction, -1, gradient);
      matrix.solve(direction);
      double norm = Vectors.norm(direction);
      length = Double.isNaN(norm) ? Double.POSITIVE_INFINITY : norm;
    }
  }

  boolean isDefinite() {
    return definite;
  }

  double shift() {
    return shift;
  }

  double length() {
    return length;
  }

  double gradientNorm() {
    if (Double.isNaN(gradientNorm)) {
      gradientNorm = Vectors.norm(gradient);
    }
    return gradientNorm;
  }

  double[] direction() {
    return direction;
  }

  /** Returns d(δ) itself. Its equation gives M(d) as a sum of two negative terms. */
  Step plain(double multiplier) {
    return new Step(direction.clone(), multiplier, model());
  }

  private double model() {
    return 0.5 * (Vectors.dot(gradient, direction) - shift * length * length);
  }

  /** Returns d(δ) with the multiplier nearest to {@code fitted}, if that meets the target. */
  @Nullable Step unmoved(StepTarget target, double fitted, double rounding) {
    double multiplier = target.multiplier(fitted, length);
    if (!target.fits(multiplier, length)) {
      return null;
    }
    boolean exact = multiplier == shift;
    return exact
            || meets(
                target,
                direction,
                multiplier,
                Math.abs(multiplier - shift) * length,
                model(),
                rounding)
        ? plain(multiplier)
        : null;
  }

  /**
   * Returns d(δ) + τv with the given length, if that meets the target. The residual and the model
   * follow from {@code image} = (H + δI)v, with no product.
   *
   * @param unit v, of norm 1
   */
  @Nullable Step movedAlong(
      double[] unit, double[] image, double aim, StepTarget target, double rounding) {
    double component = Vectors.dot(direction, unit) / aim;
    double room = (1 - length / aim) * (1 + length / aim);
    double discriminant = component * component + room;
    // Cancelling most of d or of δ would leave rounding errors that the formulas below do not see.
    if (!(discriminant > 0) || length > 8 * aim) {
      return null;
    }
    // The root nearer to 0 gives the lower model value.
    double tau = aim * room / (component + Math.copySign(Math.sqrt(discriminant), component));
    System.arraycopy(direction, 0, moved, 0, moved.length);
    Vectors.addScaled(moved, tau, unit);
    double norm = Vectors.norm(moved);
    double imageAlong = tau / norm * (Vectors.dot(image, moved) / norm);
    double multiplier = target.multiplier(shift - imageAlong, norm);
    if (shift > 8 * (multiplier + curvatureScale(moved, norm) + gradientNorm() / norm)) {
      return null;
    }
    Vectors.setScaled(residual, tau, image);
    Vectors.addScaled(residual, multiplier - shift, moved);
    double model = 0.5 * (Vectors.dot(gradient, moved) + (imageAlong - shift) * norm * norm);
    return target.fits(multiplier, norm)
            && meets(target, moved, multiplier, Vectors.norm(residual), model, rounding)
        ? new Step(moved.clone(), multiplier, model)
        : null;
  }

  private boolean meets(
      StepTarget target,
      double[] step,
      double multiplier,
      double residualNorm,
      double model,
      double rounding) {
    double norm = Vectors.norm(step);
    double noise = rounding * ((curvatureScale(step, norm) + shift) * norm + gradientNorm());
    return residualNorm <= Math.max(target.residual(), noise)
        && model <= (noise - 0.5 * target.decreaseFraction() * multiplier * norm) * norm;
  }

  /**
   * Returns the size of the diagonal entries that a vector meets. Cholesky's rounding errors go by
   * this, which on a badly scaled matrix is far below ‖H‖.
   */
  double curvatureScale(double[] vector, double norm) {
    double[] diagonal = matrix.diagonal();
    double inverse = norm > Double.MIN_NORMAL ? 1 / norm : 0;
    double sum = 0;
    for (int i = 0; i < vector.length; i++) {
      double component = vector[i] * inverse;
      sum += component * component * Math.abs(diagonal[i]);
    }
    return sum;
  }
}
