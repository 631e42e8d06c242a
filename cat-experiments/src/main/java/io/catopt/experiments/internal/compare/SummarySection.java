package io.catopt.experiments.internal.compare;

import io.catopt.api.provider.Parameter;
import io.catopt.experiments.internal.report.Section;
import io.catopt.experiments.internal.row.RunRecord;
import io.catopt.experiments.internal.stats.Cost;
import io.catopt.experiments.internal.stats.Estimate;
import io.catopt.experiments.internal.stats.Numbers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;

/** The tables of failures, means and ratios. */
public final class SummarySection {
  private SummarySection() {}

  static Section details(Comparison comparison) {
    return new Section(
        "Means and ratios",
        true,
        Stream.<Section.Block>concat(
                comparison.isCrowded() ? Stream.of(overview(comparison)) : Stream.of(),
                comparison.costs.stream()
                    .filter(cost -> !comparison.common.isEmpty())
                    .map(cost -> table(comparison, cost)))
            .toList());
  }

  /** Returns each solver's failures and geometric means. */
  public static Section.Grid overview(Comparison comparison) {
    Map<String, Predicate<RunRecord>> counted = new LinkedHashMap<>();
    counted.put("runs", run -> true);
    counted.put("failures", run -> !run.converged());
    Map<String, Predicate<RunRecord>> rare = new LinkedHashMap<>();
    rare.put("uphill", RunRecord::endedUphill);
    rare.put("stale", run -> !comparison.rows.staleness(run).isEmpty());
    rare.values()
        .removeIf(
            test ->
                comparison.solvers.stream()
                    .allMatch(solver -> comparison.count(solver, test) == 0));

    counted.putAll(rare);
    List<String> header = new ArrayList<>(List.of("solver"));
    header.addAll(counted.keySet());
    comparison.costs.forEach(cost -> header.add(cost.label().replace(" evaluation", "")));

    List<List<String>> rows = new ArrayList<>();
    for (String solver : comparison.solvers) {
      List<RunRecord> runs =
          comparison.common.isEmpty()
              ? comparison.rows.problems().stream()
                  .flatMap(problem -> comparison.rows.get(problem, solver).stream())
                  .toList()
              : comparison.runs(solver);
      List<String> row = new ArrayList<>(List.of(comparison.names.full(solver)));
      counted.values().forEach(test -> row.add(Numbers.count(runs.stream().filter(test).count())));
      comparison.costs.forEach(cost -> row.add(comparison.meanText(solver, cost)));

      rows.add(row);
    }
    String caption =
        comparison.common.isEmpty()
            ? "Each solver's own runs, which are not on the same problems."
            : "Failures and geometric means, over "
                + comparison.scope()
                + "."
                + comparison.costs.stream()
                    .filter(
                        cost ->
                            cost.isTime()
                                && comparison.objection(cost, comparison.solvers).isPresent())
                    .findFirst()
                    .map(
                        cost ->
                            comparison.certified.isEmpty()
                                ? " Many runs are too short to time, and count as "
                                    + Parameter.format(cost.floor())
                                    + " s."
                                : " The seconds include the checks of --certify.")
                    .orElse("");
    return new Section.Grid("summary", caption, 1, header, rows);
  }

  private static Section.Grid table(Comparison comparison, Cost cost) {
    String reference = comparison.reference();
    double shift = cost.isTime() ? 1 : 10;
    List<List<String>> rows = new ArrayList<>();
    for (String solver : comparison.solvers) {
      if (comparison.pays(solver, cost)) {
        double[] costs = comparison.charged(solver, cost);
        rows.add(
            List.of(
                comparison.names.full(solver),
                cost.format(StatUtils.percentile(costs, 50)),
                (comparison.count(solver, cost::isInferred) > 0 ? "~" : "")
                    + Estimate.geometricMean(costs)
                        .format(cost.decimals(comparison.mean(solver, cost))),
                cost.format(
                    Estimate.geometricMeanOf(DoubleStream.of(costs).map(c -> c + shift).toArray())
                        - shift),
                solver.equals(reference)
                    ? "1"
                    : comparison.pays(reference, cost)
                            && comparison.objection(cost, List.of(solver, reference)).isEmpty()
                        ? comparison.ratio(solver, reference, cost).format(2)
                        : Numbers.NONE));
      }
    }
    String caption =
        "In "
            + cost.label()
            + ", over "
            + comparison.scope()
            + ". A failure counts as "
            + Numbers.fixed(comparison.failureCost(cost), cost.isTime() ? 3 : 0)
            + ", and no run as less than "
            + Parameter.format(cost.floor())
            + (cost.isTime() ? " over the times that it was repeated" : "")
            + ". Brackets are 95% t intervals on the logarithms, with one value for each problem;"
            + " the ratio is paired."
            + comparison
                .objection(cost, comparison.solvers)
                .map(why -> " Ratios are left out where they would mislead: " + why + ".")
                .orElse("");
    return new Section.Grid(
        cost.column(),
        caption,
        1,
        List.of(
            "solver",
            "median",
            "geometric mean",
            "shifted by " + Parameter.format(shift),
            "ratio to " + comparison.names.full(reference)),
        rows);
  }

  /** Says what counts as solved. */
  static String criterion(Comparison comparison) {
    String gradient =
        comparison.tolerance.isAuto()
            ? "it ends at a local minimiser, by the tolerance auto"
            : "‖∇f‖, projected where there are bounds, is at most " + comparison.tolerance;
    return "A run has solved its problem when "
        + comparison
            .question
            .valueTolerance()
            .map(
                tau ->
                    (comparison.question.tolerance().isPresent() ? gradient + " and " : "")
                        + "f ≤ f* + "
                        + Parameter.format(tau)
                        + " (f(x0) − f*), where f* is the least that any solver found")
            .orElse(gradient)
        + ".";
  }
}
