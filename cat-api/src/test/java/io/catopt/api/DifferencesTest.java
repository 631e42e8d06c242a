package io.catopt.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.catopt.api.ScaledFunction.Kind;
import io.catopt.api.ScaledFunction.Sample;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DifferencesTest {
  private static double slope(DoubleUnaryOperator function, double at) {
    double[] gradient = new double[1];
    Objectives.of(1, x -> function.applyAsDouble(x[0])).gradient(new double[] {at}, gradient);
    return gradient[0];
  }

  private static double[] dense(Objective objective, double... x) {
    double[] matrix = new double[x.length * x.length];
    objective.hessian(x).toDense(matrix);
    return matrix;
  }

  private static void advance(ScaledFunction f, double[] x, double widths) {
    Vectors.addScaled(x, widths, f.widths());
  }

  @Property(tries = 600, seed = "10")
  void areAsAccurateInAnyUnits(@ForAll Kind kind, @ForAll long seed) {
    Sample sample = ScaledFunction.sample(3, kind, seed);
    ScaledFunction f = sample.function();
    Objective byValues = Objectives.of(3, f::value);
    Objective byGradient = Objectives.of(3, f::value, f::gradient);
    double[] x = sample.point();
    double[] vector = {1, -0.7, 0.4};
    boolean oneSided = kind == Kind.ON_THE_EDGE || kind == Kind.NEAR_THE_EDGE;
    for (int k = 0; k < 3; k++) {
      assertThat(f.gradientError(byValues, x)).isLessThan(1e-8);
      assertThat(f.productError(byValues.hessian(x), x, vector)).isLessThan(oneSided ? 1e-2 : 1e-4);
      assertThat(f.productError(byGradient.hessian(x), x, vector)).isLessThan(1e-7);
      advance(f, x, 0.3);
    }
  }

  @Property(tries = 300, seed = "10")
  void widenUntilTheySeeMoreThanRounding(@ForAll Kind kind, @ForAll long seed) {
    Sample sample = ScaledFunction.sample(2, kind, seed);
    ScaledFunction f = sample.function();
    ToDoubleFunction<double[]> single = x -> f.unit() * (float) (3 + f.shape(x));
    ToDoubleFunction<double[]> offset = x -> f.unit() * (1e8 + f.shape(x));
    ToDoubleFunction<double[]> cancelled = x -> f.unit() * (1e8 + f.shape(x) - 1e8);
    assertThat(f.gradientError(Objectives.of(2, single), sample.point())).isLessThan(3e-3);
    assertThat(f.gradientError(Objectives.of(2, offset), sample.point())).isLessThan(1e-3);
    assertThat(f.gradientError(Objectives.of(2, cancelled), sample.point())).isLessThan(1e-3);
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void manyVariablesStayMatrixFree(Kind kind) {
    int n = 120;
    Sample sample = ScaledFunction.sample(n, kind, 5);
    ScaledFunction f = sample.function();
    double[] x = sample.point();
    Hessian byValues = Objectives.of(n, f::value).hessian(x);
    Hessian byGradient = Objectives.of(n, f::value, f::gradient).hessian(x);
    assertThat(byValues.dense()).isEmpty();
    assertThat(byGradient.dense()).isEmpty();
    double[] axis = new double[n];
    axis[7] = -1;
    for (double[] vector : new double[][] {Vectors.genericUnit(n), axis, new double[n]}) {
      assertThat(f.productError(byValues, x, vector)).isLessThan(1e-2);
      assertThat(f.productError(byGradient, x, vector))
          .isLessThan(kind == Kind.FAR_CENTRE ? 1e-3 : 1e-5);
    }
  }

  @Test
  void aLearntStepCostsAboutTwoEvaluationsAndAProductOne() {
    int n = 120;
    Sample sample = ScaledFunction.sample(n, Kind.PLAIN, 1);
    ScaledFunction f = sample.function();
    double[] x = sample.point();
    Objective byValues = Objectives.of(n, f::value);
    byValues.gradient(x, new double[n]);
    long learning = byValues.extraValues();
    for (int k = 0; k < 24; k++) {
      advance(f, x, 0.01);
      byValues.gradient(x, new double[n]);
    }
    assertThat(byValues.extraValues() - learning).isBetween(24 * 2L * n, 24 * 5L * n / 2);

    Objective byGradient = Objectives.of(n, f::value, f::gradient);
    Hessian hessian = byGradient.hessian(x);
    double[] vector = Vectors.genericUnit(n);
    f.productError(hessian, x, vector);
    learning = byGradient.extraGradients();
    for (int k = 0; k < 20; k++) {
      vector[k] = 0.1;
      assertThat(f.productError(hessian, x, vector)).isLessThan(1e-6);
    }
    assertThat(byGradient.extraGradients() - learning).isEqualTo(20);
  }

  @Test
  void aSmallHessianIsAssembledOnceAndOnlyIfUsed() {
    Sample sample = ScaledFunction.sample(5, Kind.PLAIN, 2);
    Objective objective = Objectives.of(5, sample.function()::value);
    objective.gradient(sample.point(), new double[5]);
    long before = objective.extraValues();
    Hessian hessian = objective.hessian(sample.point());
    assertThat(objective.extraValues()).isEqualTo(before);
    hessian.toDense(new double[25]);
    hessian.multiply(Vectors.genericUnit(5), new double[5]);
    assertThat(objective.extraValues() - before).isEqualTo(5 * 5 + 5);
  }

  @Test
  void followALogarithmTowardsItsPole() {
    for (double at : new double[] {1e-3, 6e-6, 2e-6, 1e-12}) {
      assertThat(slope(x -> 1e6 * x - Math.log(x), at))
          .isCloseTo(1e6 - 1 / at, withinPercentage(1e-6));
    }
  }

  @Test
  void seeBothTermsOfADifferenceThatCancels() {
    assertThat(slope(x -> Math.exp(x) - 1 - x, 1e-20)).isCloseTo(0, within(1e-9));
    assertThat(slope(x -> (float) (1000 + x * x) + 1e-3 * x, 2)).isCloseTo(4.001, within(1e-3));
  }

  @Test
  void takeNoKinkOrPenaltyNearbyForNoise() {
    assertThat(slope(x -> Math.pow(Math.max(0, Math.abs(x) - 1), 2), 0.5))
        .isCloseTo(0, within(0.0));
    assertThat(slope(x -> x < 1 ? 1e10 : x * x, 1 + 1e-7)).isCloseTo(2, within(1e-5));
    assertThat(slope(x -> Math.abs(x - 1) + x * x, 1 + 1e-7)).isCloseTo(3, within(1e-5));
  }

  @Test
  void findTheCouplingOfVariablesThatHaveNoEffectAlone() {
    Objective saddle = Objectives.of(2, x -> Math.pow(x[0] / 1e9 * x[1] / 1e3 - 1, 2));
    assertThat(dense(saddle, 0, 0)[1]).isCloseTo(-2e-12, withinPercentage(0.1));
  }

  @Test
  void stayInsideADomainThatCutsACorner() {
    Objective wedge =
        Objectives.of(2, x -> x[0] + x[1] > 1.0002 ? Double.NaN : Math.exp(x[0] * x[1]));
    assertThat(dense(wedge, 0.5, 0.5)[1]).isCloseTo(1.25 * Math.exp(0.25), within(1e-2));
  }

  @Test
  void anExceptionMarksTheEdgeOnlyFarFromThePoint() {
    DoubleUnaryOperator picky =
        x -> {
          if (x < 0) {
            throw new IllegalArgumentException("negative");
          }
          return 7;
        };
    assertThat(slope(picky, 3)).isCloseTo(0, within(0.0));
    assertThatThrownBy(() -> slope(picky, 0)).hasMessage("negative");
  }

  @Test
  void anIsolatedPointHasNoGradient() {
    assertThat(slope(x -> x == 1 ? 0 : Double.NaN, 1)).isNaN();
    assertThat(slope(Math::log, -1)).isNaN();
  }

  @Test
  void aFunctionMayWriteToItsArgument() {
    Objective careless =
        Objectives.of(
            2,
            x -> {
              double value = x[0] * x[0] * x[1];
              Arrays.fill(x, Double.NaN);
              return value;
            });
    assertThat(dense(careless, 2, 3)).containsExactly(new double[] {6, 4, 0, 0}, within(1e-5));
  }
}
