package io.catopt.problems.internal.fitting;

import io.catopt.api.Hessian;
import io.catopt.api.Objective;
import io.catopt.api.SparsePattern;
import io.catopt.api.SumOfSquares;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * f(x) = F(x, m(x)), where each m is the mean of a group of the variables, and every variable is in
 * one group. F stays sparse, and the means alone make the Hessian dense.
 */
final class WithMeans implements Objective {
  private final Objective inner;
  private final int dimension;
  private final int[] groupOf;

  /** One over the size of each variable's group. */
  private final double[] share;

  private final double[] extended;
  private final double[] extendedResult;
  private final double[][] border;
  private double[] innerEntries = new double[0];

  /** The variables of {@code inner} are x and then one mean for each group. */
  WithMeans(Objective inner, int[] groupOf) {
    this.inner = inner;
    this.dimension = groupOf.length;
    this.groupOf = groupOf;
    this.extended = new double[inner.dimension()];
    this.extendedResult = new double[inner.dimension()];
    this.border = new double[inner.dimension() - dimension][inner.dimension()];
    int[] sizes = new int[border.length];
    for (int group : groupOf) {
      sizes[group]++;
    }
    this.share = IntStream.of(groupOf).mapToDouble(group -> 1.0 / sizes[group]).toArray();
  }

  @Override
  public int dimension() {
    return dimension;
  }

  @Override
  public double value(double[] x) {
    return inner.value(extend(x));
  }

  @Override
  public void gradient(double[] x, double[] gradient) {
    valueAndGradient(x, gradient);
  }

  @Override
  public double valueAndGradient(double[] x, double[] gradient) {
    double value = inner.valueAndGradient(extend(x), extendedResult);
    fold(gradient);
    return value;
  }

  @Override
  public Hessian hessian(double[] x) {
    return folded(inner::hessian, x);
  }

  @Override
  public Optional<SumOfSquares> sumOfSquares() {
    return inner.sumOfSquares().map(squares -> squares.through(this::folded));
  }

  private Hessian folded(Function<double[], Hessian> source, double[] x) {
    Hessian hessian = source.apply(extend(x).clone());
    return new Hessian() {
      @Override
      public int dimension() {
        return dimension;
      }

      @Override
      public void multiply(double[] vector, double[] product) {
        hessian.multiply(extend(vector), extendedResult);
        fold(product);
      }

      @Override
      public double productWork() {
        return hessian.productWork();
      }

      @Override
      public Optional<DenseForm> dense() {
        return hessian.sparse().map(form -> matrix -> assemble(form, matrix));
      }
    };
  }

  private double[] extend(double[] x) {
    System.arraycopy(x, 0, extended, 0, dimension);
    Arrays.fill(extended, dimension, extended.length, 0);
    for (int i = 0; i < dimension; i++) {
      extended[dimension + groupOf[i]] += x[i] * share[i];
    }
    return extended;
  }

  private void fold(double[] result) {
    for (int i = 0; i < dimension; i++) {
      result[i] = extendedResult[i] + share[i] * extendedResult[dimension + groupOf[i]];
    }
  }

  /** With F's Hessian [A B; Bᵀ C] and m = Sx, f's is A + WS + (WS)ᵀ for W = B + SᵀC/2. */
  private void assemble(Hessian.SparseForm form, double[] matrix) {
    SparsePattern pattern = form.pattern();
    if (innerEntries.length == 0) {
      innerEntries = new double[pattern.entries()];
    }
    form.assemble(innerEntries);
    fillBorder(pattern);
    double[] row = new double[border.length];
    for (int j = 0; j < dimension; j++) {
      for (int group = 0; group < row.length; group++) {
        row[group] = border[group][j];
      }
      double[] column = border[groupOf[j]];
      int offset = j * dimension;
      for (int i = j; i < dimension; i++) {
        matrix[offset + i] = share[j] * column[i] + share[i] * row[groupOf[i]];
      }
      for (int k = pattern.columnStart(j);
          k < pattern.columnStart(j + 1) && pattern.row(k) < dimension;
          k++) {
        matrix[offset + pattern.row(k)] += innerEntries[k];
      }
    }
  }

  private void fillBorder(SparsePattern pattern) {
    for (double[] column : border) {
      Arrays.fill(column, 0);
    }
    for (int j = 0; j < pattern.dimension(); j++) {
      for (int k = pattern.columnStart(j + 1) - 1;
          k >= pattern.columnStart(j) && pattern.row(k) >= dimension;
          k--) {
        border[pattern.row(k) - dimension][j] = innerEntries[k];
        if (j >= dimension) {
          border[j - dimension][pattern.row(k)] = innerEntries[k];
        }
      }
    }
    for (double[] column : border) {
      for (int i = 0; i < dimension; i++) {
        column[i] += 0.5 * share[i] * column[dimension + groupOf[i]];
      }
    }
  }
}
