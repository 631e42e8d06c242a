package io.catopt.experiments.run;

import io.catopt.api.Options;
import io.catopt.api.Problem;
import io.catopt.api.Solver;
import io.catopt.experiments.io.Terminal;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Carries out a plan on several threads. */
public final class Batch {
  private final List<Named<Problem>> problems;
  private final List<Named<Solver>> solvers;
  private final Plan plan;

  /** Makes every problem and solver, so that bad input shows before the first run. */
  public Batch(Library library, Plan plan) {
    this.solvers = plan.solvers().stream().map(library::solver).toList();
    this.problems =
        plan.problems().stream().map(text -> library.problem(text, plan.ignoreBounds())).toList();
    this.plan = plan;
  }

  /** Returns the records by problem and then by solver. */
  public List<RunRecord> run(int jobs, Terminal terminal, String title) {
    ExecutorService pool = Executors.newFixedThreadPool(jobs);
    try (Progress progress = new Progress(terminal, title, problems.size() * solvers.size())) {
      List<CompletableFuture<RunRecord>> runs = new ArrayList<>();
      for (Named<Problem> problem : problems) {
        for (Named<Solver> solver : solvers) {
          runs.add(CompletableFuture.supplyAsync(() -> run(problem, solver, progress), pool));
        }
      }
      return runs.stream().map(CompletableFuture::join).toList();
    } finally {
      pool.shutdownNow();
    }
  }

  private RunRecord run(Named<Problem> problem, Named<Solver> solver, Progress progress) {
    Trace trace = new Trace();
    Options.Builder options = plan.limits().options();
    if (plan.traces()) {
      options.listener(trace);
    }
    RunRecord record =
        Runner.run(problem, problem.value().start(), solver, options.build()).record();
    progress.step();
    return record.withTrace(trace.points());
  }
}
