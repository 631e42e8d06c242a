package io.catopt.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.catopt.api.Objective;
import io.catopt.api.Options;
import io.catopt.api.Result;
import io.catopt.api.Status;
import io.catopt.api.Vectors;
import io.catopt.subproblem.SubproblemSolvers;
import io.catopt.testkit.SeparableFunction;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.api.Test;

class CatTheoryTest {
  /** f = Σ a cos(b x + c) + q x²/2 has |f‴| ≤ ab³ and f ≥ −Σ a. */
  record Waves(Objective objective, double[] start, double lipschitz, double gap) {}

  @Provide
  Arbitrary<Waves> waves() {
    return Arbitraries.longs()
        .map(
            seed -> {
              SplittableRandom random = new SplittableRandom(seed);
              SeparableFunction.Part[] parts = new SeparableFunction.Part[random.nextInt(1, 7)];
              double lipschitz = 0;
              double depth = 0;
              for (int i = 0; i < parts.length; i++) {
                double a = Math.pow(10, random.nextDouble(-1, 1));
                double b = Math.pow(10, random.nextDouble(-1, 1));
                double c = random.nextDouble(7);
                double q = random.nextBoolean() ? 0 : random.nextDouble();
                parts[i] =
                    x ->
                        new double[] {
                          a * Math.cos(b * x + c) + q * x * x / 2,
                          -a * b * Math.sin(b * x + c) + q * x,
                          -a * b * b * Math.cos(b * x + c) + q
                        };
                lipschitz = Math.max(lipschitz, a * b * b * b);
                depth += a;
              }
              double[] start = random.doubles(parts.length, -30, 30).toArray();
              Objective objective = new SeparableFunction(parts);
              return new Waves(objective, start, lipschitz, objective.value(start) + depth);
            });
  }

  @Provide
  Arbitrary<Cat> methods() {
    return Combinators.combine(
            Arbitraries.longs(),
            Arbitraries.of(
                SubproblemSolvers.auto(), SubproblemSolvers.bisection(), SubproblemSolvers.eigen()))
        .as(
            (seed, solver) -> {
              SplittableRandom random = new SplittableRandom(seed);
              double omega = random.nextDouble(1.5, 20);
              double gamma1 = random.nextBoolean() ? 0 : random.nextDouble(0.9);
              double gamma3 = random.nextDouble(0.1, 1);
              double beta = random.nextDouble(0.01, 0.9);
              double theta =
                  random.nextDouble(0.02, 0.98)
                      * Math.min(1, (1 - gamma1) * gamma3 * (1 - beta) / beta);
              return Cat.builder()
                  .initialRadius(Math.pow(10, random.nextInt(-4, 5)))
                  .omega(omega)
                  .gamma1(gamma1)
                  .gamma2(random.nextDouble(1.2 / omega, 1))
                  .gamma3(gamma3)
                  .beta(beta)
                  .theta(theta)
                  .subproblemSolver(solver)
                  .build();
            });
  }

  @Property(tries = 400, seed = "3")
  void runsObeyLemmaTwoAndTheoremOneAndNeverRise(
      @ForAll("waves") Waves waves, @ForAll("methods") Cat cat) {
    double tolerance = 1e-3;
    double[] previous = {Double.POSITIVE_INFINITY};
    Options options =
        Options.builder()
            .tolerance(tolerance)
            .certify(true)
            .listener(
                iteration -> {
                  if (iteration.number() > 0 && iteration.trialGradientNorm() > tolerance) {
                    assertThat(iteration.trialGradientNorm())
                        .as("Lemma 2")
                        .isLessThanOrEqualTo(
                            cat.theory().gradientBound(iteration, waves.lipschitz()));
                    assertThat(iteration.value()).isLessThanOrEqualTo(previous[0]);
                  }
                  previous[0] = iteration.value();
                  return true;
                })
            .build();
    Result result = cat.minimize(waves.objective(), waves.start(), options);
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat((double) result.counts().iterations())
        .as("Theorem 1")
        .isLessThanOrEqualTo(
            cat.theory().iterationBound(waves.lipschitz(), waves.gap(), tolerance));
    result
        .certificate()
        .ifPresent(certificate -> assertThat(certificate.worst().violated()).isEmpty());
  }

  /** Theorem 1 is loose, so this checks Lemma 4, the sharp step in its proof. */
  @Property(tries = 200, seed = "3")
  void stepsStayWithinLemmaFoursBoundsOnceTheyAreThere(
      @ForAll("waves") Waves waves, @ForAll("methods") Cat cat) {
    double tolerance = 1e-2;
    double shortest = cat.theory().shortestStep(waves.lipschitz(), tolerance);
    double longest = cat.theory().longestStep(waves.gap(), tolerance);
    List<Double> lengths = new ArrayList<>();
    cat.minimize(
        waves.objective(),
        waves.start(),
        Options.builder()
            .tolerance(tolerance)
            .listener(i -> !(i.trialGradientNorm() > tolerance) || lengths.add(i.stepNorm()))
            .build());
    Predicate<Double> inside = length -> shortest <= length && length <= longest;
    List<Double> afterWarmUp = lengths.stream().dropWhile(inside.negate()).toList();
    assertThat(afterWarmUp).allMatch(inside);
    Statistics.label("steps after the warm-up")
        .collect(afterWarmUp.size() >= 3)
        .coverage(coverage -> coverage.check(true).percentage(share -> share > 70));
  }

