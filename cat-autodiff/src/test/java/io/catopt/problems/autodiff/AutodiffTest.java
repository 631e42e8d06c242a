package io.catopt.problems.autodiff;

import static io.catopt.problems.autodiff.Derivatives.bothWays;
import static io.catopt.problems.autodiff.Derivatives.everything;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.catopt.api.DerivativeCheck;
import io.catopt.api.Objective;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class AutodiffTest {
  private static final List<java.util.function.BinaryOperator<Real>> SMOOTH =
      List.of(
          Real::plus,
          Real::minus,
          Real::times,
          (a, b) -> a.dividedBy(b.square().plus(1)),
          (a, b) -> a.square().plus(1).pow(b.sin()),
          (a, b) -> Real.atan2(a, b.square().plus(1)),
          (a, b) -> a.sin().exp().minus(b.cos().expm1()),
          (a, b) -> a.square().log1p().plus(b.square().plus(2).log10()),
          (a, b) -> a.tanh().dividedBy(2).asin().times(b.sin().dividedBy(2).acos()),
          (a, b) -> a.square().plus(1).sqrt().minus(b.square().plus(1).cbrt()),
          (a, b) -> a.atan().sinh().plus(b.sin().cosh()),
          (a, b) -> a.sin().tan().negate().plus(b.square().plus(1).log()),
          (a, b) -> a.softplus().times(b.sigmoid()),
          (a, b) -> a.times(3).minus(b.dividedBy(2)).plus(1));

  private static Real randomFunction(Real[] x, long seed) {
    Random random = new Random(seed);
    List<Real> nodes = new ArrayList<>(List.of(x));
    nodes.add(Real.sum(x.length, i -> x[i].times(0.1 * i)));
    for (int k = 0; k < 12; k++) {
      nodes.add(
          SMOOTH
              .get(random.nextInt(SMOOTH.size()))
              .apply(
                  nodes.get(random.nextInt(nodes.size())),
                  nodes.get(random.nextInt(nodes.size()))));
    }
    return Real.sum(13, k -> nodes.get(x.length + k));
  }

  @Property(tries = 80, seed = "61")
  void compiledAndInterpretedAgreeWithEachOtherAndWithDifferences(@ForAll long seed) {
    double[] point = new Random(seed).doubles(9, -1, 1).toArray();
    List<Objective> both = bothWays(9, x -> randomFunction(x, seed));
    assertThat(everything(both.get(0), point))
        .containsExactly(everything(both.get(1), point), within(1e-9));
    DerivativeCheck check = DerivativeCheck.of(both.get(0), point);
    assertThat(check.passed()).as(check.toString()).isTrue();
  }

  @Test
  void aBranchIsDecidedAtEachPointAndTheOtherSideMayBeUndefined() {
    for (Objective f :
        bothWays(
            1,
            x ->
                Real.ifLess(x[0], Real.of(1), x[0].square(), x[0].sqrt().times(8))
                    .plus(x[0].abs())
                    .plus(x[0].max(3))
                    .plus(x[0].min(0)))) {
      assertThat(everything(f, -2)).containsExactly(7, -4, 2);
      assertThat(everything(f, 4)).containsExactly(24, 4, -0.25);
    }
  }

  @Test
  void wholePowersHoldAtZeroAndBelow() {
    for (Objective f :
        bothWays(1, x -> x[0].pow(1).plus(x[0].pow(2)).plus(x[0].pow(3)).plus(x[0].pow(0)))) {
      assertThat(everything(f, 0)).containsExactly(1, 1, 2);
      assertThat(everything(f, -1)).containsExactly(0, 2, -4);
    }
  }

  @Test
  void findsTheSparsityOfALongSum() {
    int n = 50_000;
    Objective f =
        Autodiff.objective(n, x -> Real.sum(n - 1, i -> x[i + 1].minus(x[i].square()).square()));
    assertThat(f.hessian(new double[n]).sparse().orElseThrow().pattern().entries())
        .isEqualTo(2 * n - 1);
  }

  @Test
  void aFunctionOfOneWideSumHasCheapProducts() {
    int n = 20_000;
    Objective f = Autodiff.objective(n, x -> Real.sum(n, i -> x[i]).square());
    double[] ones = DoubleStream.generate(() -> 1).limit(n).toArray();
    double[] product = new double[n];
    f.hessian(ones).multiply(ones, product);
    assertThat(product).containsOnly(2.0 * n);
    assertThat(f.hessian(ones).productWork()).isLessThan(100.0 * n);
  }

  @Test
  void interpretsADeepRecurrence() {
    Objective f =
        Autodiff.objective(
            2,
            x -> {
              Real state = x[0];
              for (int t = 0; t < 20_000; t++) {
                state = state.plus(state.times(x[1]).sin().times(1e-4));
              }
              return state;
            });
    assertThat(f.hessian(new double[2]).sparse())
        .as("only a compiled function has a pattern")
        .isEmpty();
    assertThat(DerivativeCheck.of(f, new double[] {0.3, 0.7}).passed()).isTrue();
  }

  @Test
  void takesConstantAndLinearFunctions() {
    assertThat(everything(Autodiff.objective(1, x -> Real.of(3)), 5)).containsExactly(3, 0, 0);
    assertThat(everything(Autodiff.objective(1, x -> x[0]), 5)).containsExactly(5, 1, 0);
  }

  @Test
  void kinksThatCancelGiveTheTrueDerivativesAtTheTie() {
    List<UnaryOperator<Real>> softplus =
        List.of(
            Real::softplus,
            z -> Real.ZERO.max(z).plus(z.abs().negate().exp().times(1).log1p()),
            z ->
                z.negate()
                    .abs()
                    .negate()
                    .exp()
                    .times(1)
                    .log1p()
                    .minus(z.times(-2).min(0).dividedBy(2)));
    for (UnaryOperator<Real> form : softplus) {
      for (double factor : new double[] {2, -2}) {
        for (Objective f : bothWays(1, x -> form.apply(x[0].times(factor)))) {
          assertThat(everything(f, 0))
              .containsExactly(new double[] {Math.log(2), factor / 2, 1}, within(1e-14));
        }
      }
    }
  }

  @Test
  void theLogisticFunctionsDoNotOverflow() {
    for (Objective f :
        bothWays(
            1,
            x ->
                x[0].exp()
                    .log1p()
                    .plus(x[0].exp().plus(1).log())
                    .plus(Real.of(5).dividedBy(x[0].negate().exp().plus(1))))) {
      assertThat(everything(f, 800)).containsExactly(1605, 2, 0);
      assertThat(everything(f, -800)).containsExactly(new double[3], within(1e-300));
      assertThat(everything(f, 0))
          .containsExactly(new double[] {2 * Math.log(2) + 2.5, 2.25, 0.5}, within(1e-14));
    }
  }

  @Test
  void aDatumOfZeroUnderAPowerIsHarmless() {
    for (Objective f :
        bothWays(
            2,
            x ->
                Real.sum(
                    3,
                    dose ->
                        Real.of(dose)
                            .dividedBy(x[0])
                            .pow(x[1])
                            .plus(x[0].times(dose).sqrt())
                            .minus(1)
                            .square()))) {
      assertThat(DerivativeCheck.of(f, new double[] {2, 0.7}).passed()).isTrue();
    }
  }
}
