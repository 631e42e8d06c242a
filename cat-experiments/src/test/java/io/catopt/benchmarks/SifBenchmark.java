package io.catopt.benchmarks;

import io.catopt.api.Objective;
import io.catopt.api.Problem;
import io.catopt.api.Vectors;
import io.catopt.api.provider.Catalog;
import io.catopt.experiments.internal.library.Library;
import io.catopt.problems.Suite;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** How fast SIF problems load and evaluate. It needs MASTSIF. */
public final class SifBenchmark {
  private static final Library LIBRARY = new Library(Catalog.load(), Library.defaultSifFolder());

  private SifBenchmark() {}

  public static void main(String[] args) {
    Map<String, Double> loads = new LinkedHashMap<>();
    Suite.named("large")
        .problems()
        .forEach(spec -> loads.put(spec.toString(), Timing.once(() -> load(spec.toString()))));
    System.out.printf(
        "loading 'large': first %.2f s, median %.3f s, slowest %s s%n",
        loads.values().iterator().next(),
        Timing.median(loads.values().stream().mapToDouble(Double::doubleValue).toArray()),
        Collections.max(loads.entrySet(), Map.Entry.comparingByValue()));
    for (int n : new int[] {5000, 100_000}) {
      compare("ARWHEAD:N=" + n, SifBenchmark::arrowhead);
      compare("GENROSE:N=" + n, SifBenchmark::chainedRosenbrock);
    }
    for (String spec :
        List.of(
            "ARWHEAD:N=100000",
            "ARWHEAD:N=1000000",
            "GENROSE:N=100000",
            "GENROSE:N=1000000",
            "POWER:N=100000",
            "POWER:N=1000000")) {
      double seconds =
          Timing.median(
              DoubleStream.generate(() -> Timing.once(() -> load(spec))).limit(3).toArray());
      long before = usedMemory();
      Problem problem = load(spec);
      System.out.printf(
          "%-18s loads in %.2f s and keeps %.1f MB for n = %d%n",
          spec, seconds, (double) (usedMemory() - before) / 1e6, problem.start().length);
    }
  }

  private static Problem load(String spec) {
    return LIBRARY.problem(spec, false).value();
  }

  private static long usedMemory() {
    // The serial collector compacts fully only every fourth time.
    IntStream.range(0, 4).forEach(k -> System.gc());
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }

  private static void compare(
      String spec, java.util.function.ToDoubleBiFunction<double[], double[]> byHand) {
    Problem problem = load(spec);
    Objective objective = problem.objective();
    double[] x = problem.start();
    double[][] gradients = new double[2][x.length];
    double[] values = new double[2];
    double[] seconds =
        Timing.medians(
            () -> values[0] = objective.valueAndGradient(x, gradients[0]),
            () -> values[1] = byHand.applyAsDouble(x, gradients[1]));
    Vectors.addScaled(gradients[0], -1, gradients[1]);
    if (Math.abs(values[0] / values[1] - 1) > 1e-9
        || Vectors.norm(gradients[0]) > 1e-9 * Vectors.norm(gradients[1])) {
      throw new IllegalStateException(spec + " is not the function written by hand");
    }
    System.out.printf(
        "%-18s f and gradient %.1f us, by hand %.1f us, ratio %.2f%n",
        spec, 1e6 * seconds[0], 1e6 * seconds[1], seconds[0] / seconds[1]);
  }

  private static double arrowhead(double[] x, double[] gradient) {
    int last = x.length - 1;
    double square = x[last] * x[last];
    double sum = 0;
    double slope = 0;
    for (int i = 0; i < last; i++) {
      double inner = x[i] * x[i] + square;
      sum += inner * inner - 4 * x[i] + 3;
      gradient[i] = 4 * inner * x[i] - 4;
      slope += inner;
    }
    gradient[last] = 4 * slope * x[last];
    return sum;
  }

  static double chainedRosenbrock(double[] x, double[] gradient) {
    double sum = 1;
    double carried = 0;
    for (int i = 1; i < x.length; i++) {
      double valley = x[i] - x[i - 1] * x[i - 1];
      sum += 100 * valley * valley + (x[i] - 1) * (x[i] - 1);
      gradient[i - 1] = carried - 400 * x[i - 1] * valley;
      carried = 200 * valley + 2 * (x[i] - 1);
    }
    gradient[x.length - 1] = carried;
    return sum;
  }
}
