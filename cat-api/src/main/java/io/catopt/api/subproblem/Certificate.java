package io.catopt.api.subproblem;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The check of (6a–d) over the steps of a run. Immutable. */
public final class Certificate {
  private final long steps;
  private final long violations;
  private final long[] byCondition;
  private final Margins worst;

  private Certificate(long steps, long violations, long[] byCondition, Margins worst) {
    this.byCondition = byCondition;
    this.steps = steps;
    this.violations = violations;
    this.worst = worst;
  }

  /** Returns the certificate of one step. */
  public static Certificate of(Margins step) {
    List<Condition> violated = step.violated();
    long[] each =
        Stream.of(Condition.values())
            .mapToLong(condition -> violated.contains(condition) ? 1 : 0)
            .toArray();
    return new Certificate(1, violated.isEmpty() ? 0 : 1, each, step);
  }

  /** Returns the certificate of this one's steps and the other's. */
  public Certificate and(Certificate other) {
    long[] each = byCondition.clone();
    Arrays.setAll(each, k -> byCondition[k] + other.byCondition[k]);
    return new Certificate(
        steps + other.steps, violations + other.violations, each, worst.worst(other.worst));
  }

  /** Returns how many steps were checked. */
  public long steps() {
    return steps;
  }

  /** Returns how many of them broke a condition. */
  public long violations() {
    return violations;
  }

  /** Returns how many of them broke this one. */
  public long violations(Condition condition) {
    return byCondition[List.of(Condition.values()).indexOf(condition)];
  }

  /** Returns each condition's least margin. */
  public Margins worst() {
    return worst;
  }
}
