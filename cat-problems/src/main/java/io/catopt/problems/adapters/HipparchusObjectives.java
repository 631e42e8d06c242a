package io.catopt.problems.adapters;

import io.catopt.api.Objective;
import io.catopt.api.Objectives;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hipparchus.analysis.differentiation.DSFactory;
import org.hipparchus.analysis.differentiation.DerivativeStructure;
import org.hipparchus.analysis.differentiation.MultivariateDifferentiableFunction;
import org.hipparchus.exception.LocalizedCoreFormats;
import org.hipparchus.exception.MathIllegalArgumentException;

/** Hipparchus's self-differentiating functions. For its plain ones, see {@link Objectives}. */
public final class HipparchusObjectives {
  /** Hipparchus keeps tables for ever that grow as the fourth power of the free variables. */
  private static final int MOST_FREE = 32;

  private final MultivariateDifferentiableFunction function;
  private int mostFree = MOST_FREE;

  private HipparchusObjectives(MultivariateDifferentiableFunction function) {
    this.function = function;
  }

  /**
   * Returns the objective with exact derivatives. Each operation of its Hessian costs n², so keep n
   * small. Beyond 32 variables the function is evaluated several times, with some of them free and
   * the rest constant, so it should take its own constants from its arguments, as by {@code
   * x[0].newInstance(c)}. Otherwise all must be free at once, which takes 900 MB at n = 200.
   */
  public static Objective of(int dimension, MultivariateDifferentiableFunction function) {
    HipparchusObjectives adapter = new HipparchusObjectives(function);
    return Objectives.of(
        dimension,
        function::value,
        x -> adapter.inBlocks(x.length, free -> adapter.gradient(x, free)),
        x -> adapter.inBlocks(x.length, free -> adapter.lowerTriangle(x, free)));
  }

  private <T> T inBlocks(int dimension, IntFunction<T> derivatives) {
    try {
      return derivatives.apply(Math.min(mostFree, dimension));
    } catch (MathIllegalArgumentException e) {
      if (mostFree >= dimension || e.getSpecifier() != LocalizedCoreFormats.DIMENSIONS_MISMATCH) {
        throw e;
      }
      // The function makes constants of its own, with every variable free.
      mostFree = dimension;
      return derivatives.apply(dimension);
    }
  }

  private double[] gradient(double[] x, int free) {
    double[] gradient = new double[x.length];
    for (int from = 0; from < x.length; from += free) {
      int[] variables = block(from, free, x.length).toArray();
      DerivativeStructure value = evaluate(x, variables, 1);
      for (int a = 0; a < variables.length; a++) {
        gradient[variables[a]] = partial(value, a);
      }
    }
    return gradient;
  }

  /** Frees the variables of each pair of blocks in turn. */
  private double[][] lowerTriangle(double[] x, int free) {
    int n = x.length;
    double[][] rows = new double[n][];
    Arrays.setAll(rows, i -> new double[i + 1]);
    int size = (free + 1) / 2;
    for (int second = size; second < Math.max(n, size + 1); second += size) {
      for (int first = 0; first < second; first += size) {
        int[] variables = IntStream.concat(block(first, size, n), block(second, size, n)).toArray();
        DerivativeStructure value = evaluate(x, variables, 2);
        for (int a = 0; a < variables.length; a++) {
          for (int b = 0; b <= a; b++) {
            rows[variables[a]][variables[b]] = partial(value, a, b);
          }
        }
      }
    }
    return rows;
  }

  private static IntStream block(int from, int size, int dimension) {
    return IntStream.range(from, Math.min(from + size, dimension));
  }

  private DerivativeStructure evaluate(double[] x, int[] free, int order) {
    DSFactory factory = new DSFactory(free.length, order);
    DerivativeStructure[] arguments = new DerivativeStructure[x.length];
    Arrays.setAll(arguments, i -> factory.constant(x[i]));
    for (int a = 0; a < free.length; a++) {
      arguments[free[a]] = factory.variable(a, x[free[a]]);
    }
    return function.value(arguments);
  }

  private static double partial(DerivativeStructure value, int... variables) {
    int[] orders = new int[value.getFreeParameters()];
    for (int variable : variables) {
      orders[variable]++;
    }
    return value.getPartialDerivative(orders);
  }
}
