package io.catopt.experiments.internal.plan;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import io.catopt.api.InputException;
import io.catopt.api.provider.Catalog;
import io.catopt.api.provider.Spec;
import io.catopt.api.provider.UnavailableException;
import io.catopt.experiments.internal.io.Words;
import io.catopt.experiments.internal.library.Library;
import io.catopt.experiments.internal.library.Plugins;
import io.catopt.experiments.internal.library.ProblemSource;
import io.catopt.experiments.internal.library.SolverSource;
import io.catopt.experiments.internal.store.Manifest;
import io.catopt.experiments.internal.worker.Findings;
import io.catopt.experiments.internal.worker.Reply;
import io.catopt.experiments.internal.worker.Request;
import io.catopt.experiments.internal.worker.Workers;
import io.catopt.problems.Suite;
import io.catopt.problems.Variation;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Resolves an experiment, and finds whatever is wrong with it before anything runs. */
public final class Planner {
  private static final Logger LOG = LoggerFactory.getLogger(Planner.class);

  private final Library library;
  private final Catalog catalog;
  private final Plugins plugins;
  private final Workers workers;
  private final Map<String, Integer> dimensions = new ConcurrentHashMap<>();
  private final Set<SolverSource> withoutBounds = new HashSet<>();

  /**
   * Has the workers make each solver and problem once, because a plug-in might take its JVM down.
   */
  public Planner(Library library, Plugins plugins, Workers workers) {
    this.library = library;
    this.catalog = library.catalog();
    this.plugins = plugins;
    this.workers = workers;
  }

  /** Returns the plan. Its problems are found, but are made only by {@link #check}. */
  public Plan plan(Experiment experiment, Path folder) {
    try (Descriptions descriptions = new Descriptions(catalog, plugins, folder)) {
      return plan(experiment, descriptions);
    }
  }

  private Plan plan(Experiment experiment, Descriptions descriptions) {
    Map<String, String> skipped = new LinkedHashMap<>();
    Map<String, Suite.Entry> entries = new HashMap<>();
    Ranges.requireFew((double) experiment.problems().size() * experiment.starts(), "--starts");
    Map<String, String> inadmissible = new LinkedHashMap<>();
    Lineup lineup = Lineup.of(catalog, experiment, inadmissible);
    Map<String, List<String>> variations = variations(experiment.design());
    Ranges.requireFew(
        lineup.solvers().size()
            * Ranges.count(variations)
            * experiment.problems().stream()
                .mapToDouble(wanted -> count(wanted, experiment.starts()))
                .sum(),
        "the experiment");
    List<ProblemSource> problems = problems(experiment, variations, descriptions, entries, skipped);
    Map<SolverSource, Findings> solvers =
        admissible(lineup, descriptions, experiment.base(), inadmissible);
    if (solvers.isEmpty()) {
      throw new InputException(
          "no grid point is admissible: " + inadmissible.values().iterator().next());
    }

    skipped.putAll(inadmissible);
    Manifest manifest =
        Manifest.of(
                experiment.limits(),
                problems.stream().map(descriptions::of).toList(),
                solvers.entrySet().stream()
                    .map(
                        solver ->
                            descriptions.of(
                                solver.getKey(),
                                solver.getValue().dependencies(),
                                experiment.limits().tolerance()))
                    .toList(),
                List.of(),
                skipped)
            .withDesign(lineup.grids(), lineup.ablations());
    return new Plan(
        problems,
        entries,
        List.copyOf(solvers.keySet()),
        manifest,
        experiment.recording(),
        experiment.design().race());
  }

  /** Returns the values of {@code --vary}, under the keys that a problem's spec has for them. */
  private static Map<String, List<String>> variations(Design design) {
    Map<String, List<String>> keyed = new LinkedHashMap<>();
    Design.axes("variation", design.variations())
        .forEach(
            (key, values) -> {
              String own = key.startsWith(Variation.PREFIX) ? key : Variation.PREFIX + key;
              values.forEach(value -> Variation.of(Spec.named("").with(own, value)));
              keyed.put(own, values);
            });
    return keyed;
  }

  /** Counts a problem's runs without finding it. A suite's bad entry is named later. */
  private static double count(Experiment.Wanted wanted, int starts) {
    try {
      return Ranges.count(Ranges.of(withStarts(Spec.parse(wanted.spec()), starts)));
    } catch (InputException e) {
      return 1;
    }
  }

  private List<ProblemSource> problems(
      Experiment experiment,
      Map<String, List<String>> variations,
      Descriptions descriptions,
      Map<String, Suite.Entry> entries,
      Map<String, String> skipped) {
    Map<String, ProblemSource> problems = new LinkedHashMap<>();
    for (Experiment.Wanted wanted : experiment.problems()) {
      try {
        Spec given = wanted.entry().map(library::sized).orElseGet(() -> Spec.parse(wanted.spec()));
        for (Spec spec :
            Ranges.grid(given, variations).stream()
                .flatMap(varied -> Ranges.expand(withStarts(varied, experiment.starts())).stream())
                .toList()) {
          ProblemSource source = library.source(spec, wanted.base(), wanted.ignoreBounds());
          Manifest.Item item = descriptions.of(source);
          ProblemSource other = problems.putIfAbsent(source.label(), source);
          if (other != null && !descriptions.of(other).fingerprint().equals(item.fingerprint())) {
            throw new InputException(
                "two different problems would both be shown as "
                    + source.label()
                    + "; rename one file");
          }
          wanted.entry().ifPresent(entry -> entries.putIfAbsent(source.label(), entry));
        }
      } catch (InputException e) {
        if (wanted.entry().isEmpty()) {
          throw e;
        }
        skipped.put(
            wanted.spec(),
            library.isAbsent(wanted.spec())
                ? "its SIF file is missing"
                : String.valueOf(e.getMessage()));
      }
    }
    requireSome(problems.values(), skipped);
    return List.copyOf(problems.values());
  }

