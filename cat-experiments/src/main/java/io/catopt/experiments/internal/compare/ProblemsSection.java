package io.catopt.experiments.internal.compare;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import io.catopt.api.Status;
import io.catopt.experiments.internal.io.Words;
import io.catopt.experiments.internal.report.Section;
import io.catopt.experiments.internal.row.RunRecord;
import io.catopt.experiments.internal.stats.Cost;
import io.catopt.experiments.internal.stats.Numbers;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The table of problems, with the best of each row in bold, and the runs that crashed. */
final class ProblemsSection {
  /** Converged values further apart than this, relative to max(1, |f|), are different minima. */
  private static final double SAME_MINIMUM = 1e-4;

  private static final List<String> OF_THE_PROBLEM = List.of("note", "n", "least_f");
  private static final List<String> HEADINGS = List.of("Note", "n", "Least f");

  /** What is shown of each run. The least is the best, unless all are NaN. */
  private record Column(
      String label, Function<RunRecord, String> text, ToDoubleFunction<RunRecord> merit) {}

  private final Comparison comparison;
  private final Map<String, String> shown;
  private final List<String> facts;
  private final List<Column> columns = new ArrayList<>();

  private ProblemsSection(Comparison comparison, Map<String, String> shown) {
    this.comparison = comparison;
    this.shown = shown;
    List<String> asked =
        comparison.question.columns().stream()
            .map(name -> name.strip().toLowerCase(Locale.ROOT))
            .toList();
    facts =
        OF_THE_PROBLEM.stream().filter(fact -> asked.isEmpty() || asked.contains(fact)).toList();
    asked.stream()
        .filter(name -> !OF_THE_PROBLEM.contains(name))
        .forEach(name -> columns.add(column(name)));
    if (columns.isEmpty()) {
      columns.add(column(comparison.costs.isEmpty() ? Cost.ITERATIONS : comparison.costs.get(0)));
    }
  }

  private Column column(String name) {
    return switch (name) {
      case "status" ->
          new Column(
              name, run -> run.solved() ? run.status().key() : failure(run), run -> Double.NaN);
      case "f" ->
          new Column(
              name,
              run -> Numbers.significant(run.f(), 6),
              run -> Double.parseDouble(String.format(Locale.ROOT, "%.6g", run.f())));
      case "gradient_norm" ->
          new Column(
              "gradient norm",
              run -> Numbers.significant(run.gradientNorm(), 2),
              run -> Double.NaN);
      default ->
          column(
              comparison.costs.stream()
                  .filter(cost -> cost.label().equalsIgnoreCase(name))
                  .findFirst()
                  .orElseGet(() -> comparison.parse(List.of(name)).get(0)));
    };
  }

  private Column column(Cost cost) {
    Set<String> idle =
        shown.keySet().stream()
            .filter(solver -> !comparison.common.isEmpty() && !comparison.pays(solver, cost))
            .collect(toSet());
    return new Column(
        cost.label(),
        run ->
            run.solved()
                ? (cost.isInferred(run) ? "~" : "")
                    + Numbers.fixed(
                        cost.of(run), !cost.isTime() ? 0 : cost.floor(run) < cost.floor() ? 6 : 3)
                : failure(run),
        run ->
            run.solved() && !idle.contains(run.solver()) && !cost.isInferred(run)
                ? cost.of(run)
                : Double.NaN);
  }

  private String failure(RunRecord run) {
    if (run.endedUphill()) {
      return "uphill";
    }
    if (comparison.rows.isAtWorseMinimum(run)) {
      return "higher f";
    }
    return comparison.rows.isOutside(run.solver())
        ? Words.shortened(run.message(), 20)
        : run.status().key();
  }

  static Section of(Comparison comparison, Map<String, String> shown) {
    List<Section.Block> blocks =
        new ArrayList<>(List.of(new ProblemsSection(comparison, shown).table()));
    List<List<String>> crashes =
        comparison.rows.all().stream()
            .filter(
                run -> run.status() == Status.CRASHED && !comparison.rows.isOutside(run.solver()))
            .map(run -> List.of(run.problem(), comparison.names.full(run.solver()), run.message()))
            .toList();
    if (!crashes.isEmpty()) {
      blocks.add(
          new Section.Grid(
              "crashes", "Runs that crashed.", 3, List.of("Problem", "Solver", "Cause"), crashes));
    }
    return new Section("Problems", true, blocks);
  }

  private Section.Grid table() {
    List<String> header = new ArrayList<>(List.of("Problem"));
    facts.forEach(fact -> header.add(HEADINGS.get(OF_THE_PROBLEM.indexOf(fact))));
    columns.forEach(
        column ->
            shown
                .values()
                .forEach(
                    name -> header.add(columns.size() == 1 ? name : name + " " + column.label)));
    List<List<String>> rows = new ArrayList<>();
    List<Set<Integer>> best = new ArrayList<>();
    for (String problem : comparison.rows.problems()) {
      List<String> row = new ArrayList<>(List.of(problem));
      row.addAll(facts(problem));
      Set<Integer> bold = new HashSet<>();
      List<Optional<RunRecord>> runs =
          shown.keySet().stream().map(solver -> comparison.rows.get(problem, solver)).toList();
      for (Column column : columns) {
        double least =
            runs.stream()
                .flatMap(Optional::stream)
                .mapToDouble(column.merit)
                .filter(Double::isFinite)
                .min()
                .orElse(Double.NaN);
        for (Optional<RunRecord> run : runs) {
          if (runs.size() > 1
              && run.isPresent()
              && column.merit.applyAsDouble(run.get()) == least) {
            bold.add(row.size());
          }
          row.add(run.map(column.text).orElse(Numbers.NONE));
        }
      }
      rows.add(row);
      best.add(bold);
    }
    String caption =
        "Each problem's "
            + columns.stream().map(Column::label).collect(joining(", "))
            + ", or how the run failed. The best is in bold, and a dash was not run."
            + comparison.shownRemark();
    return new Section.Grid(
        "problems", caption, facts.contains("note") ? 2 : 1, header, rows, best);
  }

  private List<String> facts(String problem) {
    List<RunRecord> runs = comparison.rows.on(problem);
    DoubleSummaryStatistics minima =
        runs.stream()
            .filter(RunRecord::solved)
            .mapToDouble(RunRecord::f)
            .filter(Double::isFinite)
            .summaryStatistics();
    boolean differ =
        comparison.question.valueTolerance().isEmpty()
            && minima.getMax() - minima.getMin()
                > SAME_MINIMUM * Math.max(1, Math.abs(minima.getMin()));
    String note =
        Stream.of(
                Stream.of(
                    differ
                        ? "different minima, up to " + Numbers.significant(minima.getMax(), 6)
                        : ""),
                runs.stream().map(RunRecord::note),
                runs.stream()
                    .map(run -> comparison.rows.staleness(run).isEmpty() ? "" : "has stale runs"))
            .flatMap(texts -> texts)
            .filter(text -> !text.isEmpty())
            .distinct()
            .collect(joining("; "));
    List<String> all =
        List.of(
            note,
            Numbers.count(comparison.rows.dimension(problem)),
            Numbers.significant(minima.getCount() == 0 ? Double.NaN : minima.getMin(), 6));
    return facts.stream().map(fact -> all.get(OF_THE_PROBLEM.indexOf(fact))).toList();
  }
}
