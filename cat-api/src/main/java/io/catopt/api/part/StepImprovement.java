package io.catopt.api.part;

import java.util.function.ToDoubleFunction;

/**
 * Looks for a better point than x + d, once that is accepted. The ratio and the next radius still
 * come from d.
 */
@FunctionalInterface
public interface StepImprovement {
  /**
   * Tries other steps from x. The run moves to the lowest of them, if that is below x + d.
   *
   * @param valueAfter takes a step in the variables of the problem, and returns f at its end
   */
  void improve(Attempt attempt, ToDoubleFunction<double[]> valueAfter);

  /**
   * Returns the instance that serves one run. A part is shared between threads, so one that
   * remembers anything returns a fresh copy.
   */
  default StepImprovement forRun() {
    return this;
  }
}
