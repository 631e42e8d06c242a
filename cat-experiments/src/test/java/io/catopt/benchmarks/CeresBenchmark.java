package io.catopt.benchmarks;

import io.catopt.api.Objective;
import io.catopt.api.Options;
import io.catopt.api.Problem;
import io.catopt.api.Result;
import io.catopt.api.Solver;
import io.catopt.api.provider.Catalog;
import io.catopt.api.provider.Spec;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Times a solver and Ceres in turn, on one thread. The arguments are the program built from {@code
 * benchmarks/ceres_peer.cc}, and then g2o or BAL files. Both times include reading the file and
 * building the problem. The properties are {@code solver}, {@code rounds} and {@code limit}.
 */
public final class CeresBenchmark {
  private static final double NEAR = 1e-6;
  private static final Pattern PEER =
      Pattern.compile("build (\\S+)s solve (\\S+)s .*its (\\d+) .*f (\\S+) rss (\\d+)");
  private static final Catalog CATALOG = Catalog.load();
  private static final Solver SOLVER =
      CATALOG.solvers().create(System.getProperty("solver", "cat2"));

  private CeresBenchmark() {}

  private record Peer(
      double building, double seconds, int iterations, double value, int megabytes) {}

  /** The times are from the start of reading. The peer's f may never be reached. */
  private record Ours(double built, double reached, long reachedAt, double ended, Result result) {}

  private record Round(Peer peer, Ours ours) {}

  public static void main(String[] args) throws IOException, InterruptedException {
    double toValue = 0;
    double whole = 0;
    // Each round takes every file, so that the JVM is as warm for the first as for the last.
    Map<Path, List<Round>> all = new LinkedHashMap<>();
    for (int round = 0; round <= Integer.getInteger("rounds", 5); round++) {
      for (int k = 1; k < args.length; k++) {
        Path file = Path.of(args[k]);
        Peer peer = runPeer(args[0], file);
        all.computeIfAbsent(file, unused -> new ArrayList<>())
            .add(new Round(peer, solve(file, peer.value)));
      }
    }
    for (Map.Entry<Path, List<Round>> entry : all.entrySet()) {
      Path file = entry.getKey();
      List<Round> rounds = entry.getValue();
      Round first = rounds.size() > 1 ? rounds.remove(0) : rounds.get(0);
      Round last = rounds.get(rounds.size() - 1);
      toValue += Math.log(median(rounds, r -> r.ours.reached / r.peer.seconds));
      whole += Math.log(median(rounds, r -> r.ours.ended / r.peer.seconds));
      System.out.printf(
          "%s%n  Ceres: %.3f s (%.3f to build), %d iterations, f %.10g, %d MB%n  ours: %.3f s to"
              + " its f (%.3f to build) in %d iterations; %.3f s in all; first run %.3f and %.3f s;"
              + " %d MB live%n  %s %s%n  %s%n",
          file.getFileName(),
          median(rounds, r -> r.peer.seconds),
          median(rounds, r -> r.peer.building),
          last.peer.iterations,
          last.peer.value,
          last.peer.megabytes,
          median(rounds, r -> r.ours.reached),
          median(rounds, r -> r.ours.built),
          last.ours.reachedAt,
          median(rounds, r -> r.ours.ended),
          first.ours.reached,
          first.ours.ended,
          Boolean.getBoolean("memory") ? liveMegabytes(file) : 0,
          last.ours.result.verdict().key(),
          last.ours.result,
          last.ours.result.counts());
    }
    System.out.printf(
        "# over Ceres's time, in the geometric mean: %.2f to its f, and %.2f in all%n",
        Math.exp(toValue / (args.length - 1)), Math.exp(whole / (args.length - 1)));
  }

  private static double median(List<Round> rounds, ToDoubleFunction<Round> figure) {
    return rounds.stream().mapToDouble(figure).sorted().toArray()[rounds.size() / 2];
  }

  private static boolean isGraph(Path file) {
    return file.toString().endsWith(".g2o");
  }

  private static Peer runPeer(String program, Path file) throws IOException, InterruptedException {
    String kind = !isGraph(file) ? "bal" : Files.readString(file).contains("SE3") ? "se3" : "se2";
    ProcessBuilder command =
        new ProcessBuilder(program, kind, file.toString()).redirectErrorStream(true);
    command.environment().put("OPENBLAS_NUM_THREADS", "1");
    command.environment().put("OMP_NUM_THREADS", "1");
    Process process = command.start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    Matcher found = PEER.matcher(output);
    if (process.waitFor() != 0 || !found.find()) {
      throw new IOException(program + " printed: " + output);
    }
    double building = Double.parseDouble(found.group(1));
    return new Peer(
        building,
        building + Double.parseDouble(found.group(2)),
        Integer.parseInt(found.group(3)),
        Double.parseDouble(found.group(4)),
        Integer.parseInt(found.group(5)));
  }

  private static Problem problem(Path file) {
    return CATALOG
        .problems()
        .create(Spec.named(isGraph(file) ? "pose-graph" : "bundle").with("data", file.toString()));
  }

  private static Options.Builder options() {
    return Options.builder().timeLimit(Duration.ofSeconds(Long.getLong("limit", 60)));
  }

  private static Ours solve(Path file, double target) {
    long began = System.nanoTime();
    Problem problem = problem(file);
    Objective objective = problem.objective();
    double built = (System.nanoTime() - began) / 1e9;
    double[] reached = {Double.POSITIVE_INFINITY, -1};
    Options options =
        options()
            .listener(
                iteration -> {
                  if (reached[1] < 0 && iteration.value() <= target * (1 + NEAR)) {
                    reached[0] = (System.nanoTime() - began) / 1e9;
                    reached[1] = iteration.number();
                  }
                  return true;
                })
            .build();
    Result result = SOLVER.minimize(objective, problem.start(), options);
    return new Ours(
        built, reached[0], (long) reached[1], (System.nanoTime() - began) / 1e9, result);
  }

  /** Returns the most heap and native memory in use after any iteration, in an untimed run. */
  private static long liveMegabytes(Path file) {
    Problem problem = problem(file);
    long[] most = {0};
    Options options =
        options()
            .listener(
                iteration -> {
                  System.gc();
                  long heap = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
                  most[0] = Math.max(most[0], heap + org.bytedeco.javacpp.Pointer.totalBytes());
                  return true;
                })
            .build();
    SOLVER.minimize(problem.objective(), problem.start(), options);
    return most[0] >> 20;
  }
}
