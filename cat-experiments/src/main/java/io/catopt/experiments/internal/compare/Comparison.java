package io.catopt.experiments.internal.compare;

import static java.util.stream.Collectors.toSet;

import io.catopt.api.InputException;
import io.catopt.api.Status;
import io.catopt.api.provider.Spec;
import io.catopt.experiments.internal.inputs.Sources;
import io.catopt.experiments.internal.io.Words;
import io.catopt.experiments.internal.row.Certification;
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
import io.catopt.experiments.internal.stats.Significance;
import io.catopt.experiments.internal.store.Manifest;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Solvers side by side on the problems that all of them have run, and what a failure costs. */
public final class Comparison {
  /** More curves or columns than this cannot be told apart. */
  private static final int MOST_SHOWN = 12;

  final Rows rows;
  final Question question;
  final Tolerance tolerance;

  /** Without the settings that a race has dropped. */
  final List<String> solvers;

  final List<String> dropped;
  final SolverNames names;
  final SharedProblems shared;

  /** The selected rows that were certified, as they were run. */
  final List<RunRecord> certified;

  /** The problems that every solver has run. */
  final List<String> common;

  /** The first is the one that findings, sweeps and rankings go by. */
  final List<Cost> costs;

  private final List<Manifest.Grid> grids;
  private final Set<String> anchors;
  private final String reference;
  private final long staleRuns;
  private final Map<Cost, Double> failureCosts = new ConcurrentHashMap<>();
  private final Map<List<Object>, double[]> logs = new ConcurrentHashMap<>();

  /** Selects from the rows, adds outside files, and judges them as the question asks. */
  public Comparison(Rows rows, List<Path> included, Question question) {
    this.rows = rows;
    this.question = question;
    this.tolerance = Success.tolerance(rows, question);
    included.forEach(file -> Inclusion.add(rows, file, tolerance));
    Map<String, Double> least = Success.leastValues(rows);
    List<String> all = rows.solvers();
    rows.select(question);
    this.certified =
        rows.all().stream().filter(run -> run.counters().containsKey(Certification.STEPS)).toList();
    question.tolerance().ifPresent(bound -> Success.atTolerance(rows, bound));
    question
        .valueTolerance()
        .ifPresent(tau -> Success.byValue(rows, tau, least, question.tolerance().isPresent()));
    this.grids =
        rows.manifests().stream()
            .flatMap(manifest -> manifest.sweeps().stream())
            .distinct()
            .toList();
    List<String> problems = rows.problems();
    List<String> run =
        rows.solvers().stream()
            .filter(
                solver ->
                    problems.stream().anyMatch(problem -> rows.get(problem, solver).isPresent()))
            .toList();
    this.dropped = dropped(run);
    this.solvers = run.stream().filter(Predicate.not(Set.copyOf(dropped)::contains)).toList();
    this.names = new SolverNames(question.labels(), all, ablations());
    this.shared = new SharedProblems(rows, solvers, problems);
    this.common = shared.labels;
    this.staleRuns =
        solvers.stream()
            .mapToLong(solver -> count(solver, own -> !rows.staleness(own).isEmpty()))
            .sum();
    this.anchors = solvers.stream().filter(this::standsAlone).collect(toSet());
    this.costs =
        withReportedLead(
            question.costs().isEmpty()
                ? Cost.STANDARD.stream()
                    .filter(cost -> solvers.stream().anyMatch(solver -> pays(solver, cost)))
                    .toList()
                : parse(question.costs()));
    this.reference = findReference();
  }

  /** Solvers that are asked for by name are all compared, on the few problems that they share. */
  private List<String> dropped(List<String> run) {
    Set<String> beaten =
        grids.stream()
            .flatMap(grid -> Stream.ofNullable(grid.race()))
            .flatMap(race -> race.dropped().stream())
            .collect(toSet());
    List<String> problems = rows.problems();
    List<String> lacking =
        run.stream()
            .filter(
                solver ->
                    beaten.contains(solver)
                        && problems.stream()
                            .anyMatch(problem -> rows.get(problem, solver).isEmpty()))
            .toList();
    return question.solvers().isEmpty()
            && question.reference().stream()
                .allMatch(wanted -> Patterns.matching(wanted, lacking).size() != 1)
            && lacking.size() < run.size()
        ? lacking
        : List.of();
  }

