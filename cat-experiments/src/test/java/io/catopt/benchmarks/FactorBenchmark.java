package io.catopt.benchmarks;

import io.catopt.api.Hessian;
import io.catopt.api.Problem;
import io.catopt.api.SparsePattern;
import io.catopt.api.provider.Catalog;
import io.catopt.api.subproblem.WorkMeter;
import io.catopt.experiments.internal.library.Library;
import io.catopt.subproblem.internal.sparse.Analysis;
import io.catopt.subproblem.internal.sparse.SparseCholesky;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/**
 * The sparse factorization beside CHOLMOD with AMD, on Hessians at the start, shifted to be
 * definite. The argument is the path of {@code benchmarks/cholmod_time.c}.
 */
public final class FactorBenchmark {
  private static final List<String> PROBLEMS =
      List.of(
          "CURLY30:N=10000",
          "FMINSRF2:P=75",
          "JIMACK",
          "NONCVXU2:N=5000",
          "SPARSINE:N=5000",
          "CYCLOOCFLS:P=10000");

  private FactorBenchmark() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("catopt");
    Path program = folder.resolve("cholmod_time");
    Path file = folder.resolve("matrix.mtx");
    output("cc", "-O2", args[0], "-lcholmod", "-o", program.toString());
    for (String spec : PROBLEMS) {
      Problem problem =
          new Library(Catalog.load(), Library.defaultSifFolder()).problem(spec, false).value();
      Hessian hessian = problem.objective().hessian(problem.start());
      Hessian.SparseForm form = hessian.sparse().orElseThrow();
      Analysis analysis = Analysis.of(form.pattern(), WorkMeter.none());
      try (SparseCholesky matrix = new SparseCholesky(analysis, 1)) {
        matrix.load(hessian);
        // A huge shift would fill the factor with slow subnormal numbers, for both.
        double shift =
            DoubleStream.iterate(1e-6, s -> 2 * s).filter(matrix::factor).findFirst().orElseThrow()
                * 2;
        write(file, form, shift);
        double ours = Timing.medians(() -> matrix.factor(shift))[0];
        String[] theirs = output(program.toString(), file.toString()).strip().split(" ", -1);
        double seconds = Double.parseDouble(theirs[1]);
        System.out.printf(
            "%-20s %-10s entries %8.0f, %.2f of AMD's; %7.2f ms, CHOLMOD %7.2f ms, ratio %.2f%n",
            spec,
            analysis.isSupernodal() ? "supernodes" : "columns",
            analysis.entries(),
            analysis.entries() / Double.parseDouble(theirs[0]),
            1e3 * ours,
            1e3 * seconds,
            ours / seconds);
      }
    }
    for (Path path : List.of(program, file, folder)) {
      Files.delete(path);
    }
  }

  private static void write(Path file, Hessian.SparseForm form, double shift) throws IOException {
    SparsePattern pattern = form.pattern();
    double[] values = new double[pattern.entries()];
    form.assemble(values);
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write(
          "%%MatrixMarket matrix coordinate real symmetric\n"
              + pattern.dimension()
              + " "
              + pattern.dimension()
              + " "
              + values.length
              + "\n");
      for (int j = 0; j < pattern.dimension(); j++) {
        for (int k = pattern.columnStart(j); k < pattern.columnStart(j + 1); k++) {
          out.write(
              (pattern.row(k) + 1)
                  + " "
                  + (j + 1)
                  + " "
                  + (values[k] + (pattern.row(k) == j ? shift : 0))
                  + "\n");
        }
      }
    }
  }

  private static String output(String... command) throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
    // CHOLMOD asks OpenMP for four threads unless it is capped.
    builder
        .environment()
        .putAll(
            Map.of("OPENBLAS_NUM_THREADS", "1", "OMP_NUM_THREADS", "1", "OMP_THREAD_LIMIT", "1"));
    Process process = builder.start();
    String text = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(String.join(" ", command) + " failed");
    }
    return text;
  }
}
