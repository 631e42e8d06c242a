package io.catopt.api.run;

import io.catopt.api.internal.evaluation.Tally;
import io.catopt.api.subproblem.Accuracy;
import io.catopt.api.subproblem.Certificate;
import io.catopt.api.subproblem.Margins;
import io.catopt.api.subproblem.Step;
import io.catopt.api.subproblem.Subproblem;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Checks each iteration's step against (6a–d), whether or not its method asks for that. */
final class Certifier {
  /** What a step is held to if no subproblem says: the defaults of {@code cat2}. */
  private static final double GAMMA1 = 0.01;

  private static final double GAMMA2 = 0.8;

  private final Tally tally;
  private @Nullable Certificate certificate;
  private boolean checked;
  private @Nullable Subproblem posed;
  private @Nullable Step answer;
  private double @Nullable [] evaluated;

  Certifier(Tally tally) {
    this.tally = tally;
  }

  @Nullable Certificate certificate() {
    return certificate;
  }

  void add(Certificate more) {
    certificate = certificate == null ? more : certificate.and(more);
  }

  void check(Subproblem subproblem, Step step) {
    long products = tally.products;
    add(Certificate.of(tally.uncounted(() -> Margins.of(subproblem, step))));
    tally.products = products;
    checked = true;
  }

  /** Passes over this iteration, whose step is the run's and not the method's. */
  void excuse() {
    checked = true;
  }

  void solved(Subproblem subproblem, Step step) {
    posed = subproblem;
    answer = step;
  }

  void evaluated(double[] step) {
    evaluated = step.clone();
  }

  /**
   * Checks the step of an iteration in which the method checked none: against its last subproblem,
   * or else against the radius and multiplier that it described.
   */
  void endIteration(Run run, IterationView described) {
    if (!checked && evaluated != null) {
      if (posed != null && answer != null) {
        // In the run's own variables, it is the step as it was taken that counts.
        boolean plain = Arrays.equals(posed.gradient(), run.gradient());
        check(posed, plain ? new Step(evaluated, answer.multiplier(), answer.model()) : answer);
      } else if (described.radius() > 0
          && Double.isFinite(described.radius() + described.multiplier())
          && run.hasHessian()) {
        Accuracy usual = Accuracy.of(GAMMA1 * run.gradientNorm(), GAMMA2, 1);
        check(
            new Subproblem(run.gradient(), run.hessian(), described.radius(), usual),
            new Step(evaluated, described.multiplier(), 0));
      }
    }
    checked = false;
    posed = null;
    answer = null;
  }
}
