package io.catopt.problems.adapters;

import io.catopt.api.Objective;
import io.catopt.api.Objectives;
import java.util.stream.IntStream;
import org.hipparchus.analysis.differentiation.DSFactory;
import org.hipparchus.analysis.differentiation.DerivativeStructure;
import org.hipparchus.analysis.differentiation.MultivariateDifferentiableFunction;

/** Hipparchus's self-differentiating functions. For its plain ones, see {@link Objectives}. */
public final class HipparchusObjectives {
  private HipparchusObjectives() {}

  /**
   * Returns the objective with exact derivatives. Each operation of its Hessian costs n², so keep n
   * small.
   */
  public static Objective of(int dimension, MultivariateDifferentiableFunction function) {
    DSFactory firstOrder = new DSFactory(dimension, 1);
    DSFactory secondOrder = new DSFactory(dimension, 2);
    return Objectives.of(
        dimension,
        function::value,
        x -> row(evaluate(function, firstOrder, x)),
        x -> {
          DerivativeStructure value = evaluate(function, secondOrder, x);
          return IntStream.range(0, dimension)
              .mapToObj(i -> row(value, i))
              .toArray(double[][]::new);
        });
  }

  private static DerivativeStructure evaluate(
      MultivariateDifferentiableFunction function, DSFactory factory, double[] x) {
    return function.value(
        IntStream.range(0, x.length)
            .mapToObj(i -> factory.variable(i, x[i]))
            .toArray(DerivativeStructure[]::new));
  }

  /** Returns the gradient of the value, after differentiating it in the given variables. */
  private static double[] row(DerivativeStructure value, int... first) {
    return IntStream.range(0, value.getFreeParameters())
        .mapToDouble(
            j -> {
              int[] orders = new int[value.getFreeParameters()];
              orders[j]++;
              for (int i : first) {
                orders[i]++;
              }
              return value.getPartialDerivative(orders);
            })
        .toArray();
  }
}
