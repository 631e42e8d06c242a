package io.catopt.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.catopt.api.Hessian;
import io.catopt.api.subproblem.Accuracy;
import io.catopt.api.subproblem.Margins;
import io.catopt.api.subproblem.Step;
import io.catopt.api.subproblem.Subproblem;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** A small subproblem of a kind that has broken other solvers, with its exact answer. */
public final class HardSubproblem {
  private final String name;
  private final Subproblem subproblem;
  private final double scale;
  private final double multiplier;
  private final double minimum;

  private HardSubproblem(
      String name,
      double scale,
      double[] gradient,
      double[][] matrix,
      double radius,
      double multiplier,
      double minimum) {
    UnaryOperator<double[]> scaled =
        vector -> DoubleStream.of(vector).map(v -> v * scale).toArray();
    this.name = scale == 1 ? name : name + ", times " + scale;
    this.subproblem =
        new Subproblem(
            scaled.apply(gradient),
            Hessian.of(Stream.of(matrix).map(scaled).toArray(double[][]::new)),
            radius,
            Accuracy.exact());
    this.scale = scale;
    this.multiplier = multiplier * scale;
    this.minimum = minimum * scale;
  }

  /** Returns every case, also with g and H both times 1e150 and 1e-150. */
  public static List<HardSubproblem> all() {
    return Stream.of(1.0, 1e150, 1e-150).flatMap(HardSubproblem::scaled).toList();
  }

  private static Stream<HardSubproblem> scaled(double scale) {
    double[][] ones = {{1, 1}, {1, 1}};
    double root2 = Math.sqrt(2);
    return Stream.of(
        new HardSubproblem(
            "hard case", scale, new double[] {2, 0, -2}, diagonal(0, -10, 0), 1, 10, -5.4),
        new HardSubproblem(
            "repeated lowest eigenvalue",
            scale,
            new double[] {0, 0, 3},
            diagonal(-2, -2, 1),
            2,
            2,
            -5.5),
        new HardSubproblem("all zero", scale, new double[2], diagonal(0, 0), 1, 0, 0),
        new HardSubproblem("linear", scale, new double[] {3, 4}, diagonal(0, 0), 2, 2.5, -10),
        new HardSubproblem("saddle", scale, new double[2], diagonal(1, -1), 3, 1, -4.5),
        new HardSubproblem(
            "singular, g in the range", scale, new double[] {1, 1}, ones, 10, 0, -0.5),
        new HardSubproblem(
            "singular, g outside the range",
            scale,
            new double[] {1, -1},
            ones,
            10,
            root2 / 10,
            -10 * root2),
        new HardSubproblem(
            "nearly hard", scale, new double[] {1e-14, 1}, diagonal(-1, 1), 5, 1, -12.75),
        new HardSubproblem(
            "tiny gradient, nearly singular",
            scale,
            new double[] {1e-20, 1e-20},
            diagonal(1e-30, 1),
            1,
            1e-20,
            -1e-20));
  }

  private static double[][] diagonal(double... entries) {
    double[][] matrix = new double[entries.length][entries.length];
    for (int i = 0; i < entries.length; i++) {
      matrix[i][i] = entries[i];
    }
    return matrix;
  }

  /** Returns the subproblem, asking for the exact solution. */
  public Subproblem subproblem() {
    return subproblem;
  }

  /** Asserts that a step has the exact δ and model value, which within the region fixes d. */
  public void assertExact(Step step) {
    assertThat(step.multiplier())
        .as("multiplier of %s", name)
        .isCloseTo(multiplier, within(1e-9 * scale));
    assertThat(subproblem.model(step.direction()))
        .as("model of %s", name)
        .isCloseTo(minimum, within(1e-9 * scale));
    assertThat(step.norm())
        .as("length of %s", name)
        .isLessThanOrEqualTo(subproblem.radius() * (1 + Margins.ALLOWANCE));
  }

  @Override
  public String toString() {
    return name;
  }
}
