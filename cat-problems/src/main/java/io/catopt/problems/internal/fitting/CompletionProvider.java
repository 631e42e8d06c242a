package io.catopt.problems.internal.fitting;

import io.catopt.api.Options;
import io.catopt.api.Problem;
import io.catopt.api.internal.text.TextFile;
import io.catopt.api.provider.Parameter;
import io.catopt.api.provider.ProblemProvider;
import io.catopt.api.provider.Range;
import io.catopt.api.provider.Settings;
import io.catopt.problems.internal.text.NumericTable;
import io.catopt.problems.internal.text.Table;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.ServiceLoader;

/**
 * Provides {@code completion}, Appendix D.2 of the CAT paper. Public only for {@link
 * ServiceLoader}.
 */
public final class CompletionProvider implements ProblemProvider {
  private static final Parameter<String> DATA =
      Parameter.file(
          "data", "an Ausgrid load file or a numeric table; without it the data are synthetic");
  private static final Parameter<String> MODEL =
      Parameter.choice(
          "model",
          List.of("published", "printed"),
          "biases tied to the factors, as in the published runs, or free, as printed");
  private static final Parameter<Integer> RANK =
      Parameter.integer("rank", 9, Range.atLeast(1).atMost(100), "columns of each factor");
  private static final Parameter<Double> BIAS_PENALTY =
      Parameter.real("lambda1", 0.001, Range.atLeast(0), "penalty on the biases").alias("λ1");
  private static final Parameter<Double> FACTOR_PENALTY =
      Parameter.real("lambda2", 0.001, Range.atLeast(0), "penalty on the factors").alias("λ2");
  private static final Parameter<Double> OBSERVED =
      Parameter.real(
          "observed", 0.5, Range.above(0).atMost(1), "chance that a cell with a value is observed");
  private static final Parameter<Integer> SEED =
      Parameter.integer("seed", 1, Range.atLeast(0), "selects the observed cells");
  private static final Parameter<Integer> READINGS =
      Parameter.integer(
          "readings",
          48,
          Range.atLeast(1).atMost(10_000),
          "readings taken from the start of each day (Ausgrid or synthetic)");
  private static final Parameter<Integer> DAYS =
      Parameter.integer(
          "days", 30, Range.atLeast(1).atMost(10_000), "number of days (Ausgrid or synthetic)");
  private static final Parameter<Integer> FIRST_DAY =
      Parameter.integer(
          "first-day", 2, Range.atLeast(1), "which of an Ausgrid file's days comes first");

  @Override
  public String name() {
    return "completion";
  }

  @Override
  public String description() {
    return "Low-rank completion of load data, synthetic unless data= is given (CAT paper, D.2)";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(
        DATA, MODEL, RANK, BIAS_PENALTY, FACTOR_PENALTY, OBSERVED, SEED, READINGS, DAYS, FIRST_DAY);
  }

  @Override
  public Problem create(Settings settings) {
    LoadData data =
        settings.has(DATA)
            ? read(settings)
            : LoadData.synthetic(settings.get(READINGS), settings.get(DAYS));
    double[][] cells = data.cells();
    Random random = RandomMatrices.generator(settings.get(SEED));
    for (double[] row : cells) {
      for (int j = 0; j < row.length; j++) {
        // One draw for every cell, so that an empty one does not shift the others' draws.
        row[j] = random.nextDouble() < settings.get(OBSERVED) ? row[j] : Double.NaN;
      }
    }
    Completion completion =
        new Completion(
            cells, settings.get(RANK), settings.get(BIAS_PENALTY), settings.get(FACTOR_PENALTY));
    Problem problem =
        settings.get(MODEL).equals("printed")
            ? completion.withFreeBiases(data.origin())
            : completion.withTiedBiases(data.origin());
    return problem.withTolerance(Options.USUAL_TOLERANCE);
  }

  private static LoadData read(Settings settings) {
    Table table = Table.read(TextFile.path(settings.get(DATA)));
    Optional<AusgridLayout> ausgrid = AusgridLayout.detect(table);
    if (ausgrid.isPresent()) {
      return ausgrid
          .get()
          .window(settings.get(FIRST_DAY), settings.get(DAYS), settings.get(READINGS));
    }
    if (settings.has(READINGS) || settings.has(DAYS) || settings.has(FIRST_DAY)) {
      throw table.error(
          "it is a plain table and is used whole; readings, days and first-day apply only to the"
              + " Ausgrid layout");
    }
    double[][] cells = NumericTable.read(table);
    return new LoadData(cells, "a " + cells.length + " x " + cells[0].length + " table");
  }
}
