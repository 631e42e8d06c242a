package io.catopt.problems.autodiff;

import io.catopt.api.Hessian;
import io.catopt.api.Objective;
import io.catopt.api.SumOfSquares;
import io.catopt.api.Vectors;
import io.catopt.autodiff.internal.code.RowLoop;
import io.catopt.autodiff.internal.code.Shares;
import io.catopt.autodiff.internal.code.Watched;
import io.catopt.problems.autodiff.RowTerm.Sums;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BiFunction;
import java.util.function.Supplier;

/** The sum of one term over the rows of a table. It has no state, so runs may share it. */
final class RowSum implements Objective {
  /** Rows are added plainly in stretches of at most this many, and the stretches without loss. */
  private static final int LONGEST_STRETCH = 256;

  /** A shorter stretch would cost more than its rows, and this one loses about one last place. */
  private static final int SHORTEST_STRETCH = 16;

  /** The stretches' rounding errors average out over this many. */
  private static final int LEAST_STRETCHES = 64;

  /** A Hessian's code grows as the operations times the variables. Beyond this it is unwieldy. */
  private static final int MOST_WORK = 20_000;

  /** The most operations that a sum may have when written out row by row. */
  private static final int MOST_WRITTEN_OUT = 4_000_000;

  private final Tape tape;
  private final Inputs inputs;
  private final DataRows data;
  private final RowTerm term;
  private final double[][] columns;

  private RowSum(RowTerm term, DataRows data) {
    this.tape = term.tape;
    this.inputs = term.inputs;
    this.data = data;
    this.term = term;
    this.columns = term.columns(data);
  }

  static Supplier<Objective> compile(
      Inputs variables, DataRows data, BiFunction<Real[], Real[], Real> term) {
    return of(RowTerm.of(variables.withCells(data.names()), term), data);
  }

  static Supplier<Objective> of(RowTerm term, DataRows data) {
    RowSum sum = new RowSum(term, data);
    long size = term.tape.size();
    Inputs variables = new Inputs(sum.dimension(), 0, term.inputs.names());
    boolean unwieldy =
        size * sum.dimension() > MOST_WORK && size * data.count() <= MOST_WRITTEN_OUT;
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
    return sum(x, Sums.VALUE)[0];
  }

  @Override
  public void gradient(double[] x, double[] gradient) {
    valueAndGradient(x, gradient);
  }

  @Override
  public double valueAndGradient(double[] x, double[] gradient) {
    double[] sums = sum(x, Sums.GRADIENT);
    System.arraycopy(sums, 1, gradient, 0, dimension());
    return sums[0];
  }

  @Override
  public Hessian hessian(double[] x) {
    return matrix(x, Sums.HESSIAN);
  }

  @Override
  public Optional<SumOfSquares> sumOfSquares() {
    long count =
        term.squares
            .map(
                found ->
                    found.count(data.count(), (row, input) -> columns[input - dimension()][row]))
            .orElse(-1L);
    return count < 0
        ? Optional.empty()
        : Optional.of(
            SumOfSquares.of(
                x -> matrix(x, Sums.GAUSS_NEWTON),
                term.squares.orElseThrow().isPlain()
                    ? OptionalLong.of(count)
                    : OptionalLong.empty()));
  }

  private Hessian matrix(double[] x, Sums kind) {
    int n = dimension();
    double[] sums = sum(x, kind);
    double[][] rows = new double[n][];
    Arrays.setAll(rows, i -> Arrays.copyOfRange(sums, i * (i + 1) / 2, (i + 1) * (i + 2) / 2));
    return Hessian.of(rows);
  }

  private double[] sum(double[] x, Sums kind) {
    int stretch =
        Math.max(SHORTEST_STRETCH, Math.min(LONGEST_STRETCH, data.count() / LEAST_STRETCHES));
    double[][] stretches = new double[(data.count() + stretch - 1) / stretch][];
    Shares.evenly(
        stretches.length,
        (double) tape.size() * data.count(),
        (first, end, member) -> {
          Parts parts = new Parts(x, kind);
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
    for (Sums kind : List.of(Sums.VALUE, Sums.GRADIENT, Sums.HESSIAN)) {
      Parts parts = new Parts(x, kind);
      for (int row = 0; row < data.count(); row++) {
        if (!isFinite(parts.ofRow(row))) {
          String place = "in " + data.rowNames().apply(row) + ", ";
          return Diagnosis.of(carefully(x, row), inputs).map(place::concat);
        }
      }
      if (!isFinite(sum(x, kind))) {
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
    private final Sums kind;
    private final int order;
    private final RowLoop.AtPoint loop;
    private final boolean trusted;
    private final double[] ofRows;
    private final double[] ofRow;

    Parts(double[] x, Sums kind) {
      int n = dimension();
      this.x = x;
      this.kind = kind;
      this.order = kind.order();
      this.size = order == 0 ? 1 : order == 1 ? 1 + n : n * (n + 1) / 2;
      this.loop = term.loop(kind).at(x, columns);
      this.trusted = !term.hasExtremeConstant && !Watched.anyIsLarge(x);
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
        CarefulSweep matrix = kind == Sums.HESSIAN ? sweep.get() : sweep.get().gaussNewton();
        matrix.forEachEntry((i, j, value) -> summands[i * (i + 1) / 2 + j] = value);
      }
      if (order < 2) {
        summands[0] = point.value();
      }
      return summands;
    }
  }
}
