package io.catopt.api.internal.optimality;

import static io.catopt.api.internal.optimality.Thresholds.CLEAR_CURVATURE;

import io.catopt.api.Hessian;
import io.catopt.api.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The curvature of a small problem, from all its eigenvectors. */
final class SpectralCurvature implements Curvature {
  private final Eigensystem eigen;

  SpectralCurvature(Hessian scaled) {
    int n = scaled.dimension();
    double[] matrix = new double[n * n];
    scaled.toDense(matrix);
    eigen = new Eigensystem(matrix, n);
  }

  @Override
  public double[] step(double[] gradient, double least) {
    double[] step = new double[gradient.length];
    for (int j = 0; j < step.length; j++) {
      double slope = Vectors.dot(eigen.vectors[j], gradient);
      double curvature = Math.max(Math.abs(eigen.values[j]), least);
      Vectors.addScaled(step, -slope / curvature, eigen.vectors[j]);
    }
    return step;
  }

  @Override
  public boolean isIndefinite() {
    return Arrays.stream(eigen.values).anyMatch(value -> value < -CLEAR_CURVATURE);
  }

  /** The others curve much as the variables do, along which the test looks anyway. */
  @Override
  public List<double[]> weakDirections() {
    return IntStream.range(0, eigen.values.length)
        .filter(j -> eigen.values[j] < 1 / Thresholds.STRIDE)
        .boxed()
        .sorted(Comparator.comparingDouble(j -> eigen.values[j]))
        .map(j -> eigen.vectors[j])
        .toList();
  }
}
