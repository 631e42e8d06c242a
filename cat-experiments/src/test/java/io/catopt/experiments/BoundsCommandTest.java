package io.catopt.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BoundsCommandTest {
  @TempDir Path temp;

  @ParameterizedTest
  @ValueSource(strings = {"cat2", "cat", "newton-tr", "lbfgs"})
  void boundsByNameGiveTheActiveOnesAndTheirMultipliers(String solver) throws IOException {
    JsonNode run =
        Invocation.of(
                "solve",
                "--expr",
                "(x+1)^2 + (y-3)^2 + (z-x-1)^2",
                "--x0",
                "x=-5,y=0,z=0",
                "--lower",
                "x=0",
                "--upper",
                "y=2,z=inf",
                "--solver",
                solver,
                "--json")
            .assertDone()
            .json();
    assertThat(run.get("f").asDouble()).isCloseTo(2, within(1e-12));
    assertThat(run.get("note").asText()).contains("start moved into the bounds");
    assertThat(run.get("active_bounds").findValuesAsText("variable")).containsExactly("x", "y");
    assertThat(run.get("active_bounds").findValuesAsText("bound"))
        .containsExactly("lower", "upper");
    assertThat(run.get("active_bounds").findValues("multiplier"))
        .allSatisfy(multiplier -> assertThat(multiplier.asDouble()).isCloseTo(2, within(1e-6)));
  }

  @Test
  void boundsComeAsOneNumberAListOrAFile() throws IOException {
    for (Object upper :
        new Object[] {
          "0.5", "0.5,inf", Files.writeString(temp.resolve("u.txt"), "0.5\r\n1e20\r\n")
        }) {
      assertThat(
              Invocation.of("solve", "rosenbrock", "--upper", upper, "--json")
                  .assertDone()
                  .json()
                  .get("f")
                  .asDouble())
          .isCloseTo(0.25, within(1e-9));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "rate=3;rate=2;rate",
        "rate=nan;rate=2;rate",
        "rat=0;rate=2;did you mean rate",
        "0,0,0;1;3 numbers"
      })
  void badBoundsAreNamed(String lower, String upper, String message) {
    Invocation.of("solve", "--expr", "rate^2 + y^2", "--lower", lower, "--upper", upper)
        .assertRefused(message);
  }

  @Test
  void theDerivativeCheckStaysWithinTheBounds() {
    Invocation.of("check", "--expr", "x^4.5 + x*y + y^2", "--x0", "x=-1,y=1", "--lower", "x=0")
        .assertDone();
  }

  @Test
  void aSolverThatDoesNotTakeThemIsRefusedBeforeAnyRun() throws IOException {
    Path file =
        Files.writeString(
            temp.resolve("bowl.sif"),
            "NAME\nFREE FORMAT\nVARIABLES;_X\nGROUPS;N G X 4\nQUADRATIC;_X X 2\nENDATA\n");
    Folder folder = new Folder(temp.resolve("out"));
    folder
        .bench("--solver cat2 --solver arc --no-report --problem", file)
        .assertRefused("do not take: arc");
    assertThat(folder.path().resolve("results.csv")).doesNotExist();
    folder.bench("--solver cat2 --no-report --problem", file).assertDone();
    assertThat(folder.column("status")).containsExactly("converged");
    folder
        .bench("--solver cat2 --no-report --ignore-bounds --problem", file)
        .assertRefused("bounds");
  }
}
