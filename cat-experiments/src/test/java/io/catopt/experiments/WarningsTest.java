package io.catopt.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.catopt.api.Options;
import io.catopt.api.Solver;
import io.catopt.api.provider.Declared;
import io.catopt.api.provider.SolverProvider;
import io.catopt.api.run.Run;
import io.catopt.problems.autodiff.TextFunction;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the command line says about an answer that may not be one. */
class WarningsTest {
  @TempDir Path folder;

  private static JsonNode solve(String expression, String start, String solver) throws IOException {
    return Invocation.of(
            "solve",
            "--expr",
            expression,
            "--x0",
            start,
            "--solver",
            solver,
            "--tol",
            "1e-5",
            "--json")
        .json();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          -exp(-x^2) | 0.7 | cat:r1=100 | converged       | ended uphill
          cos(x)     | 0   | cat2       | converged       | stopped at its start
          -log(x)    | 1   | cat2       | converged       | Newton step is not small
          x-0.5      | 0   | arc        | iteration_limit | f is still falling
          """)
  void aNumericToleranceKeepsItsMeaningAndWarns(
      String expression, String start, String solver, String status, String warning)
      throws IOException {
    JsonNode run = solve(expression, start, solver);
    assertThat(run.get("status").asText()).isEqualTo(status);
    assertThat(run.get("message").asText()).contains(warning);
  }

  @Test
  void warnsOfNegativeCurvatureAndNotOfAGoodAnswer() throws IOException {
    var cosine = TextFunction.parse("cos(x)").problem(new double[] {0.5});
    String message =
        Run.execute(
                cosine.objective(),
                cosine.start(),
                Options.builder().tolerance(1e-5).build(),
                run -> run.endIteration(run.evaluate(new double[] {-0.5}), true))
            .message();
    assertThat(message).contains("negative curvature");
    assertThat(solve("cosh(x-1)", "3", "cat2").get("message").asText()).endsWith("<= 1.00e-05");
  }

  @ParameterizedTest
  @ValueSource(strings = {"arc", "crn", "trace"})
  void aLargeConstantHandicapsNoBaseline(String solver) throws IOException {
    JsonNode run = solve("1e10+(x-1)^4+(y+2)^4", "3,1", solver);
    assertThat(run.get("status").asText()).isEqualTo("converged");
    assertThat(run.get("iterations").asInt()).isBetween(13, 15);
  }

  @Test
  void aValueThatIsNotFiniteIsTracedToItsOperation() throws IOException {
    assertThat(solve("log(x)+y^2", "-1,0", "cat2").get("message").asText())
        .contains("log(-1) is undefined, where x = -1");
    assertThat(solve("sqrt(x^2+y^2)", "0,0", "arc").get("message").asText())
        .contains("sqrt(0) has no finite derivative");
  }

  @Test
  void theDefaultIsAutoOnlyForAUsersOwnFunction() throws IOException {
    assertThat(criterion("--expr", "(x-1)^2")).isEqualTo("newton_step");
    assertThat(criterion("mgh:problem=wood")).isEqualTo("gradient_norm");
    assertThat(criterion("mgh:problem=meyer", "--tol=auto")).isNotEqualTo("gradient_norm");
    Invocation.of("solve", "rosenbrock", "--tol", "fine").assertRefused("not a number, or auto");
  }

  private static String criterion(String... problem) throws IOException {
    Object[] arguments =
        Stream.of(List.of("solve", "--json"), List.of(problem)).flatMap(List::stream).toArray();
    return Invocation.of(arguments).assertDone().json().get("criterion").get("name").asText();
  }

  @Test
  void printsOnlyTheDigitsThatAreRight() {
    assertThat(
            Invocation.of("solve", "--expr", "(x-pi)^2+(y-1/3)^4", "--solver", "cat2:improve=none")
                .out())
        .containsPattern("x = 3.141592654, y = 0.3{5,8}\\s");
    assertThat(
            Invocation.of(
                    "solve", "--expr", "1e10+(x-1)^4", "--x0", "3", "--solver", "cat2:improve=none")
                .out())
        .containsPattern("x = 1.0 \\+/- 0.\\d+\\s");
  }

  @Test
  void aBenchmarkTakesAutoAndKeepsItApartFromANumber() throws IOException {
    Folder results = new Folder(folder.resolve("auto"));
    results.bench("--problem mgh:problem=meyer --tol auto --no-report").assertDone();
    assertThat(results.column("status")).containsExactly("converged");
    assertThat(Double.parseDouble(results.column("f").get(0))).isBetween(87.94585, 87.94586);
    results.bench("--problem mgh:problem=meyer").assertRefused("--tol was auto");
  }

  /** Moves a bell far from the data, where the gradient is 0. */
  public static final class Leap extends Declared<Solver> implements SolverProvider {
    public Leap() {
      super(
          "leap",
          "",
          List.of(),
          settings ->
              (objective, start, options) ->
                  Run.execute(
                      objective,
                      start,
                      options,
                      run -> run.endIteration(run.evaluate(new double[] {0, 0, 100}), true)));
    }
  }

  @Test
  void aReportCountsAnUphillRunApart() throws IOException {
    Folder results = new Folder(folder.resolve("uphill"));
    Invocation run =
        results
            .bench(
                "--problem mgh:problem=gaussian --solver cat2 --solver leap --plugins",
                TestPlugins.install(folder, Leap.class))
            .assertDone();
    assertThat(results.column("status")).containsOnly("converged");
    assertThat(run.out())
        .containsPattern("failures +uphill")
        .containsPattern("leap +1 +0 +1 +10,000");
    assertThat(results.text("report.html")).contains("Converged uphill", "leap on mgh");
  }

  @Test
  @EnabledIfEnvironmentVariable(
      named = "MASTSIF",
      matches = ".+",
      disabledReason = "set MASTSIF to a folder of SIF files")
  void gulfEndsAtItsMinimumAndIndefIsSaidToFall() throws IOException {
    assertThat(Invocation.of("solve", "GULF", "--json").assertDone().json().get("f").asDouble())
        .isLessThan(1e-8);
    assertThat(Invocation.of("solve", "INDEF:N=1000", "--json").json().get("message").asText())
        .containsAnyOf("falling", "no lower bound");
  }
}
