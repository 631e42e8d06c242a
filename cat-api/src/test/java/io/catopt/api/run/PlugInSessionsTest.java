package io.catopt.api.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.catopt.api.Objective;
import io.catopt.api.Objectives;
import io.catopt.api.Options;
import io.catopt.api.subproblem.Accuracy;
import io.catopt.api.subproblem.Certificate;
import io.catopt.api.subproblem.Condition;
import io.catopt.api.subproblem.Step;
import io.catopt.api.subproblem.Subproblem;
import io.catopt.api.subproblem.SubproblemSolver;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** What a run does for a method that opens sessions, or takes steps, and says nothing more. */
class PlugInSessionsTest {
  private static final Objective SQUARE =
      Objectives.of(1, x -> x[0] * x[0], x -> new double[] {2 * x[0]}, x -> new double[][] {{2}});
  private static final SubproblemSolver NEWTON =
      (n, meter) -> subproblem -> new Step(new double[] {-subproblem.gradient()[0] / 2}, 0, -1);

  private static Subproblem within(double radius, Run run) {
    return new Subproblem(run.gradient(), run.hessian(), radius, Accuracy.exact());
  }

  private static Certificate certify(Consumer<Run> method) {
    return Run.execute(
            SQUARE,
            new double[] {3},
            Options.builder().tolerance(1e-5).certify(true).build(),
            method)
        .certificate()
        .orElseThrow();
  }

  private static Certificate newtonTimes(double factor, double radius) {
    return certify(
        run -> {
          Step step = run.open(NEWTON).solve(within(radius, run));
          run.endIteration(run.evaluate(new double[] {factor * step.direction()[0]}), true);
        });
  }

  @Test
  void checksTheStepThatWasTaken() {
    assertThat(newtonTimes(1, 5).steps()).isEqualTo(1);
    assertThat(newtonTimes(1, 5).violations()).isZero();
    assertThat(newtonTimes(1, 2).worst().violated()).containsExactly(Condition.FEASIBILITY);
    assertThat(newtonTimes(0.5, 5).worst().violated()).containsExactly(Condition.RESIDUAL);
  }

  @Test
  void checksAStepFromNoSessionAgainstItsDescription() {
    for (double multiplier : new double[] {4, 1}) {
      Certificate certificate =
          certify(
              run -> {
                run.hessian();
                run.describe(1, multiplier, 1);
                run.endIteration(run.evaluate(new double[] {-1}), true);
              });
      assertThat(certificate.violations()).isEqualTo(multiplier == 4 ? 0 : 1);
    }
  }

  @Test
  void aSessionThatTheMethodClosesIsFreedThenAndOnlyOnce() {
    int[] closed = {0};
    SubproblemSolver counting =
        (n, meter) ->
            new SubproblemSolver.Session() {
              @Override
              public Step solve(Subproblem subproblem) {
                return NEWTON.solveOnce(subproblem);
              }

              @Override
              public void close() {
                closed[0]++;
              }
            };
    Run.execute(
        SQUARE,
        new double[] {3},
        Options.builder().tolerance(1e-5).build(),
        run -> {
          SubproblemSolver.Session session = run.open(counting);
          run.open(counting);
          session.close();
          session.close();
          assertThat(closed[0]).isEqualTo(1);
          assertThatIllegalStateException().isThrownBy(() -> session.solve(within(1, run)));
        });
    assertThat(closed[0]).isEqualTo(2);
  }
}
