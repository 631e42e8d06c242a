package io.catopt.experiments.internal.plan;

import static java.util.Objects.requireNonNull;

import io.catopt.api.InputException;
import io.catopt.api.provider.Catalog;
import io.catopt.api.provider.Kind;
import io.catopt.api.provider.Names;
import io.catopt.api.provider.Parameter;
import io.catopt.api.provider.Settings;
import io.catopt.api.provider.Spec;
import io.catopt.experiments.internal.store.Manifest;
import java.util.ArrayList;
import java.util.Comparator;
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
  private final Map<String, List<String>> values;
  private final int samples;

  /**
   * A solver's sweep.
   *
   * @param points without those that have a value which it does not take
   */
  record Laid(Manifest.Grid grid, List<Spec> points) {}

  Sweeps(Catalog catalog, Design design) {
    this.catalog = catalog;
    this.values = Design.axes("sweep", design.sweeps());
    this.samples = design.samples();
    Ranges.requireFew(samples, "--sample");
    if (samples > 0
        && values.values().stream().noneMatch(given -> Interval.of(given).isPresent())) {
      throw new InputException("--sample needs a range to fill, as in --sweep omega=2:32");
    }
    if (design.race().isPresent() && values.isEmpty()) {
      throw new InputException("--race needs settings to race, as in --sweep omega=2,4,8,16");
    }
  }

  private Optional<Interval> interval(String key, Parameter<?> parameter) {
    return parameter.defaultValue() instanceof Number
        ? Interval.of(requireNonNull(values.get(key)))
        : Optional.empty();
  }

  /** Returns a key's listed values, or its value at each point of the sample. */
  private List<String> valuesOf(String key, Parameter<?> parameter) {
    Optional<Interval> range = interval(key, parameter);
    if (range.isPresent() && samples == 0) {
      throw new InputException(
          key + " is swept over a range; say how many points fill it, as in --sample 32");
    }
    return range
        .map(
            found ->
                found.sample(
                    List.copyOf(values.keySet()).indexOf(key),
                    samples,
                    parameter.defaultValue() instanceof Integer))
        .orElse(requireNonNull(values.get(key)));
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
          for (String value : valuesOf(key, owners.get(0))) {
            if (owners.stream().allMatch(owner -> refusal(owner, value).isPresent())) {
              throw new InputException(
                  "in the sweep of "
                      + key
                      + (interval(key, owners.get(0)).isPresent() ? " over " + given.get(0) : "")
                      + ": "
                      + refusal(owners.get(0), value).orElseThrow());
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

  /** Lays out a solver's sweep. The values that it does not take go to {@code skipped}. */
  Laid lay(Spec solver, Map<String, String> skipped) {
    List<Manifest.Axis> axes = new ArrayList<>();
    Map<String, List<String>> listed = new LinkedHashMap<>();
    Map<String, List<String>> sampled = new LinkedHashMap<>();
    for (String key : values.keySet()) {
      Parameter<?> parameter = parameter(solver, key).orElse(null);
      if (parameter == null) {
        continue;
      }
      String name = part(solver, key).map(kind -> kind.key() + ".").orElse("") + parameter.name();
      if (solver.values().containsKey(name)
          || listed.containsKey(name)
          || sampled.containsKey(name)) {
        throw new InputException(
            name + " is swept, and also set in '" + solver + "' or by another sweep; give it once");
      }
      List<String> taken = new ArrayList<>();
      for (String value : valuesOf(key, parameter)) {
        refusal(parameter, value)
            .ifPresentOrElse(
                reason -> {
                  skipped.put(solver.with(name, value).toString(), reason);
                  taken.add("");
                },
                () -> taken.add(Parameter.format(parameter.parse(value))));
      }
      Stream<String> distinct = taken.stream().filter(value -> !value.isEmpty()).distinct();
      Optional<Interval> range = interval(key, parameter);
      Manifest.Axis axis =
          new Manifest.Axis(
              name,
              (range.isPresent()
                      ? distinct.sorted(Comparator.comparingDouble(Double::parseDouble))
                      : distinct)
                  .toList(),
              Parameter.format(parameter.defaultValue()),
              range.map(found -> found.isLogarithmic() ? "log" : "linear").orElse(""));
      axes.add(axis);
      (range.isPresent() ? sampled : listed).put(name, range.isPresent() ? taken : axis.values());
    }
    return new Laid(
        new Manifest.Grid(solver.toString(), axes, null), points(solver, listed, sampled));
  }

  /** Each point of the sample gets every combination of the listed values. */
  private List<Spec> points(
      Spec solver, Map<String, List<String>> listed, Map<String, List<String>> sampled) {
    List<Spec> points = new ArrayList<>();
    for (int k = 0; k < (sampled.isEmpty() ? 1 : samples); k++) {
      Spec point = solver;
      for (Map.Entry<String, List<String>> axis : sampled.entrySet()) {
        point = point.with(axis.getKey(), axis.getValue().get(k));
      }
      if (!point.values().containsValue("")) {
        points.addAll(Ranges.grid(point, listed));
        Ranges.requireFew(points.size(), "the sweep");
      }
    }
    return points;
  }
}