  private static void requireSome(Collection<ProblemSource> problems, Map<String, String> skipped) {
    if (problems.isEmpty()) {
      throw new UnavailableException(
          "no problem is left to run. "
              + skipped.entrySet().stream()
                  .limit(1)
                  .map(first -> first.getKey() + ": " + first.getValue())
                  .collect(joining()));
    }
  }

  private static Spec withStarts(Spec problem, int starts) {
    return starts == 1 || !Variation.fromAnyStart(problem).equals(problem)
        ? problem
        : problem.with(Variation.PREFIX + Variation.START.name(), "1.." + starts);
  }

  private Map<SolverSource, Findings> admissible(
      Lineup lineup, Descriptions descriptions, Path base, Map<String, String> skipped) {
    List<SolverSource> points =
        lineup.solvers().stream().map(point -> descriptions.source(point, base)).toList();
    Map<Request, Reply> replies = new ConcurrentHashMap<>();
    workers.ask(points.stream().map(Request::checkSolver).toList(), replies::put);
    Map<SolverSource, Findings> admitted = new LinkedHashMap<>();
    for (SolverSource point : points) {
      Reply reply = requireNonNull(replies.get(Request.checkSolver(point)));
      if (!reply.isRefusal()) {
        admitted.put(point, reply.findings());
        if (reply.kind() == Reply.Kind.DONE && !reply.findings().bounds()) {
          withoutBounds.add(point);
        }
      } else if (reply.kind() != Reply.Kind.INADMISSIBLE
          || lineup.required().contains(Spec.parse(point.label()))) {
        throw reply.refusal();
      } else {
        skipped.put(point.label(), reply.message());
      }
    }
    return admitted;
  }

  /**
   * Makes each of these problems once. Returns the plan without the suites' entries that are bad,
   * and refuses any other problem that is.
   *
   * @param anyVersion whether to keep an entry whose file is another version than its suite's
   */
  public Plan check(Plan plan, List<ProblemSource> problems, boolean anyVersion) {
    Map<String, String> reasons = new ConcurrentSkipListMap<>();
    Map<String, String> versions = new ConcurrentSkipListMap<>();
    // Only a problem without its variation can be compared with its suite's entry.
    Map<String, Suite.Entry> entries = new HashMap<>(plan.entries());
    Set<ProblemSource> asked = new LinkedHashSet<>(problems);
    for (ProblemSource problem : problems) {
      String plain = Variation.plain(Spec.parse(problem.label())).toString();
      Suite.Entry entry = entries.get(problem.label());
      if (entry != null) {
        entries.putIfAbsent(plain, entry);
        asked.add(new ProblemSource(plain, problem.files(), problem.ignoreBounds()));
      }
    }
    workers.ask(
        asked.stream().map(Request::checkProblem).toList(),
        (request, reply) -> {
          String label = requireNonNull(request.problem()).label();
          Suite.Entry entry = entries.get(label);
          dimensions.put(label, reply.findings().n());
          if (reply.findings().bounds()
              && plan.solvers().stream().anyMatch(withoutBounds::contains)) {
            throw new InputException(
                label
                    + " has bounds, which these solvers do not take: "
                    + Words.some(
                        plan.solvers().stream()
                            .filter(withoutBounds::contains)
                            .map(SolverSource::label))
                    + ". Leave them out, or drop the bounds of SIF files with --ignore-bounds");
          }
          if (reply.isRefusal() && entry == null) {
            throw reply.refusal();
          } else if (reply.isRefusal()) {
            reasons.put(label, reply.message());
          } else if (entry != null
              && reply.kind() == Reply.Kind.DONE
              && Variation.plain(Spec.parse(label)).toString().equals(label)) {
            entry
                .mismatch(reply.findings().n(), reply.findings().startF())
                .ifPresent(how -> versions.put(label, how));
          }
        });
    for (ProblemSource problem : plan.problems()) {
      String how = versions.get(Variation.plain(Spec.parse(problem.label())).toString());
      if (how != null && anyVersion) {
        LOG.warn(
            "{} is another version than its suite's, and is run all the same: {}",
            problem.label(),
            how);
      } else if (how != null) {
        reasons.put(
            problem.label(),
            "it is another version than its suite's (" + how + "); --any-version runs it");
      }
    }
    reasons.keySet().retainAll(plan.problems().stream().map(ProblemSource::label).collect(toSet()));
    Plan rest = plan.without(reasons);
    requireSome(rest.problems(), reasons);
    return rest;
  }

  /** Returns the dimension of a problem that has been checked, or -1. */
  public int dimension(String problem) {
    return dimensions.getOrDefault(problem, -1);
  }
}
