package io.catopt.baselines;

import io.catopt.api.Hessian;
import io.catopt.api.Vectors;
import io.catopt.api.subproblem.Step;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Solves (H + λI)d = −g by conjugate gradients for many λ at once, from one Lanczos process. */
final class ShiftedSystems {
  /** λ from 1e-10 to 1e20, in half decades. */
  private static final double[] SHIFTS =
      IntStream.rangeClosed(-20, 40).mapToDouble(k -> Math.pow(10, k / 2.0)).toArray();

  static final double LEAST_SHIFT = SHIFTS[0];

  private static final double TIGHTEST = Math.sqrt(Math.ulp(1.0));
  private static final double LOOSEST = 0.01;

  /** One shift's iteration. */
  private static final class Lane {
    final double shift;
    final double[] solution;
    final double[] direction;
    double residual;
    double carried;
    double length = 1;

    Lane(double shift, double[] first, double norm) {
      this.shift = shift;
      this.solution = new double[first.length];
      this.direction = new double[first.length];
      this.residual = norm;
      Vectors.setScaled(direction, norm, first);
    }

    /**
     * Takes the next entries of the tridiagonal matrix, and returns false at negative curvature.
     */
    boolean advance(double diagonal, double coupling, double[] next) {
      length = 1 / (diagonal + shift - carried / length);
      if (!(length > 0 && Double.isFinite(length))) {
        return false;
      }
      Vectors.addScaled(solution, length, direction);
      residual *= -coupling * length;
      carried = Math.pow(coupling * length, 2);
      Vectors.setScaled(direction, carried, direction);
      Vectors.addScaled(direction, residual, next);
      return true;
    }

    Step step(double[] gradient) {
      return new Step(
          solution,
          shift,
          (Vectors.dot(gradient, solution) - shift * Vectors.dot(solution, solution)) / 2);
    }
  }

  private ShiftedSystems() {}

  /**
   * Returns the steps of the shifts that were solved, by rising λ. It stops once one of them is
   * longer than αλ, or after 2n products. If none was solved by then, it returns the unfinished
   * ones.
   */
  static List<Step> solve(Hessian hessian, double[] gradient, double alpha) {
    double norm = Vectors.norm(gradient);
    double enough =
        clipped(LOOSEST * Math.pow(norm, 1.5)) + clipped(LOOSEST * Math.sqrt(norm)) * norm;
    double[] previous = new double[gradient.length];
    double[] present = new double[gradient.length];
    Vectors.setScaled(present, -1 / norm, gradient);
    List<Lane> open = new ArrayList<>();
    for (double shift : SHIFTS) {
      open.add(new Lane(shift, present, norm));
    }
    List<Step> solved = new ArrayList<>();
    double coupling = 0;
    for (long k = 0;
        k < 2L * gradient.length
            && !open.isEmpty()
            && solved.stream().noneMatch(step -> step.norm() > alpha * step.multiplier());
        k++) {
      double[] next = new double[gradient.length];
      hessian.multiply(present, next);
      Vectors.addScaled(next, -coupling, previous);
      double diagonal = Vectors.dot(present, next);
      Vectors.addScaled(next, -diagonal, present);
      coupling = Vectors.norm(next);
      Vectors.setScaled(next, coupling < Double.MIN_NORMAL ? 0 : 1 / coupling, next);
      for (Lane lane : List.copyOf(open)) {
        if (!lane.advance(diagonal, coupling, next)) {
          open.remove(lane);
        } else if (Math.abs(lane.residual) <= enough) {
          open.remove(lane);
          solved.add(lane.step(gradient));
        }
      }
      previous = present;
      present = next;
    }
    return (solved.isEmpty() ? open.stream().map(lane -> lane.step(gradient)) : solved.stream())
        .sorted(Comparator.comparingDouble(Step::multiplier))
        .toList();
  }

  private static double clipped(double tolerance) {
    return Math.max(TIGHTEST, Math.min(tolerance, LOOSEST));
  }
}
