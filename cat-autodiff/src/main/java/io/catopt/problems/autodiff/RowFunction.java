package io.catopt.problems.autodiff;

import io.catopt.api.InputException;
import io.catopt.api.Objective;
import io.catopt.autodiff.internal.rows.DataRows;
import io.catopt.autodiff.internal.rows.RowSum;
import io.catopt.autodiff.internal.rows.RowTerm;
import io.catopt.autodiff.internal.tape.Inputs;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * A term that is compiled once, and can then be summed over any number of tables. Immutable, so
 * threads may share it:
 *
 * <pre>{@code
 * RowFunction line = RowFunction.of(2, 2, (p, row) -> p[0].times(row[0]).plus(p[1]).minus(row[1]).square());
 * Result fit = solver.minimize(line.over(times, values), start);
 * }</pre>
 */
public final class RowFunction {
  private final RowTerm term;
  private final List<String> names;

  private RowFunction(RowTerm term, List<String> names) {
    this.term = term;
    this.names = names;
  }

  /** Compiles a term of this many variables and of one cell from each of this many columns. */
  public static RowFunction of(int dimension, int columns, BiFunction<Real[], Real[], Real> term) {
    List<String> names = IntStream.range(0, columns).mapToObj(k -> "row[" + k + "]").toList();
    Inputs inputs = Inputs.numbered(dimension).withCells(names);
    return new RowFunction(new RowTerm(Real.record(inputs, term), inputs), names);
  }

  /**
   * Returns the objective that sums the term over a table.
   *
   * @param columns an array for each column, all of one length; they are copied
   * @throws InputException if their number or lengths are wrong, or one in use holds NaN
   */
  public Objective over(double[]... columns) {
    if (columns.length != names.size()) {
      throw new InputException(
          "the term was compiled for %s columns, but there are %s"
              .formatted(names.size(), columns.length));
    }
    return RowSum.of(term, DataRows.copied(names, columns)).get();
  }
}
