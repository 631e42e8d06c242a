package io.catopt.experiments.verdicts;

import static io.catopt.experiments.verdicts.Solving.CAT2;
import static io.catopt.experiments.verdicts.Solving.assertEnds;
import static io.catopt.experiments.verdicts.Solving.box;
import static io.catopt.experiments.verdicts.Solving.numbers;
import static io.catopt.experiments.verdicts.Solving.solver;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.catopt.api.Bounds;
import io.catopt.api.Counts;
import io.catopt.api.InputException;
import io.catopt.api.Objective;
import io.catopt.api.Objectives;
import io.catopt.api.Options;
import io.catopt.api.Problem;
import io.catopt.api.Result;
import io.catopt.api.Solver;
import io.catopt.api.Status;
import io.catopt.api.Vectors;
import io.catopt.api.Verdict;
import io.catopt.api.provider.Catalog;
import io.catopt.api.run.Run;
import io.catopt.api.secant.Secants;
import io.catopt.experiments.Invocation;
import io.catopt.experiments.OtherUnits;
import io.catopt.problems.autodiff.TextFunction;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a program sees of the stopping test: its limits, its counts and its messages. */
class LibraryVerdictsTest {
  private static Problem problem(String text, String start) {
    return TextFunction.parse(text).problem(numbers(start));
  }

