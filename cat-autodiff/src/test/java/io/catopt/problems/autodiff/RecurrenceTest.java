package io.catopt.problems.autodiff;

import static io.catopt.problems.autodiff.Derivatives.assertAllFormsAgree;
import static io.catopt.problems.autodiff.Derivatives.assertClose;
import static io.catopt.problems.autodiff.Derivatives.bothWays;
import static io.catopt.problems.autodiff.Derivatives.columns;
import static io.catopt.problems.autodiff.Derivatives.everything;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.catopt.api.Objective;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class RecurrenceTest {
  private static final List<BinaryOperator<Real>> OPERATIONS =
      List.of(
          Real::plus,
          Real::minus,
          Real::times,
          Real::max,
          (a, b) -> a.dividedBy(b.square().plus(1)),
          (a, b) -> a.sin().times(b),
          (a, b) -> a.softplus().minus(0.5),
          (a, b) -> a.abs().plus(1).log(),
          (a, b) -> a.pow(2).times(0.3));

  /** A random step that shrinks three states, with an observation after every few. */
  private static Real model(long seed, boolean squares, Real[] x) {
    Random data = new Random(seed);
    int length = 1 + data.nextInt(12);
    int stepsApart = 1 + data.nextInt(3);
    Real[] state = {x[0], Real.of(0.4), x[1].times(x[2])};
    Real rate = x[3].exp();
    Real sum = Real.ZERO;
    for (int step = 1; step <= 3000; step++) {
      Random form = new Random(~seed);
      List<Real> known = new ArrayList<>(List.of(state[0], state[1], state[2], rate, x[1]));
      for (int k = 0; k < length; k++) {
        known.add(
            OPERATIONS
                .get(form.nextInt(OPERATIONS.size()))
                .apply(known.get(known.size() - 1), known.get(form.nextInt(known.size() - 1))));
      }
      Real next = known.get(known.size() - 1).plus(state[0].times(x[2])).tanh().times(0.2);
      state = new Real[] {state[1], state[2], next.plus(data.nextDouble())};
      if (step % stepsApart == 0) {
        Real miss = state[2].minus(data.nextDouble());
        sum = sum.plus(squares ? miss.times(3).times(miss) : miss.cosh());
      }
    }
    return sum.plus(x[0].pow(2)).dividedBy(1000);
  }

  @Property(tries = 30, seed = "23")
  void agreesWithOneOperationAtATime(@ForAll long seed, @ForAll boolean squares) {
    List<Objective> ways = bothWays(4, x -> model(seed, squares, x));
    assertThat(ways.get(0).compilation().orElseThrow()).contains("compiled as a recurrence");
    Random random = new Random(seed);
    for (int point = 0; point < 2; point++) {
      double[] x = random.doubles(4, -0.7, 0.7).toArray();
      assertClose(everything(ways.get(0), x), everything(ways.get(1), x));
      assertAllFormsAgree(ways.get(0).hessian(x));
      assertThat(ways.get(0).sumOfSquares().isPresent()).isEqualTo(squares);
      if (squares) {
        assertClose(
            columns(ways.get(0).sumOfSquares().orElseThrow().gaussNewton(x)),
            columns(ways.get(1).sumOfSquares().orElseThrow().gaussNewton(x)));
      }
    }
  }

  /** Returns Σ y_t, with y_0 = first(x[0]) and y_(t+1) = step(y_t)·x[1]. */
  private static Objective series(UnaryOperator<Real> first, UnaryOperator<Real> step) {
    return Autodiff.objective(
        2,
        x -> {
          Real term = first.apply(x[0]);
          Real sum = Real.ZERO;
          for (int t = 0; t < 5000; t++) {
            sum = sum.plus(term);
            term = step.apply(term).times(x[1]);
          }
          return sum;
        });
  }

  @Test
  void aGeometricSeriesHasItsClosedForm() {
    Objective f = series(Real::square, y -> y);
    assertThat(f.compilation().orElseThrow()).contains("compiled as a recurrence");
    // f = a²/(1 − b).
    assertThat(everything(f, 3, 0.99))
        .containsExactly(new double[] {900, 600, 9e4, 200, 6e4, 6e4, 1.8e7}, within(1e-4));
  }

  @Test
  void aHardPointHasTheCarefulDerivatives() {
    Objective f = series(a -> a.square().sqrt().square(), y -> y);
    assertThat(f.compilation().orElseThrow()).contains("compiled as a recurrence");
    assertThat(everything(f, 0, 0.99))
        .containsExactly(new double[] {0, 0, 0, 200, 0, 0, 0}, within(1e-8));
  }

  @Test
  void aBranchIsNamedAsWhatKeepsItFromBeingCompiled() {
    Objective f = series(Real::square, y -> Real.ifLess(y, Real.ZERO, y.negate().sqrt(), y));
    assertThat(f.compilation().orElseThrow()).contains("one at a time", "it has branches");
    assertThat(everything(f, 3, 0.99)[1]).isCloseTo(600, within(1e-8));
  }
}
