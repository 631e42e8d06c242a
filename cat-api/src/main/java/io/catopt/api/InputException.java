package io.catopt.api;

/** Bad input. The message names the cause and the fix, and is fit to show to a user as it is. */
public class InputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** Creates the exception. */
  public InputException(String message) {
    super(message);
  }

  /** Creates the exception, keeping what revealed the fault. */
  public InputException(String message, Throwable cause) {
    super(message, cause);
  }
}
