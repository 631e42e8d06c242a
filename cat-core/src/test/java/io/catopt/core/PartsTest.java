package io.catopt.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.catopt.api.Bounds;
import io.catopt.api.InputException;
import io.catopt.api.Objective;
import io.catopt.api.Options;
import io.catopt.api.Result;
import io.catopt.api.Solver;
import io.catopt.api.part.Attempt;
import io.catopt.api.part.RadiusRule;
import io.catopt.api.part.Site;
import io.catopt.api.provider.Catalog;
import io.catopt.api.provider.Kind;
import io.catopt.api.provider.Provider;
import io.catopt.api.squares.LeastSquares;
import io.catopt.testkit.SeparableFunction;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.junit.jupiter.api.Test;

class PartsTest {
  private static final Objective SQUARE =
      new SeparableFunction(x -> new double[] {x * x, 2 * x, 2});
  private static final Objective QUARTIC =
      new SeparableFunction(x -> new double[] {Math.pow(x, 4), 4 * Math.pow(x, 3), 12 * x * x});

  private static Options.Builder numeric() {
    return Options.builder().tolerance(1e-8);
  }

  private static List<Double> radii(Solver solver, double start) {
    List<Double> radii = new ArrayList<>();
    solver.minimize(
        SQUARE,
        new double[] {start},
        numeric().listener(i -> i.number() == 0 || radii.add(i.radius())).build());
    return radii;
  }

  @Test
  void aRadiusRuleCanBeALambda() {
    Cat cat =
        Cat.builder().gamma2(1).radius((attempt, ratio, accepted) -> attempt.radius() + 1).build();
    assertThat(radii(cat, 9.5)).containsExactly(1.0, 2.0, 3.0, 4.0);
    assertThat(cat.outsideProof()).containsExactly("another radius rule");
    assertThatThrownBy(cat::theory).hasMessageContaining("do not cover another radius rule");
  }

  private static final class Counting implements RadiusRule {
    private int steps;

    @Override
    public RadiusRule forRun() {
      return new Counting();
    }

    @Override
    public double first(Site start, DoubleSupplier usual) {
      return usual.getAsDouble() / start.gradientNorm();
    }

    @Override
    public double next(Attempt attempt, double ratio, boolean accepted) {
      return ++steps;
    }
  }

  @Test
  void aRuleChoosesTheFirstRadiusAndHasItsOwnStateInEachRun() {
    Cat cat = Cat.builder().gamma2(1).radius(new Counting()).build();
    assertThat(radii(cat, 4)).isEqualTo(radii(cat, 4)).containsExactly(0.125, 1.0, 2.0, 3.0);
  }

  @Test
  void theRatioDrivesTheRadiusAndTheTestDrivesTheMove() {
    assertThat(radii(Cat.builder().gamma2(1).ratio(attempt -> 0).build(), 9).get(1))
        .isCloseTo(0.125, within(1e-12));
    Result stubborn =
        Cat.builder()
            .acceptance((attempt, ratio) -> false)
            .build()
            .minimize(SQUARE, new double[] {9}, numeric().maxIterations(5).build());
    assertThat(stubborn.point()).containsExactly(9);
  }

  @Test
  void extendingAStepReachesAQuarticsMinimumAtOnceAndIsCounted() {
    Result result =
        Catalog.load()
            .solvers()
            .create("cat2:improve=extend")
            .minimize(QUARTIC, new double[] {3}, numeric().build());
    assertThat(result.point()[0]).isCloseTo(0, within(1e-14));
    assertThat(result.counts().iterations()).isEqualTo(1);
    assertThat(result.counts().functionEvaluations()).as("start, d, 2d, 3d, 6d").isEqualTo(5);
    assertThat(result.counts().gradientEvaluations()).as("start, d, 3d").isEqualTo(3);
  }

  @Test
  void anExtensionStopsShortOfABound() {
    List<Double> points = new ArrayList<>();
    Result result =
        Cat2.builder()
            .build()
            .minimize(
                Bounds.of(new double[] {0.5}, new double[] {9}).applyTo(QUARTIC),
                new double[] {3},
                numeric().listener(i -> points.add(i.point()[0])).build());
    assertThat(points.get(1)).as("d is -1, and 3d would cross").isCloseTo(1, within(1e-14));
    assertThat(result.point()).containsExactly(0.5);
  }

  @Test
  void anImprovementCannotLeadUphillOrOutOfTheDomain() {
    Objective trap =
        new SeparableFunction(
            x -> x < -1 ? new double[] {-9, Double.NaN, 1} : new double[] {x * x, 2 * x, 2});
    Result result =
        Cat2.builder()
            .improvement(
                (attempt, valueAfter) -> {
                  assertThat(valueAfter.applyAsDouble(new double[] {5})).isGreaterThan(9);
                  assertThat(valueAfter.applyAsDouble(new double[] {-10})).isEqualTo(-9);
                })
            .build()
            .minimize(trap, new double[] {3}, numeric().build());
    assertThat(result.point()[0]).isCloseTo(0, within(1e-14));
  }

