package io.catopt.experiments.verdicts;

import static io.catopt.experiments.verdicts.Solving.CAT2;
import static io.catopt.experiments.verdicts.Solving.assertEnds;
import static io.catopt.experiments.verdicts.Solving.bothWays;
import static io.catopt.experiments.verdicts.Solving.box;
import static io.catopt.experiments.verdicts.Solving.numbers;
import static io.catopt.experiments.verdicts.Solving.solver;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.catopt.api.Bounds;
import io.catopt.api.Objective;
import io.catopt.api.Objectives;
import io.catopt.api.Options;
import io.catopt.api.Problem;
import io.catopt.api.Result;
import io.catopt.api.Verdict;
import io.catopt.problems.autodiff.TextFunction;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Verdicts on the bounds: saddles, singular edges, and boxes that stop a descent. */
class BoundedVerdictsTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final String SADDLE = "x^2+y^2+z^2-3*x*y+4*y*z";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x^2+y^2+z^2-3*x*y+4*y*z               | 0,0,0 | 0,0,0  | 1,1,1       | -1
          (1-a*b)^2+(3+a*c)^2+0.1*(a^2+b^2+c^2) | 0,0,0 | 0,0,0  | inf,inf,inf | 9.19
          x-sqrt(x)                             | 3     | 0      | inf         | -0.25
          sqrt(x)+(y-1)^2                       | 1,0   | 0,-inf | inf,inf     | 0
          n-5*log(n)                            | 0     | 0      | inf         | -3.0471895621705016
          x*log(x)+y*log(y)                     | 0,0   | 0,0    | 1,1         | -0.7357588823428847
          sqrt(x)*y+(y-1)^2                     | 0,0   | 0,-inf | 0,inf       | 0
          -exp(x)                               | 0     | 0      | 100         | -2.6881171418161356e43
          """)
  void findsTheMinimiser(String text, String start, String lower, String upper, double least) {
    Problem problem = TextFunction.parse(text).problem(numbers(start));
    for (Result result : bothWays(problem, Bounds.of(numbers(lower), numbers(upper)))) {
      assertEnds(result, Verdict.MINIMISER, least, 1e-13 * Math.max(1, Math.abs(least)));
      assertThat(result.counts().iterations()).isLessThan(200);
    }
  }

  @Test
  void aBoxHasAMinimiserWhereFOnlyLevelsOff() {
    Map<String, double[]> data = Map.of("t", numbers("1,2,3,4"), "s", numbers("-1,-1,1,1"));
    Map.of(
            TextFunction.parse("exp(-x)").problem(new double[1]), box(1, 0, 1000),
            TextFunction.sumOverRows("softplus(-s*(a+b*t))", data).problem(new double[2]),
                box(2, -500, 500))
        .forEach(
            (problem, bounds) -> {
              for (Result result : bothWays(problem, bounds)) {
                assertThat(result.converged()).as("%s", result).isTrue();
                assertThat(result.value()).isLessThan(1e-15);
              }
            });
  }

  @Test
  void saysThatItMovedOffASingularBound() {
    Problem problem = TextFunction.parse("n-5*log(n)").problem(new double[1]);
    Result result = bothWays(problem, box(1, 0, INFINITY)).get(0);
    assertThat(result.point()[0]).isCloseTo(5, within(1e-7));
    assertThat(result.message()).contains("start", "moved");
  }

  @Test
  void curvatureToleranceLooksWithinTheBounds() {
    Problem problem = TextFunction.parse(SADDLE).problem(new double[3]).withBounds(box(3, 0, 1));
    Result result =
        solver("cat2:curvature-tol=1e-3")
            .minimize(problem, Options.builder().tolerance(1e-5).build());
    assertEnds(result, Verdict.STATIONARY, -1, 1e-9);
  }

  /** One pair of variables falls together. The most negative curvature is outside the box. */
  @Property(tries = 40, seed = "1")
  void leavesASaddleInACornerOfTheBox(
      @ForAll long seed, @ForAll @IntRange(min = 3, max = 9) int n) {
    SplittableRandom random = new SplittableRandom(seed);
    int pair = random.nextInt(n - 1);
    double pull = random.nextDouble(2.1, 3);
    StringJoiner text = new StringJoiner("+");
    for (int i = 0; i < n; i++) {
      text.add("x" + i + "^2");
      for (int j = 0; j < i; j++) {
        double weight = j == pair && i == pair + 1 ? -pull : random.nextDouble(3, 6);
        text.add("(" + weight + ")*x" + i + "*x" + j);
      }
    }
    for (Result result :
        bothWays(TextFunction.parse(text.toString()).problem(new double[n]), box(n, 0, 1))) {
      assertEnds(result, Verdict.MINIMISER, 2 - pull, 1e-12);
    }
  }

  @Property(tries = 60, seed = "1")
  void differencesRecoverFromAStepLearntOnABound(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double weight = random.nextDouble(0.3, 3);
    Objective values = Objectives.of(1, x -> x[0] - weight * Math.sqrt(x[0]));
    Result result =
        CAT2.minimize(
            box(1, 0, INFINITY).applyTo(values),
            new double[] {random.nextDouble(1, 30)},
            Options.defaults());
    assertEnds(result, Verdict.MINIMISER, -weight * weight / 4, 1e-13);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          log(t-1)+(y-1)^2    | unbounded
          log(t^2-2)+(y-1)^2  | unbounded
          y^2-1/(t-1)^2 | unbounded
          log(abs(t-1))+y^2 | unbounded
          log((t-1)^2+(y-2)^2) | unbounded
          """)
  void aPoleAwayFromZeroIsUnbounded(String text, String verdict) {
    for (Result result :
        bothWays(TextFunction.parse(text).problem(numbers("3,3")), Bounds.none())) {
      assertThat(result.verdict().key()).as("%s", result).isEqualTo(verdict);
    }
  }

  @Test
  void aScaleThatCollapsesIsUnbounded() {
    Problem problem =
        TextFunction.sumOverRows("log(s)+(y-m)^2/(2*s^2)", Map.of("y", numbers("3,3")))
            .problem(numbers("1,0"))
            .withBounds(Bounds.of(numbers("0,-inf"), numbers("inf,inf")));
    Result result = CAT2.minimize(problem, Options.defaults());
    assertThat(result.verdict()).as("%s", result).isEqualTo(Verdict.UNBOUNDED);
    assertThat(result.message()).contains("s goes to 0");
  }
}
