package io.catopt.api.internal.box;

import static org.assertj.core.api.Assertions.assertThat;

import io.catopt.api.Bounds;
import io.catopt.api.Hessian;
import io.catopt.api.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The cone of n variables at 0, each with the lower bound 0 and no slope. */
class ConeTest {
  private static final double LEAST = 1e-3;

  /** The power method on a shifted matrix; the eigenvalues here lie within ±40. */
  private static double[] lowest(Hessian face) {
    double[] vector = Vectors.genericUnit(face.dimension());
    double[] image = new double[vector.length];
    for (int k = 0; k < 5000; k++) {
      face.multiply(vector, image);
      Vectors.addScaled(vector, -1.0 / 40, image);
      Vectors.setScaled(vector, 1 / Vectors.norm(vector), vector);
    }
    return Cone.curvature(face, vector) < -LEAST ? vector : null;
  }

  /** The identity plus entries that are not negative curves up all over the cone. */
  private static double[][] copositive(SplittableRandom random, int n) {
    double[][] rows = new double[n][];
    for (int i = 0; i < n; i++) {
      rows[i] = random.doubles(i + 1, 2, 5).toArray();
      rows[i][i] = 1;
    }
    return rows;
  }

  private static Cone.Search search(double[][] rows) {
    int n = rows.length;
    double[] upper = new double[n];
    Arrays.fill(upper, 1);
    return new Cone(Bounds.of(new double[n], upper), new double[n], new double[n], i -> true)
        .negativeCurvature(Hessian.of(rows), LEAST, ConeTest::lowest);
  }

  @Property(tries = 20, seed = "1")
  void showsThatAnIndefiniteMatrixCurvesUpWithinIt(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Cone.Search found = search(copositive(random, random.nextInt(2, 7)));
    assertThat(found.direction()).isNull();
    assertThat(found.isResolved()).isTrue();
  }

  @Property(tries = 20, seed = "1")
  void findsTheOneFaceThatCurvesDown(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int n = random.nextInt(3, 7);
    double[][] rows = copositive(random, n);
    int row = random.nextInt(1, n);
    rows[row][random.nextInt(row)] = -1.2;
    double[] direction = search(rows).direction();
    assertThat(Arrays.stream(direction).min().orElseThrow()).isGreaterThanOrEqualTo(-0.0);
    assertThat(Cone.curvature(Hessian.of(rows), direction)).isLessThan(-LEAST);
  }
}
