package io.catopt.experiments.internal.solve;

import static java.util.stream.Collectors.joining;

import io.catopt.api.Objective;
import io.catopt.api.Result;
import io.catopt.api.internal.Sizes;
import io.catopt.api.run.Run;
import io.catopt.experiments.internal.stats.Numbers;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A result's point for people: each variable to the digits that can be trusted. */
final class PointText {
  private static final int SHOWN_WITHOUT_NAMES = 8;

  private static final int MOST_DIGITS = 10;
  private static final int DIGITS_WITHOUT_ESTIMATE = 8;

  private PointText() {}

  static String of(Result result, Objective objective, List<String> names) {
    double[] point = result.point();
    Optional<double[]> errors =
        result.converged() && point.length <= Sizes.SMALL
            ? Run.uncertainty(objective, point)
            : Optional.empty();
    int shown = Math.min(point.length, names.isEmpty() ? SHOWN_WITHOUT_NAMES : Sizes.SMALL);
    return IntStream.range(0, shown)
        .mapToObj(
            i ->
                (names.isEmpty() ? "" : names.get(i) + " = ")
                    + errors
                        .map(error -> number(point[i], error[i]))
                        .orElseGet(() -> Numbers.significant(point[i], DIGITS_WITHOUT_ESTIMATE)))
        .collect(joining(", ", "", shown < point.length ? ", ... (--json prints all)" : ""));
  }

  private static String number(double value, double error) {
    double digits = error == 0 ? MOST_DIGITS : Math.log10(Math.abs(value) / error);
    if (digits >= 2) {
      return value == 0 ? "0" : Numbers.significant(value, (int) Math.min(digits, MOST_DIGITS));
    }
    return Numbers.significant(value, 2) + " +/- " + Numbers.significant(error, 1);
  }
}
