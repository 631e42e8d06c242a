package io.catopt.api;

import static org.assertj.core.api.Assertions.assertThat;

import io.catopt.api.ScaledFunction.Kind;
import io.catopt.api.ScaledFunction.Sample;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ScaledDerivativeCheckTest {
  /** Plants errors, in the function's own units, in component 2 and in entry (2, 2). */
  private static DerivativeCheck check(Sample sample, double gradientError, double hessianError) {
    ScaledFunction f = sample.function();
    double width = f.widths()[1];
    Objective objective =
        Objectives.of(
            f.dimension(),
            f::value,
            x -> {
              double[] gradient = f.gradient(x);
              gradient[1] += gradientError * f.unit() / width;
              return gradient;
            },
            x -> {
              double[][] rows = f.hessian(x);
              rows[1][1] += hessianError * f.unit() / width / width;
              return rows;
            });
    return DerivativeCheck.of(objective, sample.point());
  }

  private static void assertVerdicts(Sample sample, double error) {
    DerivativeCheck right = check(sample, 0, 0);
    assertThat(right.passed()).as("%s", right).isTrue();
    DerivativeCheck.Finding slope = check(sample, error, 0).gradient();
    assertThat(slope.error()).isGreaterThan(DerivativeCheck.TOLERANCE);
    assertThat(slope.description()).startsWith("component 2 ");
    DerivativeCheck.Finding curvature = check(sample, 0, error).hessian();
    assertThat(curvature.error()).isGreaterThan(DerivativeCheck.TOLERANCE);
    assertThat(curvature.description()).startsWith("entry (2, 2) ");
  }

  @Property(tries = 400, seed = "10")
  void theVerdictDoesNotDependOnUnitsOrEdges(@ForAll Kind kind, @ForAll long seed) {
    assertVerdicts(ScaledFunction.sample(3, kind, seed), 1e-3);
  }

  @ParameterizedTest
  @EnumSource(names = {"PLAIN", "ON_THE_EDGE"})
  void norDoesItForManyVariables(Kind kind) {
    assertVerdicts(ScaledFunction.sample(320, kind, 3), 0.05);
  }

  @Test
  void judgesALogarithmNextToItsPole() {
    for (double factor : new double[] {1, 1.001}) {
      Objective barrier =
          Objectives.of(
              1, x -> 1e12 * x[0] - Math.log(x[0]), x -> new double[] {1e12 - factor / x[0]});
      assertThat(DerivativeCheck.of(barrier, new double[] {3e-13}).passed()).isEqualTo(factor == 1);
    }
  }
}
