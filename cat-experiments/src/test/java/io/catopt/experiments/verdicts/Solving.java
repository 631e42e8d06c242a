package io.catopt.experiments.verdicts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.catopt.api.Bounds;
import io.catopt.api.Objective;
import io.catopt.api.Objectives;
import io.catopt.api.Options;
import io.catopt.api.Problem;
import io.catopt.api.Result;
import io.catopt.api.Solver;
import io.catopt.api.Verdict;
import io.catopt.api.provider.Catalog;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** What the tests of verdicts share. */
final class Solving {
  static final Solver CAT2 = solver("cat2");

  private Solving() {}

  static Solver solver(String spec) {
    return Catalog.load().solvers().create(spec);
  }

  static double[] numbers(String text) {
    return Stream.of(text.replace("inf", "Infinity").split(",", -1))
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  /** Returns the same bounds on each of n variables. */
  static Bounds box(int n, double lower, double upper) {
    return Bounds.of(
        DoubleStream.generate(() -> lower).limit(n).toArray(),
        DoubleStream.generate(() -> upper).limit(n).toArray());
  }

  /** Minimises a problem with its derivatives, and then from its values alone. */
  static List<Result> bothWays(Problem problem, Bounds bounds) {
    Objective objective = problem.objective();
    return Stream.of(objective, Objectives.of(objective.dimension(), objective::value))
        .map(given -> CAT2.minimize(bounds.applyTo(given), problem.start(), Options.defaults()))
        .toList();
  }

  static void assertEnds(Result result, Verdict verdict, double value, double error) {
    assertThat(result.verdict()).as("%s", result).isEqualTo(verdict);
    assertThat(result.value()).as("%s", result).isCloseTo(value, within(error));
  }
}
