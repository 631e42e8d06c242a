package io.catopt.subproblem;

import io.catopt.api.Hessian;
import io.catopt.api.provider.Parameter;
import io.catopt.api.subproblem.Step;
import io.catopt.api.subproblem.SubproblemException;
import io.catopt.api.subproblem.WorkMeter;
import io.catopt.subproblem.internal.auto.AutoSearch;
import io.catopt.subproblem.internal.direct.CubicTarget;
import io.catopt.subproblem.internal.direct.StepSearch;
import io.catopt.subproblem.internal.direct.Storage;
import io.catopt.subproblem.internal.krylov.LanczosSearch;
import java.util.List;
import java.util.function.BiFunction;

/**
 * Minimises the cubic model m(d) = g·d + ½ dᵀHd + σ‖d‖³/3, with the same factorizations and Lanczos
 * process as the trust-region solvers. Immutable and safe to share.
 */
public final class CubicSolver {
  /** The parameter by which a method takes a cubic solver. */
  public static final Parameter<String> CHOICE =
      Parameter.choice(
          "subproblem", List.of("auto", "more-sorensen", "lanczos"), "the cubic subproblem solver");

  private final BiFunction<Integer, WorkMeter, StepSearch> searches;

  private CubicSolver(BiFunction<Integer, WorkMeter, StepSearch> searches) {
    this.searches = searches;
  }

  /** Returns the solver with one of the names of {@link #CHOICE}. */
  public static CubicSolver named(String name) {
    return new CubicSolver(
        switch (CHOICE.check(name)) {
          case "lanczos" ->
              (dimension, meter) -> new LanczosSearch(dimension, LanczosSearch.DEFAULT_MEMORY);
          case "more-sorensen" ->
              (dimension, meter) -> SubproblemSolvers.direct(Storage.AUTO, meter);
          default -> (dimension, meter) -> AutoSearch.of(meter);
        });
  }

  /** Opens a session for one run. */
  public Session open(int dimension, WorkMeter meter) {
    return new Session(searches.apply(dimension, meter));
  }

  /** The subproblems of one run. As for a trust region, one Hessian instance means one matrix. */
  public static final class Session implements AutoCloseable {
    private final Closing<StepSearch> search;

    private Session(StepSearch search) {
      this.search = new Closing<>(search);
    }

    /**
     * Returns a step with ‖∇m(d)‖ ≤ {@code residual}, or rounding level if that is more, and m(d) ≤
     * −σ‖d‖³/9. Its multiplier is σ‖d‖, and its model value leaves out the cubic term.
     *
     * @param gradient g, which is not 0
     * @param weight σ &gt; 0
     * @throws IllegalStateException if the session has been closed
     */
    public Step solve(double[] gradient, Hessian hessian, double weight, double residual) {
      if (!(weight > 0 && Double.isFinite(weight))) {
        throw new SubproblemException("the cubic weight is " + weight);
      }
      return search.open().solve(gradient, hessian, new CubicTarget(weight, residual));
    }

    @Override
    public void close() {
      search.close();
    }
  }
}