  @Test
  void typicalSizesShapeTheRegionUnderEverySubproblemSolver() {
    Objective mixed =
        new SeparableFunction(
            x -> new double[] {Math.pow(x / 1e-9 - 2, 2), 2e9 * (x / 1e-9 - 2), 2e18},
            y -> new double[] {Math.pow(y / 1e9 - 3, 2), 2e-9 * (y / 1e9 - 3), 2e-18});
    Catalog catalog = Catalog.load();
    for (Provider<?> subproblem : catalog.subproblemSolvers().providers()) {
      Solver solver =
          catalog
              .solvers()
              .create(
                  "cat2:r1=1,improve=none,allow-uncertified=true,scaling=typical,scaling.sizes=1e-9,1e9,subproblem="
                      + subproblem.name());
      double[] first =
          solver.minimize(mixed, new double[2], Options.builder().maxIterations(1).build()).point();
      assertThat(Math.hypot(first[0] / 1e-9, first[1] / 1e9))
          .as(subproblem.name())
          .isBetween(0.8, 1 + 1e-12);
      assertThat(first[1] / first[0]).isCloseTo(1.5e18, within(1e6));
      Result result =
          solver.minimize(mixed, new double[2], Options.builder().certify(true).build());
      assertThat(result.value()).isLessThan(1e-25);
      assertThat(result.counts().iterations()).isLessThanOrEqualTo(3);
      if (catalog.subproblemSolvers().create(subproblem.name()).certifies()) {
        assertThat(result.certificate().orElseThrow().violations()).isZero();
      }
    }
  }

  @Test
  void namesAPartThatBreaksItsContract() {
    assertThatThrownBy(
            () -> radii(Cat.builder().radius((attempt, ratio, accepted) -> -1).build(), 9))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("radius rule gave -1");
    assertThatThrownBy(() -> radii(Cat2.builder().typicalSizes(1, 2).build(), 9))
        .hasMessageContaining("2 typical sizes, but 1 variables");
    assertThatThrownBy(() -> radii(Cat2.builder().scaling(site -> new double[1]).build(), 9))
        .hasMessageContaining("positive and finite");
  }

  @Test
  void everyBuiltInPartWorksInBothMethods() {
    Catalog catalog = Catalog.load();
    SeparableFunction.Part well =
        x -> new double[] {Math.pow(x * x - 4, 2), 4 * x * (x * x - 4), 12 * x * x - 16};
    for (Kind<?> kind :
        List.of(
            Kind.RATIO,
            Kind.RADIUS,
            Kind.ACCEPTANCE,
            Kind.SCALING,
            Kind.IMPROVEMENT,
            Kind.HESSIAN)) {
      assertThat(catalog.registry(kind).providers()).hasSizeGreaterThan(1);
      for (Provider<?> part : catalog.registry(kind).providers()) {
        for (String method : List.of("cat:", "cat2:")) {
          String spec =
              method
                  + kind.key()
                  + "="
                  + part.name()
                  + (part.name().equals("typical") ? ",scaling.sizes=1,5" : "");
          if (part.name().equals("subsampled")) {
            // It needs rows of data, and is tried where those can be written.
            continue;
          }
          // The same wells, as residuals for the part that needs them.
          Objective wells =
              part.name().equals("gauss-newton")
                  ? LeastSquares.of(2, x -> new double[] {x[0] * x[0] - 4, x[1] * x[1] - 4})
                      .objective()
                  : new SeparableFunction(well, well);
          Result result =
              catalog
                  .solvers()
                  .create(spec)
                  .minimize(wells, new double[] {0.5, 7}, numeric().build());
          assertThat(result.converged()).as("%s: %s", spec, result).isTrue();
          assertThat(result.value()).as(spec).isLessThan(1e-15);
        }
      }
    }
  }

  @Test
  void saysWhatIsOutsideTheProof() {
    Catalog catalog = Catalog.load();
    assertThat(catalog.solvers().create("cat:improve=extend").outsideProof()).isEmpty();
    assertThat(
            catalog
                .solvers()
                .create(
                    "cat2:residual=least,shrink-from-step=false,rounding-estimate=false,scaling=off,"
                        + "fit-radius=false,improve=none,hessian=exact")
                .outsideProof())
        .isEmpty();
    assertThat(catalog.solvers().create("cat:theta=0,hessian=sr1").outsideProof())
        .containsExactly("theta = 0", "a Hessian that is not exact");
  }
}
