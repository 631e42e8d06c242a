package io.catopt.experiments.internal.stats;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.MathArrays;

/**
 * The test of a race. Settings are often nearly equal, and then no number of problems shows one to
 * be worse. So a setting is beaten once it clearly cannot gain much on the leader.
 */
public final class Racing {
  /** The least share of the leader's cost that is worth racing for. */
  public static final double WORTHWHILE = 0.05;

  private static final int FIRST_ROUND = 10;

  /**
   * One problem counts for at most a factor of 2, or a single failure would keep all the rest in
   * doubt.
   */
  private static final double LARGEST_DIFFERENCE = Math.log(2);

  private Racing() {}

  /** Returns how many of the problems every setting runs. */
  public static int firstRound(int problems) {
    return Math.min(FIRST_ROUND, Math.max(Math.min(problems, 5), (problems + 1) / 2));
  }

  /**
   * Returns the settings that are beaten, by the 95% interval of their ratio to the one with the
   * least mean.
   *
   * @param logs the log costs, by setting and then by problem
   */
  public static List<Integer> beaten(double[][] logs) {
    if (logs.length < 2 || logs[0].length < 2) {
      return List.of();
    }

    int leader =
        IntStream.range(0, logs.length)
            .boxed()
            .min(Comparator.comparingDouble(s -> StatUtils.sum(logs[s])))
            .orElseThrow();

    List<Integer> beaten = new ArrayList<>();
    for (int s = 0; s < logs.length; s++) {
      double[] differences =
          DoubleStream.of(MathArrays.ebeSubtract(logs[s], logs[leader]))
              .map(log -> Math.max(-LARGEST_DIFFERENCE, Math.min(LARGEST_DIFFERENCE, log)))
              .toArray();
      if (s != leader && Estimate.ofLogarithms(differences).low() > 1 - WORTHWHILE) {
        beaten.add(s);
      }
    }
    return beaten;
  }
}
