package io.catopt.subproblem.internal.krylov;

import static java.util.Objects.requireNonNull;

import io.catopt.api.Hessian;
import io.catopt.api.Vectors;
import io.catopt.api.subproblem.Step;
import io.catopt.subproblem.internal.LastModel;
import io.catopt.subproblem.internal.direct.StepTarget;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Preconditioned Lanczos in the region's own norm.
 *
 * <p>GLTR with a preconditioner M would solve the problem with ‖d‖_M ≤ r, which is another problem.
 * Here the preconditioned process, in its conjugate gradient form, only proposes directions: it
 * solves (H + δI)t = −residual at the present δ, or finds negative curvature. The {@link Subspace}
 * of those directions gives the step and the next δ. For Newton's step one round is enough.
 */
public final class PreconditionedSearch {
  private static final int MOST_VECTORS = 24;
  private static final int MOST_ROUNDS = 100;

  /** A preconditioner that needs this many times n iterations is no help. */
  private static final int MOST_SWEEPS = 3;

  /** While δ is still moving, a round reduces the residual only by this factor. */
  private static final double ROUGH = 0.05;

  /** A correction this many times the length aimed at shows that δ is too low. */
  private static final double TOO_LONG = 2;

  private final LastModel started = new LastModel();
  private @Nullable Subspace space;
  private double work;
  private long iterationsLeft;

  /**
   * A way to precondition one Hessian.
   *
   * @param atShift gives an approximate inverse of H + δI
   * @param work that of applying it
   */
  public record Inverses(DoubleFunction<Hessian.Preconditioner> atShift, double work) {}

  /** Returns the work of the last solve. */
  public double work() {
    return work;
  }

  /** Returns the last estimate of δ. */
  public double multiplier() {
    return space == null ? 0 : space.multiplier();
  }

  /** Returns the step, or nothing if the work passes the budget or the progress stops. */
  public Optional<Step> solveWithin(
      double budget,
      double[] gradient,
      Hessian hessian,
      StepTarget target,
      Inverses inverses,
      double guess) {
    work = 0;
    iterationsLeft = (long) MOST_SWEEPS * gradient.length + MOST_ROUNDS;
    started.update(
        hessian, gradient, copy -> space = new Subspace(copy, hessian, guess, MOST_VECTORS));
    Subspace present = requireNonNull(space);
    for (int round = 0; round < MOST_ROUNDS; round++) {
      Step step = present.isEmpty() ? null : present.solve(target);
      work += present.takeWork();
      if (step != null || work > budget || iterationsLeft <= 0) {
        return Optional.ofNullable(step);
      }
      if (!correct(present, hessian, target, inverses, budget)
          && !present.add(present.residual().clone())) {
        break;
      }
    }
    return Optional.empty();
  }

  /** Adds the directions that conjugate gradients find, and returns whether any was new. */
  private boolean correct(
      Subspace present, Hessian hessian, StepTarget target, Inverses inverses, double budget) {
    int n = hessian.dimension();
    double shift = present.multiplier();
    Hessian.Preconditioner inverse = inverses.atShift().apply(shift);
    // The equation is scaled to a right side of norm 1, so that no square over- or underflows.
    double scale = Vectors.norm(present.residual());
    double goal = Math.max(0.8 * present.allowed(target) / scale, shift > 0 ? ROUGH : 0);
    double[] residual = new double[n];
    Vectors.setScaled(residual, -1 / scale, present.residual());
    double[] correction = new double[n];
    double[] direction = new double[n];
    double[] other = new double[n];
    double fit = Double.POSITIVE_INFINITY;
    double each = LanczosSearch.iterationWork(hessian) + inverses.work() + n;
    for (long k = 0; iterationsLeft-- > 0 && scale >= Double.MIN_NORMAL; k++) {
      System.arraycopy(residual, 0, other, 0, n);
      inverse.solve(other);
      double previous = fit;
      fit = Vectors.dot(residual, other);
      if (!(fit > 0 && Double.isFinite(fit))) {
        break;
      }
      scaleAndAdd(direction, fit / previous, other);
      hessian.multiply(direction, other);
      if (shift > 0) {
        Vectors.addScaled(other, shift, direction);
      }
      work += each;
      double curvature = Vectors.dot(direction, other);
      if (!(curvature > 0)) {
        boolean corrected = present.add(correction);
        return present.add(direction) || corrected;
      }
      Vectors.addScaled(correction, fit / curvature, direction);
      Vectors.addScaled(residual, -fit / curvature, other);
      if (Vectors.norm(residual) <= goal
          || work > budget
          || (k % 8 == 0 && scale * Vectors.norm(correction) > TOO_LONG * target.aim(shift))) {
        break;
      }
    }
    return present.add(correction);
  }

  private static void scaleAndAdd(double[] target, double factor, double[] addend) {
    for (int i = 0; i < target.length; i++) {
      target[i] = factor * target[i] + addend[i];
    }
  }
}
