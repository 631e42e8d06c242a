package io.catopt.api;

import java.util.Map;

/** The work of a run. Immutable. */
public interface Counts {
  /**
   * The counter of the iterations whose step the tolerance {@code auto} took on the method's
   * behalf. They are among {@link #iterations}.
   */
  String ASSISTED_STEPS = "assisted_steps";

  /**
   * The counter of the iterations that a method did not report, and that were guessed from its
   * calls.
   */
  String INFERRED_ITERATIONS = "inferred_iterations";

  /** The counter of the Gauss–Newton matrices. They are among {@link #hessianEvaluations}. */
  String GAUSS_NEWTON = "gauss_newton";

  /**
   * The counter of the rows of data that a run with subsampled Hessians reads for its Hessians:
   * once at each point, and again for each product or assembly. The verdict's are among them.
   */
  String HESSIAN_ROWS = "hessian_rows";

  /** Returns the number of trial steps, accepted or not. */
  long iterations();

  /** Returns how often f was evaluated, the start included. */
  long functionEvaluations();

  /** Returns how often ∇f was evaluated, the start included. */
  long gradientEvaluations();

  /** Returns at how many points the Hessian was asked for. */
  long hessianEvaluations();

  /** Returns the number of Hessian-vector products asked of the objective. */
  long hessianProducts();

  /** Returns the number of factorizations and eigendecompositions of order n, failed ones too. */
  long factorizations();

  /** Returns what the solver counted of its own accord, by name; see {@code WorkMeter.count}. */
  default Map<String, Double> counters() {
    return Map.of();
  }
}
