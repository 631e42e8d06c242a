package io.catopt.core;

import static java.util.Objects.requireNonNull;

import io.catopt.api.Hessian;
import io.catopt.api.Vectors;
import io.catopt.api.run.Run;
import io.catopt.api.subproblem.Accuracy;
import io.catopt.api.subproblem.Step;
import io.catopt.api.subproblem.Subproblem;
import io.catopt.api.subproblem.SubproblemSolver;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Tells a saddle from a minimiser where the gradient is small, and steps away from a saddle.
 *
 * <p>It asks the run's own subproblem solver, with a tiny generic gradient in the unit ball. The
 * multiplier then lies between −λmin and that plus the gradient's norm, and the step points along
 * the least curvature. A factorization proves this; Lanczos finds it from the generic start.
 */
final class SaddleEscape {
  private static final double PROBE_SHARE = 0.01;
  private static final Accuracy PROBE_ACCURACY = Accuracy.of(0, 0.8, 1);

  /** Converging to the saddle has shrunk the radius, perhaps below what f can show. */
  private static final double LEAST_FIRST_RADIUS = 1;

  private final Run run;
  private final SubproblemSolver.Session session;
  private final double tolerance;
  private @Nullable Hessian probed;
  private @Nullable Step downhill;
  private boolean triedHere;

  SaddleEscape(Run run, SubproblemSolver.Session session, double tolerance) {
    this.run = run;
    this.session = session;
    this.tolerance = tolerance;
  }

  boolean isSecondOrderPoint() {
    if (run.hessian() != probed) {
      probed = run.hessian();
      double[] gradient = Vectors.genericUnit(run.dimension());
      Vectors.setScaled(gradient, PROBE_SHARE * tolerance, gradient);
      Step step =
          session.solve(new Subproblem(gradient, new SameMatrix(probed), 1, PROBE_ACCURACY));
      downhill = step.multiplier() > tolerance ? step : null;
      triedHere = false;
    }
    return downhill == null;
  }

  /**
   * Returns the step along negative curvature, at a point that {@link #isSecondOrderPoint} denied.
   */
  Candidate within(double radius) {
    Step probe = requireNonNull(downhill);
    double length = triedHere ? radius : Math.max(radius, LEAST_FIRST_RADIUS);
    triedHere = true;
    double[] direction = probe.direction().clone();
    Vectors.setScaled(
        direction,
        (Vectors.dot(run.gradient(), direction) > 0 ? -length : length) / probe.norm(),
        direction);
    double model =
        new Subproblem(run.gradient(), run.hessian(), length, PROBE_ACCURACY).model(direction);
    return new Candidate(
        new Step(direction, probe.multiplier(), model),
        length,
        run.evaluateWithGradient(direction));
  }

  /** A new instance, because a session takes the same instance to mean the same gradient. */
  private record SameMatrix(Hessian hessian) implements Hessian {
    @Override
    public int dimension() {
      return hessian.dimension();
    }

    @Override
    public void multiply(double[] vector, double[] product) {
      hessian.multiply(vector, product);
    }

    @Override
    public Optional<DenseForm> dense() {
      return hessian.dense();
    }

    @Override
    public Optional<SparseForm> sparse() {
      return hessian.sparse();
    }

    @Override
    public double productWork() {
      return hessian.productWork();
    }

    @Override
    public double assemblyWork() {
      return hessian.assemblyWork();
    }
  }
}
