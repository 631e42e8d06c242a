package io.catopt.baselines.internal.bridge;

import io.catopt.api.Hessian;
import io.catopt.api.SparsePattern;
import java.util.Optional;
import java.util.stream.IntStream;

/** Hessians as the numbers that another process is sent. */
public final class Matrices {
  private Matrices() {}

  /** Answers {@code dense}, {@code sparse}, or {@code product} with the vector. */
  public static Message answer(String what, Hessian hessian, double[] vector) {
    return switch (what) {
      case "dense" -> Message.of(dense(hessian));
      case "sparse" -> Message.joining(sparse(hessian));
      case "product" -> {
        double[] product = new double[hessian.dimension()];
        hessian.multiply(Message.of(vector).exactly(product.length), product);
        yield Message.of(product);
      }
      default -> throw Callee.unknown(what);
    };
  }

  private static double[] dense(Hessian hessian) {
    int n = hessian.dimension();
    if (n > Hessian.MAX_DENSE_DIMENSION
        || 16.0 * n * n > (double) Runtime.getRuntime().maxMemory()) {
      throw new PeerException(
          "it asked for a dense Hessian of order " + n + ", which does not fit the heap");
    }
    double[] matrix = new double[n * n];
    hessian.toDense(matrix);
    for (int j = 0; j < n; j++) {
      for (int i = j + 1; i < n; i++) {
        matrix[i * n + j] = matrix[j * n + i];
      }
    }
    return matrix;
  }

  /** Returns the lower triangle by columns: where each column starts, the rows, and the values. */
  private static double[][] sparse(Hessian hessian) {
    int n = hessian.dimension();
    Optional<Hessian.SparseForm> form = hessian.sparse();
    double[] matrix = form.isPresent() ? new double[0] : dense(hessian);
    SparsePattern pattern =
        form.map(Hessian.SparseForm::pattern)
            .orElseGet(
                () ->
                    SparsePattern.builder(n)
                        .addClique(IntStream.range(0, n).toArray(), 0, n)
                        .build());
    double[] values = new double[pattern.entries()];
    form.ifPresent(own -> own.assemble(values));
    for (int j = 0; form.isEmpty() && j < n; j++) {
      System.arraycopy(matrix, j * n + j, values, pattern.columnStart(j), n - j);
    }
    return new double[][] {
      IntStream.rangeClosed(0, n).mapToDouble(pattern::columnStart).toArray(),
      IntStream.range(0, values.length).mapToDouble(pattern::row).toArray(),
      values
    };
  }
}
