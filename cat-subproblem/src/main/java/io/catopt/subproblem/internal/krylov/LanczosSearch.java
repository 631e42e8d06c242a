package io.catopt.subproblem.internal.krylov;

import io.catopt.api.Hessian;
import io.catopt.api.Vectors;
import io.catopt.api.internal.Sizes;
import io.catopt.api.subproblem.Margins;
import io.catopt.api.subproblem.Step;
import io.catopt.api.subproblem.SubproblemException;
import io.catopt.api.subproblem.WorkMeter;
import io.catopt.subproblem.internal.LastModel;
import io.catopt.subproblem.internal.direct.SecularSearch;
import io.catopt.subproblem.internal.direct.StepSearch;
import io.catopt.subproblem.internal.direct.StepTarget;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Solves the subproblem in a growing Krylov space of g, as GLTR does (Gould, Lucidi, Roma and Toint
 * 1999). The space serves again after a rejected step.
 *
 * <p>If y solves the tridiagonal problem with multiplier δ, then d = Qy has ∇M(d) + δd = β y_k q.
 * That holds even after Q has lost orthogonality, so the residual and the model value need no
 * further product. Only ‖d‖ then strays from ‖y‖, and the small problem is rescaled to make up.
 */
public final class LanczosSearch implements StepSearch {
  /** The default memory for the basis, in MB. */
  public static final int DEFAULT_MEMORY = 512;

  private static final double ROUNDING = 1e-14;
  private static final double NOISE = 0.1 * Margins.ALLOWANCE;

  /** Up to this order, it is also worth its cost for a solve to rounding level. */
  private static final int ORTHOGONAL_IF_EXACT = 1000;

  private static final int RESCALINGS = 8;

  private final int dimension;
  private final LanczosBasis basis;
  private final LastModel started = new LastModel();
  private double multiplier;
  private double work;

  /** Keeps at most this many MB of Lanczos vectors, and no more than a fifth of the heap. */
  public LanczosSearch(int dimension, int megabytes) {
    this.dimension = dimension;
    double bytes = Math.min(1e6 * megabytes, (double) Runtime.getRuntime().maxMemory() / 5);
    this.basis = new LanczosBasis(dimension, Math.max(1, (int) (bytes / (8.0 * dimension + 16))));
  }

  /** Returns the work of one iteration, in the units of {@link Hessian#productWork}. */
  public static double iterationWork(Hessian hessian) {
    return hessian.productWork() + 4.0 * hessian.dimension();
  }

  /** Returns the work of the last solve. */
  public double work() {
    return work;
  }

  /** Returns the last estimate of δ. */
  public double multiplier() {
    return multiplier;
  }

  @Override
  public Step solve(double[] gradient, Hessian hessian, StepTarget target) {
    return solveWithin(Double.POSITIVE_INFINITY, gradient, hessian, target)
        .orElseThrow(
            () ->
                new SubproblemException(
                    "Lanczos did not reach the accuracy asked in "
                        + basis.size()
                        + " products; the Hessian is too ill-conditioned for it, or is not"
                        + " symmetric"));
  }

  /**
   * Returns the step, or nothing once the work passes the budget. A later call goes on from there.
   */
  public Optional<Step> solveWithin(
      double budget, double[] gradient, Hessian hessian, StepTarget target) {
    work = 0;
    double gradientNorm = Vectors.norm(gradient);
    if (gradientNorm < Double.MIN_NORMAL) {
      return Optional.of(new Step(new double[dimension], 0, 0));
    }
    boolean orthogonal =
        basis.holdsAll()
            && dimension <= (target.residual() == 0 ? ORTHOGONAL_IF_EXACT : Sizes.SMALL);
    started.update(
        hessian,
        gradient,
        copy -> {
          basis.start(copy, gradientNorm, orthogonal);
          grow(hessian, 1);
        });
    while (true) {
      Step step = tryPresentSpace(gradient, gradientNorm, hessian, target);
      if (step != null || work > budget) {
        return Optional.ofNullable(step);
      }
      boolean exhausted = basis.coupling() == 0 || basis.size() > 50L * dimension + 1000;
      if (!basis.orthogonalises()
          && basis.holdsAll()
          && (exhausted || (dimension <= ORTHOGONAL_IF_EXACT && basis.size() > 5 * dimension))) {
        basis.start(gradient, gradientNorm, true);
      } else if (exhausted) {
        return Optional.empty();
      }
      // The small problem is solved ever more rarely, so that it never costs more than the
      // products.
      grow(hessian, 1 + basis.size() / 16);
    }
  }

  private void grow(Hessian hessian, int count) {
    double each = iterationWork(hessian);
    for (int k = 0; k < count && (basis.size() == 0 || basis.coupling() > 0); k++) {
      basis.extend(hessian);
      work += each + (basis.orthogonalises() ? 2.0 * basis.size() * dimension : 0);
    }
  }

  private @Nullable Step tryPresentSpace(
      double[] gradient, double gradientNorm, Hessian hessian, StepTarget target) {
    double[] projected = new double[basis.size()];
    projected[0] = gradientNorm;
    SecularSearch search = new SecularSearch(basis.projection(), WorkMeter.none());
    search.reset(projected);
    search.startFrom(multiplier);
    double scale = 1;
    for (int tries = 0; tries < RESCALINGS; tries++) {
      Step small = search.solve(target.exactly(scale));
      multiplier = small.multiplier();
      double tail = basis.coupling() * small.direction()[projected.length - 1];
      double size = basis.norm() * small.norm() + gradientNorm;
      if (Math.abs(tail) > Math.max(0.9 * target.residual(), ROUNDING * size)) {
        return null;
      }
      double[] direction = basis.combine(hessian, small.direction());
      work += basis.repeats() * iterationWork(hessian) + (double) basis.size() * dimension;
      double length = Vectors.norm(direction);
      double fitted = target.multiplier(multiplier, length);
      // A step that is off by next to nothing is stretched, which γ2 = 1 needs.
      double stretch = target.fits(fitted, length) ? 1 : target.aim(multiplier) / length;
      double residual =
          Math.abs(tail)
              + Math.abs(fitted - multiplier) * length
              + Math.abs(stretch - 1) * gradientNorm;
      if (residual <= Math.max(target.residual(), NOISE * size) && Math.abs(stretch - 1) < 0.1) {
        double slope = Vectors.dot(gradient, direction);
        double curvature =
            tail * Vectors.dot(basis.next(), direction) - slope - multiplier * length * length;
        Vectors.setScaled(direction, stretch, direction);
        Step step = new Step(direction, fitted, stretch * (slope + 0.5 * stretch * curvature));
        return step.model()
                <= (NOISE * size - 0.5 * target.decreaseFraction() * fitted * step.norm())
                    * step.norm()
            ? step
            : null;
      }
      scale = small.norm() / length;
    }
    return null;
  }
}
