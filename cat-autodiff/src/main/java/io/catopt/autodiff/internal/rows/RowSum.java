package io.catopt.autodiff.internal.rows;

import io.catopt.api.Hessian;
import io.catopt.api.Objective;
import io.catopt.api.Objectives;
import io.catopt.api.SumOfSquares;
import io.catopt.api.SumOverRows;
import io.catopt.api.Vectors;
import io.catopt.api.internal.differences.Supervision;
import io.catopt.autodiff.internal.careful.CarefulPoint;
import io.catopt.autodiff.internal.careful.CarefulSweep;
import io.catopt.autodiff.internal.careful.Diagnosis;
import io.catopt.autodiff.internal.careful.WatchedObjective;
import io.catopt.autodiff.internal.code.Op;
import io.catopt.autodiff.internal.code.RowLoop;
import io.catopt.autodiff.internal.code.Shares;
import io.catopt.autodiff.internal.code.Watched;
import io.catopt.autodiff.internal.rows.RowTerm.Sums;
import io.catopt.autodiff.internal.tape.Expression;
import io.catopt.autodiff.internal.tape.Inputs;
import io.catopt.autodiff.internal.tape.Tape;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The sum of one term over the rows of a table. It has no state, so runs may share it. */
public final class RowSum implements Objective {
  /** Rows are added plainly in stretches of at most this many, and the stretches without loss. */
  private static final int LONGEST_STRETCH = 256;

  /** A shorter stretch would cost more than its rows, and this one loses about one last place. */
  private static final int SHORTEST_STRETCH = 16;

  /** The stretches' rounding errors average out over this many. */
  private static final int LEAST_STRETCHES = 64;

  /** The most operations that a sum may have when written out row by row. */
  private static final int MOST_WRITTEN_OUT = 6_000_000;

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

  /**
   * Binds a term to a table. A wide term is written out row by row, so that its linear predictors
   * are found. Where that would take too much memory, its Hessian has only products.
   */
  public static Supplier<Objective> of(RowTerm term, DataRows data) {
    RowSum sum = new RowSum(term, data);
    BitSet ofRow = term.tape.dependentsOf(input -> input >= sum.dimension());
    Inputs variables = new Inputs(sum.dimension(), 0, term.inputs.names());
    return term.isWide() && (long) ofRow.cardinality() * data.count() <= MOST_WRITTEN_OUT
        ? WatchedObjective.compile(sum.writtenOut(ofRow), variables, sum)
        : () -> sum;
  }

  /** What is the same in every row, such as a penalty, is written once. */
  private Tape writtenOut(BitSet ofRow) {
    Expression[] values = inputs.symbols();
    Expression[] nodes = new Expression[tape.size()];
    int[] all = IntStream.range(0, nodes.length).toArray();
    int[] varying = ofRow.stream().toArray();
    Expression total = Expression.constant(0);
    for (int row = 0; row < data.count(); row++) {
      Supervision.check();
      for (int k = 0; k < inputs.cells(); k++) {
        values[dimension() + k] = Expression.constant(data.columns()[k][row]);
      }
      total = Expression.of(Op.ADD, total, tape.reapply(row == 0 ? all : varying, values, nodes));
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
                    found.count(
                        data.count(), (row, input) -> columns[input - term.firstColumn()][row]))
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
    if (term.isWide()) {
      return new Products(
          x, kind == Sums.HESSIAN ? Sums.HESSIAN_PRODUCT : Sums.GAUSS_NEWTON_PRODUCT);
    }
    double[] sums = sum(x, kind);
    double[][] rows = new double[n][];
    Arrays.setAll(rows, i -> Arrays.copyOfRange(sums, i * (i + 1) / 2, (i + 1) * (i + 2) / 2));
    return Hessian.of(rows);
  }

  /** A matrix whose every product is a pass over the rows. */
  private final class Products implements Hessian {
    private final double[] arguments;
    private final Sums kind;

    Products(double[] x, Sums kind) {
      this.arguments = Arrays.copyOf(x, term.firstColumn());
      this.kind = kind;
    }

    @Override
    public int dimension() {
      return inputs.variables();
    }

    @Override
    public void multiply(double[] vector, double[] product) {
      System.arraycopy(vector, 0, arguments, dimension(), dimension());
      System.arraycopy(sum(arguments, kind), 0, product, 0, dimension());
    }

    @Override
    public double productWork() {
      return 5.0 * tape.size() * data.count();
    }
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
  public Optional<SumOverRows> sumOverRows() {
    return Optional.of(
        SumOverRows.of(
            data.count(),
            chosen ->
                Objectives.scaled(
                    (double) data.count() / chosen.length, of(term, data.select(chosen)).get())));
  }

  @Override
  public Optional<String> compilation() {
    return Optional.of(
        "f is one term of %s operations, compiled as a loop over %s rows. "
                .formatted(tape.size(), data.count())
            + (term.isWide()
                ? "The term is too wide for code for each entry of the Hessian, which so has only"
                    + " products. Autodiff.ofArrays would be faster."
                : "Its Hessian is dense."));
  }

  @Override
  public Optional<String> variableName(int variable) {
    return Optional.of(inputs.names().apply(variable));
  }

  @Override
  public Optional<String> diagnose(double[] point) {
    double[] x = Arrays.copyOf(point, term.firstColumn());
    System.arraycopy(Vectors.genericUnit(dimension()), 0, x, dimension(), dimension());
    for (Sums kind :
        List.of(Sums.VALUE, Sums.GRADIENT, term.isWide() ? Sums.HESSIAN_PRODUCT : Sums.HESSIAN)) {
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
      this.size = order == 0 ? 1 : order == 1 ? 1 + n : kind.isProduct() ? n : n * (n + 1) / 2;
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
        boolean exact = kind == Sums.HESSIAN || kind == Sums.HESSIAN_PRODUCT;
        CarefulSweep matrix = exact ? sweep.get() : sweep.get().gaussNewton();
        if (kind.isProduct()) {
          return matrix.multiply(Arrays.copyOfRange(x, size, 2 * size));
        }
        matrix.forEachEntry((i, j, value) -> summands[i * (i + 1) / 2 + j] = value);
      }
      if (order < 2) {
        summands[0] = point.value();
      }
      return summands;
    }
  }
}
