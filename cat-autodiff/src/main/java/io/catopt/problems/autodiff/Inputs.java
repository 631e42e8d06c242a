package io.catopt.problems.autodiff;

import io.catopt.api.InputException;
import io.catopt.autodiff.internal.code.Op;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/**
 * What a tape reads: first the variables, then the cells of one row of data.
 *
 * @param names what messages call each input
 */
record Inputs(int variables, int cells, IntFunction<String> names) {
  Inputs {
    if (variables < 1) {
      throw new InputException("a function needs at least one variable, but has " + variables);
    }
  }

  static Inputs numbered(int variables) {
    return new Inputs(variables, 0, i -> "x[" + i + "]");
  }

  static Inputs named(List<String> variables) {
    return new Inputs(variables.size(), 0, variables::get);
  }

  Inputs withCells(List<String> columns) {
    return new Inputs(
        variables,
        columns.size(),
        i -> i < variables ? names.apply(i) : columns.get(i - variables));
  }

  int count() {
    return variables + cells;
  }

  Real[] symbols() {
    Real[] symbols = new Real[count()];
    Arrays.setAll(symbols, i -> new Real(Op.INPUT, i));
    return symbols;
  }
}
