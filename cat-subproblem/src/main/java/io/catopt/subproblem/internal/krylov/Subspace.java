package io.catopt.subproblem.internal.krylov;

import io.catopt.api.Hessian;
import io.catopt.api.Vectors;
import io.catopt.api.subproblem.Margins;
import io.catopt.api.subproblem.Step;
import io.catopt.api.subproblem.WorkMeter;
import io.catopt.dense.internal.JavaKernel;
import io.catopt.subproblem.internal.direct.SecularSearch;
import io.catopt.subproblem.internal.direct.StepTarget;
import io.catopt.subproblem.internal.linear.DenseCholesky;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A subproblem restricted to the span of a few vectors, which are kept orthonormal along with their
 * products. Its exact solution meets (6b–d) whatever the vectors are, and its residual is computed
 * in the whole space, so (6a) is known too, in the region's own norm.
 */
final class Subspace {
  private static final double NOISE = 0.1 * Margins.ALLOWANCE;

  /** A vector adds nothing if no more than this share of it is new. */
  private static final double DEPENDENT = 1e-12;

  /** Orthogonalisation is repeated if it leaves less than this share. */
  private static final double CANCELLED = 0.1;

  private final List<double[]> basis = new ArrayList<>();
  private final List<double[]> images = new ArrayList<>();
  private final List<double[]> rows = new ArrayList<>();
  private final double[] residual;
  private final double[] gradient;
  private final double gradientNorm;
  private final Hessian hessian;
  private final int capacity;
  private double[] slopes = new double[0];
  private double[] direction;
  private double multiplier;
  private double norm;
  private double work;

  /** Starts empty. It keeps this many vectors at most, and no more than a tenth of the heap. */
  Subspace(double[] gradient, Hessian hessian, double multiplier, int most) {
    this.gradient = gradient;
    this.gradientNorm = Vectors.norm(gradient);
    this.hessian = hessian;
    this.multiplier = multiplier;
    this.residual = gradient.clone();
    this.direction = new double[gradient.length];
    this.capacity =
        (int) Math.max(4, Math.min(most, Runtime.getRuntime().maxMemory() / 160 / gradient.length));
  }

  boolean isEmpty() {
    return basis.isEmpty();
  }

  /** Returns ∇M(d) + δd of the last solution. */
  double[] residual() {
    return residual;
  }

  double multiplier() {
    return multiplier;
  }

  /** Returns the work done since the last call. */
  double takeWork() {
    double done = work;
    work = 0;
    return done;
  }

  /** Returns the newest vector, and H times it. */
  double[] newest(boolean image) {
    return (image ? images : basis).get(basis.size() - 1);
  }

  /**
   * Takes a vector over, and returns whether it widened the space. A full one shrinks to d first.
   */
  boolean add(double[] vector) {
    if (basis.size() == capacity) {
      basis.clear();
      images.clear();
      rows.clear();
      add(direction.clone());
    }
    double before = Vectors.norm(vector);
    double left = orthogonalise(vector);
    left = left < CANCELLED * before ? orthogonalise(vector) : left;
    if (!(left > DEPENDENT * before && left >= Double.MIN_NORMAL && Double.isFinite(before))) {
      return false;
    }
    Vectors.setScaled(vector, 1 / left, vector);
    double[] image = new double[vector.length];
    hessian.multiply(vector, image);
    norm = Math.max(norm, Vectors.norm(image));
    basis.add(vector);
    images.add(image);
    rows.add(basis.stream().mapToDouble(earlier -> Vectors.dot(earlier, image)).toArray());
    slopes = Arrays.copyOf(slopes, basis.size());
    slopes[basis.size() - 1] = Vectors.dot(vector, gradient);
    work += LanczosSearch.iterationWork(hessian) + 1.5 * basis.size() * vector.length;
    return true;
  }

  private double orthogonalise(double[] vector) {
    for (double[] earlier : basis) {
      Vectors.addScaled(vector, -Vectors.dot(earlier, vector), earlier);
    }
    return Vectors.norm(vector);
  }

  /** Returns the residual's norm that the target allows for the last solution. */
  double allowed(StepTarget target) {
    return Math.max(
        0.9 * target.residual(), NOISE * (norm * Vectors.norm(direction) + gradientNorm));
  }

  /** Solves the small problem, and returns its step if that meets the target in the whole space. */
  @Nullable Step solve(StepTarget target) {
    int size = basis.size();
    DenseCholesky matrix = new DenseCholesky(size, new JavaKernel(size));
    matrix.load(Hessian.of(rows.toArray(double[][]::new)));
    SecularSearch search = new SecularSearch(matrix, WorkMeter.none());
    search.reset(slopes);
    search.startFrom(multiplier);
    Step small = search.solve(target.exactly(1));
    direction = new double[gradient.length];
    System.arraycopy(gradient, 0, residual, 0, residual.length);
    for (int k = 0; k < size; k++) {
      Vectors.addScaled(direction, small.direction()[k], basis.get(k));
      Vectors.addScaled(residual, small.direction()[k], images.get(k));
    }
    double length = Vectors.norm(direction);
    multiplier = target.multiplier(small.multiplier(), length);
    Vectors.addScaled(residual, multiplier, direction);
    work += (size + 2.0) * residual.length + (double) size * size * size;
    return Vectors.norm(residual) <= allowed(target) && target.fits(multiplier, length)
        ? new Step(direction, multiplier, small.model())
        : null;
  }
}
