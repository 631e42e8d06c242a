package io.catopt.benchmarks;

import static java.util.stream.Collectors.joining;

import io.catopt.api.Problem;
import io.catopt.api.provider.Catalog;
import io.catopt.api.provider.Spec;
import io.catopt.experiments.internal.library.Library;
import io.catopt.experiments.internal.library.Named;
import io.catopt.experiments.internal.row.Limits;
import io.catopt.experiments.internal.row.RunRecord;
import io.catopt.experiments.internal.row.Tolerance;
import io.catopt.experiments.internal.run.Runner;
import io.catopt.experiments.internal.stats.Cost;
import io.catopt.experiments.internal.stats.Estimate;
import io.catopt.problems.Suite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/**
 * Runs solvers over a suite, one run at a time, and prints the summary that the docs quote. The
 * arguments are the suite (or problems with spaces between), the time limit, and the solvers.
 * {@code -Dleast=FILE.csv} gives known minima, in the columns problem and least_f.
 */
public final class SuiteBenchmark {
  private static final double FAILURE_COUNT = 10_000;

  private static final Cost OWN_SECONDS =
      new Cost(
          "seconds without the pipe",
          "",
          true,
          run -> run.seconds() - run.counters().getOrDefault("pipe_seconds", 0.0));

  private SuiteBenchmark() {}

  private static Map<String, Double> knownLeast() throws IOException {
    Map<String, Double> least = new LinkedHashMap<>();
    String file = System.getProperty("least");
    if (file != null) {
      try (CSVParser rows =
          CSVParser.parse(
              Files.readString(Path.of(file)), CSVFormat.DEFAULT.builder().setHeader().get())) {
        rows.stream()
            .filter(row -> !row.get("least_f").isEmpty())
            .forEach(row -> least.put(row.get("problem"), Double.valueOf(row.get("least_f"))));
      }
    }
    return least;
  }

  private static void printThoseAboveTheBest(List<RunRecord> runs) throws IOException {
    Map<String, Double> best = knownLeast();
    runs.stream()
        .filter(run -> !Double.isNaN(run.f()))
        .forEach(run -> best.merge(run.problem(), run.f(), Math::min));
    for (RunRecord run : runs) {
      double least = best.getOrDefault(run.problem(), Double.NaN);
      if (run.converged() && run.f() - least > 1e-4 * Math.max(1, Math.abs(least))) {
        System.out.printf(
            "# %s on %s: f is %.6g, and the best %.6g%n",
            run.solver(), run.problem(), run.f(), least);
      }
    }
  }

  public static void main(String[] args) throws IOException {
    Library library = new Library(Catalog.load(), Library.defaultSifFolder());
    List<String> problems =
        args[0].matches("[a-z]+")
            ? Suite.named(args[0]).problems().stream().map(Spec::toString).toList()
            : List.of(args[0].split(" ", -1));
    double limit = Double.parseDouble(args[1]);
    Map<String, List<RunRecord>> runs = new LinkedHashMap<>();
    for (String spec : problems) {
      Named<Problem> problem = library.problem(spec, !args[0].equals("bounded"));
      for (String solver : Arrays.copyOfRange(args, 2, args.length)) {
        RunRecord run =
            Runner.run(
                    problem,
                    problem.value().start(),
                    library.solver(solver),
                    new Limits(Tolerance.USUAL, Long.getLong("iterations", 10_000), limit, 1)
                        .options()
                        .build())
                .record();
        runs.computeIfAbsent(solver, unused -> new ArrayList<>()).add(run);
        System.out.printf(
            "%-20s %-12s n %6d %-16s it %5d H %5d products %7d factorizations %6d %7.3f s  |g| %.1e"
                + " f %.6g%n",
            run.problem(),
            solver,
            run.n(),
            run.status().key(),
            run.iterations(),
            run.hessianEvaluations(),
            run.hessianProducts(),
            run.factorizations(),
            run.seconds(),
            run.gradientNorm(),
            run.f());
      }
    }
    printThoseAboveTheBest(runs.values().stream().flatMap(List::stream).toList());
    runs.forEach(
        (solver, all) -> {
          List<String> failed =
              all.stream().filter(run -> !run.solved()).map(RunRecord::problem).toList();
          System.out.printf(
              "# %s: %d of %d converged;%s; failed: %s%n",
              solver,
              all.size() - failed.size(),
              all.size(),
              Stream.concat(Cost.STANDARD.stream(), Stream.of(OWN_SECONDS))
                  .filter(cost -> !cost.equals(Cost.HESSIAN_PRODUCTS))
                  .map(
                      cost ->
                          String.format(
                              " %.3g %s",
                              Estimate.geometricMean(
                                      cost.charged(all, cost.isTime() ? limit : FAILURE_COUNT))
                                  .value(),
                              cost.column().replace("_evaluations", "s")))
                  .collect(joining(",")),
              String.join(" ", failed));
        });
  }
}
