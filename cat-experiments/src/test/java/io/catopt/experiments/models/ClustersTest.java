package io.catopt.experiments.models;

import static org.assertj.core.api.Assertions.assertThat;

import io.catopt.api.Objective;
import io.catopt.api.Options;
import io.catopt.api.Result;
import io.catopt.api.Vectors;
import io.catopt.api.Verdict;
import io.catopt.core.Cat2;
import io.catopt.problems.internal.applications.ClusterProvider;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Clusters from starts at which some atoms nearly touch, so that f falls through 0. */
class ClustersTest {
  private static double[] shakenLattice(int atoms, double deviation, long seed) {
    int side = (int) Math.ceil(Math.cbrt(atoms));
    int[] strides = {1, side, side * side};
    Random random = new Random(seed * 7919 + atoms);
    random.nextDouble();
    double[] x = new double[3 * atoms];
    for (int k = 0; k < x.length; k++) {
      int site = k / 3 / strides[k % 3] % side - side / 2;
      x[k] = 1.1 * site + deviation * random.nextGaussian();
    }
    return x;
  }

  /** A radius that leapt back to the length that had just failed made over a quarter fail. */
  @Test
  void fewStepsAreRejected() {
    List<Boolean> accepted = new ArrayList<>();
    Options options = Options.builder().listener(step -> accepted.add(step.accepted())).build();
    for (long seed = 1; seed <= 8; seed++) {
      double[] start = shakenLattice(60, 0.05, seed);
      Objective energy = ClusterProvider.problem(start).objective();
      assertThat(Cat2.builder().build().minimize(energy, start, options).converged()).isTrue();
    }
    assertThat(Collections.frequency(accepted, false)).isLessThan(accepted.size() / 5);
  }

  /** The last column is just below the best cluster known (Wales and Doye, 1997). */
  @ParameterizedTest
  @CsvSource({
    "4, 0.1, 3, -6.001",
    "4, 0.1, 72, -6.001",
    "13, 0.1, 79, -44.33",
    "20, 0.1, 32, -77.18",
    "20, 0.1, 64, -77.18",
    "38, 0.2, 2, -173.93",
    "38, 0.2, 4, -173.93",
    "100, 0.1, 8, -557.04",
    "100, 0.1, 31, -557.04",
    "100, 0.2, 1, -557.04"
  })
  void theAtomsStayTogether(int atoms, double deviation, long seed, double best) {
    double[] start = shakenLattice(atoms, deviation, seed);
    Result result =
        Cat2.builder().build().minimize(ClusterProvider.problem(start).objective(), start);
    assertThat(result.verdict()).isEqualTo(Verdict.FLAT_MINIMISER);
    assertThat(result.value()).isBetween(best, 0.85 * best);
    assertThat(Vectors.norm(result.point())).isLessThan(100 * Vectors.norm(start));
  }
}
