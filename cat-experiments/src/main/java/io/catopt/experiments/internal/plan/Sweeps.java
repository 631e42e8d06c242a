package io.catopt.experiments.internal.plan;

import io.catopt.api.InputException;
import io.catopt.api.provider.Catalog;
import io.catopt.api.provider.Kind;
import io.catopt.api.provider.Names;
import io.catopt.api.provider.Parameter;
import io.catopt.api.provider.Settings;
import io.catopt.api.provider.Spec;
import io.catopt.experiments.internal.store.Manifest;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Lays the {@code --sweep} grid over each solver that has its keys. */
final class Sweeps {
  private static final Logger LOG = LoggerFactory.getLogger(Sweeps.class);

  private final Catalog catalog;
  private final Map<String, List<String>> values = new LinkedHashMap<>();

  Sweeps(Catalog catalog, List<String> sweeps) {
    this.catalog = catalog;
    for (String sweep : sweeps) {
      String[] pair = sweep.split("=", 2);
      // With semicolons between the values, a comma can only be a decimal mark.
      String list =
          pair.length < 2
              ? ""
              : pair[1].contains(";") ? pair[1].replace(',', '.').replace(';', ',') : pair[1];
      List<String> given = Stream.of(list.split(",", -1)).map(String::strip).toList();
      if (pair[0].isBlank() || given.contains("")) {
        throw new InputException("the sweep '" + sweep + "' is not of the form key=value,value");
      }
      if (values.put(
              pair[0].strip(),
              given.stream().flatMap(value -> Ranges.expand(value).stream()).toList())
          != null) {
        throw new InputException(pair[0].strip() + " is swept twice");
      }
    }
  }

  /** Returns {@code cat2}, or {@code cat} if only that has the swept keys. */
  String defaultSolver() {
    return Stream.of("cat2", "cat")
        .filter(
            name ->
                values.keySet().stream()
                    .allMatch(key -> parameter(Spec.named(name), key).isPresent()))
        .findFirst()
        .orElse("cat2");
  }

  /** Returns the parameter of a solver, or for {@code PART.KEY} that of its part. */
  private Optional<Parameter<?>> parameter(Spec solver, String key) {
    Settings settings = catalog.solvers().settings(solver);
    return part(solver, key)
        .flatMap(settings::settingsOf)
        .map(own -> named(own, key.substring(key.indexOf('.') + 1)))
        .orElseGet(() -> named(settings, key));
  }

  private Optional<Kind<?>> part(Spec solver, String key) {
    return catalog.solvers().provider(solver.name()).parameters().stream()
        .flatMap(parameter -> parameter.kind().stream())
        .filter(kind -> key.toLowerCase(Locale.ROOT).startsWith(kind.key() + "."))
        .findFirst();
  }

  private static Optional<Parameter<?>> named(Settings settings, String key) {
    return settings.provider().parameters().stream()
        .filter(parameter -> parameter.hasName(key))
        .findFirst();
  }

  /** Refuses a key that no solver has, and a value that none of those with the key takes. */
  void check(List<Spec> solvers) {
    values.forEach(
        (key, given) -> {
          List<Parameter<?>> owners =
              solvers.stream().flatMap(solver -> parameter(solver, key).stream()).toList();
          if (owners.isEmpty()) {
            List<String> known =
                solvers.stream()
                    .flatMap(
                        solver -> catalog.solvers().provider(solver.name()).parameters().stream())
                    .map(Parameter::name)
                    .distinct()
                    .toList();
            throw new InputException(
                "no solver of this experiment can sweep it: "
                    + Names.unknown("parameter", key, known).getMessage()
                    + " A problem's key takes a range instead, as in rosenbrock:n=2..4.");
          }
          solvers.stream()
              .filter(solver -> parameter(solver, key).isEmpty())
              .forEach(
                  solver -> LOG.warn("{} has no {}, so it is not swept over that", solver, key));
          for (String value : given) {
            if (owners.stream().allMatch(owner -> refusal(owner, value).isPresent())) {
              throw new InputException(
                  "in the sweep: " + refusal(owners.get(0), value).orElseThrow());
            }
          }
        });
  }

  private static Optional<String> refusal(Parameter<?> parameter, String value) {
    try {
      parameter.parse(value);
      return Optional.empty();
    } catch (InputException e) {
      return Optional.of(String.valueOf(e.getMessage()));
    }
  }

  /**
   * Returns a solver's grid, without the values that it does not take; those go to {@code skipped}.
   */
  Manifest.Grid grid(Spec solver, Map<String, String> skipped) {
    List<Manifest.Axis> axes = new ArrayList<>();
    values.forEach(
        (key, given) ->
            parameter(solver, key)
                .ifPresent(
                    parameter -> {
                      String name =
                          part(solver, key).map(kind -> kind.key() + ".").orElse("")
                              + parameter.name();
                      if (solver.values().containsKey(name)
                          || axes.stream().anyMatch(axis -> axis.key().equals(name))) {
                        throw new InputException(
                            name
                                + " is swept, and also set in '"
                                + solver
                                + "' or by another sweep; give it once");
                      }
                      given.forEach(
                          value ->
                              refusal(parameter, value)
                                  .ifPresent(
                                      reason ->
                                          skipped.put(
                                              solver.with(name, value).toString(), reason)));
                      List<String> taken =
                          given.stream()
                              .filter(value -> refusal(parameter, value).isEmpty())
                              .map(value -> Parameter.format(parameter.parse(value)))
                              .distinct()
                              .toList();
                      axes.add(
                          new Manifest.Axis(
                              name, taken, Parameter.format(parameter.defaultValue())));
                    }));
    return new Manifest.Grid(solver.toString(), axes);
  }

  static List<Spec> points(Manifest.Grid grid) {
    Map<String, List<String>> byKey = new LinkedHashMap<>();
    grid.axes().forEach(axis -> byKey.put(axis.key(), axis.values()));
    return Ranges.grid(Spec.parse(grid.solver()), byKey);
  }
}
