package io.catopt.benchmarks;

import static java.util.Objects.requireNonNull;

import io.catopt.api.Options;
import io.catopt.api.Problem;
import io.catopt.api.Result;
import io.catopt.api.Solver;
import io.catopt.api.provider.Catalog;
import io.catopt.api.provider.Spec;
import io.catopt.problems.internal.applications.Classifiers;
import io.catopt.problems.internal.applications.ClusterProvider;
import io.catopt.problems.internal.applications.DenoiseProvider;
import io.catopt.problems.internal.applications.Examples;
import io.catopt.problems.internal.applications.GarchProvider;
import io.catopt.problems.internal.applications.GaussianProcessProvider;
import io.catopt.problems.internal.applications.NetworkProvider;
import io.catopt.problems.internal.applications.PredatorPreyProvider;
import io.catopt.problems.internal.text.NumericTable;
import io.catopt.problems.internal.text.Table;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Times a solver and the peers of {@code benchmarks/application_peers.py} in turn, on one thread.
 * The arguments are a Python with SciPy and scikit-learn, and then problems with their files, such
 * as {@code softmax:data=digits.txt}. Neither time includes reading the file, and ours includes
 * building the objective. The properties are {@code solver}, {@code rounds} and {@code limit}.
 *
 * <p>Our times fall for about 20 rounds, while the JIT compiles. So the figures are medians of the
 * last 7 rounds, and those of the 7 after the cold one are given beside them.
 */
public final class ApplicationsBenchmark {
  private static final double NEAR = 1e-6;
  private static final int TIMED = 7;
  private static final Solver SOLVER =
      Catalog.load().solvers().create(System.getProperty("solver", "cat2"));

  private ApplicationsBenchmark() {}

  /** With several starts there are many minima, so f is their mean, and only whole runs count. */
  private record Case(
      String label, String request, Supplier<Problem> builder, List<double[]> starts) {}

  private record Peer(double seconds, double value, String method) {}

  private record Ours(double built, double reached, double ended, double value, Result last) {}

  private record Round(Peer peer, Ours ours) {}

  public static void main(String[] args) throws IOException {
    ProcessBuilder command =
        new ProcessBuilder(args[0], "benchmarks/application_peers.py")
            .redirectError(ProcessBuilder.Redirect.INHERIT);
    command.environment().put("OPENBLAS_NUM_THREADS", "1");
    command.environment().put("OMP_NUM_THREADS", "1");
    Process python = command.start();
    Map<Case, List<Round>> all = new LinkedHashMap<>();
    Stream.of(args).skip(1).forEach(label -> all.put(caseOf(label), new ArrayList<>()));
    try (Writer requests = python.outputWriter();
        BufferedReader replies = python.inputReader()) {
      // Each round takes every problem, so that the JVM is as warm for the first as for the last.
      for (int round = 0; round <= Integer.getInteger("rounds", 27); round++) {
        for (Map.Entry<Case, List<Round>> entry : all.entrySet()) {
          requests.append(entry.getKey().request).append('\n').flush();
          String[] reply = requireNonNull(replies.readLine(), "the peer has failed").split(" ", -1);
          Peer peer =
              new Peer(Double.parseDouble(reply[0]), Double.parseDouble(reply[1]), reply[2]);
          entry.getValue().add(new Round(peer, solve(entry.getKey(), peer.value)));
        }
      }
    }
    all.forEach(ApplicationsBenchmark::report);
    summarise(
        "in the last rounds", all.values().stream().map(ApplicationsBenchmark::latest).toList());
    summarise(
        "in the early ones", all.values().stream().map(ApplicationsBenchmark::early).toList());
  }

  private static List<Round> latest(List<Round> all) {
    return all.subList(Math.min(Math.max(1, all.size() - TIMED), all.size() - 1), all.size());
  }

  private static List<Round> early(List<Round> all) {
    return latest(all.subList(0, Math.min(1 + TIMED, all.size())));
  }

  private static double[] ratios(List<Round> rounds) {
    return new double[] {
      median(rounds, r -> r.ours.reached / r.peer.seconds),
      median(rounds, r -> r.ours.ended / r.peer.seconds)
    };
  }

