package io.catopt.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A multiple of the sum of some matrices, in every form that all of them have. */
record SummedHessian(double factor, List<Hessian> parts, Patterns patterns)
    implements Hessian, Hessian.SparseForm {

  /** The union of the parts' patterns, which is found once for all points. */
  static final class Patterns {
    private @Nullable SparsePattern union;

    /** For each part, the union's entry for each of its own. */
    private final List<int[]> places = new ArrayList<>();

    private SparsePattern union(List<SparseForm> forms) {
      if (union == null) {
        List<SparsePattern> each = forms.stream().map(SparseForm::pattern).toList();
        SparsePattern.Builder builder = SparsePattern.builder(each.get(0).dimension());
        each.forEach(
            own -> forEachEntry(own, (entry, column) -> builder.add(own.row(entry), column)));
        SparsePattern all = builder.build();
        for (SparsePattern own : each) {
          int[] found = new int[own.entries()];
          forEachEntry(own, (entry, column) -> found[entry] = all.indexOf(own.row(entry), column));
          places.add(found);
        }
        union = all;
      }
      return union;
    }

    private interface Visitor {
      void visit(int entry, int column);
    }

    private static void forEachEntry(SparsePattern pattern, Visitor visitor) {
      for (int j = 0; j < pattern.dimension(); j++) {
        for (int entry = pattern.columnStart(j); entry < pattern.columnStart(j + 1); entry++) {
          visitor.visit(entry, j);
        }
      }
    }
  }

  @Override
  public int dimension() {
    return parts.get(0).dimension();
  }

  @Override
  public void multiply(double[] vector, double[] product) {
    Arrays.fill(product, 0);
    for (Hessian part : parts) {
      double[] own = new double[product.length];
      part.multiply(vector.clone(), own);
      Vectors.addScaled(product, factor, own);
    }
  }

  @Override
  public double productWork() {
    return parts.stream().mapToDouble(Hessian::productWork).sum();
  }

  @Override
  public double assemblyWork() {
    return parts.stream().mapToDouble(Hessian::assemblyWork).sum();
  }

  @Override
  public Optional<double[]> diagonal() {
    double[] sum = new double[dimension()];
    for (Hessian part : parts) {
      // A part as small as a penalty need not keep the others' diagonals from use.
      Optional<double[]> own =
          part.diagonal()
              .or(
                  () ->
                      part.assemblyWork() < productWork()
                          ? Hessians.assembledDiagonal(part)
                          : Optional.empty());
      if (own.isEmpty()) {
        return own;
      }
      Vectors.addScaled(sum, factor, own.get());
    }
    return Optional.of(sum);
  }

  /** The dearest part's is the best guess at the sum's. */
  @Override
  public Optional<Preconditioner> preconditioner() {
    return Collections.max(parts, Comparator.comparingDouble(Hessian::productWork))
        .preconditioner()
        .filter(inverse -> factor > 0)
        .map(
            inverse ->
                vector -> {
                  inverse.solve(vector);
                  Vectors.setScaled(vector, 1 / factor, vector);
                });
  }

  @Override
  public Optional<DenseForm> dense() {
    return parts.stream().allMatch(part -> part.dense().isPresent() || part.sparse().isPresent())
        ? Optional.of(this::toDense)
        : Optional.empty();
  }

  @Override
  public void toDense(double[] matrix) {
    int n = dimension();
    double[] own = new double[n * n];
    Arrays.fill(matrix, 0, own.length, 0);
    for (Hessian part : parts) {
      part.toDense(own);
      for (int j = 0; j < n; j++) {
        for (int k = j * n + j; k < (j + 1) * n; k++) {
          matrix[k] += factor * own[k];
        }
      }
    }
  }

  private List<SparseForm> forms() {
    return parts.stream().flatMap(part -> part.sparse().stream()).toList();
  }

  @Override
  public Optional<SparseForm> sparse() {
    return forms().size() == parts.size() ? Optional.of(this) : Optional.empty();
  }

  @Override
  public long entryBound() {
    long n = dimension();
    return Math.min(n * (n + 1) / 2, forms().stream().mapToLong(SparseForm::entryBound).sum());
  }

  @Override
  public SparsePattern pattern() {
    return patterns.union(forms());
  }

  @Override
  public void assemble(double[] values) {
    Arrays.fill(values, 0, pattern().entries(), 0);
    List<SparseForm> forms = forms();
    for (int part = 0; part < forms.size(); part++) {
      int[] places = patterns.places.get(part);
      double[] own = new double[places.length];
      forms.get(part).assemble(own);
      for (int k = 0; k < own.length; k++) {
        values[places[k]] += factor * own[k];
      }
    }
  }
}
