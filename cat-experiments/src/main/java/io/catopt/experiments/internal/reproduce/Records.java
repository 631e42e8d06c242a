package io.catopt.experiments.internal.reproduce;

import io.catopt.experiments.internal.row.Limits;
import io.catopt.experiments.internal.row.RunRecord;
import io.catopt.experiments.internal.stats.Cost;
import io.catopt.experiments.internal.stats.Estimate;
import io.catopt.experiments.internal.stats.Numbers;
import java.util.List;
import java.util.stream.Stream;

/** What the experiments' tables share. */
final class Records {
  static final String WEAK_BASELINE =
      "The published baseline is Optim.jl 1.7, which stops its subproblem after five root-finding"
          + " steps and has a sign error in its hard case. Ours solves the subproblem properly,"
          + " which is the likely cause wherever it does better than the published figure.";

  private Records() {}

  static List<RunRecord> of(List<RunRecord> records, String solver) {
    return records.stream().filter(r -> r.solver().equals(solver)).toList();
  }

  static String failures(List<RunRecord> runs) {
    long uphill = runs.stream().filter(RunRecord::endedUphill).count();
    return runs.stream().filter(r -> !r.converged()).count()
        + " of "
        + runs.size()
        + (uphill == 0 ? "" : ", and " + uphill + " uphill");
  }

  /** Returns the geometric mean with a failure counted as the iteration limit, as in the paper. */
  static Estimate mean(List<RunRecord> runs, Cost cost, Limits limits) {
    return Estimate.geometricMean(charged(runs, cost, limits));
  }

  static double[] charged(List<RunRecord> runs, Cost cost, Limits limits) {
    return cost.charged(runs, RunRecord::converged, (double) limits.maxIterations());
  }

  /**
   * Judges a published ratio of mean iterations. It is reproduced if it lies within the measured
   * interval, and otherwise its direction may still hold.
   */
  static String verdict(
      String what, List<RunRecord> over, List<RunRecord> under, Limits limits, double published) {
    return verdict(
        what + " in iterations",
        Estimate.pairedRatio(
            charged(over, Cost.ITERATIONS, limits), charged(under, Cost.ITERATIONS, limits)),
        published);
  }

  static String verdict(String what, Estimate ratio, double published) {
    boolean agrees = ratio.low() <= published && published <= ratio.high();
    boolean sameSide = published > 1 ? ratio.low() > 1 : ratio.high() < 1;
    return (Double.isNaN(ratio.low())
            ? "too few problems to judge"
            : agrees
                ? "consistent with the paper"
                : sameSide ? "holds in direction, but not in size" : "not reproduced")
        + ". The ratio of "
        + what
        + " is "
        + ratio.format(2)
        + ", and the published one "
        + Numbers.fixed(published, 2)
        + "."
        + (ratio.low() <= 1 && 1 <= ratio.high()
            ? " These runs do not tell the two methods apart."
            : "");
  }

  /** Returns a row with the failures and the means of the three counts in the paper's tables. */
  static List<String> measured(String method, List<RunRecord> runs, Limits limits) {
    return Stream.concat(
            Stream.of(method, "measured", failures(runs)),
            counts().map(cost -> mean(runs, cost, limits).format(1)))
        .toList();
  }

  /** Returns a row with the paired ratios of the same counts. */
  static List<String> ratios(
      String title, List<RunRecord> over, List<RunRecord> under, Limits limits) {
    return Stream.concat(
            Stream.of(title, "measured", ""),
            counts()
                .map(
                    cost ->
                        Estimate.pairedRatio(
                                charged(over, cost, limits), charged(under, cost, limits))
                            .format(2)))
        .toList();
  }

  private static Stream<Cost> counts() {
    return Stream.of(Cost.ITERATIONS, Cost.FUNCTION_EVALUATIONS, Cost.GRADIENT_EVALUATIONS);
  }
}
