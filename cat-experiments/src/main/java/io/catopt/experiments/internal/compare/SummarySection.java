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
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.hipparchus.stat.StatUtils;

/** The finding, and the failures, means and ratios behind it. */
public final class SummarySection {
  private SummarySection() {}

  /** Returns the top of the page. */
  static Section of(Comparison comparison, Optional<Section.Block> mainFigure) {
    List<Section.Block> blocks = new ArrayList<>();
    finding(comparison)
        .ifPresent(text -> blocks.add(new Section.Paragraph(text + " " + criterion(comparison))));
    comparison.remarks().forEach(remark -> blocks.add(new Section.Notice(remark)));
    mainFigure.ifPresent(blocks::add);
    blocks.add(overview(comparison));
    return new Section("Finding", blocks);
  }

  static Section details(Comparison comparison) {
    return new Section(
        "Means and ratios",
        true,
        comparison.costs.stream()
            .filter(cost -> !comparison.common.isEmpty())
            .<Section.Block>map(cost -> table(comparison, cost))
            .toList());
  }

  /** Says which solver is cheapest in the main cost, and whether the data bear that out. */
  public static Optional<String> finding(Comparison comparison) {
    List<String> ranked =
        comparison.ranked().stream()
            .filter(
                solver ->
                    !comparison.costs.isEmpty() && comparison.pays(solver, comparison.costs.get(0)))
            .toList();
    if (ranked.stream().allMatch(solver -> comparison.count(solver, RunRecord::solved) == 0)) {
      return Optional.empty();
    }
    Cost cost = comparison.costs.get(0);
    String best = ranked.get(0);
    String text =
        "On "
            + comparison.scope()
            + ", "
            + comparison.names.full(best)
            + (ranked.size() > 1 ? " is cheapest in " + cost.label() + ". It" : "")
            + " solves "
            + comparison.count(best, RunRecord::solved)
            + " of "
            + comparison.common.size()
            + ", in a geometric mean of "
            + cost.format(comparison.mean(best, cost))
            + " "
            + cost.label()
            + ".";
    if (ranked.size() == 1) {
      return Optional.of(text);
    }
    String reference = comparison.reference();
    String other =
        reference.equals(best) || !ranked.contains(reference) ? ranked.get(1) : reference;
    Estimate ratio = comparison.ratio(best, other, cost);
    return Optional.of(
        text
            + " That is "
            + ratio.format(2)
            + " times the cost of "
            + comparison.names.full(other)
            + ", which solves "
            + comparison.count(other, RunRecord::solved)
            + ". "
            + (Double.isNaN(ratio.high())
                ? "One problem gives no interval."
                : ratio.high() < 1
                    ? "The 95% interval excludes 1"
                        + (ranked.size() > 2
                            ? ", but does not allow for picking the best of " + ranked.size() + "."
                            : ".")
                    : "The 95% interval includes 1, so these problems do not tell the two apart."));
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
      comparison.costs.forEach(cost -> row.add(cost.format(comparison.mean(solver, cost))));
      rows.add(row);
    }
    String caption =
        comparison.common.isEmpty()
            ? "Each solver's own runs, which are not on the same problems."
            : "Failures and geometric means, over " + comparison.scope() + ".";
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
                Estimate.geometricMean(costs).format(cost.decimals()),
                cost.format(
                    Estimate.geometricMeanOf(DoubleStream.of(costs).map(c -> c + shift).toArray())
                        - shift),
                solver.equals(reference)
                    ? "1"
                    : comparison.pays(reference, cost)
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
            + ". Brackets are 95% t intervals on the logarithms, with one value for each problem;"
            + " the ratio is paired.";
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
  private static String criterion(Comparison comparison) {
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
