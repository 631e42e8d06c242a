package io.catopt.api;

import java.util.Optional;

/** A sparse Hessian whose values are already known. */
final class PatternHessian implements Hessian, Hessian.SparseForm {
  private final SparsePattern pattern;
  private final double[] values;

  PatternHessian(SparsePattern pattern, double[] values) {
    if (values.length != pattern.entries()) {
      throw new InputException(
          "the pattern has "
              + pattern.entries()
              + " entries, but there are "
              + values.length
              + " values");
    }
    this.pattern = pattern;
    this.values = values;
  }

  @Override
  public int dimension() {
    return pattern.dimension();
  }

  @Override
  public void multiply(double[] vector, double[] product) {
    pattern.multiply(values, vector, product);
  }

  @Override
  public Optional<SparseForm> sparse() {
    return Optional.of(this);
  }

  @Override
  public long entryBound() {
    return values.length;
  }

  @Override
  public SparsePattern pattern() {
    return pattern;
  }

  @Override
  public void assemble(double[] target) {
    System.arraycopy(values, 0, target, 0, values.length);
  }
}
