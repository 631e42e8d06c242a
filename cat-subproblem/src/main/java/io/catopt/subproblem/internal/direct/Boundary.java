package io.catopt.subproblem.internal.direct;

import io.catopt.api.Vectors;

/** Where a ray leaves the trust region. */
public final class Boundary {
  private Boundary() {}

  /** Returns the t ≥ 0 with ‖inside + t·direction‖ = radius. */
  public static double distance(double[] inside, double[] direction, double radius) {
    double speed = Vectors.norm(direction);
    double along = Vectors.dot(inside, direction) / speed / radius;
    double fraction = Vectors.norm(inside) / radius;
    double room = Math.max(0, (1 - fraction) * (1 + fraction));
    double root = Math.sqrt(along * along + room);
    return radius / speed * (along > 0 ? room / (root + along) : root - along);
  }
}
