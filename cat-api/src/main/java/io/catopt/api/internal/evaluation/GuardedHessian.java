package io.catopt.api.internal.evaluation;

import io.catopt.api.Counts;
import io.catopt.api.Hessian;
import io.catopt.api.SparsePattern;
import io.catopt.api.Status;
import io.catopt.api.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Counts a user's Hessian products, and ends the run on an exception or a non-finite entry. It has
 * each form assembled once, however many parts of the run ask for it.
 */
public final class GuardedHessian implements Hessian {
  /** A product that takes this many times n² is replaced by one with the assembled matrix. */
  private static final double DEAR_PRODUCT = 4;

  private final Hessian hessian;
  private final GuardedObjective owner;
  private final Tally tally;
  private final double[] argument;
  private final boolean counted;

  /** Each column from its diagonal down, once the dense form has been assembled. */
  private double[][] columns = {};

  private double @Nullable [] sparseValues;
  private boolean multipliesColumns;
  private int rows;

  public GuardedHessian(
      Hessian hessian, GuardedObjective owner, Tally tally, double[] argument, boolean counted) {
    this.hessian = hessian;
    this.owner = owner;
    this.tally = tally;
    this.argument = argument;
    this.counted = counted;
  }

  /** Counts this many rows of data now, and again for each product, diagonal or assembly. */
  GuardedHessian reading(int count) {
    rows = count;
    countRows();
    return this;
  }

  private void countRows() {
    if (rows > 0) {
      tally.count(Counts.HESSIAN_ROWS, rows);
    }
  }

  @Override
  public int dimension() {
    return argument.length;
  }

  @Override
  public double productWork() {
    return multipliesColumns ? (double) dimension() * dimension() : givenProductWork();
  }

  /** Returns the work of the objective's own product, which tells what an evaluation of f takes. */
  public double givenProductWork() {
    return get(hessian::productWork);
  }

  @Override
  public double assemblyWork() {
    return multipliesColumns ? productWork() / 2 : get(hessian::assemblyWork);
  }

  @Override
  public void multiply(double[] vector, double[] product) {
    tally.checkTime();
    if (multipliesColumns) {
      multiplyColumns(vector, product);
      return;
    }
    tally.products += counted ? 1 : 0;
    System.arraycopy(vector, 0, argument, 0, argument.length);
    Arrays.fill(product, 0);
    readRows(() -> hessian.multiply(argument, product));
    int i = Vectors.firstNonFinite(product, 0, product.length);
    if (i >= 0) {
      throw notFinite("a product with the Hessian, in " + owner.name(i) + ",", product[i]);
    }
  }

  private void multiplyColumns(double[] vector, double[] product) {
    Arrays.fill(product, 0);
    for (int j = 0; j < columns.length; j++) {
      double[] column = columns[j];
      double sum = column[0] * vector[j];
      for (int k = 1; k < column.length; k++) {
        sum += column[k] * vector[j + k];
        product[j + k] += column[k] * vector[j];
      }
      product[j] += sum;
    }
  }

  @Override
  public Optional<double[]> diagonal() {
    if (multipliesColumns) {
      return Optional.of(Stream.of(columns).mapToDouble(column -> column[0]).toArray());
    }
    Optional<double[]> diagonal = get(hessian::diagonal);
    diagonal.ifPresent(found -> countRows());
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
    return get(hessian::dense).map(form -> this::toDense);
  }

  @Override
  public Optional<SparseForm> sparse() {
    return get(hessian::sparse).map(GuardedSparseForm::new);
  }

  @Override
  public void toDense(double[] matrix) {
    int n = dimension();
    for (int j = 0; j < columns.length; j++) {
      System.arraycopy(columns[j], 0, matrix, j * n + j, n - j);
    }
    if (columns.length == 0) {
      get(hessian::dense)
          .ifPresentOrElse(
              form -> assembleDense(form, matrix), () -> Hessian.super.toDense(matrix));
      columns = new double[n][];
      Arrays.setAll(columns, j -> Arrays.copyOfRange(matrix, j * n + j, (j + 1) * n));
      multipliesColumns = productWork() > DEAR_PRODUCT * n * n && sparse().isEmpty();
    }
  }

  private void assembleDense(DenseForm form, double[] matrix) {
    readRows(() -> form.assemble(matrix));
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

  private void readRows(Runnable action) {
    countRows();
    call(action);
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
      if (sparseValues != null) {
        System.arraycopy(sparseValues, 0, values, 0, sparseValues.length);
        return;
      }
      readRows(() -> form.assemble(values));
      int k = Vectors.firstNonFinite(values, 0, values.length);
      if (k >= 0) {
        SparsePattern pattern = pattern();
        int column = 0;
        while (pattern.columnStart(column + 1) <= k) {
          column++;
        }
        throw entryNotFinite(pattern.row(k), column, values[k]);
      }
      sparseValues = Arrays.copyOf(values, pattern().entries());
    }
  }
}