  /** Iterations that were only inferred never lead, if another cost can. */
  private List<Cost> withReportedLead(List<Cost> asked) {
    List<RunRecord> all = rows.all();
    if (asked.isEmpty() || all.stream().noneMatch(asked.get(0)::isInferred)) {
      return asked;
    }
    Cost substitute = Cost.inPlaceOfIterations(all);
    return asked.stream()
        .sorted(
            Comparator.comparing((Cost cost) -> all.stream().anyMatch(cost::isInferred))
                .thenComparing(cost -> question.costs().isEmpty() && !cost.equals(substitute)))
        .toList();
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

  /** Returns why these solvers cannot be ranked by a cost, if they cannot. */
  Optional<String> objection(Cost cost, Collection<String> among) {
    return new Caveats(this).objection(cost, among);
  }

  /** Returns what a reader must know before any figure. */
  public List<String> remarks() {
    return new Caveats(this).remarks();
  }

  /** Says which problems the figures are over. */
  String scope() {
    return (common.size() < rows.problems().size() ? "the " : "")
        + shared.count()
        + (common.size() < rows.problems().size() ? " that every solver has run" : "")
        + staleRemark();
  }

  /** A table or figure is often copied alone, so each caption says this. */
  String staleRemark() {
    return staleRuns > 0 ? ", with " + Words.count(staleRuns, "stale run") : "";
  }

  List<Manifest.Grid> grids() {
    return grids;
  }

  /** Returns a solver's runs on the common problems. */
  List<RunRecord> runs(String solver) {
    return shared.runs(solver);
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
    return failureCosts.computeIfAbsent(
        cost,
        unused ->
            cost.ofFailure(
                rows.manifests().stream().map(Manifest::limits).toList(),
                Stream.concat(solvers.stream(), dropped.stream())
                    .flatMap(solver -> runs(solver).stream())
                    .toList()));
  }

  /** Returns the logarithm of a solver's cost on each problem. */
  double[] logs(String solver, Cost cost) {
    return logs.computeIfAbsent(
        List.of(solver, cost), unused -> shared.logs(solver, cost, failureCost(cost)));
  }

  /** Returns a solver's cost on each problem: over several starts, their geometric mean. */
  double[] charged(String solver, Cost cost) {
    return DoubleStream.of(logs(solver, cost)).map(Math::exp).toArray();
  }

  /** Returns the p of the paired test between two solvers, uncorrected. */
  double p(String solver, String other, Cost cost) {
    return Significance.p(logs(solver, cost), logs(other, cost), shared.families);
  }

  /** Returns a mean as a table shows it, with a mark if it rests on inferred iterations. */
  String meanText(String solver, Cost cost) {
    return (count(solver, cost::isInferred) > 0 ? "~" : "") + cost.format(mean(solver, cost));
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

  List<Manifest.Ablation> ablations() {
    return rows.manifests().stream()
        .flatMap(manifest -> manifest.ablations().stream())
        .distinct()
        .toList();
  }

  /** Returns whether a solver is no mere point of a sweep or step of an ablation. */
  boolean isAnchor(String solver) {
    return anchors.contains(solver);
  }

  private boolean standsAlone(String solver) {
    Spec spec = Patterns.spec(solver);
    boolean isBetween =
        ablations().stream().anyMatch(ablation -> ablation.solvers().contains(solver))
            && ablations().stream()
                .noneMatch(
                    ablation -> ablation.from().equals(solver) || ablation.to().equals(solver));
    return !isBetween
        && (grids.stream().allMatch(grid -> grid.pointOf(spec).isEmpty())
            || grids.stream().anyMatch(grid -> grid.isDefault(spec)));
  }

  /** Returns whether a solver is a plug-in, or has a part that is. */
  boolean isUsersOwn(String solver) {
    return rows.item(solver).map(Manifest.Item::sources).filter(Sources::usesPlugin).isPresent();
  }

  /**
   * Returns the solver that ratios are to: the chosen one, or the first; of a sweep, its defaults.
   */
  String reference() {
    return reference;
  }

  private String findReference() {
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
                .filter(grid -> grid.pointOf(Patterns.spec(first)).isPresent())
                .flatMap(
                    grid ->
                        solvers.stream().filter(solver -> grid.isDefault(Patterns.spec(solver)))),
            solvers.stream().filter(this::isAnchor))
        .findFirst()
        .orElse(first);
  }

  /** Returns the solvers that figures show, under brief names. A sweep gives way to the others. */
  Map<String, String> shown() {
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

  boolean isCrowded() {
    return solvers.size() > MOST_SHOWN;
  }

  String shownRemark() {
    return isCrowded()
        ? " Of "
            + solvers.size()
            + " solvers, "
            + MOST_SHOWN
            + " are shown: the reference, the defaults and those outside any sweep, and then the"
            + " best."
        : "";
  }
}
