package io.catopt.api.internal.optimality;

import static io.catopt.api.internal.optimality.Thresholds.CLEAR_CURVATURE;
import static io.catopt.api.internal.optimality.Thresholds.MARGIN;
import static io.catopt.api.internal.optimality.Thresholds.STRIDE;

import io.catopt.api.Vectors;
import io.catopt.api.internal.evaluation.Neighbourhood;
import io.catopt.api.internal.evaluation.Point;
import io.catopt.api.internal.optimality.Course.Sample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Takes the points of a {@link Course} down to the floor of its valley, with the pivot held. This
 * is L-BFGS from the model at the centre, whose secant pairs learn how the walls change on the way.
 */
final class Corrector {
  private static final int MOST_STEPS = 24;
  private static final int MOST_LENGTHS = 8;
  private static final int MEMORY = 8;

  private record Secant(double[] step, double[] change, double product) {}

  private final Neighbourhood around;
  private final NewtonModel model;
  private final double[] direction;
  private final int pivot;
  private final List<Secant> secants = new ArrayList<>();

  /** The least curvature that the model is given. It grows once if an undamped step fails. */
  private double damping;

  Corrector(Neighbourhood around, NewtonModel model, double[] direction, int pivot) {
    this.around = around;
    this.model = model;
    this.direction = direction;
    this.pivot = pivot;
    damping = model.triesUndamped() ? CLEAR_CURVATURE : 1 / MARGIN;
  }

  /** Returns one that has learnt nothing, and is damped from the start. */
  Corrector damped() {
    Corrector fresh = new Corrector(around, model, direction, pivot);
    fresh.damping = 1 / MARGIN;
    return fresh;
  }

  /**
   * Descends until f is at most {@code enough} above {@code base}, or stops falling.
   *
   * @param patience how many steps in a row must gain next to nothing
   */
  Sample descend(Sample start, double base, double enough, int patience) {
    Sample sample = start;
    Point last = null;
    int idle = 0;
    for (int k = 0; k < MOST_STEPS && idle < patience && sample.value() - base > enough; k++) {
      Point there = around.pointAt(sample.x());
      if (!Double.isFinite(there.gradientNorm)) {
        break;
      }
      if (last != null) {
        learn(last, there);
      }
      last = there;
      double[] step = step(there);
      double slope = Vectors.dot(there.gradient, step);
      double left = Double.isFinite(base) ? sample.value() - base : 0;
      double visible = Math.max(enough, left / MARGIN) / MARGIN;
      // The model's promise is believed only as far as f can show it, and has room for it.
      double promised = Math.max(visible, left > 0 ? Math.min(-slope, 2 * left) : -slope);
      Sample next =
          slope < 0
              ? search(sample, Neighbourhood.scaled(step, promised / -slope), promised, visible)
              : sample;
      double gained = sample.value() - next.value();
      boolean failed = promised > STRIDE * visible && !(gained > promised / MARGIN / MARGIN);
      if (failed && (!secants.isEmpty() || damping == CLEAR_CURVATURE)) {
        if (secants.isEmpty()) {
          damping = 1 / MARGIN;
          model.undampedStepFailed();
        }
        secants.clear();
        last = null;
      } else if (!(gained > 0)) {
        break;
      } else {
        idle = gained < Math.max(enough, left - gained) / MARGIN ? idle + 1 : 0;
      }
      sample = next;
    }
    return sample;
  }

  private void learn(Point from, Point to) {
    double[] step = Neighbourhood.along(to.coordinates, -1, from.coordinates);
    double[] change = Neighbourhood.along(to.fullGradient, -1, from.fullGradient);
    double product = Vectors.dot(step, change);
    if (product >= Double.MIN_NORMAL) {
      if (secants.size() == MEMORY) {
        secants.remove(0);
      }
      secants.add(new Secant(step, change, product));
    }
  }

  /** The two-loop recursion, in the variables that no bound holds there. */
  private double[] step(Point there) {
    double[] gradient = there.gradient.clone();
    double[] weights = new double[secants.size()];
    for (int k = weights.length - 1; k >= 0; k--) {
      weights[k] = Vectors.dot(secants.get(k).step, gradient) / secants.get(k).product;
      Vectors.addScaled(gradient, -weights[k], secants.get(k).change);
    }
    // The pivot's slope is replaced by the one that leaves none along the course.
    gradient[pivot] -= Vectors.dot(gradient, direction) / direction[pivot];
    double[] step = model.stepAcross(direction, gradient, damping);
    Vectors.addScaled(step, -step[pivot] / direction[pivot], direction);
    for (int k = 0; k < weights.length; k++) {
      Secant secant = secants.get(k);
      double weight = weights[k] + Vectors.dot(secant.change, step) / secant.product;
      Vectors.addScaled(step, -weight, secant.step);
    }
    Arrays.setAll(
        step, i -> i == pivot || there.gradient[i] != there.fullGradient[i] ? 0 : step[i]);
    return step;
  }

  /** Returns the lowest point found along a step by interpolating parabolas, or else the start. */
  private Sample search(Sample from, double[] step, double promised, double visible) {
    Sample best = from;
    double length = 1;
    for (int k = 0; k < MOST_LENGTHS && promised * length > visible / MARGIN; k++) {
      double[] x = around.projected(from.x(), length, step);
      Sample next = new Sample(from.position(), x, around.valueAt(x));
      boolean lower = next.isBelow(best, model);
      if (!lower && best.value() < from.value()) {
        break;
      }
      best = lower ? next : best;
      // The parabola's minimum is at 1/bend of this length.
      double bend = 2 * (1 + (next.value() - from.value()) / (promised * length));
      if (lower && bend > 1 / Math.sqrt(2) && bend < Math.sqrt(2)) {
        break;
      }
      length /= Math.max(1 / MARGIN / MARGIN, bend < MARGIN * MARGIN ? bend : MARGIN * MARGIN);
    }
    return best;
  }
}
