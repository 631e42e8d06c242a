package io.catopt.problems.autodiff;

import io.catopt.api.Hessian;
import io.catopt.api.Objective;
import io.catopt.api.Vectors;
import io.catopt.autodiff.internal.code.Op;
import io.catopt.autodiff.internal.code.RowLoop;
import io.catopt.autodiff.internal.code.Shares;
import io.catopt.autodiff.internal.code.Watched;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;

/** The sum of one term over the rows of a table. It has no state, so runs may share it. */
final class RowSum implements Objective {
  /** Rows are added plainly in stretches of at most this many, and the stretches without loss. */
  private static final int LONGEST_STRETCH = 256;

  /** The stretches' rounding errors average out over this many. */
  private static final int LEAST_STRETCHES = 64;

  /** A Hessian's code grows as the operations times the variables. Beyond this it is unwieldy. */
  private static final int MOST_WORK = 20_000;

  /** The most operations that a sum may have when written out row by row. */
  private static final int MOST_WRITTEN_OUT = 4_000_000;

  private final Tape tape;
  private final boolean extreme;
  private final Inputs inputs;
  private final DataRows data;
  private final RowTerm term;

  private RowSum(Tape tape, Inputs inputs, DataRows data) {
    this.tape = tape;
    this.extreme = tape.hasExtremeConstant();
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
    boolean unwieldy =
        (long) tape.size() * n > MOST_WORK && (long) tape.size() * data.count() <= MOST_WRITTEN_OUT;
    return unwieldy ? Autodiff.compile(sum.writtenOut(), variables, sum::diagnose) : () -> sum;
  }

  /** Returns the whole sum as one function, in which a wide linear predictor is cheap. */
  private Tape writtenOut() {
    Real[] values = inputs.symbols();
    Real total = Real.ZERO;
    for (int row = 0; row < data.count(); row++) {
      for (int k = 0; k < inputs.cells(); k++) {
        values[dimension() + k] = Real.of(data.columns()[k][row]);
      }
      total = total.plus(tape.applyTo(values));
    }
    return Tape.of(total, dimension());
  }

  @Override
  public int dimension() {
    return inputs.variables();
  }

  @Override
  public double value(double[] x) {
    return sum(x, 0)[0];
  }

  @Override
  public void gradient(double[] x, double[] gradient) {
    valueAndGradient(x, gradient);
  }

  @Override
  public double valueAndGradient(double[] x, double[] gradient) {
    double[] sums = sum(x, 1);
    System.arraycopy(sums, 1, gradient, 0, dimension());
    return sums[0];
  }

  @Override
  public Hessian hessian(double[] x) {
    int n = dimension();
    double[] sums = sum(x, 2);
    double[][] rows = new double[n][];
    Arrays.setAll(rows, i -> Arrays.copyOfRange(sums, i * (i + 1) / 2, (i + 1) * (i + 2) / 2));
    return Hessian.of(rows);
  }

  private double[] sum(double[] x, int order) {
    int stretch = Math.max(1, Math.min(LONGEST_STRETCH, data.count() / LEAST_STRETCHES));
    double[][] stretches = new double[(data.count() + stretch - 1) / stretch][];
    Shares.evenly(
        stretches.length,
        (double) tape.size() * data.count(),
        (first, end, member) -> {
          Parts parts = new Parts(x, order);
          for (int k = first; k < end && (k == first || !Double.isNaN(stretches[k - 1][0])); k++) {
            stretches[k] =
                parts.ofRows(k * stretch, Math.min(data.count(), (k + 1) * stretch)).clone();
          }
        });
    CompensatedSums total = new CompensatedSums(stretches[0].length);
    for (double[] part : stretches) {
      total.add(part);
      if (Double.isNaN(part[0])) {
        Arrays.fill(part, Double.NaN);
        return part;
      }
    }
    return total.toArray();
  }

  @Override
  public Optional<String> variableName(int variable) {
    return Optional.of(inputs.names().apply(variable));
  }

  @Override
  public Optional<String> diagnose(double[] x) {
    for (int order = 0; order <= 2; order++) {
      Parts parts = new Parts(x, order);
      for (int row = 0; row < data.count(); row++) {
        if (!isFinite(parts.ofRow(row))) {
          String place = "in " + data.rowNames().apply(row) + ", ";
          return Diagnosis.of(carefully(x, row), inputs).map(place::concat);
        }
      }
      if (!isFinite(sum(x, order))) {
        return Optional.of("every row's term is finite, but their sum overflows");
      }
    }
    return Optional.empty();
  }

  private static boolean isFinite(double[] numbers) {
    return Vectors.firstNonFinite(numbers, 0, numbers.length) < 0;
  }

  private CarefulPoint carefully(double[] x, int row) {
    double[] values = Arrays.copyOf(x, inputs.count());
    for (int k = 0; k < inputs.cells(); k++) {
      values[dimension() + k] = data.columns()[k][row];
    }
    return new CarefulPoint(tape, dimension(), values);
  }

  /**
   * Parts of the sum at one point, laid out as in {@link RowTerm#loop}. Only the rows that the
   * compiled loop leaves not finite are computed again with care. Each result is overwritten by the
   * next.
   */
  private final class Parts {
    private final int size;
    private final double[] x;
    private final int order;
    private final RowLoop.AtPoint loop;
    private final boolean trusted;
    private final double[] ofRows;
    private final double[] ofRow;

    Parts(double[] x, int order) {
      int n = dimension();
      this.x = x;
      this.order = order;
      this.size = order == 0 ? 1 : order == 1 ? 1 + n : n * (n + 1) / 2;
      this.loop = term.loop(order).at(x);
      this.trusted = !extreme && !Watched.anyIsLarge(x);
      this.ofRows = new double[size];
      this.ofRow = new double[size];
    }

    private boolean sumFast(int from, int to, double[] sums) {
      if (trusted) {
        loop.sum(from, to, sums);
      } else {
        Arrays.fill(sums, Double.NaN);
      }
      return isFinite(sums);
    }

    double[] ofRows(int from, int to) {
      if (!sumFast(from, to, ofRows)) {
        CompensatedSums again = new CompensatedSums(size);
        for (int row = from; row < to; row++) {
          again.add(ofRow(row));
        }
        mend(ofRows, again.toArray());
      }
      return ofRows;
    }

    double[] ofRow(int row) {
      if (!sumFast(row, row + 1, ofRow)) {
        mend(ofRow, summands(carefully(x, row)));
      }
      return ofRow;
    }

    /** A finite value is kept, so that f is the same with and without its gradient. */
    private void mend(double[] sums, double[] careful) {
      int first = order < 2 && Double.isFinite(sums[0]) ? 1 : 0;
      System.arraycopy(careful, first, sums, first, size - first);
    }

    private double[] summands(CarefulPoint point) {
      Optional<CarefulSweep> sweep = order == 0 ? Optional.empty() : point.derivatives(order);
      double[] summands = new double[size];
      if (sweep.isEmpty()) {
        Arrays.fill(summands, Double.NaN);
      } else if (order == 1) {
        System.arraycopy(sweep.get().gradient(), 0, summands, 1, dimension());
      } else {
        sweep.get().forEachEntry((i, j, value) -> summands[i * (i + 1) / 2 + j] = value);
      }
      if (order < 2) {
        summands[0] = point.value();
      }
      return summands;
    }
  }
}
