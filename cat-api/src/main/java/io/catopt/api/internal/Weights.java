package io.catopt.api.internal;

import io.catopt.api.InputException;

/** Checks the weights of residuals. */
public final class Weights {
  private Weights() {}

  /** Returns a copy, if each is finite and not negative. */
  public static double[] checked(double[] weights) {
    for (int k = 0; k < weights.length; k++) {
      if (!(weights[k] >= 0 && Double.isFinite(weights[k]))) {
        throw new InputException(
            "weight %s is %s, but each must be finite and at least 0".formatted(k, weights[k]));
      }
    }
    return weights.clone();
  }
}
