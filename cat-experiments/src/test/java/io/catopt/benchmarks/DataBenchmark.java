package io.catopt.benchmarks;

import io.catopt.api.Objective;
import io.catopt.api.Vectors;
import io.catopt.problems.DataFile;
import io.catopt.problems.autodiff.TextFunction;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Likelihoods over a million rows, from an expression and as hand-written loops. */
public final class DataBenchmark {
  private static final int ROWS = 1_000_000;
  private static final String NORMAL = "log(s) + ((y - a - b*t)/s)^2/2";

  private final Random random = new Random(1);
  private final double[] times = random.doubles(ROWS, -2, 2).toArray();
  private final double[] outcomes = random.doubles(ROWS).map(Math::rint).toArray();
  private double sink;

  private DataBenchmark() {}

  public static void main(String[] args) throws IOException {
    DataBenchmark rows = new DataBenchmark();
    rows.compare("normal", NORMAL, new double[] {1.5, 0.3, 0.7}, rows::normal, rows::normal);
    rows.compare(
        "logistic",
        "log(1 + exp(a + b*t)) - y*(a + b*t)",
        new double[] {0.3, 0.7},
        rows::logistic,
        rows::logistic);
    rows.compare(
        "Poisson",
        "exp(a + b*t) - y*(a + b*t)",
        new double[] {0.3, 0.7},
        rows::poisson,
        rows::poisson);
    rows.readFile();
  }

  private void compare(
      String name,
      String term,
      double[] x,
      ToDoubleFunction<double[]> value,
      ToDoubleBiFunction<double[], double[]> valueAndGradient) {
    Objective[] made = new Objective[1];
    double[][] gradients = new double[2][x.length];
    double ready =
        Timing.once(
            () -> {
              made[0] =
                  TextFunction.sumOverRows(term, Map.of("t", times, "y", outcomes))
                      .problem(x)
                      .objective();
              sink += made[0].valueAndGradient(x, gradients[0]);
            });
    Objective objective = made[0];
    double[] seconds =
        Timing.medians(
            () -> sink += objective.value(x),
            () -> sink += value.applyAsDouble(x),
            () -> sink += objective.valueAndGradient(x, gradients[0]),
            () -> sink += valueAndGradient.applyAsDouble(x, gradients[1]));
    Vectors.addScaled(gradients[0], -1, gradients[1]);
    if (!(Vectors.norm(gradients[0]) < 1e-10 * Vectors.norm(gradients[1])
        && Math.abs(objective.value(x) / value.applyAsDouble(x) - 1) < 1e-10
        && Double.isFinite(sink))) {
      throw new IllegalStateException("the results differ");
    }
    System.out.printf(
        Locale.ROOT,
        "%-8s first gradient after %.2f s; value %.2f ms, by hand %.2f, ratio %.2f; with gradient"
            + " %.2f ms, by hand %.2f, ratio %.2f%n",
        name,
        ready,
        1e3 * seconds[0],
        1e3 * seconds[1],
        seconds[0] / seconds[1],
        1e3 * seconds[2],
        1e3 * seconds[3],
        seconds[2] / seconds[3]);
  }

  private void readFile() throws IOException {
    Path file = Files.createTempFile("rows", ".csv");
    try {
      List<String> lines =
          IntStream.range(-1, ROWS)
              .mapToObj(i -> i < 0 ? "t,y" : times[i] + "," + outcomes[i])
              .toList();
      Files.write(file, lines);
      System.out.printf(
          Locale.ROOT,
          "the same rows from %d MB of CSV: ready after %.2f s%n",
          Files.size(file) >> 20,
          Timing.once(() -> DataFile.sumOverRows(NORMAL, file).problem(new double[3])));
    } finally {
      Files.delete(file);
    }
  }

  private double normal(double[] x) {
    double squares = 0;
    for (int i = 0; i < ROWS; i++) {
      double residual = outcomes[i] - x[1] - x[2] * times[i];
      squares += residual * residual;
    }
    return ROWS * Math.log(x[0]) + squares / (2 * x[0] * x[0]);
  }

  private double normal(double[] x, double[] gradient) {
    double squares = 0;
    double plain = 0;
    double weighted = 0;
    for (int i = 0; i < ROWS; i++) {
      double residual = outcomes[i] - x[1] - x[2] * times[i];
      squares += residual * residual;
      plain += residual;
      weighted += residual * times[i];
    }
    double variance = x[0] * x[0];
    gradient[0] = (ROWS - squares / variance) / x[0];
    gradient[1] = -plain / variance;
    gradient[2] = -weighted / variance;
    return ROWS * Math.log(x[0]) + squares / (2 * variance);
  }

  private double logistic(double[] x) {
    double sum = 0;
    for (int i = 0; i < ROWS; i++) {
      double score = x[0] + x[1] * times[i];
      sum += Math.log(1 + Math.exp(score)) - outcomes[i] * score;
    }
    return sum;
  }

  private double logistic(double[] x, double[] gradient) {
    double sum = 0;
    double plain = 0;
    double weighted = 0;
    for (int i = 0; i < ROWS; i++) {
      double score = x[0] + x[1] * times[i];
      double odds = Math.exp(score);
      double error = odds / (1 + odds) - outcomes[i];
      sum += Math.log(1 + odds) - outcomes[i] * score;
      plain += error;
      weighted += error * times[i];
    }
    gradient[0] = plain;
    gradient[1] = weighted;
    return sum;
  }

  private double poisson(double[] x) {
    double sum = 0;
    for (int i = 0; i < ROWS; i++) {
      double score = x[0] + x[1] * times[i];
      sum += Math.exp(score) - outcomes[i] * score;
    }
    return sum;
  }

  private double poisson(double[] x, double[] gradient) {
    double sum = 0;
    double plain = 0;
    double weighted = 0;
    for (int i = 0; i < ROWS; i++) {
      double score = x[0] + x[1] * times[i];
      double mean = Math.exp(score);
      sum += mean - outcomes[i] * score;
      plain += mean - outcomes[i];
      weighted += (mean - outcomes[i]) * times[i];
    }
    gradient[0] = plain;
    gradient[1] = weighted;
    return sum;
  }
}
