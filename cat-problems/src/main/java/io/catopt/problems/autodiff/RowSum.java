package io.catopt.problems.autodiff;

import io.catopt.api.Hessian;
import io.catopt.api.Objective;
import io.catopt.problems.internal.code.Op;
import io.catopt.problems.internal.code.RowLoop;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.Supplier;

/** The sum of one term over the rows of a table. It has no state, so runs may share it. */
final class RowSum implements Objective {
  /** Rows are added plainly in stretches of at most this many, and the stretches without loss. */
  private static final int LONGEST_STRETCH = 256;

  /** The stretches' rounding errors average out over this many. */
  private static final int LEAST_STRETCHES = 64;

  private final Inputs inputs;
  private final DataRows data;
  private final RowTerm term;

  private RowSum(Tape tape, Inputs inputs, DataRows data) {
    this.inputs = inputs;
    this.data = data;
    this.term = new RowTerm(tape, inputs.variables(), data);
  }

  static Supplier<Objective> compile(
      Inputs variables, DataRows data, BiFunction<Real[], Real[], Real> term) {
    Inputs inputs = variables.withCells(data.names());
    int n = inputs.variables();
    Real[] symbols = inputs.symbols();
    Tape tape =
        Tape.of(
            term.apply(Arrays.copyOf(symbols, n), Arrays.copyOfRange(symbols, n, symbols.length)),
            inputs.count());
    for (int node = 0; node < tape.size(); node++) {
      if (tape.ops()[node] == Op.INPUT && tape.numbers()[node] >= n) {
        data.requireValues((int) tape.numbers()[node] - n);
      }
    }
    RowSum sum = new RowSum(tape, inputs, data);
    return () -> sum;
  }

  @Override
  public int dimension() {
    return inputs.variables();
  }

  @Override
  public double value(double[] x) {
    return sum(x, 0, 1)[0];
  }

  @Override
  public void gradient(double[] x, double[] gradient) {
    valueAndGradient(x, gradient);
  }

  @Override
  public double valueAndGradient(double[] x, double[] gradient) {
    double[] sums = sum(x, 1, 1 + dimension());
    System.arraycopy(sums, 1, gradient, 0, dimension());
    return sums[0];
  }

  @Override
  public Hessian hessian(double[] x) {
    int n = dimension();
    double[] sums = sum(x, 2, n * (n + 1) / 2);
    double[][] rows = new double[n][];
    Arrays.setAll(rows, i -> Arrays.copyOfRange(sums, i * (i + 1) / 2, (i + 1) * (i + 2) / 2));
    return Hessian.of(rows);
  }

  private double[] sum(double[] x, int order, int size) {
    RowLoop.AtPoint loop = term.loop(order).at(x);
    CompensatedSums total = new CompensatedSums(size);
    double[] part = new double[size];
    int stretch = Math.max(1, Math.min(LONGEST_STRETCH, data.count() / LEAST_STRETCHES));
    for (int from = 0; from < data.count(); from += stretch) {
      loop.sum(from, Math.min(data.count(), from + stretch), part);
      total.add(part);
    }
    return total.toArray();
  }
}
