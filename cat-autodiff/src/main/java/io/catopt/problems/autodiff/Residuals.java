package io.catopt.problems.autodiff;

import io.catopt.api.InputException;
import io.catopt.api.Vectors;
import io.catopt.api.internal.Weights;
import io.catopt.api.squares.Loss;
import io.catopt.autodiff.internal.rows.BlockUses;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The uses of a {@link ResidualBlock}, each of which adds ½ ρ(w ‖r‖²) to f. Immutable: each setting
 * returns a new one.
 */
public final class Residuals {
  private final ResidualBlock block;
  private final int[][] indices;
  private final Loss loss;
  private final double[][] data;
  private final double @Nullable [] weights;

  Residuals(ResidualBlock block, int[][] indices, double[][] data) {
    if (indices.length != data.length) {
      throw new InputException(
          "there are %s rows of indices, but %s of data".formatted(indices.length, data.length));
    }
    for (int use = 0; use < indices.length; use++) {
      if (indices[use].length != block.variables || data[use].length != block.cells) {
        throw new InputException(
            "row %s has %s indices and %s numbers, but the block takes %s and %s"
                .formatted(
                    use, indices[use].length, data[use].length, block.variables, block.cells));
      }
      int cell = Vectors.firstNonFinite(data[use], 0, block.cells);
      if (cell >= 0) {
        throw new InputException("in row %s, data[%s] is %s".formatted(use, cell, data[use][cell]));
      }
    }
    this.block = block;
    this.indices = Stream.of(indices).map(int[]::clone).toArray(int[][]::new);
    this.data = Stream.of(data).map(double[]::clone).toArray(double[][]::new);
    this.weights = null;
    this.loss = Loss.SQUARED;
  }

  private Residuals(Residuals other, double @Nullable [] weights, Loss loss) {
    this.block = other.block;
    this.indices = other.indices;
    this.data = other.data;
    this.weights = weights;
    this.loss = loss;
  }

  /** Gives each use's weight w ≥ 0, which is usually 1/σ². A weight of 0 leaves it out. */
  public Residuals withWeights(double... given) {
    if (given.length != indices.length) {
      throw new InputException(
          "there are %s weights for %s rows".formatted(given.length, indices.length));
    }
    return new Residuals(this, Weights.checked(given), loss);
  }

  /** Applies a loss to each use's weighted sum of squares. */
  public Residuals withLoss(Loss given) {
    return new Residuals(this, weights, given);
  }

  BlockUses uses() {
    return new BlockUses(block::term, block.inputs(), block.size, loss, indices, data, weights);
  }
}
