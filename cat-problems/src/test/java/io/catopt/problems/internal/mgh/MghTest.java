package io.catopt.problems.internal.mgh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.catopt.api.DerivativeCheck;
import io.catopt.api.HessianModel;
import io.catopt.api.Options;
import io.catopt.api.Problem;
import io.catopt.api.Result;
import io.catopt.api.Vectors;
import io.catopt.api.provider.Catalog;
import io.catopt.api.provider.Spec;
import io.catopt.core.Cat2;
import io.catopt.problems.SifFile;
import io.catopt.problems.Suite;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MghTest {
  private static Problem problem(String name) {
    return Catalog.load().problems().create("mgh:problem=" + name);
  }

  /** The minima are the published ones; those of freudenstein-roth and trigonometric are local. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ' ',
      value = {
        "rosenbrock 0",
        "freudenstein-roth 48.9842",
        "powell-badly-scaled 0",
        "brown-badly-scaled 0",
        "beale 0",
        "jennrich-sampson 124.362",
        "helical-valley 0",
        "bard 8.21487e-3",
        "gaussian 1.12793e-8",
        "meyer 87.9458",
        "gulf 0",
        "box 0",
        "powell-singular 0",
        "wood 0",
        "kowalik-osborne 3.07505e-4",
        "brown-dennis 85822.2",
        "osborne-1 5.46489e-5",
        "osborne-2 4.01377e-2",
        "watson,n=6 2.28767e-3",
        "watson,n=9 1.39976e-6",
        "extended-rosenbrock,n=10 0",
        "extended-powell,n=12 0",
        "penalty-1,n=10 7.08765e-5",
        "penalty-2,n=10 2.93660e-4",
        "variably-dimensioned,n=10 0",
        "trigonometric,n=10 2.79506e-5",
        "brown-almost-linear,n=10 0",
        "boundary-value,n=10 0",
        "integral-equation,n=10 0",
        "broyden-tridiagonal,n=10 0",
        "broyden-banded,n=10 0",
        "linear-full-rank,n=10 10",
        "linear-rank-1,n=10 4.634146",
        "linear-rank-1-zeros,n=10 6.135135",
        "chebyquad,n=8 3.51687e-3"
      })
  void reachesTheKnownMinimum(String name, double minimum) {
    Result result =
        Cat2.builder()
            .hessian(HessianModel.EXACT)
            .build()
            .minimize(
                problem(name), Options.builder().tolerance(1e-11).maxIterations(5000).build());
    assertThat(result.value()).isCloseTo(minimum, within(1e-5 * minimum + 1e-13));
  }

  @Test
  void biggsVanishesAtItsPublishedMinimiser() {
    assertThat(problem("biggs").objective().value(new double[] {1, 10, 1, 5, 4, 3}))
        .isCloseTo(0, within(1e-28));
  }

  @Test
  void theSuiteHasAll35WithTheRightDerivatives() {
    assertThat(Suite.named("mgh").problems())
        .hasSize(35)
        .doesNotHaveDuplicates()
        .allSatisfy(
            spec -> {
              Problem problem = Catalog.load().problems().create(spec.toString());
              DerivativeCheck check = DerivativeCheck.of(problem.objective(), problem.start());
              assertThat(check.passed()).as(check.toString()).isTrue();
            });
  }

  /**
   * Left out are files that differ from the paper, as KOWOSB does in a datum and OSBORNEB in its
   * times.
   */
  @ParameterizedTest
  @EnabledIfEnvironmentVariable(
      named = "MASTSIF",
      matches = ".+",
      disabledReason = "set MASTSIF to a folder of SIF files")
  @CsvSource(
      delimiter = ' ',
      value = {
        "rosenbrock ROSENBR",
        "freudenstein-roth FREUROTH:N=2",
        "powell-badly-scaled POWELLBSLS",
        "brown-badly-scaled BROWNBS",
        "beale BEALE",
        "jennrich-sampson JENSMP",
        "bard BARD",
        "gaussian GAUSSIAN",
        "meyer MEYER3",
        "gulf GULF",
        "box BOX3",
        "powell-singular POWELLSG:N=4",
        "wood WOODS:NS=1",
        "brown-dennis BROWNDEN",
        "osborne-1 OSBORNEA",
        "biggs BIGGS6",
        "watson,n=12 WATSON:N=12",
        "extended-powell,n=12 POWELLSG:N=12",
        "penalty-1,n=10 PENALTY1:N=10",
        "penalty-2,n=10 PENALTY2:N=10",
        "variably-dimensioned,n=10 VARDIM:N=10",
        "brown-almost-linear,n=10 BROWNAL:N=10",
        "boundary-value,n=10 MOREBV:N=10",
        "broyden-tridiagonal,n=10 BROYDN3DLS:N=10",
        "linear-full-rank,n=10 ARGLINA:N=10,M=20",
        "linear-rank-1,n=10 ARGLINB:N=10,M=20"
      })
  void agreesWithTheSifVersion(String name, String sif) {
    Spec spec = Spec.parse(sif);
    Path folder = Path.of(System.getenv("MASTSIF"));
    assumeTrue(SifFile.list(folder).containsKey(spec.name()), "there is no " + spec.name());
    SifFile file = SifFile.in(folder, spec.name());
    for (Map.Entry<String, String> size : spec.values().entrySet()) {
      file = file.with(size.getKey(), size.getValue());
    }
    Problem ours = problem(name);
    Random random = new Random(5);
    double[] x =
        DoubleStream.of(ours.start())
            .map(v -> v * (1 + 0.1 * random.nextDouble()) + 0.001)
            .toArray();
    double[] expected = new double[x.length];
    double[] gradient = new double[x.length];
    double value = file.load().objective().valueAndGradient(x, expected);
    assertThat(ours.objective().valueAndGradient(x, gradient))
        .isCloseTo(value, within(1e-9 * value));
    assertThat(gradient).containsExactly(expected, within(1e-9 * Vectors.norm(expected)));
  }
}
