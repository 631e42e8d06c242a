package io.catopt.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import io.catopt.api.Problem;
import io.catopt.api.Result;
import io.catopt.api.Solver;
import io.catopt.api.provider.Catalog;
import io.catopt.experiments.Invocation;
import io.catopt.experiments.OtherUnits;
import io.catopt.problems.DataFile;
import io.catopt.problems.autodiff.TextFunction;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * Fits NIST's nonlinear regressions at the defaults. The argument is a folder with a table for each
 * data set, and {@code fits.csv} with the columns dataset, expr, start1, start2, certified,
 * residual_sum and standard_deviations; a start is written as for {@code --x0}.
 */
public final class NistBenchmark {
  private static final int MOST_DIGITS = 11;
  private static final int DRAWS = 20;
  private static final Solver CAT2 = Catalog.load().solvers().create("cat2");

  private NistBenchmark() {}

  /** One fit: its least number of right digits, and whether it reached the certified sum. */
  public record Fit(
      String name, boolean converged, double digits, boolean leastSum, long iterations) {
    public boolean right() {
      return converged && digits >= 6;
    }
  }

  /**
   * The fits from both starts, from the near one in other units, and from beside the far one.
   *
   * @param errorDigits for each data set, the least right digits of its standard errors from either
   *     start
   */
  public record Fits(
      List<Fit> standard,
      List<Fit> otherUnits,
      List<Fit> perturbed,
      Map<String, Double> errorDigits) {}

  public static void main(String[] args) throws IOException {
    Fits fits = run(Path.of(args[0]), DRAWS);
    fits.standard().forEach(System.out::println);
    summarise("both starts, by solve --data", fits.standard());
    summarise("the near start in other units", fits.otherUnits());
    summarise("the far start moved by 10%", fits.perturbed());
    System.out.println("# right digits of the standard errors:");
    fits.errorDigits().forEach((name, digits) -> System.out.printf("%s %.1f%n", name, digits));
  }

  private static void summarise(String title, List<Fit> fits) {
    System.out.printf(
        "# %s: %d of %d converge to 6 digits, %d more to the certified sum, and %d elsewhere; mean"
            + " digits %.1f, iterations %.1f%n",
        title,
        fits.stream().filter(Fit::right).count(),
        fits.size(),
        fits.stream().filter(fit -> !fit.right() && fit.converged() && fit.leastSum()).count(),
        fits.stream().filter(fit -> !fit.right() && fit.converged() && !fit.leastSum()).count(),
        fits.stream().mapToDouble(Fit::digits).average().orElseThrow(),
        Math.exp(
            fits.stream()
                .mapToDouble(fit -> Math.log((double) fit.iterations()))
                .average()
                .orElseThrow()));
  }

  public static Fits run(Path folder, int draws) throws IOException {
    Fits fits =
        new Fits(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new LinkedHashMap<>());
    try (CSVParser rows =
        CSVParser.parse(
            Files.readString(folder.resolve("fits.csv")),
            CSVFormat.DEFAULT.builder().setHeader().get())) {
      for (CSVRecord row : rows) {
        Path data = folder.resolve(row.get("dataset") + ".csv");
        for (String start : List.of("start1", "start2")) {
          JsonNode run =
              Invocation.of(
                      "solve",
                      "--expr",
                      row.get("expr"),
                      "--data",
                      data,
                      "--x0",
                      row.get(start),
                      "--standard-errors",
                      "--json")
                  .json();
          double[] errors =
              run.get("standard_errors").valueStream().mapToDouble(JsonNode::asDouble).toArray();
          fits.errorDigits()
              .merge(row.get("dataset"), digits(errors, row.get("standard_deviations")), Math::min);
          double[] x = run.get("x").valueStream().mapToDouble(JsonNode::asDouble).toArray();
          fits.standard()
              .add(
                  judge(
                      row,
                      run.get("status").asText().equals("converged"),
                      x,
                      run.get("f").asDouble(),
                      run.get("iterations").asLong()));
        }
        TextFunction function = DataFile.sumOverRows(row.get("expr"), data);
        Problem near = function.problem(named(row.get("start2")));
        for (int draw = 0; draw < draws; draw++) {
          long seed = 1000 * row.getRecordNumber() + draw;
          OtherUnits units = OtherUnits.random(near.objective(), seed);
          Result scaled = CAT2.minimize(units, units.from(near.start()));
          fits.otherUnits()
              .add(
                  judge(
                      row,
                      scaled.converged(),
                      units.original(scaled.point()),
                      scaled.value() / units.factor(),
                      scaled.counts().iterations()));
          SplittableRandom random = new SplittableRandom(seed);
          double[] start =
              named(row.get("start1")).values().stream()
                  .mapToDouble(b -> b * Math.exp(0.1 * random.nextGaussian()))
                  .toArray();
          Result moved = CAT2.minimize(near.objective(), start);
          fits.perturbed()
              .add(
                  judge(
                      row,
                      moved.converged(),
                      moved.point(),
                      moved.value(),
                      moved.counts().iterations()));
        }
      }
    }
    return fits;
  }

  private static Fit judge(
      CSVRecord row, boolean converged, double[] x, double sum, long iterations) {
    boolean leastSum = sum <= Double.parseDouble(row.get("residual_sum")) * (1 + 1e-8) + 1e-24;
    return new Fit(
        row.get("dataset"), converged, digits(x, row.get("certified")), leastSum, iterations);
  }

  private static double digits(double[] found, String text) {
    List<Double> certified = List.copyOf(named(text).values());
    double error =
        IntStream.range(0, certified.size())
            .mapToDouble(i -> Math.abs(found[i] / certified.get(i) - 1))
            .max()
            .orElseThrow();
    return Math.max(0, Math.min(MOST_DIGITS, -Math.log10(error)));
  }

  private static Map<String, Double> named(String text) {
    Map<String, Double> values = new LinkedHashMap<>();
    for (String pair : text.split(",", -1)) {
      values.put(pair.split("=", -1)[0], Double.parseDouble(pair.split("=", -1)[1]));
    }
    return values;
  }
}