  /** The two facts from which Theorem 1 counts the iterations hold with equality in sight. */
  @Property(tries = 200, seed = "3")
  void eachSuccessPaysAndEachStepSetsTheRadius(@ForAll("waves") Waves waves) {
    double[] last = {Double.NaN, 1};
    Cat.builder()
        .theta(0.9)
        .beta(0.5)
        .omega(2)
        .build()
        .minimize(
            waves.objective(),
            waves.start(),
            Options.builder()
                .tolerance(1e-3)
                .listener(
                    i -> {
                      if (i.number() > 0) {
                        assertThat(i.radius()).isEqualTo(last[1]);
                        last[1] = i.ratio() >= 0.5 ? 2 * i.stepNorm() : i.stepNorm() / 2;
                        if (i.ratio() >= 0.5) {
                          assertThat(last[0] - i.value())
                              .isGreaterThanOrEqualTo(
                                  0.5 * 0.9 / 2 * i.trialGradientNorm() * i.stepNorm());
                        }
                      }
                      last[0] = i.value();
                      return true;
                    })
                .build());
  }

  /** With these parameters the bound is in the hundreds, so that a slow method breaks it. */
  @Test
  void theoremOneSeparatesCatFromARuleThatNeverGrows() {
    Objective cosine =
        new SeparableFunction(x -> new double[] {Math.cos(x), -Math.sin(x), -Math.cos(x)});
    Cat cat = Cat.builder().initialRadius(1e-3).theta(0.5).beta(0.4).omega(2).build();
    Cat timid =
        Cat.builder()
            .initialRadius(1e-3)
            .radius((attempt, ratio, accepted) -> attempt.radius())
            .build();
    for (Cat method : List.of(cat, timid)) {
      TheoryCheck check = cat.theory().check(1, -1, 0.5);
      method.minimize(
          cosine, new double[] {0.6}, Options.builder().tolerance(0.5).listener(check).build());
      assertThat(check.iterationBound()).isLessThan(500);
      assertThat(check.holds()).isEqualTo(method == cat);
    }
  }

  /**
   * cosh x + x³/12 has its minimiser at 0, with curvature 1 and a third derivative that matters.
   */
  @Property(tries = 200, seed = "3")
  void convergesQuadraticallyNearAMinimiser(
      @ForAll("methods") Cat cat, @ForAll @DoubleRange(min = 0.5, max = 3) double start) {
    SeparableFunction.Part part =
        x ->
            new double[] {
              2 * Math.pow(Math.sinh(x / 2), 2) + x * x * x / 12,
              Math.sinh(x) + x * x / 4,
              Math.cosh(x) + x / 2
            };
    List<Double> errors = new ArrayList<>();
    cat.minimize(
        new SeparableFunction(part, part),
        new double[] {start, -start / 2},
        Options.builder()
            .tolerance(1e-14)
            .listener(i -> errors.add(Vectors.norm(i.point())))
            .build());
    assertThat(errors.get(errors.size() - 1)).isLessThan(1e-13);
    for (int k = errors.size() - 2; k < errors.size(); k++) {
      assertThat(errors.get(k))
          .isLessThanOrEqualTo(Math.pow(errors.get(k - 1), 2) + 1e-15 * errors.get(k - 1));
    }
  }

  @Test
  void constantsAreThePapersAtItsDefaults() {
    CatTheory theory = Cat.builder().build().theory();
    assertThat(theory.gradientConstant()).isCloseTo(4.7 / 5.34, within(1e-15));
    assertThat(theory.longestStep(1, 1)).isCloseTo(1600, within(1e-9));
    assertThat(theory.shortestStep(1, 1)).isCloseTo(0.10659, within(1e-5));
    assertThat(theory.iterationBound(1, 1, 1)).isCloseTo(3752.6 + 10.36 + 3, within(0.1));
    assertThat(Cat.builder().theta(0).build().theory().iterationBound(1, 1, 1)).isInfinite();
  }

  @Test
  void checkFailsWhenTheDeclaredConstantIsTooSmall() {
    Cat cat = Cat.builder().build();
    TheoryCheck honest = cat.theory().check(1, -1, 1e-5);
    TheoryCheck wrong = cat.theory().check(1e-3, -1, 1e-5);
    cat.minimize(
        new SeparableFunction(x -> new double[] {Math.cos(x), -Math.sin(x), -Math.cos(x)}),
        new double[] {1},
        Options.builder().listener(honest).listener(wrong).build());
    assertThat(List.of(honest.holds(), wrong.holds())).containsExactly(true, false);
  }
}
