package io.catopt.problems.internal.mgh;

import static java.util.Objects.requireNonNull;

import io.catopt.api.InputException;
import io.catopt.api.Problem;
import io.catopt.api.provider.Declared;
import io.catopt.api.provider.Parameter;
import io.catopt.api.provider.ProblemProvider;
import io.catopt.api.provider.Range;
import io.catopt.api.provider.Settings;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** Provides {@code mgh}. Public only for {@link ServiceLoader}. */
public final class MghProvider extends Declared<Problem> implements ProblemProvider {
  private static final Map<String, SumOfSquares> FIXED = FixedSize.all();
  private static final Map<String, IntFunction<SumOfSquares>> SIZED = VariableSize.all();
  private static final Parameter<String> PROBLEM =
      Parameter.choice(
          "problem",
          Stream.concat(FIXED.keySet().stream(), SIZED.keySet().stream()).toList(),
          "which one");
  private static final Parameter<Integer> SIZE =
      Parameter.integer(
          "n", 12, Range.atLeast(2).atMost(100_000), "number of variables, from watson on");

  /** Creates the provider. */
  public MghProvider() {
    super(
        "mgh",
        "The test problems of More, Garbow and Hillstrom (1981)",
        List.of(PROBLEM, SIZE),
        MghProvider::problem);
  }

  private static Problem problem(Settings settings) {
    String name = settings.get(PROBLEM);
    SumOfSquares fixed = FIXED.get(name);
    if (fixed != null && settings.has(SIZE)) {
      throw new InputException(
          name + " always has " + fixed.start().length + " variables; leave n out");
    }
    return (fixed != null ? fixed : requireNonNull(SIZED.get(name)).apply(settings.get(SIZE)))
        .problem();
  }
}
