package io.catopt.api.internal.optimality;

import io.catopt.api.Hessian;
import io.catopt.api.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** The curvature of a small problem, from all its eigenvectors. */
final class SpectralCurvature implements Curvature {
  /** Directions that curve more than this are much like the coordinates. */
  private static final double WEAK = 0.5;

  private static final double FIRM = 1e-13;
  private static final int MIXTURES = 12;

  private final Eigensystem eigen;

  SpectralCurvature(Hessian scaled) {
    int n = scaled.dimension();
    double[] matrix = new double[n * n];
    scaled.toDense(matrix);
    eigen = new Eigensystem(matrix, n);
  }

  @Override
  public double[] step(double[] gradient) {
    return step(gradient, 0);
  }

  @Override
  public double[] firmStep(double[] gradient) {
    return step(gradient, FIRM);
  }

  private double[] step(double[] gradient, double leastCurvature) {
    double[] step = new double[gradient.length];
    for (int j = 0; j < step.length; j++) {
      double curvature = Math.abs(eigen.values[j]);
      if (!(curvature < leastCurvature)) {
        double slope = Vectors.dot(eigen.vectors[j], gradient);
        Vectors.addScaled(step, -slope / Math.max(curvature, FLOOR), eigen.vectors[j]);
      }
    }
    return step;
  }

  @Override
  public boolean isIndefinite() {
    return Arrays.stream(eigen.values).anyMatch(value -> value < -CLEAR);
  }

  @Override
  public List<double[]> weakDirections() {
    List<double[]> directions = new ArrayList<>();
    List<double[]> flat = new ArrayList<>();
    IntStream.range(0, eigen.values.length)
        .filter(j -> eigen.values[j] < WEAK)
        .boxed()
        .sorted(Comparator.comparingDouble(j -> eigen.values[j]))
        .forEach(
            j -> {
              directions.add(eigen.vectors[j]);
              if (eigen.values[j] < CLEAR) {
                flat.add(eigen.vectors[j]);
              }
            });
    // A product such as xyz falls only where several flat directions are followed at once.
    SplittableRandom random = new SplittableRandom(flat.size());
    for (int k = 0; flat.size() > 1 && k < MIXTURES; k++) {
      double[] mixture = new double[eigen.values.length];
      flat.forEach(vector -> Vectors.addScaled(mixture, random.nextDouble(-1, 1), vector));
      Vectors.setScaled(mixture, 1 / Vectors.norm(mixture), mixture);
      directions.add(mixture);
    }
    return directions;
  }
}
