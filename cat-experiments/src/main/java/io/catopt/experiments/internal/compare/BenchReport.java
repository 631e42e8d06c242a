package io.catopt.experiments.internal.compare;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.catopt.api.Status;
import io.catopt.api.provider.Parameter;
import io.catopt.experiments.internal.report.Axes;
import io.catopt.experiments.internal.report.Curves;
import io.catopt.experiments.internal.report.LineChart;
import io.catopt.experiments.internal.report.Section;
import io.catopt.experiments.internal.run.Limits;
import io.catopt.experiments.internal.run.RunRecord;
import io.catopt.experiments.internal.stats.Cost;
import io.catopt.experiments.internal.stats.Numbers;
import io.catopt.experiments.internal.store.Manifest;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The report on a result folder. */
public final class BenchReport {
  private static final int MOST_TRACES = 24;

  /** Converged values further apart than this, relative to max(1, |f|), are different minima. */
  private static final double SAME_MINIMUM = 1e-4;

  private BenchReport() {}

  /** Returns the sections that have something to show. */
  public static List<Section> sections(Comparison comparison) {
    return Stream.of(
            SummarySection.of(comparison),
            SweepSection.of(comparison),
            profiles(comparison),
            problems(comparison),
            traces(comparison),
            settings(comparison.manifest))
        .filter(section -> !section.blocks().isEmpty())
        .toList();
  }

  private static Section profiles(Comparison comparison) {
    List<Section.Block> blocks = new ArrayList<>();
    List<String> shown = comparison.shown();
    for (Cost cost : comparison.costs()) {
      List<String> solvers =
          shown.stream().filter(solver -> !Double.isNaN(comparison.mean(solver, cost))).toList();
      List<String> common =
          comparison.problems.stream()
              .filter(
                  problem ->
                      solvers.stream()
                          .allMatch(solver -> comparison.runs(solver).containsKey(problem)))
              .toList();
      Map<String, List<RunRecord>> runs = new LinkedHashMap<>();
      // A solver without this cost keeps its place, so that each has one colour in every figure.
      shown.forEach(
          solver ->
              runs.put(
                  solver,
                  solvers.contains(solver)
                      ? common.stream()
                          .map(problem -> requireNonNull(comparison.runs(solver).get(problem)))
                          .toList()
                      : List.of()));
      if (!common.isEmpty() && !solvers.isEmpty()) {
        String over = " over " + common.size() + " problems." + comparison.shownRemark();
        blocks.add(
            new Section.Figure(
                "profile-" + cost.column(),
                "Dolan–Moré performance profile of " + cost.label() + over,
                () -> Curves.performanceProfile(runs, cost)));
        blocks.add(
            new Section.Figure(
                "solved-" + cost.column(),
                "Fraction solved against " + cost.label() + over,
                () -> Curves.fractionSolved(runs, cost)));
      }
    }
    return new Section("Profiles", blocks);
  }

  private static Section problems(Comparison comparison) {
    List<String> shown = comparison.shown();
    List<String> solvers = comparison.solvers();
    List<List<String>> rows = new ArrayList<>();
    for (String problem : comparison.problems) {
      List<RunRecord> runs =
          solvers.stream()
              .flatMap(solver -> Stream.ofNullable(comparison.runs(solver).get(problem)))
              .toList();
      DoubleSummaryStatistics minima =
          runs.stream()
              .filter(RunRecord::solved)
              .mapToDouble(RunRecord::f)
              .filter(Double::isFinite)
              .summaryStatistics();
      boolean differ =
          minima.getMax() - minima.getMin() > SAME_MINIMUM * Math.max(1, Math.abs(minima.getMin()));
      String note =
          Stream.concat(
                  Stream.of(
                      differ
                          ? "different minima, up to " + Numbers.significant(minima.getMax(), 6)
                          : ""),
                  runs.stream().map(RunRecord::note))
              .filter(text -> !text.isEmpty())
              .distinct()
              .collect(joining("; "));
      List<String> row =
          new ArrayList<>(
              List.of(
                  problem,
                  note,
                  Numbers.count(runs.stream().mapToInt(RunRecord::n).max().orElse(-1)),
                  Numbers.significant(minima.getCount() == 0 ? Double.NaN : minima.getMin(), 6)));
      shown.forEach(
          solver ->
              row.add(
                  cell(comparison.runs(solver).get(problem), comparison.outside.contains(solver))));
      rows.add(row);
    }
    List<Section.Block> blocks =
        new ArrayList<>(
            List.of(
                new Section.Grid(
                    "problems",
                    "Iterations, or the status of a failure." + comparison.shownRemark(),
                    2,
                    Stream.concat(Stream.of("Problem", "Note", "n", "Least f"), shown.stream())
                        .toList(),
                    rows)));
    List<List<String>> crashes =
        solvers.stream()
            .filter(solver -> !comparison.outside.contains(solver))
            .flatMap(solver -> comparison.runs(solver).values().stream())
            .filter(run -> run.status() == Status.CRASHED)
            .map(run -> List.of(run.problem(), run.solver(), run.message()))
            .toList();
    if (!crashes.isEmpty()) {
      blocks.add(
          new Section.Grid(
              "crashes", "Runs that crashed.", 3, List.of("Problem", "Solver", "Cause"), crashes));
    }
    return new Section("Problems", blocks);
  }

