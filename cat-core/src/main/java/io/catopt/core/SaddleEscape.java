package io.catopt.core;

import static java.util.Objects.requireNonNull;

import io.catopt.api.Bounds;
import io.catopt.api.Hessian;
import io.catopt.api.Hessians;
import io.catopt.api.Vectors;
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
      double[] gradient = Vectors.genericUnit(run.dimension());
      Vectors.setScaled(gradient, PROBE_SHARE * tolerance, gradient);
      // A new instance, because a session may take the same one to mean the same gradient.
      Hessian same =
          run.bounds().isNone() ? Hessians.shifted(probed, 0) : region.search.onFace(probed);
      Step step = session.solve(new Subproblem(gradient, same, 1, PROBE_ACCURACY));
      downhill = step.multiplier() > tolerance ? withinBounds(step, tolerance) : null;
      triedHere = false;
    }
    if (downhill != null) {
      run.convergeOnlyIf(() -> downhill == null);
    }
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
      double[] product = new double[direction.length];
      Vectors.setScaled(direction, 1 / Vectors.norm(direction), direction);
      run.hessian().multiply(direction, product);
      double curvature = Vectors.dot(direction, product);
      // The fall over the first length, against what a gradient within the tolerance could promise.
      downhill =
          -curvature * LEAST_FIRST_LENGTH > run.options().tolerance()
              ? withinBounds(new Step(direction, -curvature, 0), run.options().tolerance())
              : null;
      valueAtSaddle = run.value();
      triedHere = false;
      tries = 0;
      escapes++;
    }
  }

  /**
   * Returns the part of a direction, or of its opposite, that the bounds leave free, if that still
   * curves down by more than {@code least}.
   */
  private @Nullable Step withinBounds(Step found, double least) {
    Bounds bounds = run.bounds();
    double[] x = run.point();
    if (IntStream.range(0, x.length)
        .noneMatch(i -> x[i] == bounds.lower(i) || x[i] == bounds.upper(i))) {
      return found;
    }
    for (int sign : new int[] {1, -1}) {
      double[] part = new double[x.length];
      for (int i = 0; i < x.length; i++) {
        double component = sign * found.direction()[i];
        part[i] =
            bounds.holds(i, x[i], run.fullGradient()[i]) || bounds.holds(i, x[i], -component)
                ? 0
                : component;
      }
      double[] product = new double[x.length];
      run.hessian().multiply(part, product);
      if (-Vectors.dot(part, product) > least * Vectors.dot(part, part)) {
        return new Step(part, found.multiplier(), 0);
      }
    }
    return null;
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
