package io.catopt.baselines.internal.bridge;

import io.catopt.api.Bounds;
import io.catopt.api.Objective;
import io.catopt.api.Objectives;
import io.catopt.api.Problem;
import io.catopt.api.provider.Names;
import io.catopt.api.squares.Jacobian;
import io.catopt.api.squares.LeastSquares;
import io.catopt.api.squares.Loss;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;

/**
 * A problem whose functions are in another process. The derivatives that it lacks come from
 * differences.
 */
public final class RemoteProblem {
  private RemoteProblem() {}

  /**
   * Takes its description, whose numbers are the start and the two bounds, and what evaluates it.
   */
  public static Problem of(Message description, Callee functions) {
    double[] start = description.part(0, 3);
    Problem problem =
        Problem.of(
                () -> objective(description, start.length, functions),
                start,
                description.text("note"))
            .withBounds(Bounds.of(description.part(1, 3), description.part(2, 3)));
    String tolerance = description.text("tolerance");
    return tolerance.isEmpty() ? problem : problem.withTolerance(Double.parseDouble(tolerance));
  }

  private static Objective objective(Message description, int n, Callee functions) {
    String form = description.text("gives");
    return switch (form) {
      case "value" -> Objectives.of(n, x -> functions.call("value", Message.of(x)).exactly(1)[0]);
      case "gradient" -> {
        RemoteObjective given = new RemoteObjective(n, functions);
        yield Objectives.of(n, given::value, given::gradient);
      }
      case "hessian" -> new RemoteObjective(n, functions);
      case "residuals", "jacobian" -> {
        LeastSquares squares =
            LeastSquares.of(n, x -> functions.call("residuals", Message.of(x)).numbers())
                .withLoss(loss(description));
        yield (form.equals("jacobian")
                ? squares.withJacobian(x -> jacobian(x, functions))
                : squares)
            .objective();
      }
      default ->
          throw new PeerException("its problem gives '" + form + "', which is no known form");
    };
  }

  private static Loss loss(Message description) {
    DoubleFunction<Loss> loss =
        switch (description.text("loss")) {
          case "", "linear" -> scale -> Loss.SQUARED;
          case "huber" -> Loss::huber;
          case "soft_l1" -> Loss::softL1;
          case "cauchy" -> Loss::cauchy;
          default ->
              throw Names.unknown(
                  "loss",
                  description.text("loss"),
                  List.of("linear", "huber", "soft_l1", "cauchy"));
        };
    return loss.apply(Double.parseDouble(description.fields().getOrDefault("scale", "1")));
  }

  private static Jacobian jacobian(double[] x, Callee functions) {
    Message matrix = functions.call("jacobian", Message.of(x));
    int rows = Integer.parseInt(matrix.text("rows"));
    return switch (matrix.text("form")) {
      case "dense" -> Jacobian.of(RemoteObjective.rows(matrix, rows));
      case "sparse" -> sparse(matrix, rows);
      default ->
          new Jacobian() {
            @Override
            public void multiply(double[] vector, double[] product) {
              apply("forward", vector, product);
            }

            @Override
            public void multiplyTransposed(double[] vector, double[] product) {
              apply("backward", vector, product);
            }

            private void apply(String what, double[] vector, double[] product) {
              System.arraycopy(
                  functions.call(what, Message.joining(x, vector)).exactly(product.length),
                  0,
                  product,
                  0,
                  product.length);
            }
          };
    };
  }

  /** Takes the entries' rows, in order, then their columns and their values. */
  private static Jacobian sparse(Message matrix, int rows) {
    double[] rowOf = matrix.part(0, 3);
    double[] columnOf = matrix.part(1, 3);
    double[] entries = matrix.part(2, 3);
    int[][] columns = new int[rows][];
    double[][] values = new double[rows][];
    for (int row = 0, end = 0; row < rows; row++) {
      int start = end;
      while (end < rowOf.length && rowOf[end] == row) {
        end++;
      }
      columns[row] = new int[end - start];
      Arrays.setAll(columns[row], k -> (int) columnOf[start + k]);
      values[row] = Arrays.copyOfRange(entries, start, end);
    }
    return Jacobian.of(columns, values);
  }
}
