package io.catopt.api.internal.evaluation;

import io.catopt.api.Hessian;
import io.catopt.api.SparsePattern;
import io.catopt.api.Status;
import io.catopt.api.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;

/** Counts a user's Hessian products, and ends the run on an exception or a non-finite entry. */
public final class GuardedHessian implements Hessian {
  private final Hessian hessian;
  private final GuardedObjective owner;
  private final Tally tally;
  private final double[] argument;
  private final boolean counted;

  public GuardedHessian(
      Hessian hessian, GuardedObjective owner, Tally tally, double[] argument, boolean counted) {
    this.hessian = hessian;
    this.owner = owner;
    this.tally = tally;
    this.argument = argument;
    this.counted = counted;
  }

  @Override
  public int dimension() {
    return argument.length;
  }

  @Override
  public double productWork() {
    return get(hessian::productWork);
  }

  @Override
  public double assemblyWork() {
    return get(hessian::assemblyWork);
  }

  @Override
  public void multiply(double[] vector, double[] product) {
    tally.checkTime();
    tally.products += counted ? 1 : 0;
    System.arraycopy(vector, 0, argument, 0, argument.length);
    Arrays.fill(product, 0);
    call(() -> hessian.multiply(argument, product));
    int i = Vectors.firstNonFinite(product, 0, product.length);
    if (i >= 0) {
      throw notFinite("a product with the Hessian, in " + owner.name(i) + ",", product[i]);
    }
  }

  @Override
  public Optional<double[]> diagonal() {
    Optional<double[]> diagonal = get(hessian::diagonal);
    int i = diagonal.map(d -> Vectors.firstNonFinite(d, 0, d.length)).orElse(-1);
    if (i >= 0) {
      throw entryNotFinite(i, i, diagonal.orElseThrow()[i]);
    }
    return diagonal;
  }

  @Override
  public Optional<Preconditioner> preconditioner() {
    return get(hessian::preconditioner).map(inverse -> vector -> call(() -> inverse.solve(vector)));
  }

  @Override
  public Optional<DenseForm> dense() {
    return get(hessian::dense).map(form -> matrix -> assembleDense(form, matrix));
  }

  @Override
  public Optional<SparseForm> sparse() {
    return get(hessian::sparse).map(GuardedSparseForm::new);
  }

  private void assembleDense(DenseForm form, double[] matrix) {
    call(() -> form.assemble(matrix));
    int n = dimension();
    for (int j = 0; j < n; j++) {
      int k = Vectors.firstNonFinite(matrix, j * n + j, (j + 1) * n);
      if (k >= 0) {
        throw entryNotFinite(k - j * n, j, matrix[k]);
      }
    }
  }

  private RunEnded entryNotFinite(int row, int column, double value) {
    return notFinite(
        "the Hessian's entry for " + owner.name(row) + " and " + owner.name(column), value);
  }

  private RunEnded notFinite(String what, double value) {
    return new RunEnded(
        Status.EVALUATION_ERROR,
        what + " is " + value + " after " + tally.iterations + " iterations");
  }

  private static void call(Runnable action) {
    try {
      action.run();
    } catch (Exception e) {
      throw RunEnded.thrownBy("the Hessian", e);
    }
  }

  private static <T> T get(Supplier<T> query) {
    try {
      return query.get();
    } catch (Exception e) {
      throw RunEnded.thrownBy("the Hessian", e);
    }
  }

  private final class GuardedSparseForm implements SparseForm {
    private final SparseForm form;

    GuardedSparseForm(SparseForm form) {
      this.form = form;
    }

    @Override
    public long entryBound() {
      return get(form::entryBound);
    }

    @Override
    public SparsePattern pattern() {
      return get(form::pattern);
    }

    @Override
    public void assemble(double[] values) {
      call(() -> form.assemble(values));
      int k = Vectors.firstNonFinite(values, 0, values.length);
      if (k >= 0) {
        SparsePattern pattern = pattern();
        int column = 0;
        while (pattern.columnStart(column + 1) <= k) {
          column++;
        }
        throw entryNotFinite(pattern.row(k), column, values[k]);
      }
    }
  }
}
