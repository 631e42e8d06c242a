package io.catopt.experiments.internal.stats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.MathArrays;

/** Sweeps whose truth is known. Problems differ in how noisy they are, and some runs fail. */
public record SimulatedSweep(int settings, int problems, int sizes, double failures) {
  private static final double FAILURE = Math.log(250);

  /** Returns log costs, of which the last setting's are lower by the logarithm of this ratio. */
  public double[][] logs(Random random, double planted) {
    double[][] logs = new double[settings][problems * sizes];
    for (int p = 0; p < problems; p++) {
      double spread = 0.15 * Math.exp(0.5 * random.nextGaussian());
      for (int s = 0; s < settings; s++) {
        // The sizes of a problem share most of their luck, so folds that part them would show a
        // gain.
        double luck =
            spread * random.nextGaussian() + (random.nextDouble() < failures ? FAILURE : 0);
        for (int size = 0; size < sizes; size++) {
          logs[s][p * sizes + size] =
              luck
                  + 0.2 * spread * random.nextGaussian()
                  + (s == settings - 1 ? Math.log(planted) : 0);
        }
      }
    }
    return logs;
  }

  public Families families() {
    return new Families(IntStream.range(0, problems * sizes).map(p -> p / sizes).toArray());
  }

  /** Returns the cross-validated ratio to the first setting, in each of this many sweeps. */
  public Stream<Estimate> gains(int count, double planted) {
    return IntStream.range(0, count)
        .parallel()
        .mapToObj(
            seed -> CrossValidation.ratio(overFirst(logs(random(seed), planted)), families()));
  }

  /** Does the same with each sweep raced. */
  public Stream<Estimate> racedGains(int count, double planted) {
    int first = Racing.firstRound(problems);
    int[] rounds =
        IntStream.range(0, problems * sizes).map(p -> Math.max(0, p / sizes - first + 1)).toArray();
    return IntStream.range(0, count)
        .parallel()
        .mapToObj(
            seed ->
                CrossValidation.forward(
                    overFirst(raced(logs(random(seed), planted), sizes, 0)), rounds, families()));
  }

  /**
   * Returns the log costs with NaN for the runs that a race spares, in which one setting runs on.
   */
  public static double[][] raced(double[][] logs, int sizes, int defaults) {
    int problems = logs[0].length / sizes;
    List<Integer> running = new ArrayList<>(IntStream.range(0, logs.length).boxed().toList());
    double[][] kept = Stream.of(logs).map(double[]::clone).toArray(double[][]::new);
    for (int seen = Racing.firstRound(problems); seen < problems; seen++) {
      int count = seen;
      double[][] means =
          running.stream()
              .map(
                  s ->
                      IntStream.range(0, count)
                          .mapToDouble(p -> StatUtils.mean(logs[s], p * sizes, sizes))
                          .toArray())
              .toArray(double[][]::new);
      List<Integer> beaten =
          Racing.beaten(means).stream().map(running::get).filter(s -> s != defaults).toList();
      beaten.forEach(s -> Arrays.fill(kept[s], count * sizes, problems * sizes, Double.NaN));
      running.removeAll(beaten);
    }
    return kept;
  }

  private static Random random(int seed) {
    return new Random(new SplittableRandom(seed).nextLong());
  }

  private static double[][] overFirst(double[][] logs) {
    return Stream.of(logs)
        .map(own -> MathArrays.ebeSubtract(own, logs[0]))
        .toArray(double[][]::new);
  }
}
