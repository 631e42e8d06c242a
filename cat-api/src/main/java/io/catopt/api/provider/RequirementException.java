package io.catopt.api.provider;

import io.catopt.api.InputException;

/**
 * Says that parameters, each within its own range, break a requirement on them together. A sweep
 * lists and skips such a grid point, where any other bad input stops it.
 */
public final class RequirementException extends InputException {
  private static final long serialVersionUID = 1L;

  /** Creates the exception. The message states the inequality. */
  public RequirementException(String message) {
    super(message);
  }
}
