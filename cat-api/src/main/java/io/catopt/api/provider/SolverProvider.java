package io.catopt.api.provider;

import io.catopt.api.Solver;
import java.util.Optional;

/** The service interface for solvers. */
public interface SolverProvider extends Provider<Solver> {
  /**
   * Returns a spec of this provider's that takes the same steps as another provider's solver, if
   * there is one. An ablation between the two then changes one parameter at a time.
   */
  default Optional<Spec> restate(Spec other) {
    return Optional.empty();
  }
}
