package io.catopt.experiments.squares;

import io.catopt.api.Objective;
import io.catopt.api.squares.Jacobian;
import io.catopt.api.squares.LeastSquares;
import io.catopt.api.squares.Loss;
import io.catopt.problems.autodiff.Autodiff;
import io.catopt.problems.autodiff.Real;
import io.catopt.problems.autodiff.ResidualBlock;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Curves a·exp(−k·t), each with its own a and k, in every form that residuals may take. Each point
 * is measured twice, with opposite errors, so the true parameters are the fit under any loss.
 */
final class Decay {
  enum Form {
    RESIDUALS,
    DENSE,
    SPARSE,
    PRODUCTS,
    BLOCKS
  }

  private static final int ROWS_A_CURVE = 12;

  final int n;
  final double[] truth;
  final double[] weights;
  private final double[] units;
  private final int[][] indices;

  /** The time, the value and the units of a and k. */
  private final double[][] data;

  Decay(int curves, double ordersOfUnits, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    n = 2 * curves;
    units = random.doubles(n, -1, 1).map(order -> Math.pow(10, ordersOfUnits * order)).toArray();
    double[] plain = random.doubles(n, 0.5, 2).toArray();
    truth = IntStream.range(0, n).mapToDouble(i -> plain[i] / units[i]).toArray();
    indices = new int[ROWS_A_CURVE * curves][];
    data = new double[indices.length][];
    weights = new double[indices.length];
    for (int row = 0; row < indices.length; row += 2) {
      int a = 2 * (row / ROWS_A_CURVE);
      double time = row % ROWS_A_CURVE / 6.0;
      double error = random.nextDouble(0.05);
      double weight = row % ROWS_A_CURVE == 4 ? 0 : random.nextDouble(0.5, 2);
      for (int side = 0; side < 2; side++) {
        double value = plain[a] * Math.exp(-plain[a + 1] * time) + (1 - 2 * side) * error;
        indices[row + side] = new int[] {a, a + 1};
        data[row + side] = new double[] {time, weight == 0 ? 1e6 : value, units[a], units[a + 1]};
        weights[row + side] = weight;
      }
    }
  }

  double[] residuals(double[] x) {
    double[][] slopes = slopes(x);
    return IntStream.range(0, data.length)
        .mapToDouble(row -> slopes[row][0] * x[indices[row][0]] - data[row][1])
        .toArray();
  }

  private double[][] slopes(double[] x) {
    double[][] slopes = new double[data.length][2];
    for (int row = 0; row < data.length; row++) {
      double rate = -data[row][0] * data[row][3];
      slopes[row][0] = data[row][2] * Math.exp(rate * x[indices[row][1]]);
      slopes[row][1] = rate * x[indices[row][0]] * slopes[row][0];
    }
    return slopes;
  }

  double[][] jacobian(double[] x) {
    double[][] slopes = slopes(x);
    double[][] rows = new double[data.length][n];
    for (int row = 0; row < rows.length; row++) {
      System.arraycopy(slopes[row], 0, rows[row], indices[row][0], 2);
    }
    return rows;
  }

  private Jacobian products(double[] x) {
    Jacobian known = Jacobian.of(indices, slopes(x));
    return new Jacobian() {
      @Override
      public void multiply(double[] vector, double[] product) {
        known.multiply(vector, product);
      }

      @Override
      public void multiplyTransposed(double[] vector, double[] product) {
        known.multiplyTransposed(vector, product);
      }
    };
  }

  double[] start() {
    double[] start = new double[n];
    Arrays.setAll(start, i -> truth[i] * (i % 2 == 0 ? 1.3 : 0.7));
    return start;
  }

  Objective objective(Form form, Loss loss) {
    LeastSquares plain = LeastSquares.of(n, this::residuals).withWeights(weights).withLoss(loss);
    return switch (form) {
      case RESIDUALS -> plain.objective();
      case DENSE -> plain.withJacobian(x -> Jacobian.of(jacobian(x))).objective();
      case SPARSE -> plain.withJacobian(x -> Jacobian.of(indices, slopes(x))).objective();
      case PRODUCTS -> plain.withJacobian(this::products).objective();
      case BLOCKS -> {
        ResidualBlock block =
            ResidualBlock.of(
                2,
                4,
                (v, d) ->
                    new Real[] {
                      v[1].times(d[3])
                          .times(d[0])
                          .negate()
                          .exp()
                          .times(v[0])
                          .times(d[2])
                          .minus(d[1])
                    });
        yield Autodiff.leastSquares(
            n, block.over(indices, data).withWeights(weights).withLoss(loss));
      }
    };
  }
}
