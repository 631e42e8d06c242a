package io.catopt.subproblem.internal.direct;

import io.catopt.api.Vectors;
import io.catopt.api.subproblem.Margins;
import io.catopt.api.subproblem.Step;
import io.catopt.api.subproblem.SubproblemException;
import io.catopt.api.subproblem.WorkMeter;
import io.catopt.subproblem.internal.linear.ShiftedCholesky;

/**
 * Finds the shift δ whose step d(δ) = −(H + δI)⁻¹g meets a target, after Moré and Sorensen,
 * "Computing a trust region step" (1983).
 *
 * <p>Newton's method on 1/‖d(δ)‖ converges from below, and from above it lands below, perhaps where
 * H + δI is indefinite. A {@link Bracket} safeguards it, and the {@link LowestMode} finishes the
 * hard case. A search starts from the last δ, and after a rejected step from the last factor.
 *
 * <p>The step meets the target's residual, or that of rounding if it is larger: 1e-13 relative to
 * the terms of the equation, and in a search that drags on up to a fifth of {@link
 * Margins#ALLOWANCE}.
 */
public final class SecularSearch {
  private static final int MOST_PASSES = 300;

  /** The shift after one that was too low is higher by at least this share of rounding. */
  private static final double LEAST_RISE = 0.01;

  private final ShiftedCholesky matrix;
  private final ShiftedStep step;
  private final Pole pole;
  private final InverseIteration tangent;
  private final LowestMode lowestMode;
  private double lastMultiplier;
  private int passes;

  /** Searches on the given matrix, which stays the caller's to load and close. */
  public SecularSearch(ShiftedCholesky matrix, WorkMeter meter) {
    this.matrix = matrix;
    this.step = new ShiftedStep(matrix, meter);
    this.pole = new Pole(matrix);
    this.tangent = new InverseIteration(matrix);
    this.lowestMode = new LowestMode(matrix, step, pole);
  }

  /** Starts on the matrix now loaded, with this gradient. */
  public void reset(double[] gradient) {
    step.reset(gradient);
    pole.reset();
    passes = 0;
  }

  /** Returns about how many factorizations this matrix has taken. */
  int factorizations() {
    return passes;
  }

  /** Starts on another gradient from the last factor, and returns false if there is none. */
  boolean keepsFactorFor(double[] gradient) {
    return step.solveAgain(gradient);
  }

  /** Suggests where the next search should start. */
  public void startFrom(double multiplier) {
    lastMultiplier = multiplier;
    pole.estimate(multiplier);
  }

  /**
   * Returns a step that meets the target.
   *
   * @throws SubproblemException if 300 shifts give none
   */
  public Step solve(StepTarget target) {
    if (step.gradientNorm() == 0 && pole.upperBound() <= 0) {
      return new Step(new double[step.direction().length], 0, 0);
    }
    Bracket bracket = new Bracket(pole, target.shiftForLinear(step.gradientNorm()));
    double shift = firstShift(target, bracket);
    for (int number = 0; number < MOST_PASSES; number++) {
      passes++;
      Pass pass = new Pass(number, target, bracket);
      Pass.Result result = step.moveTo(shift) ? atDefinite(pass) : atIndefinite(pass);
      Step found = result.step();
      if (found != null) {
        lastMultiplier = found.multiplier();
        return found;
      }
      shift = result.nextShift();
    }
    throw new SubproblemException(
        "no multiplier " + bracket + " gave a step after " + MOST_PASSES + " tries");
  }

  private double firstShift(StepTarget target, Bracket bracket) {
    if (step.isDefinite()) {
      return step.shift();
    }
    double guess =
        Math.min(lastMultiplier, pole.estimate() + target.shiftForLinear(step.gradientNorm()));
    return guess > pole.lowerBound() ? guess : bracket.abovePole();
  }

  private Pass.Result atIndefinite(Pass pass) {
    pole.raiseLowerBound(step.shift() + matrix.deficit());
    return new Pass.Result(null, pass.bracket().afterIndefinite(pass.rounding()));
  }

  private Pass.Result atDefinite(Pass pass) {
    Pass.Result newton = byNewton(pass);
    if (newton.step() != null) {
      return newton;
    }
    Bracket bracket = pass.bracket();
    double shift = step.shift();
    if (step.length() > pass.target().aim(shift)) {
      bracket.stepTooLongAt(shift);
      double least = shift + LEAST_RISE * pass.rounding() * shift;
      // A step that overflows gives Newton's method nothing to go on, so the bracket chooses.
      double next = Double.isFinite(step.length()) ? Math.max(newton.nextShift(), least) : shift;
      return new Pass.Result(null, bracket.safeguarded(next));
    }
    bracket.stepTooShortAt(shift);
    boolean mayBeHard = !bracket.lowIsDefinite() && (pole.lowerBound() >= 0 || pole.estimate() > 0);
    Pass.Result hard = mayBeHard || pass.isLate() ? lowestMode.complete(pass) : newton;
    return new Pass.Result(
        hard.step(), bracket.safeguarded(Math.max(newton.nextShift(), hard.nextShift())));
  }

  /** Gives d(δ), or else the point on its tangent that has the right length, or Newton's shift. */
  private Pass.Result byNewton(Pass pass) {
    StepTarget target = pass.target();
    double length = step.length();
    Step found = step.unmoved(target, step.shift(), pass.rounding());
    if (found != null || !(length > 0 && tangent.from(step.direction()) > 0)) {
      return new Pass.Result(found, Double.NEGATIVE_INFINITY);
    }
    // d·A⁻¹d = ‖d‖² / distance, where A⁻¹d = ‖d‖ v / ‖Av‖.
    double distance =
        Vectors.norm(tangent.image) / (Vectors.dot(step.direction(), tangent.unit) / length);
    double next = target.shiftFor(step.shift() - distance, distance * length);
    double aim = target.aim(Math.max(next, pass.bracket().low()));
    found = step.movedAlong(tangent.unit, tangent.image, aim, target, pass.rounding());
    return new Pass.Result(
        found != null && found.multiplier() >= leastTrusted(pass) ? found : null, next);
  }

  /**
   * Returns the least multiplier to accept without factoring at it. A lower one could meet (6a–d)
   * with H + δI indefinite, and so miss the way downhill that the hard case offers.
   */
  private double leastTrusted(Pass pass) {
    if (pass.bracket().lowIsDefinite()) {
      return pass.bracket().low();
    }
    double resolved =
        step.shift() - pass.rounding() * (step.curvatureScale(tangent.unit, 1) + step.shift());
    return pass.target().residual() > 0
        ? Math.min(resolved, Math.max(pole.lowerBound(), pole.estimate()))
        : resolved;
  }
}
