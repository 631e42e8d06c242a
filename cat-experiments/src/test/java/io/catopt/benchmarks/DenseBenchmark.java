package io.catopt.benchmarks;

import io.catopt.api.Hessian;
import io.catopt.api.Objective;
import io.catopt.api.Problem;
import io.catopt.api.Result;
import io.catopt.api.Solver;
import io.catopt.api.provider.Catalog;
import io.catopt.core.Cat;
import io.catopt.dense.internal.CholeskyKernel;
import io.catopt.dense.internal.JavaKernel;
import io.catopt.dense.internal.LapackKernel;
import io.catopt.dense.internal.OpenBlas;
import io.catopt.subproblem.internal.direct.DirectSearch;
import io.catopt.subproblem.internal.linear.DenseCholesky;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Where OpenBLAS overtakes plain Java, and where the time of {@code cat} on {@code completion}
 * goes.
 */
public final class DenseBenchmark {
  private double objectiveSeconds;
  private double lapackSeconds;

  private DenseBenchmark() {}

  /** The optional argument is the data file. */
  public static void main(String[] args) {
    System.out.printf(
        "loading OpenBLAS: %.2f s%n%6s %12s %12s%n",
        Timing.once(OpenBlas::available), "n", "Java, us", "OpenBLAS, us");
    for (int n : new int[] {8, 16, 32, 48, 64, 96, 128, 232, 702}) {
      double[] matrix =
          IntStream.range(0, n * n).mapToDouble(k -> 1 + Math.min(k % n, k / n)).toArray();
      try (CholeskyKernel java = new JavaKernel(n);
          CholeskyKernel lapack = new LapackKernel(n, 1)) {
        double[] seconds =
            Timing.medians(() -> java.factor(matrix, 1), () -> lapack.factor(matrix, 1));
        System.out.printf("%6d %12.1f %12.1f%n", n, 1e6 * seconds[0], 1e6 * seconds[1]);
      }
    }
    for (int seed = 1; seed <= 5; seed++) {
      new DenseBenchmark()
          .profile("completion:seed=" + seed + (args.length > 0 ? ",data=" + args[0] : ""), seed);
    }
  }

  private void profile(String spec, int seed) {
    Problem problem = Catalog.load().problems().create(spec);
    int n = problem.start().length;
    LapackKernel kernel = new LapackKernel(n, 1);
    // A factorization that fails at its first pivot is only the copy, which is not LAPACK's time.
    double[] zeros = new double[n * n];
    double copy = Timing.medians(() -> kernel.factor(zeros, -1))[0];
    Solver cat =
        Cat.builder()
            .subproblemSolver(
                (order, meter) ->
                    new DirectSearch(
                        hessian -> new DenseCholesky(order, timed(kernel, copy)), meter))
            .build();
    Result result = cat.minimize(timed(problem.objective()), problem.start());
    kernel.close();
    double total = (double) result.elapsed().toNanos() / 1e9;
    System.out.printf(
        "completion seed %d: %.2f s, %d iterations, %d factorizations; LAPACK %.1f%%, objective"
            + " %.1f%%, the rest %.1f%%%n",
        seed,
        total,
        result.counts().iterations(),
        result.counts().factorizations(),
        100 * lapackSeconds / total,
        100 * objectiveSeconds / total,
        100 * (1 - (lapackSeconds + objectiveSeconds) / total));
  }

  private CholeskyKernel timed(CholeskyKernel kernel, double copy) {
    return new CholeskyKernel() {
      @Override
      public int factor(double[] matrix, double shift) {
        int[] order = new int[1];
        lapackSeconds += Timing.once(() -> order[0] = kernel.factor(matrix, shift)) - copy;
        return order[0];
      }

      @Override
      public void forward(double[] b, int order) {
        lapackSeconds += Timing.once(() -> kernel.forward(b, order));
      }

      @Override
      public void backward(double[] b, int order) {
        lapackSeconds += Timing.once(() -> kernel.backward(b, order));
      }
    };
  }

  private Objective timed(Objective objective) {
    return new Objective() {
      @Override
      public int dimension() {
        return objective.dimension();
      }

      @Override
      public double value(double[] x) {
        return charge(() -> objective.value(x));
      }

      @Override
      public void gradient(double[] x, double[] gradient) {
        valueAndGradient(x, gradient);
      }

      @Override
      public double valueAndGradient(double[] x, double[] gradient) {
        return charge(() -> objective.valueAndGradient(x, gradient));
      }

      @Override
      public Hessian hessian(double[] x) {
        Hessian hessian = charge(() -> objective.hessian(x));
        return new Hessian() {
          @Override
          public int dimension() {
            return hessian.dimension();
          }

          @Override
          public void multiply(double[] vector, double[] product) {
            objectiveSeconds += Timing.once(() -> hessian.multiply(vector, product));
          }

          @Override
          public Optional<DenseForm> dense() {
            return Optional.of(
                matrix -> objectiveSeconds += Timing.once(() -> hessian.toDense(matrix)));
          }
        };
      }
    };
  }

  private <T> T charge(Supplier<T> work) {
    long began = System.nanoTime();
    T result = work.get();
    objectiveSeconds += (double) (System.nanoTime() - began) / 1e9;
    return result;
  }
}
