package io.catopt.api.run;

import io.catopt.api.Counts;
import io.catopt.api.Iteration;
import io.catopt.api.IterationListener;
import io.catopt.api.Status;
import io.catopt.api.internal.evaluation.Ending;
import io.catopt.api.internal.evaluation.Point;
import io.catopt.api.internal.evaluation.Tally;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The one {@link Iteration} that a run shows its listeners, again and again. */
final class IterationView implements Iteration {
  private final Point current;
  private final Tally tally;
  private boolean accepted = true;
  private double describedLength = Double.NaN;
  private double stepNorm = Double.NaN;
  private double trialValue = Double.NaN;
  private double trialGradientNorm = Double.NaN;
  private double radius = Double.NaN;
  private double multiplier = Double.NaN;
  private double ratio = Double.NaN;

  IterationView(Point current, Tally tally) {
    this.current = current;
    this.tally = tally;
  }

  void describe(double stepRadius, double stepMultiplier, double stepRatio, double length) {
    describedLength = length;
    radius = stepRadius;
    multiplier = stepMultiplier;
    ratio = stepRatio;
  }

  void record(Trial trial, boolean moves) {
    accepted = moves;
    stepNorm = Double.isNaN(describedLength) ? trial.stepNorm() : describedLength;
    trialValue = trial.value();
    trialGradientNorm = trial.point().gradientNorm;
  }

  /** Shows this to every listener, and returns how the run ends if one of them stops it. */
  @Nullable Ending showTo(List<IterationListener> listeners) {
    boolean goesOn = true;
    for (IterationListener listener : listeners) {
      goesOn &= listener.onIteration(this);
    }
    return goesOn ? null : new Ending(Status.CANCELLED, "a listener stopped the run", null);
  }

  @Override
  public long number() {
    return tally.iterations;
  }

  @Override
  public double[] point() {
    return current.coordinates.clone();
  }

  @Override
  public double value() {
    return current.value;
  }

  @Override
  public double gradientNorm() {
    return current.stationarity;
  }

  @Override
  public boolean accepted() {
    return accepted;
  }

  @Override
  public double stepNorm() {
    return stepNorm;
  }

  @Override
  public double trialValue() {
    return trialValue;
  }

  @Override
  public double trialGradientNorm() {
    return trialGradientNorm;
  }

  @Override
  public double radius() {
    return radius;
  }

  @Override
  public double multiplier() {
    return multiplier;
  }

  @Override
  public double ratio() {
    return ratio;
  }

  @Override
  public Counts counts() {
    return tally.counts();
  }
}
