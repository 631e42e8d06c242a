package io.catopt.experiments.internal.compare;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import io.catopt.api.InputException;
import io.catopt.api.provider.Spec;
import io.catopt.experiments.internal.io.Words;
import io.catopt.experiments.internal.select.Patterns;
import io.catopt.experiments.internal.store.Manifest;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** What solvers are called in a report. */
final class SolverNames {
  /** A spec of this length is kept whole, even where its name alone would tell it apart. */
  private static final int SHORT = 28;

  private final Map<String, String> labels = new HashMap<>();

  /** Reads labels, each given as {@code SOLVER=LABEL}. Both sides may hold an equals sign. */
  SolverNames(List<String> given, List<String> solvers, List<Manifest.Ablation> ablations) {
    ablations.forEach(this::nameSteps);
    for (String text : given) {
      int split =
          IntStream.range(1, text.length() - 1)
              .filter(
                  at ->
                      text.charAt(at) == '='
                          && Patterns.matching(text.substring(0, at), solvers).size() == 1)
              .max()
              .orElseThrow(
                  () ->
                      new InputException(
                          "the label '"
                              + text
                              + "' is not SOLVER=LABEL for just one of the solvers: "
                              + Words.some(solvers.stream())));
      labels.put(
          Patterns.matching(text.substring(0, split), solvers).get(0),
          text.substring(split + 1).strip());
    }
    if (solvers.stream().map(this::full).distinct().count() < solvers.size()) {
      throw new InputException("two solvers would have the same label; give each its own");
    }
  }

  /** The specs between the ends of an ablation may have dozens of keys. */
  private void nameSteps(Manifest.Ablation ablation) {
    Map<String, String> steps = new LinkedHashMap<>();
    steps.put(
        ablation.origin(), ablation.from() + " as " + Patterns.spec(ablation.origin()).name());
    steps.put(ablation.target(), ablation.to() + " as " + Patterns.spec(ablation.target()).name());
    for (Manifest.Change change : ablation.changes()) {
      steps.putIfAbsent(change.added(), ablation.from() + " + " + change.key());
      steps.putIfAbsent(change.removed(), ablation.to() + " − " + change.key());
    }
    steps.keySet().removeAll(List.of(ablation.from(), ablation.to()));
    steps.values().removeIf(labels::containsValue);
    steps.forEach(labels::putIfAbsent);
  }

  /** Returns a solver's label, or else its spec. */
  String full(String solver) {
    return labels.getOrDefault(solver, solver);
  }

  /** Returns each solver's label, or else as much of its spec as tells it from the others. */
  Map<String, String> brief(List<String> solvers) {
    Map<String, List<Spec>> families =
        solvers.stream().map(Patterns::spec).collect(groupingBy(Spec::name));
    Map<String, String> names = new LinkedHashMap<>();
    for (String solver : solvers) {
      Spec spec = Patterns.spec(solver);
      List<Spec> family = requireNonNull(families.get(spec.name()));
      String keys =
          spec.values().entrySet().stream()
              .filter(
                  key ->
                      family.size() == 1
                          ? solvers.size() > 1 && solver.length() <= SHORT
                          : family.stream()
                              .anyMatch(
                                  other ->
                                      !key.getValue().equals(other.values().get(key.getKey()))))
              .map(key -> key.getKey() + "=" + key.getValue())
              .collect(joining(","));
      names.put(
          solver,
          labels.getOrDefault(
              solver,
              keys.isEmpty()
                  ? spec.name()
                  : families.size() == 1 ? keys : spec.name() + ":" + keys));
    }
    if (new HashSet<>(names.values()).size() < names.size()) {
      names.replaceAll((solver, name) -> full(solver));
    }
    return names;
  }
}
