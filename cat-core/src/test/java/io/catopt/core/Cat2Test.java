package io.catopt.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.catopt.api.InputException;
import io.catopt.api.Objective;
import io.catopt.api.Options;
import io.catopt.api.Result;
import io.catopt.api.Solver;
import io.catopt.api.Status;
import io.catopt.api.provider.Catalog;
import io.catopt.api.provider.Kind;
import io.catopt.api.provider.Settings;
import io.catopt.api.provider.Spec;
import io.catopt.api.subproblem.SubproblemSolver;
import io.catopt.subproblem.SubproblemSolvers;
import io.catopt.testkit.SeparableFunction;
import io.catopt.testkit.SolverContract;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class Cat2Test extends SolverContract {
  private static final String AS_CAT =
      "r1=1,omega2=8,gamma1=0,residual=trial,lazy-gradient=false,min-ratio=false,keep-radius=false,rounding-estimate=false,scaling=off,accept=paper";

  @Override
  protected Solver solver() {
    return Cat2.builder().build();
  }

  @Override
  protected Solver boldSolver() {
    return Cat2.builder().initialRadius(100).subproblemSolver(SubproblemSolvers.lanczos()).build();
  }

  @Override
  protected boolean mayEndUphill() {
    return false;
  }

  private static Solver named(String spec) {
    return Catalog.load().solvers().create(spec);
  }

  private static Objective waves(double constant) {
    SeparableFunction.Part part =
        x ->
            new double[] {
              constant + Math.cos(3 * x) + x * x * x * x / 40,
              -3 * Math.sin(3 * x) + x * x * x / 10,
              -9 * Math.cos(3 * x) + 0.3 * x * x
            };
    return new SeparableFunction(part, part, part);
  }

  private static String history(String spec, double constant, double start) {
    StringBuilder history = new StringBuilder();
    named(spec)
        .minimize(
            waves(constant),
            new double[] {start, 0.1, -start / 3},
            Options.builder()
                .tolerance(1e-9)
                .listener(
                    i -> !history.append(i.radius()).append(i.ratio()).append(i.counts()).isEmpty())
                .build());
    return history.toString();
  }

  @Test
  void withEveryDifferenceOffItIsCat() {
    for (double start = 1; start < 20; start++) {
      assertThat(history("cat2:improve=none," + AS_CAT, 0, start))
          .isEqualTo(history("cat", 0, start));
    }
  }

  @Test
  void eitherMethodIsTheOtherWithItsParts() {
    String parts =
        "cat2:r1=1,gamma1=0,residual=trial,rounding-estimate=false,ratio=cat,radius=cat,accept=paper,scaling=off,improve=none";
    for (double start = 1; start < 20; start++) {
      assertThat(history(parts + ",theta=0.3,radius.omega=3", 0, start))
          .isEqualTo(history("cat:theta=0.3,omega=3", 0, start))
          .isNotEqualTo(history("cat", 0, start));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "residual=trial",
        "scaling=curvature",
        "improve=none",
        "first-radius=norm",
        "lazy-gradient=false",
        "min-ratio=false",
        "keep-radius=false",
        "shrink-from-step=false",
        "rounding-estimate=false"
      })
  void eachSwitchChangesSomeRun(String flag) {
    assertThat(IntStream.range(1, 20))
        .anyMatch(
            start -> !history("cat2:" + flag, 1e6, start).equals(history("cat2", 1e6, start)));
  }

  @Test
  void leastResidualNeverLoosensAndCurrentDoes() {
    for (String residual : List.of("least", "current")) {
      List<Double> allowed = new ArrayList<>();
      SubproblemSolver watched =
          (n, meter) ->
              subproblem -> {
                allowed.add(subproblem.accuracy().residual());
                return SubproblemSolvers.auto().solveOnce(subproblem);
              };
      Settings settings =
          Catalog.load().solvers().settings(Spec.parse("cat2:scaling=off,residual=" + residual));
      // Beside a maximum the gradient is small, and it grows on the way down.
      new Cat2(settings.with(Kind.SUBPROBLEM, watched))
          .minimize(
              waves(0), new double[] {1e-3, 1e-3, 1e-3}, Options.builder().tolerance(1e-9).build());
      boolean loosens =
          IntStream.range(1, allowed.size()).anyMatch(k -> allowed.get(k) > allowed.get(k - 1));
      assertThat(loosens).as(residual).isEqualTo(residual.equals("current"));
    }
  }

  @ParameterizedTest
  @CsvSource({"cat2, 4.5", "cat2:first-radius=norm, 30", "cat2:r1=7, 7"})
  void firstRadiusIsTheCauchyLengthOrTenGradientsOverTheHessiansNorm(String spec, double radius) {
    List<Double> radii = new ArrayList<>();
    named(spec)
        .minimize(
            new SeparableFunction(x -> new double[] {2 * x * x, 4 * x, 4}),
            new double[] {3},
            Options.builder().listener(i -> radii.add(i.radius())).build());
    assertThat(radii.get(1)).isEqualTo(radius);
  }

  @Test
  void convergesWhereFCannotShowItsProgress() {
    Result result =
        solver()
            .minimize(
                waves(1e17),
                new double[] {5, 4, 3},
                Options.builder().tolerance(1e-5).certify(true).build());
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.certificate().orElseThrow().violations()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "cat2:omega2=4 | omega1 <= omega2",
        "cat:radius.omega=1.1 | 1/omega < gamma2",
        "cat:omega=4,radius=classical | omega is given, but",
        "cat:theta=0,ratio.theta=0.5 | given twice",
        "cat:radius=clasical | did you mean classical",
        "cat2:scaling=typical | give each variable",
        "cat2:scaling=typical,scaling.sizes=1,-2 | size > 0",
        "cat:hessian=sr1,curvature-tol=1 | the exact Hessian",
        "cat2:gamma2=0.1 | 1/omega1 < gamma2",
        "cat2:gamma1=0.495 | gamma1 < (1 - beta",
        "cat2:subproblem=steihaug | does not certify",
        "cat:subproblem=dogleg | allow-uncertified=true",
        "cat:subproblem=dogleg,allow-uncertified=true,curvature-tol=1 | curvature-tol needs",
        "cat:subproblem=lanczos,subproblem.memroy=3 | did you mean memory"
      })
  void refusesWithTheReason(String spec, String message) {
    assertThatThrownBy(() -> named(spec))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void takesAnUncertifiedSolverWhenToldTo() {
    assertThat(
            named("cat2:subproblem=steihaug,allow-uncertified=true")
                .minimize(waves(0), new double[] {5, 4, 3})
                .converged())
        .isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "cat, auto",
    "cat, lanczos",
    "cat, bisection",
    "cat2, auto",
    "cat2, lanczos",
    "cat2, eigen"
  })
  void leavesASaddleEvenWhenStartedOnIt(String method, String subproblem) {
    Objective well =
        new SeparableFunction(
            x -> new double[] {x * x, 2 * x, 2},
            y ->
                new double[] {
                  Math.pow(y * y - 1e-2, 2), 4 * y * (y * y - 1e-2), 12 * y * y - 4e-2
                });
    String spec = method + ":subproblem=" + subproblem;
    Options numeric = Options.builder().tolerance(1e-5).build();
    assertThat(named(spec).minimize(well, new double[2], numeric).counts().iterations()).isZero();
    for (double[] start : new double[][] {{0, 0}, {0.3, 0}}) {
      Result result = named(spec + ",curvature-tol=1e-6").minimize(well, start, numeric);
      assertThat(result.status()).isEqualTo(Status.CONVERGED);
      assertThat(Math.abs(result.point()[1])).isCloseTo(0.1, within(1e-3));
    }
    assertThat(named(spec + ",curvature-tol=0.05").minimize(well, new double[2], numeric).point())
        .as("a saddle within the tolerance")
        .containsOnly(0);
  }
}
