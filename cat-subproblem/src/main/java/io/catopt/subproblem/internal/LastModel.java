package io.catopt.subproblem.internal;

import io.catopt.api.Hessian;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The Hessian and the gradient that a session last worked on, to tell when that work still holds.
 */
public final class LastModel {
  private @Nullable Hessian hessian;
  private double[] gradient = new double[0];

  /** Returns whether these are that Hessian instance and that gradient's values. */
  public boolean is(Hessian otherHessian, double[] otherGradient) {
    return otherHessian == hessian && Arrays.equals(otherGradient, gradient);
  }

  /** Returns whether this is that Hessian instance. */
  public boolean has(Hessian otherHessian) {
    return otherHessian == hessian;
  }

  /** Makes the next model a new one, whatever it is. */
  public void forget() {
    hessian = null;
  }

  /**
   * Unless the model is the last one, prepares for it and remembers it. The preparation gets a copy
   * of the gradient that it may keep, since the caller is free to change its own array.
   */
  public void update(Hessian newHessian, double[] newGradient, Consumer<double[]> preparation) {
    if (is(newHessian, newGradient)) {
      return;
    }
    // A preparation that throws leaves nothing that can be reused.
    hessian = null;
    if (gradient.length != newGradient.length) {
      gradient = new double[newGradient.length];
    }
    System.arraycopy(newGradient, 0, gradient, 0, gradient.length);
    preparation.accept(gradient);
    hessian = newHessian;
  }
}
