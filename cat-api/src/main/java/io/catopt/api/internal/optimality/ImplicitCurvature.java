package io.catopt.api.internal.optimality;

import static io.catopt.api.internal.optimality.Thresholds.CLEAR_CURVATURE;
import static io.catopt.api.internal.optimality.Thresholds.MARGIN;
import static io.catopt.api.internal.optimality.Thresholds.NO_CURVATURE;

import io.catopt.api.Hessian;
import io.catopt.api.Hessians;
import io.catopt.api.Vectors;
import io.catopt.api.internal.Sizes;
import io.catopt.api.internal.box.Cone;
import io.catopt.api.internal.evaluation.Neighbourhood;
import io.catopt.api.subproblem.Accuracy;
import io.catopt.api.subproblem.Step;
import io.catopt.api.subproblem.Subproblem;
import io.catopt.api.subproblem.SubproblemException;
import io.catopt.api.subproblem.SubproblemSolver;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The curvature of a large problem, through a subproblem solver, which may factor or only multiply.
 *
 * <p>In a region that holds every step of H + shift·I if H is semidefinite, a positive multiplier
 * shows negative curvature, and the step points along it. The shift then grows until it does not. A
 * generic right side gives a solution that the weakest directions dominate.
 */
final class ImplicitCurvature implements Curvature {
  /**
   * A residual of this over √n leaves about this chance that a level direction goes unseen. Beyond
   * 10,000 variables the residual stays, and the chance is 1% at a million.
   */
  private static final double UNSEEN = 1e-3;

  /** The solves of one test seldom take fewer products than this. */
  private static final double USUAL_PRODUCTS = 100;

  /** A dense factorization takes about this share of n³, in the units of a product's work. */
  private static final double FACTOR_WORK = 0.02;

  private final Hessian scaled;
  private final SubproblemSolver.Session session;
  private final List<double[]> weak = new ArrayList<>();

  /** The share of its right side that a solve may leave. */
  private final double residual;

  private double shift = NO_CURVATURE;

  /** The last shifted matrix, whose factor the session may still have. */
  private Hessian shifted;

  private double shiftedBy;

  /** On a very large problem, even the analysis for a factorization outweighs an easy solve. */
  private boolean triesProducts;

  ImplicitCurvature(Hessian scaled, SubproblemSolver.Session session, boolean factors) {
    this.scaled = scaled;
    this.session = session;
    this.shifted = scaled;
    this.triesProducts = !factors && scaled.dimension() > Sizes.SMALL * Sizes.SMALL;
    double root = Math.sqrt(scaled.dimension());
    double[] solution =
        solve(Vectors.genericUnit(scaled.dimension()), 0, UNSEEN / Math.min(root, Sizes.SMALL));
    weak.add(unit(solution));
    // The least curvature is about λ or more, and a residual r hides a decrease of at most r²/λ.
    double lambda = 1 / (root * Vectors.norm(solution));
    residual = Math.max(Math.sqrt(lambda), CLEAR_CURVATURE);
  }

  @Override
  public double[] step(double[] gradient, double least) {
    double norm = Vectors.norm(gradient);
    double[] step = new double[gradient.length];
    if (norm >= Double.MIN_NORMAL) {
      Vectors.setScaled(step, norm, solve(unit(gradient), least, residual));
    }
    return step;
  }

  private double[] solve(double[] gradient, double least, double allowed) {
    while (shift < Double.POSITIVE_INFINITY) {
      if (shiftedBy != Math.max(shift, least)) {
        shiftedBy = Math.max(shift, least);
        shifted = Hessians.shifted(scaled, shiftedBy);
      }
      double[] quick = triesProducts ? byProducts(gradient, allowed) : null;
      if (quick != null) {
        return quick;
      }
      triesProducts = false;
      Accuracy accuracy = Accuracy.of(allowed, 0.5, 1);
      Accuracy asked = isCheapToFactor() ? accuracy.preferringFactor() : accuracy;
      Step step = session.solve(new Subproblem(gradient, shifted, 4 / shiftedBy, asked));
      if (step.multiplier() == 0) {
        return step.direction().clone();
      }
      if (!isIndefinite() && step.multiplier() > CLEAR_CURVATURE / 4) {
        weak.add(0, downhill(gradient, step));
      }
      shift = 4 * (shiftedBy + step.multiplier());
    }
    throw new SubproblemException("no shift made the Hessian positive definite");
  }

  private boolean isCheapToFactor() {
    double work = scaled.assemblyWork() + FACTOR_WORK * Math.pow(scaled.dimension(), 3);
    return scaled.dense().isPresent() && work < USUAL_PRODUCTS * scaled.productWork();
  }

  /**
   * Conjugate gradients on a unit gradient, which give up unless the system is definite and easy.
   */
  private double @Nullable [] byProducts(double[] gradient, double allowed) {
    double[] step = new double[gradient.length];
    double[] left = gradient.clone();
    double[] direction = gradient.clone();
    double[] image = new double[gradient.length];
    // The squared norms of what is left, and of the direction.
    double squares = 1;
    double reach = 1;
    for (int k = 0; k < Sizes.SMALL && squares > allowed * allowed; k++) {
      scaled.multiply(direction, image);
      double length = squares / (Vectors.dot(direction, image) + shiftedBy * reach);
      if (!(length > 0 && Double.isFinite(length))) {
        return null;
      }
      for (int i = 0; i < step.length; i++) {
        step[i] -= length * direction[i];
        left[i] -= length * (image[i] + shiftedBy * direction[i]);
      }
      double kept = Vectors.dot(left, left) / squares;
      for (int i = 0; i < step.length; i++) {
        direction[i] = left[i] + kept * direction[i];
      }
      squares *= kept;
      reach = squares + kept * kept * reach;
    }
    return squares <= allowed * allowed ? step : null;
  }

  /**
   * A huge region asks for the eigenvector to all digits, and on products from differences Lanczos
   * loses it on the way. A region just large enough for it to dominate the step asks for few.
   */
  private double[] downhill(double[] gradient, Step far) {
    double[] direction = unit(far.direction());
    if (Cone.curvature(scaled, direction) < 0) {
      return direction;
    }
    Accuracy rough = Accuracy.of(MARGIN * UNSEEN / Math.sqrt(direction.length), 0.5, 1);
    Subproblem near =
        new Subproblem(gradient, Hessians.shifted(scaled, 0), 8 / far.multiplier(), rough);
    return unit(session.solve(near).direction());
  }

  @Override
  public boolean isIndefinite() {
    return weak.size() > 1;
  }

  @Override
  public List<double[]> weakDirections() {
    return List.copyOf(weak);
  }

  private static double[] unit(double[] vector) {
    return Neighbourhood.scaled(vector, 1 / Vectors.norm(vector));
  }
}
