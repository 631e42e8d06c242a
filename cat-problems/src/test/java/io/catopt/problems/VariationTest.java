package io.catopt.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.catopt.api.DerivativeCheck;
import io.catopt.api.Objective;
import io.catopt.api.Problem;
import io.catopt.api.Vectors;
import io.catopt.api.provider.Catalog;
import io.catopt.api.provider.Spec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VariationTest {
  private static final Problem WOOD = Catalog.load().problems().create("mgh:problem=wood");

  private static Problem varied(String keys) {
    return Variation.of(Spec.parse("p:" + keys)).apply(WOOD);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"vary.units=2", "vary.rotate=true", "vary.rotate=true,vary.units=1,vary.seed=4"})
  void otherAxesGiveTheSameFunctionWithRightDerivatives(String keys) {
    Problem problem = varied(keys + ",vary.factor=3");
    assertThat(problem.start()).isNotEqualTo(WOOD.start());
    assertThat(problem.objective().value(problem.start())).isCloseTo(3 * 19192, within(1e-7));
    assertThat(DerivativeCheck.of(problem.objective(), problem.start()).passed()).isTrue();
  }

  @Test
  void aRotationKeepsLengths() {
    assertThat(Vectors.norm(varied("vary.rotate=true").start()))
        .isCloseTo(Vectors.norm(WOOD.start()), within(1e-13));
  }

  @Test
  void noiseIsBoundedAndTheSameAtTheSamePoint() {
    Objective noisy = varied("vary.noise=0.01").objective();
    double value = noisy.value(WOOD.start());
    assertThat(value)
        .isNotEqualTo(19192)
        .isCloseTo(19192, within(191.92))
        .isEqualTo(noisy.valueAndGradient(WOOD.start(), new double[4]));
  }

  @Test
  void startsAreSeededAndTheFirstIsTheStandardOne() {
    assertThat(varied("vary.start=1").start()).isEqualTo(WOOD.start());
    assertThat(varied("vary.start=2").start())
        .isEqualTo(varied("vary.start=2").start())
        .isNotEqualTo(varied("vary.start=3").start())
        .containsExactly(WOOD.start(), within(0.3));
  }
}
