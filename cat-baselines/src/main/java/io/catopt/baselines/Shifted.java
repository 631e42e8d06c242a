package io.catopt.baselines;

import io.catopt.api.Hessian;
import io.catopt.api.SparsePattern;
import io.catopt.api.Vectors;
import java.util.Optional;

/** H + shift·I, in every form that H has. */
record Shifted(Hessian hessian, double shift) implements Hessian, Hessian.SparseForm {
  @Override
  public int dimension() {
    return hessian.dimension();
  }

  @Override
  public void multiply(double[] vector, double[] product) {
    hessian.multiply(vector, product);
    Vectors.addScaled(product, shift, vector);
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
  public Optional<DenseForm> dense() {
    return hessian
        .dense()
        .map(
            form ->
                matrix -> {
                  form.assemble(matrix);
                  for (int j = 0; j < dimension(); j++) {
                    matrix[j * dimension() + j] += shift;
                  }
                });
  }

  @Override
  public Optional<SparseForm> sparse() {
    return hessian.sparse().map(form -> this);
  }

  @Override
  public long entryBound() {
    return hessian.sparse().orElseThrow().entryBound();
  }

  @Override
  public SparsePattern pattern() {
    return hessian.sparse().orElseThrow().pattern();
  }

  @Override
  public void assemble(double[] values) {
    hessian.sparse().orElseThrow().assemble(values);
    SparsePattern pattern = pattern();
    for (int j = 0; j < dimension(); j++) {
      values[pattern.columnStart(j)] += shift;
    }
  }
}
