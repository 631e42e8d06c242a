package io.catopt.subproblem.internal.krylov;

import io.catopt.api.Hessian;
import io.catopt.api.Vectors;
import io.catopt.subproblem.internal.linear.TridiagonalCholesky;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The Lanczos process from g: HQ = QT + β q eᵀ with T tridiagonal. It keeps the first columns of Q,
 * as many as its memory allows, and makes the later ones again when they are needed.
 */
final class LanczosBasis {
  private final int dimension;
  private final int capacity;
  private final List<double[]> stored = new ArrayList<>();

  /** Columns beyond the capacity rotate through three arrays: one set to extend, one to repeat. */
  private final double[][] rolling = new double[6][];

  private double[] diagonal = new double[16];
  private double[] below = new double[16];
  private int size;
  private double norm;
  private boolean orthogonalises;

  LanczosBasis(int dimension, int capacity) {
    this.dimension = dimension;
    this.capacity = capacity;
  }

  /** Starts over. To orthogonalise fully, the basis must {@link #holdsAll}. */
  void start(double[] gradient, double gradientNorm, boolean orthogonalise) {
    size = 0;
    norm = 0;
    orthogonalises = orthogonalise;
    Vectors.setScaled(column(0, 0), 1 / gradientNorm, gradient);
  }

  boolean holdsAll() {
    return capacity > dimension;
  }

  boolean orthogonalises() {
    return orthogonalises;
  }

  int size() {
    return size;
  }

  /** Returns an estimate of ‖H‖ from below. */
  double norm() {
    return norm;
  }

  /** Returns β, which is 0 once the space is invariant. */
  double coupling() {
    return below[size - 1];
  }

  /** Returns q, the column after the last. */
  double[] next() {
    return column(size, 0);
  }

  TridiagonalCholesky projection() {
    return new TridiagonalCholesky(Arrays.copyOf(diagonal, size), below);
  }

  private double[] column(int index, int set) {
    if (index < capacity) {
      if (index == stored.size()) {
        stored.add(new double[dimension]);
      }
      return stored.get(index);
    }
    int slot = 3 * set + index % 3;
    if (rolling[slot] == null) {
      rolling[slot] = new double[dimension];
    }
    return rolling[slot];
  }

  void extend(Hessian hessian) {
    if (size == diagonal.length) {
      diagonal = Arrays.copyOf(diagonal, 2 * size);
      below = Arrays.copyOf(below, 2 * size);
    }
    double[] next = advance(hessian, size, 0);
    diagonal[size] = Vectors.dot(column(size, 0), next);
    Vectors.addScaled(next, -diagonal[size], column(size, 0));
    // Twice is enough to make it orthogonal to rounding.
    for (int k = 0; orthogonalises && k < 2 * (size + 1); k++) {
      double[] earlier = column(k % (size + 1), 0);
      Vectors.addScaled(next, -Vectors.dot(earlier, next), earlier);
    }
    double length = Vectors.norm(next);
    norm = Math.max(norm, Math.max(Math.abs(diagonal[size]), length));
    below[size] =
        (orthogonalises && size + 1 == dimension) || length < Double.MIN_NORMAL ? 0 : length;
    Vectors.setScaled(next, below[size] == 0 ? 0 : 1 / length, next);
    size++;
  }

  /** Writes H times a column, less its part along the column before, to the column after. */
  private double[] advance(Hessian hessian, int index, int set) {
    double[] next = column(index + 1, set);
    hessian.multiply(column(index, set), next);
    if (index > 0) {
      Vectors.addScaled(next, -below[index - 1], column(index - 1, set));
    }
    return next;
  }

  /** Returns how many products {@link #combine} takes. */
  int repeats() {
    return Math.max(0, size - capacity);
  }

  /** Returns Qy. */
  double[] combine(Hessian hessian, double[] coefficients) {
    double[] sum = new double[dimension];
    for (int k = 0; k < size; k++) {
      if (k >= capacity) {
        double[] again = advance(hessian, k - 1, 1);
        Vectors.addScaled(again, -diagonal[k - 1], column(k - 1, 1));
        Vectors.setScaled(again, 1 / below[k - 1], again);
      }
      Vectors.addScaled(sum, coefficients[k], column(k, 1));
    }
    return sum;
  }
}
