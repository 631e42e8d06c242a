package io.catopt.autodiff.internal.structure;

import io.catopt.api.Hessian;
import io.catopt.api.SparsePattern;
import io.catopt.autodiff.internal.code.Inspectable;
import io.catopt.autodiff.internal.code.Shares;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.ObjIntConsumer;

/** Multiplies by {@link HessianParts} as they are, and forms Jᵀ D J only to assemble. */
record StructuredHessian(HessianParts parts) implements Hessian, Hessian.SparseForm, Inspectable {
  private static final int STRETCH = 16;

  @Override
  public int dimension() {
    return parts.pattern.dimension();
  }

  @Override
  public boolean isFinite() {
    return Inspectable.allFinite(parts.entries, parts.curvatures, parts.jacobian.rows.values());
  }

  @Override
  public void multiply(double[] vector, double[] product) {
    if (parts.multiplyShared(productWork(), vector, product)) {
      return;
    }
    parts.multiplyEntries(vector, product);
    Rows rows = parts.jacobian.rows;
    for (int group = 0; group < parts.curvatures.length; group++) {
      rows.addTo(group, parts.curvatures[group] * rows.dot(group, vector), product);
    }
  }

  @Override
  public double productWork() {
    return parts.entryWork() + 2.0 * parts.jacobian.rows.columns().length;
  }

  @Override
  public double assemblyWork() {
    return parts.entries.length + parts.jacobian.pairs;
  }

  @Override
  public Optional<double[]> diagonal() {
    double[] diagonal = new double[dimension()];
    Arrays.setAll(diagonal, j -> parts.entries[parts.pattern.columnStart(j)]);
    Rows rows = parts.jacobian.rows;
    for (int group = 0; group < parts.curvatures.length; group++) {
      for (int k = rows.starts()[group]; k < rows.starts()[group + 1]; k++) {
        double slope = rows.values()[k];
        diagonal[rows.columns()[k]] += parts.curvatures[group] * slope * slope;
      }
    }
    return Optional.of(diagonal);
  }

  @Override
  public Optional<DenseForm> dense() {
    return Optional.of(this::assembleDense);
  }

  @Override
  public Optional<SparseForm> sparse() {
    return Optional.of(this);
  }

  @Override
  public long entryBound() {
    return (long) Math.min(assemblyWork(), dimension() * (dimension() + 1.0) / 2);
  }

  @Override
  public SparsePattern pattern() {
    return parts.layout.wholePattern();
  }

  @Override
  public void assemble(double[] values) {
    if (parts.jacobian.pairs == 0) {
      System.arraycopy(parts.entries, 0, values, 0, parts.entries.length);
      return;
    }
    SparsePattern whole = pattern();
    forEachColumn(
        (column, j) -> {
          addColumn(j, column);
          for (int k = whole.columnStart(j), end = whole.columnStart(j + 1); k < end; k++) {
            values[k] = column[whole.row(k)];
            column[whole.row(k)] = 0;
          }
        });
  }

  private void assembleDense(double[] matrix) {
    int n = dimension();
    forEachColumn(
        (column, j) -> {
          Arrays.fill(column, j, n, 0);
          addColumn(j, column);
          System.arraycopy(column, j, matrix, j * n + j, n - j);
        });
  }

  /** Columns shorten to the right, so threads take turns at short stretches, each with a vector. */
  private void forEachColumn(ObjIntConsumer<double[]> work) {
    int n = dimension();
    int shares = Shares.count(assemblyWork());
    parts.jacobian.prepareColumns();
    Shares.evenly(
        shares,
        assemblyWork(),
        (from, to, member) -> {
          double[] column = new double[n];
          for (int first = from * STRETCH; first < n; first += shares * STRETCH) {
            for (int j = first; j < Math.min(n, first + (to - from) * STRETCH); j++) {
              work.accept(column, j);
            }
          }
        });
  }

  private void addColumn(int j, double[] column) {
    for (int k = parts.pattern.columnStart(j); k < parts.pattern.columnStart(j + 1); k++) {
      column[parts.pattern.row(k)] = parts.entries[k];
    }
    parts.jacobian.addColumn(j, parts.curvatures, column);
  }
}
