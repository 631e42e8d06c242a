package io.catopt.subproblem.internal.krylov;

import io.catopt.api.Hessian;
import io.catopt.api.Vectors;
import io.catopt.api.subproblem.Step;
import io.catopt.api.subproblem.WorkMeter;
import io.catopt.subproblem.internal.LastModel;
import io.catopt.subproblem.internal.direct.DirectSearch;
import io.catopt.subproblem.internal.direct.StepSearch;
import io.catopt.subproblem.internal.direct.StepTarget;
import io.catopt.subproblem.internal.linear.ShiftedCholesky;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Solves a subproblem in the extended Krylov space of g, A⁻¹g, Ag, A⁻²g, …, for one positive
 * definite A = H + sI, as GALAHAD's TREK does (Al Daas and Gould 2025). So a Hessian takes one
 * successful factorization, whatever the radius.
 *
 * <p>s is 0 if H is definite, and otherwise Gershgorin's bound. The space may miss the hard case's
 * eigenvector. Where a failed factorization shows that it has, or 100 pairs of vectors do not reach
 * the accuracy, the direct search takes over.
 */
public final class ExtendedKrylovSearch implements StepSearch {
  private static final int MOST_PAIRS = 100;
  private static final int MOST_VECTORS = 64;

  /**
   * Gershgorin's bound may be attained, so the shift goes beyond it by this share of the diagonal.
   */
  private static final double MARGIN = 1.5e-8;

  /** A suggested shift that fails grows by this factor. */
  private static final double GROWTH = 4;

  private final DirectSearch direct;
  private final WorkMeter meter;
  private final LastModel started = new LastModel();
  private @Nullable Space space;
  private double suggestion;

  /** Uses the direct search's matrix, and closes it in the end. */
  public ExtendedKrylovSearch(DirectSearch direct, WorkMeter meter) {
    this.direct = direct;
    this.meter = meter;
  }

  /** Suggests the next Hessian's s. One near δ makes the space converge much sooner. */
  public void startFrom(double multiplier) {
    suggestion = multiplier;
  }

  /** Returns whether its factor is of this model, so that another step costs little. */
  public boolean holds(double[] gradient, Hessian hessian) {
    return started.is(hessian, gradient);
  }

  /** Lets go of its factor, which another is about to overwrite. */
  public void forget() {
    started.forget();
  }

  @Override
  public Step solve(double[] gradient, Hessian hessian, StepTarget target) {
    started.update(hessian, gradient, copy -> space = start(copy, hessian));
    suggestion = 0;
    Step step = space == null ? null : space.solve(target);
    if (step != null) {
      return step;
    }
    if (space != null) {
      direct.startFrom(Math.max(space.vectors.multiplier(), space.singular));
      space = null;
    }
    return direct.solve(gradient, hessian, target);
  }

  private @Nullable Space start(double[] gradient, Hessian hessian) {
    ShiftedCholesky matrix = direct.lend(hessian);
    double singular = 0;
    double safe = Double.NaN;
    for (double shift = suggestion; Vectors.norm(gradient) >= Double.MIN_NORMAL; ) {
      meter.countFactorization();
      if (matrix.factor(shift)) {
        return new Space(matrix, gradient, hessian, shift, singular);
      }
      singular = shift + matrix.deficit();
      if (Double.isNaN(safe)) {
        safe = Math.max(0, matrix.definiteShift());
        safe += MARGIN * (safe + Arrays.stream(matrix.diagonal()).map(Math::abs).max().orElse(0));
      }
      if (!(shift < safe)) {
        break;
      }
      shift = suggestion > 0 ? Math.min(GROWTH * singular, safe) : safe;
    }
    return null;
  }

  @Override
  public void close() {
    direct.close();
  }

  /** One Hessian's factor and vectors. */
  private static final class Space {
    final Subspace vectors;

    /** H + δI is known not to be definite below this. */
    final double singular;

    private final ShiftedCholesky matrix;
    private final double shift;
    private final Step atShift;
    private double[] forward;
    private double[] inverse;

    Space(
        ShiftedCholesky matrix, double[] gradient, Hessian hessian, double shift, double singular) {
      this.matrix = matrix;
      this.shift = shift;
      this.singular = singular;
      this.vectors = new Subspace(gradient, hessian, shift, MOST_VECTORS);
      this.forward = gradient;
      this.inverse = new double[gradient.length];
      Vectors.setScaled(inverse, -1, gradient);
      matrix.solve(inverse);
      double length = Vectors.norm(inverse);
      atShift =
          new Step(
              inverse.clone(),
              shift,
              (Vectors.dot(gradient, inverse) - shift * length * length) / 2);
    }

    @Nullable Step solve(StepTarget target) {
      double length = atShift.norm();
      if (target.multiplier(shift, length) == shift && target.fits(shift, length)) {
        return new Step(atShift.direction().clone(), shift, atShift.model());
      }
      for (int pairs = 0; pairs < MOST_PAIRS; pairs++) {
        Step step = vectors.isEmpty() ? null : vectors.solve(target);
        if (step != null) {
          return step.multiplier() >= singular ? step : null;
        }
        if (!widen()) {
          break;
        }
      }
      return null;
    }

    private boolean widen() {
      boolean first = vectors.isEmpty();
      boolean ahead = vectors.add(forward.clone());
      forward = ahead ? vectors.newest(true) : vectors.residual();
      double[] next = inverse.clone();
      if (!first) {
        matrix.solve(next);
      }
      boolean back = vectors.add(next);
      inverse = back ? vectors.newest(false) : vectors.residual();
      return ahead || back;
    }
  }
}
