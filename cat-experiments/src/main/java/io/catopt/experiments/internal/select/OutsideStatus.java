package io.catopt.experiments.internal.select;

import io.catopt.api.Status;
import io.catopt.api.provider.Names;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The statuses of other tools: SciPy's flags and messages, and those of JuliaSmoothOptimizers. */
final class OutsideStatus {
  private static final Map<Status, String> FORMS =
      Map.of(
          Status.CONVERGED,
          "first_order|small_residual|success|solved|optimal|true|local_minimum_reached.*|optimization_terminated_success.*|convergence_.*|gtol_termination.*|converged_.*",
          Status.ITERATION_LIMIT,
          "max_iter|max_eval|max_number_of.*|iteration_limit_reached|.*maximum_number_of.*|stop_total_no.*",
          Status.TIME_LIMIT,
          "max_time|timeout",
          Status.STALLED,
          "failed|failure|false|linear_search_failed|unable_to_progress|acceptable|small_step|neg_pred|not_desc|infeasible|unknown|xtol_termination.*"
              + "|desired_error_not.*|a_bad_approximation.*|a_linalg_error.*|abnormal.*|warning_.*",
          Status.EVALUATION_ERROR,
          "nan_result.*",
          Status.CANCELLED,
          "user|callback_raised.*",
          Status.CRASHED,
          "exception|error|not_run");

  private OutsideStatus() {}

  private static String word(String written) {
    return written.toLowerCase(Locale.ROOT).replaceAll("^[:`]", "").replaceAll("[^a-z0-9]+", "_");
  }

  static Optional<Status> of(String written) {
    String word = word(written);
    return Stream.of(Status.values())
        .filter(
            status ->
                status.key().equals(word) || word.matches(FORMS.getOrDefault(status, status.key())))
        .findFirst();
  }

  static String unknown(String written) {
    return Names.unknown(
                "status",
                word(written),
                Stream.concat(Stream.of("failed"), Stream.of(Status.values()).map(Status::key))
                    .toList())
            .getMessage()
        + " Those of SciPy and JuliaSmoothOptimizers work too.";
  }
}
