package io.catopt.experiments.internal.compare;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import io.catopt.api.Counts;
import io.catopt.api.InputException;
import io.catopt.api.Status;
import io.catopt.api.provider.Spec;
import io.catopt.experiments.internal.io.Words;
import io.catopt.experiments.internal.row.Limits;
import io.catopt.experiments.internal.row.RunRecord;
import io.catopt.experiments.internal.row.Tolerance;
import io.catopt.experiments.internal.select.Inclusion;
import io.catopt.experiments.internal.select.Patterns;
import io.catopt.experiments.internal.select.Question;
import io.catopt.experiments.internal.select.Rows;
import io.catopt.experiments.internal.select.Success;
import io.catopt.experiments.internal.stats.Cost;
import io.catopt.experiments.internal.stats.CostFormula;
import io.catopt.experiments.internal.stats.Estimate;
import io.catopt.experiments.internal.stats.Uphill;
import io.catopt.experiments.internal.store.Manifest;
import io.catopt.problems.Variation;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Solvers side by side on the problems that all of them have run, and what a failure costs. */
public final class Comparison {
  /** More curves or columns than this cannot be told apart. */
  private static final int MOST_SHOWN = 12;

  /** Without a time limit, a failure takes this many times the slowest run. */
  private static final double SLOWER = 10;

  /** In a count that has no limit, it takes at least this many times the dearest success. */
  private static final double DEARER = 2;

  final Rows rows;
  final Question question;
  final Tolerance tolerance;
  final List<String> solvers;
  final SolverNames names;

  /** The problems that every solver has run. */
  final List<String> common;

  /** The first is the one that findings, sweeps and rankings go by. */
  final List<Cost> costs;

  private final List<Manifest.Grid> grids;
  private final Collection<List<Integer>> startsOfEach;
  private final Map<String, List<RunRecord>> runs = new HashMap<>();
  private final Map<Cost, Double> failureCosts = new ConcurrentHashMap<>();

  /** Selects from the rows, adds outside files, and judges them as the question asks. */
  public Comparison(Rows rows, List<Path> included, Question question) {
    this.rows = rows;
    this.question = question;
    this.tolerance = Success.tolerance(rows, question);
    included.forEach(file -> Inclusion.add(rows, file, tolerance));
    Map<String, Double> least = Success.leastValues(rows);
    List<String> all = rows.solvers();
    rows.select(question);
    question.tolerance().ifPresent(bound -> Success.atTolerance(rows, bound));
    question
        .valueTolerance()
        .ifPresent(tau -> Success.byValue(rows, tau, least, question.tolerance().isPresent()));
    this.solvers =
        rows.solvers().stream()
            .filter(
                solver ->
                    rows.problems().stream()
                        .anyMatch(problem -> rows.get(problem, solver).isPresent()))
            .toList();
    this.names = new SolverNames(question.labels(), all);
    this.common =
        rows.problems().stream()
            .filter(problem -> !solvers.isEmpty() && rows.on(problem).size() == solvers.size())
            .toList();
    this.startsOfEach =
        IntStream.range(0, common.size())
            .boxed()
            .collect(
                groupingBy(
                    p -> Variation.fromAnyStart(Spec.parse(common.get(p))),
                    LinkedHashMap::new,
                    Collectors.toList()))
            .values();
    solvers.forEach(
        solver ->
            runs.put(
                solver,
                common.stream().map(problem -> rows.get(problem, solver).orElseThrow()).toList()));
    this.grids =
        rows.manifests().stream()
            .flatMap(manifest -> manifest.sweeps().stream())
            .distinct()
            .toList();
    this.costs =
        question.costs().isEmpty()
            ? Cost.STANDARD.stream()
                .filter(cost -> solvers.stream().anyMatch(solver -> pays(solver, cost)))
                .toList()
            : parse(question.costs());
    reference();
  }

  List<Cost> parse(List<String> formulas) {
    Set<String> counters =
        rows.all().stream().flatMap(run -> run.counters().keySet().stream()).collect(toSet());
    List<Cost> parsed =
        formulas.stream().distinct().map(formula -> CostFormula.parse(formula, counters)).toList();
    if (parsed.stream().map(Cost::column).distinct().count() < parsed.size()) {
      throw new InputException(
          "two costs would share their files; name each, as in work=functions+2*gradients");
    }
    return parsed;
  }

