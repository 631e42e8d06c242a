package io.catopt.subproblem.internal.auto;

import io.catopt.subproblem.internal.linear.FactorCost;
import java.util.Optional;

/**
 * The policy for a method that relies on its steps to find negative curvature.
 *
 * <p>A factorization sees all of the Hessian's curvature, so it is used whenever it is cheap.
 * Otherwise Lanczos goes first, and gives a subproblem up when it has spent what factoring would
 * take. Even the sparse analysis waits until Lanczos has spent as much as that will cost.
 */
public final class FactorFirst implements Policy {
  /** Below this work, about that of a dense order of 750, the first subproblems are factored. */
  static final double CHEAP_WORK = 1.4e7;

  /** Below this work, about that of a dense order of 250, all are. */
  private static final double TRIFLING_WORK = 6e5;

  /** That is when a symmetric start would keep a Krylov space from the way downhill. */
  private static final int EARLY_SUBPROBLEMS = 30;

  /** It is also cheap if it equals no more than this many Lanczos iterations. */
  private static final double CHEAP_ITERATIONS = 30;

  /** Or this many for an accurate Gauss–Newton step, which Lanczos seldom finds in fewer. */
  private static final double CHEAP_IF_PREFERRED = 500;

  /** An analysis is put off only if it takes this many cheap subproblems. */
  private static final double DEAR_ANALYSIS = 10;

  /** What Lanczos saves on easy subproblems it may spend on a hard one, up to this many. */
  private static final double MOST_SAVED = 3;

  private final Backoff lanczos = new Backoff();
  private double spentBeforeAnalysis;
  private double saved;
  private long subproblems;

  @Override
  public boolean solve(Routes routes) {
    double fewIterations =
        (routes.prefersFactor() ? CHEAP_IF_PREFERRED : CHEAP_ITERATIONS) * routes.iterationWork();
    if (routes.analysisWork() > DEAR_ANALYSIS * Math.max(CHEAP_WORK, fewIterations)) {
      boolean solved = routes.attempt(Route.LANCZOS, routes.analysisWork() - spentBeforeAnalysis);
      spentBeforeAnalysis += routes.spent();
      if (solved) {
        return true;
      }
    }
    Optional<FactorCost> cost = routes.factorCost();
    if (cost.isEmpty()) {
      return false;
    }
    double direct = routes.directWork(cost.get());
    boolean early = ++subproblems <= EARLY_SUBPROBLEMS;
    boolean cheap = direct <= Math.max(early ? CHEAP_WORK : TRIFLING_WORK, fewIterations);
    if (!cheap && !routes.isFactored() && lanczos.isDue()) {
      boolean solved = routes.attempt(Route.LANCZOS, direct + saved);
      saved = Math.max(0, Math.min(saved + direct - routes.spent(), MOST_SAVED * direct));
      if (lanczos.record(solved)) {
        return true;
      }
    }
    return routes.attempt(Route.DIRECT, 0);
  }
}
