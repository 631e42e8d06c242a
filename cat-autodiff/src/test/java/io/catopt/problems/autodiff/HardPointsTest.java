package io.catopt.problems.autodiff;

import static io.catopt.problems.autodiff.Derivatives.assertDerivatives;
import static io.catopt.problems.autodiff.Derivatives.bothWays;
import static io.catopt.problems.autodiff.Derivatives.everyWay;
import static io.catopt.problems.autodiff.Derivatives.everything;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.catopt.api.Hessian;
import io.catopt.api.Objective;
import io.catopt.api.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Points where the plain rules of differentiation, in doubles, are wrong or NaN. */
class HardPointsTest {
  private static double[] numbers(String text) {
    return Stream.of(text.split(" ", -1))
        .mapToDouble(
            number ->
                TextFunction.parse("x+" + number)
                    .problem(new double[1])
                    .objective()
                    .value(new double[1]))
        .toArray();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        // An exponent of 0 or 1.
        "(y+1)*x^y; 2 0; 1 0 1+ln(2) 0 0.5 0.5 2*ln(2)+ln(2)^2",
        "x^y; 2 1; 2 1 2*ln(2) 0 1+ln(2) 1+ln(2) 2*ln(2)^2",
        "x^y; 0 2; 0 0 0 2 0 0 0",
        // Kinks that cancel, and ties that only a second derivative parts.
        "max(exp(x)-cos(x),0)-max(cos(x)-exp(x),0); 0; 0 1 2",
        "max(x,y)+min(sin(x),sin(y))-max(x-sin(x),y-sin(y)); 0 0; 0 1 1 0 0 0 0",
        "max(x*y,0)+min(0,y*x); 0 0; 0 0 0 0 1 1 0",
        "max(0,x^2)+max(x^2,0)+min(1,cos(x)); 0; 1 0 3",
        "max(0,exp(x)-1-x); 0; 0 0 1",
        "abs(x-y)*abs(sin(y-x)); 1 1; 0 0 0 2 -2 -2 2",
        // Overflow and underflow that cancel.
        "log(exp(x)+exp(y)); 380 380; 380+ln(2) 0.5 0.5 0.25 -0.25 -0.25 0.25",
        "log(exp(x)+exp(y)); -360 -360; ln(2)-360 0.5 0.5 0.25 -0.25 -0.25 0.25",
        "log(exp(x)+exp(y)); 0 -40; exp(-40) 1 exp(-40) exp(-40) -exp(-40) -exp(-40) exp(-40)",
        "log(exp(x)/2+exp(y)/2); 380 380; 380 0.5 0.5 0.25 -0.25 -0.25 0.25",
        "log(exp(x)/2+exp(y)/2); -744 -744; -744 0.5 0.5 0.25 -0.25 -0.25 0.25",
        "exp(x)/(exp(x)+exp(y)); 709.5 709.5; 0.5 0.25 -0.25 0 0 0 0",
        "log(exp(-x^2/2)); 40; -800 -40 -1",
        "log(cosh(x)); 2000; 2000-ln(2) 1 0",
        "sqrt(x^2+y^2); 3e200 4e200; 5e200 0.6 0.8 1.28e-201 -9.6e-202 -9.6e-202 7.2e-202",
        "sqrt(x^2+y^2); 3e-200 4e-200; 5e-200 0.6 0.8 1.28e199 -9.6e198 -9.6e198 7.2e198",
        "atan(1e200*x); 1; pi/2 1e-200 -2e-200",
        "atan2(x,y); 1e-100 1e-100; pi/4 5e99 -5e99 -5e199 0 0 5e199",
        "log(sigmoid(x)); -900; -900 1 0",
        "1e300*exp(x); -800; exp(300*ln(10)-800) exp(300*ln(10)-800) exp(300*ln(10)-800)",
        // 0 × ∞.
        "(x^2+y^2)^1.5; 0 0; 0 0 0 0 0 0 0",
        "sqrt(x^2+y^2)^2; 0 0; 0 0 0 2 0 0 2",
        "cos(hypot(x,y)); 0 0; 1 0 0 -1 0 0 -1",
        "(1+sqrt(3*(x^2+y^2)))*exp(-sqrt(3*(x^2+y^2))); 0 0; 1 0 0 -3 0 0 -3",
        "sqrt(x^4)+cbrt(x^3); 0; 0 1 2",
        "abs(x)^2.5+sqrt(-x)^4; 0; 0 0 2",
        "acos(cos(x))^2; 0; 0 0 2",
        "exp(-1/x^2)+x; 0; 0 1 0",
        "exp(2*log(x)); 0; 0 0 2",
        "1/(1+1/x); 0; 0 1 -2"
      })
  void givesTheTrueDerivatives(String text, String point, String expected) {
    assertDerivatives(text, numbers(point), numbers(expected));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "top/(1+(K/d)^h)",
        "top*d^h/(K^h+d^h)",
        "top/(1+exp(h*(log(K)-log(d))))",
        "top-top/(1+(d/K)^h)"
      })
  void aDoseOfZeroAddsNothingToAHillCurve(String curve) {
    for (double h : new double[] {0.5, 1, 2}) {
      Map<String, Double> start = Map.of("top", 3.0, "K", 2.0, "h", h);
      Problem with =
          TextFunction.sumOverRows(curve, Map.of("d", new double[] {0, 1.5, 0})).problem(start);
      Problem written =
          TextFunction.parse(curve.replace("d", "0") + "+" + curve.replace("d", "1.5"))
              .problem(start);
      Problem without = TextFunction.parse(curve.replace("d", "1.5")).problem(start);
      for (Problem problem : List.of(with, written)) {
        assertThat(everything(problem.objective(), problem.start()))
            .containsExactly(everything(without.objective(), without.start()), within(1e-14));
      }
    }
  }

  @Test
  void aDatumOfZeroSwitchesItsTermOff() {
    Problem deviance =
        TextFunction.sumOverRows("y*log(y/m)+m", Map.of("y", new double[] {0, 2}))
            .problem(new double[] {2});
    assertThat(everything(deviance.objective(), 2)).containsExactly(4, 1, 0.5);
  }

  @Test
  void atAKinkTheDerivativesAreThoseOfOneSide() {
    for (Objective f : everyWay("abs(x)+max(x,0)^2", 1)) {
      assertThat(everything(f, 0)).containsExactly(0, 1, 2);
    }
  }

  @Test
  void aBranchAtItsThresholdFollowsTheFunction() {
    Real zero = Real.ZERO;
    Real one = Real.of(1);
    for (Objective f :
        bothWays(
            1,
            x -> Real.ifLess(x[0], zero, x[0], zero).plus(Real.ifLess(zero, x[0], x[0], zero)))) {
      assertThat(everything(f, 0)).containsExactly(0, 1, 0);
    }
    for (Objective jump : bothWays(1, x -> Real.ifLess(one, x[0], Real.of(5), x[0].square()))) {
      assertThat(everything(jump, 1)).containsExactly(1, 2, 2);
    }
    for (Objective sinc :
        bothWays(1, x -> Real.ifLess(zero, x[0].abs(), x[0].sin().dividedBy(x[0]), one))) {
      assertThat(everything(sinc, 0)).containsExactly(new double[] {1, 0, -1 / 3.0}, within(1e-15));
    }
  }

  @Test
  void everyFormOfAWideHessianIsMended() {
    int n = 30;
    Objective f = Autodiff.objective(n, x -> Real.sum(n, i -> x[i].exp()).log());
    double[] x = new double[n];
    Arrays.fill(x, 400);
    Hessian hessian = f.hessian(x);
    double[] dense = new double[n * n];
    double[] scattered = new double[n * n];
    hessian.toDense(dense);
    Hessian.SparseForm sparse = hessian.sparse().orElseThrow();
    double[] entries = new double[sparse.pattern().entries()];
    sparse.assemble(entries);
    Hessian.of(sparse.pattern(), entries).toDense(scattered);
    double[] products = everything(f, x);
    for (int j = 0; j < n; j++) {
      for (int i = j; i < n; i++) {
        double expected = (i == j ? 1.0 / n : 0) - 1.0 / (n * n);
        assertThat(
                new double[] {dense[i + j * n], scattered[i + j * n], products[1 + n + i + j * n]})
            .containsOnly(new double[] {expected}, within(1e-15));
      }
    }
  }

  @Test
  void aLongSumAtATieKeepsItsSparseHessian() {
    int n = 10_000;
    Objective f =
        Autodiff.objective(n, x -> Real.sum(n - 1, i -> x[i + 1].minus(x[i]).abs().square()));
    Hessian.SparseForm sparse = f.hessian(new double[n]).sparse().orElseThrow();
    double[] entries = new double[2 * n - 1];
    sparse.assemble(entries);
    assertThat(entries).startsWith(2, -2, 4, -2, 4).endsWith(4, -2, 2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "x+log(y-3); 1 1; log(-2) is undefined, where y = 1",
        "x/(y-1); 3 1; 3 / 0 is infinite, where x = 3, y = 1",
        "y*log(y)+x; 1 0; 0 * -Infinity is undefined because log(0) is infinite, where y = 0",
        "2*exp(x)+y; 1000 0; exp(1000) overflows, where x = 1000",
        "x+y+log(-1); 0 0; log(-1) is undefined",
        "x^2+sqrt(y); 0 0; sqrt(0) has no finite derivative, where y = 0",
        "sqrt(x^2+y^2); 0 0; sqrt(0) has no finite derivative, where x = 0, y = 0",
        "(x^2)^1.5+y^1.5; 0 0; 0^1.5 has no finite second derivative, where y = 0",
        "x*sqrt(y); 0 0; sqrt(0) has no finite second derivative, where y = 0",
        "x^y; -2 2; (-2)^2 has no finite derivative, where x = -2, y = 2",
        "log(x)+y; 1e-200 0; the second derivative in x overflows, where x = 1e-200, y = 0"
      })
  void namesTheOperationThatHasNoFiniteResult(String text, String point, String cause) {
    Objective f = TextFunction.parse("0*x+" + text).problem(new double[2]).objective();
    assertThat(f.diagnose(numbers(point))).hasValue(cause);
    for (Objective way : everyWay(text, 2)) {
      assertThat(Arrays.stream(everything(way, numbers(point))).allMatch(Double::isFinite))
          .isFalse();
    }
  }

  @Test
  void namesTheRowAndItsDatum() {
    Objective f =
        TextFunction.sumOverRows("sqrt(t-a)", Map.of("t", new double[] {5, 2, 1}))
            .problem(new double[1])
            .objective();
    assertThat(f.diagnose(new double[] {0})).isEmpty();
    assertThat(f.diagnose(new double[] {1}))
        .hasValue("in the row at index 2, sqrt(0) has no finite derivative, where t = 1, a = 1");
    assertThat(f.diagnose(new double[] {3}))
        .hasValue("in the row at index 1, sqrt(-1) is undefined, where t = 2, a = 3");
  }
}
