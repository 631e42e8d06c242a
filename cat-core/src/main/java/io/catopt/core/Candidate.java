package io.catopt.core;

import io.catopt.api.Vectors;
import io.catopt.api.part.Attempt;
import io.catopt.api.part.RatioRule;
import io.catopt.api.run.Run;
import io.catopt.api.run.Trial;
import io.catopt.api.subproblem.Step;

/** One iteration's step and trial point, as the parts see them. */
final class Candidate implements Attempt {
  private final Run run;
  private final Region region;
  private final Step step;
  private final double[] direction;
  private final double radius;
  private final Trial trial;
  private final boolean mayEndRun;
  private double reduction;
  private boolean estimated;

  /**
   * Evaluates f at the end of a step that is given in the region's variables.
   *
   * @param mayEndRun false if a small gradient is not enough to end the run
   */
  Candidate(
      Run run, Region region, Step step, double radius, boolean withGradient, boolean mayEndRun) {
    this.run = run;
    this.region = region;
    this.step = step;
    this.radius = radius;
    this.mayEndRun = mayEndRun;
    this.direction = region.rescaled(step.direction());
    this.trial = withGradient ? run.evaluateWithGradient(direction) : run.evaluate(direction);
    this.reduction = run.value() - trial.value();
  }

  /** Evaluates another step in its place, after which this one is no longer valid. */
  Candidate replacedBy(Step other) {
    return new Candidate(run, region, other, radius, false, mayEndRun);
  }

  Trial trial() {
    return trial;
  }

  void estimateReduction(double estimate) {
    reduction = estimate;
    estimated = true;
  }

  /** Returns the rule's ratio, or −∞ outside f's domain. */
  double ratioBy(RatioRule rule) {
    double given = Double.isFinite(trial.value()) ? rule.ratio(this) : Double.NaN;
    return Double.isNaN(given) ? Double.NEGATIVE_INFINITY : given;
  }

  /** Returns whether f and its gradient are finite here. */
  boolean isInDomain() {
    return Double.isFinite(trialGradientNorm());
  }

  /** Returns whether the reduction is the gradients' estimate, because noise hides f's own. */
  boolean isEstimated() {
    return estimated;
  }

  void endIteration(double ratio, boolean accepted) {
    run.describe(radius, step.multiplier(), ratio, step.norm());
    run.endIteration(trial, accepted);
  }

  @Override
  public double value() {
    return run.value();
  }

  @Override
  public double reduction() {
    return reduction;
  }

  @Override
  public double predictedReduction() {
    return -step.model();
  }

  @Override
  public double radius() {
    return radius;
  }

  @Override
  public double stepNorm() {
    return step.norm();
  }

  @Override
  public double multiplier() {
    return step.multiplier();
  }

  @Override
  public double gradientNorm() {
    return region.gradientNorm();
  }

  @Override
  public double trialGradientNorm() {
    return region.gradientNorm(trial);
  }

  @Override
  public double leastGradientNorm() {
    return region.leastGradientNorm();
  }

  @Override
  public double slope() {
    return Vectors.dot(run.fullGradient(), direction);
  }

  @Override
  public double trialSlope() {
    return Double.isFinite(trialGradientNorm())
        ? Vectors.dot(trial.fullGradient(), direction)
        : Double.NaN;
  }

  @Override
  public boolean wouldEndRun() {
    return mayEndRun && !run.options().hasAutoTolerance() && run.isStationary(trial.gradientNorm());
  }

  @Override
  public double[] direction() {
    return direction;
  }

  @Override
  public boolean isGaussNewton() {
    return region.isGaussNewton();
  }

  @Override
  public boolean crossesFurtherBound(double[] other) {
    for (int i = 0; !run.bounds().isNone() && i < other.length; i++) {
      double least = run.bounds().lower(i) - run.point()[i];
      double most = run.bounds().upper(i) - run.point()[i];
      if ((other[i] < least && direction[i] > least) || (other[i] > most && direction[i] < most)) {
        return true;
      }
    }
    return false;
  }
}