  private static void sleep(long milliseconds) {
    try {
      Thread.sleep(milliseconds);
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  @Test
  void differencesKeepTheBoundsThroughAWrapper() {
    Bounds bounds = box(2, 0, 1);
    Objective values =
        Objectives.of(
            2,
            x -> {
              assertThat(bounds.contains(x)).isTrue();
              return Math.pow(x[0] + 1, 2) + Math.pow(x[1] - 2, 2);
            });
    Result result =
        CAT2.minimize(bounds.applyTo(new Forwarding(values)), numbers("0,0.5"), Options.defaults());
    assertEnds(result, Verdict.MINIMISER, 2, 0);
  }

  /** The limit has passed after 50 evaluations, and one gradient takes 400. */
  @Test
  void differencesKeepTheTimeLimitThroughAWrapper() {
    AtomicInteger calls = new AtomicInteger();
    Objective values =
        Objectives.of(
            200,
            x -> {
              calls.incrementAndGet();
              sleep(1);
              return Arrays.stream(x).map(v -> (v - 1) * (v - 1)).sum();
            });
    Options options = Options.builder().timeLimit(Duration.ofMillis(50)).build();
    assertThat(CAT2.minimize(new Forwarding(values), new double[200], options).status())
        .isEqualTo(Status.TIME_LIMIT);
    assertThat(calls).hasValueLessThan(60);
  }

  @Test
  void aConfirmedRunHasOneClock() {
    Solver slow =
        (objective, start, options) -> {
          sleep(100);
          return CAT2.minimize(objective, start, options.toBuilder().tolerance(1e-2).build());
        };
    Options options = Options.builder().timeLimit(Duration.ofMillis(80)).build();
    Result result = Run.confirmed(slow, problem("(x-1)^4", "3").objective(), numbers("3"), options);
    assertThat(result.status()).isEqualTo(Status.TIME_LIMIT);
    assertThat(result.elapsed()).isGreaterThanOrEqualTo(Duration.ofMillis(100));
  }

  @Test
  void refusesToTestCurvatureOnASecantModel() {
    Options options = Options.builder().tolerance(1e-5).hessian(Secants.bfgs()).build();
    assertThatThrownBy(
            () ->
                solver("cat2:curvature-tol=1e-3").minimize(problem("x^2-y^2+y^4", "1,0"), options))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("curvature");
  }

  @Test
  void countsTheStepsTakenOnAMethodsBehalf() {
    Solver descent = solver("gradient-descent");
    Problem quartic = problem("(x-1)^4+(y+2)^4", "3,1");
    Counts auto = descent.minimize(quartic, Options.defaults()).counts();
    assertThat(auto.counters().get(Counts.ASSISTED_STEPS)).isBetween(1.0, auto.iterations() - 1.0);
    Counts numeric = descent.minimize(quartic, Options.builder().tolerance(1e-5).build()).counts();
    assertThat(numeric.counters()).doesNotContainKey(Counts.ASSISTED_STEPS);
  }

  @Test
  void anExceptionFarFromThePathEndsNothing() {
    Objective inner = problem("(x-1)^2+max(0,1-y)^2", "3,3").objective();
    AtomicInteger thrown = new AtomicInteger();
    Objective guarded =
        Objectives.of(
            2,
            x -> {
              if (Vectors.norm(x) > 1e6) {
                throw new IllegalArgumentException("too far, call " + thrown.incrementAndGet());
              }
              return inner.value(x);
            });
    assertEnds(
        CAT2.minimize(guarded, numbers("3,3"), Options.defaults()),
        Verdict.FLAT_MINIMISER,
        0,
        1e-20);
    assertThat(thrown).hasPositiveValue();
  }

  @Test
  void takesTheSameStepsInAnyUnitsUpToASmallProblemsSize() {
    Problem problem = Catalog.load().problems().create("rosenbrock:n=100");
    OtherUnits other = OtherUnits.random(problem.objective(), 1);
    Options auto = Options.builder().autoTolerance().maxIterations(20).build();
    assertThat(other.original(CAT2.minimize(other, other.from(problem.start()), auto).point()))
        .containsExactly(CAT2.minimize(problem, auto).point(), within(1e-6));
  }

  @Test
  void aSmallRelativeDecreaseStopsARunWithoutAClaim() {
    Problem problem = problem("1+(x-1)^4+(x*y-2)^6", "3,1");
    Result result = CAT2.minimize(problem, Options.builder().leastDecrease(1e-3).build());
    assertEnds(result, Verdict.INCONCLUSIVE, 1, 1e-3);
    assertThat(result.status()).isEqualTo(Status.STALLED);
    assertThat(result.counts().iterations())
        .isLessThan(CAT2.minimize(problem, Options.defaults()).counts().iterations());
  }

  @Test
  void theCommandLineGivesTheVerdictAndTheNames() throws IOException {
    Invocation solve = Invocation.of("solve", "--expr", "(level-2)^2+exp(-rate)", "--json");
    assertThat(solve.exit()).isEqualTo(1);
    assertThat(solve.json().get("verdict").asText()).isEqualTo("asymptote");
    assertThat(solve.json().get("running_off")).map(JsonNode::asText).containsExactly("rate");
    assertThat(solve.json().get("message").asText()).contains("rate goes to +infinity");
  }

  @Test
  void anUnderflowFarAlongALevelValleyIsNoFall() {
    Objective entropy =
        Objectives.of(
            2, x -> Math.log(Math.exp(x[0]) + Math.exp(x[1])) - 0.25 * x[0] - 0.75 * x[1]);
    double least = -0.25 * Math.log(0.25) - 0.75 * Math.log(0.75);
    assertEnds(CAT2.minimize(entropy, new double[2]), Verdict.FLAT_MINIMISER, least, 1e-12);
  }

  @Test
  void aBenchmarkStoresTheVerdict(@TempDir Path folder) throws IOException {
    for (String[] row : new String[][] {{"auto", "minimiser"}, {"1e-5", "stationary"}}) {
      Path out = folder.resolve(row[1]);
      Invocation.of(
              "bench", "--problem", "rosenbrock", "--solver", "cat2", "--tol", row[0], "--out", out)
          .assertDone();
      List<String> lines = Files.readAllLines(out.resolve("results.csv"));
      assertThat(lines.get(0)).contains(",verdict");
      assertThat(lines.get(1)).contains("," + row[1]);
    }
  }

  @Test
  void anErrorNamesItsVariable() {
    Result result = CAT2.minimize(problem("level^2+sqrt(rate)", "1,0"), Options.defaults());
    assertThat(result.status()).isEqualTo(Status.EVALUATION_ERROR);
    assertThat(result.message()).contains("rate").doesNotContain("variable 2");
  }
}
