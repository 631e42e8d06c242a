package io.catopt.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code solve} and {@code check} on a user's own expression and data. */
class ExpressionCommandTest {
  private static final String LINE = "(y - a - b*t)^2";

  @TempDir Path folder;

  private Path table(String text) throws IOException {
    return Files.writeString(folder.resolve("data.csv"), text);
  }

  @Test
  void fitsALineAndGivesXInTheOrderOfTheStart() throws IOException {
    Path data = table("site;t;y\nnorth;0;1,5\nsouth;1;3,5\neast;2;5,5\n");
    JsonNode x =
        Invocation.of("solve", "--expr", LINE, "--data", data, "--x0", "b=−1,a=0", "--json")
            .assertDone()
            .json()
            .get("x");
    assertThat(x.get(0).asDouble()).isCloseTo(2, within(1e-5));
    assertThat(x.get(1).asDouble()).isCloseTo(1.5, within(1e-5));
  }

  @Test
  void checkSaysWhichNamesAreVariablesAndWhichAreColumns() throws IOException {
    Path data = table("t,y\n0,1\n1,3\n");
    assertThat(Invocation.of("check", "--expr", LINE, "--data", data).assertDone().out())
        .contains("in a, b; summed over 2 rows of y, t; started at 0", "f = 10.0");
  }

  @Test
  void checkNamesTheRowAndTheOperationThatAreNotFinite() throws IOException {
    Path data = table("t\n4\n0\n");
    Invocation.of("check", "--expr", "log(a*t)", "--data", data, "--x0", "a=1")
        .assertRefused("in row 3 of", "log(0) is infinite, where t = 0, a = 1");
    Invocation cusp = Invocation.of("check", "--expr", "sqrt(t+a)", "--data", data, "--json");
    assertThat(cusp.exit()).isEqualTo(1);
    assertThat(cusp.json().get("diagnosis").asText())
        .contains("in row 3 of", "sqrt(0) has no finite derivative");
  }

  @Test
  void refusesDataThatDoNotGoWithTheExpression() throws IOException {
    Path data = table("t,y\n0,1\n1,\n");
    Invocation.of("solve", "--expr", LINE, "--data", data).assertRefused("row 3", "y is missing");
    Invocation.of("solve", "--expr", "(t-a)^2", "--data", data, "--x0", "a=1,t=2")
        .assertRefused("t is both a column");
    Invocation.of("solve", "--expr", "(Y-a*t)^2", "--data", data, "--x0", "a=1")
        .assertRefused("Y", "column");
    Invocation.of("solve", "--expr", "e^(a*t)", "--data", data).assertRefused("exp(x)");
    Invocation.of("solve", "rosenbrock", "--data", data).assertRefused("--data needs --expr");
  }
}
