package io.catopt.api.part;

import java.util.function.DoubleSupplier;

/** Chooses the radius of the trust region. */
@FunctionalInterface
public interface RadiusRule {
  /**
   * Returns the next radius, which must be positive. The ratio is −∞ outside the domain of f, and
   * then the radius must shrink.
   */
  double next(Attempt attempt, double ratio, boolean accepted);

  /**
   * Returns the first radius.
   *
   * @param start the start, in the variables of the region
   * @param usual the first radius that the method would take, which may cost a few products
   */
  default double first(Site start, DoubleSupplier usual) {
    return usual.getAsDouble();
  }

  /**
   * Returns the instance that serves one run. A part is shared between threads, so one that
   * remembers anything returns a fresh copy.
   */
  default RadiusRule forRun() {
    return this;
  }
}
