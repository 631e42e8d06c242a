package io.catopt.subproblem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.catopt.api.Vectors;
import io.catopt.api.subproblem.Margins;
import io.catopt.api.subproblem.Step;
import io.catopt.api.subproblem.Subproblem;
import io.catopt.api.subproblem.WorkMeter;
import io.catopt.testkit.SampleSubproblem;
import java.util.List;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class CubicSolverTest {
  @Provide
  Arbitrary<SampleSubproblem> samples() {
    return SampleSubproblem.arbitrary(20);
  }

  /** A trust-region solution with δ &gt; 0 is the cubic model's global minimiser for σ = δ/‖d‖. */
  @Property(tries = 1500, seed = "8")
  void findsTheKnownMinimumAndKeepsItsPromises(
      @ForAll("samples") SampleSubproblem sample, @ForAll boolean loose) {
    Step known = sample.solution();
    Subproblem quadratic = sample.sparseSubproblem();
    double gradientNorm = Vectors.norm(quadratic.gradient());
    Assume.that(known.multiplier() > 0 && gradientNorm > 0);
    double weight = known.multiplier() / known.norm();
    double residual = loose ? 1e-4 * gradientNorm : 0;
    for (String name : List.of("auto", "more-sorensen", "lanczos")) {
      try (CubicSolver.Session session =
          CubicSolver.named(name).open(quadratic.gradient().length, WorkMeter.none())) {
        Step step = session.solve(quadratic.gradient(), quadratic.hessian(), weight, residual);
        double noise = Margins.ALLOWANCE * sample.modelScale(Math.max(step.norm(), known.norm()));
        double cube = weight * Math.pow(step.norm(), 3);
        assertThat(step.multiplier()).isCloseTo(weight * step.norm(), withinPercentage(1e-10));
        assertThat(quadratic.residual(step)).isLessThanOrEqualTo(residual + noise / step.norm());
        assertThat(quadratic.model(step.direction()) + cube / 3)
            .isLessThanOrEqualTo(-cube / 9 + noise);
        if (!loose && !name.equals("lanczos")) {
          assertThat(quadratic.model(step.direction()) + cube / 3)
              .isCloseTo(
                  known.model() + weight * Math.pow(known.norm(), 3) / 3, within(10 * noise));
        }
      }
    }
  }
}
