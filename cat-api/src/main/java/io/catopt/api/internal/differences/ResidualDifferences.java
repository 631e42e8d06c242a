package io.catopt.api.internal.differences;

import io.catopt.api.Bounds;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The Jacobian of some residuals. Each variable has the step that suits f, their sum of squares.
 */
public final class ResidualDifferences {
  private static final double SUFFICIENT_ERROR = 1e-9;

  private final UnaryOperator<double[]> residuals;
  private final ToDoubleFunction<double[]> sum;
  private final LearntStep[] steps;
  private long evaluations;

  /** The run whose calls have taught the steps. Another starts afresh. */
  private @Nullable Supervision teacher;

  /** Takes the residuals, which must be a new array each time, and f as a function of them. */
  public ResidualDifferences(
      int dimension, UnaryOperator<double[]> residuals, ToDoubleFunction<double[]> sum) {
    this.residuals = residuals;
    this.sum = sum;
    this.steps = new LearntStep[dimension];
    forget();
  }

  private void forget() {
    Arrays.setAll(steps, j -> new LearntStep(SUFFICIENT_ERROR));
  }

  /** Returns the rows at x, where the residuals are {@code here}. */
  public double[][] rows(double[] x, double[] here) {
    Supervision run = Supervision.current().orElse(teacher);
    if (run != teacher) {
      forget();
    }
    teacher = run;
    Bounds bounds = Supervision.boundsAt(x);
    Probes probes = new Probes(x, bounds);
    double value = sum.applyAsDouble(here);
    double[][] rows = new double[here.length][x.length];
    for (int j = 0; j < x.length; j++) {
      if (bounds.lower(j) < bounds.upper(j)) {
        int variable = j;
        DoubleFunction<double[]> along =
            probes.vectors(
                y -> within(bounds, y, here.length), t -> probes.moved(variable, t), here.length);
        Stencil stencil =
            steps[j].on(new Line(t -> sum.applyAsDouble(along.apply(t)), value, x[j]));
        double[] first = along.apply(stencil.offset(0));
        double[] second = along.apply(stencil.offset(1));
        for (int k = 0; k < here.length; k++) {
          rows[k][j] =
              stencil.riseThrough(first[k] - here[k], second[k] - here[k]) / stencil.step();
        }
      }
    }
    return rows;
  }

  private double[] within(Bounds bounds, double[] x, int count) {
    if (!bounds.contains(x)) {
      return Probes.undefined(count);
    }
    evaluations++;
    Supervision.current().ifPresent(run -> run.count(1, 0));
    return residuals.apply(x);
  }

  /** Returns how often the residuals have been evaluated for differences. */
  public long evaluations() {
    return evaluations;
  }
}
