package io.catopt.testkit;

import io.catopt.api.Hessian;
import io.catopt.api.SparsePattern;
import io.catopt.api.Vectors;
import io.catopt.api.subproblem.Accuracy;
import io.catopt.api.subproblem.Step;
import io.catopt.api.subproblem.Subproblem;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;

/**
 * A subproblem built backwards from a solution of (5a–d), so that its minimum is known without
 * solving it.
 */
public final class SampleSubproblem {
  private enum Kind {
    INTERIOR,
    BOUNDARY,
    INDEFINITE,
    SINGULAR,
    HARD,
    NEARLY_HARD,
    SADDLE
  }

  private final String description;
  private final double[][] matrix;
  private final double[] gradient;
  private final double[] direction;
  private final double multiplier;
  private final double radius;
  private final Accuracy accuracy;

  private SampleSubproblem(Kind kind, int n, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    description = kind + " subproblem of order " + n + " from seed " + seed;
    double scale =
        Math.pow(10, random.nextInt(4) == 0 ? random.nextInt(-100, 100) : random.nextInt(-3, 4));
    double decades = random.nextBoolean() ? 1 : 12;
    double[] values =
        random.doubles(n).map(u -> scale * Math.pow(10, decades * (u - 0.5))).toArray();
    multiplier = shapeSpectrum(kind, values, random);
    double length = Math.pow(10, random.nextInt(-6, 7));
    direction = random.doubles(n).map(u -> (u - 0.5) * length).toArray();
    gradient = new double[n];
    matrix = new double[n][n];
    for (int i = 0; i < n; i++) {
      direction[i] = kind == Kind.SADDLE && i > 0 ? 0 : direction[i];
      gradient[i] = -(values[i] + multiplier) * direction[i];
      matrix[i][i] = values[i];
    }
    radius =
        Vectors.norm(direction) * (multiplier > 0 ? 1 : 1 + Math.pow(10, random.nextInt(-3, 3)));
    // With few rotations the matrix stays sparse, and a hard case stays exactly hard.
    for (int k = n < 2 ? 0 : new int[] {0, n / 2, 4 * n}[random.nextInt(3)]; k > 0; k--) {
      int i = random.nextInt(n);
      rotate(i, (i + 1 + random.nextInt(n - 1)) % n, random.nextDouble(7));
    }
    double gamma1 =
        random.nextBoolean() ? 0 : random.nextDouble() * Math.pow(10, -random.nextInt(8));
    accuracy = Accuracy.of(gamma1 * Vectors.norm(gradient), fraction(random), fraction(random));
  }

  /**
   * Returns definite, indefinite, singular, hard and nearly hard subproblems up to the given order,
   * well and badly scaled, each with an accuracy drawn from all admissible γ1, γ2 and γ3.
   */
  public static Arbitrary<SampleSubproblem> arbitrary(int largestOrder) {
    return Combinators.combine(
            Arbitraries.of(Kind.class),
            Arbitraries.integers().between(1, largestOrder),
            Arbitraries.longs())
        .as(SampleSubproblem::new);
  }

  /** Turns positive eigenvalues into those of the kind, and returns δ. */
  private static double shapeSpectrum(Kind kind, double[] values, SplittableRandom random) {
    if (kind == Kind.INTERIOR || kind == Kind.BOUNDARY) {
      return kind == Kind.INTERIOR ? 0 : values[0] * Math.pow(10, random.nextInt(-4, 5));
    }
    double least = kind == Kind.SINGULAR ? 0 : -values[0];
    double typical = values[0];
    for (int i = 0; i < values.length; i++) {
      values[i] = i == 0 || random.nextInt(6) == 0 ? least : least + values[i];
    }
    return switch (kind) {
      case SINGULAR -> random.nextBoolean() ? 0 : typical * Math.pow(10, -random.nextInt(10));
      case INDEFINITE -> typical * (1 + random.nextDouble(3));
      case NEARLY_HARD -> typical * (1 + Math.pow(10, -random.nextInt(4, 16)));
      default -> typical;
    };
  }

  private static double fraction(SplittableRandom random) {
    return new double[] {1, 0.8, 1 - 1e-9, 1 - random.nextDouble()}[random.nextInt(4)];
  }

  private void rotate(int i, int j, double angle) {
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    Stream.concat(Stream.of(matrix), Stream.of(gradient, direction))
        .forEach(
            vector -> {
              double first = vector[i];
              vector[i] = cos * first - sin * vector[j];
              vector[j] = sin * first + cos * vector[j];
            });
    double[] first = matrix[i].clone();
    for (int k = 0; k < first.length; k++) {
      matrix[i][k] = cos * first[k] - sin * matrix[j][k];
      matrix[j][k] = sin * first[k] + cos * matrix[j][k];
    }
  }

  /** Returns the subproblem, with a new dense Hessian. */
  public Subproblem subproblem() {
    return new Subproblem(gradient.clone(), Hessian.of(matrix), radius, accuracy);
  }

  /** Returns the subproblem, with a new sparse Hessian on the pattern of its nonzeros. */
  public Subproblem sparseSubproblem() {
    SparsePattern.Builder builder = SparsePattern.builder(gradient.length);
    for (int i = 0; i < gradient.length; i++) {
      for (int j = 0; j < i; j++) {
        if (matrix[i][j] != 0) {
          builder.add(i, j);
        }
      }
    }
    SparsePattern pattern = builder.build();
    double[] values = new double[pattern.entries()];
    for (int j = 0; j < gradient.length; j++) {
      for (int k = pattern.columnStart(j); k < pattern.columnStart(j + 1); k++) {
        values[k] = matrix[pattern.row(k)][j];
      }
    }
    return new Subproblem(gradient.clone(), Hessian.of(pattern, values), radius, accuracy);
  }

  /** Returns the solution of (5a–d) from which it was built. */
  public Step solution() {
    return new Step(direction.clone(), multiplier, subproblem().model(direction));
  }

  /** Returns ‖H‖ℓ² + ‖g‖ℓ in the Frobenius norm: the size of a model value at length ℓ. */
  public double modelScale(double length) {
    double norm = Vectors.norm(Stream.of(matrix).mapToDouble(Vectors::norm).toArray());
    return (norm * length + Vectors.norm(gradient)) * length;
  }

  @Override
  public String toString() {
    return description;
  }
}
