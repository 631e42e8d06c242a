package io.catopt.baselines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.catopt.api.Objectives;
import io.catopt.api.Options;
import io.catopt.api.Result;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HessianChoiceTest {
  @ParameterizedTest
  @ValueSource(strings = {"newton-tr", "trace", "tr-newton-cg", "arc", "arp", "crn"})
  void learnsFromGradientsAndPaysForNoDifferences(String method) {
    for (String hessian : new String[] {"sr1", "bfgs", "lbfgs,hessian.memory=5"}) {
      long[] gradients = {0};
      Result result =
          BaselineContract.named(method + ":hessian=" + hessian)
              .minimize(
                  Objectives.of(
                      2,
                      x -> 100 * Math.pow(x[1] - x[0] * x[0], 2) + Math.pow(1 - x[0], 2),
                      x -> {
                        gradients[0]++;
                        double wall = 200 * (x[1] - x[0] * x[0]);
                        return new double[] {-2 * x[0] * wall - 2 * (1 - x[0]), wall};
                      }),
                  new double[] {-1.2, 1},
                  Options.builder().tolerance(1e-7).build());
      assertThat(result.point())
          .as("%s: %s", hessian, result)
          .containsExactly(new double[] {1, 1}, within(1e-6));
      assertThat(result.counts().hessianEvaluations() + result.counts().hessianProducts()).isZero();
      assertThat(result.counts().gradientEvaluations())
          .isEqualTo(gradients[0])
          .isLessThanOrEqualTo(result.counts().iterations() + 1)
          .isLessThan(300);
    }
  }
}
