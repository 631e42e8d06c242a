package io.catopt.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.catopt.core.Cat2;
import io.catopt.problems.autodiff.Autodiff;
import io.catopt.problems.autodiff.Real;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Two atoms that start close are very stiff, and a region sized for them scatters the others. */
class ClusterOfAtomsTest {
  private static Real pair(Real[] x, int i, int j) {
    Real attraction = Real.sum(3, k -> x[3 * i + k].minus(x[3 * j + k]).square()).pow(-3);
    return attraction.square().minus(attraction).times(4);
  }

  @Test
  void fourAtomsFormTheTetrahedron() {
    var energy = Autodiff.objective(12, x -> Real.sum(4, i -> Real.sum(i, j -> pair(x, i, j))));
    for (int seed = 1; seed <= 30; seed++) {
      double[] start = new Random(seed).doubles(12, 0, Math.cbrt(4)).toArray();
      double least = Cat2.builder().build().minimize(energy, start).value();
      assertThat(least).as("seed %d", seed).isCloseTo(-6, within(1e-8));
    }
  }
}
