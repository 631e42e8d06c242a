package io.catopt.experiments.internal.plan;

import io.catopt.api.InputException;
import io.catopt.api.provider.Catalog;
import io.catopt.api.provider.Parameter;
import io.catopt.api.provider.Provider;
import io.catopt.api.provider.Settings;
import io.catopt.api.provider.Spec;
import io.catopt.experiments.internal.run.Library;
import io.catopt.experiments.internal.run.Plugins;
import io.catopt.experiments.internal.run.ProblemSource;
import io.catopt.experiments.internal.store.Manifest;
import io.catopt.experiments.internal.worker.Reply;
import io.catopt.experiments.internal.worker.Request;
import io.catopt.experiments.internal.worker.Task;
import io.catopt.experiments.internal.worker.Workers;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/** Resolves an experiment, and finds whatever is wrong with it before anything runs. */
public final class Planner {
  private final Library library;
  private final Catalog catalog;
  private final Plugins plugins;
  private final Workers workers;
  private final Map<Path, String> checksums = new HashMap<>();

  /**
   * Has the workers make each solver and problem once, because a plug-in might take its JVM down.
   */
  public Planner(Library library, Plugins plugins, Workers workers) {
    this.library = library;
    this.catalog = library.catalog();
    this.plugins = plugins;
    this.workers = workers;
  }

  /** Returns the plan. Its problems are found, but are made only by {@link #checkProblems}. */
  public Plan plan(Experiment experiment) {
    Map<String, ProblemSource> problems = new LinkedHashMap<>();
    for (Experiment.Wanted wanted : experiment.problems()) {
      for (Spec spec : Ranges.expand(Spec.parse(wanted.spec()))) {
        ProblemSource source = library.source(spec, wanted.base(), wanted.ignoreBounds());
        ProblemSource other = problems.putIfAbsent(source.label(), source);
        if (other != null && !describe(other).equals(describe(source))) {
          throw new InputException(
              "two different problems would both be shown as "
                  + source.label()
                  + "; rename one file");
        }
      }
    }
    Sweeps sweeps = new Sweeps(catalog, experiment.sweeps());
    List<Spec> bases =
        (experiment.solvers().isEmpty() ? List.of(sweeps.defaultSolver()) : experiment.solvers())
            .stream()
                .flatMap(text -> Ranges.expand(Spec.parse(text)).stream())
                .map(catalog.solvers()::resolve)
                .distinct()
                .toList();
    sweeps.check(bases);
    Map<String, String> skipped = new LinkedHashMap<>();
    List<Manifest.Grid> grids = bases.stream().map(base -> sweeps.grid(base, skipped)).toList();
    List<Manifest.Item> solvers = admissible(grids, skipped).stream().map(this::describe).toList();
    if (solvers.isEmpty()) {
      throw new InputException(
          "no grid point is admissible: " + skipped.values().iterator().next());
    }
    Manifest manifest =
        new Manifest(
            Manifest.FORMAT,
            experiment.limits(),
            problems.values().stream().map(this::describe).toList(),
            solvers,
            grids.stream().filter(grid -> !grid.axes().isEmpty()).toList(),
            skipped,
            Manifest.Shard.WHOLE,
            List.of());
    return new Plan(List.copyOf(problems.values()), manifest, experiment.traces());
  }

  private List<Spec> admissible(List<Manifest.Grid> grids, Map<String, String> skipped) {
    List<Spec> points =
        grids.stream().flatMap(grid -> Sweeps.points(grid).stream()).distinct().toList();
    Map<String, Reply> refusals = new ConcurrentHashMap<>();
    workers.ask(
        points.stream().map(point -> Request.checkSolver(point.toString())).toList(),
        (request, reply) -> {
          if (reply.isRefusal()) {
            refusals.put(String.valueOf(request.solver()), reply);
          }
        });
    for (Spec point : points) {
      Reply refusal = refusals.get(point.toString());
      if (refusal != null) {
        if (refusal.kind() != Reply.Kind.INADMISSIBLE
            || grids.contains(new Manifest.Grid(point.toString(), List.of()))) {
          throw refusal.refusal();
        }
        skipped.put(point.toString(), refusal.message());
      }
    }
    return points.stream().filter(point -> !refusals.containsKey(point.toString())).toList();
  }

  /** Makes each problem of these tasks once, and refuses the first that is bad input. */
  public void checkProblems(List<Task> tasks) {
    workers.ask(
        tasks.stream().map(Task::problem).distinct().map(Request::checkProblem).toList(),
        (request, reply) -> {
          if (reply.isRefusal()) {
            throw reply.refusal();
          }
        });
  }

  private Manifest.Item describe(ProblemSource source) {
    Map<String, String> settings = new TreeMap<>();
    Map<String, String> sums = new TreeMap<>();
    Spec spec = Spec.parse(source.label());
    if (!source.files().containsKey(ProblemSource.SIF)) {
      describe(catalog.problems().settings(spec), "", settings, sums);
    }
    settings.putAll(spec.values());
    source
        .files()
        .forEach(
            (key, path) ->
                sums.put(
                    key.equals(ProblemSource.SIF) ? "SIF file" : key, checksum(Path.of(path))));
    return new Manifest.Item(source.label(), settings, sums);
  }

  private Manifest.Item describe(Spec solver) {
    Map<String, String> settings = new TreeMap<>();
    Map<String, String> sums = new TreeMap<>();
    Settings given = catalog.solvers().settings(solver);
    describe(given, "", settings, sums);
    for (Parameter<?> parameter : given.provider().parameters()) {
      parameter
          .kind()
          .flatMap(given::settingsOf)
          .ifPresent(part -> describe(part, parameter.name() + ".", settings, sums));
    }
    settings.putAll(solver.values());
    return new Manifest.Item(solver.toString(), settings, sums);
  }

  private void describe(
      Settings given, String prefix, Map<String, String> settings, Map<String, String> sums) {
    Provider<?> provider = given.provider();
    provider
        .parameters()
        .forEach(
            parameter ->
                settings.put(prefix + parameter.name(), Parameter.format(given.get(parameter))));
    plugins.origin(provider).ifPresent(origin -> sums.put(prefix + "plug-in", checksum(origin)));
  }

  private String checksum(Path path) {
    return checksums.computeIfAbsent(path, Checksums::of);
  }
}
