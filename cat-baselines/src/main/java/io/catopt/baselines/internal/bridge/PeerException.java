package io.catopt.baselines.internal.bridge;

/** Says that code in another process has failed, or that the process has. */
public final class PeerException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Takes what went wrong. */
  public PeerException(String message) {
    super(message);
  }

  @Override
  @SuppressWarnings(
      "OverrideThrowableToString") // The message names the other language's exception.
  public String toString() {
    return String.valueOf(getMessage());
  }
}
