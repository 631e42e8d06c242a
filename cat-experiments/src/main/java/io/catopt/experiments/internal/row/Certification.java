package io.catopt.experiments.internal.row;

import io.catopt.api.subproblem.Certificate;
import io.catopt.api.subproblem.Condition;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The counters in which a row keeps its check of (6a–d). */
public final class Certification {
  /** The steps that were checked. */
  public static final String STEPS = "certify_steps";

  /** Those that broke any condition. */
  public static final String BROKEN = "certify_broken";

  private Certification() {}

  /** Returns the counter of the steps that broke a condition. */
  public static String broken(Condition condition) {
    return BROKEN + "_" + condition.equation();
  }

  /** Returns that of its least margin. */
  public static String margin(Condition condition) {
    return "certify_margin_" + condition.equation();
  }

  /** Returns the counters of a run, which has no certificate if it solved no such subproblem. */
  public static Map<String, Double> counters(Optional<Certificate> found) {
    Map<String, Double> counters = new TreeMap<>(Map.of(STEPS, 0.0));
    found.ifPresent(
        certificate -> {
          counters.put(STEPS, (double) certificate.steps());
          counters.put(BROKEN, (double) certificate.violations());
          for (Condition condition : Condition.values()) {
            counters.put(broken(condition), (double) certificate.violations(condition));
            counters.put(margin(condition), certificate.worst().margin(condition));
          }
        });
    return counters;
  }
}
