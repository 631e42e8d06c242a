package io.catopt.core;

import io.catopt.api.InputException;
import io.catopt.api.part.Acceptance;
import io.catopt.api.part.RadiusRule;
import io.catopt.api.part.RatioRule;
import io.catopt.api.part.Scaling;
import io.catopt.api.part.Site;
import io.catopt.api.part.StepImprovement;
import io.catopt.api.run.BoxedSearch;
import io.catopt.api.run.Run;
import io.catopt.api.subproblem.SubproblemSolver;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Algorithm 1 of the paper over one run, with each of its rules a part. */
final class Loop {
  private final Run run;
  private final Scaling scaling;
  private final Region region;
  private final StepSearch search;
  private final SaddleEscape saddles;
  private final RatioRule ratioRule;
  private final RatioRule dampedRatioRule;
  private final Acceptance acceptance;
  private final RadiusRule radiusRule;
  private final StepImprovement improvement;
  private final ToDoubleFunction<Site> usualFirstRadius;

  Loop(Run run, Method method, @Nullable Damping damping, boolean corrects) {
    SubproblemSolver.Session session = run.open(method.subproblemSolver());
    this.run = run;
    this.scaling = method.scaling().forRun();
    this.region = new Region(run, scaling, new BoxedSearch(run, session));
    this.saddles = new SaddleEscape(run, region, session, method.curvatureTolerance());
    this.search =
        new StepSearch(
            run,
            region,
            saddles,
            method,
            damping,
            corrects ? new Correction(run, region, session) : null);
    this.ratioRule = method.ratio().forRun();
    this.dampedRatioRule = ratioRule instanceof Ratios.Revised own ? own.withoutTheta() : ratioRule;
    this.acceptance = method.acceptance().forRun();
    this.radiusRule = method.radius().forRun();
    this.improvement = method.improvement().forRun();
    this.usualFirstRadius = method.firstRadius();
  }

  /** Iterates until the run ends, or a condition on it fails. */
  void iterate(Predicate<Site> holds) {
    ToDoubleFunction<double[]> valueAfter = run::tryInstead;
    saddles.examine();
    double radius =
        run.continues()
            ? radiusRule.first(region, () -> usualFirstRadius.applyAsDouble(region))
            : 0;
    Candidate last = null;
    while (run.continues() && holds.test(run)) {
      Candidate candidate = search.within(checked(region.carriedOver(radius, last)));
      last = candidate;
      double ratio = candidate.ratioBy(search.isDamped() ? dampedRatioRule : ratioRule);
      boolean accepted = acceptance.accepts(candidate, ratio);
      if (accepted && !candidate.isInDomain()) {
        accepted = false;
        ratio = Double.NEGATIVE_INFINITY;
      }
      radius = radiusRule.next(candidate, ratio, accepted);
      search.observe(candidate, accepted);
      scaling.observe(candidate, accepted);
      if (accepted && !candidate.isEstimated()) {
        improvement.improve(candidate, valueAfter);
      }
      candidate.endIteration(ratio, accepted);
      saddles.examine();
    }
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
