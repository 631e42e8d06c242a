package io.catopt.subproblem;

import static org.assertj.core.api.Assertions.assertThat;

import io.catopt.api.subproblem.Accuracy;
import io.catopt.api.subproblem.Margins;
import io.catopt.api.subproblem.Step;
import io.catopt.api.subproblem.SubproblemSolver;
import io.catopt.testkit.SampleSubproblem;
import io.catopt.testkit.SubproblemSolverContract;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class EigenTest extends SubproblemSolverContract {
  @Override
  protected SubproblemSolver solver() {
    return SubproblemSolvers.eigen();
  }

  @Property(tries = 1000, seed = "1")
  void lemmaOneHoldsForItsSolutions(@ForAll("samples") SampleSubproblem sample) {
    Step step = solver().solveOnce(sample.subproblem());
    assertThat(Margins.of(sample.subproblem().withAccuracy(Accuracy.exact()), step).violated())
        .isEmpty();
  }
}
