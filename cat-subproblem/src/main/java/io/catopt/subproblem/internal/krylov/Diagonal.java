package io.catopt.subproblem.internal.krylov;

import io.catopt.api.Hessian;
import io.catopt.api.Hessians;
import io.catopt.api.Vectors;

/** Jacobi's preconditioner: |H_ii| + δ. */
public final class Diagonal {
  /** An entry is raised to this share of the mean, since a zero says nothing of its row. */
  private static final double FLOOR = 1e-8;

  private final double[] entries;
  private final double mean;

  /** Takes the diagonal, or where that is out of reach an estimate of it. */
  public Diagonal(Hessian hessian) {
    entries = Hessians.curvatures(hessian);
    double sum = 0;
    for (double entry : entries) {
      sum += entry;
    }
    mean = sum > 0 ? sum / entries.length : 1;
  }

  /** Returns the largest entry over the least, with a shift added: the most that it can gain. */
  public double spread(double shift) {
    double least = Double.POSITIVE_INFINITY;
    double largest = 0;
    for (double entry : entries) {
      least = entry < least ? entry : least;
      largest = entry > largest ? entry : largest;
    }
    return (largest + shift) / (least + shift);
  }

  /** Returns it as a preconditioner. */
  public PreconditionedSearch.Inverses inverses() {
    return new PreconditionedSearch.Inverses(this::inverse, entries.length);
  }

  private Hessian.Preconditioner inverse(double shift) {
    double[] inverse = new double[entries.length];
    for (int i = 0; i < inverse.length; i++) {
      inverse[i] = mean / (Math.max(entries[i], FLOOR * mean) + shift);
    }
    return vector -> Vectors.setProduct(vector, inverse, vector);
  }
}
