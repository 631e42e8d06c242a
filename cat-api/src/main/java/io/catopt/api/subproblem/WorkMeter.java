package io.catopt.api.subproblem;

/**
 * A subproblem solver's line to its run. The run counts Hessian products itself. When the time is
 * up, a product or a call here ends the run by an unchecked exception, which must be let through.
 */
@FunctionalInterface
public interface WorkMeter {
  /** Counts a factorization that is about to start, whether or not it will succeed. */
  void countFactorization();

  /**
   * Adds to a counter of the solver's own, which results show as a column and reports take as a
   * cost. Its name is in lower-case letters, digits and underscores.
   */
  default void count(String counter, double amount) {}

  /** Lets the run enforce its time limit during other long work. */
  default void checkTime() {}

  /** Returns how many threads the linear algebra may use. */
  default int threads() {
    return 1;
  }

  /** Returns a meter for use outside a run. */
  static WorkMeter none() {
    return () -> {};
  }
}
