package io.catopt.problems.autodiff;

import io.catopt.api.InputException;
import io.catopt.api.squares.Loss;
import io.catopt.autodiff.internal.tape.Expression;
import io.catopt.autodiff.internal.tape.Inputs;
import io.catopt.autodiff.internal.tape.Tape;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * A few residuals of a few variables and one row of data, written once and applied over tables.
 * Immutable, so threads may share it:
 *
 * <pre>{@code
 * ResidualBlock gap = ResidualBlock.of(2, 1, (v, data) -> new Real[] {v[1].minus(v[0]).minus(data[0])});
 * Objective f = Autodiff.leastSquares(n, gap.over(pairs, distances).withLoss(Loss.huber(1)));
 * }</pre>
 */
public final class ResidualBlock {
  final int variables;
  final int cells;

  /** The number of residuals. */
  final int size;

  /** The sum of the squares, in the variables and then the cells. */
  private final Tape squares;

  private ResidualBlock(int variables, int cells, int size, Tape squares) {
    this.size = size;
    this.variables = variables;
    this.cells = cells;
    this.squares = squares;
  }

  /** Records a function of this many variables and this many numbers of data. It is called once. */
  public static ResidualBlock of(
      int variables, int cells, BiFunction<Real[], Real[], Real[]> residuals) {
    if (cells < 0) {
      throw new InputException("a block cannot have " + cells + " numbers of data");
    }
    Real[] symbols = Real.symbols(new Inputs(variables, cells, Integer::toString));
    Real[] found =
        residuals.apply(
            Arrays.copyOf(symbols, variables),
            Arrays.copyOfRange(symbols, variables, symbols.length));
    if (found.length == 0) {
      throw new InputException("a block needs at least one residual");
    }
    Real sum = Real.sum(found.length, k -> found[k].square());
    return new ResidualBlock(
        variables, cells, found.length, Tape.of(sum.expression, symbols.length));
  }

  /**
   * Applies the block once for each row of two tables, which are copied.
   *
   * @param indices for each use, the places in x of the block's variables
   * @param data for each use, its numbers
   */
  public Residuals over(int[][] indices, double[][] data) {
    return new Residuals(this, indices, data);
  }

  /** Returns the names of the inputs of {@link #term}. */
  Inputs inputs() {
    List<String> data =
        IntStream.range(0, cells + 1)
            .mapToObj(k -> k < cells ? "data[" + k + "]" : "the weight")
            .toList();
    return new Inputs(variables, 0, i -> "v[" + i + "]").withCells(data);
  }

  /** Returns ½ ρ(w ‖r‖²), in the variables, the cells and the weight. */
  Tape term(Loss loss) {
    Expression[] symbols = inputs().symbols();
    Real square = new Real(squares.applyTo(symbols)).times(new Real(symbols[variables + cells]));
    double scale = loss.scale();
    Real share = square.dividedBy(scale * scale);
    Real value =
        switch (loss.kind()) {
          case SQUARED -> square;
          case HUBER ->
              Real.ifLess(
                  share, Real.of(1), square, square.sqrt().times(2).minus(scale).times(scale));
          case SOFT_L1 -> square.times(2).dividedBy(share.plus(1).sqrt().plus(1));
          case CAUCHY -> share.log1p().times(scale * scale);
        };
    return Tape.of(value.times(0.5).expression, symbols.length);
  }
}
