package io.catopt.api.internal.evaluation;

import io.catopt.api.Hessian;
import io.catopt.api.HessianModel;
import io.catopt.api.Vectors;
import org.jspecify.annotations.Nullable;

/** The Hessians at a run's current point: the objective's, and the one that its method uses. */
public final class ModelHessians implements HessianModel.Source {
  /**
   * A rejected step teaches a model unless f rose by more than this share of what the run has
   * gained: far uphill, the curvature says little about the neighbourhood of x.
   */
  private static final double MOST_RISE = 0.5;

  private final Point current;
  private final GuardedObjective objective;
  private final HessianModel model;
  private @Nullable Hessian exact;
  private @Nullable Hessian gaussNewton;
  private @Nullable Hessian modelled;

  public ModelHessians(Point current, GuardedObjective objective, HessianModel model) {
    this.current = current;
    this.objective = objective;
    this.model = model.forRun();
  }

  @Override
  public double value() {
    return current.value;
  }

  @Override
  public double[] gradient() {
    return current.gradient;
  }

  @Override
  public boolean isSumOfSquares() {
    return objective.isSumOfSquares();
  }

  @Override
  public Hessian gaussNewton() {
    if (gaussNewton == null) {
      gaussNewton = objective.gaussNewton(current.coordinates);
    }
    return gaussNewton;
  }

  @Override
  public int rows() {
    return objective.sumOverRows().rows();
  }

  @Override
  public Hessian sampled(int[] chosen) {
    return objective.sampledHessian(current.coordinates, chosen);
  }

  /** Returns whether the method's matrix at this point is the Gauss–Newton one. */
  public boolean isGaussNewton() {
    return isSumOfSquares() && modelled() == gaussNewton;
  }

  @Override
  public Hessian exact() {
    if (exact == null) {
      exact = objective.hessian(current.coordinates);
    }
    return exact;
  }

  public Hessian modelled() {
    if (modelled == null) {
      Hessian given = model.at(this);
      modelled = given instanceof GuardedHessian ? given : objective.uncounted(given);
    }
    return modelled;
  }

  public boolean isEvaluated() {
    return modelled != null;
  }

  /** Sees a trial point before the run moves to it, or does not. */
  public void observe(Point next, boolean moves, double startValue) {
    if (model != HessianModel.EXACT
        && Double.isFinite(next.gradientNorm)
        && (moves || next.value - current.value <= MOST_RISE * (startValue - current.value))) {
      double[] step = next.coordinates.clone();
      double[] change = next.fullGradient.clone();
      Vectors.addScaled(step, -1, current.coordinates);
      Vectors.addScaled(change, -1, current.fullGradient);
      model.learn(step, change);
      modelled = null;
    } else if (model.changesOnRejection()) {
      modelled = null;
    }
    if (moves) {
      exact = null;
      gaussNewton = null;
      modelled = null;
    }
  }
}
