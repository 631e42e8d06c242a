package io.catopt.api.internal.optimality;

import io.catopt.api.internal.evaluation.Noise;

/**
 * The thresholds of the tolerance {@code auto}, from the machine's ε. Curvatures are those of a
 * Hessian whose diagonal has been scaled to ±1.
 */
public final class Thresholds {
  /** A fall in f is negligible if it is at most ε times what the run has gained. */
  public static final double EPSILON = Math.ulp(1.0);

  /** A step is small if |d_i| ≤ √ε/2 · |x_i|: about 8 digits. */
  public static final double RESOLUTION = Math.sqrt(EPSILON) / 2;

  /** See {@link Noise#MARGIN}. */
  public static final double MARGIN = Noise.MARGIN;

  /** A step with |d_i| ≤ 256ε · |x_i| is mostly the rounding of x. */
  static final double SHORTEST = MARGIN * MARGIN * EPSILON;

  /** A level ray ends at 1/ε² times the size of x, and no nearer than 1/ε². */
  public static final double HORIZON = 1 / (EPSILON * EPSILON);

  /** A falling ray ends where the cube of x overflows. */
  static final double FARTHEST = Math.cbrt(Double.MAX_VALUE);

  /** A curvature of at most 16ε is rounding error. */
  static final double NO_CURVATURE = MARGIN * EPSILON;

  /** One of at least 8√ε has the right sign, even in a Hessian from differences. */
  static final double CLEAR_CURVATURE = MARGIN * RESOLUTION;

  /** Through differenced products, a direction without curvature may show up to ε^¼. */
  static final double INEXACT_CURVATURE = Math.sqrt(RESOLUTION);

  /** Each length on a ray is this multiple of the last, so a parabola rises by the margin. */
  public static final double STRIDE = Math.sqrt(MARGIN);

  /** A fall is taken for endless only if it was seen over this many strides. */
  public static final int LONG_FALL = 12;

  private Thresholds() {}
}
