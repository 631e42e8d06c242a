package io.catopt.experiments.internal.compare;

import io.catopt.api.Status;
import io.catopt.experiments.internal.figure.Axis;
import io.catopt.experiments.internal.figure.Plot;
import io.catopt.experiments.internal.figure.Series;
import io.catopt.experiments.internal.io.Symbols;
import io.catopt.experiments.internal.io.Words;
import io.catopt.experiments.internal.report.Section;
import io.catopt.experiments.internal.row.RunRecord;
import io.catopt.experiments.internal.stats.Cost;
import io.catopt.experiments.internal.stats.Estimate;
import io.catopt.experiments.internal.stats.Numbers;
import io.catopt.experiments.internal.stats.Significance;
import io.catopt.experiments.internal.store.Manifest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The table and figure of an ablation: what each difference does alone, and what its absence does.
 */
final class AblationSection {
  private final Comparison comparison;
  private final Manifest.Ablation ablation;
  private final String id;
  private final Cost cost;
  private final List<Optional<Pair>> added;
  private final List<Optional<Pair>> removed;

  /**
   * The corrected p of each addition, and then of each removal. One that changes nothing is no
   * test.
   */
  private final double[] p;

  private AblationSection(Comparison comparison, Manifest.Ablation ablation, String id) {
    this.comparison = comparison;
    this.ablation = ablation;
    this.id = id;
    this.cost = comparison.costs.get(0);
    this.added =
        ablation.changes().stream().map(change -> pair(change.added(), ablation.origin())).toList();
    this.removed =
        ablation.changes().stream()
            .map(change -> pair(change.removed(), ablation.target()))
            .toList();
    this.p =
        Significance.corrected(
            Stream.concat(added.stream(), removed.stream())
                .mapToDouble(
                    pair ->
                        pair.filter(own -> own.wins() + own.losses() > 0)
                            .map(Pair::p)
                            .orElse(Double.NaN))
                .toArray());
  }

  /** Returns those whose ends are among the solvers, and can be compared in the main cost. */
  static List<AblationSection> all(Comparison comparison) {
    List<AblationSection> sections = new ArrayList<>();
    for (Manifest.Ablation ablation : comparison.ablations()) {
      List<String> ends = List.of(ablation.origin(), ablation.target());
      if (!comparison.costs.isEmpty()
          && comparison.solvers.containsAll(ends)
          && ends.stream().allMatch(solver -> comparison.pays(solver, comparison.costs.get(0)))
          && comparison.objection(comparison.costs.get(0), ends).isEmpty()) {
        sections.add(
            new AblationSection(comparison, ablation, "ablation-" + (sections.size() + 1)));
      }
    }
    return sections;
  }

  private Optional<Pair> pair(String solver, String end) {
    return comparison.solvers.contains(solver)
            && comparison.pays(solver, cost)
            && comparison.objection(cost, List.of(solver)).isEmpty()
        ? Optional.of(Pair.of(comparison, solver, end, cost))
        : Optional.empty();
  }

  private String from() {
    return comparison.names.full(ablation.from());
  }

  private String to() {
    return comparison.names.full(ablation.to());
  }

  /** Names the differences whose effect is significant. */
  String finding() {
    List<String> clauses = new ArrayList<>();
    clause(clauses, from() + " is cheaper with", added, 0, ratio -> ratio < 1);
    clause(clauses, from() + " is dearer with", added, 0, ratio -> ratio > 1);
    clause(clauses, to() + " is dearer with", removed, added.size(), ratio -> ratio > 1);
    clause(clauses, to() + " is cheaper with", removed, added.size(), ratio -> ratio < 1);
    return from()
        + " and "
        + to()
        + " have "
        + Words.count(added.size(), "difference")
        + ". Taken one at a time, and at 5% after correcting for their number, "
        + (clauses.isEmpty()
            ? "none is significant. The table has their sizes."
            : String.join("; ", clauses) + ".");
  }

  private void clause(
      List<String> clauses,
      String lead,
      List<Optional<Pair>> pairs,
      int offset,
      DoublePredicate side) {
    List<String> keys =
        IntStream.range(0, pairs.size())
            .filter(
                k ->
                    p[offset + k] < Significance.LEVEL
                        && side.test(pairs.get(k).orElseThrow().ratio().value()))
            .mapToObj(ablation.changes()::get)
            .map(change -> change.key() + "=" + (offset == 0 ? change.after() : change.before()))
            .toList();
    if (!keys.isEmpty()) {
      clauses.add(lead + " " + Words.all(keys).replace(" and ", " or "));
    }
  }

