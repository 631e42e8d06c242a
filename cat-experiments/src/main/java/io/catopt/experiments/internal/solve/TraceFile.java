package io.catopt.experiments.internal.solve;

import io.catopt.api.Counts;
import io.catopt.api.Iteration;
import io.catopt.api.IterationListener;
import io.catopt.experiments.internal.io.Csv;
import io.catopt.experiments.internal.io.OutputFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.csv.CSVPrinter;

/** Streams every iteration to a CSV file. */
public final class TraceFile implements IterationListener, AutoCloseable {
  private static final List<String> COLUMNS =
      List.of(
          "iteration",
          "f",
          "gradient_norm",
          "radius",
          "step_norm",
          "multiplier",
          "ratio",
          "accepted",
          "trial_f",
          "trial_gradient_norm",
          "function_evaluations",
          "gradient_evaluations",
          "hessian_evaluations",
          "hessian_products",
          "factorizations");

  private final Path file;
  private final CSVPrinter printer;

  /** Starts the file. */
  public TraceFile(Path file) {
    this.file = file;
    try {
      this.printer = Csv.start(Files.newBufferedWriter(file), COLUMNS);
    } catch (IOException e) {
      throw OutputFiles.failure(file, e);
    }
  }

  @Override
  public boolean onIteration(Iteration step) {
    Counts counts = step.counts();
    try {
      Csv.row(
          printer,
          List.of(
              step.number(),
              step.value(),
              step.gradientNorm(),
              step.radius(),
              step.stepNorm(),
              step.multiplier(),
              step.ratio(),
              step.accepted(),
              step.trialValue(),
              step.trialGradientNorm(),
              counts.functionEvaluations(),
              counts.gradientEvaluations(),
              counts.hessianEvaluations(),
              counts.hessianProducts(),
              counts.factorizations()));
    } catch (IOException e) {
      throw OutputFiles.failure(file, e);
    }
    return true;
  }

  @Override
  public void close() {
    try {
      printer.close();
    } catch (IOException e) {
      throw OutputFiles.failure(file, e);
    }
  }
}
