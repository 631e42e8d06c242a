package io.catopt.experiments.internal.select;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import io.catopt.api.provider.Spec;
import io.catopt.experiments.internal.io.Symbols;
import io.catopt.experiments.internal.io.Words;
import io.catopt.experiments.internal.row.RunRecord;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Flags the runs that found a small gradient above their own start. */
public final class Uphill {

  private Uphill() {}

  /** Returns a remark that names such runs and ends in how they are counted, if there are any. */
  public static Optional<String> remark(List<RunRecord> runs, String counting) {
    Map<List<String>, List<RunRecord>> groups =
        runs.stream()
            .filter(RunRecord::endedUphill)
            .collect(
                groupingBy(
                    run -> List.of(run.problem(), run.solver().replaceFirst("(?s):.*", "")),
                    LinkedHashMap::new,
                    Collectors.toList()));
    if (groups.isEmpty()) {
      return Optional.empty();
    }
    Set<String> solvers = runs.stream().map(RunRecord::solver).collect(toSet());
    return Optional.of(
        "Converged uphill, with f above its value at the start: "
            + Words.some(groups.values().stream().map(group -> describe(group, solvers)))
            + ". "
            + counting);
  }

  /**
   * Several settings of one solver are named by the values that they share, and that its others do
   * not all have.
   */
  private static String describe(List<RunRecord> group, Set<String> solvers) {
    Spec problem = Spec.parse(group.get(0).problem());
    String where =
        " on "
            + (problem.values().keySet().equals(Set.of("problem"))
                ? problem.values().get("problem")
                : problem);
    if (group.size() == 1) {
      return group.get(0).solver() + " on " + problem;
    }
    String name = Patterns.spec(group.get(0).solver()).name();
    List<Spec> all =
        solvers.stream().map(Patterns::spec).filter(spec -> spec.name().equals(name)).toList();
    Map<String, String> shared = new LinkedHashMap<>(Patterns.spec(group.get(0).solver()).values());
    group.forEach(
        run -> shared.entrySet().retainAll(Patterns.spec(run.solver()).values().entrySet()));
    shared
        .entrySet()
        .removeIf(value -> all.stream().allMatch(spec -> spec.values().entrySet().contains(value)));
    String settings = group.size() + " settings of " + name;
    return shared.isEmpty()
        ? settings + where
        : shared.entrySet().stream()
                .map(value -> Symbols.of(value.getKey()) + " = " + value.getValue())
                .collect(joining(", "))
            + where
            + " ("
            + settings
            + ")";
  }
}
