package io.catopt.experiments.internal.compare;

import io.catopt.api.Counts;
import io.catopt.experiments.internal.io.Words;
import io.catopt.experiments.internal.row.Certification;
import io.catopt.experiments.internal.row.Recording;
import io.catopt.experiments.internal.row.RunRecord;
import io.catopt.experiments.internal.select.Rows;
import io.catopt.experiments.internal.select.Uphill;
import io.catopt.experiments.internal.stats.Cost;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** What would mislead a reader of a comparison who was not told. */
final class Caveats {
  /**
   * With more than this share of its successes under the clock's floor, a solver has no time to
   * compare.
   */
  private static final double MOST_UNTIMED = 0.1;

  private final Comparison comparison;
  private final Rows rows;
  private final List<String> solvers;
  private final SolverNames names;

  Caveats(Comparison comparison) {
    this.comparison = comparison;
    this.rows = comparison.rows;
    this.solvers = comparison.solvers;
    this.names = comparison.names;
  }

  /** Returns why these solvers cannot be ranked by a cost, if they cannot. */
  Optional<String> objection(Cost cost, Collection<String> among) {
    List<String> inferred =
        among.stream().filter(solver -> comparison.count(solver, cost::isInferred) > 0).toList();
    if (!inferred.isEmpty()) {
      return Optional.of(
          "the iterations of "
              + Words.some(inferred.stream().map(names::full))
              + " were inferred from the calls for gradients, and leave out rejected steps. Call"
              + " callback(x) in each iteration, or choose another --cost");
    }
    Predicate<RunRecord> timedWithChecks =
        run ->
            run.solved()
                && run.counters().getOrDefault(Certification.STEPS, 0.0) > 0
                && !run.counters().containsKey(Recording.TIMED_RUNS);
    if (cost.isTime()
        && among.stream().anyMatch(solver -> comparison.count(solver, timedWithChecks) > 0)) {
      return Optional.of(
          "the seconds include the checks of --certify. Time the solvers in a folder without it");
    }
    Predicate<RunRecord> untimed = run -> run.solved() && cost.of(run) < cost.floor(run);
    if (!cost.isTime()
        || among.stream()
            .allMatch(
                solver ->
                    (double) comparison.count(solver, untimed)
                        <= MOST_UNTIMED * (double) comparison.count(solver, RunRecord::solved))) {
      return Optional.empty();
    }
    return Optional.of(
        among.stream().mapToLong(solver -> comparison.count(solver, untimed)).sum()
            + " of "
            + among.stream().mapToLong(solver -> comparison.count(solver, RunRecord::solved)).sum()
            + " successes are too short to time. bench --min-time 0.05 repeats them until they can"
            + " be timed");
  }

  /** Returns what a reader must know before any figure. */
  List<String> remarks() {
    List<String> remarks = new ArrayList<>(rows.remarks());
    Uphill.remark(
            rows.all().stream()
                .map(run -> run.with(new RunRecord.Key(run.problem(), names.full(run.solver()))))
                .toList(),
            "These are counted apart, and cost what a failure does.")
        .ifPresent(remarks::add);
    assistance().ifPresent(remarks::add);
    objection(Cost.ITERATIONS, solvers)
        .ifPresent(why -> remarks.add("Marked ~, and given no ratio: " + why + "."));
    Set<String> run = new HashSet<>(comparison.common);
    List<String> others =
        rows.problems().stream().filter(problem -> !run.contains(problem)).toList();
    if (!others.isEmpty()) {
      remarks.add(
          (comparison.common.isEmpty()
                  ? "No problem has been run by every solver, so no means or profiles are given;"
                      + " select solvers that share some."
                  : "Means and profiles are over the "
                      + comparison.common.size()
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
}
