package io.catopt.experiments.internal.plan;

import io.catopt.api.InputException;
import io.catopt.api.provider.Catalog;
import io.catopt.api.provider.SolverProvider;
import io.catopt.api.provider.Spec;
import io.catopt.experiments.internal.library.Library;
import io.catopt.experiments.internal.store.Manifest;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Finds the differences between two solvers, and the solvers that have or lack just one of them.
 */
final class Ablations {
  private final Catalog catalog;

  Ablations(Catalog catalog) {
    this.catalog = catalog;
  }

  Manifest.Ablation between(String first, String second) {
    Spec from = catalog.solvers().resolve(Spec.parse(first));
    Spec to = catalog.solvers().resolve(Spec.parse(second));
    Spec origin = restated(from, to).orElse(from);
    Spec target =
        origin.name().equals(to.name())
            ? to
            : restated(to, from)
                .orElseThrow(
                    () ->
                        new InputException(
                            from.name()
                                + " and "
                                + to.name()
                                + " cannot be written in the same parameters, so there is nothing"
                                + " between them. Ablate two specs of one solver, or cat and cat2;"
                                + " compare others with --solver"));
    Map<String, String> before = settings(origin);
    Map<String, String> after = settings(target);
    List<Manifest.Change> changes = new ArrayList<>();
    for (String key :
        Stream.concat(before.keySet().stream(), after.keySet().stream()).distinct().toList()) {
      // A part's own keys come and go with it.
      String part = key.replaceFirst("\\..*", "");
      boolean isOfReplacedPart =
          !part.equals(key) && !Objects.equals(before.get(part), after.get(part));
      boolean isGiven = origin.values().containsKey(key) || target.values().containsKey(key);
      if (isGiven && !isOfReplacedPart && !Objects.equals(before.get(key), after.get(key))) {
        changes.add(
            new Manifest.Change(
                key,
                before.getOrDefault(key, ""),
                after.getOrDefault(key, ""),
                changed(origin, key, target).toString(),
                changed(target, key, origin).toString()));
      }
    }
    if (changes.isEmpty()) {
      throw new InputException(
          from + " and " + to + " have the same settings, so there is nothing to ablate");
    }
    return new Manifest.Ablation(
        from.toString(), to.toString(), origin.toString(), target.toString(), changes);
  }

  /**
   * Returns a spec in the parameters of another's solver, without the keys that are at their
   * defaults.
   */
  private Optional<Spec> restated(Spec spec, Spec like) {
    if (spec.name().equals(like.name())
        || !(catalog.solvers().provider(like.name()) instanceof SolverProvider provider)) {
      return Optional.empty();
    }
    Map<String, String> defaults = settings(Spec.named(like.name()));
    return provider
        .restate(spec)
        .map(catalog.solvers()::resolve)
        .map(
            found ->
                with(
                    Spec.named(found.name()),
                    found,
                    key -> !Objects.equals(found.values().get(key), defaults.get(key))));
  }

  /** Returns the value of every parameter, in the order in which they are declared. */
  private Map<String, String> settings(Spec solver) {
    Map<String, String> values = Library.values(Library.parts(catalog, solver));
    solver.values().forEach(values::putIfAbsent);
    return values;
  }

  /** Returns a spec with one key, and any keys of the part that it names, as another has them. */
  private static Spec changed(Spec spec, String key, Spec other) {
    Predicate<String> taken = own -> own.equals(key) || own.startsWith(key + ".");
    Spec mixed = with(with(Spec.named(spec.name()), spec, taken.negate()), other, taken);
    return mixed.equals(other) ? other : mixed;
  }

  private static Spec with(Spec spec, Spec source, Predicate<String> keys) {
    Spec result = spec;
    for (Map.Entry<String, String> value : source.values().entrySet()) {
      result = keys.test(value.getKey()) ? result.with(value.getKey(), value.getValue()) : result;
    }
    return result;
  }
}
