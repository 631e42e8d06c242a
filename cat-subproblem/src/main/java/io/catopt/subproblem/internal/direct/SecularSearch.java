package io.catopt.subproblem.internal.direct;

import io.catopt.api.Vectors;
import io.catopt.api.subproblem.Margins;
import io.catopt.api.subproblem.Step;
import io.catopt.api.subproblem.SubproblemException;
import io.catopt.api.subproblem.WorkMeter;
import io.catopt.subproblem.internal.linear.ShiftedCholesky;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds the shift δ whose step meets a target, after Moré and Sorensen, "Computing a trust region
 * step" (1983).
 *
 * <p>Newton's method on 1/‖d(δ)‖ converges from below, and from above it lands below, perhaps where
 * H + δI is indefinite. There inverse iteration locates the pole −λmin, and its vector finishes the
 * hard case. The search starts from the last δ, and after a rejected step from the last factor.
 */
public final class SecularSearch {
  private static final int MAX_PASSES = 300;

  /** The relative residual taken for zero. It loosens towards the second if the search drags on. */
  private static final double ROUNDING = 1e-13;

  private static final double LOOSEST_ROUNDING = 0.2 * Margins.ALLOWANCE;
  private static final int PATIENCE = 12;

  private final ShiftedCholesky matrix;
  private final ShiftedStep step;
  private final InverseIteration tangent;
  private final InverseIteration lowest;
  private double lastMultiplier;

  /** The last estimate of −λmin, perhaps of an earlier matrix; 0 if that seemed definite. */
  private double lastPole;

  /** H + δI is not positive definite for δ up to this. */
  private double singular;

  private double definiteShift;

  // The state of one search: the root lies between low and high.
  private double low;
  private double high;
  private boolean lowIsDefinite;
  private double growth;
  private double rounding;
  private double next;

  /** Searches on the given matrix, which stays the caller's to load and close. */
  public SecularSearch(ShiftedCholesky matrix, WorkMeter meter) {
    this.matrix = matrix;
    this.step = new ShiftedStep(matrix, meter);
    this.tangent = new InverseIteration(matrix);
    this.lowest = new InverseIteration(matrix);
  }

  /** Starts on the matrix now loaded, with this gradient. */
  public void reset(double[] gradient) {
    step.reset(gradient);
    singular = Double.NEGATIVE_INFINITY;
    for (double entry : matrix.diagonal()) {
      singular = Math.max(singular, -entry);
    }
    definiteShift = Double.NaN;
  }

  /** Suggests where the next search should start. */
  public void startFrom(double multiplier) {
    lastMultiplier = multiplier;
    lastPole = multiplier;
  }

  /** Returns a step that meets the target. */
  public Step solve(StepTarget target) {
    if (step.gradientNorm() == 0 && definiteShift() <= 0) {
      return new Step(new double[step.direction().length], 0, 0);
    }
    low = Math.max(0, singular);
    high = Double.POSITIVE_INFINITY;
    lowIsDefinite = false;
    growth = 2;
    rounding = ROUNDING;
    next = firstShift(target);
    for (int pass = 0; pass < MAX_PASSES; pass++) {
      if (pass > PATIENCE) {
        rounding = Math.min(2 * rounding, LOOSEST_ROUNDING);
      }
      Step found = step.moveTo(next) ? atDefinite(target, pass) : atIndefinite(target);
      if (found != null) {
        lastMultiplier = found.multiplier();
        return found;
      }
    }
    throw new SubproblemException(
        "no multiplier between "
            + low
            + " and "
            + high
            + " gave a step after "
            + MAX_PASSES
            + " tries");
  }

  private double firstShift(StepTarget target) {
    if (step.isDefinite()) {
      return step.shift();
    }
    double guess = Math.min(lastMultiplier, lastPole + target.shiftForLinear(step.gradientNorm()));
    return guess > singular ? guess : aboveSingular(target);
  }

  private @Nullable Step atIndefinite(StepTarget target) {
    singular = Math.max(singular, step.shift() + matrix.deficit());
    low = Math.max(low, singular);
    lowIsDefinite = false;
    if (low >= high) {
      // Rounding has blurred the pole, so the shift that was definite proves nothing.
      high = Double.POSITIVE_INFINITY;
      next = low * (1 + rounding);
    } else {
      next = high < Double.POSITIVE_INFINITY ? between() : aboveSingular(target);
    }
    return null;
  }

  /** Returns a shift above those known to fail, more boldly each time, while none has worked. */
  private double aboveSingular(StepTarget target) {
    double linear = target.shiftForLinear(step.gradientNorm());
    double safe = Math.max(0, definiteShift()) * (1 + 1e-3) + linear;
    double guess = Math.max(growth * low, low + 0.05 * growth * linear);
    growth = Math.min(growth * growth, 1e10);
    if (guess <= low) {
      return 1e-3 * safe;
    }
    // Rounding can fail a shift that is safe in theory, and then the bound is no guide.
    return safe > low ? Math.min(guess, safe) : guess;
  }

