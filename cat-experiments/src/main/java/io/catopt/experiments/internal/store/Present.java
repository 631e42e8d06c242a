package io.catopt.experiments.internal.store;

import static java.util.stream.Collectors.toSet;

import io.catopt.api.InputException;
import io.catopt.experiments.internal.inputs.Inputs;
import io.catopt.experiments.internal.inputs.Sources;
import io.catopt.experiments.internal.row.Opened;
import io.catopt.experiments.internal.row.RunRecord;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * A stored experiment with the checksums that its code and files have now. It runs nothing, so what
 * a solver or a problem says of itself stays as the last benchmark found it.
 */
public final class Present {
  private final Manifest manifest;
  private final Map<String, String> absentProblems = new HashMap<>();
  private final Map<String, String> absentSolvers = new HashMap<>();
  private final Set<String> declaringSolvers;
  private final Set<String> declaringProblems;

  /** Looks for plug-ins where they were, unless others are given. */
  public Present(Manifest stored, Path folder, List<Path> plugins) {
    try (Inputs inputs = new Inputs(folder)) {
      manifest =
          stored.revisedBy(
              stored.with(
                  stored.problems().stream()
                      .map(item -> now(item, inputs, plugins, absentProblems))
                      .toList(),
                  stored.solvers().stream()
                      .map(
                          item ->
                              item.sources() == null
                                  ? ofEarlierRelease(item)
                                  : now(item, inputs, plugins, absentSolvers))
                      .toList()));
    }
    declaringSolvers = declaring(stored.solvers());
    declaringProblems = declaring(stored.problems());
  }

  private static Set<String> declaring(List<Manifest.Item> items) {
    return items.stream()
        .filter(item -> item.sources() != null && !item.sources().declared().isEmpty())
        .map(Manifest.Item::label)
        .collect(toSet());
  }

  private static Manifest.Item now(
      Manifest.Item item, Inputs inputs, List<Path> plugins, Map<String, String> absent) {
    try {
      return item.sources() == null ? item : item.with(inputs.checksums(item.sources(), plugins));
    } catch (InputException e) {
      absent.put(item.label(), String.valueOf(e.getMessage()));
      return item;
    }
  }

  /**
   * The code that records every solver's runs has changed since the releases that kept no sources.
   */
  private static Manifest.Item ofEarlierRelease(Manifest.Item solver) {
    Map<String, String> sums = new TreeMap<>(solver.checksums());
    sums.replace(Sources.CODE, "that of a later catopt");
    return solver.with(sums);
  }

  /** Returns the experiment as it is now. */
  public Manifest manifest() {
    return manifest;
  }

  /**
   * Returns why a row may be stale although no change was seen, or the empty text.
   *
   * @param justAsked the solvers and problems that a benchmark has started just now
   */
  public String doubt(RunRecord row, Set<String> justAsked) {
    Opened opened = row.opened();
    return Stream.of(
            absentSolvers.getOrDefault(row.solver(), ""),
            absentProblems.getOrDefault(row.problem(), ""),
            opened != null && opened.elsewhere()
                ? "it used files that only a cluster's node has"
                : "",
            (declaringSolvers.contains(row.solver()) && !justAsked.contains(row.solver()))
                    || (declaringProblems.contains(row.problem())
                        && !justAsked.contains(row.problem()))
                ? "no change is seen in its files, but only bench can ask it for its versions"
                : "")
        .filter(reason -> !reason.isEmpty())
        .findFirst()
        .orElse("");
  }
}
