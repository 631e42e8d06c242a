package io.catopt.problems.internal.mgh;

import io.catopt.api.Options;
import io.catopt.api.Problem;
import io.catopt.problems.autodiff.Autodiff;
import io.catopt.problems.autodiff.Real;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;

/** f = Σ residual(x, i)² over i = 1, …, count, with its standard start. */
record SumOfSquares(double[] start, int count, BiFunction<Real[], Integer, Real> residual) {
  /** Returns the problem whose residuals are listed. */
  static SumOfSquares listed(double[] start, int count, Function<Real[], List<Real>> residuals) {
    return new SumOfSquares(start, count, (x, i) -> residuals.apply(x).get(i - 1));
  }

  static double[] at(double... start) {
    return start;
  }

  Problem problem() {
    return Autodiff.problem(start, x -> Real.sum(count, i -> residual.apply(x, i + 1).square()))
        .withTolerance(Options.USUAL_TOLERANCE);
  }
}
