package io.catopt.autodiff.internal.rows;

import io.catopt.api.squares.Loss;
import io.catopt.autodiff.internal.tape.Inputs;
import io.catopt.autodiff.internal.tape.Tape;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A block of residuals, with a row of indices and of data for each use.
 *
 * @param terms gives ½ ρ(w ‖r‖²) for a loss ρ
 * @param inputs what that reads: the block's variables, its data, and last the weight
 * @param size the number of residuals in one use
 * @param weights null if all are 1
 */
public record BlockUses(
    Function<Loss, Tape> terms,
    Inputs inputs,
    int size,
    Loss loss,
    int[][] indices,
    double[][] data,
    double @Nullable [] weights) {

  /** Returns the number of residuals with a positive weight. */
  long count() {
    return size
        * (weights == null ? indices.length : Arrays.stream(weights).filter(w -> w > 0).count());
  }

  double weight(int use) {
    return weights == null ? 1 : weights[use];
  }

  /** Returns one of a use's numbers; the weight follows its data. */
  double cell(int use, int place) {
    return place < data[use].length ? data[use][place] : weight(use);
  }
}
