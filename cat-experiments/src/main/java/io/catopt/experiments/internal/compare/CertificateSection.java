package io.catopt.experiments.internal.compare;

import static java.util.stream.Collectors.groupingBy;

import io.catopt.api.provider.Parameter;
import io.catopt.api.provider.Spec;
import io.catopt.api.subproblem.Condition;
import io.catopt.api.subproblem.Margins;
import io.catopt.experiments.internal.io.Words;
import io.catopt.experiments.internal.report.Section;
import io.catopt.experiments.internal.row.Certification;
import io.catopt.experiments.internal.row.RunRecord;
import io.catopt.experiments.internal.select.Patterns;
import io.catopt.experiments.internal.stats.Numbers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How often and how badly each subproblem solver broke (6a–d). */
final class CertificateSection {
  private CertificateSection() {}

  static Section of(Comparison comparison) {
    Map<String, List<RunRecord>> bySolver = new LinkedHashMap<>();
    List<String> unchecked = new ArrayList<>();
    comparison.certified.stream()
        .collect(groupingBy(RunRecord::solver, LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (solver, runs) -> {
              if (sum(runs, Certification.STEPS) == 0) {
                unchecked.add(comparison.names.full(solver));
              } else {
                bySolver
                    .computeIfAbsent(
                        subproblemSolver(comparison, solver), unused -> new ArrayList<>())
                    .addAll(runs);
              }
            });
    List<Section.Block> blocks = new ArrayList<>();
    if (!bySolver.isEmpty()) {
      blocks.add(table(comparison, bySolver));
    }
    bySolver.forEach((name, runs) -> worst(name, runs).ifPresent(blocks::add));
    if (!comparison.certified.isEmpty()) {
      int others = comparison.rows.all().size() - comparison.certified.size();
      blocks.add(
          new Section.Paragraph(
              (unchecked.isEmpty()
                      ? ""
                      : "These took no trust-region step to check: "
                          + Words.some(unchecked.stream())
                          + ". ")
                  + (others > 0
                      ? "The table lacks "
                          + Words.count(others, "run")
                          + " that crashed or had no --certify. "
                      : "")
                  + "The checks change no count, but are part of the seconds."));
    }
    return new Section("Conditions (6a–d)", blocks);
  }

  /** Returns its subproblem solver with that one's keys, or the solver itself if it names none. */
  private static String subproblemSolver(Comparison comparison, String solver) {
    String key = Parameter.SUBPROBLEM.name();
    String name = comparison.rows.item(solver).map(item -> item.settings().get(key)).orElse(null);
    if (name == null) {
      return comparison.names.full(solver);
    }
    Spec spec = Spec.named(name);
    for (Map.Entry<String, String> value : Patterns.spec(solver).values().entrySet()) {
      spec =
          value.getKey().startsWith(key + ".")
              ? spec.with(value.getKey().substring(key.length() + 1), value.getValue())
              : spec;
    }
    return spec + " in " + Patterns.spec(solver).name();
  }

  private static Section.Grid table(Comparison comparison, Map<String, List<RunRecord>> bySolver) {
    List<String> header = new ArrayList<>(List.of("subproblem solver", "broken", "steps", "runs"));
    Stream.of(Condition.values())
        .forEach(condition -> header.add("(" + condition.equation() + ")"));
    List<List<String>> rows = new ArrayList<>();
    bySolver.forEach(
        (name, runs) -> {
          List<String> row =
              new ArrayList<>(
                  List.of(
                      name,
                      Numbers.count(sum(runs, Certification.BROKEN)),
                      Numbers.count(sum(runs, Certification.STEPS)),
                      runs.stream().filter(run -> counter(run, Certification.BROKEN) > 0).count()
                          + " of "
                          + runs.size()));
          for (Condition condition : Condition.values()) {
            long broken = sum(runs, Certification.broken(condition));
            double margin =
                runs.stream()
                    .mapToDouble(run -> counter(run, Certification.margin(condition)))
                    .min()
                    .orElseThrow();
            row.add(
                Numbers.count(broken)
                    + (broken == 0
                        ? ""
                        : Double.isNaN(margin)
                            ? ", undefined"
                            : ", by " + Numbers.significant(-margin, 2)));
          }
          rows.add(row);
        });
    return new Section.Grid(
        "certificate",
        "The steps that broke a condition, of those checked, and the runs that had any"
            + comparison.staleRemark()
            + ". Each condition has its count, and the most by which it was missed, relative to the"
            + " size of its terms. Up to "
            + Parameter.format(Margins.ALLOWANCE)
            + " is rounding.",
        1,
        header,
        rows);
  }

  private static Optional<Section.Block> worst(String name, List<RunRecord> runs) {
    return runs.stream()
        .filter(run -> counter(run, Certification.BROKEN) > 0)
        .max(Comparator.comparingDouble(run -> counter(run, Certification.BROKEN)))
        .map(
            run ->
                new Section.Notice(
                    name
                        + " broke (6a–d) most often on "
                        + run.problem()
                        + ": in "
                        + sum(List.of(run), Certification.BROKEN)
                        + " of "
                        + sum(List.of(run), Certification.STEPS)
                        + " steps."));
  }

  private static double counter(RunRecord run, String name) {
    return run.counters().getOrDefault(name, 0.0);
  }

  private static long sum(List<RunRecord> runs, String name) {
    return runs.stream().mapToLong(run -> (long) counter(run, name)).sum();
  }
}
