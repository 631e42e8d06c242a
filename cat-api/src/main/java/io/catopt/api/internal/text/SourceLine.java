package io.catopt.api.internal.text;

import io.catopt.api.InputException;

/** A line of a file, to which errors can be attributed. */
public record SourceLine(String file, int number) {
  /** Returns an error at this line. */
  public InputException error(String message) {
    return new Located(file + ", line " + number + ": " + message);
  }

  /** Returns the error at this line, unless it already has one. */
  public InputException locate(InputException error) {
    return error instanceof Located ? error : error(String.valueOf(error.getMessage()));
  }

  /** Does work whose errors are this line's. */
  public void blame(Runnable work) {
    try {
      work.run();
    } catch (InputException e) {
      throw locate(e);
    }
  }

  private static final class Located extends InputException {
    private static final long serialVersionUID = 1L;

    Located(String message) {
      super(message);
    }
  }
}
