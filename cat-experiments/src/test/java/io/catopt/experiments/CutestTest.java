package io.catopt.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CutestTest {
  private static final String BOUNDED_BOWL =
      "NAME\nFREE FORMAT\nVARIABLES;_X\nGROUPS;N G X 4\nQUADRATIC;_X X 2\nENDATA\n";

  @TempDir Path folder;

  @Test
  void solvesAFileByPathOrNameWithItsBoundsIgnored() throws IOException {
    Path file = Files.writeString(folder.resolve("bowl.sif"), BOUNDED_BOWL);
    assertThat(Invocation.of("solve", file, "--json").assertDone().json().get("f").asDouble())
        .isZero();
    Invocation.of("solve", file, "--solver", "arc").assertRefused("--ignore-bounds");
    Invocation.of("solve", "bowel", "--sif-dir", folder).assertRefused("did you mean BOWL");
    for (Object name : List.of(file, "Bowl")) {
      JsonNode json =
          Invocation.of("solve", name, "--sif-dir", folder, "--ignore-bounds", "--json")
              .assertDone()
              .json();
      assertThat(json.get("problem").asText()).isEqualTo("BOWL");
      assertThat(json.get("f").asDouble()).isCloseTo(-4, within(1e-9));
    }
  }

  @Test
  void reproducesWithTheFilesAtHandAndNamesTheRest() throws IOException {
    Path out = folder.resolve("out");
    Invocation.of("reproduce", "theta", "--sif-dir", folder, "--out", out)
        .assertRefused("optrove/sif");
    Files.writeString(folder.resolve("BARD.SIF"), BOUNDED_BOWL);
    Invocation.of(
            "reproduce", "cutest", "theta", "--any-version", "--sif-dir", folder, "--out", out)
        .assertDone();
    assertThat(Files.readString(out.resolve("report.html")))
        .contains("these 66 are missing", "ALLINITU, ARGLINA, BEALE", "Bounds are ignored");
    assertThat(Files.readAllLines(out.resolve("theta/results.csv"))).hasSize(3);
  }

  @ParameterizedTest
  @EnabledIfEnvironmentVariable(
      named = "MASTSIF",
      matches = ".+",
      disabledReason = "set MASTSIF to a folder of SIF files")
  @CsvSource({"ROSENBR, 40", "CUBE, 51", "DJTL, 165", "HEART6LS, 5765", "ALLINITU, 10", "BARD, 10"})
  void bisectionTakesThePublishedNumberOfIterations(String problem, int iterations)
      throws IOException {
    assertThat(
            Invocation.of("solve", problem, "--solver", "cat:subproblem=bisection", "--json")
                .assertDone()
                .json()
                .get("iterations")
                .asInt())
        .isEqualTo(iterations);
  }
}
