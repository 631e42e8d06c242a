package io.catopt.experiments.internal.compare;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.catopt.experiments.internal.io.Symbols;
import io.catopt.experiments.internal.io.Words;
import io.catopt.experiments.internal.report.Section;
import io.catopt.experiments.internal.stats.Effects;
import io.catopt.experiments.internal.stats.Estimate;
import io.catopt.experiments.internal.stats.Numbers;
import io.catopt.experiments.internal.stats.Racing;
import io.catopt.experiments.internal.stats.Significance;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.MathArrays;

/** What a report says of one sweep. */
final class SweepSection {
  private static final int LEADERS = 8;

  private final Sweep sweep;
  private final Comparison comparison;
  private final String id;
  private final String cost;

  SweepSection(Sweep sweep, int number) {
    this.sweep = sweep;
    this.comparison = sweep.comparison;
    this.id = "sweep-" + number;
    this.cost = sweep.cost.label();
  }

  private Optional<String> objection() {
    return comparison.objection(
        sweep.cost,
        Stream.concat(sweep.ranked.stream(), sweep.reference.stream()).distinct().toList());
  }

  /**
   * Returns the cross-validated gain, and then what the best setting scored on the problems that
   * chose it.
   */
  String finding() {
    String keys =
        Words.all(sweep.grid.axes().stream().map(axis -> Symbols.of(axis.key())).toList());
    String subject =
        "the best of "
            + Words.count(sweep.points.size(), "setting")
            + " of "
            + keys
            + " for "
            + sweep.grid.solver();
    Optional<String> objection = objection();
    if (objection.isPresent()) {
      return "No verdict in " + cost + " on " + subject + ": " + objection.get() + ".";
    }
    Estimate gain = sweep.gain;
    String lead =
        Double.isNaN(gain.high())
            ? "No winner: " + subject + " cannot be cross-validated on so few distinct problems."
            : "Cross-validated over "
                + comparison.scope()
                + ", "
                + subject
                + " takes "
                + gain.format(2)
                + " times the "
                + cost
                + " of "
                + sweep.referenceName()
                + ". "
                + (gain.high() < 1
                    ? "The 95% interval is below 1, so the sweep has a winner."
                    : gain.low() > 1
                        ? "No winner: the 95% interval is above 1."
                        : "No winner: the 95% interval includes 1.");
    boolean isReference = sweep.reference.equals(Optional.of(sweep.best));
    return lead
        + " The least mean is "
        + sweep.cost.format(comparison.mean(sweep.best, sweep.cost))
        + ", at "
        + sweep.describe(sweep.best)
        + (isReference
            ? ". "
            : ", whose ratio is "
                + Numbers.fixed(Math.exp(StatUtils.mean(sweep.logRatios(sweep.best))), 2)
                + " on the problems that chose it. ")
        + rivals()
        + (sweep.reference.isEmpty()
            ? " The defaults are not among these rows; put their values in the sweep to compare"
                + " with them."
            : "")
        + (sweep.reference.filter(sweep.points::containsKey).isPresent()
                && !sweep.reference.equals(sweep.defaults)
            ? " The reference is itself a swept setting, so this holds only if it was chosen before"
                + " the runs."
            : "");
  }

  private String rivals() {
    int others = sweep.ranked.size() - 1;
    int alike = sweep.likeBest().size() - 1;
    String noun = sweep.wasRaced() ? "finalist" : "setting";
    if (others == 0 || comparison.shared.families.count() < 2) {
      return "";
    }
    return alike == 0
        ? "Every other " + noun + " is worse."
        : alike == others
            ? "No other " + noun + " can be told from it."
            : "Of the other " + others + ", " + alike + " cannot be told from it.";
  }

  /** Adds what a reader wants first to one list, and the rest to the other. */
  void addTo(List<Section.Block> main, List<Section.Block> rest) {
    if (objection().isEmpty()) {
      main.add(
          settings(
              "-leaders",
              Stream.concat(sweep.ranked.stream().limit(LEADERS), sweep.defaults.stream())
                  .distinct()
                  .toList(),
              sweep.ranked.size() > LEADERS ? "The leading settings" : "The settings"));
      effects().ifPresent(main::add);
      if (sweep.ranked.size() > LEADERS) {
        rest.add(settings("-settings", sweep.ranked, "All the settings"));
      }
    }
    if (sweep.wasRaced()) {
      race(main, rest);
    } else {
      new SweepFigures(sweep, id).addTo(main, rest);
    }
  }