  private static void summarise(String when, List<List<Round>> problems) {
    double toValue = 0;
    double whole = 0;
    for (List<Round> rounds : problems) {
      toValue += Math.log(ratios(rounds)[0]) / problems.size();
      whole += Math.log(ratios(rounds)[1]) / problems.size();
    }
    System.out.printf(
        "# over the peers' time, in the geometric mean: %.2f to their f, and %.2f in all, %s%n",
        Math.exp(toValue), Math.exp(whole), when);
  }

  private static void report(Case problem, List<Round> all) {
    List<Round> rounds = latest(all);
    Round last = all.get(all.size() - 1);
    double[] ratios = ratios(rounds);
    System.out.printf(
        "%s: %.2f to its f, %.2f in all%n  %s: %.4f s, f %.10g%n  ours: %.4f s to its f (%.4f to"
            + " build), %.4f s in all, f %.10g; first run %.3f and %.3f s%n  %s %s%n",
        problem.label,
        ratios[0],
        ratios[1],
        last.peer.method,
        median(rounds, r -> r.peer.seconds),
        last.peer.value,
        median(rounds, r -> r.ours.reached),
        median(rounds, r -> r.ours.built),
        median(rounds, r -> r.ours.ended),
        last.ours.value,
        all.get(0).ours.reached,
        all.get(0).ours.ended,
        last.ours.last.verdict().key(),
        last.ours.last.counts());
  }

  private static double median(List<Round> rounds, ToDoubleFunction<Round> figure) {
    return rounds.stream().mapToDouble(figure).sorted().toArray()[rounds.size() / 2];
  }

  private static Case caseOf(String label) {
    Spec spec = Spec.parse(label);
    Path file = Path.of(spec.values().get("data"));
    String request = spec.name() + "\t" + file;
    if (spec.name().equals("logistic") || spec.name().equals("softmax")) {
      Examples examples = Examples.read(file);
      boolean two = spec.name().equals("logistic");
      return new Case(
          label,
          request,
          () -> two ? Classifiers.logistic(examples, 1) : Classifiers.softmax(examples, 1),
          List.of());
    }
    double[][] table = NumericTable.read(Table.read(file));
    int number =
        Integer.parseInt(
            spec.values().getOrDefault("scales", spec.values().getOrDefault("seed", "1")));
    Supplier<Problem> builder =
        switch (spec.name()) {
          case "gaussian-process" -> () -> GaussianProcessProvider.problem(table, number);
          case "garch" ->
              () -> GarchProvider.problem(Stream.of(table).mapToDouble(row -> row[0]).toArray());
          case "predator-prey" -> () -> PredatorPreyProvider.problem(table);
          case "cluster" -> () -> ClusterProvider.problem(table[0]);
          case "denoise" -> () -> DenoiseProvider.problem(table, 0.1);
          case "network" -> () -> NetworkProvider.problem(table, 40, 0.1, number);
          default -> throw new IllegalArgumentException(label + " has no peer");
        };
    String more =
        switch (spec.name()) {
          case "gaussian-process" -> "\t" + number;
          case "network" ->
              DoubleStream.of(builder.get().start())
                  .mapToObj(x -> "\t" + x)
                  .collect(Collectors.joining());
          default -> "";
        };
    return new Case(
        label, request + more, builder, spec.name().equals("cluster") ? List.of(table) : List.of());
  }

  private static Ours solve(Case given, double target) {
    long began = System.nanoTime();
    Problem problem = given.builder.get();
    double built = (System.nanoTime() - began) / 1e9;
    double[] reached = {Double.POSITIVE_INFINITY};
    Options options =
        Options.builder()
            .timeLimit(Duration.ofSeconds(Long.getLong("limit", 60)))
            .listener(
                iteration -> {
                  if (iteration.value() <= target + NEAR * Math.abs(target)) {
                    reached[0] = Math.min(reached[0], (System.nanoTime() - began) / 1e9);
                  }
                  return true;
                })
            .build();
    List<Result> results =
        (given.starts.isEmpty() ? List.of(problem.start()) : given.starts)
            .stream().map(start -> SOLVER.minimize(problem.objective(), start, options)).toList();
    double ended = (System.nanoTime() - began) / 1e9;
    return new Ours(
        built,
        results.size() > 1 ? ended : reached[0],
        ended,
        results.stream().mapToDouble(Result::value).average().orElseThrow(),
        results.get(results.size() - 1));
  }
}
