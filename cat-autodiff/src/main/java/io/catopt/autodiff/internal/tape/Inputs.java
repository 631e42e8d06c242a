package io.catopt.autodiff.internal.tape;

import io.catopt.api.InputException;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/**
 * What a tape reads: first the variables, then the cells of one row of data.
 *
 * @param names what messages call each input
 */
public record Inputs(int variables, int cells, IntFunction<String> names) {
  /** Requires a variable. */
  public Inputs {
    if (variables < 1) {
      throw new InputException("a function needs at least one variable, but has " + variables);
    }
  }

  /** Returns variables that are called by their index. */
  public static Inputs numbered(int variables) {
    return new Inputs(variables, 0, i -> "x[" + i + "]");
  }

  /** Returns variables with these names. */
  public static Inputs named(List<String> variables) {
    return new Inputs(variables.size(), 0, variables::get);
  }

  /** Returns the same variables, with a cell from each of these columns. */
  public Inputs withCells(List<String> columns) {
    return new Inputs(
        variables,
        columns.size(),
        i -> i < variables ? names.apply(i) : columns.get(i - variables));
  }

  /** Returns the number of variables and cells. */
  public int count() {
    return variables + cells;
  }

  /** Returns a new symbol for each input. */
  public Expression[] symbols() {
    Expression[] symbols = new Expression[count()];
    Arrays.setAll(symbols, Expression::input);
    return symbols;
  }
}
