package io.catopt.experiments.internal.compare;

import static java.util.Objects.requireNonNull;

import io.catopt.api.provider.Parameter;
import io.catopt.experiments.internal.report.Section;
import io.catopt.experiments.internal.run.RunRecord;
import io.catopt.experiments.internal.stats.Cost;
import io.catopt.experiments.internal.stats.Estimate;
import io.catopt.experiments.internal.stats.Numbers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.hipparchus.stat.StatUtils;

/** Failures, means and ratios. */
public final class SummarySection {
  private SummarySection() {}

  static Section of(Comparison comparison) {
    List<Section.Block> blocks = new ArrayList<>();
    comparison.remarks.forEach(remark -> blocks.add(new Section.Notice(remark)));
    blocks.add(overview(comparison));
    comparison.costs().forEach(cost -> blocks.add(table(comparison, cost)));
    return new Section("Summary", blocks);
  }

  /** Returns each solver's failures and geometric means. */
  public static Section.Grid overview(Comparison comparison) {
    List<Cost> costs = comparison.costs();
    Map<String, Predicate<RunRecord>> counted = new LinkedHashMap<>();
    counted.put("runs", run -> true);
    counted.put("failures", run -> !run.converged());
    if (comparison.solvers().stream()
        .anyMatch(solver -> comparison.count(solver, RunRecord::endedUphill) > 0)) {
      counted.put("uphill", RunRecord::endedUphill);
    }
    List<String> header = new ArrayList<>(List.of("solver"));
    header.addAll(counted.keySet());
    costs.forEach(cost -> header.add(cost.label().replace(" evaluation", "")));
    List<List<String>> rows = new ArrayList<>();
    for (String solver : comparison.solvers()) {
      List<String> row = new ArrayList<>(List.of(solver));
      counted.values().forEach(test -> row.add(Numbers.count(comparison.count(solver, test))));
      for (Cost cost : costs) {
        row.add(
            comparison.pays(solver, cost)
                ? Numbers.fixed(comparison.mean(solver, cost), decimals(cost))
                : Numbers.NONE);
      }
      rows.add(row);
    }
    return new Section.Grid("summary", "Failures and geometric means.", 1, header, rows);
  }

  private static int decimals(Cost cost) {
    return cost == Cost.SECONDS ? 3 : 1;
  }

  private static Section.Grid table(Comparison comparison, Cost cost) {
    String reference = comparison.solvers().get(0);
    double shift = cost == Cost.SECONDS ? 1 : 10;
    List<List<String>> rows = new ArrayList<>();
    for (String solver : comparison.solvers()) {
      Map<String, RunRecord> runs = comparison.runs(solver);
      double[] costs = comparison.charged(runs.values(), cost);
      List<String> shared =
          runs.keySet().stream().filter(comparison.runs(reference)::containsKey).toList();
      Function<String, double[]> onShared =
          name ->
              comparison.charged(
                  shared.stream()
                      .map(problem -> requireNonNull(comparison.runs(name).get(problem)))
                      .toList(),
                  cost);
      if (comparison.pays(solver, cost) && DoubleStream.of(costs).noneMatch(Double::isNaN)) {
        rows.add(
            List.of(
                solver,
                Numbers.fixed(StatUtils.percentile(costs, 50), decimals(cost)),
                Estimate.geometricMean(costs).format(decimals(cost)),
                Numbers.fixed(
                    Estimate.geometricMeanOf(DoubleStream.of(costs).map(c -> c + shift).toArray())
                        - shift,
                    decimals(cost)),
                solver.equals(reference)
                    ? "1"
                    : !comparison.pays(reference, cost)
                        ? Numbers.NONE
                        : Estimate.pairedRatio(onShared.apply(solver), onShared.apply(reference))
                            .format(2)));
      }
    }
    String caption =
        "In "
            + cost.label()
            + ". A failure counts as "
            + Numbers.fixed(comparison.failureCost(cost), cost == Cost.SECONDS ? 3 : 0)
            + ", and no run as less than "
            + Parameter.format(cost.floor())
            + ". Brackets are 95% t intervals on the logarithms; the ratio is paired by problem.";
    return new Section.Grid(
        cost.column(),
        caption,
        1,
        List.of(
            "solver",
            "median",
            "geometric mean",
            "shifted by " + Parameter.format(shift),
            "ratio to " + reference),
        rows);
  }
}
