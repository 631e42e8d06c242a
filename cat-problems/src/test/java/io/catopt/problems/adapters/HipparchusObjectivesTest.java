package io.catopt.problems.adapters;

import static org.assertj.core.api.Assertions.assertThat;

import io.catopt.api.DerivativeCheck;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.analysis.differentiation.DSFactory;
import org.hipparchus.analysis.differentiation.DerivativeStructure;
import org.hipparchus.analysis.differentiation.MultivariateDifferentiableFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HipparchusObjectivesTest {
  /** (Σ sin(x[i]))², whose Hessian is full. It notes the most variables that were ever free. */
  private static final class SquaredSum implements MultivariateDifferentiableFunction {
    private final boolean ownConstants;
    private int mostFree;

    SquaredSum(boolean ownConstants) {
      this.ownConstants = ownConstants;
    }

    @Override
    public double value(double[] x) {
      return Math.pow(Arrays.stream(x).map(Math::sin).sum(), 2);
    }

    @Override
    public DerivativeStructure value(DerivativeStructure[] x) {
      mostFree = Math.max(mostFree, x[0].getFreeParameters());
      DerivativeStructure sum =
          ownConstants ? new DSFactory(x.length, x[0].getOrder()).constant(0) : x[0].newInstance(0);
      for (DerivativeStructure variable : x) {
        sum = sum.add(variable.sin());
      }
      return sum.square();
    }
  }

  private static void assertExact(int n, SquaredSum function) {
    double[] point = IntStream.range(0, n).mapToDouble(i -> 1 + Math.cos(i)).toArray();
    DerivativeCheck check = DerivativeCheck.of(HipparchusObjectives.of(n, function), point);
    assertThat(check.passed()).as("%s", check).isTrue();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 32, 33, 70})
  void freesFewVariablesAtATime(int n) {
    SquaredSum function = new SquaredSum(false);
    assertExact(n, function);
    assertThat(function.mostFree).isEqualTo(Math.min(n, 32));
  }

  @Test
  void aFunctionWithItsOwnConstantsGetsAllVariablesFree() {
    assertExact(35, new SquaredSum(true));
  }
}