  private double definiteShift() {
    if (Double.isNaN(definiteShift)) {
      definiteShift = matrix.definiteShift();
    }
    return definiteShift;
  }

  private @Nullable Step atDefinite(StepTarget target, int pass) {
    double shift = step.shift();
    double length = step.length();
    Step found = step.asItIs(target, shift, rounding);
    next = Double.NEGATIVE_INFINITY;
    if (found == null && length > 0 && tangent.from(step.direction()) > 0) {
      // d·A⁻¹d = ‖d‖² / distance, where A⁻¹d = ‖d‖ v / ‖Av‖.
      double distance =
          Vectors.norm(tangent.image) / (Vectors.dot(step.direction(), tangent.unit) / length);
      next = target.shiftFor(shift - distance, distance * length);
      found =
          step.along(
              tangent.unit, tangent.image, target.aim(Math.max(next, low)), target, rounding);
      found = found != null && found.multiplier() >= leastTrusted(target) ? found : null;
    }
    if (found != null) {
      return found;
    }
    if (length > target.aim(shift)) {
      low = shift;
      lowIsDefinite = true;
      next = Math.max(next, shift + 0.01 * rounding * shift);
    } else {
      high = shift;
      if (pass > PATIENCE || (!lowIsDefinite && (singular >= 0 || lastPole > 0))) {
        found = nearPole(target, pass);
      }
    }
    safeguard(target);
    return found;
  }

  /**
   * Returns the least multiplier to accept without factoring at it. A lower one could meet (6a–d)
   * with H + δI indefinite, and so miss the way downhill that the hard case offers.
   */
  private double leastTrusted(StepTarget target) {
    if (lowIsDefinite) {
      return low;
    }
    double resolved =
        step.shift() - rounding * (step.curvatureScale(tangent.unit, 1) + step.shift());
    return target.residual() > 0 ? Math.min(resolved, Math.max(singular, lastPole)) : resolved;
  }

  /** Handles a step that is too short where H may be indefinite: the hard case, or near it. */
  private @Nullable Step nearPole(StepTarget target, int pass) {
    double shift = step.shift();
    if (!findLowestMode()) {
      return null;
    }
    double curvature = lowest.curvature();
    double pole = shift - curvature;
    double scale =
        step.curvatureScale(lowest.unit, 1) + shift + target.shiftForLinear(step.gradientNorm());
    double resolution = 0.25 * rounding * scale;
    lastPole = Math.max(0, pole);
    if (pole > resolution) {
      singular = Math.max(singular, pole);
      low = Math.max(low, Math.min(pole, shift - resolution));
    }
    // A semidefinite H needs no trip to the boundary along its null space.
    boolean semidefinite = Math.max(pole, singular) <= resolution;
    boolean sure =
        shift <= 8 * resolution
            || (target.residual() > 0
                && step.length() > 0
                && lowest.uncertainty() < 0.1 * curvature);
    Step found = semidefinite && sure && singular >= 0 ? step.asItIs(target, 0, rounding) : null;
    if (found == null && (!semidefinite || pass > PATIENCE)) {
      found = step.along(lowest.unit, lowest.image, target.aim(shift), target, rounding);
    }
    // Hold the rest of d fixed, and let its component along the lowest mode make up the length.
    double aim = target.aim(shift);
    double component = Math.abs(Vectors.dot(step.direction(), lowest.unit)) / aim;
    double room = 1 - Math.pow(step.length() / aim, 2) + component * component;
    double margin = Math.max(Math.min(lowest.uncertainty(), 0.5 * curvature), resolution);
    double nearest =
        Math.max(
            pole + margin, target.shiftFor(pole, curvature * component * aim / Math.sqrt(room)));
    if (semidefinite && singular >= 0) {
      nearest = Math.max(nearest, low + resolution);
    }
    next = Math.max(next, nearest);
    return found;
  }

  /** Runs inverse iteration from the last mode, for as long as it is cheap beside factoring. */
  private boolean findLowestMode() {
    double[] start = Vectors.genericUnit(lowest.unit.length);
    if (Vectors.norm(lowest.unit) > 0) {
      Vectors.addScaled(start, Math.copySign(100, Vectors.dot(start, lowest.unit)), lowest.unit);
    }
    double solves = Math.min(10, 2 + matrix.cost().factorWork() / matrix.cost().solveWork() / 2);
    boolean finite = lowest.from(start) > 0;
    for (int k = 1;
        finite && k < solves && (k == 1 || lowest.uncertainty() > 0.01 * lowest.curvature());
        k++) {
      finite = lowest.from(lowest.unit) > 0;
    }
    if (!finite) {
      Arrays.fill(lowest.unit, 0);
    }
    return finite && lowest.curvature() > 0;
  }

  private void safeguard(StepTarget target) {
    if (next > low && next < high) {
      return;
    }
    if (high == Double.POSITIVE_INFINITY) {
      next = aboveSingular(target);
    } else {
      next = !(next > 0) && singular < 0 && !lowIsDefinite ? 0 : between();
    }
  }

  private double between() {
    return Math.max(Math.sqrt(low) * Math.sqrt(high), low + 1e-3 * (high - low));
  }
}
