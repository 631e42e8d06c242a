package io.catopt.subproblem.internal.direct;

import io.catopt.api.internal.Sizes;
import io.catopt.api.subproblem.Step;
import io.catopt.api.subproblem.Subproblem;
import io.catopt.api.subproblem.SubproblemSolver;
import io.catopt.api.subproblem.WorkMeter;
import io.catopt.subproblem.internal.LastModel;
import io.catopt.subproblem.internal.linear.HessianCholesky;
import java.util.Optional;

/**
 * Appendix C of the CAT paper: try Newton's step, bracket a zero of φ from the last δ, bisect, and
 * treat a failure as the hard case.
 *
 * <p>φ(δ) is −1 if H + δI is not positive definite or d(δ) is too long, +1 if d(δ) is shorter than
 * γ2 r, and 0 otherwise. The paper has no answer where its last resort does not apply, as when δ is
 * beyond 100 doublings or the matrix is sparse; {@link SecularSearch} then finishes.
 */
public final class BisectionSession implements SubproblemSolver.Session {
  private static final int MAX_TRIES = 100;

  private final HessianCholesky matrix;
  private final WorkMeter meter;
  private final ShiftedStep step;
  private final LastModel loaded = new LastModel();
  private final KnownSigns known = new KnownSigns();
  private final boolean infers;
  private double lastTried = Double.NaN;
  private double lastMultiplier;

  /** Takes over the factorization. */
  public BisectionSession(HessianCholesky matrix, WorkMeter meter) {
    this.matrix = matrix;
    this.meter = meter;
    this.infers = matrix.diagonal().length > Sizes.SMALL;
    this.step = new ShiftedStep(matrix, meter);
  }

  @Override
  public Step solve(Subproblem subproblem) {
    loaded.update(
        subproblem.hessian(),
        subproblem.gradient(),
        copy -> {
          matrix.load(subproblem.hessian());
          step.reset(copy);
          known.reset();
          lastTried = Double.NaN;
        });
    known.retarget();
    TrustRegionTarget target = new TrustRegionTarget(subproblem.radius(), subproblem.accuracy());
    boolean found = sign(0, target) == 0 || search(target);
    Step result = found ? step.plain(step.shift()) : lastResort(subproblem, target);
    lastMultiplier = result.multiplier();
    return result;
  }

  /** Returns φ(δ), except that a Newton step that fits counts as a zero. */
  private int sign(double shift, TrustRegionTarget target) {
    int inferred = infers ? known.at(shift) : 0;
    // The count is Appendix C's: one for each shift that differs from the one before.
    if (shift != lastTried && (inferred != 0 || shift == step.shift())) {
      meter.countFactorization();
    }
    lastTried = shift;
    if (inferred != 0) {
      return inferred;
    }
    if (!step.moveTo(shift)) {
      return known.note(shift, false, -1);
    }
    if (target.fits(shift, step.length())) {
      return 0;
    }
    return known.note(shift, true, step.length() > target.radius() ? -1 : 1);
  }

  private boolean search(TrustRegionTarget target) {
    int first = sign(lastMultiplier, target);
    if (first == 0) {
      return true;
    }
    double other = lastMultiplier == 0 ? 1 : 2 * lastMultiplier;
    for (int k = 0; k < MAX_TRIES; k++) {
      int second = other == lastMultiplier ? first : sign(other, target);
      if (second == 0) {
        return true;
      }
      if (second != first) {
        return first < 0
            ? bisect(lastMultiplier, other, target)
            : bisect(other, lastMultiplier, target);
      }
      other = second > 0 ? other / 2 : other * 2;
    }
    return false;
  }

  private boolean bisect(double tooSmall, double tooLarge, TrustRegionTarget target) {
    double negative = tooSmall;
    double positive = tooLarge;
    for (int k = 0; k < MAX_TRIES; k++) {
      double middle = (negative + positive) / 2;
      if (middle == negative || middle == positive) {
        return false;
      }
      int sign = sign(middle, target);
      if (sign == 0) {
        return true;
      }
      negative = sign < 0 ? middle : negative;
      positive = sign > 0 ? middle : positive;
    }
    return false;
  }

  private Step lastResort(Subproblem subproblem, TrustRegionTarget target) {
    Optional<double[]> dense = matrix.denseMatrix();
    if (dense.isPresent()) {
      meter.countFactorization();
      Optional<Step> hard =
          HardCase.solve(dense.get(), subproblem.gradient(), subproblem.radius(), meter.threads());
      if (hard.isPresent()) {
        return hard.get();
      }
    }
    SecularSearch search = new SecularSearch(matrix, meter);
    search.reset(subproblem.gradient());
    search.startFrom(lastTried);
    lastTried = Double.NaN;
    step.reset(subproblem.gradient().clone());
    return search.solve(target);
  }

  @Override
  public void close() {
    matrix.close();
  }
}
