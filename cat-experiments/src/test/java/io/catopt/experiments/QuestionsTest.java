package io.catopt.experiments;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.catopt.api.provider.Catalog;
import io.catopt.api.provider.Provider;
import io.catopt.experiments.internal.compare.Comparison;
import io.catopt.experiments.internal.compare.SummarySection;
import io.catopt.experiments.internal.select.Question;
import io.catopt.experiments.internal.select.Rows;
import io.catopt.experiments.internal.stats.Estimate;
import io.catopt.experiments.internal.stats.Numbers;
import io.catopt.experiments.internal.store.Results;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** New questions of old runs. */
class QuestionsTest {
  private static final String PROBLEMS =
      "--problem rosenbrock --problem mgh:problem=beale --problem mgh:problem=wood --no-report ";

  @TempDir Path temp;

  private Folder bench(String name, String options, Object... more) {
    Folder folder = new Folder(temp.resolve(name));
    folder.bench(options, more).assertDone();
    return folder;
  }

  /** Answers without drawing, which would take most of the time. */
  private static Comparison ask(Folder folder, Question question, Path... included) {
    return new Comparison(
        Rows.of(Results.read(folder.path()), folder.path()), List.of(included), question);
  }

  private Folder report(Object... arguments) {
    Path out = temp.resolve("report");
    Invocation.of(Stream.concat(Stream.of("report", "--out", out), Stream.of(arguments)).toArray())
        .assertDone();
    return new Folder(out);
  }

  @Test
  void aLooserToleranceGivesEveryCountOfARunAtIt() throws IOException {
    String options =
        "--suite mgh --problem rosenbrock:n=120 --max-iter 300 --rerun-limit 1000 --no-report"
            + " --solver cat:gamma1=0.1"
            + Catalog.load().solvers().providers().stream()
                .map(Provider::name)
                .filter(name -> !Set.of("scipy", "python", "process").contains(name))
                .collect(joining(" --solver ", " --solver ", ""));
    Folder tight = bench("tight", options);
    for (String tolerance : List.of("1e-2", "1")) {
      List<Map<String, String>> asked =
          report(tight.path(), "--tol", tolerance, "--cost", "iterations").rowsWithoutTimes();
      List<Map<String, String>> run =
          bench(tolerance, options.replace("1000", "0") + " --tol " + tolerance).rowsWithoutTimes();
      Stream.concat(asked.stream(), run.stream()).forEach(row -> row.remove("message"));
      assertThat(asked).hasSizeGreaterThan(360).containsExactlyElementsOf(run);
    }
    Invocation.of("report", tight.path(), "--tol", "0.03").assertRefused("power of ten");
    Invocation.of("report", tight.path(), "--tol", "1e-7").assertRefused("looser");
  }

  @Test
  void saysWhereALooserRunWasNotMade() {
    Folder folder = bench("a", PROBLEMS + "--solver arc --solver tr-newton-cg --rerun-limit 0");
    assertThat(
            Invocation.of("report", folder.path(), "--tol", "1e-2", "--cost", "iterations")
                .assertDone()
                .out())
        .contains("Estimated from the tighter run: 3 runs of tr-newton-cg on");
  }

  @Test
  void aWorseMinimumIsNoSuccessByTheTestOnF() throws IOException {
    Folder folder =
        bench(
            "a",
            "--problem mgh:problem=freudenstein-roth --problem rosenbrock --solver cat --traces"
                + " --no-report");
    Path peer =
        Files.writeString(
            temp.resolve("peer.csv"),
"""
problem,solver,status,iterations,f
freudenstein-roth,p,converged,9,0
rosenbrock,p,converged,9,0
""");
    Folder report =
        report(folder.path(), "--f-tol", "1e-3", "--include", peer, "--cost", "iterations");
    assertThat(report.column("status"))
        .containsExactly("stalled", "converged", "converged", "converged");
    long first =
        Results.read(folder.path()).all().get(1).trace().stream()
            .filter(point -> point.f() <= 24.2e-3)
            .findFirst()
            .orElseThrow()
            .iteration();
    assertThat(report.column("iterations").get(2)).isEqualTo(Long.toString(first));
  }

