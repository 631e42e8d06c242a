package io.catopt.experiments.internal.stats;

import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.stat.StatUtils;

/**
 * What choosing the best of many settings gains on problems that had no part in the choice. Each
 * method takes, by setting and then by problem, the logarithm of the cost over the reference's.
 */
public final class CrossValidation {
  private static final int FOLDS = 10;
  private static final int REPEATS = 20;

  private static final long SEED = 2022;

  private final double[][] sums;
  private final Families families;
  private final Random random = new Random(SEED);

  private CrossValidation(double[][] logRatios, Families families) {
    this.sums = Stream.of(logRatios).map(families::sums).toArray(double[][]::new);
    this.families = families;
  }

  /**
   * Returns the ratio by repeated 10-fold cross-validation, with a t interval on the held-out
   * values. The folds share most of their problems, so that alone would find a winner among equal
   * settings too often. Its upper end is therefore at least Bonferroni's bound for the setting with
   * the least mean.
   */
  public static Estimate ratio(double[][] logRatios, Families families) {
    if (families.count() < 2) {
      return Estimate.NONE;
    }
    CrossValidation validation = new CrossValidation(logRatios, families);
    Estimate heldOut =
        widened(Estimate.ofLogarithms(families.evened(validation.heldOut())), logRatios, families);
    double[] best =
        families.independent(
            Stream.of(logRatios).min(Comparator.comparingDouble(StatUtils::sum)).orElseThrow());
    double quantile =
        new TDistribution(best.length - 1.0)
            .inverseCumulativeProbability(1 - Significance.LEVEL / logRatios.length);
    double bound =
        StatUtils.mean(best) + quantile * Math.sqrt(StatUtils.variance(best) / best.length);
    return new Estimate(heldOut.value(), heldOut.low(), Math.max(heldOut.high(), Math.exp(bound)));
  }

  /**
   * Cross-validation measures the choice, which often misses a small true gain. So that the
   * interval does not deny such a gain, its lower end is at most that of each setting, on the
   * problems that it ran. A race may have dropped the best one.
   */
  private static Estimate widened(Estimate heldOut, double[][] logRatios, Families families) {
    double low =
        Stream.of(logRatios)
            .mapToDouble(own -> whereRun(own, families).low())
            .filter(Double::isFinite)
            .reduce(heldOut.low(), Math::min);
    return new Estimate(heldOut.value(), low, heldOut.high());
  }

  private static Estimate whereRun(double[] logRatios, Families families) {
    int[] run =
        IntStream.range(0, logRatios.length).filter(p -> !Double.isNaN(logRatios[p])).toArray();
    return Estimate.ofLogarithms(
        families
            .among(run)
            .independent(IntStream.of(run).mapToDouble(p -> logRatios[p]).toArray()));
  }

  private double[] heldOut() {
    List<Integer> order = new ArrayList<>(IntStream.range(0, families.count()).boxed().toList());
    double[] held = new double[order.size()];
    for (int repeat = 0; repeat < REPEATS; repeat++) {
      Collections.shuffle(order, random);
      for (int fold = 0; fold < Math.min(FOLDS, held.length); fold++) {
        int[] weights = new int[held.length];
        for (int k = 0; k < held.length; k++) {
          weights[order.get(k)] = k % FOLDS == fold ? 0 : 1;
        }
        double[] chosen = chosenBy(weights);
        for (int g = 0; g < held.length; g++) {
          held[g] += (1 - weights[g]) * chosen[g] / REPEATS;
        }
      }
    }
    return held;
  }

  private double[] chosenBy(int[] weights) {
    double[] best = sums[0];
    double least = Double.POSITIVE_INFINITY;
    for (double[] setting : sums) {
      double total = 0;
      for (int g = 0; g < weights.length; g++) {
        total += weights[g] * setting[g];
      }
      if (total < least) {
        least = total;
        best = setting;
      }
    }
    return best;
  }

  /**
   * Returns the ratio in a race, where all the problems had a part in choosing the finalists. Each
   * round after the first tests the setting that led before it, among those that were still run.
   *
   * @param logRatios NaN where a setting was not run
   * @param roundOf each problem's round; one in none has -1, and is not used
   */
  public static Estimate forward(double[][] logRatios, int[] roundOf, Families families) {
    Map<Integer, List<Integer>> rounds =
        IntStream.range(0, roundOf.length)
            .filter(p -> roundOf[p] >= 0)
            .boxed()
            .collect(groupingBy(p -> roundOf[p], TreeMap::new, Collectors.toList()));
    double[] totals = new double[logRatios.length];
    SortedMap<Integer, Double> held = new TreeMap<>();
    boolean hasLeader = false;
    for (List<Integer> round : rounds.values()) {
      double[] scores =
          Stream.of(logRatios)
              .mapToDouble(own -> round.stream().mapToDouble(p -> own[p]).sum())
              .toArray();
      if (hasLeader) {
        IntStream.range(0, totals.length)
            .filter(s -> !Double.isNaN(totals[s] + scores[s]))
            .boxed()
            .min(Comparator.comparingDouble(s -> totals[s]))
            .ifPresent(leader -> round.forEach(p -> held.put(p, logRatios[leader][p])));
      }
      Arrays.setAll(totals, s -> totals[s] + scores[s]);
      hasLeader = true;
    }
    double[] values = held.values().stream().mapToDouble(value -> value).toArray();
    Families tested = families.among(held.keySet().stream().mapToInt(p -> p).toArray());
    return widened(Estimate.ofLogarithms(tested.independent(values)), logRatios, families);
  }
}
