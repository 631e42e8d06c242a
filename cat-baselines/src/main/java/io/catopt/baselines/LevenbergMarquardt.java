package io.catopt.baselines;

import io.catopt.api.Hessian;
import io.catopt.api.HessianModel;
import io.catopt.api.Hessians;
import io.catopt.api.Objective;
import io.catopt.api.Options;
import io.catopt.api.Result;
import io.catopt.api.Solver;
import io.catopt.api.Vectors;
import io.catopt.api.provider.Declared;
import io.catopt.api.provider.Parameter;
import io.catopt.api.provider.Range;
import io.catopt.api.provider.SolverProvider;
import io.catopt.api.run.BoxedSearch;
import io.catopt.api.run.Run;
import io.catopt.api.run.Trial;
import io.catopt.api.subproblem.Accuracy;
import io.catopt.api.subproblem.Step;
import io.catopt.api.subproblem.Subproblem;
import io.catopt.api.subproblem.SubproblemSolver;
import java.util.Arrays;
import java.util.List;

/**
 * The method of Levenberg (1944) and Marquardt (1963), with Nielsen's update of the damping (1999).
 * Each step solves (JᵀJ + μD²) d = −g, where D² is the diagonal of JᵀJ.
 *
 * @param remembers whether D² is the largest diagonal so far, as in MINPACK, or the current one, as
 *     in Ceres
 */
record LevenbergMarquardt(double firstDamping, boolean remembers, SubproblemSolver solver)
    implements Solver {
  /** A step is accepted from this ratio. */
  private static final double LEAST_RATIO = 1e-3;

  /** Below this the damping is lost in the scaled diagonal of ones. */
  private static final double LEAST_DAMPING = Math.ulp(1.0);

  @Override
  public boolean supportsBounds() {
    return true;
  }

  @Override
  public Result minimize(Objective objective, double[] start, Options options) {
    boolean squares = objective.sumOfSquares().isPresent();
    Options chosen =
        squares && options.hessian() == HessianModel.EXACT
            ? options.toBuilder().hessian(HessianModel.GAUSS_NEWTON).build()
            : options;
    return Run.executeWithinBounds(
        objective,
        start,
        chosen,
        run -> {
          if (!squares) {
            run.note("f is not known to be a sum of squares, so its Hessian stood in for J'J");
          }
          iterate(run);
        });
  }

  private void iterate(Run run) {
    BoxedSearch search = new BoxedSearch(run, run.open(solver));
    double[] diagonal = new double[run.dimension()];
    double damping = firstDamping;
    double growth = 2;
    while (run.continues()) {
      double[] sizes = sizes(run.hessian(), diagonal);
      Step step = search.solve(damped(run, sizes, damping), sizes);
      double[] direction = new double[sizes.length];
      Vectors.setProduct(direction, sizes, step.direction());
      Trial trial = run.evaluate(direction);

      double predicted = -step.model() + damping * step.norm() * step.norm() / 2;
      double ratio = Ratios.classical(run, trial, predicted);
      boolean accept = ratio > LEAST_RATIO && trial.hasFiniteGradient();
      run.describe(Double.NaN, damping, ratio);
      run.endIteration(trial, accept);

      damping *= accept ? Math.max(1.0 / 3, 1 - Math.pow(2 * ratio - 1, 3)) : growth;
      damping = Math.max(damping, LEAST_DAMPING);
      growth = accept ? 2 : 2 * growth;
      if (damping > 1 / (LEAST_DAMPING * LEAST_DAMPING)) {
        run.stall("no damping gives a step that lowers f");
      }
    }
  }

  /** Updates D², and returns D⁻¹. A variable without curvature has the size 1. */
  private double[] sizes(Hessian matrix, double[] diagonal) {
    double[] sizes = Hessians.curvatures(matrix);
    Arrays.setAll(diagonal, i -> remembers ? Math.max(diagonal[i], sizes[i]) : sizes[i]);
    Arrays.setAll(sizes, i -> diagonal[i] >= Double.MIN_NORMAL ? 1 / Math.sqrt(diagonal[i]) : 1);
    return sizes;
  }

  /** The region holds every damped step, and binds only where a Hessian is indefinite. */
  private static Subproblem damped(Run run, double[] sizes, double damping) {
    double[] gradient = new double[sizes.length];
    Vectors.setProduct(gradient, sizes, run.gradient());
    Hessian matrix = Hessians.shifted(Hessians.scaled(run.hessian(), sizes), damping);
    double radius = Math.max(Double.MIN_NORMAL, 2 * Vectors.norm(gradient) / damping);
    return new Subproblem(
        gradient, matrix, Math.min(radius, Double.MAX_VALUE), Accuracy.of(0, 0.8, 1));
  }

  /** Provides {@code lm}. */
  public static final class Provider extends Declared<Solver> implements SolverProvider {
    private static final Parameter<Double> DAMPING =
        Parameter.real("mu0", 1e-4, Range.above(0), "the first damping").alias("μ0");
    private static final Parameter<String> DIAGONAL =
        Parameter.choice(
            "diagonal",
            List.of("current", "largest"),
            "damp by the current diagonal (Ceres), or the largest so far (MINPACK)");

    public Provider() {
      super(
          "lm",
          "Levenberg-Marquardt for sums of squares, with Nielsen's damping",
          List.of(DAMPING, DIAGONAL, Parameter.SUBPROBLEM),
          s ->
              new LevenbergMarquardt(
                  s.get(DAMPING), s.get(DIAGONAL).equals("largest"), s.subproblemSolver()));
    }

    @Override
    public boolean givesWay() {
      return true;
    }
  }
}
