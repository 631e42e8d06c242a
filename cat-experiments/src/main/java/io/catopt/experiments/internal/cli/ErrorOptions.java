package io.catopt.experiments.internal.cli;

import io.catopt.api.InputException;
import io.catopt.api.Objective;
import io.catopt.api.Result;
import io.catopt.api.provider.Parameter;
import io.catopt.inference.Covariance;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The standard errors of {@code solve}. */
final class ErrorOptions {
  private static final Parameter<String> ASSUME =
      Parameter.choice("--assume", List.of("least-squares", "likelihood"), "");

  @Option(names = "--standard-errors", description = "Give each variable's standard error.")
  boolean wanted;

  @Option(
      names = "--assume",
      paramLabel = "KIND",
      description =
          "For those, take f for least-squares or for minus a log-likelihood (likelihood). The"
              + " default is the first where f is a plain sum of squares.")
  @Nullable String assume;

  /** Refuses before the run what could not be done after it. */
  void check(Objective objective) {
    if (assume != null && !wanted) {
      throw new InputException("--assume needs --standard-errors");
    }
    if (wanted) {
      Covariance.requireSize(objective.dimension());
    }
    if (assumption().equals(Optional.of(Covariance.Assumption.LEAST_SQUARES))
        && objective.sumOfSquares().isEmpty()) {
      throw new InputException(
          "--assume least-squares needs a sum of squares, and f is not known to be one");
    }
  }

  private Optional<Covariance.Assumption> assumption() {
    return Optional.ofNullable(assume)
        .map(
            text ->
                Covariance.Assumption.valueOf(
                    ASSUME.parse(text).toUpperCase(Locale.ROOT).replace('-', '_')));
  }

  Optional<Covariance> covariance(Objective objective, Result result) {
    return wanted
        ? Optional.of(
            assumption()
                .map(given -> Covariance.of(objective, result, given))
                .orElseGet(() -> Covariance.of(objective, result)))
        : Optional.empty();
  }
}
