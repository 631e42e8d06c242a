package io.catopt.subproblem;

import io.catopt.api.Hessian;
import io.catopt.api.Hessians;
import io.catopt.api.SparsePattern;
import java.util.stream.IntStream;

/** Tridiagonal test matrices. */
final class Chains {
  private Chains() {}

  /** Returns S(L + offset·I)S for the second difference L, with S spanning this many decades. */
  static Hessian laplacian(int n, double offset, double decades) {
    SparsePattern.Builder builder = SparsePattern.builder(n);
    IntStream.range(1, n).forEach(i -> builder.add(i, i - 1));
    SparsePattern pattern = builder.build();
    double[] values =
        IntStream.range(0, pattern.entries())
            .mapToDouble(k -> k % 2 == 0 ? 2 + offset : -1)
            .toArray();
    double[] sizes =
        IntStream.range(0, n).mapToDouble(i -> Math.pow(10, decades * i / n)).toArray();
    return Hessians.scaled(Hessian.of(pattern, values), sizes);
  }
}
