package io.catopt.autodiff.internal.careful;

import io.catopt.api.Hessian;
import io.catopt.api.SparsePattern;
import java.util.Arrays;
import java.util.Optional;

/**
 * Stands in for a Hessian that doubles could not compute. It has that one's forms, pattern and
 * costs, so that a solver need not notice.
 *
 * @param sweep empty if there is no Hessian, and then every entry is NaN
 */
record CarefulHessian(Hessian failed, Optional<CarefulSweep> sweep) implements Hessian {
  @Override
  public int dimension() {
    return failed.dimension();
  }

  @Override
  public void multiply(double[] vector, double[] product) {
    clear(product, dimension());
    sweep.ifPresent(found -> System.arraycopy(found.multiply(vector), 0, product, 0, dimension()));
  }

  private void clear(double[] values, int count) {
    Arrays.fill(values, 0, count, sweep.isPresent() ? 0 : Double.NaN);
  }

  @Override
  public double productWork() {
    return failed.productWork();
  }

  @Override
  public double assemblyWork() {
    return failed.assemblyWork();
  }

  @Override
  public Optional<DenseForm> dense() {
    return failed.dense().map(form -> this::assembleDense);
  }

  private void assembleDense(double[] matrix) {
    int n = dimension();
    clear(matrix, n * n);
    sweep.ifPresent(found -> found.forEachEntry((i, j, value) -> matrix[i + j * n] = value));
  }

  @Override
  public Optional<SparseForm> sparse() {
    return failed.sparse().map(form -> new OnPattern(this, form));
  }

  private record OnPattern(CarefulHessian hessian, SparseForm failed) implements SparseForm {
    @Override
    public long entryBound() {
      return failed.entryBound();
    }

    @Override
    public SparsePattern pattern() {
      return failed.pattern();
    }

    @Override
    public void assemble(double[] values) {
      SparsePattern pattern = pattern();
      hessian.clear(values, pattern.entries());
      CarefulSweep.Entries entries =
          (i, j, value) -> {
            // Outside the pattern there is only what rounding left of terms that cancel.
            int index = pattern.indexOf(i, j);
            if (index >= 0) {
              values[index] = value;
            }
          };
      hessian.sweep.ifPresent(found -> found.forEachEntry(entries));
    }
  }
}
