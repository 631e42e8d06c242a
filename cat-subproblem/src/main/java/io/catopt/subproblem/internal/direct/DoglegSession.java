package io.catopt.subproblem.internal.direct;

import io.catopt.api.Hessian;
import io.catopt.api.Vectors;
import io.catopt.api.subproblem.Step;
import io.catopt.api.subproblem.Subproblem;
import io.catopt.api.subproblem.SubproblemException;
import io.catopt.api.subproblem.SubproblemSolver;
import io.catopt.api.subproblem.WorkMeter;
import io.catopt.subproblem.internal.LastModel;
import io.catopt.subproblem.internal.linear.HessianCholesky;
import java.util.Arrays;

/**
 * Powell's dogleg: the path from the Cauchy point towards Newton's step. Where H is not positive
 * definite, the path heads for the step of H shifted until it is, and the Cauchy point is taken if
 * that turns out better.
 */
public final class DoglegSession implements SubproblemSolver.Session {
  private static final int MAX_SHIFTS = 200;

  private final HessianCholesky matrix;
  private final ShiftedStep newton;
  private final LastModel loaded = new LastModel();

  /** Takes over the factorization. */
  public DoglegSession(HessianCholesky matrix, WorkMeter meter) {
    this.matrix = matrix;
    this.newton = new ShiftedStep(matrix, meter);
  }

  @Override
  public Step solve(Subproblem subproblem) {
    double[] gradient = subproblem.gradient();
    double gradientNorm = Vectors.norm(gradient);
    double radius = subproblem.radius();
    double[] cauchy = new double[gradient.length];
    if (gradientNorm == 0) {
      return new Step(cauchy, 0, 0);
    }
    Hessian hessian = subproblem.hessian();
    loaded.update(hessian, gradient, copy -> factor(hessian, copy, gradientNorm / radius));
    if (newton.shift() == 0 && newton.length() <= radius) {
      return newton.plain(0);
    }

    Vectors.setScaled(cauchy, -1 / gradientNorm, gradient);
    double[] path = new double[gradient.length];
    hessian.multiply(cauchy, path);
    double curvature = Vectors.dot(cauchy, path);
    double length = curvature * radius > gradientNorm ? gradientNorm / curvature : radius;
    Vectors.setScaled(cauchy, length, cauchy);
    Step best = new Step(cauchy, 0, length * (0.5 * curvature * length - gradientNorm));
    Arrays.setAll(path, i -> newton.direction()[i] - cauchy[i]);
    if (length == radius || !(Vectors.norm(path) > 0) || !Double.isFinite(newton.length())) {
      return best;
    }
    double[] bent = cauchy.clone();
    Vectors.addScaled(bent, Math.min(1, Vectors.distanceToSphere(cauchy, path, radius)), path);
    double model = subproblem.model(bent);
    return model < best.model() ? new Step(bent, 0, model) : best;
  }

  private void factor(Hessian hessian, double[] gradient, double scale) {
    matrix.load(hessian);
    newton.reset(gradient);
    double shift = 0;
    for (int tries = 0; !newton.moveTo(shift); tries++) {
      if (tries == MAX_SHIFTS) {
        throw new SubproblemException("no shift made the Hessian positive definite");
      }
      shift = Math.max(2 * (shift + matrix.deficit()), 1e-3 * scale);
    }
  }

  @Override
  public void close() {
    matrix.close();
  }
}
