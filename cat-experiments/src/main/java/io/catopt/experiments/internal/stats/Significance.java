package io.catopt.experiments.internal.stats;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.stat.inference.TTest;

/** Paired tests over problems, and their correction for the number that are made. */
public final class Significance {
  /** The chance that is allowed for any false claim among a set of comparisons. */
  public static final double LEVEL = 0.05;

  private Significance() {}

  /**
   * Returns the two-sided p of the paired t test on two solvers' log costs; NaN with one family.
   */
  public static double p(double[] logs, double[] otherLogs, Families families) {
    double[] differences =
        families.independent(
            IntStream.range(0, logs.length).mapToDouble(p -> logs[p] - otherLogs[p]).toArray());
    if (differences.length < 2 || Double.isNaN(StatUtils.sum(differences))) {
      return Double.NaN;
    }
    if (StatUtils.variance(differences) > 1e-24) {
      return new TTest().tTest(0, differences);
    }
    // Equal differences have no t, and get the sign test's p.
    return Math.abs(differences[0]) < 1e-12 ? 1 : Math.pow(2, 1.0 - differences.length);
  }

  /** Returns Holm's corrected p values. One that is NaN was no test, and stays so. */
  public static double[] corrected(double[] p) {
    List<Integer> order =
        IntStream.range(0, p.length)
            .filter(k -> !Double.isNaN(p[k]))
            .boxed()
            .sorted(Comparator.comparingDouble(k -> p[k]))
            .toList();
    double[] corrected = p.clone();
    double most = 0;
    for (int rank = 0; rank < order.size(); rank++) {
      most = Math.max(most, Math.min(1, (order.size() - rank) * p[order.get(rank)]));
      corrected[order.get(rank)] = most;
    }
    return corrected;
  }

  /**
   * Corrects the p of a pair that was picked after seeing the results. It could have been any pair
   * of these many solvers, so Bonferroni's factor is their number.
   */
  public static double amongAllPairs(double p, int solvers) {
    return Math.min(1, p * Math.max(1, solvers * (solvers - 1.0) / 2));
  }

  /** Returns a p value as a table shows it. */
  public static String format(double p) {
    return p < 0.001 ? "<0.001" : Numbers.fixed(p, 3);
  }
}
