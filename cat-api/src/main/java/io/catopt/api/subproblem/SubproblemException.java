package io.catopt.api.subproblem;

/** Says that a subproblem solver has no step. It ends the run as a subproblem failure. */
public final class SubproblemException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Creates the exception. */
  public SubproblemException(String message) {
    super(message);
  }
}
