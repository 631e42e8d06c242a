package io.catopt.core;

import io.catopt.api.InputException;
import io.catopt.api.Vectors;
import io.catopt.api.part.Acceptance;
import io.catopt.api.part.RadiusRule;
import io.catopt.api.part.RatioRule;
import io.catopt.api.part.StepImprovement;
import io.catopt.api.run.Run;
import io.catopt.api.subproblem.SubproblemSolver;

/** Algorithm 1 of the paper over one run, with each of its rules a part. */
final class Loop {
  private static final double FIRST_RADIUS_FACTOR = 10;

  private final Run run;
  private final Region region;
  private final StepSearch search;
  private final SaddleEscape saddles;
  private final RatioRule ratioRule;
  private final Acceptance acceptance;
  private final RadiusRule radiusRule;
  private final StepImprovement improvement;
  private final double givenRadius;

  Loop(Run run, Method method) {
    SubproblemSolver.Session session = run.open(method.subproblemSolver());
    this.run = run;
    this.region = new Region(run, method.scaling().forRun());
    this.saddles = new SaddleEscape(run, region, session, method.curvatureTolerance());
    this.search = new StepSearch(run, region, session, saddles, method);
    this.ratioRule = method.ratio().forRun();
    this.acceptance = method.acceptance().forRun();
    this.radiusRule = method.radius().forRun();
    this.improvement = method.improvement().forRun();
    this.givenRadius = method.firstRadius();
  }

  void iterate() {
    saddles.examine();
    double radius = run.continues() ? radiusRule.first(region, this::usualFirstRadius) : 0;
    while (run.continues()) {
      Candidate candidate = search.within(checked(radius));
      double ratio = candidate.ratioBy(ratioRule);
      boolean accepted = acceptance.accepts(candidate, ratio) && candidate.isInDomain();
      radius = radiusRule.next(candidate, candidate.ratio(), accepted);
      if (accepted) {
        improvement.improve(candidate, run::tryInstead);
      }
      candidate.endIteration(accepted);
      saddles.examine();
    }
  }

  private double usualFirstRadius() {
    double radius =
        givenRadius > 0
            ? givenRadius
            : FIRST_RADIUS_FACTOR * region.gradientNorm() / Vectors.estimateNorm(region.hessian());
    return radius > 0 && Double.isFinite(radius) ? radius : 1;
  }

  /** A radius may underflow, and then the run stalls by itself; any other fault is the rule's. */
  private static double checked(double radius) {
    if (!(radius >= 0)) {
      throw new InputException(
          "the radius rule gave " + radius + ", but a radius must be positive");
    }
    return Math.max(Double.MIN_NORMAL, Math.min(radius, Double.MAX_VALUE));
  }
}
