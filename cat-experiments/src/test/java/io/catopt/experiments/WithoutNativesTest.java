package io.catopt.experiments;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.catopt.experiments.internal.worker.WorkerSettings;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the command line in JVMs that lack the native libraries, in each way that they can. */
class WithoutNativesTest {
  /** A dense problem with enough work for OpenBLAS to be missed. */
  private static final String LARGE =
      "solve rosenbrock:n=1100 --max-iter 45 --solver"
          + " cat:subproblem=more-sorensen,subproblem.storage=dense";

  private static final String NATIVE_JARS = ".*-(linux|macosx|windows)-[^/\\\\]*";

  @TempDir Path folder;

  private String run(String leftOut, String option, String arguments)
      throws IOException, InterruptedException {
    String classPath =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
            .filter(entry -> !entry.matches(leftOut))
            .collect(joining(File.pathSeparator));
    List<String> command =
        new ArrayList<>(
            List.of(
                WorkerSettings.java(),
                option,
                "-Djava.awt.headless=true",
                "-cp",
                classPath,
                Main.class.getName()));
    command.addAll(List.of(arguments.split(" ", -1)));
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isLessThan(2);
    return output;
  }

  @Test
  void saysOnceHowToGetOpenBlasButNotWhenItIsTurnedOff() throws IOException, InterruptedException {
    assertThat(run(NATIVE_JARS, "-Xmx1g", LARGE))
        .containsOnlyOnce("org.bytedeco:openblas")
        .contains("UnsatisfiedLinkError", "iteration_limit");
    assertThat(run("", "-Dcatopt.native=false", LARGE))
        .doesNotContain("OpenBLAS")
        .contains("iteration_limit");
  }

  @Test
  void everySolverThatFactorsWorksWithOpenBlasExcluded() throws IOException, InterruptedException {
    String output =
        run(
            ".*bytedeco.*",
            "-Xmx1g",
            "bench --problem rosenbrock:n=100 --solver cat --sweep subproblem=eigen,bisection,auto"
                + " --no-report --jobs 1 --out out");
    assertThat(output).doesNotContain("OpenBLAS");
    Folder results = new Folder(folder.resolve("out"));
    assertThat(results.column("status")).hasSize(3).containsOnly("converged");
    assertThat(results.column("f"))
        .allMatch(
            f -> Double.parseDouble(f) < 1e-10 || Math.abs(Double.parseDouble(f) - 3.98662) < 1e-5);
    assertThat(results.text("experiment.json")).contains("none (plain Java)");
  }

  @Test
  void reproduceRunsWhatItCanAndNamesTheRest() throws IOException, InterruptedException {
    String output = run(NATIVE_JARS, "-Xmx1g", "reproduce lds hard --jobs 1 --out out");
    for (String text : List.of(output, Files.readString(folder.resolve("out/report.html")))) {
      assertThat(text).contains("lds was left out", "ND4J did not load", "UnsatisfiedLinkError");
    }
    assertThat(new Folder(folder.resolve("out/hard")).column("status"))
        .containsExactly("converged", "converged");
  }
}
