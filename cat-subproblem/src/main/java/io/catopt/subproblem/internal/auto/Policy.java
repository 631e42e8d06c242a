package io.catopt.subproblem.internal.auto;

/**
 * Chooses the routes for one run's subproblems, from counted and predicted work and never the
 * clock.
 */
@FunctionalInterface
public interface Policy {
  /** Tries routes, and returns whether one found the step. If not, Lanczos runs to its end. */
  boolean solve(Routes routes);

  /** Returns the policy of Lanczos with one preconditioner throughout. */
  static Policy preconditionedBy(Route route) {
    if (route != Route.STALE) {
      return routes -> routes.attempt(route, Double.POSITIVE_INFINITY);
    }
    return routes ->
        routes
            .factorCost()
            .map(
                cost ->
                    (routes.hasStaleFactor()
                            && routes.attempt(Route.STALE, routes.directWork(cost)))
                        || routes.attempt(Route.DIRECT, 0))
            .orElse(false);
  }
}
