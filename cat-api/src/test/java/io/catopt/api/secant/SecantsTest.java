package io.catopt.api.secant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.catopt.api.Hessian;
import io.catopt.api.HessianModel;
import io.catopt.api.Vectors;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class SecantsTest {
  private static final Hessian DEFINITE = Hessian.of(new double[][] {{4}, {1, 3}, {-1, 0.5, 5}});
  private static final Hessian INDEFINITE = Hessian.of(new double[][] {{4}, {1, -3}, {-1, 0.5, 2}});

  private static double[] times(Hessian matrix, double[] vector) {
    double[] product = new double[3];
    matrix.multiply(vector, product);
    return product;
  }

  private static Hessian learnt(HessianModel shared, Hessian truth, List<double[]> steps) {
    HessianModel model = shared.forRun();
    steps.forEach(step -> model.learn(step, times(truth, step)));
    return model.at(new double[] {1, 0, 0}, () -> truth);
  }

  private static List<double[]> steps(long seed, int count) {
    SplittableRandom random = new SplittableRandom(seed);
    return Stream.generate(() -> random.doubles(3, -1, 1).toArray()).limit(count).toList();
  }

  @Property(tries = 50, seed = "11")
  void eachMeetsTheLastSecantEquation(@ForAll long seed) {
    List<double[]> steps = steps(seed, 5);
    for (HessianModel model : List.of(Secants.sr1(), Secants.bfgs(), Secants.limitedMemory(2))) {
      assertThat(times(learnt(model, DEFINITE, steps), steps.get(4)))
          .containsExactly(times(DEFINITE, steps.get(4)), within(1e-9));
    }
  }

  @Property(tries = 50, seed = "11")
  void restartedUpdatesTheHessianAndThenTakesItAnew(@ForAll long seed) {
    List<double[]> steps = steps(seed, 3);
    double[] gradient = {1, 0, 0};
    Hessian first = Hessian.of(new double[][] {{1}, {0, 10}, {0, 0, 2}});
    HessianModel model = Secants.restarted(3).forRun();
    assertThat(model.at(gradient, () -> first)).isSameAs(first);
    for (double[] step : steps.subList(0, 2)) {
      model.learn(step, times(DEFINITE, step));
      assertThat(times(model.at(gradient, () -> first), step))
          .containsExactly(times(DEFINITE, step), within(1e-9));
    }
    model.learn(steps.get(2), times(DEFINITE, steps.get(2)));
    assertThat(model.at(gradient, () -> DEFINITE)).isSameAs(DEFINITE);
    model.learn(new double[] {0, 1, 0}, times(INDEFINITE, new double[] {0, 1, 0}));
    assertThat(model.at(gradient, () -> INDEFINITE)).isSameAs(INDEFINITE);
  }

  @Property(tries = 50, seed = "11")
  void sr1RecoversAnIndefiniteMatrixAndBfgsStaysDefinite(@ForAll long seed) {
    List<double[]> steps = steps(seed, 6);
    for (double[] probe : steps(seed + 1, 10)) {
      assertThat(times(learnt(Secants.sr1(), INDEFINITE, steps), probe))
          .containsExactly(times(INDEFINITE, probe), within(1e-7));
      for (HessianModel model : List.of(Secants.bfgs(), Secants.limitedMemory(4))) {
        assertThat(Vectors.dot(probe, times(learnt(model, INDEFINITE, steps), probe))).isPositive();
      }
    }
  }
}
