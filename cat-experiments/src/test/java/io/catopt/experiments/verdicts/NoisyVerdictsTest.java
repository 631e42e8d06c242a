package io.catopt.experiments.verdicts;

import static io.catopt.experiments.verdicts.Solving.CAT2;
import static io.catopt.experiments.verdicts.Solving.assertEnds;
import static io.catopt.experiments.verdicts.Solving.bothWays;
import static io.catopt.experiments.verdicts.Solving.numbers;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.catopt.api.Bounds;
import io.catopt.api.Objective;
import io.catopt.api.Objectives;
import io.catopt.api.Options;
import io.catopt.api.Problem;
import io.catopt.api.Result;
import io.catopt.api.Status;
import io.catopt.api.Verdict;
import io.catopt.problems.autodiff.TextFunction;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.numbers.gamma.LogGamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Verdicts where the values of f are noisy, by rounding or by design, and are all there is. */
class NoisyVerdictsTest {
  private static final String NEGATIVE_BINOMIAL =
      "lgamma(th)-lgamma(y+th)+lgamma(y+1)-th*log(th/(th+mu))-y*log(mu/(th+mu))";
  private static final String STUDENT =
      "lgamma(nu/2)-lgamma((nu+1)/2)+log(nu*pi)/2+log(s)+(nu+1)/2*log(1+((y-m)/s)^2/nu)";

  private static Result fit(String text, double[] data, Map<String, Double> start) {
    Problem problem =
        TextFunction.sumOverRows(text, Map.of("y", data)).problem(new TreeMap<>(start));
    return CAT2.minimize(problem, Options.defaults());
  }

  private static double mean(DoubleStream values) {
    return values.average().orElseThrow();
  }

  @Test
  void namesTheDispersionThatHasNoBestValue() {
    Result result = fit(NEGATIVE_BINOMIAL, numbers("1,2,3"), Map.of("th", 1.0, "mu", 1.0));
    assertEnds(result, Verdict.ASYMPTOTE, 4.32602, 1e-5);
    assertThat(result.status()).isEqualTo(Status.STALLED);
    assertThat(result.point()[0]).isCloseTo(2, within(1e-4));
    assertThat(result.runningOff()).containsExactly(1);
    assertThat(result.message()).contains("th goes to +infinity").doesNotContain("another start");
  }

  /** Counts that vary less than their mean are fitted best in the limit, by Poisson's law. */
  @Property(tries = 30, seed = "1")
  void aNegativeBinomialFitEndsAtItsInfimum(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int least = random.nextInt(2, 20);
    double[] counts =
        random.ints(random.nextInt(3, 60), least, least + 3).asDoubleStream().toArray();
    double mean = mean(Arrays.stream(counts));
    double poisson =
        Arrays.stream(counts).map(y -> mean - y * Math.log(mean) + LogGamma.value(y + 1)).sum();
    Result result = fit(NEGATIVE_BINOMIAL, counts, Map.of("th", 1.0, "mu", 1.0));
    assertEnds(result, Verdict.ASYMPTOTE, poisson, 1e-5 * poisson);
    assertThat(result.runningOff()).containsExactly(1);
  }

  /** Evenly spread data have light tails, and are fitted best by the normal law. */
  @Property(tries = 30, seed = "1")
  void aStudentFitEndsAtItsInfimum(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] data =
        IntStream.range(0, random.nextInt(8, 80))
            .mapToDouble(k -> k + random.nextDouble())
            .map(y -> y / 10)
            .toArray();
    double mean = mean(Arrays.stream(data));
    double variance = mean(Arrays.stream(data).map(y -> (y - mean) * (y - mean)));
    double normal = data.length * (1 + Math.log(2 * Math.PI * variance)) / 2;
    Result result = fit(STUDENT, data, Map.of("m", 0.0, "nu", 5.0, "s", 1.0));
    assertEnds(result, Verdict.ASYMPTOTE, normal, 1e-5 * data.length);
    assertThat(result.runningOff()).containsExactly(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          cosh(x-700) | 0   | minimiser
          (a/b-3)^2   | 1,1 | flat_minimiser
          (a*b-1e6)^2 | 1,1 | flat_minimiser
          1/sqrt(x)   | 1   | asymptote
          -x^0.1      | 1   | unbounded
          """)
  void aLongWayDoesNotDecideTheVerdict(String text, String start, String verdict) {
    for (Result result :
        bothWays(TextFunction.parse(text).problem(numbers(start)), Bounds.none())) {
      assertThat(result.verdict().key()).as("%s", result).isEqualTo(verdict);
    }
  }

  @Property(tries = 75, seed = "1")
  void noiseIsNoCorner(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double noise = Math.pow(10, random.nextInt(-12, -5));
    Objective values =
        Objectives.of(
            2,
            x ->
                Math.pow(x[0] - 3, 2)
                    + Math.pow(x[1] - 3, 2)
                    + 1
                    + noise * Math.sin(1e15 * x[0] + 3e15 * x[1]));
    Result result = CAT2.minimize(values, random.doubles(2, -5, 5).toArray(), Options.defaults());
    assertEnds(result, Verdict.MINIMISER, 1, 10 * noise);
    assertThat(result.point()).containsExactly(numbers("3,3"), within(4 * Math.sqrt(noise)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x^2            | 0   | 0
          (x-1)^2+3*y^2  | 1,0 | 0
          1e30*(x^4-4*x) | 0   | -3e30
          """)
  void convergesFromTheAnswerAndInAnyUnits(String text, String start, double least) {
    for (Result result :
        bothWays(TextFunction.parse(text).problem(numbers(start)), Bounds.none())) {
      assertEnds(result, Verdict.MINIMISER, least, 1e-14 * Math.abs(least));
      assertThat(result.counts().iterations()).isLessThan(least == 0 ? 2 : 30);
    }
  }
}
