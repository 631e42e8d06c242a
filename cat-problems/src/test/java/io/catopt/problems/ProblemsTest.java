package io.catopt.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.catopt.api.DerivativeCheck;
import io.catopt.api.Objective;
import io.catopt.api.Problem;
import io.catopt.api.provider.Catalog;
import io.catopt.api.provider.Provider;
import io.catopt.api.provider.Registry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProblemsTest {
  private static final Registry<Problem> PROBLEMS = Catalog.load().problems();

  @Provide
  Arbitrary<String> specs() {
    return Arbitraries.of(
        "rosenbrock",
        "rosenbrock:n=7",
        "hard",
        "hard:eta=0.2",
        "lds:T=6,d=3,sigma=0.5,seed=4",
        "lds:T=2,d=1",
        "completion:readings=6,days=5,rank=2,lambda1=0.3,lambda2=0.7",
        "completion:readings=4,days=7,rank=3,lambda1=0.3,model=printed");
  }

  @Property(tries = 120, seed = "7")
  void derivativesMatchDifferencesAnywhere(@ForAll("specs") String spec, @ForAll long seed) {
    Objective objective = PROBLEMS.create(spec).objective();
    DerivativeCheck check =
        DerivativeCheck.of(
            objective, new SplittableRandom(seed).doubles(objective.dimension(), -2, 6).toArray());
    assertThat(check.passed()).as("%s", check).isTrue();
  }

  @Test
  void everyProblemFoundHasRightDerivativesAtItsStart() {
    for (Provider<Problem> provider : PROBLEMS.providers()) {
      Problem problem = PROBLEMS.create(provider.name());
      DerivativeCheck check = DerivativeCheck.of(problem.objective(), problem.start());
      assertThat(check.passed()).as("%s: %s", provider.name(), check).isTrue();
    }
  }

  @Test
  void instancesHaveThePapersSizesAndDependOnlyOnTheSeed() {
    assertThat(PROBLEMS.create("lds").start()).hasSize(232).containsOnly(0);
    assertThat(PROBLEMS.create("completion").start()).hasSize(702).containsOnly(1);
    assertThat(PROBLEMS.create("completion:model=printed").start()).hasSize(780);
    assertThat(PROBLEMS.create("completion").note()).contains("synthetic");
    assertThat(atStart("lds:seed=2"))
        .isEqualTo(atStart("lds:seed=2"))
        .isNotEqualTo(atStart("lds:seed=3"));
    assertThat(atStart("rosenbrock")).isCloseTo(24.2, within(1e-12));
  }

  private static double atStart(String spec) {
    Problem problem = PROBLEMS.create(spec);
    return problem.objective().value(problem.start());
  }

  @Test
  void completionModelsHaveTheirValuesByHand(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("d.csv"), "2,4\n6,\n");
    String spec = "completion:rank=1,observed=1,lambda1=0.5,lambda2=0.25,data=" + file;
    // μ = 12/4 and r = c = −2, so the residuals are the cells themselves.
    assertThat(atStart(spec)).isCloseTo(0.5 * (4 + 16 + 36) + 0.5 * 16 + 0.25 * 4, within(1e-12));
    // μ = 12/3, so the residuals are −3, −1 and 1.
    assertThat(atStart(spec + ",model=printed")).isCloseTo(11 + 3 * 0.25 * 2, within(1e-12));
  }

  @Test
  void hardExampleInterpolatesItsKnotsAndIsSmoothAcrossThem() {
    Objective hard = PROBLEMS.create("hard").objective();
    // ζ(1 + t) = 1/t + γ + 0.0728 t + ...
    double value = (5000.5772156649 + 0.0728158 * 2e-4) / 2 + Math.PI * Math.PI / 12;
    double x = 0;
    for (int k = 0; k < 200; k++) {
      double a = Math.pow(k + 1, -0.5001);
      double b = Math.pow(k + 1, -2);
      for (double offset : new double[] {-1e-12, 0, 1e-12}) {
        double[] point = {x + offset, k + offset};
        double[] gradient = new double[2];
        double[] matrix = new double[4];
        hard.hessian(point).toDense(matrix);
        assertThat(hard.valueAndGradient(point, gradient)).isCloseTo(value, within(1e-8));
        assertThat(gradient).containsExactly(new double[] {-a, -b}, within(1e-10));
        assertThat(matrix).containsExactly(new double[] {1, 0, 0, b}, within(1e-8));
      }
      x += a;
      value -= (a * a + b) / 2;
    }
  }

  @Test
  void hardExampleIsAFunctionOfThePointAloneEvenFarOut() {
    Objective used = PROBLEMS.create("hard").objective();
    assertThat(used.value(new double[] {1e5, 1e9}))
        .isBetween(0.0, used.value(new double[] {8000, 0}));
    assertThat(used.value(new double[] {3.3, 1.5}))
        .isEqualTo(PROBLEMS.create("hard").objective().value(new double[] {3.3, 1.5}));
  }
}
