package io.catopt.api.provider;

import io.catopt.api.InputException;

/**
 * Says that this machine lacks something that a provider needs, such as a native library. Commands
 * that run many experiments leave that one out, and say why.
 */
public final class UnavailableException extends InputException {
  private static final long serialVersionUID = 1L;

  /** Creates the exception. The message says what to install. */
  public UnavailableException(String message) {
    super(message);
  }
}
