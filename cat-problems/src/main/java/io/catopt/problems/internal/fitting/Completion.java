package io.catopt.problems.internal.fitting;

import io.catopt.api.InputException;
import io.catopt.api.Problem;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The two models that fit X = PQᵀ and biases r and c to the observed cells of D. The variables are
 * P by rows and Q by rows, started at 1, and then any free r and c, started at 0.
 */
final class Completion {
  private final double[][] cells;
  private final int rows;
  private final int columns;
  private final int rank;
  private final int factors;
  private final double biasPenalty;
  private final double factorPenalty;
  private final double[] observed;

  /** A cell that is NaN is not observed. */
  Completion(double[][] cells, int rank, double biasPenalty, double factorPenalty) {
    this.cells = cells;
    this.rows = cells.length;
    this.columns = cells[0].length;
    this.rank = rank;
    this.factors = (rows + columns) * rank;
    this.biasPenalty = biasPenalty;
    this.factorPenalty = factorPenalty;
    this.observed =
        Stream.of(cells).flatMapToDouble(DoubleStream::of).filter(v -> !Double.isNaN(v)).toArray();
    if (observed.length == 0) {
      throw new InputException(
          "no cell is observed; give more data, a larger 'observed', or another seed");
    }
  }

  /**
   * The published runs' model. μ is the observed cells' sum over the number of all cells, and r and
   * c are X's row and column means less μ.
   *
   * <pre>½ Σ (D − μ − r − c − X)² + λ1 (‖r‖² + ‖c‖²) + λ2 (‖P‖² + ‖Q‖²)</pre>
   *
   * <p>The mean rows of P and Q are written as one more row each, after Q.
   */
  Problem withTiedBiases(String note) {
    double mean = DoubleStream.of(observed).sum() / ((double) rows * columns);
    int meanOfP = rows + columns;
    int meanOfQ = meanOfP + 1;
    Residuals residuals = new Residuals(factors + 2 * rank);
    forEachObserved(
        (i, j) -> {
          Residuals.Draft residual = residuals.constant(cells[i][j] + mean);
          subtractDot(residual, i, rows + j);
          subtractDot(residual, i, meanOfQ);
          subtractDot(residual, meanOfP, rows + j);
          residual.addSquared(0.5);
        });
    for (int row = 0; row < rows + columns; row++) {
      Residuals.Draft bias = residuals.constant(mean);
      subtractDot(bias, row, row < rows ? meanOfQ : meanOfP);
      bias.addSquared(biasPenalty);
      penalise(residuals, row, factorPenalty);
    }
    int[] groups =
        IntStream.range(0, factors).map(v -> v % rank + (v < rows * rank ? 0 : rank)).toArray();
    return Problem.of(
        () -> new WithMeans(new LeastSquares(residuals), groups), start(factors), note);
  }

  /**
   * The printed model. μ is the observed cells' mean, and the penalties are inside the sum.
   *
   * <pre>Σ (D(i,j) − μ − r(i) − c(j) − X(i,j))² + λ1 (r(i)² + c(j)²) + λ2 (‖p(i)‖² + ‖q(j)‖²)</pre>
   */
  Problem withFreeBiases(String note) {
    double mean = DoubleStream.of(observed).sum() / observed.length;
    Residuals residuals = new Residuals(factors + rows + columns);
    int[] uses = new int[rows + columns];
    forEachObserved(
        (i, j) -> {
          Residuals.Draft residual =
              residuals
                  .constant(cells[i][j] - mean)
                  .plus(-1, factors + i)
                  .plus(-1, factors + rows + j);
          subtractDot(residual, i, rows + j);
          residual.addSquared(1);
          uses[i]++;
          uses[rows + j]++;
        });
    for (int row = 0; row < uses.length; row++) {
      residuals.constant(0).plus(1, factors + row).addSquared(uses[row] * biasPenalty);
      penalise(residuals, row, uses[row] * factorPenalty);
    }
    return Problem.of(() -> new LeastSquares(residuals), start(residuals.dimension()), note);
  }

  private void forEachObserved(BiConsumer<Integer, Integer> action) {
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        if (!Double.isNaN(cells[i][j])) {
          action.accept(i, j);
        }
      }
    }
  }

  /** Rows are counted through P and on into Q. */
  private void subtractDot(Residuals.Draft residual, int firstRow, int secondRow) {
    for (int k = 0; k < rank; k++) {
      residual.plus(-1, firstRow * rank + k, secondRow * rank + k);
    }
  }

  private void penalise(Residuals residuals, int row, double weight) {
    for (int k = 0; k < rank; k++) {
      residuals.constant(0).plus(1, row * rank + k).addSquared(weight);
    }
  }

  private double[] start(int dimension) {
    double[] start = new double[dimension];
    Arrays.fill(start, 0, factors, 1);
    return start;
  }
}
