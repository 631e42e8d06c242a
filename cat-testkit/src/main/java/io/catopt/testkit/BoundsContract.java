package io.catopt.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.catopt.api.ActiveBound;
import io.catopt.api.Bounds;
import io.catopt.api.Objective;
import io.catopt.api.Objectives;
import io.catopt.api.Options;
import io.catopt.api.Result;
import io.catopt.api.Solver;
import io.catopt.api.Status;
import io.catopt.api.Vectors;
import io.catopt.api.run.Run;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** What a solver that {@link Solver#supportsBounds} must do. Extend it and name the solver. */
public abstract class BoundsContract {
  private static final double NONE = Double.POSITIVE_INFINITY;

  /** Returns the solver under test. */
  protected abstract Solver solver();

  private static Options.Builder options() {
    return Options.builder().tolerance(Options.USUAL_TOLERANCE).maxIterations(20_000);
  }

  private Result solved(Objective objective, double[] start, Options.Builder options) {
    Result result = Run.confirmed(solver(), objective, start, options.build());
    assertThat(result.status()).as("%s", result).isEqualTo(Status.CONVERGED);
    return result;
  }

  @Property(tries = 200, seed = "15")
  protected void agreesWithEnumeration(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 5) int n, @ForAll boolean auto) {
    BoxedQuadratic quadratic = new BoxedQuadratic(seed, n, true);
    assertThat(
            solved(quadratic, quadratic.start, auto ? options().autoTolerance() : options())
                .value())
        .isCloseTo(quadratic.leastByEnumeration(), within(auto ? 1e-9 : 1e-4));
  }

  @Property(tries = 200, seed = "15")
  protected void meetsTheOptimalityConditions(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 30) int n, @ForAll boolean convex) {
    BoxedQuadratic quadratic = new BoxedQuadratic(seed, n, convex);
    Result result = solved(quadratic, quadratic.start, options());
    double[] x = result.point();
    double[] residual = new double[n];
    quadratic.gradient(x, residual);
    for (ActiveBound active : result.activeBounds()) {
      int i = active.variable();
      assertThat(x[i])
          .isEqualTo(active.isUpper() ? quadratic.bounds().upper(i) : quadratic.bounds().lower(i));
      assertThat(active.multiplier()).isNotNegative();
      residual[i] += active.isUpper() ? active.multiplier() : -active.multiplier();
    }
    for (int i = 0; i < n; i++) {
      residual[i] =
          Math.max(
              x[i] - quadratic.bounds().upper(i),
              Math.min(x[i] - quadratic.bounds().lower(i), residual[i]));
    }
    assertThat(Vectors.norm(residual)).isLessThanOrEqualTo(Options.USUAL_TOLERANCE);
  }

  @Property(tries = 60, seed = "15")
  protected void takesDifferencesWithinTheBounds(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 5) int n, @ForAll boolean withGradient) {
    BoxedQuadratic quadratic = new BoxedQuadratic(seed, n, true);
    Objective differenced =
        withGradient
            ? Objectives.of(
                n,
                quadratic::value,
                x -> {
                  double[] gradient = new double[n];
                  quadratic.gradient(x, gradient);
                  return gradient;
                })
            : Objectives.of(n, quadratic::value);
    assertThat(solved(quadratic.bounds().applyTo(differenced), quadratic.start, options()).value())
        .isCloseTo(quadratic.leastByEnumeration(), within(1e-4));
  }

  @Test
  protected void followsAValleyToItsBound() {
    Bounds bounds = Bounds.of(new double[] {-1, -NONE}, new double[] {0.5, NONE});
    Result result = solved(bounds.applyTo(new Valley(0)), Valley.start(), options());
    assertThat(result.point()).containsExactly(new double[] {0.5, 0.25}, within(1e-6));
    assertThat(result.message()).contains("moved in");
    assertThat(result.activeBounds()).hasSize(1);
    assertThat(result.activeBounds().get(0).multiplier()).isCloseTo(1, within(1e-4));
  }

  @Test
  protected void copesWithInfiniteCurvatureAtABound() {
    Objective powers =
        new SeparableFunction(
            x -> new double[] {Math.pow(x, 1.5) + x, 1.5 * Math.sqrt(x) + 1, 0.75 / Math.sqrt(x)},
            x ->
                new double[] {
                  Math.pow(x, 1.5) - 3 * x, 1.5 * Math.sqrt(x) - 3, 0.75 / Math.sqrt(x)
                });
    Bounds bounds = Bounds.of(new double[2], new double[] {NONE, NONE});
    for (double[] start : new double[][] {{1, 30}, {0, 0}}) {
      assertThat(solved(bounds.applyTo(powers), start, options()).point())
          .containsExactly(new double[] {0, 4}, within(1e-4));
    }
  }

  @Test
  protected void isUnchangedByBoundsThatItNeverMeets() {
    Bounds wide = Bounds.of(new double[] {-1e6, -1e6}, new double[] {1e6, 1e6});
    assertThat(values(wide.applyTo(new Valley(0)))).isEqualTo(values(new Valley(0)));
  }

  private List<Double> values(Objective objective) {
    List<Double> values = new ArrayList<>();
    solved(
        objective, Valley.start(), options().listener(iteration -> values.add(iteration.value())));
    return values;
  }
}
