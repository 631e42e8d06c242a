package io.catopt.experiments.internal.compare;

import io.catopt.experiments.internal.row.RunRecord;
import io.catopt.experiments.internal.stats.Cost;
import io.catopt.experiments.internal.stats.Significance;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What the rows show about the solvers that stand for themselves, in a few sentences. */
final class Finding {
  /** More plug-ins than this are left to the tables. */
  private static final int MOST_OWN = 3;

  private final Comparison comparison;
  private final Cost cost;

  /** From the cheapest. */
  private final List<String> ranked;

  /** How many solvers they were picked from. */
  private final int field;

  private Finding(Comparison comparison, List<String> ranked, int field) {
    this.comparison = comparison;
    this.cost = comparison.costs.get(0);
    this.ranked = ranked;
    this.field = field;
  }

  /** Returns a paragraph on each of the user's own solvers, and then one on the cheapest. */
  static List<String> of(Comparison comparison, List<Sweep> sweeps) {
    if (comparison.costs.isEmpty()) {
      return List.of();
    }
    // A sweep that lacks its defaults is stood for by its best point.
    List<Sweep> unanchored = sweeps.stream().filter(sweep -> sweep.defaults.isEmpty()).toList();
    List<String> paying =
        comparison.ranked().stream()
            .filter(solver -> comparison.pays(solver, comparison.costs.get(0)))
            .toList();
    List<String> ranked =
        paying.stream()
            .filter(
                solver ->
                    comparison.isAnchor(solver)
                        || solver.equals(comparison.reference())
                        || unanchored.stream().anyMatch(sweep -> sweep.best.equals(solver)))
            .toList();
    ranked = ranked.size() < 2 && sweeps.isEmpty() ? paying : ranked;
    boolean isOnlySweep =
        sweeps.size() == 1 && ranked.stream().allMatch(solver -> sweeps.get(0).has(solver));
    if (isOnlySweep
        || ranked.stream().allMatch(solver -> comparison.count(solver, RunRecord::solved) == 0)) {
      return List.of();
    }
    return new Finding(comparison, ranked, unanchored.isEmpty() ? ranked.size() : paying.size())
        .paragraphs();
  }

  private List<String> paragraphs() {
    Optional<String> objection = comparison.objection(cost, ranked);
    if (objection.isPresent()) {
      return List.of("No verdict in " + cost.label() + ": " + objection.get() + ".");
    }
    String best = ranked.get(0);
    List<String> own = ranked.stream().filter(comparison::isUsersOwn).limit(MOST_OWN).toList();
    Set<Set<String>> told = new HashSet<>();
    return Stream.concat(own.stream(), Stream.of(best))
        .filter(
            solver -> told.add(ranked.size() == 1 ? Set.of(solver) : Set.of(solver, rival(solver))))
        .filter(
            solver ->
                own.contains(solver) || own.stream().map(this::rival).noneMatch(solver::equals))
        .map(this::paragraph)
        .toList();
  }

  private String rival(String solver) {
    String reference = comparison.reference();
    return !reference.equals(solver) && ranked.contains(reference)
        ? reference
        : ranked.get(ranked.get(0).equals(solver) ? 1 : 0);
  }

  private String paragraph(String solver) {
    String text =
        "On "
            + comparison.scope()
            + ", "
            + comparison.names.full(solver)
            + (isCheapest(solver) ? " is cheapest in " + cost.label() + ". It" : "")
            + " solves "
            + comparison.count(solver, RunRecord::solved)
            + " of "
            + comparison.common.size()
            + ", in a geometric mean of "
            + cost.format(comparison.mean(solver, cost))
            + " "
            + cost.label()
            + ".";
    if (ranked.size() == 1) {
      return text;
    }
    Pair pair = Pair.of(comparison, solver, rival(solver), cost);
    return text
        + " That is "
        + pair.ratio().format(2)
        + " times the cost of "
        + comparison.names.full(pair.other())
        + ", which solves "
        + comparison.count(pair.other(), RunRecord::solved)
        + ". "
        + pair.describe()
        + " "
        + verdict(pair);
  }

  private boolean isCheapest(String solver) {
    return ranked.size() > 1
        && comparison.solvers.stream()
            .allMatch(
                other ->
                    other.equals(solver)
                        || !(comparison.mean(other, cost) <= comparison.mean(solver, cost)));
  }

  private String verdict(Pair pair) {
    if (Double.isNaN(pair.p())) {
      return "One problem, in whatever sizes, allows no conclusion about others.";
    }
    return (Significance.amongAllPairs(pair.p(), field) < Significance.LEVEL
            ? "The difference is significant at 5%"
            : "These problems do not tell the two apart")
        + (field > 2
            ? ", allowing for all the pairs of " + field + " solvers, as the interval does not."
            : ".");
  }
}
