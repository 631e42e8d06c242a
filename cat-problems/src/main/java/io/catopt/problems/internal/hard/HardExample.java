package io.catopt.problems.internal.hard;

import io.catopt.api.Hessian;
import io.catopt.api.Objective;

/**
 * f(x, y) = f1(x) + f2(y), each a piecewise quintic that is twice differentiable, and each
 * continued left of 0 by its quadratic. From knot k, Newton's step lands on knot k + 1.
 *
 * <p>With a = (k+1)^−(½+η), f1 has slope −a and curvature 1 at knot k, and falls by a²/2 over a
 * distance a. With b = (k+1)^−2, f2 has slope −b and curvature b at k, and falls by b/2.
 */
final class HardExample implements Objective {
  private final double eta;
  private final Knots knots;

  HardExample(double eta) {
    this.eta = eta;
    this.knots = new Knots(0.5 + eta);
  }

  @Override
  public int dimension() {
    return 2;
  }

  @Override
  public double value(double[] x) {
    return first(x[0]).value() + second(x[1]).value();
  }

  @Override
  public void gradient(double[] x, double[] gradient) {
    valueAndGradient(x, gradient);
  }

  @Override
  public double valueAndGradient(double[] x, double[] gradient) {
    Jet first = first(x[0]);
    Jet second = second(x[1]);
    gradient[0] = first.slope();
    gradient[1] = second.slope();
    return first.value() + second.value();
  }

  @Override
  public Hessian hessian(double[] x) {
    return Hessian.of(new double[][] {{first(x[0]).curvature()}, {0, second(x[1]).curvature()}});
  }

  private Jet first(double x) {
    double k = x < 0 ? 0 : knots.indexBelow(x);
    double gap = knots.gap(k);
    Jet left = new Jet(0.5 * tailSum(1 + 2 * eta, k + 1), -gap, 1);
    return x < 0
        ? left.quadratic(x)
        : left.quintic(x - knots.position(k), gap, -knots.gap(k + 1), 1);
  }

  private static Jet second(double y) {
    double k = Math.max(0, Math.floor(y));
    double here = 1 / ((k + 1) * (k + 1));
    double there = 1 / ((k + 2) * (k + 2));
    Jet left = new Jet(0.5 * tailSum(2, k + 1), -here, here);
    return y < 0 ? left.quadratic(y) : left.quintic(y - k, 1, -there, there);
  }

  /**
   * Returns the Hurwitz zeta function, the sum of j^−s from {@code from} on, by Euler–Maclaurin.
   */
  private static double tailSum(double s, double from) {
    double head = 0;
    double q = from;
    for (; q < 50; q++) {
      head += Math.pow(q, -s);
    }
    double ratio = 1 / (q * q);
    double bernoulli =
        s / (12 * q) * (1 - (s + 1) * (s + 2) * ratio / 60 * (1 - (s + 3) * (s + 4) * ratio / 42));
    return head + Math.pow(q, -s) * (q / (s - 1) + 0.5 + bernoulli);
  }

  /** A function's value and two derivatives at a point. */
  private record Jet(double value, double slope, double curvature) {
    Jet quadratic(double t) {
      return new Jet(value + t * (slope + 0.5 * curvature * t), slope + curvature * t, curvature);
    }

    /**
     * Returns the Hermite interpolant at t. Over the width both parts fall exactly as their
     * quadratics do, so only the slope and the curvature at the far end need correcting.
     */
    Jet quintic(double t, double width, double endSlope, double endCurvature) {
      double slopeGap = (endSlope - slope - curvature * width) * width;
      double curvatureGap = (endCurvature - curvature) * width * width;
      double c3 = -4 * slopeGap + 0.5 * curvatureGap;
      double c4 = 7 * slopeGap - curvatureGap;
      double c5 = -3 * slopeGap + 0.5 * curvatureGap;
      double u = t / width;
      Jet base = quadratic(t);
      return new Jet(
          base.value + u * u * u * (c3 + u * (c4 + u * c5)),
          base.slope + u * u * (3 * c3 + u * (4 * c4 + u * 5 * c5)) / width,
          base.curvature + u * (6 * c3 + u * (12 * c4 + u * 20 * c5)) / (width * width));
    }
  }
}
