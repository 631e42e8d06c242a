package io.catopt.benchmarks;

import io.catopt.api.provider.Spec;
import io.catopt.experiments.internal.row.RunRecord;
import io.catopt.experiments.internal.stats.Cost;
import io.catopt.experiments.internal.stats.Estimate;
import io.catopt.experiments.internal.stats.SimulatedSweep;
import io.catopt.experiments.internal.store.Manifest;
import io.catopt.experiments.internal.store.Results;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.stat.descriptive.DescriptiveStatistics;

/**
 * Measures the statistics of sweeps. With no argument it simulates sweeps whose truth is known.
 * With the folder of a full sweep, it races that in 1,000 other orders of its problems.
 */
public final class SweepBenchmark {
  private static final int TRIALS = 1000;

  private SweepBenchmark() {}

  public static void main(String[] args) {
    if (args.length > 0) {
      race(Results.read(Path.of(args[0])));
      return;
    }
    for (SimulatedSweep sweep :
        List.of(
            new SimulatedSweep(64, 67, 1, 0),
            new SimulatedSweep(64, 67, 1, 0.03),
            new SimulatedSweep(64, 10, 1, 0),
            new SimulatedSweep(16, 20, 4, 0))) {
      System.out.println(sweep);
      describe("grid", planted -> sweep.gains(TRIALS, planted).toList());
      describe("race", planted -> sweep.racedGains(TRIALS, planted).toList());
    }
  }

  private static void describe(
      String kind, java.util.function.DoubleFunction<List<Estimate>> trials) {
    for (double planted : new double[] {1, 0.95, 0.9, 0.8, 0.6}) {
      List<Estimate> gains = trials.apply(planted);
      System.out.printf(
          Locale.ROOT,
          "  %s, planted %.2f: a winner in %d, and the interval covers it in %d%n",
          kind,
          planted,
          gains.stream().filter(gain -> gain.high() < 1).count(),
          gains.stream().filter(gain -> gain.low() <= planted && planted <= gain.high()).count());
    }
  }

  private static void race(Results results) {
    Manifest manifest = results.manifest();
    List<String> solvers = manifest.solvers().stream().map(Manifest.Item::label).toList();
    List<String> problems =
        new ArrayList<>(manifest.problems().stream().map(Manifest.Item::label).toList());
    int defaults =
        IntStream.range(0, solvers.size())
            .filter(s -> manifest.sweeps().get(0).isDefault(Spec.parse(solvers.get(s))))
            .findFirst()
            .orElseThrow();
    double failure = Cost.ITERATIONS.ofFailure(List.of(manifest.limits()), results.all());
    DescriptiveStatistics shares = new DescriptiveStatistics();
    DescriptiveStatistics losses = new DescriptiveStatistics();
    Random random = new Random(1);
    for (int trial = 0; trial < TRIALS; trial++) {
      Collections.shuffle(problems, random);
      double[][] logs =
          solvers.stream()
              .map(
                  solver ->
                      problems.stream()
                          .mapToDouble(
                              problem ->
                                  Math.log(
                                      Cost.ITERATIONS.charged(
                                          results.runs().get(new RunRecord.Key(problem, solver)),
                                          failure)))
                          .toArray())
              .toArray(double[][]::new);
      double[][] raced = SimulatedSweep.raced(logs, 1, defaults);
      shares.addValue(
          Stream.of(raced)
              .flatMapToDouble(DoubleStream::of)
              .map(log -> Double.isNaN(log) ? 0 : 1)
              .average()
              .orElseThrow());
      losses.addValue(Math.exp(least(raced) - least(logs)));
    }
    for (int percent : new int[] {50, 90, 95, 100}) {
      System.out.printf(
          Locale.ROOT,
          "%d%% of the orders: at most %.2f of the runs, and a pick at most %.3f times the best%n",
          percent,
          shares.getPercentile(percent),
          losses.getPercentile(percent));
    }
  }

  private static double least(double[][] logs) {
    return Stream.of(logs)
        .mapToDouble(StatUtils::mean)
        .filter(Double::isFinite)
        .min()
        .orElseThrow();
  }
}
