package io.catopt.core;

import io.catopt.api.Hessian;
import io.catopt.api.Hessians;
import io.catopt.api.Vectors;
import io.catopt.api.run.Run;
import io.catopt.api.subproblem.Accuracy;
import io.catopt.api.subproblem.Step;
import io.catopt.api.subproblem.Subproblem;
import io.catopt.api.subproblem.SubproblemSolver;

/**
 * A second-order correction for small fits, which bends a step that has run up the wall of a curved
 * valley back to its floor. Like geodesic acceleration, it solves once more with the step's own
 * shifted matrix. Its right side is what the model missed of the gradient at the step's end, so it
 * needs no residuals. {@code correction=false} turns it off.
 */
final class Correction {
  /** A correction is at most this share of its step. */
  private static final double LONGEST = 0.5;

  /**
   * A wall that f has climbed by h, and whose slope is s, is 2h/s away from the floor. Twice that
   * is allowed. A longer correction would be spent on going back along the valley.
   */
  private static final double REACH = 4;

  /** The share of its right side that a correction may leave. */
  private static final double RESIDUAL = 1e-2;

  private final Run run;
  private final Region region;
  private final SubproblemSolver.Session session;
  private boolean hasRisen;

  Correction(Run run, Region region, SubproblemSolver.Session session) {
    this.run = run;
    this.region = region;
    this.session = session;
  }

  /** Returns the candidate, or a corrected one if it raised f. */
  Candidate apply(Candidate candidate, Step step, Accuracy accuracy) {
    if (!(-candidate.reduction() > RoundingEstimate.SUSPECT * Math.abs(run.value()))) {
      return candidate;
    }
    // The first rise is mostly from a first radius that was too large.
    boolean isFirst = !hasRisen;
    hasRisen = true;
    if (isFirst || !candidate.isInDomain() || candidate.wouldEndRun()) {
      return candidate;
    }
    double[] missed = missedGradient(candidate, step);
    double slope = Vectors.norm(missed);
    double climb = candidate.predictedReduction() - candidate.reduction();
    double radius = Math.min(LONGEST * step.norm(), REACH * climb / slope);
    if (!(radius >= Math.max(Double.MIN_NORMAL, Math.ulp(step.norm())) && slope > 0)) {
      return candidate;
    }
    Hessian shifted = Hessians.shifted(region.hessian(), step.multiplier());
    Hessian free = run.isHeldByBound() ? region.search.onFace(shifted) : shifted;
    Step back =
        session.solve(
            new Subproblem(missed, free, radius, accuracy.withResidual(RESIDUAL * slope)));
    double[] bent = step.direction().clone();
    Vectors.addScaled(bent, 1, back.direction());
    double length = Math.max(candidate.radius(), step.norm());
    Vectors.setScaled(bent, Math.min(1, length / Vectors.norm(bent)), bent);
    return candidate.replacedBy(new Step(bent, step.multiplier(), step.model()));
  }

  /** Returns g(x + d) − g − Hd in the region's variables, with 0 where a bound holds one. */
  private double[] missedGradient(Candidate candidate, Step step) {
    double[] change = candidate.trial().fullGradient().clone();
    Vectors.addScaled(change, -1, run.fullGradient());
    double[] missed = region.rescaled(change);
    double[] modelled = new double[missed.length];
    region.hessian().multiply(step.direction(), modelled);
    for (int i = 0; i < missed.length; i++) {
      boolean held = run.bounds().holds(i, run.point()[i], run.fullGradient()[i]);
      missed[i] = held ? 0 : missed[i] - modelled[i];
    }
    return missed;
  }
}
