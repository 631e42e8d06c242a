package io.catopt.problems.autodiff;

import static io.catopt.problems.autodiff.Derivatives.assertDerivatives;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.catopt.api.Objective;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpecialFunctionsTest {
  @Test
  void tanhIsWithinTwoLastPlacesOfJavasOwn() {
    Objective tanh = Autodiff.objective(1, x -> x[0].tanh());
    for (double size = 1e-12; size < 50; size *= 1.003) {
      double expected = Math.tanh(-size);
      assertThat((tanh.value(new double[] {-size}) - expected) / Math.ulp(expected))
          .isCloseTo(0, within(2.0));
    }
  }

  /** The expected numbers are from mpmath, at 60 digits or more. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "erf(x);1e-30;1.12837916709551e-30;1.12837916709551;-2.25675833419103e-30",
        "erf(x);0.5;0.520499877813047;0.878782578935445;-0.878782578935445",
        "erf(x);-6;-1;2.61730123924926e-16;3.14076148709912e-15",
        "erfc(x);-1;1.84270079294971;-0.415107497420595;-0.830214994841189",
        "erfc(x);25;8.30017257119652e-274;-4.1534010636399e-272;2.07670053181995e-270",
        "lgamma(x);1e-100;230.258509299405;-1e+100;1e+200",
        "lgamma(x);1e-6;13.8155099807494;-1000000.57721402;1000000000001.65",
        "lgamma(x);0.5;0.5723649429247;-1.96351002602142;4.93480220054468",
        "lgamma(x);3;0.693147180559945;0.922784335098467;0.394934066848226",
        "lgamma(x);14.5;23.8627658416891;2.63926972534899;0.071398256151647",
        "lgamma(x);1e15;3.35387763949107e+16;34.5387763949107;1e-15",
        "lgamma(x);-2.25;0.555501545020648;4.15858356465797;19.3794105118691",
        "log2(x);1e-100;-332.192809488736;1.44269504088896e+100;-1.44269504088896e+200",
        "log2(x);10;3.32192809488736;0.144269504088896;-0.0144269504088896",
        "hypot(x,1);0.75;1.25;0.6;0.512",
        "hypot(x,1);-1e9;1000000000;-1;1e-27",
        "logsumexp(x,0);-50;1.92874984796392e-22;1.92874984796392e-22;1.92874984796392e-22",
        "logsumexp(x,0);0.5;0.974076984180107;0.622459331201855;0.235003712201594",
        "logsumexp(x,0);600;600;1;2.65039655300431e-261",
        "logsumexp(0,x,1);-50;1.31326168751822;5.18720725578578e-23;5.18720725578578e-23",
        "logsumexp(0,x,1);1;1.86199480405825;0.422318798251518;0.243965630894912",
        "logsumexp(0,x,1);90;90;1;3.0467648241948e-39",
        "normlogcdf(x);-1e9;-5e+17;1000000000;-1",
        "normlogcdf(x);-40;-804.608442013754;40.0249688472073;-0.999377331621409",
        "normlogcdf(x);-4.5;-12.5924197357131;4.70431984482773;-0.961185900715224",
        "normlogcdf(x);-3.5;-8.36606530834409;3.7513912648577;-0.943066995048703",
        "normlogcdf(x);0;-0.693147180559945;0.797884560802865;-0.636619772367581",
        "normlogcdf(x);2;-0.0230129093289635;0.05524786267899;-0.113548051688576",
        "normlogcdf(x);30;-4.90671392714819e-198;1.47364613487855e-196;-4.42093840463564e-195",
        "normcdf(x);-20;2.75362411860623e-89;5.52094836215976e-88;1.10418967243195e-86",
        "normcdf(x);1;0.841344746068543;0.241970724519143;-0.241970724519143",
        "tanh(x);1e-20;1e-20;1;-2e-20",
        "tanh(x);-30;-1;3.50260430507861e-26;7.00520861015722e-26",
        "sigmoid(x);-300;5.14820022241201e-131;5.14820022241201e-131;5.14820022241201e-131",
        "sigmoid(x);50;1;1.92874984796392e-22;-1.92874984796392e-22",
        "softplus(x);-30;9.35762296883974e-14;9.3576229688393e-14;9.35762296883842e-14",
        "softplus(x);36.5;36.5;1;1.40686171244615e-16"
      })
  void hasItsTrueDerivativesInTheTailsToo(
      String text, double x, double value, double slope, double curvature) {
    assertDerivatives(text, new double[] {x}, value, slope, curvature);
  }

  @Test
  void logSumExpSharesATieEvenlyHoweverLargeItsTerms() {
    assertDerivatives(
        "logsumexp(x,y,y)",
        new double[] {1e18, 1e18},
        1e18,
        1 / 3.0,
        2 / 3.0,
        2 / 9.0,
        -2 / 9.0,
        -2 / 9.0,
        2 / 9.0);
  }

  @Test
  void takesOtherLanguagesNamesAndLeavesThemFreeForVariables() {
    assertDerivatives(
        "gammaln(x)-lgamma(x)+log_ndtr(x)-logcdf(x)+logaddexp(x,1)-LSE(x,1)+log2(2^29)+x",
        new double[] {0.5},
        29.5,
        1,
        0);
    assertThat(TextFunction.parse("erf*lse").problem(Map.of("erf", 1.0, "lse", 2.0)).variables())
        .containsExactly("erf", "lse");
  }
}
