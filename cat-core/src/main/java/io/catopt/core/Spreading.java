package io.catopt.core;

import io.catopt.api.Vectors;
import io.catopt.api.internal.Sizes;
import io.catopt.api.part.Attempt;
import io.catopt.api.part.Scaling;
import io.catopt.api.part.Site;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Widens another scaling's region for the variables that have lately stood still.
 *
 * <p>Where f has many loosely coupled parts that are not convex, the part with the lowest curvature
 * sets the multiplier and takes the whole radius, so the parts descend one at a time. But a part
 * comes by such curvature by moving. So D_i² grows with the recent moves of variable i, much as if
 * each had a cubic term of its own, and the others need not wait for it.
 */
final class Spreading implements Scaling {
  /** A step is narrow if its length lies in less than this share of the variables. */
  private static final double NARROW = 0.1;

  /**
   * An uneven region slows Krylov solvers, so it takes this many narrow steps in a row to begin.
   */
  private static final int PATIENCE = 10;

  /** From step to step, a move is remembered by this factor. */
  private static final double MEMORY = 0.9;

  /** The factor on D_i² for a variable at rest. The one that moves most has 1 more. */
  private static final double AT_REST = 0.01;

  private final Scaling inner;
  private double @Nullable [] innerSizes;
  private double[] moves = {};
  private int narrowSteps;
  private boolean wasHeldBack;

  Spreading(Scaling inner) {
    this.inner = inner;
  }

  @Override
  public Scaling forRun() {
    return new Spreading(inner.forRun());
  }

  @Override
  public double @Nullable [] sizes(Site site) {
    double[] given = inner.sizes(site);
    innerSizes = given;
    if (!wasHeldBack || narrowSteps < PATIENCE || site.isGaussNewton()) {
      return given;
    }
    double longest = Arrays.stream(moves).max().orElseThrow();
    double[] sizes = new double[moves.length];
    for (int i = 0; i < sizes.length; i++) {
      double size = (given == null ? 1 : given[i]) / Math.sqrt(AT_REST + moves[i] / longest);
      sizes[i] = Math.min(size, Double.MAX_VALUE);
    }
    return sizes;
  }

  @Override
  public void observe(Attempt attempt, boolean accepted) {
    inner.observe(attempt, accepted);
    wasHeldBack = false;
    if (!accepted || attempt.isGaussNewton() || attempt.direction().length <= Sizes.SMALL) {
      return;
    }
    if (attempt.multiplier() == 0 && narrowSteps < PATIENCE) {
      return;
    }
    double[] step = attempt.direction().clone();
    double[] units = innerSizes;
    if (units != null) {
      for (int i = 0; i < step.length; i++) {
        step[i] /= units[i];
      }
    }
    double length = Vectors.norm(step);
    if (!(length >= Double.MIN_NORMAL && Double.isFinite(length))) {
      return;
    }
    moves = moves.length == 0 ? new double[step.length] : moves;
    double sum = 0;
    for (int i = 0; i < step.length; i++) {
      moves[i] = Math.max(MEMORY * moves[i], Math.abs(step[i]));
      sum += Math.abs(step[i]);
    }
    wasHeldBack = attempt.multiplier() > 0;
    if (narrowSteps < PATIENCE) {
      // A step that is spread evenly over k variables has a 1-norm of √k times its length.
      boolean narrow = sum < Math.sqrt(NARROW * step.length) * length;
      narrowSteps = narrow ? narrowSteps + 1 : 0;
    }
  }
}
