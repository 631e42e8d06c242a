package io.catopt.benchmarks;

import io.catopt.api.Objective;
import io.catopt.api.Vectors;
import io.catopt.problems.autodiff.Autodiff;
import io.catopt.problems.autodiff.Real;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Automatic derivatives of the chained Rosenbrock function beside hand-written loops. */
public final class AutodiffBenchmark {
  private AutodiffBenchmark() {}

  public static void main(String[] args) {
    IntStream.of(10_000, 100_000, 1_000_000).forEach(AutodiffBenchmark::compare);
  }

  private static void compare(int n) {
    Objective[] made = new Objective[1];
    double setUp =
        Timing.once(
            () ->
                made[0] =
                    Autodiff.objective(
                        n,
                        x ->
                            Real.sum(
                                n - 1,
                                i ->
                                    x[i + 1]
                                        .minus(x[i].square())
                                        .square()
                                        .times(100)
                                        .plus(x[i + 1].minus(1).square()))));
    Objective objective = made[0];
    double[] x = new Random(1).doubles(n, -1, 1).toArray();
    double[][] gradients = new double[2][n];
    double[][] hessians = new double[2][2 * n - 1];
    double[] seconds =
        Timing.medians(
            () -> objective.gradient(x, gradients[0]),
            () -> SifBenchmark.chainedRosenbrock(x, gradients[1]),
            () -> objective.hessian(x).sparse().orElseThrow().assemble(hessians[0]),
            () -> hessian(x, hessians[1]));
    for (double[][] pair : List.of(gradients, hessians)) {
      Vectors.addScaled(pair[0], -1, pair[1]);
      if (!(Vectors.norm(pair[0]) < 1e-12 * Vectors.norm(pair[1]))) {
        throw new IllegalStateException("the derivatives differ");
      }
    }
    System.out.printf(
        "n %7d: set-up %.2f s; gradient %.0f us, by hand %.0f, ratio %.2f; Hessian %.0f us, by hand"
            + " %.0f, ratio %.2f%n",
        n,
        setUp,
        1e6 * seconds[0],
        1e6 * seconds[1],
        seconds[0] / seconds[1],
        1e6 * seconds[2],
        1e6 * seconds[3],
        seconds[2] / seconds[3]);
  }

  /** Writes the lower triangle by columns. */
  private static void hessian(double[] x, double[] values) {
    double carried = 0;
    for (int i = 0; i < x.length - 1; i++) {
      values[2 * i] = carried + 1200 * x[i] * x[i] - 400 * x[i + 1];
      values[2 * i + 1] = -400 * x[i];
      carried = 202;
    }
    values[values.length - 1] = carried;
  }
}
