package io.catopt.subproblem.internal.direct;

import io.catopt.api.Vectors;
import io.catopt.subproblem.internal.linear.ShiftedCholesky;

/** A unit vector v from solves with A = H + δI, together with Av, which comes free. */
final class InverseIteration {
  private final ShiftedCholesky matrix;
  final double[] unit;
  final double[] image;

  InverseIteration(ShiftedCholesky matrix) {
    this.matrix = matrix;
    this.unit = new double[matrix.diagonal().length];
    this.image = new double[unit.length];
  }

  /** Sets v along A⁻¹ start, and returns ‖Av‖, which is NaN or 0 if the solve overflowed. */
  double from(double[] start) {
    Vectors.setScaled(image, 1 / Vectors.norm(start), start);
    System.arraycopy(image, 0, unit, 0, unit.length);
    matrix.solve(unit);
    double inverse = 1 / Vectors.norm(unit);
    Vectors.setScaled(unit, inverse, unit);
    Vectors.setScaled(image, inverse, image);
    return inverse;
  }

  /** Returns vᵀAv, an upper bound on A's least eigenvalue. */
  double curvature() {
    return Vectors.dot(unit, image);
  }

  /** Returns ‖Av − (vᵀAv)v‖: an eigenvalue lies within this of {@link #curvature}. */
  double uncertainty() {
    double curvature = curvature();
    double sum = 0;
    for (int i = 0; i < unit.length; i++) {
      double difference = image[i] / curvature - unit[i];
      sum += difference * difference;
    }
    return Math.abs(curvature) * Math.sqrt(sum);
  }
}
