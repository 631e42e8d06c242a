package io.catopt.experiments.internal.plan;

import io.catopt.api.provider.Catalog;
import io.catopt.api.provider.Spec;
import io.catopt.experiments.internal.store.Manifest;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The solvers of an experiment, before any is made.
 *
 * @param required those that were named, and that stop the experiment if they are inadmissible
 */
record Lineup(
    List<Spec> solvers,
    Set<Spec> required,
    List<Manifest.Grid> grids,
    List<Manifest.Ablation> ablations) {
  /** The values that a swept solver does not take go to {@code skipped}. */
  static Lineup of(Catalog catalog, Experiment experiment, Map<String, String> skipped) {
    Design design = experiment.design();
    Set<Spec> solvers = new LinkedHashSet<>();
    Set<Spec> required = new HashSet<>();
    List<Manifest.Ablation> ablations = new ArrayList<>();
    if (!design.ablation().isEmpty()) {
      Manifest.Ablation ablation =
          new Ablations(catalog).between(design.ablation().get(0), design.ablation().get(1));
      ablations.add(ablation);
      ablation.solvers().forEach(label -> solvers.add(Spec.parse(label)));
      Stream.of(ablation.from(), ablation.to(), ablation.origin(), ablation.target())
          .forEach(label -> required.add(Spec.parse(label)));
    }
    Sweeps sweeps = new Sweeps(catalog, design);
    boolean needsOne =
        experiment.solvers().isEmpty() && (ablations.isEmpty() || !design.sweeps().isEmpty());
    List<Spec> bases =
        (needsOne ? List.of(sweeps.defaultSolver()) : experiment.solvers())
            .stream()
                .flatMap(text -> Ranges.expand(Spec.parse(text)).stream())
                .map(catalog.solvers()::resolve)
                .distinct()
                .toList();
    sweeps.check(bases);
    List<Manifest.Grid> grids = new ArrayList<>();
    for (Spec base : bases) {
      Sweeps.Laid sweep = sweeps.lay(base, skipped);
      if (sweep.grid().axes().isEmpty()) {
        required.add(base);
      } else {
        grids.add(sweep.grid());
      }
      // A sample or a race is a search for something better than the defaults, so it runs those
      // too.
      if ((design.samples() > 0 || design.race().isPresent())
          && sweep.points().stream().noneMatch(sweep.grid()::isDefault)) {
        solvers.add(base);
      }
      solvers.addAll(sweep.points());
    }
    return new Lineup(List.copyOf(solvers), required, grids, ablations);
  }
}
