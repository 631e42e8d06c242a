package io.catopt.benchmarks;

import io.catopt.api.Result;
import io.catopt.api.Solver;
import io.catopt.api.provider.Catalog;
import io.catopt.problems.autodiff.Real;
import io.catopt.problems.autodiff.RowFunction;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.hipparchus.optim.nonlinear.vector.leastsquares.MultivariateJacobianFunction;
import org.hipparchus.util.Pair;

/**
 * Fits a Gaussian peak on a baseline to 10,000 seeded sets of 50 points: by one compiled term, and
 * by Hipparchus's Levenberg–Marquardt with a Jacobian written out. The first round is cold.
 */
public final class ManyFitsBenchmark {
  private static final int FITS = 10_000;
  private static final double[] TIMES = IntStream.range(0, 50).mapToDouble(i -> i / 5.0).toArray();

  private ManyFitsBenchmark() {}

  public static void main(String[] args) {
    Random random = new Random(1);
    double[][] data = new double[FITS][];
    Arrays.setAll(data, k -> draw(random));
    Solver solver = Catalog.load().solvers().create(System.getProperty("solver", "cat2"));
    RowFunction peak =
        RowFunction.of(
            4,
            2,
            (p, row) -> {
              Real shape = row[0].minus(p[1]).dividedBy(p[2]).square().times(-0.5).exp();
              return shape.times(p[0]).plus(p[3]).minus(row[1]).square().times(0.5);
            });
    double[] ratios = new double[Integer.getInteger("rounds", 15)];
    for (int round = 0; round < ratios.length; round++) {
      double[] ours = new double[FITS];
      double[] theirs = new double[FITS];
      long[] work = new long[3];
      long classes = ManagementFactory.getClassLoadingMXBean().getTotalLoadedClassCount();
      double seconds =
          time(
              data,
              ours,
              y -> {
                Result result = solver.minimize(peak.over(TIMES, y), guess(y));
                work[0] += result.converged() ? 1 : 0;
                work[1] += result.counts().iterations();
                work[2] += result.counts().functionEvaluations();
                return result.value();
              });
      classes = ManagementFactory.getClassLoadingMXBean().getTotalLoadedClassCount() - classes;
      double peer = time(data, theirs, ManyFitsBenchmark::byHipparchus);
      ratios[round] = seconds / peer;
      System.out.printf(
          "%.2f s against %.2f s: %.2f. %d converged, %d above Hipparchus's f; %.1f iterations and"
              + " %.1f values a fit; %d classes loaded%n",
          seconds,
          peer,
          seconds / peer,
          work[0],
          IntStream.range(0, FITS).filter(k -> ours[k] > theirs[k] * (1 + 1e-7)).count(),
          (double) work[1] / FITS,
          (double) work[2] / FITS,
          classes);
    }
    Arrays.sort(ratios);
    System.out.printf("# the median round: %.2f of Hipparchus's time%n", ratios[ratios.length / 2]);
  }

  private static double time(double[][] data, double[] values, ToDoubleFunction<double[]> fit) {
    long began = System.nanoTime();
    Arrays.setAll(values, k -> fit.applyAsDouble(data[k]));
    return (System.nanoTime() - began) / 1e9;
  }

  private static double[] draw(Random random) {
    double[] truth = {
      random.nextDouble(2, 10),
      random.nextDouble(3, 7),
      random.nextDouble(0.5, 1.5),
      random.nextDouble(0, 2)
    };
    return Arrays.stream(TIMES)
        .map(t -> peak(truth, t, new double[4]) + 0.2 * random.nextGaussian())
        .toArray();
  }

  private static double[] guess(double[] y) {
    int highest = 0;
    double least = y[0];
    for (int i = 1; i < y.length; i++) {
      highest = y[i] > y[highest] ? i : highest;
      least = Math.min(least, y[i]);
    }
    return new double[] {y[highest] - least, TIMES[highest], 1, least};
  }

  private static double peak(double[] p, double time, double[] slopes) {
    double offset = (time - p[1]) / p[2];
    double shape = Math.exp(-offset * offset / 2);
    slopes[0] = shape;
    slopes[1] = p[0] * shape * offset / p[2];
    slopes[2] = slopes[1] * offset;
    slopes[3] = 1;
    return p[0] * shape + p[3];
  }

  private static double byHipparchus(double[] y) {
    MultivariateJacobianFunction model =
        point -> {
          double[] p = point.toArray();
          double[][] jacobian = new double[TIMES.length][4];
          double[] values = new double[TIMES.length];
          Arrays.setAll(values, i -> peak(p, TIMES[i], jacobian[i]));
          return new Pair<>(
              new ArrayRealVector(values, false), new Array2DRowRealMatrix(jacobian, false));
        };
    LeastSquaresBuilder problem = new LeastSquaresBuilder().start(guess(y)).model(model).target(y);
    double norm =
        new LevenbergMarquardtOptimizer()
            .optimize(problem.maxEvaluations(1000).maxIterations(1000).build())
            .getCost();
    return norm * norm / 2;
  }
}
