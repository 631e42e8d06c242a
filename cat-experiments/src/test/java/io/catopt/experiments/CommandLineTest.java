package io.catopt.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToLongFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandLineTest {
  @TempDir Path folder;

  @Test
  void solvePrintsTheKeysThatScriptsDependOn() throws IOException {
    JsonNode json =
        Invocation.of(
                "solve",
                "rosenbrock",
                "--solver",
                "CAT:θ=0.10,subproblem=bisection",
                "--certify",
                "--json")
            .assertDone()
            .json();
    assertThat(json.fieldNames())
        .toIterable()
        .startsWith(
            "problem",
            "n",
            "solver",
            "status",
            "iterations",
            "f",
            "gradient_norm",
            "function_evaluations",
            "gradient_evaluations",
            "hessian_evaluations",
            "hessian_products",
            "factorizations",
            "seconds")
        .contains("x");
    assertThat(json.get("solver").asText()).isEqualTo("cat:theta=0.1,subproblem=bisection");
    assertThat(json.get("iterations").asInt()).as("the published count for ROSENBR").isEqualTo(40);
    assertThat(json.at("/certificate/steps").asInt()).isEqualTo(40);
    assertThat(json.at("/certificate/violations").asInt()).isZero();
  }

  @Test
  void solvePrintsATableAndWritesATrace() throws IOException {
    Path trace = folder.resolve("trace.csv");
    Invocation run =
        Invocation.of(
            "solve", "completion:days=4,readings=4,rank=1", "--max-iter", 3, "--trace", trace);
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.out()).contains("synthetic", "radius", "iteration_limit");
    assertThat(Files.readAllLines(trace)).hasSize(5);
  }

  @Test
  void startComesFromTheLineOrAFile() throws IOException {
    Path file =
        Files.writeString(folder.resolve("x0.csv"), "x0\r\n-1.5\r\n2\r\n", StandardCharsets.UTF_16);
    for (Object start : List.of("-1.5,2", file)) {
      assertThat(
              Invocation.of("solve", "rosenbrock", "--x0", start, "--max-iter", 0, "--json")
                  .json()
                  .get("x")
                  .toString())
          .isEqualTo("[-1.5,2.0]");
    }
  }

  @Test
  void jsonHasNullForWhatIsNotFinite() throws IOException {
    JsonNode json = Invocation.of("solve", "rosenbrock", "--x0", "1e200,1", "--json").json();
    assertThat(json.get("status").asText()).isEqualTo("evaluation_error");
    assertThat(json.get("f").isNull()).isTrue();
  }

  @Test
  void checkAndListReport() throws IOException {
    assertThat(
            Invocation.of("check", "rosenbrock", "--json").assertDone().json().get("f").asDouble())
        .isCloseTo(24.2, within(1e-12));
    assertThat(Invocation.of("list").assertDone().out())
        .contains("newton-tr", "theta=0.1", "0 <= theta < 1", "more-sorensen", "lds");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "solve rosenbrok | did you mean rosenbrock",
        "solve rosenbrock:m=3 | unknown parameter 'm'",
        "solve rosenbrock --solver cat:thetta=0 | did you mean theta",
        "solve rosenbrock --x0 1,2,3 | has 2 variables",
        "solve rosenbrock --x0 1,b | 'b'",
        "solve rosenbrock --x0 absent.txt | no file",
        "solve rosenbrock --tol -1 | tolerance",
        "solve rosenbrock --time-limit 0 | positive",
        "solve rosenbrock --trace no/such/t.csv | cannot write",
        "solve | PROBLEM",
        "solve wood | mgh:problem=wood",
        "solve --expr e^x | exp(x)",
        "solve hard --max-iter 1.5e0 | not a whole number",
        "solve hard --time-limit 5s | not a number",
        "solve --expr x --x0 x=1,z=2 | unknown variable 'z'",
        "solve hard --expr x | not both",
        "slove x | solve",
        "list solver | did you mean solvers",
        "reproduce hrad | did you mean hard",
        "reproduce completion --data absent.csv | no file"
      })
  void badInputGetsOneMessage(String line, String message) {
    Invocation run = Invocation.of((Object[]) line.split(" ", -1));
    run.assertRefused(message);
    assertThat(run.err().lines()).hasSize(1);
    assertThat(run.out()).isEmpty();
  }

  @Test
  void reproducesTheHardExample() throws IOException {
    Invocation.of("reproduce", "hard", "--out", folder).assertDone();
    List<String> rows = Files.readAllLines(folder.resolve("hard/results.csv"));
    ToLongFunction<String> iterations =
        row -> Long.parseLong(row.replaceAll(".*,converged,(\\d+),.*", "$1"));
    assertThat(iterations.applyAsLong(rows.get(1))).isCloseTo(8096, withinPercentage(2));
    assertThat(iterations.applyAsLong(rows.get(2))).isGreaterThan(990_000);
    assertThat(Files.readString(folder.resolve("report.html")))
        .contains("published", "data:image/svg+xml")
        .doesNotContain("http");
  }

  @Test
  void solvesAnExpressionAndPointsAtASyntaxError() throws IOException {
    JsonNode json =
        Invocation.of("solve", "--expr", "100*(y-x^2)^2 + (2-x)^2", "--x0", "x=-1.2,y=1", "--json")
            .assertDone()
            .json();
    assertThat(json.get("variables").toString()).isEqualTo("[\"x\",\"y\"]");
    assertThat(json.at("/x/1").asDouble()).isCloseTo(4, within(1e-3));
    Invocation.of("solve", "--expr", "x + * y").assertRefused("\n  x + * y\n      ^");
  }

  @Test
  void certifyHoldsCatToTheTheoryWhereLIsDeclared() throws IOException {
    JsonNode theory =
        Invocation.of("solve", "scaled:family=valley", "--solver", "cat", "--certify", "--json")
            .assertDone()
            .json()
            .get("theory");
    assertThat(theory.get("holds").asBoolean()).isTrue();
    assertThat(theory.get("lemma2_steps").asInt()).isPositive();
  }
}