  List<Section.Block> blocks() {
    List<Section.Block> blocks = new ArrayList<>();
    mismatch(ablation.from(), ablation.origin()).ifPresent(blocks::add);
    mismatch(ablation.to(), ablation.target()).ifPresent(blocks::add);
    blocks.add(table());
    blocks.add(figure());
    return blocks;
  }

  /** A solver that was written in another's parameters must still take its own steps. */
  private Optional<Section.Block> mismatch(String solver, String restated) {
    List<RunRecord> own = comparison.runs(solver);
    List<RunRecord> others = comparison.runs(restated);
    List<String> differing =
        IntStream.range(0, own.size() == others.size() ? own.size() : 0)
            .filter(
                k ->
                    own.get(k).status() != Status.TIME_LIMIT
                        && others.get(k).status() != Status.TIME_LIMIT
                        && own.get(k).iterations() != others.get(k).iterations())
            .mapToObj(k -> own.get(k).problem())
            .toList();
    return differing.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Section.Notice(
                "The ablation has "
                    + restated
                    + " for "
                    + solver
                    + ", but their iterations differ on "
                    + Words.some(differing.stream())
                    + ". So the table lacks a difference."));
  }

  private Section.Grid table() {
    List<List<String>> rows = new ArrayList<>();
    for (Manifest.Change change : ablation.changes()) {
      int k = rows.size();
      String name =
          Symbols.of(change.key())
              + (change.before().equals("false")
                  ? ""
                  : ": " + change.before() + " → " + change.after());
      rows.add(row(name, cells(added.get(k), p[k]), cells(removed.get(k), p[added.size() + k])));
    }
    rows.add(
        row(
            "all of them",
            cells(pair(ablation.target(), ablation.origin()), Double.NaN),
            cells(pair(ablation.origin(), ablation.target()), Double.NaN)));
    return new Section.Grid(
        id,
        "From "
            + from()
            + " ("
            + end(ablation.origin())
            + ") to "
            + to()
            + " ("
            + end(ablation.target())
            + "), over "
            + comparison.scope()
            + ". Each difference is added alone to the first and removed alone from the second."
            + " Ratios are to those, with failures and with 95% intervals. A star marks one that is"
            + " significant at 5% after Holm's correction, and a dash a solver that is not"
            + " admissible or was not run."
            + " A difference with only ties may need another before it acts.",
        1,
        List.of(
            "difference",
            "added",
            "removed",
            "added: wins–ties–losses",
            "removed: wins–ties–losses",
            "unsolved: added, removed"),
        rows);
  }

  private static List<String> row(String name, List<String> with, List<String> without) {
    return List.of(
        name,
        with.get(0),
        without.get(0),
        with.get(1),
        without.get(1),
        with.get(2) + ", " + without.get(2));
  }

  private String end(String solver) {
    return comparison.meanText(solver, cost)
        + " "
        + cost.label()
        + ", "
        + comparison.count(solver, run -> !run.solved())
        + " unsolved";
  }

  private List<String> cells(Optional<Pair> found, double corrected) {
    return found
        .map(
            pair ->
                List.of(
                    pair.ratio().format(2) + (corrected < Significance.LEVEL ? "*" : ""),
                    pair.score(),
                    Numbers.count(comparison.count(pair.solver(), run -> !run.solved()))))
        .orElse(Collections.nCopies(3, Numbers.NONE));
  }

  private Section.Figure figure() {
    List<Series> series =
        List.of(
            series("added to " + from(), 0, -0.14, added),
            series("removed from " + to(), 1, 0.14, removed),
            Series.level("", -0.4, added.size() - 0.6, 1));
    return new Section.Figure(
        id,
        "The ratio of "
            + cost.label()
            + " with each difference added alone and removed alone, and its 95% interval, over "
            + comparison.scope()
            + ".",
        () ->
            new Plot.Curves(
                "",
                Axis.categories(
                    "",
                    ablation.changes().stream().map(change -> Symbols.of(change.key())).toList()),
                Axis.logarithmic("ratio of " + cost.label()),
                series));
  }

  private static Series series(String name, int style, double offset, List<Optional<Pair>> pairs) {
    return Estimates.series(
        name,
        Series.Kind.DOTS,
        style,
        offset,
        pairs.stream().map(pair -> pair.map(Pair::ratio).orElse(Estimate.NONE)).toList());
  }
}
