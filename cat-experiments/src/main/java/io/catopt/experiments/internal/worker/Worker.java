package io.catopt.experiments.internal.worker;

import static java.util.Objects.requireNonNull;

import io.catopt.api.InputException;
import io.catopt.api.Options;
import io.catopt.api.Problem;
import io.catopt.api.Solver;
import io.catopt.api.provider.Parameter;
import io.catopt.api.provider.Spec;
import io.catopt.experiments.internal.inputs.Watch;
import io.catopt.experiments.internal.io.Json;
import io.catopt.experiments.internal.io.Terminal;
import io.catopt.experiments.internal.library.Library;
import io.catopt.experiments.internal.library.Named;
import io.catopt.experiments.internal.library.Plugins;
import io.catopt.experiments.internal.library.ProblemSource;
import io.catopt.experiments.internal.library.SolverSource;
import io.catopt.experiments.internal.row.RunRecord;
import io.catopt.experiments.internal.run.Recorder;
import io.catopt.experiments.internal.run.Runner;
import io.catopt.experiments.internal.store.Provenance;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The program of a worker JVM: it answers requests from standard input until that closes. Its
 * arguments are the plug-ins.
 *
 * <p>So that the first solver is not charged for the JIT, a run is rehearsed untimed when its
 * problem, or its kind of solver, is new to this worker.
 */
public final class Worker {
  private static final long HEARTBEAT_NANOS = 200_000_000;
  private static final Duration SOLVER_REHEARSAL = Duration.ofMillis(500);
  private static final Duration PROBLEM_REHEARSAL = Duration.ofMillis(100);

  private final PrintWriter out;
  private final Watch watch;
  private final Library library;
  private final Set<String> rehearsed = new HashSet<>();
  private @Nullable ProblemSource loadedSource;
  private @Nullable Named<Problem> loaded;
  private long lastBeat;

  private Worker(PrintWriter out, Plugins plugins) {
    this.out = out;
    this.watch = new Watch(plugins);
    this.library = new Library(watch.catalog(), null);
  }

  /** Serves until the parent goes. */
  public static void main(String[] args) throws IOException, InterruptedException {
    BlockingQueue<String> lines = Inbox.ofStandardInput();
    Worker worker =
        new Worker(Terminal.system().out(), new Plugins(Stream.of(args).map(Path::of).toList()));
    while (true) {
      worker.send(worker.answer(Json.read(lines.take(), Request.class)));
    }
  }

  private void send(Reply reply) {
    out.println(Reply.MARK + Json.line(reply));
  }

  private Reply answer(Request request) {
    Task task = request.task();
    SolverSource solver = task != null ? task.solver() : request.solver();
    ProblemSource problem = task != null ? task.problem() : request.problem();
    Map<String, String> files = new HashMap<>();
    if (solver != null) {
      solver.files().forEach((key, file) -> files.put("solver " + key, file));
    }
    if (problem != null) {
      problem
          .files()
          .forEach((key, file) -> files.put(Spec.parse(problem.label()).name() + ":" + key, file));
    }
    watch.declare(files);
    try {
      if (request.equals(Request.MACHINE)) {
        return Reply.of(Reply.Kind.DONE, Json.line(Provenance.here()), -1);
      }
      if (task != null) {
        return new Reply(Reply.Kind.DONE, "", -1, run(task), Findings.NONE);
      }
      Findings findings =
          solver != null
              ? Findings.of(library.solver(solver).value())
              : Findings.of(problem(requireNonNull(problem)).value());
      return new Reply(Reply.Kind.DONE, "", -1, null, findings);
    } catch (InputException e) {
      return Reply.refusing(e);
    } catch (Throwable e) {
      int n = loaded == null ? -1 : loaded.value().start().length;
      loaded = null;
      String cause =
          e + Stream.of(e.getStackTrace()).findFirst().map(frame -> " at " + frame).orElse("");
      // A file may be what made it crash.
      RunRecord row =
          task == null
              ? null
              : withFiles(
                  RunRecord.crashed(task.problem().label(), n, task.solver().label(), cause, false),
                  task,
                  Map.of());
      return new Reply(Reply.Kind.CRASHED, cause, -1, row, Findings.NONE);
    }
  }

  private RunRecord withFiles(RunRecord row, Task task, Map<Path, String> reported) {
    List<String> roots = new ArrayList<>(Library.classesOf(library.catalog(), task.solver()));
    roots.addAll(Library.classesOf(library.catalog(), task.problem()));
    Map<Path, String> read = new HashMap<>(reported);
    Stream.of(
            Library.programsOf(library.catalog(), task.solver()),
            Library.programsOf(library.catalog(), task.problem()))
        .flatMap(programs -> programs.values().stream())
        .forEach(program -> read.putAll(program.filesRead()));
    return watch.opened(roots, read).map(row::with).orElse(row);
  }

  private Named<Problem> problem(ProblemSource source) {
    if (loaded == null || !source.equals(loadedSource)) {
      loaded = null;
      loaded = library.problem(source);
      loadedSource = source;
    }
    return loaded;
  }

  private RunRecord run(Task task) {
    boolean reloaded = !task.problem().equals(loadedSource);
    Named<Problem> problem = problem(task.problem());
    boolean newProblem = rehearsed.add(task.problem().label()) || reloaded;
    Named<Solver> solver = library.solver(task.solver());
    int n = problem.value().start().length;
    if (rehearsed.add(
        solver.spec().name() + ":" + solver.spec().values().get(Parameter.SUBPROBLEM.name()))) {
      long end = System.nanoTime() + SOLVER_REHEARSAL.toNanos();
      do {
        rehearse(problem, solver, task, SOLVER_REHEARSAL, n);
      } while (System.nanoTime() - end < 0);
    } else if (newProblem) {
      rehearse(problem, solver, task, PROBLEM_REHEARSAL, n);
    }
    Supplier<Options.Builder> options =
        () -> {
          send(Reply.of(Reply.Kind.STARTED, "", n));
          return task.limits().options().listener(iteration -> beat(n));
        };
    // Made again, since a rehearsal that was cut short may have cost an outside solver its process.
    Named<Solver> fresh = library.solver(task.solver());
    RunRecord row =
        new Recorder(
                problem, fresh, Library.parts(library.catalog(), solver.spec()).values(), options)
            .run(task.limits().tolerance(), task.recording());
    return withFiles(row, task, fresh.value().filesRead());
  }

  private void rehearse(
      Named<Problem> problem, Named<Solver> solver, Task task, Duration length, int n) {
    send(Reply.of(Reply.Kind.STARTED, "", n));
    Duration limit =
        task.limits()
            .options()
            .build()
            .timeLimit()
            .filter(own -> own.compareTo(length) < 0)
            .orElse(length);
    Runner.run(
        problem,
        problem.value().start(),
        solver,
        task.limits().options().timeLimit(limit).listener(iteration -> beat(n)).build());
  }

  private boolean beat(int n) {
    long now = System.nanoTime();
    if (now - lastBeat > HEARTBEAT_NANOS) {
      lastBeat = now;
      send(Reply.of(Reply.Kind.ALIVE, "", n));
    }
    return true;
  }
}
