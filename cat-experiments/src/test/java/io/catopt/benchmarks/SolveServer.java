package io.catopt.benchmarks;

import io.catopt.api.Objective;
import io.catopt.api.Options;
import io.catopt.api.Problem;
import io.catopt.api.Vectors;
import io.catopt.api.provider.Catalog;
import io.catopt.experiments.internal.io.Json;
import io.catopt.experiments.internal.library.Library;
import io.catopt.experiments.internal.library.Named;
import io.catopt.experiments.internal.run.Runner;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Answers a Python benchmark line by line, so that its runs and SciPy's alternate on one machine. A
 * request is a verb, a problem and perhaps a solver, with tabs between; the answer is JSON.
 */
public final class SolveServer {
  private SolveServer() {}

  public static void main(String[] args) throws IOException {
    Library library = new Library(Catalog.load(), Library.defaultSifFolder());
    BufferedReader in =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      String[] words = line.split("\t", -1);
      Named<Problem> problem = library.problem(words[1], false);
      Map<String, ?> answer =
          switch (words[0]) {
            case "solve" ->
                Runner.run(
                        problem,
                        problem.value().start(),
                        library.solver(words[2]),
                        Options.builder().maxIterations(Long.parseLong(words[3])).build())
                    .record()
                    .fields();
            case "dense" -> denseAtStart(problem.value());
            default -> probe(problem.value());
          };
      System.out.println(Json.object(answer));
    }
  }

  /** Returns f, ∇f and ∇²f·v at the start plus v/10, for v = cos 1, cos 2, …, and the start. */
  private static Map<String, ?> probe(Problem problem) {
    double[] x = problem.start();
    double[] v = IntStream.rangeClosed(1, x.length).mapToDouble(Math::cos).toArray();
    Vectors.addScaled(x, 0.1, v);
    Objective objective = problem.objective();
    double[] gradient = new double[x.length];
    double[] product = new double[x.length];
    double value = objective.valueAndGradient(x, gradient);
    objective.hessian(x).multiply(v, product);
    return Map.of("start", problem.start(), "f", value, "gradient", gradient, "product", product);
  }

  private static Map<String, ?> denseAtStart(Problem problem) {
    Objective objective = problem.objective();
    double[] gradient = new double[objective.dimension()];
    double[] matrix = new double[gradient.length * gradient.length];
    objective.gradient(problem.start(), gradient);
    objective.hessian(problem.start()).toDense(matrix);
    return Map.of("gradient", gradient, "hessian", matrix);
  }
}
