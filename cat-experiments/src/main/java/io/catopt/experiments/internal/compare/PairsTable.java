package io.catopt.experiments.internal.compare;

import io.catopt.experiments.internal.report.Section;
import io.catopt.experiments.internal.stats.Cost;
import io.catopt.experiments.internal.stats.Numbers;
import io.catopt.experiments.internal.stats.Significance;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The table of pairs: each solver against the reference, and all the pairs if the solvers are few.
 */
final class PairsTable {
  private PairsTable() {}

  static Optional<Section.Block> of(Comparison comparison) {
    if (comparison.costs.isEmpty() || comparison.common.isEmpty()) {
      return Optional.empty();
    }
    Cost cost = comparison.costs.get(0);
    List<String> solvers =
        Stream.concat(Stream.of(comparison.reference()), comparison.solvers.stream())
            .distinct()
            .filter(
                solver ->
                    comparison.pays(solver, cost)
                        && comparison.objection(cost, List.of(solver)).isEmpty())
            .toList();
    List<Pair> pairs = new ArrayList<>();
    for (int other = 0; other < (comparison.isCrowded() ? 1 : solvers.size()); other++) {
      for (int own = other + 1; own < solvers.size(); own++) {
        pairs.add(Pair.of(comparison, solvers.get(own), solvers.get(other), cost));
      }
    }
    double[] p = Significance.corrected(pairs.stream().mapToDouble(Pair::p).toArray());
    List<List<String>> rows = new ArrayList<>();
    for (Pair pair : pairs) {
      rows.add(
          List.of(
              comparison.names.full(pair.solver()),
              comparison.names.full(pair.other()),
              Numbers.count(pair.wins()),
              Numbers.count(pair.ties()),
              Numbers.count(pair.losses()),
              pair.whereBothSolve().format(2),
              pair.ratio().format(2),
              Significance.format(p[rows.size()])));
    }
    return rows.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Section.Grid(
                "pairs",
                "Pairs in "
                    + cost.label()
                    + ", over "
                    + comparison.scope()
                    + ". Two failures are a tie"
                    + (cost.isTime() ? ", as are times within 10%" : "")
                    + ". Brackets are 95% intervals of single ratios; p is of the ratio with"
                    + " failures, with Holm's correction for the rows of this table.",
                2,
                List.of(
                    "solver",
                    "against",
                    "wins",
                    "ties",
                    "losses",
                    "ratio where both solve",
                    "ratio with failures",
                    "p"),
                rows));
  }
}
