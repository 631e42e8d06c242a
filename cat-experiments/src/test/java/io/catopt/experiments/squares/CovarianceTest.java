package io.catopt.experiments.squares;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.catopt.api.Objective;
import io.catopt.api.Result;
import io.catopt.api.provider.Catalog;
import io.catopt.api.squares.Loss;
import io.catopt.experiments.Invocation;
import io.catopt.inference.Covariance;
import io.catopt.problems.autodiff.Autodiff;
import io.catopt.problems.autodiff.Real;
import io.catopt.problems.autodiff.ResidualBlock;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CovarianceTest {
  @Test
  void aBlockCountsResidualsThatAreConstantOrEqual() {
    ResidualBlock block =
        ResidualBlock.of(
            1, 1, (v, data) -> new Real[] {v[0].minus(data[0]), v[0].minus(data[0]), data[0]});
    Objective f =
        Autodiff.leastSquares(
            1,
            block
                .over(new int[][] {{0}, {0}, {0}}, new double[][] {{1}, {3}, {9}})
                .withWeights(1, 1, 0));
    Covariance covariance =
        Covariance.of(f, Catalog.load().solvers().create("cat2").minimize(f, new double[1]));
    // The six residuals are 1, 1, 1, -1, -1 and 3, and four of them have the slope 1.
    assertThat(covariance.standardErrors()[0]).isCloseTo(Math.sqrt(14.0 / 5 / 4), within(1e-9));
  }

  /** The line through these has the slope 1.9, the squared residuals 0.7, and Σ(t − t̄)² = 5. */
  private static final String LINE = "t,y\n0,1\n1,3\n2,4\n3,7\n";

  private static final double SLOPE_ERROR = Math.sqrt(0.7 / 2 / 5);

  @TempDir Path folder;

  private Invocation run(String table, String term, String... more) throws IOException {
    Path file = Files.writeString(folder.resolve("data.csv"), table);
    return Invocation.of(
        Stream.concat(
                Stream.of("solve", "--expr", term, "--data", file, "--standard-errors"),
                Stream.of(more))
            .toArray());
  }

  private JsonNode fit(String table, String term, String... more) throws IOException {
    return run(
            table, term, Stream.concat(Stream.of("--json"), Stream.of(more)).toArray(String[]::new))
        .json();
  }

  private static void assertError(JsonNode fit, int variable, double expected) {
    assertThat(fit.get("standard_errors").get(variable).asDouble())
        .as("%s", fit)
        .isCloseTo(expected, withinPercentage(1e-3));
  }

  private static void assertNone(JsonNode fit, int variable, String reason) {
    assertThat(fit.get("standard_errors").get(variable).isNull()).as("%s", fit).isTrue();
    assertThat(
            fit.get("standard_errors_missing")
                .get(fit.get("variables").get(variable).asText())
                .asText())
        .contains(reason);
  }

  @Test
  void aLineHasTheTextbooksErrorsInTheOrderOfTheStart() throws IOException {
    JsonNode fit = fit(LINE, "7*(y-a*t-b)^2", "--x0", "b=1,a=1");
    assertThat(fit.get("standard_errors_assume").asText()).isEqualTo("least-squares");
    assertError(fit, 0, Math.sqrt(0.35 * (0.25 + 2.25 / 5)));
    assertError(fit, 1, SLOPE_ERROR);
    assertThat(run(LINE, "(y-a*t-b)^2").out()).contains("for least squares", "0.26458");
  }

  @Test
  void aLikelihoodHasTheInverseOfItsInformation() throws IOException {
    JsonNode counts = fit(LINE, "mean-y*log(mean)", "--x0", "mean=1");
    assertThat(counts.get("standard_errors_assume").asText()).isEqualTo("likelihood");
    assertError(counts, 0, Math.sqrt(3.75 / 4));
    assertError(fit(LINE, "((y-a*t-b)/3)^2/2", "--assume", "likelihood"), 0, 3 / Math.sqrt(5));
    run(LINE, "mean-y*log(mean)", "--assume", "least-squares").assertRefused("sum of squares");
  }

  @Test
  void aVariableOnABoundGetsAReason() throws IOException {
    JsonNode fit = fit(LINE, "(y-a*t-b)^2", "--upper", "b=0");
    assertNone(fit, 1, "bound");
    assertError(fit, 0, Math.sqrt((75 - 32 * 32 / 14.0) / 3 / 14));
  }

  @Test
  void redundantVariablesLeaveTheOthersErrorAsItIs() throws IOException {
    JsonNode fit = fit(LINE, "(y-a*t-b*c)^2", "--x0", "a=1,b=1,c=2");
    assertError(fit, 0, SLOPE_ERROR);
    assertNone(fit, 1, "undetermined");
    assertNone(fit, 2, "undetermined");
    JsonNode likelihood = fit(LINE, "(y-a*t-b*c)^2/2+1", "--x0", "a=1,b=1,c=2");
    assertError(likelihood, 0, 1 / Math.sqrt(5));
    assertNone(likelihood, 1, "undetermined");
  }

  @Test
  void aVariableThatRunsOffGetsAReason() throws IOException {
    JsonNode fit = fit("g,y\n0,0\n0,1\n0,1\n0,0\n1,1\n1,1\n", "softplus(a+b*g)-y*(a+b*g)");
    assertError(fit, 0, 1);
    assertNone(fit, 1, "runs off");
  }

  @Test
  void noNumberComesOfAnUnfinishedRunOrAnExactFit() throws IOException {
    assertNone(fit(LINE, "(y-exp(a*t))^2", "--max-iter", "1"), 0, "did not converge");
    assertNone(fit("t,y\n0,1\n1,3\n", "(y-a*t-b)^2"), 0, "no residuals are left");
  }

  @ParameterizedTest
  @EnumSource
  void everyFormOfResidualsGivesTheSameErrorsInAnyUnits(Decay.Form form) {
    Decay decay = new Decay(1, 8, 5);
    Objective objective = decay.objective(form, Loss.SQUARED);
    Result result = ResidualsTest.solver("cat2").minimize(objective, decay.start());
    double[][] jacobian = decay.jacobian(decay.truth);
    double[] normal = new double[3];
    for (int k = 0; k < jacobian.length; k++) {
      normal[0] += decay.weights[k] * jacobian[k][0] * jacobian[k][0];
      normal[1] += decay.weights[k] * jacobian[k][0] * jacobian[k][1];
      normal[2] += decay.weights[k] * jacobian[k][1] * jacobian[k][1];
    }
    double factor = 2 * result.value() / (10 - 2) / (normal[0] * normal[2] - normal[1] * normal[1]);
    double[][] matrix = Covariance.of(decay.objective(form, Loss.SQUARED), result).matrix();
    assertThat(matrix[0][0]).isCloseTo(factor * normal[2], withinPercentage(1e-3));
    assertThat(matrix[0][1]).isCloseTo(-factor * normal[1], withinPercentage(1e-3));
  }
}
