package io.catopt.autodiff.internal.array;

import static java.util.Objects.requireNonNull;

import io.catopt.autodiff.internal.code.Op;
import io.catopt.autodiff.internal.tape.Expression;
import io.catopt.autodiff.internal.tape.Tape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Restricts a function's longest sums over rows of data to some of those rows. */
final class RowSample {
  private final int rows;
  private final int[] chosen;

  /** Each array in the new function. */
  private final Map<ArrayExpression, ArrayExpression> whole = new HashMap<>();

  /** The chosen rows of each array that has a row for each of the data's. */
  private final Map<ArrayExpression, ArrayExpression> some = new HashMap<>();

  private RowSample(int rows, int[] chosen) {
    this.rows = rows;
    this.chosen = chosen;
  }

  /** Returns the sums whose summands each depend on their own row of some data. */
  private static List<ArrayExpression> sums(ArrayExpression result) {
    Set<ArrayExpression> ofData = new HashSet<>();
    List<ArrayExpression> sums = new ArrayList<>();
    for (ArrayExpression array : result.inOrder()) {
      if (array.data() != null
          || array.operands.stream().anyMatch(a -> a.rows == array.rows && ofData.contains(a))) {
        ofData.add(array);
      }
      if (array.source == Reduction.SUM
          && array.rows == 1
          && ofData.contains(array.operands.get(0))) {
        sums.add(array);
      }
    }
    return sums;
  }

  /** Returns the number of rows in the longest sum over data, or 0 if there is none. */
  static int rows(ArrayExpression result) {
    return sums(result).stream().mapToInt(sum -> sum.operands.get(0).rows).max().orElse(0);
  }

  static ArrayExpression of(ArrayExpression result, int[] chosen) {
    RowSample sample = new RowSample(rows(result), chosen);
    Set<ArrayExpression> sums = new HashSet<>(sums(result));
    Tape scaledUp =
        Tape.of(
            Expression.of(
                Op.MULTIPLY,
                Expression.input(0),
                Expression.constant((double) sample.rows / chosen.length)),
            1);
    for (ArrayExpression array : result.inOrder()) {
      ArrayExpression summands =
          sums.contains(array) ? sample.some.get(array.operands.get(0)) : null;
      sample.whole.put(
          array,
          summands == null
              ? array.on(array.rows, array.operands.stream().map(sample.whole::get).toList())
              : ArrayExpression.map(scaledUp, 1, 1, summands.sum()));
      if (array.rows == sample.rows) {
        sample.some.put(array, sample.restricted(array));
      }
    }
    return requireNonNull(sample.whole.get(result));
  }

  /** An operation that mixes rows is done whole, and the rows are taken from its result. */
  private ArrayExpression restricted(ArrayExpression array) {
    ArrayExpression.Source source = array.source;
    Data data = array.data();
    List<ArrayExpression> given = new ArrayList<>();
    for (ArrayExpression operand : array.operands) {
      boolean isRightFactor =
          source instanceof Products.OfData
              || (source instanceof Products.OfArrays && !given.isEmpty());
      given.add(
          requireNonNull(
              operand.rows == rows && !isRightFactor ? some.get(operand) : whole.get(operand)));
    }
    if (source instanceof Predictor predictor && data != null) {
      return ArrayExpression.of(
          new Predictor(data.select(chosen), predictor.variables(), predictor.width()));
    }
    if (source instanceof Products.OfData && data != null) {
      return ArrayExpression.of(data.select(chosen)).matmul(given.get(0));
    }
    boolean aligned = !given.isEmpty() && array.operands.get(0).rows == rows;
    if (source instanceof Indexing.Gather gather
        && Indexing.keepsRows(
            gather.index(), rows, array.operands.get(0).rows, given.get(0).columns)) {
      int width = given.get(0).columns;
      int[] index = new int[chosen.length * array.columns];
      Arrays.setAll(
          index,
          e ->
              e / array.columns * width
                  + gather.index()[chosen[e / array.columns] * array.columns + e % array.columns]
                      % width);
      return given.get(0).select(index, array.columns);
    }
    boolean rowwise =
        source instanceof ArrayExpression.Elementwise
            || source instanceof Reduction
            || source instanceof Products.OfArrays;
    return source == Reduction.SPREAD || (aligned && rowwise)
        ? array.on(chosen.length, given)
        : requireNonNull(whole.get(array)).gather(chosen);
  }
}
