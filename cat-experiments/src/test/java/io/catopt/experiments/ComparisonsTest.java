package io.catopt.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import io.catopt.api.Status;
import io.catopt.experiments.internal.row.RunRecord;
import io.catopt.experiments.internal.row.Snapshot;
import io.catopt.experiments.internal.select.OutsideResults;
import io.catopt.experiments.internal.select.Uphill;
import io.catopt.experiments.internal.stats.Numbers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Comparisons that would mislead are marked, or are not made. */
class ComparisonsTest {
  private static final String FEW =
      "--problem rosenbrock --problem mgh:problem=beale --problem mgh:problem=wood --no-report ";

  @TempDir Path temp;
  private Folder folder;

  @BeforeEach
  void name() {
    folder = new Folder(temp.resolve("results"));
  }

  private String report(Object... options) {
    return Invocation.of(
            Stream.concat(Stream.of("report", folder.path()), Stream.of(options)).toArray())
        .assertDone()
        .out();
  }

  @Test
  void oneAlgorithmDoesNotBeatItselfByLeavingOutItsCallback() throws IOException {
    Programs.requireScipy();
    Path script =
        Files.writeString(
            temp.resolve("twins.py"),
            """
            import catopt, numpy as np

            def method(fun, x, jac, hess, callback):
                shift, f, g, h = 1.0, fun(x), jac(x), hess(x)
                while True:
                    trial = x - np.linalg.solve(h + shift * np.eye(len(x)), g)
                    value = fun(trial)
                    if value < f:
                        x, f, g, h, shift = trial, value, jac(trial), hess(trial), shift / 10
                    else:
                        shift *= 10
                    callback(x)

            @catopt.solver
            def telling(fun, x0, jac, hess, callback):
                method(fun, x0, jac, hess, callback)

            @catopt.solver
            def silent(fun, x0, jac, hess):
                method(fun, x0, jac, hess, lambda x: None)
            """);
    String printed =
        folder.bench(FEW + "--solver telling --solver silent --plugins", script).assertDone().out();
    assertThat(Integer.parseInt(folder.column("iterations").get(1)))
        .isLessThan(Integer.parseInt(folder.column("iterations").get(0)));
    assertThat(folder.column("inferred_iterations"))
        .extracting(String::isEmpty)
        .containsExactly(true, false, true, false, true, false);
    assertThat(printed)
        .contains("gradient evaluations. That is 1.00 [1.00, 1.00] times", "silent were inferred")
        .containsPattern("silent .* ~\\d");
    assertThat(report("--cost", "work=iterations+gradients"))
        .contains("No verdict in work")
        .doesNotContain("times the cost");
    assertThat(folder.text("tables/cost-work.md")).containsPattern("\\| silent .*\\| – \\|");
  }

  @Test
  void runsThatAreTooShortToTimeGetNoVerdictUntilTheyAreRepeated() throws IOException {
    String options = FEW + "--solver cat --solver arc";
    folder.bench(options).assertDone();
    assertThat(report("--cost", "seconds"))
        .contains("No verdict in seconds", "--min-time")
        .doesNotContain("times the cost");
    assertThat(folder.text("tables/seconds.md")).containsPattern("\\| arc .*\\| – \\|");
    folder.bench(options + " --min-time 0.05").assertDone();
    double product = 1;
    for (Map<String, String> row : folder.rows()) {
      product *=
          Math.pow(
              Double.parseDouble(row.get("seconds")), row.get("solver").equals("arc") ? 1 : -1);
    }
    assertThat(report("--cost", "seconds")).contains("times the cost");
    assertThat(folder.text("tables/seconds.md"))
        .containsPattern("\\| arc .*\\| " + Numbers.fixed(Math.cbrt(product), 2) + " [^|]*\\|\\R");
  }

  private Path peers(String text) throws IOException {
    folder.bench(FEW + "--solver cat").assertDone();
    return Files.writeString(temp.resolve("peers.csv"), text);
  }

  @Test
  void aProfileMeasuresAgainstTheBestOfAllTheSolversAndNotOfThoseShown() throws IOException {
    StringBuilder text = new StringBuilder("problem,solver,status,iterations\n");
    for (int k = 0; k < 12; k++) {
      text.append(
          "rosenbrock,p#,converged,2\nbeale,p#,converged,2\nwood,p#,converged,2\n"
              .replace("#", Integer.toString(k)));
    }
    text.append("rosenbrock,hidden,converged,1\nbeale,hidden,failed,\nwood,hidden,failed,\n");
    report("--cost", "iterations", "--include", peers(text.toString()));
    assertThat(folder.text("figures/profile-iterations.csv"))
        .doesNotContain("hidden", "p0,1.0,1.0,")
        .contains("p0,1.0,0.666", "p0,2.0,1.0,");
  }

  @Test
  void eachPairHasItsWinsTiesAndLossesAndItsRatioWhereBothSolve() throws IOException {
    Path file =
        peers(
            """
            problem,solver,status,iterations
            rosenbrock,a,converged,10
            beale,a,converged,8
            wood,a,converged,100
            rosenbrock,b,converged,10
            beale,b,converged,2
            wood,b,failed,
            """);
    report("--cost", "iterations", "--include", file);
    // The failure counts as 10,000, so the ratios are 1, 1/4 and 100.
    assertThat(folder.text("tables/pairs.md"))
        .containsPattern("\\| b \\| a \\| 1 \\| 1 \\| 1 \\| 0.50 [^|]*\\| 2.92 ")
        .contains("| a | cat |");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "status,success | 1,True | 0,False",
        "Success,status | TRUE,2 | FALSE,1",
        "status,message | 1,`gtol` termination condition is satisfied. | 0,The maximum number of"
            + " function evaluations is exceeded.",
        "status,message | 0,Local minimum reached (pg ~= 0) | 4,Linear search failed",
        "success | 1 | 0"
      })
  void successOrTheMessageDecidesAnOutsideStatus(String columns, String good, String bad)
      throws IOException {
    Path file =
        peers(
            "problem,solver,iterations,"
                + columns
                + "\nwood,good,9,"
                + good
                + "\nwood,bad,3,"
                + bad
                + "\n");
    List<RunRecord> rows = OutsideResults.read(file);
    assertThat(rows).extracting(RunRecord::converged).containsExactly(true, false);
  }

  @Test
  void aBareNumberIsNotGuessedAt() throws IOException {
    Invocation.of(
            "report",
            folder.path(),
            "--include",
            peers("problem,solver,status,iterations\nwood,tnc,1,25\n"))
        .assertRefused("row 2", "bare number", "'success' or 'message'");
  }

  @Test
  void manySettingsThatEndUphillAreNamedByWhatTheyShare() {
    List<RunRecord> runs = new ArrayList<>();
    for (String solver : List.of("theta=0,omega=16", "theta=0.1,omega=16", "theta=0,omega=8")) {
      runs.add(
          new RunRecord.Draft(
                  new RunRecord.Key("mgh:problem=gulf", "cat:r1=2," + solver), 3, "", 12)
              .ending(
                  Status.CONVERGED,
                  "",
                  new Snapshot(3, solver.endsWith("16") ? 33 : 0, 0, 4, 4, 3, 0, 3, 0, Map.of())));
    }
    assertThat(Uphill.remark(runs, "").orElseThrow())
        .contains(": ω = 16 on gulf (2 settings of cat).");
  }
}