  @Test
  void selectsFromSeveralFoldersByFlagsOrByAFile() throws IOException {
    Folder first = bench("a", PROBLEMS + "--solver cat --solver arc");
    Folder second = bench("b", PROBLEMS + "--problem rosenbrock:n=9 --solver lbfgs");
    Path file =
        Files.writeString(
            temp.resolve("e.toml"),
            """
            [report]
            solvers = ["lbfgs", "a*"]
            reference = "ARC=2011"
            cost = { work = "functions + 2*n*gradients" }
            label = { arc = "ARC=2011" }
            """);
    Folder report = report(first.path(), second.path(), file, "--without", "mgh:problem=beale");
    assertThat(report.column("solver")).containsExactly("lbfgs", "arc", "lbfgs", "arc", "lbfgs");
    double product = 1;
    for (Map<String, String> row :
        report.rows().stream().filter(row -> row.get("solver").equals("arc")).toList()) {
      product *=
          Double.parseDouble(row.get("function_evaluations"))
              + 2
                  * Double.parseDouble(row.get("n"))
                  * Double.parseDouble(row.get("gradient_evaluations"));
    }
    assertThat(report.text("tables/cost-work.md"))
        .contains(
            "ratio to ARC=2011",
            "the 2 problems that every solver has run",
            "| " + Numbers.fixed(Math.sqrt(product), 1) + " ");
    assertThat(
            report(second.path(), "--min-n", 3, "--max-n", 4, "--cost", "seconds")
                .column("problem"))
        .containsExactly("mgh:problem=wood");
    assertThat(report.path().resolve("tables/cost-work.md")).doesNotExist();
    Invocation.of("report", first.path(), "--solver", "ark").assertRefused("did you mean arc");
    Invocation.of("report", first.path(), bench("c", PROBLEMS + "--tol 1e-3").path())
        .assertRefused("tolerances");
  }

  @Test
  void theStartsOfAProblemAreOneProblem() throws IOException {
    Path suite =
        Files.writeString(
            temp.resolve("mine.txt"),
            "\uFEFF# mine\r\n\"rosenbrock\"\r\n\r\nmgh: problem = wood  # hard\r\nnone\r\n");
    Folder folder = bench("a", "--starts 3 --solver cat --no-report --suite", suite);
    assertThat(folder.column("problem").subList(0, 3))
        .containsExactly("rosenbrock", "rosenbrock:vary.start=2", "rosenbrock:vary.start=3");
    assertThat(folder.column("start_f"))
        .hasSize(6)
        .doesNotHaveDuplicates()
        .startsWith("24.199999999999996");
    double[] counts =
        folder.column("iterations").stream().mapToDouble(Double::parseDouble).toArray();
    Estimate ofTwo =
        Estimate.geometricMean(
            new double[] {
              Math.cbrt(counts[0] * counts[1] * counts[2]),
              Math.cbrt(counts[3] * counts[4] * counts[5])
            });
    assertThat(
            report(folder.path(), "--cost", "iterations", "--suite", suite)
                .text("tables/iterations.md")
                .replace("\\", ""))
        .contains("2 problems (6 starts)", ofTwo.format(1));
  }

  @Test
  void outsideRowsAreJudgedAsOursAre() throws IOException {
    Folder folder = bench("a", PROBLEMS + "--solver cat");
    Path file =
        Files.writeString(
            temp.resolve("peers.csv"),
            """
            problem,solver,status,iterations,gradient_norm
            rosenbrock,trunk,:first_order,25,0.08
            beale,trunk,Optimization terminated successfully.,7,1e-9
            wod,trunk,max_eval,1000,
            """);
    Comparison comparison = ask(folder, Question.PLAIN, file);
    assertThat(String.join(" ", comparison.remarks()))
        .contains("trunk on wod", "calls them converged", "2 of 3 problems");
    assertThat(SummarySection.overview(comparison).rows())
        .extracting(row -> row.subList(0, 3))
        .containsExactly(List.of("cat", "2", "0"), List.of("trunk", "2", "1"));
  }

  @Test
  void aWideSweepKeepsItsBaselineAndItsDefaultsAndAFailureIsDear() throws IOException {
    Folder folder =
        bench(
            "a",
            PROBLEMS + "--solver cat --solver lbfgs --solver cat2:r1=1e-300 --sweep omega=2..16");
    Folder report = report(folder.path(), "--cost", "factorizations", "--cost", "iterations");
    assertThat(report.text("figures/profile-iterations.csv"))
        .contains("\nlbfgs,", "\ncat:omega=8,");
    assertThat(report.text("figures/profile-factorizations.csv")).doesNotContain("lbfgs");
    assertThat(report.text("tables/iterations.md")).contains("ratio to cat:omega=8");
    List<List<String>> rows = SummarySection.overview(ask(folder, Question.PLAIN)).rows();
    ToDoubleFunction<List<String>> seconds = row -> Double.parseDouble(row.get(row.size() - 1));
    assertThat(seconds.applyAsDouble(rows.get(16)))
        .isGreaterThan(9 * seconds.applyAsDouble(rows.get(6)));
  }
}
