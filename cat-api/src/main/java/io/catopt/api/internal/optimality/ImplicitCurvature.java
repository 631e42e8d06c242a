package io.catopt.api.internal.optimality;

import io.catopt.api.Hessian;
import io.catopt.api.Hessians;
import io.catopt.api.Vectors;
import io.catopt.api.subproblem.Accuracy;
import io.catopt.api.subproblem.Step;
import io.catopt.api.subproblem.Subproblem;
import io.catopt.api.subproblem.SubproblemException;
import io.catopt.api.subproblem.SubproblemSolver;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The curvature of a large problem, through a subproblem solver, which may factor or only multiply.
 *
 * <p>In a region that holds every step of H + shift·I if H is semidefinite, a positive multiplier
 * shows negative curvature, and the step points along it. The shift then grows until it does not. A
 * generic right side gives a solution that the weakest directions dominate.
 */
final class ImplicitCurvature implements Curvature {
  private static final double RESIDUAL = 1e-7;
  private static final int MOST_SHIFTS = 30;

  /** A residual of this over √n leaves about this chance that an eigenvector goes unseen. */
  private static final double UNSEEN = 1e-4;

  private static final double ROUGH = 1e-2;

  private final Hessian scaled;
  private final SubproblemSolver.Session session;
  private double shift = FLOOR;
  private double @Nullable [] downhill;

  ImplicitCurvature(Hessian scaled, SubproblemSolver.Session session) {
    this.scaled = scaled;
    this.session = session;
  }

  @Override
  public double[] step(double[] gradient) {
    return solve(gradient, RESIDUAL);
  }

  private double[] solve(double[] gradient, double residual) {
    double norm = Vectors.norm(gradient);
    if (norm < Double.MIN_NORMAL) {
      return new double[gradient.length];
    }
    double[] unit = unit(gradient);
    for (int k = 0; k < MOST_SHIFTS; k++) {
      Step step =
          session.solve(
              new Subproblem(
                  unit, Hessians.shifted(scaled, shift), 4 / shift, Accuracy.of(residual, 0.5, 1)));
      if (step.multiplier() == 0) {
        double[] direction = step.direction().clone();
        Vectors.setScaled(direction, norm, direction);
        return direction;
      }
      downhill = downhill == null ? downhill(unit, step) : downhill;
      shift = 4 * (shift + step.multiplier());
    }
    throw new SubproblemException("no shift made the Hessian positive definite");
  }

  /**
   * A huge region asks for the eigenvector to all digits, and on products from differences Lanczos
   * loses it on the way. A region just large enough for it to dominate the step asks for few.
   */
  private double[] downhill(double[] gradient, Step far) {
    double[] direction = unit(far.direction());
    double[] product = new double[direction.length];
    scaled.multiply(direction, product);
    if (Vectors.dot(direction, product) < 0 || far.multiplier() < CLEAR) {
      return direction;
    }
    Accuracy rough = Accuracy.of(ROUGH / Math.sqrt(direction.length), 0.5, 1);
    Subproblem near =
        new Subproblem(gradient, Hessians.shifted(scaled, 0), 8 / far.multiplier(), rough);
    return unit(session.solve(near).direction());
  }

  @Override
  public boolean isIndefinite() {
    return shift > CLEAR;
  }

  @Override
  public List<double[]> weakDirections() {
    SplittableRandom random = new SplittableRandom(scaled.dimension());
    double[] generic = new double[scaled.dimension()];
    Arrays.setAll(generic, i -> random.nextGaussian());
    double[] weakest = unit(solve(generic, UNSEEN / Math.sqrt(generic.length)));
    return downhill == null ? List.of(weakest) : List.of(downhill, weakest);
  }

  private static double[] unit(double[] vector) {
    double[] unit = new double[vector.length];
    Vectors.setScaled(unit, 1 / Vectors.norm(vector), vector);
    return unit;
  }
}
