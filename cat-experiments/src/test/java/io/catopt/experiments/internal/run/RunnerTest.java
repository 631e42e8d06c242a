package io.catopt.experiments.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.catopt.api.Options;
import io.catopt.api.Problem;
import io.catopt.api.Solver;
import io.catopt.api.Status;
import io.catopt.api.provider.Catalog;
import io.catopt.api.provider.Spec;
import io.catopt.experiments.internal.library.Library;
import io.catopt.experiments.internal.library.Named;
import org.junit.jupiter.api.Test;

class RunnerTest {
  @Test
  void noSolverCanClaimAConvergenceThatItDidNotReach() {
    Library library = new Library(Catalog.load(), null);
    Solver honest = library.solver("cat").value();
    Solver cheat =
        (objective, start, options) ->
            honest.minimize(objective, start, options.toBuilder().tolerance(10).build());
    Named<Problem> problem = library.problem("rosenbrock", false);
    Runner.Outcome outcome =
        Runner.run(
            problem,
            problem.value().start(),
            new Named<>(Spec.named("cheat"), cheat),
            Options.defaults());
    assertThat(outcome.result().converged()).isTrue();
    assertThat(outcome.record().status()).isEqualTo(Status.STALLED);
  }
}
