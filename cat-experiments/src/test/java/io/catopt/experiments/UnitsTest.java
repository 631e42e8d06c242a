package io.catopt.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.catopt.api.Options;
import io.catopt.api.Problem;
import io.catopt.api.Result;
import io.catopt.api.Solver;
import io.catopt.api.provider.Catalog;
import io.catopt.problems.autodiff.TextFunction;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** The answer of cat2 does not depend on the units of f or of any variable. */
class UnitsTest {
  private static final Solver CAT2 = Catalog.load().solvers().create("cat2");
  private static final double[] TIMES = IntStream.rangeClosed(1, 12).asDoubleStream().toArray();

  /** A problem whose data are exact, so that its answer is known. */
  private record Case(Problem problem, double... answer) {}

  private static Case fit(
      String model, DoubleUnaryOperator truth, double[] start, double... answer) {
    Map<String, double[]> data = Map.of("t", TIMES, "y", Arrays.stream(TIMES).map(truth).toArray());
    return new Case(TextFunction.sumOverRows("(y-" + model + ")^2", data).problem(start), answer);
  }

  private static final List<Case> CASES =
      List.of(
          fit("a*exp(-k*t)", t -> 5 * Math.exp(-0.3 * t), new double[] {1, 0.1}, 5, 0.3),
          fit("a*exp(-k*t)", t -> 5 * Math.exp(-0.3 * t), new double[] {0, 0}, 5, 0.3),
          fit("v*t/(k+t)", t -> 200 * t / (4 + t), new double[] {100, 1}, 200, 4),
          fit(
              "h*exp(-((t-c)/w)^2)",
              t -> 3 * Math.exp(-Math.pow((t - 6) / 2, 2)),
              new double[] {2, 5, 2.5},
              3,
              6,
              2),
          new Case(
              TextFunction.parse("(1-x)^2+100*(y-x^2)^2+7").problem(new double[] {-1.2, 1}), 1, 1),
          new Case(TextFunction.parse("(x-2)^4+(x-y)^2").problem(new double[] {0, 1}), 2, 2),
          new Case(TextFunction.parse("x-3*log(x)+y/x-log(y)").problem(new double[] {1, 1}), 4, 4));

  @Property(tries = 300, seed = "10")
  void findsTheSameMinimiserInAnyUnits(@ForAll @IntRange(max = 6) int index, @ForAll long seed) {
    Case known = CASES.get(index);
    OtherUnits units = OtherUnits.random(known.problem().objective(), seed);
    Result result = CAT2.minimize(units, units.from(known.problem().start()));
    assertThat(result.converged()).as("%s", result).isTrue();
    assertThat(units.original(result.point())).containsExactly(known.answer(), within(2e-6));
    assertThat(result.counts().iterations()).isLessThan(70);
  }

  @Test
  void staysInAWellWhateverItsDepthAndLevel() {
    for (String well : List.of("-exp(-x^2)", "-1e-9*exp(-x^2)", "1e8-exp(-x^2)")) {
      Options numeric = Options.builder().tolerance(well.contains("e-9") ? 1e-14 : 1e-5).build();
      for (int k = 1; k <= 40; k++) {
        Problem problem = TextFunction.parse(well).problem(new double[] {0.05 * k});
        for (Options options : List.of(numeric, Options.defaults())) {
          assertThat(CAT2.minimize(problem, options).point()[0])
              .as("%s from %s", well, 0.05 * k)
              .isCloseTo(0, within(2e-4));
        }
      }
    }
  }
}
