package io.catopt.api;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** SHS + shift·I for a diagonal S, in every form that H has. */
final class TransformedHessian implements Hessian {
  private final Hessian hessian;
  private final double @Nullable [] sizes;
  private final double shift;
  private final @Nullable Preconditioner given;
  private double @Nullable [] work;

  /** Without sizes, S is the identity. A preconditioner that is given replaces H's. */
  TransformedHessian(
      Hessian hessian, double @Nullable [] sizes, double shift, @Nullable Preconditioner given) {
    this.hessian = hessian;
    this.given = given;
    this.sizes = sizes;
    this.shift = shift;
  }

  private double entry(int row, int column, double value) {
    double scaled = sizes == null ? value : sizes[row] * value * sizes[column];
    return row == column ? scaled + shift : scaled;
  }

  @Override
  public int dimension() {
    return hessian.dimension();
  }

  @Override
  public void multiply(double[] vector, double[] product) {
    if (sizes == null) {
      hessian.multiply(vector, product);
    } else {
      work = work == null ? new double[sizes.length] : work;
      Vectors.setProduct(work, sizes, vector);
      hessian.multiply(work, product);
      Vectors.setProduct(product, sizes, product);
    }
    if (shift != 0) {
      Vectors.addScaled(product, shift, vector);
    }
  }

  @Override
  public double productWork() {
    return hessian.productWork();
  }

  @Override
  public double assemblyWork() {
    return hessian.assemblyWork();
  }

  @Override
  public Optional<double[]> diagonal() {
    return hessian
        .diagonal()
        .map(
            entries -> {
              Arrays.setAll(entries, i -> entry(i, i, entries[i]));
              return entries;
            });
  }

  @Override
  public Optional<Preconditioner> preconditioner() {
    double[] units = sizes;
    return Optional.ofNullable(given)
        .or(hessian::preconditioner)
        .map(
            inverse ->
                units == null
                    ? inverse
                    : vector -> {
                      Arrays.setAll(vector, i -> vector[i] / units[i]);
                      inverse.solve(vector);
                      Arrays.setAll(vector, i -> vector[i] / units[i]);
                    });
  }

  @Override
  public Optional<DenseForm> dense() {
    return hessian.dense().map(form -> this::toDense);
  }

  @Override
  public void toDense(double[] matrix) {
    hessian.toDense(matrix);
    int n = dimension();
    for (int j = 0; j < n; j++) {
      for (int i = j, end = sizes == null ? j + 1 : n; i < end; i++) {
        matrix[i + j * n] = entry(i, j, matrix[i + j * n]);
      }
    }
  }

  @Override
  public Optional<SparseForm> sparse() {
    return hessian.sparse().map(TransformedForm::new);
  }

  private final class TransformedForm implements SparseForm {
    private final SparseForm form;

    TransformedForm(SparseForm form) {
      this.form = form;
    }

    @Override
    public long entryBound() {
      return form.entryBound();
    }

    @Override
    public SparsePattern pattern() {
      return form.pattern();
    }

    @Override
    public void assemble(double[] values) {
      form.assemble(values);
      SparsePattern pattern = pattern();
      for (int j = 0; j < pattern.dimension(); j++) {
        int start = pattern.columnStart(j);
        for (int k = start, end = sizes == null ? start + 1 : pattern.columnStart(j + 1);
            k < end;
            k++) {
          values[k] = entry(pattern.row(k), j, values[k]);
        }
      }
    }
  }
}
