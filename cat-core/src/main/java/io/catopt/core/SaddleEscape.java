package io.catopt.core;

import static java.util.Objects.requireNonNull;

import io.catopt.api.Hessian;
import io.catopt.api.Vectors;
import io.catopt.api.internal.box.Cone;
import io.catopt.api.run.Run;
import io.catopt.api.subproblem.Accuracy;
import io.catopt.api.subproblem.Step;
import io.catopt.api.subproblem.Subproblem;
import io.catopt.api.subproblem.SubproblemSolver;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Tells a saddle from a minimiser where the gradient is small, and steps away from a saddle.
 *
 * <p>It asks the run's own subproblem solver, with a tiny generic gradient in the unit ball. The
 * multiplier then lies between −λmin and that plus the gradient's norm, and the step points along
 * the least curvature. A factorization proves this; Lanczos finds it from the generic start.
 *
 * <p>Without a tolerance on the curvature, it asks only for what Krylov steps may have missed.
 */
final class SaddleEscape {
  private static final double PROBE_SHARE = 0.01;
  private static final Accuracy PROBE_ACCURACY = Accuracy.of(0, 0.8, 1);

  /** Converging to the saddle has shrunk the radius, perhaps below what f can show. */
  private static final double LEAST_FIRST_LENGTH = 1;

  /** Curvature that was merely missed is given up after this many steps, or this many saddles. */
  private static final int MOST_TRIES = 10;

  private static final int MOST_ESCAPES = 5;

  private final Run run;
  private final Region region;
  private final SubproblemSolver.Session session;
  private final double tolerance;
  private @Nullable Hessian probed;
  private @Nullable Step downhill;
  private boolean triedHere;
  private double valueAtSaddle;
  private int tries;
  private int escapes;

  SaddleEscape(Run run, Region region, SubproblemSolver.Session session, double tolerance) {
    this.run = run;
    this.region = region;
    this.session = session;
    this.tolerance = tolerance;
  }

  /** Returns whether saddles are looked for. With the tolerance auto, the run does that itself. */
  boolean isWatching() {
    return Double.isFinite(tolerance) && !run.options().hasAutoTolerance();
  }

  /** Looks for negative curvature at a new point whose gradient is within the tolerance. */
  void examine() {
    boolean mayFind = isWatching() || downhill != null || session.mayHaveMissedCurvature();
    if (!mayFind || !run.isStationary(run.gradientNorm())) {
      downhill = null;
    } else if (!isWatching()) {
      followMissedCurvature();
    } else if (run.hessian() != probed) {
      probed = run.hessian();
      Cone.Search found = cone().negativeCurvature(probed, tolerance, this::lowest);
      if (!found.isResolved()) {
        run.note(
            "f curved down at a point where too many bounds had a multiplier of 0 to tell whether"
                + " it does so within them, so curvature-tol may not be met");
      }
      downhill = along(found.direction());
      triedHere = false;
    }
    if (downhill != null) {
      run.convergeOnlyIf(() -> downhill == null);
    }
  }

  private Cone cone() {
    double[] slopes = run.fullGradient();
    return new Cone(run.bounds(), run.point(), slopes, i -> run.isStationary(Math.abs(slopes[i])));
  }

  /** Returns the direction of least curvature, if that is below minus the tolerance. */
  private double @Nullable [] lowest(Hessian face) {
    double[] gradient = Vectors.genericUnit(run.dimension());
    Vectors.setScaled(gradient, PROBE_SHARE * tolerance, gradient);
    Step step = session.solve(new Subproblem(gradient, face, 1, PROBE_ACCURACY));
    return step.multiplier() > tolerance ? step.direction() : null;
  }

  private @Nullable Step along(double @Nullable [] direction) {
    return direction == null
        ? null
        : new Step(direction, -Cone.curvature(run.hessian(), direction), 0);
  }

  /**
   * The session looks at the last Hessian, so a new one is needed only to confirm what it finds.
   */
  private void followMissedCurvature() {
    if (downhill != null && run.value() == valueAtSaddle) {
      downhill = ++tries < MOST_TRIES ? downhill : null;
      return;
    }
    downhill = null;
    Optional<double[]> found =
        escapes < MOST_ESCAPES ? session.missedCurvature().map(region::rescaled) : Optional.empty();
    if (found.isPresent()) {
      double[] direction = found.get();
      Vectors.setScaled(direction, 1 / Vectors.norm(direction), direction);
      // The fall over the first length, against what a gradient within the tolerance could promise.
      double least = run.dependOnTolerance() / LEAST_FIRST_LENGTH;
      downhill = along(cone().curvingDown(run.hessian(), least, direction));
      valueAtSaddle = run.value();
      triedHere = false;
      tries = 0;
      escapes++;
    }
  }

  boolean isAtSaddle() {
    return downhill != null;
  }

  /** Returns the step along negative curvature, at a saddle. */
  Candidate within(double radius) {
    Step probe = requireNonNull(downhill);
    double[] inside = region.inside(probe.direction());
    double norm = Vectors.norm(inside);
    double length = triedHere ? radius : Math.max(radius, LEAST_FIRST_LENGTH * norm / probe.norm());
    triedHere = true;
    boolean mayTurn =
        IntStream.range(0, inside.length)
            .noneMatch(i -> inside[i] != 0 && run.bounds().holds(i, run.point()[i], inside[i]));
    boolean uphill = mayTurn && Vectors.dot(run.gradient(), probe.direction()) > 0;
    Vectors.setScaled(inside, (uphill ? -length : length) / norm, inside);
    double[] step = region.rescaled(inside);
    double[] kept = run.bounds().clip(run.point(), step) ? region.inside(step) : inside;
    double model = region.subproblem(length, PROBE_ACCURACY).model(kept);
    return new Candidate(
        run, region, new Step(kept, probe.multiplier(), model), length, true, false);
  }
}
