package io.catopt.experiments.internal.solve;

import io.catopt.api.internal.Sizes;
import io.catopt.experiments.internal.stats.Numbers;
import io.catopt.inference.Covariance;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;

/** What {@code solve} says of the standard errors. */
record ErrorSummary(Covariance covariance, IntFunction<String> names) {
  private static final int DIGITS = 5;

  void addTo(Map<String, Object> fields) {
    double[] errors = covariance.standardErrors();
    Map<String, String> reasons = new LinkedHashMap<>();
    for (int i = 0; i < errors.length; i++) {
      String name = names.apply(i);
      covariance.reason(i).ifPresent(reason -> reasons.put(name, reason));
    }
    fields.put(
        "standard_errors",
        Arrays.stream(errors).mapToObj(error -> Double.isNaN(error) ? null : error).toList());
    fields.put(
        "standard_errors_assume",
        covariance.assumption().name().toLowerCase(Locale.ROOT).replace('_', '-'));
    fields.put("standard_errors_missing", reasons);
  }

  void describe(BiConsumer<String, Object> line) {
    line.accept(
        "standard errors",
        covariance.assumption() == Covariance.Assumption.LEAST_SQUARES
            ? "for least squares, with the residuals' variance estimated from f"
            : "for a likelihood, taking f for minus its logarithm");
    double[] errors = covariance.standardErrors();
    for (int i = 0; i < Math.min(errors.length, Sizes.SMALL); i++) {
      line.accept(
          "  " + names.apply(i),
          covariance
              .reason(i)
              .map("none: "::concat)
              .orElse(Numbers.significant(errors[i], DIGITS)));
    }
    if (errors.length > Sizes.SMALL) {
      line.accept("  ...", "--json prints all");
    }
  }
}
