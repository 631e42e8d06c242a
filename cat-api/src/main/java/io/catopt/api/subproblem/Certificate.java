package io.catopt.api.subproblem;

/** The check of (6a–d) over the steps of a run. Immutable. */
public final class Certificate {
  private final long steps;
  private final long violations;
  private final Margins worst;

  private Certificate(long steps, long violations, Margins worst) {
    this.steps = steps;
    this.violations = violations;
    this.worst = worst;
  }

  /** Returns the certificate of one step. */
  public static Certificate of(Margins step) {
    return new Certificate(1, step.violated().isEmpty() ? 0 : 1, step);
  }

  /** Returns the certificate of this one's steps and the other's. */
  public Certificate and(Certificate other) {
    return new Certificate(
        steps + other.steps, violations + other.violations, worst.worst(other.worst));
  }

  /** Returns how many steps were checked. */
  public long steps() {
    return steps;
  }

  /** Returns how many of them broke a condition. */
  public long violations() {
    return violations;
  }

  /** Returns each condition's least margin. */
  public Margins worst() {
    return worst;
  }
}
