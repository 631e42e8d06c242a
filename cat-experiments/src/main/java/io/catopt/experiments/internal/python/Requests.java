package io.catopt.experiments.internal.python;

import static java.util.Objects.requireNonNull;

import io.catopt.api.Bounds;
import io.catopt.api.Problem;
import io.catopt.api.Solver;
import io.catopt.api.Vectors;
import io.catopt.api.internal.differences.ResidualDifferences;
import io.catopt.api.provider.Catalog;
import io.catopt.api.provider.Spec;
import io.catopt.api.subproblem.WorkMeter;
import io.catopt.baselines.internal.bridge.Callee;
import io.catopt.baselines.internal.bridge.Calls;
import io.catopt.baselines.internal.bridge.Message;
import io.catopt.baselines.internal.bridge.Offered;
import io.catopt.baselines.internal.bridge.Peer;
import io.catopt.baselines.internal.bridge.Pipe;
import io.catopt.baselines.internal.bridge.Program;
import io.catopt.baselines.internal.bridge.RemoteProblem;
import io.catopt.experiments.internal.io.Checksums;
import io.catopt.experiments.internal.io.Json;
import io.catopt.experiments.internal.library.Library;
import io.catopt.experiments.internal.library.Plugins;
import io.catopt.experiments.internal.library.ProblemSource;
import io.catopt.experiments.internal.select.Rows;
import io.catopt.experiments.internal.store.Results;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** What Python can ask for on one connection, apart from evaluations. */
final class Requests implements Callee {
  private final Pipe pipe;
  private final Catalog builtIn;
  private final Map<String, LoadedProblem> problems;

  /** Making a solver takes as long as a small solve, so the last built-in one is kept. */
  private Map<Spec, Solver> lastSolver = Map.of();

  Requests(Pipe pipe, Catalog builtIn, Map<String, LoadedProblem> problems) {
    this.pipe = pipe;
    this.builtIn = builtIn;
    this.problems = problems;
  }

  @Override
  public Message call(String what, Message given) {
    Stream.of(given.text("drop").split(" ", -1)).forEach(problems::remove);
    return switch (what) {
      case "minimize" -> minimize(given);
      case "jacobian" -> jacobian(given);
      case "load" -> load(given);
      case "results" -> results(Path.of(given.text("folder")));
      default -> throw Callee.unknown(what);
    };
  }

  LoadedProblem loaded(String id) {
    return requireNonNull(problems.get(id), "a loaded problem");
  }

  private Catalog catalog(Message given) {
    List<Path> plugins = given.under("plugin.").values().stream().map(Path::of).toList();
    plugins.stream()
        .filter(Plugins::isProgram)
        .forEach(file -> Program.renew(file, Path.of(given.text("base")), Checksums::ofBytes));
    Catalog catalog = plugins.isEmpty() ? builtIn : Plugins.find(plugins).catalog();
    return given.flag("offers") ? catalog.with(Offered.by(Peer.at(pipe))) : catalog;
  }

  /** Returns one of the things that Python serves during its call. */
  private Callee inPython(String target) {
    return (what, given) -> Calls.call(pipe, target, what, given, Callee.NONE, WorkMeter.none());
  }

  private Message minimize(Message given) {
    Spec spec = Spec.parse(given.text("solver"));
    for (Map.Entry<String, String> setting : given.under(".").entrySet()) {
      spec = spec.with(setting.getKey(), setting.getValue());
    }
    Solver solver = solver(catalog(given), spec);
    String id = given.text("problem");
    Problem problem =
        id.isEmpty()
            ? RemoteProblem.of(given, inPython("problem"))
            : restarted(loaded(id).problem, given);
    return new Minimisation(given, inPython("callback")).run(solver, problem);
  }

  private Solver solver(Catalog catalog, Spec spec) {
    if (!catalog.equals(builtIn)) {
      return catalog.solvers().create(spec);
    }
    if (!lastSolver.containsKey(spec)) {
      lastSolver = Map.of(spec, catalog.solvers().create(spec));
    }
    return requireNonNull(lastSolver.get(spec));
  }

  private static Problem restarted(Problem problem, Message given) {
    return Problem.of(problem::objective, given.part(0, 3))
        .withBounds(Bounds.of(given.part(1, 3), given.part(2, 3)));
  }

  /** Returns the differences of Python's residuals, by rows, taken within the bounds. */
  private Message jacobian(Message given) {
    double[] x = given.part(0, 3);
    Bounds bounds = Bounds.of(given.part(1, 3), given.part(2, 3));
    UnaryOperator<double[]> residuals =
        point -> inPython("problem").call("residuals", Message.of(point)).numbers();
    double[] here = residuals.apply(x);
    double[] undefined = DoubleStream.of(here).map(any -> Double.NaN).toArray();
    return Message.joining(
        new ResidualDifferences(
                x.length,
                point -> bounds.contains(point) ? residuals.apply(point) : undefined.clone(),
                values -> Vectors.dot(values, values) / 2)
            .rows(x, here));
  }

  private Message load(Message given) {
    String folder = given.text("sif");
    Library library = new Library(catalog(given), folder.isEmpty() ? null : Path.of(folder));
    ProblemSource source =
        library.source(
            Spec.parse(given.text("spec")),
            Path.of(given.text("base")),
            given.flag("ignore-bounds"));
    LoadedProblem problem = new LoadedProblem(library.problem(source).value());
    problems.put(given.text("id"), problem);
    return problem.description(source);
  }

  /** Returns each row as JSON, judged for staleness now, and what a report would remark. */
  private static Message results(Path folder) {
    Rows rows = Rows.of(Results.read(folder), folder);
    Map<String, String> fields = new LinkedHashMap<>();
    Results.table(rows.all(), rows::staleness)
        .forEach(row -> fields.put("row." + fields.size(), Json.line(row)));
    rows.remarks().forEach(remark -> fields.put("remark." + fields.size(), remark));
    return new Message(fields, new double[0]);
  }
}