  /** Under the tolerance auto, a solver that is helped to its end is partly Newton's method. */
  private Optional<String> assistance() {
    Map<String, Long> steps = new LinkedHashMap<>();
    Map<String, Long> iterations = new HashMap<>();
    for (RunRecord run : rows.all()) {
      long assisted = run.counters().getOrDefault(Counts.ASSISTED_STEPS, 0.0).longValue();
      steps.merge(run.solver(), assisted, Long::sum);
      iterations.merge(run.solver(), Math.max(0, run.iterations()), Long::sum);
    }
    steps.values().removeIf(count -> count == 0);
    return steps.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "The tolerance auto took some steps on the solvers' behalf, and the costs include them:"
                + " "
                + Words.some(
                    steps.entrySet().stream()
                        .map(
                            own ->
                                "%d of %d iterations for %s"
                                    .formatted(
                                        own.getValue(),
                                        iterations.get(own.getKey()),
                                        names.full(own.getKey()))))
                + ".");
  }

  /** Returns what a reader must know before any figure. */
  public List<String> remarks() {
    List<String> remarks = new ArrayList<>(rows.remarks());
    Uphill.remark(rows.all(), "These are counted apart, and cost what a failure does.")
        .ifPresent(remarks::add);
    assistance().ifPresent(remarks::add);
    Set<String> shared = new HashSet<>(common);
    List<String> others =
        rows.problems().stream().filter(problem -> !shared.contains(problem)).toList();
    if (!others.isEmpty()) {
      remarks.add(
          (common.isEmpty()
                  ? "No problem has been run by every solver, so no means or profiles are given;"
                      + " select solvers that share some."
                  : "Means and profiles are over the "
                      + common.size()
                      + " of "
                      + rows.problems().size()
                      + " problems that every solver has run.")
              + " Left out: "
              + Words.some(others.stream())
              + ". Lacking runs: "
              + Words.some(
                  solvers.stream()
                      .filter(
                          solver ->
                              others.stream()
                                  .anyMatch(problem -> rows.get(problem, solver).isEmpty()))
                      .map(names::full))
              + ".");
    }
    return remarks;
  }

  /** Says which problems the figures are over. */
  String scope() {
    return (common.size() < rows.problems().size() ? "the " : "")
        + Words.count(startsOfEach.size(), "problem")
        + (startsOfEach.size() < common.size() ? " (" + common.size() + " starts)" : "")
        + (common.size() < rows.problems().size() ? " that every solver has run" : "");
  }

  List<Manifest.Grid> grids() {
    return grids;
  }

  /** Returns a solver's runs on the common problems. */
  List<RunRecord> runs(String solver) {
    return runs.getOrDefault(solver, List.of());
  }

  long count(String solver, Predicate<RunRecord> test) {
    return runs(solver).stream().filter(test).count();
  }

  /**
   * Returns whether a solver incurs a cost, and recorded it for each success. A mean of what it
   * never does would only count its failures.
   */
  boolean pays(String solver, Cost cost) {
    List<RunRecord> own = runs(solver);
    boolean neverRan =
        !own.isEmpty() && own.stream().allMatch(run -> run.status() == Status.CRASHED);
    return own.stream().noneMatch(run -> run.solved() && Double.isNaN(cost.of(run)))
        && own.stream()
            .anyMatch(
                run ->
                    cost.of(run) > 0
                        || ((neverRan || cost.of(run) == 0)
                            && (cost.equals(Cost.SECONDS) || cost.equals(Cost.ITERATIONS))));
  }

  /** Returns what a failure is charged, which is never less than any success. */
  double failureCost(Cost cost) {
    return failureCosts.computeIfAbsent(cost, this::computeFailureCost);
  }

  private double computeFailureCost(Cost cost) {
    List<Limits> limits = rows.manifests().stream().map(Manifest::limits).toList();
    double dearest = largest(cost, RunRecord::solved);
    if (cost.isTime()) {
      double allowed = limits.stream().mapToDouble(Limits::allowedSeconds).max().orElseThrow();
      return Math.max(
          Double.isFinite(allowed) ? allowed : SLOWER * largest(cost, run -> true), dearest);
    }
    double iterations =
        (double) limits.stream().mapToLong(Limits::maxIterations).max().orElseThrow();
    return Math.max(iterations, cost.equals(Cost.ITERATIONS) ? dearest : DEARER * dearest);
  }

  private double largest(Cost cost, Predicate<RunRecord> among) {
    return runs.values().stream()
        .flatMap(List::stream)
        .filter(among)
        .mapToDouble(cost::of)
        .filter(value -> value > cost.floor())
        .max()
        .orElse(cost.floor());
  }

  /** Returns a solver's cost on each problem: over several starts, their geometric mean. */
  double[] charged(String solver, Cost cost) {
    double[] each = cost.charged(runs(solver), failureCost(cost));
    return startsOfEach.stream()
        .mapToDouble(
            starts ->
                starts.size() == 1
                    ? each[starts.get(0)]
                    : Estimate.geometricMeanOf(starts.stream().mapToDouble(p -> each[p]).toArray()))
        .toArray();
  }

  /** Returns a solver's geometric mean, or NaN if it does not pay this cost. */
  double mean(String solver, Cost cost) {
    return pays(solver, cost) ? Estimate.geometricMeanOf(charged(solver, cost)) : Double.NaN;
  }

  Estimate ratio(String solver, String other, Cost cost) {
    return Estimate.pairedRatio(charged(solver, cost), charged(other, cost));
  }

  /** Returns the solvers from the cheapest in the main cost. Those that do not pay it come last. */
  List<String> ranked() {
    Map<String, Double> means = new HashMap<>();
    solvers.forEach(solver -> means.put(solver, costs.isEmpty() ? 0 : mean(solver, costs.get(0))));
    return solvers.stream()
        .sorted(Comparator.comparingDouble(solver -> means.getOrDefault(solver, 0.0)))
        .toList();
  }

  /** Returns a solver's values on a grid's axes, if it is a point of that grid. */
  static Optional<List<String>> pointOf(String solver, Manifest.Grid grid) {
    Spec spec = Patterns.spec(solver);
    Spec expected = Spec.parse(grid.solver());
    List<String> point = new ArrayList<>();
    for (Manifest.Axis axis : grid.axes()) {
      String value = spec.values().getOrDefault(axis.key(), "");
      if (!axis.values().contains(value)) {
        return Optional.empty();
      }
      point.add(value);
      expected = expected.with(axis.key(), value);
    }
    return expected.equals(spec) ? Optional.of(point) : Optional.empty();
  }

  /** Returns whether a solver is no mere point of a sweep: it is on no grid, or at its defaults. */
  private boolean isAnchor(String solver) {
    return grids.stream().allMatch(grid -> pointOf(solver, grid).isEmpty())
        || grids.stream().anyMatch(grid -> isDefault(solver, grid));
  }

  private static boolean isDefault(String solver, Manifest.Grid grid) {
    return solver.equals(grid.solver())
        || pointOf(solver, grid)
            .equals(Optional.of(grid.axes().stream().map(Manifest.Axis::defaultValue).toList()));
  }

  /**
   * Returns the solver that ratios are to: the chosen one, or the first; of a sweep, its defaults.
   */
  String reference() {
    if (question.reference().isPresent()) {
      String wanted = question.reference().get();
      List<String> labelled =
          solvers.stream().filter(solver -> names.full(solver).equals(wanted)).toList();
      List<String> found =
          labelled.isEmpty() ? Patterns.required("reference solver", wanted, solvers) : labelled;
      if (found.size() > 1) {
        throw new InputException(
            "the reference '" + wanted + "' could be any of " + Words.some(found.stream()));
      }
      return found.get(0);
    }
    String first = solvers.isEmpty() ? "" : solvers.get(0);
    return Stream.concat(
            grids.stream()
                .filter(grid -> pointOf(first, grid).isPresent())
                .flatMap(grid -> solvers.stream().filter(solver -> isDefault(solver, grid))),
            solvers.stream().filter(this::isAnchor))
        .findFirst()
        .orElse(first);
  }

  /** Returns the solvers that figures show, under brief names. A sweep gives way to the others. */
  Map<String, String> shown() {
    String reference = reference();
    List<String> ranked = ranked();
    Set<String> kept =
        Stream.of(
                Stream.of(reference),
                ranked.stream().limit(1),
                ranked.stream().filter(rows::isOutside),
                ranked.stream().filter(this::isAnchor),
                ranked.stream())
            .flatMap(some -> some)
            .distinct()
            .limit(MOST_SHOWN)
            .collect(toSet());
    return names.brief(solvers.stream().filter(kept::contains).toList());
  }

  String shownRemark() {
    return solvers.size() > MOST_SHOWN
        ? " Of "
            + solvers.size()
            + " solvers, "
            + MOST_SHOWN
            + " are shown: the reference, the defaults and those outside any sweep, and then the"
            + " best."
        : "";
  }
}
