package io.catopt.autodiff.internal.tape;

import io.catopt.autodiff.internal.code.Op;
import io.catopt.autodiff.internal.code.Shares;
import io.catopt.autodiff.internal.structure.Rows;
import java.util.Arrays;
import java.util.List;

/**
 * A tape compiled for sweeps: a sparse matrix that gives the linear predictors, and then nodes with
 * two operands each. Immutable.
 *
 * <p>Every number has a place. The leaves come first, each a copy of a predictor, then the
 * constants, then the nodes. A term is a part of f's outermost sum that shares no node with the
 * rest, and has its own leaves, so the Hessian in the leaves has one block for each term.
 *
 * @param leafRows the predictor that each leaf copies
 * @param termStarts where each term's leaves start, and last where they end
 * @param ops each node's operation; {@link Op#ADD} stands for any linear one
 * @param operands two places for each node
 * @param coefficients two for each linear node
 * @param conditions the place of the condition of each node that selects
 * @param places the place of each node of the tape that is not linear, and of the last
 */
record Circuit(
    int dimension,
    Rows predictors,
    double[] offsets,
    int[] leafRows,
    int[] termStarts,
    double[] constants,
    Op[] ops,
    int[] operands,
    double[] coefficients,
    int[] conditions,
    int[] places,
    List<Batch> batches) {

  int firstNode() {
    return leafRows.length + constants.length;
  }

  int size() {
    return firstNode() + ops.length;
  }

  int result() {
    return places[places.length - 1];
  }

  /** Overwrites the leaves with the predictors' linear part at a vector, by way of a work array. */
  void spread(double[] vector, double[] rows, double[] leaves) {
    Shares.evenly(
        rows.length,
        predictors.values().length,
        (from, to, member) -> {
          for (int row = from; row < to; row++) {
            rows[row] = predictors.dot(row, vector);
          }
        });
    for (int leaf = 0; leaf < leafRows.length; leaf++) {
      leaves[leaf] = rows[leafRows[leaf]];
    }
  }

  /** The transpose of that. */
  void collect(double[] leaves, double[] rows, double[] vector) {
    Arrays.fill(rows, 0);
    for (int leaf = 0; leaf < leafRows.length; leaf++) {
      rows[leafRows[leaf]] += leaves[leaf];
    }
    Arrays.fill(vector, 0);
    for (int row = 0; row < rows.length; row++) {
      predictors.addTo(row, rows[row], vector);
    }
  }

  /** Returns the work of a product in the leaves, in multiplications. */
  double sweepWork() {
    return 6.0 * ops.length + leafRows.length;
  }

  double productWork() {
    return sweepWork() + 2.0 * predictors.values().length;
  }
}
