package io.catopt.benchmarks;

import io.catopt.api.Options;
import io.catopt.api.Problem;
import io.catopt.api.Result;
import io.catopt.api.Solver;
import io.catopt.core.Cat2;
import io.catopt.problems.internal.applications.Classifiers;
import io.catopt.problems.internal.applications.Examples;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Logistic regression on seeded dense data of 100 columns. The argument is the number of rows. It
 * gives the memory against the data's, the time against that of a tenth of the rows, and what two
 * threads gain against what two separate processes do.
 */
public final class ManyRowsBenchmark {
  private static final int COLUMNS = 100;
  private static final int ROUNDS = 5;
  private static final Solver SOLVER = Cat2.builder().build();

  private ManyRowsBenchmark() {}

  public static void main(String[] args) throws IOException {
    int rows = Integer.parseInt(args[0]);
    Examples all = Examples.synthetic(rows, COLUMNS, 2, 1);
    if (args.length > 1) {
      serve(all);
      return;
    }
    System.out.printf(
        "memory: %.2f times the data's%n", mostLiveBytes(all) / (8.0 * rows * COLUMNS));
    Examples tenth = Examples.synthetic(rows / 10, COLUMNS, 2, 1);
    Process other =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-Xmx4g",
                "-cp",
                System.getProperty("java.class.path"),
                ManyRowsBenchmark.class.getName(),
                args[0],
                "serve")
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    double[][] rounds = new double[ROUNDS][];
    try (Writer requests = other.outputWriter();
        BufferedReader replies = other.inputReader()) {
      replies.readLine();
      for (int round = 0; round < ROUNDS; round++) {
        double small = seconds(tenth, 1);
        double alone = seconds(all, 1);
        double threaded = seconds(all, 2);
        requests.append('\n').flush();
        double beside = seconds(all, 1);
        double processes = alone / beside + alone / Double.parseDouble(replies.readLine());
        rounds[round] =
            new double[] {
              small, alone, alone / small, alone / threaded, processes, alone / threaded / processes
            };
      }
    }
    System.out.printf(
        "%.3f s for a tenth and %.3f s for all, or %.1f times%ntwo threads gain %.2f and two"
            + " processes %.2f, a share of %.2f%n",
        IntStream.range(0, rounds[0].length)
            .mapToObj(
                k ->
                    Stream.of(rounds).mapToDouble(round -> round[k]).sorted().toArray()[ROUNDS / 2])
            .toArray());
  }

  /** Solves once to warm up, and then once for each line of input. */
  private static void serve(Examples examples) throws IOException {
    do {
      System.out.println(seconds(examples, 1));
    } while (System.in.read() >= 0);
  }

  private static double seconds(Examples examples, int threads) {
    long began = System.nanoTime();
    solve(examples, Options.builder().threads(threads));
    return (System.nanoTime() - began) / 1e9;
  }

  private static void solve(Examples examples, Options.Builder options) {
    Problem problem = Classifiers.logistic(examples, 1);
    Result result = SOLVER.minimize(problem.objective(), problem.start(), options.build());
    if (!result.converged()) {
      throw new IllegalStateException(result.toString());
    }
  }

  /** Returns the most heap and native memory in use after any iteration, with the data. */
  private static long mostLiveBytes(Examples examples) {
    long[] most = {0};
    solve(
        examples,
        Options.builder()
            .listener(
                iteration -> {
                  System.gc();
                  long heap = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
                  most[0] = Math.max(most[0], heap + org.bytedeco.javacpp.Pointer.totalBytes());
                  return true;
                }));
    return most[0];
  }
}
