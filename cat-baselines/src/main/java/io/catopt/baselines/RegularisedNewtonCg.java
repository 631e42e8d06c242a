package io.catopt.baselines;

import io.catopt.api.Objective;
import io.catopt.api.Options;
import io.catopt.api.Result;
import io.catopt.api.Solver;
import io.catopt.api.Vectors;
import io.catopt.api.provider.Declared;
import io.catopt.api.provider.Parameter;
import io.catopt.api.provider.Range;
import io.catopt.api.provider.SolverProvider;
import io.catopt.api.run.Run;
import io.catopt.api.run.Trial;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * ARNCG, of Zhou, Xu, Bao, Ding and Zhu (arXiv:2502.04799), as their code runs it: capped conjugate
 * gradients on a regularised Newton equation, a line search of at most four values, and an estimate
 * L of the Lipschitz constant. It needs only Hessian products.
 *
 * @param byLeastNorm whether the regularisation goes by the least gradient norm so far
 */
record RegularisedNewtonCg(double firstEstimate, double theta, double gamma, boolean byLeastNorm)
    implements Solver {
  private static final double MU = 0.3;
  private static final double BETA = 0.5;
  private static final double ETA = 0.01;
  private static final double TAU_MINUS = 0.3;
  private static final double FULL_STEP_SHARE = 4.0 / 33;
  private static final double LEAST_ESTIMATE = 1e-200;

  /** The last point tried, at this multiple of the direction. */
  private record Search(Trial trial, double length, boolean passed) {}

  @Override
  public Result minimize(Objective objective, double[] start, Options options) {
    return Run.execute(objective, start, options, this::iterate);
  }

  private void iterate(Run run) {
    double lipschitz = firstEstimate;
    double previous = run.gradientNorm();
    while (run.continues()) {
      double norm = byLeastNorm ? Math.min(previous, run.gradientNorm()) : run.gradientNorm();
      double plain = Math.sqrt(norm);
      double weight = plain * Math.pow(Math.min(1, norm / previous), theta);
      double root = Math.sqrt(lipschitz);
      previous = norm;
      CappedCg.Found found = CappedCg.solve(run.hessian(), run.gradient(), root * weight, ETA);
      Search search =
          found.isSolution()
              ? alongSolution(run, found.vector(), weight / root)
              : alongCurvature(run, found, lipschitz);
      double fall = run.value() - search.trial.value();
      double rounding = run.rounding();
      run.describe(Double.NaN, 2 * root * weight, Double.NaN);
      run.endIteration(search.trial, search.passed);
      boolean full = found.isSolution() && search.length == 1;
      double cube = weight * weight * weight;
      double least =
          full
              ? FULL_STEP_SHARE * Math.min(cube, run.gradientNorm() * run.gradientNorm() / weight)
              : cube * (found.isSolution() ? BETA : Math.pow((1 - 2 * MU) * BETA, 2));
      double ample = TAU_MINUS * plain * plain * plain * (full ? FULL_STEP_SHARE : 1);
      if (search.passed && fall > MU / root * ample) {
        lipschitz = Math.max(LEAST_ESTIMATE, lipschitz / gamma);
      } else if (!search.passed || fall + rounding < MU / root * least) {
        lipschitz *= gamma;
      }
    }
  }

  private static Search alongSolution(Run run, double[] direction, double naturalLength) {
    double slope = Vectors.dot(run.gradient(), direction);
    double shorter = Math.sqrt(naturalLength / Vectors.norm(direction));
    double[] lengths =
        shorter < 1 ? new double[] {1, BETA, shorter, shorter * BETA} : new double[] {1, BETA};
    return search(run, direction, lengths, length -> -MU * length * slope);
  }

  private static Search alongCurvature(Run run, CappedCg.Found found, double lipschitz) {
    double[] direction = found.vector();
    double size = Math.abs(found.curvature()) / lipschitz;
    Vectors.setScaled(
        direction, -Math.copySign(size, Vectors.dot(run.gradient(), direction)), direction);
    return search(
        run,
        direction,
        new double[] {1, BETA},
        length -> lipschitz * MU * length * length * size * size * size);
  }

  private static Search search(
      Run run, double[] direction, double[] lengths, DoubleUnaryOperator required) {
    double[] step = new double[direction.length];
    for (int k = 0; ; k++) {
      Vectors.setScaled(step, lengths[k], direction);
      Trial trial = run.evaluate(step);
      boolean passed =
          Ratios.fallsBy(required.applyAsDouble(lengths[k]), run, trial)
              && trial.hasFiniteGradient();
      if (passed || k == lengths.length - 1) {
        return new Search(trial, lengths[k], passed);
      }
    }
  }

  /** Provides {@code arncg}. */
  public static final class Provider extends Declared<Solver> implements SolverProvider {
    private static final Parameter<Double> FIRST =
        Parameter.real("L0", 1, Range.above(0), "the first estimate of the Lipschitz constant");
    private static final Parameter<Double> THETA =
        Parameter.real(
            "power",
            1,
            Range.atLeast(0),
            "their theta: the power of the gradient's last fall in the regularisation");
    private static final Parameter<Double> GAMMA =
        Parameter.real("gamma", 5, Range.above(1), "factor on the estimate").alias("γ");
    private static final Parameter<String> NORM =
        Parameter.choice(
            "norm", List.of("current", "least"), "the gradient norm in the regularisation");

    public Provider() {
      super(
          "arncg",
          "Adaptive regularised Newton-CG (Zhou, Xu, Bao, Ding and Zhu 2025); matrix-free",
          List.of(FIRST, THETA, GAMMA, NORM, Parameter.HESSIAN),
          s ->
              s.withHessian(
                  new RegularisedNewtonCg(
                      s.get(FIRST), s.get(THETA), s.get(GAMMA), s.get(NORM).equals("least"))));
    }
  }
}
