package io.catopt.subproblem.internal.direct;

import io.catopt.api.Vectors;
import io.catopt.api.subproblem.Step;
import io.catopt.subproblem.internal.linear.ShiftedCholesky;
import java.util.Arrays;

/**
 * Handles a step that is too short where H may be indefinite: the hard case, or near it. Inverse
 * iteration locates the pole, and its vector makes up the step's length.
 */
final class LowestMode {
  /** The last mode outweighs a generic vector by this in the next start. */
  private static final double WARM_WEIGHT = 100;

  private static final int MOST_SOLVES = 10;

  /** The eigenvalue's relative uncertainty at which the iteration stops. */
  private static final double CONVERGED = 0.01;

  /** The same, at which it is believed that H is semidefinite. */
  private static final double BELIEVED = 0.1;

  /** A shift within this many resolutions of 0 is as good as none. */
  private static final double NEGLIGIBLE_SHIFT = 8;

  private final ShiftedCholesky matrix;
  private final ShiftedStep step;
  private final Pole pole;
  private final InverseIteration mode;

  LowestMode(ShiftedCholesky matrix, ShiftedStep step, Pole pole) {
    this.matrix = matrix;
    this.step = step;
    this.pole = pole;
    this.mode = new InverseIteration(matrix);
  }

  /** Tightens the pole and the bracket, and gives a step or the least shift worth trying. */
  Pass.Result complete(Pass pass) {
    if (!find()) {
      return new Pass.Result(null, Double.NEGATIVE_INFINITY);
    }
    StepTarget target = pass.target();
    double shift = step.shift();
    double singular = shift - mode.curvature();
    double scale =
        step.curvatureScale(mode.unit, 1) + shift + target.shiftForLinear(step.gradientNorm());
    double resolution = pass.rounding() * scale / 4;
    pole.estimate(singular);
    if (singular > resolution) {
      pole.raiseLowerBound(singular);
      pass.bracket().raiseLow(Math.min(singular, shift - resolution));
    }
    // A semidefinite H needs no trip to the boundary along its null space.
    boolean semidefinite = Math.max(singular, pole.lowerBound()) <= resolution;
    boolean singularAtZero = semidefinite && pole.lowerBound() >= 0;
    Step found =
        singularAtZero && isSure(target, resolution)
            ? step.unmoved(target, 0, pass.rounding())
            : null;
    if (found == null && (!semidefinite || pass.isLate())) {
      found = step.movedAlong(mode.unit, mode.image, target.aim(shift), target, pass.rounding());
    }
    double next = nearestShift(target, singular, resolution);
    return new Pass.Result(
        found, singularAtZero ? Math.max(next, pass.bracket().low() + resolution) : next);
  }

  private boolean isSure(StepTarget target, double resolution) {
    return step.shift() <= NEGLIGIBLE_SHIFT * resolution
        || (target.residual() > 0
            && step.length() > 0
            && mode.uncertainty() < BELIEVED * mode.curvature());
  }

  /** Holds the rest of d fixed, and lets its component along the mode make up the length. */
  private double nearestShift(StepTarget target, double singular, double resolution) {
    double curvature = mode.curvature();
    double aim = target.aim(step.shift());
    double component = Math.abs(Vectors.dot(step.direction(), mode.unit)) / aim;
    double room = 1 - Math.pow(step.length() / aim, 2) + component * component;
    double margin = Math.max(Math.min(mode.uncertainty(), curvature / 2), resolution);
    return Math.max(
        singular + margin,
        target.shiftFor(singular, curvature * component * aim / Math.sqrt(room)));
  }

  /** Runs inverse iteration from the last mode, for as long as it is cheap beside factoring. */
  private boolean find() {
    double[] start = Vectors.genericUnit(mode.unit.length);
    if (Vectors.norm(mode.unit) > 0) {
      Vectors.addScaled(
          start, Math.copySign(WARM_WEIGHT, Vectors.dot(start, mode.unit)), mode.unit);
    }
    double solves =
        Math.min(MOST_SOLVES, 2 + matrix.cost().factorWork() / matrix.cost().solveWork() / 2);
    boolean finite = mode.from(start) > 0;
    for (int k = 1;
        finite && k < solves && (k == 1 || mode.uncertainty() > CONVERGED * mode.curvature());
        k++) {
      finite = mode.from(mode.unit) > 0;
    }
    if (!finite) {
      Arrays.fill(mode.unit, 0);
    }
    return finite && mode.curvature() > 0;
  }
}
