package io.catopt.autodiff.internal.tape;

import io.catopt.api.SparsePattern;
import io.catopt.autodiff.internal.code.Lazy;
import io.catopt.autodiff.internal.structure.Rows;
import java.util.Arrays;
import java.util.function.Supplier;

/** The sizes of the blocks that the terms of a {@link Circuit} have in its Hessian. Immutable. */
final class TermBlocks {
  /** The most leaves of any term. */
  final int widest;

  /** The number of products in the lower triangle of AᵀDA. */
  final double pairs;

  final double assemblyWork;
  final double diagonalWork;

  private final Supplier<SparsePattern> pattern;

  TermBlocks(Circuit circuit) {
    int[] starts = circuit.termStarts();
    int most = 0;
    double products = 0;
    double diagonal = 0;
    for (int term = 0; term + 1 < starts.length; term++) {
      double entries = 0;
      for (int leaf = starts[term]; leaf < starts[term + 1]; leaf++) {
        entries += circuit.predictors().length(circuit.leafRows()[leaf]);
      }
      int leaves = starts[term + 1] - starts[term];
      most = Math.max(most, leaves);
      products += entries * (entries + 1) / 2;
      diagonal += entries * leaves;
    }
    widest = most;
    pairs = products;
    assemblyWork = most * circuit.sweepWork() + products;
    diagonalWork = most * circuit.sweepWork() + diagonal;
    pattern = new Lazy<>(() -> cliques(circuit));
  }

  SparsePattern pattern() {
    return pattern.get();
  }

  private static SparsePattern cliques(Circuit circuit) {
    SparsePattern.Builder builder = SparsePattern.builder(circuit.dimension());
    Rows rows = circuit.predictors();
    int[] starts = circuit.termStarts();
    for (int term = 0; term + 1 < starts.length; term++) {
      int[] variables =
          Arrays.stream(circuit.leafRows(), starts[term], starts[term + 1])
              .flatMap(
                  row -> Arrays.stream(rows.columns(), rows.starts()[row], rows.starts()[row + 1]))
              .toArray();
      builder.addClique(variables, 0, variables.length);
    }
    return builder.build();
  }
}
