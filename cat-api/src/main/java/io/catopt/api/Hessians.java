package io.catopt.api;

import io.catopt.api.internal.Sizes;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;

/** Views and measures of a {@link Hessian}. A view has every form that its matrix has. */
public final class Hessians {
  private static final long MOST_ASSEMBLED = 20_000_000;
  private static final int PROBES = 3;
  private static final int MOST_SWEEPS = 12;

  /** Rows whose norms are within this factor of 1 are level enough. */
  private static final double LEVEL = 30;

  private Hessians() {}

  /** Returns a view of H + shift·I. */
  public static Hessian shifted(Hessian hessian, double shift) {
    return new TransformedHessian(hessian, null, shift, null);
  }

  /**
   * Returns a view of SHS with S = diag(sizes): the Hessian in variables that are measured in those
   * sizes. The array is not copied.
   */
  public static Hessian scaled(Hessian hessian, double[] sizes) {
    return new TransformedHessian(hessian, sizes, 0, null);
  }

  /** Returns a view of H that has a preconditioner. */
  public static Hessian preconditioned(Hessian hessian, Hessian.Preconditioner preconditioner) {
    return new TransformedHessian(hessian, null, 0, preconditioner);
  }

  /**
   * Returns how strongly f curves in each variable: |H_ii|. Where the diagonal is out of reach, as
   * in a large matrix-free problem, it returns an estimate from a few dozen products at most.
   */
  public static double[] curvatures(Hessian hessian) {
    double[] diagonal =
        hessian.diagonal().or(() -> assembledDiagonal(hessian)).orElseGet(() -> level(hessian));
    for (int i = 0; i < diagonal.length; i++) {
      diagonal[i] = Math.abs(diagonal[i]);
    }
    return diagonal;
  }

  static Optional<double[]> assembledDiagonal(Hessian hessian) {
    int n = hessian.dimension();
    double[] diagonal = new double[n];
    Optional<Hessian.SparseForm> sparse =
        hessian.sparse().filter(form -> form.entryBound() <= MOST_ASSEMBLED);
    if (sparse.isPresent()) {
      SparsePattern pattern = sparse.get().pattern();
      double[] values = new double[pattern.entries()];
      sparse.get().assemble(values);
      Arrays.setAll(diagonal, j -> values[pattern.columnStart(j)]);
    } else if (n <= Sizes.SMALL
        || (hessian.dense().isPresent() && (long) n * n <= MOST_ASSEMBLED)) {
      double[] matrix = new double[n * n];
      hessian.toDense(matrix);
      Arrays.setAll(diagonal, j -> matrix[j * n + j]);
    } else {
      return Optional.empty();
    }
    return Optional.of(diagonal);
  }

  /** Estimates near the median differ from it by chance, and scaling by them would only harm. */
  private static double[] withoutScatter(double[] estimates) {
    double[] sorted = Arrays.stream(estimates).filter(estimate -> estimate > 0).sorted().toArray();
    double median = sorted.length == 0 ? 0 : sorted[sorted.length / 2];
    return Arrays.stream(estimates)
        .map(estimate -> estimate > median / LEVEL && estimate < median * LEVEL ? median : estimate)
        .toArray();
  }

  /**
   * Finds the S that gives the rows of SHS norms near 1, and returns S⁻². A product with a random
   * vector shows every row's norm at once, and each sweep halves the spread of their logarithms.
   */
  private static double[] level(Hessian hessian) {
    int n = hessian.dimension();
    double[] sizes = new double[n];
    Arrays.fill(sizes, 1);
    Hessian scaled = scaled(hessian, sizes);
    SplittableRandom random = new SplittableRandom(n);
    double[] probe = new double[n];
    double[] product = new double[n];
    double[] norms = new double[n];
    boolean isLevel = false;
    for (int sweep = 0; sweep < MOST_SWEEPS && !isLevel; sweep++) {
      Arrays.fill(norms, 0);
      for (int k = 0; k < PROBES; k++) {
        Arrays.setAll(probe, i -> Math.copySign(random.nextDouble(0.5, 1.5), random.nextInt()));
        scaled.multiply(probe, product);
        Arrays.setAll(norms, i -> Math.max(norms[i], Math.abs(product[i])));
      }
      // Some rows always look short by chance, but a long one is truly long.
      long uneven = Arrays.stream(norms).filter(norm -> norm > 0 && norm < 1 / LEVEL).count();
      isLevel = sweep > 1 && uneven <= n / 1000 && Arrays.stream(norms).allMatch(r -> r < LEVEL);
      Arrays.setAll(sizes, i -> norms[i] > 0 ? sizes[i] / Math.sqrt(norms[i]) : sizes[i]);
    }
    Arrays.setAll(norms, i -> norms[i] == 0 && sizes[i] == 1 ? 0 : 1 / sizes[i] / sizes[i]);
    return withoutScatter(norms);
  }
}