  private Section.Grid settings(String suffix, List<String> solvers, String title) {
    String other = sweep.reference.orElse(sweep.best);
    List<List<String>> rows = new ArrayList<>();
    for (String solver : solvers) {
      Pair pair = Pair.of(comparison, solver, other, sweep.cost);
      double p = sweep.pAgainstBest(solver);
      boolean isOther = solver.equals(other);
      rows.add(
          List.of(
              sweep.describe(solver)
                  + (sweep.defaults.equals(Optional.of(solver)) ? " (defaults)" : ""),
              comparison.meanText(solver, sweep.cost),
              Numbers.count(comparison.count(solver, run -> !run.solved())),
              isOther ? "1" : pair.ratio().format(2),
              isOther ? "1" : Numbers.fixed(pair.whereBothSolve().value(), 2),
              isOther ? Numbers.NONE : pair.score(),
              solver.equals(sweep.best) || Double.isNaN(p)
                  ? Numbers.NONE
                  : p < Significance.LEVEL ? "yes" : "no"));
    }
    return new Section.Grid(
        id + suffix,
        title
            + " of "
            + sweep.grid.solver()
            + ", over "
            + comparison.scope()
            + ". Ratios and wins are against "
            + (sweep.reference.isPresent() ? sweep.referenceName() : "the best")
            + ", and are not cross-validated. The last column is a paired t test at 5%, corrected"
            + " for all the pairs of "
            + Words.count(sweep.points.size(), "setting")
            + ".",
        1,
        List.of(
            "setting",
            cost,
            "unsolved",
            "ratio",
            "where both solve",
            "wins–ties–losses",
            "worse than the best"),
        rows);
  }

  private Optional<Section.Block> effects() {
    List<List<String>> rows = new ArrayList<>();
    for (Effects.Effect effect : sweep.effects()) {
      rows.add(
          List.of(
              effect.factors().stream()
                  .map(a -> Symbols.of(sweep.grid.axes().get(a).key()))
                  .collect(joining(" × ")),
              Double.isNaN(effect.share())
                  ? Numbers.NONE
                  : Numbers.fixed(100 * effect.share(), 0) + "%",
              Significance.format(effect.p())));
    }
    String scope =
        sweep.wasRaced()
            ? "the " + sweep.runByAll().count() + " that every setting has run"
            : comparison.scope();
    return rows.stream().allMatch(row -> row.get(1).equals(Numbers.NONE))
        ? Optional.empty()
        : Optional.of(
            new Section.Grid(
                id + "-effects",
                "What each parameter and each pair explains of the variance of the settings' mean"
                    + " log "
                    + cost
                    + ", over "
                    + scope
                    + ". A p above 0.05 means that the problems do not agree on the effect; it has"
                    + " Holm's correction.",
                1,
                List.of("parameter", "share", "p"),
                rows));
  }

  /** A dropped setting is compared with the best on its own problems alone. */
  private void race(List<Section.Block> main, List<Section.Block> rest) {
    List<String> dropped =
        comparison.dropped.stream()
            .filter(sweep.points::containsKey)
            .sorted(
                Comparator.comparing((String solver) -> comparison.runs(solver).size()).reversed())
            .toList();
    int done =
        sweep.points.keySet().stream().mapToInt(solver -> comparison.runs(solver).size()).sum();
    int whole = sweep.points.size() * comparison.common.size();
    main.add(
        new Section.Paragraph(
            "A race drops a setting once it clearly cannot beat the leader by "
                + Numbers.fixed(100 * Racing.WORTHWHILE, 0)
                + "%. This one went by "
                + requireNonNull(sweep.grid.race()).cost()
                + " at the benchmark's own tolerance. "
                + (comparison.question.selects() ? "Within this selection, it" : "It")
                + " dropped "
                + dropped.size()
                + " of "
                + sweep.points.size()
                + " settings, and took "
                + Numbers.count(done)
                + " of the sweep's "
                + Numbers.count(whole)
                + " runs ("
                + Numbers.fixed(100.0 * done / whole, 0)
                + "%). Means are given only for the finalists. The gain is that of each round's"
                + " leader on the next round's problems."));
    List<List<String>> rows = new ArrayList<>();
    for (String solver : dropped) {
      double[] differences =
          DoubleStream.of(
                  MathArrays.ebeSubtract(
                      comparison.logs(solver, sweep.cost), comparison.logs(sweep.best, sweep.cost)))
              .filter(Double::isFinite)
              .toArray();
      rows.add(
          List.of(
              sweep.describe(solver),
              Numbers.count(differences.length),
              Numbers.count(comparison.count(solver, run -> !run.solved())),
              Estimate.ofLogarithms(differences).format(2)));
    }
    rest.add(
        new Section.Grid(
            id + "-dropped",
            "The settings that were dropped. Each ratio is to the best finalist's "
                + cost
                + " on the problems of that row, so the rows do not compare with each other.",
            1,
            List.of("setting", "problems run", "unsolved", "ratio to the best"),
            rows));
  }
}
