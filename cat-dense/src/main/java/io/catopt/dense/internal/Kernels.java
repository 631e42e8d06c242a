package io.catopt.dense.internal;

/** Products, factors and solves of dense matrices. An implementation is safe to share. */
public interface Kernels {
  /** How many multiplications OpenBLAS does on large blocks in the time of one in a sparse loop. */
  double SPEEDUP = 14;

  /** Plain Java, which rounds alike on every machine. */
  Kernels JAVA = new JavaKernels();

  /**
   * Returns the faster kernels for an operation with these three extents, as m, k and n of a
   * product. The choice depends on nothing else, so neither do the digits.
   */
  static Kernels forExtents(int m, int k, int n) {
    double multiplications = (double) m * k * n;
    // With a single vector, copying the matrix for OpenBLAS takes as long as the work itself.
    if (Math.min(m, Math.min(k, n)) == 1
        || multiplications < Math.pow(OpenBlas.NATIVE_FROM, 3) / 6) {
      return JAVA;
    }
    OpenBlas.missed(multiplications);
    return OpenBlas.available() ? BlasKernels.INSTANCE : JAVA;
  }

  /** Adds AB to a sum, with either factor transposed if its flag is set. */
  void addProduct(Matrix a, boolean transposeA, Matrix b, boolean transposeB, Matrix sum);

  /** Adds at least the lower triangle of AᵀDA, where the diagonal D has a weight for each row. */
  void addGram(Matrix a, double[] weights, Matrix sum);

  /**
   * Overwrites a symmetric matrix with its lower Cholesky factor, and returns whether it was
   * positive definite.
   */
  boolean factor(Matrix matrix);

  /** Overwrites B with L⁻¹B, or with L⁻ᵀB. What lies above the diagonal of L is ignored. */
  void solveLower(Matrix lower, boolean transposed, Matrix b);

  /** Overwrites a lower Cholesky factor with the inverse of the matrix that it factors. */
  void invertFactored(Matrix factor);

  /** Overwrites S with ASA, where both are symmetric. */
  void multiplyBothSides(Matrix a, Matrix s);
}
