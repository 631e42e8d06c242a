package io.catopt.api;

import java.util.Arrays;
import java.util.SplittableRandom;

/** The few vector operations that solvers share. Arguments have equal lengths. */
public final class Vectors {
  /** Up to this length, testing each number is quicker than summing their squares. */
  private static final int SHORT = 32;

  private Vectors() {}

  /** Returns a·b. */
  public static double dot(double[] a, double[] b) {
    // Four sums hide the latency of addition, in an order that is the same on every machine.
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (int end = a.length - 3; i < end; i += 4) {
      s0 += a[i] * b[i];
      s1 += a[i + 1] * b[i + 1];
      s2 += a[i + 2] * b[i + 2];
      s3 += a[i + 3] * b[i + 3];
    }
    for (; i < a.length; i++) {
      s0 += a[i] * b[i];
    }
    return (s0 + s1) + (s2 + s3);
  }

  /** Returns the Euclidean norm, without overflow or underflow in the squares. */
  public static double norm(double[] a) {
    double squares = dot(a, a);
    if (squares > 1e-280 && squares < Double.POSITIVE_INFINITY) {
      return Math.sqrt(squares);
    }
    double largest = 0;
    for (double component : a) {
      largest = Math.max(largest, Math.abs(component));
    }
    if (largest == 0 || !Double.isFinite(largest)) {
      return largest;
    }
    squares = 0;
    for (double component : a) {
      squares += (component / largest) * (component / largest);
    }
    return largest * Math.sqrt(squares);
  }

  /** Adds {@code factor} times {@code source} to {@code target}. */
  public static void addScaled(double[] target, double factor, double[] source) {
    for (int i = 0; i < target.length; i++) {
      target[i] += factor * source[i];
    }
  }

  /** Overwrites {@code target} with {@code factor} times {@code source}, which may be the same. */
  public static void setScaled(double[] target, double factor, double[] source) {
    for (int i = 0; i < target.length; i++) {
      target[i] = factor * source[i];
    }
  }

  /** Overwrites {@code target} with the products a_i b_i. It may be either of them. */
  public static void setProduct(double[] target, double[] a, double[] b) {
    for (int i = 0; i < target.length; i++) {
      target[i] = a[i] * b[i];
    }
  }

  /** Returns the t ≥ 0 with ‖inside + t·direction‖ = radius. */
  public static double distanceToSphere(double[] inside, double[] direction, double radius) {
    double speed = norm(direction);
    double along = dot(inside, direction) / speed / radius;
    double fraction = norm(inside) / radius;
    double room = Math.max(0, (1 - fraction) * (1 + fraction));
    double root = Math.sqrt(along * along + room);
    return radius / speed * (along > 0 ? room / (root + along) : root - along);
  }

  /** Returns the first index in [from, to) whose value is NaN or infinite, or -1. */
  public static int firstNonFinite(double[] a, int from, int to) {
    if (from == 0 && to == a.length && to > SHORT && dot(a, a) < Double.POSITIVE_INFINITY) {
      return -1;
    }
    for (int i = from; i < to; i++) {
      if (!(Math.abs(a[i]) <= Double.MAX_VALUE)) {
        return i;
      }
    }
    return -1;
  }

  /** Returns a unit vector with no structure, the same on every call, to start an iteration. */
  public static double[] genericUnit(int dimension) {
    SplittableRandom random = new SplittableRandom(0x5eed);
    double[] vector = new double[dimension];
    Arrays.setAll(vector, i -> random.nextDouble() - 0.5);
    setScaled(vector, 1 / norm(vector), vector);
    return vector;
  }

  /** Returns an estimate of ‖H‖ from below, by at most ten steps of the power method. */
  public static double estimateNorm(Hessian hessian) {
    double[] vector = genericUnit(hessian.dimension());
    double[] product = new double[vector.length];
    double estimate = 0;
    for (int k = 0; k < 10; k++) {
      hessian.multiply(vector, product);
      double previous = estimate;
      estimate = norm(product);
      if (estimate < Math.max(1.01 * previous, Double.MIN_NORMAL)) {
        break;
      }
      setScaled(vector, 1 / estimate, product);
    }
    return estimate;
  }
}
