package io.catopt.api.internal;

/** The one size at which methods change. */
public final class Sizes {
  /**
   * Up to this many variables a problem is small: a dense Hessian, all its eigenvectors and a look
   * along every variable cost milliseconds.
   */
  public static final int SMALL = 100;

  private Sizes() {}
}
