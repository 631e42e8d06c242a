package io.catopt.api.part;

/** Says how well a step did against the model: ρ̂ of the paper's equation (8), or another ratio. */
@FunctionalInterface
public interface RatioRule {
  /**
   * Returns the ratio. It is asked only where f(x + d) is finite. NaN counts as −∞, and so does any
   * ratio of an accepted step whose gradient is not finite.
   */
  double ratio(Attempt attempt);

  /**
   * Returns the instance that serves one run. A part is shared between threads, so one that
   * remembers anything returns a fresh copy.
   */
  default RatioRule forRun() {
    return this;
  }
}
