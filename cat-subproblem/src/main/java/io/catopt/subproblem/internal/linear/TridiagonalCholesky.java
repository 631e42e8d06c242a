package io.catopt.subproblem.internal.linear;

/** A tridiagonal matrix, given when it is made, and its shifted factor LDLᵀ. */
public final class TridiagonalCholesky implements ShiftedCholesky {
  private final double[] diagonal;
  private final double[] below;
  private final double[] inversePivots;
  private double deficit;

  /** Entry i of {@code below} joins rows i and i + 1. The arrays are not copied. */
  public TridiagonalCholesky(double[] diagonal, double[] below) {
    this.diagonal = diagonal;
    this.below = below;
    this.inversePivots = new double[diagonal.length];
  }

  @Override
  public double[] diagonal() {
    return diagonal;
  }

  @Override
  public double definiteShift() {
    double bound = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < diagonal.length; i++) {
      bound =
          Math.max(
              bound,
              (i > 0 ? Math.abs(below[i - 1]) : 0)
                  + (i + 1 < diagonal.length ? Math.abs(below[i]) : 0)
                  - diagonal[i]);
    }
    return bound;
  }

  @Override
  public boolean factor(double shift) {
    // The squared norm of the vector along which the pivot is the curvature.
    double squares = 1;
    for (int i = 0; i < diagonal.length; i++) {
      double multiplier = i == 0 ? 0 : below[i - 1] * inversePivots[i - 1];
      double pivot = diagonal[i] + shift - (i == 0 ? 0 : multiplier * below[i - 1]);
      squares = 1 + multiplier * multiplier * squares;
      if (!(pivot > 0)) {
        deficit = Double.isFinite(pivot / squares) ? -pivot / squares : 0;
        return false;
      }
      inversePivots[i] = 1 / pivot;
    }
    return true;
  }

  @Override
  public double deficit() {
    return deficit;
  }

  @Override
  public void solve(double[] b) {
    int last = b.length - 1;
    for (int i = 0; i < last; i++) {
      b[i + 1] -= below[i] * inversePivots[i] * b[i];
    }
    b[last] *= inversePivots[last];
    for (int i = last - 1; i >= 0; i--) {
      b[i] = (b[i] - below[i] * b[i + 1]) * inversePivots[i];
    }
  }

  @Override
  public FactorCost cost() {
    return new FactorCost(diagonal.length, diagonal.length, 0);
  }
}
