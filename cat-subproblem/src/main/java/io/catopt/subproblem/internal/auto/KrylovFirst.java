package io.catopt.subproblem.internal.auto;

import io.catopt.api.internal.Sizes;

/**
 * The policy for a method that looks for missed curvature itself, when it is about to stop. It pays
 * only for what a subproblem proves to need.
 *
 * <ol>
 *   <li>A few Lanczos iterations solve an easy one, with no assembly. Far from a minimiser their
 *       step is also the better one: the exact step spends its length on the lowest eigenvector.
 *   <li>Where factoring is dear, preconditioned Lanczos may spend what that would take.
 *   <li>Then the Hessian is factored: once if a factorization outweighs many solves, and otherwise
 *       for each multiplier.
 * </ol>
 */
public final class KrylovFirst implements Policy {
  /** The iterations of plain Lanczos that a subproblem gets. */
  private static final double FEW_ITERATIONS = 20;

  /** Factoring is dear beyond this many iterations. */
  private static final double DEAR_ITERATIONS = 40;

  /** The diagonal is worth using as a preconditioner from this spread. */
  private static final double UNEVEN = 10;

  /** The extended Krylov space wins if a factorization takes this many of its pairs of vectors. */
  private static final double EXTENDED_PAIRS = 20;

  /** A stale factor may take this share of the work of a fresh one. */
  private static final double STALE_SHARE = 0.5;

  private final Backoff plain = new Backoff();
  private final Backoff preconditioned = new Backoff();
  private double spentBeforeAnalysis;
  private double spentWithoutFactor;

  @Override
  public boolean solve(Routes routes) {
    if (routes.dimension() <= Sizes.SMALL || routes.isFactored()) {
      return factor(routes);
    }
    double iteration = routes.iterationWork();
    boolean byAssembly = isAssemblyDearer(routes);
    double few = FEW_ITERATIONS * iteration;
    if (byAssembly) {
      few = Math.min(few, directWork(routes));
    } else if (routes.lastFactorizations() > 0
        && directWork(routes) <= DEAR_ITERATIONS * iteration) {
      // An indefinite model takes several factorizations, which the usual cost leaves out.
      few = Math.max(few, (routes.lastFactorizations() - 1) * directWork(routes));
    }
    boolean preconditions =
        byAssembly && routes.hasStaleFactor() && directWork(routes) > DEAR_ITERATIONS * iteration;
    if (!preconditions && plain.isDue() && plain.record(routes.attempt(Route.LANCZOS, few))) {
      return true;
    }
    double unknown = routes.analysisWork() + routes.assemblyWork() - spentBeforeAnalysis;
    if (routes.analysisWork() > 0 && unknown > DEAR_ITERATIONS * iteration) {
      boolean solved = routes.attempt(withoutFactor(routes), unknown);
      // A long run of such subproblems must come to the analysis too.
      spentBeforeAnalysis += solved ? routes.spent() / 2 : 0;
      if (solved) {
        return true;
      }
    }
    double direct = directWork(routes);
    if (direct > DEAR_ITERATIONS * iteration && preconditioned.isDue()) {
      boolean stale = routes.hasStaleFactor();
      if (stale
          ? routes.attempt(Route.STALE, STALE_SHARE * direct)
          : routes.attempt(withoutFactor(routes), direct - spentWithoutFactor)) {
        spentWithoutFactor += byAssembly ? few + routes.spent() : 0;
        return preconditioned.record(true);
      }
      // A first factor is worth trying as a preconditioner at once.
      preconditioned.record(byAssembly && !stale);
    }
    return factor(routes);
  }

  private static double directWork(Routes routes) {
    return routes.factorCost().map(routes::directWork).orElse(Double.POSITIVE_INFINITY);
  }

  /**
   * Returns whether assembling outweighs factoring, as with many rows of data. A solve with a
   * factor is then cheap beside a product, and one factor serves many subproblems.
   */
  private static boolean isAssemblyDearer(Routes routes) {
    return routes.analysisWork() == 0
        && routes
            .factorCost()
            .filter(cost -> cost.subproblemWork() < routes.assemblyWork())
            .isPresent();
  }

  private static Route withoutFactor(Routes routes) {
    return routes.diagonalSpread() > UNEVEN ? Route.DIAGONAL : Route.LANCZOS;
  }

  private static boolean factor(Routes routes) {
    return routes
        .factorCost()
        .map(
            cost ->
                routes.dimension() > Sizes.SMALL
                        && cost.factorWork()
                            > EXTENDED_PAIRS * (cost.solveWork() + 2 * routes.iterationWork())
                    ? Route.EXTENDED
                    : Route.DIRECT)
        .map(route -> routes.attempt(route, 0))
        .orElse(false);
  }
}
