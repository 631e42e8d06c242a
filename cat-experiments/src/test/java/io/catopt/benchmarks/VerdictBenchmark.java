package io.catopt.benchmarks;

import io.catopt.api.Options;
import io.catopt.api.Result;
import io.catopt.api.Solver;
import io.catopt.api.provider.Catalog;
import io.catopt.experiments.verdicts.Known;
import io.catopt.experiments.verdicts.KnownFit;
import io.catopt.experiments.verdicts.KnownProblem;
import java.time.Duration;
import java.util.function.LongFunction;

/**
 * Counts right verdicts on generated problems, and lists the others. The arguments are the first
 * seed, the number of problems of each family, and a solver if not {@code cat2}.
 */
public final class VerdictBenchmark {
  /** A run that reaches this counts as wrong. */
  private static final Duration LIMIT = Duration.ofMinutes(1);

  private VerdictBenchmark() {}

  public static void main(String[] args) {
    long first = Long.parseLong(args[0]);
    int count = Integer.parseInt(args[1]);
    Solver solver = Catalog.load().solvers().create(args.length > 2 ? args[2] : "cat2");
    run("constructed problems", KnownProblem::new, first, count, solver);
    run("further constructed problems", KnownProblem::further, first, count, solver);
    run("fits and curved valleys", KnownFit::new, first, count, solver);
  }

  private static void run(
      String title, LongFunction<Known> family, long first, int count, Solver solver) {
    int right = 0;
    int falselyConverged = 0;
    for (long seed = first; seed < first + count; seed++) {
      Known problem = family.apply(seed);
      Result result = problem.solveBy(solver, Options.builder().timeLimit(LIMIT).build());
      if (problem.isRight(result)) {
        right++;
      } else {
        boolean isFalse = problem.isFalselyConverged(result);
        falselyConverged += isFalse ? 1 : 0;
        System.out.printf("%s %s: %s%n", isFalse ? "FALSE" : "wrong", problem, result.message());
      }
    }
    System.out.printf(
        "# %s: %d of %d right, %d falsely converged%n", title, right, count, falselyConverged);
  }
}