  private static String cell(@Nullable RunRecord run, boolean outside) {
    if (run == null) {
      return Numbers.NONE;
    }
    if (run.endedUphill()) {
      return "uphill";
    }
    if (run.converged() && run.iterations() >= 0) {
      return Numbers.count(run.iterations());
    }
    return outside ? run.message() : run.status().key();
  }

  private static Section traces(Comparison comparison) {
    List<Section.Block> blocks = new ArrayList<>();
    List<String> shown = comparison.shown();
    List<String> traced =
        comparison.problems.stream()
            .filter(
                problem ->
                    shown.stream()
                        .map(solver -> comparison.runs(solver).get(problem))
                        .anyMatch(run -> run != null && run.trace().size() > 1))
            .toList();
    for (String problem : traced.subList(0, Math.min(MOST_TRACES, traced.size()))) {
      blocks.add(
          new Section.Figure(
              "convergence-" + (blocks.size() + 1),
              problem + ": gradient norm against iterations.",
              () -> {
                LineChart chart =
                    new LineChart(
                        Axes.logarithmic("iteration", 10), Axes.logarithmic("gradient norm", 10));
                shown.forEach(
                    solver ->
                        Curves.gradientNorm(
                            chart,
                            solver,
                            comparison
                                .runs(solver)
                                .getOrDefault(
                                    problem, RunRecord.crashed(problem, -1, solver, ""))));
                return chart.build();
              }));
    }
    if (traced.size() > MOST_TRACES) {
      blocks.add(
          0,
          new Section.Paragraph(
              "The first "
                  + MOST_TRACES
                  + " of "
                  + traced.size()
                  + " traced problems are drawn; runs.jsonl has all the traces."));
    }
    return new Section("Convergence", blocks);
  }

  private static Section settings(Manifest manifest) {
    Limits limits = manifest.limits();
    List<Section.Block> blocks = new ArrayList<>();
    blocks.add(
        new Section.Paragraph(
            (limits.tolerance().isAuto()
                    ? "A run has converged at a local minimiser, by the tolerance "
                    : "A run has converged when ‖∇f‖ ≤ ")
                + limits.tolerance()
                + ". It may take "
                + Numbers.count(limits.maxIterations())
                + " iterations, "
                + (limits.timeLimit() > 0
                    ? Parameter.format(limits.timeLimit()) + " s"
                    : "any time")
                + " and "
                + limits.threads()
                + " thread(s). experiment.json has every setting and checksum."));
    if (!manifest.skipped().isEmpty()) {
      blocks.add(
          new Section.Grid(
              "skipped",
              "Skipped.",
              2,
              List.of("What", "Why"),
              manifest.skipped().entrySet().stream()
                  .map(entry -> List.of(entry.getKey(), entry.getValue()))
                  .toList()));
    }
    manifest
        .provenance()
        .forEach(
            facts ->
                blocks.add(
                    new Section.Paragraph(
                        facts.entrySet().stream()
                            .map(fact -> fact.getKey() + ": " + fact.getValue())
                            .collect(joining("; ")))));
    return new Section("Settings", blocks);
  }
}
