package io.catopt.subproblem.internal.direct;

import io.catopt.api.Vectors;
import io.catopt.api.subproblem.Step;
import io.catopt.dense.internal.SymmetricEigen;
import io.catopt.subproblem.internal.linear.Memory;
import java.util.Arrays;
import java.util.Optional;

/** The hard case by eigendecomposition: Nocedal and Wright, Numerical Optimization, (4.45). */
final class HardCase {
  /** Eigenvalues this close to the least, relative to ‖H‖, count as equal to it. */
  private static final double CLUSTER = 1e-13;

  private HardCase() {}

  /** Returns the exact step, or nothing if this is not the hard case after all. */
  static Optional<Step> solve(double[] matrix, double[] gradient, double radius, int threads) {
    int n = gradient.length;
    if (!Memory.fits(6 * 8.0 * n * n)) {
      return Optional.empty();
    }
    double[] vectors = matrix.clone();
    double[] values = new double[n];
    if (!SymmetricEigen.DIVIDE_AND_CONQUER.decompose(vectors, values, threads)) {
      return Optional.empty();
    }
    double norm = Math.max(-values[0], values[n - 1]);
    double multiplier = values[0] < -n * Math.ulp(norm) ? -values[0] : 0;
    double[] direction = new double[n];
    double ignored = 0;
    for (int j = 0; j < n; j++) {
      double[] vector = Arrays.copyOfRange(vectors, j * n, (j + 1) * n);
      double component = Vectors.dot(vector, gradient);
      if (values[j] + multiplier > CLUSTER * norm) {
        Vectors.addScaled(direction, -component / (values[j] + multiplier), vector);
      } else {
        ignored = Math.hypot(ignored, component);
      }
    }
    double fraction = Vectors.norm(direction) / radius;
    if (!(fraction <= 1)) {
      return Optional.empty();
    }
    if (multiplier > 0) {
      double[] lowest = Arrays.copyOf(vectors, n);
      double tau = radius * Math.sqrt((1 - fraction) * (1 + fraction));
      Vectors.addScaled(direction, Vectors.dot(lowest, gradient) > 0 ? -tau : tau, lowest);
    }
    double length = Vectors.norm(direction);
    if (ignored > CLUSTER * (norm * length + Vectors.norm(gradient))) {
      return Optional.empty();
    }
    double model = 0.5 * (Vectors.dot(gradient, direction) - multiplier * length * length);
    return Optional.of(new Step(direction, multiplier, model));
  }
}
