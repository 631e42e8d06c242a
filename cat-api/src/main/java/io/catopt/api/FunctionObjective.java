package io.catopt.api;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * See {@link Objectives}. Each step balances truncation against the noise of what it differences.
 */
final class FunctionObjective implements Objective {
  private static final double CENTRAL_STEP = 6e-6;
  private static final double STEP_ON_EXACT = 1.5e-8;
  private static final double STEP_ON_DIFFERENCED = 1e-5;

  private final int dimension;
  private final ToDoubleFunction<double[]> function;
  private final @Nullable UnaryOperator<double[]> gradients;
  private final @Nullable Function<double[], double[][]> hessians;
  private long extraValues;
  private long extraGradients;
  private double[] lastPoint = new double[0];
  private double[] lastGradient = new double[0];

  FunctionObjective(
      int dimension,
      ToDoubleFunction<double[]> function,
      @Nullable UnaryOperator<double[]> gradients,
      @Nullable Function<double[], double[][]> hessians) {
    this.dimension = dimension;
    this.function = function;
    this.gradients = gradients;
    this.hessians = hessians;
  }

  @Override
  public int dimension() {
    return dimension;
  }

  @Override
  public double value(double[] x) {
    return function.applyAsDouble(x);
  }

  @Override
  public long extraValues() {
    return extraValues;
  }

  @Override
  public long extraGradients() {
    return extraGradients;
  }

  @Override
  public void gradient(double[] x, double[] gradient) {
    lastGradient = gradientAt(x);
    lastPoint = x.clone();
    System.arraycopy(lastGradient, 0, gradient, 0, dimension);
  }

  private double[] gradientAt(double[] x) {
    if (gradients != null) {
      double[] given = gradients.apply(x.clone());
      if (given.length != dimension) {
        throw new InputException(
            "the gradient has " + given.length + " components, and not " + dimension);
      }
      return given.clone();
    }
    double[] gradient = new double[dimension];
    for (int i = 0; i < dimension; i++) {
      double[] ahead = x.clone();
      double[] behind = x.clone();
      ahead[i] += CENTRAL_STEP * Math.max(1, Math.abs(x[i]));
      behind[i] -= ahead[i] - x[i];
      double width = ahead[i] - behind[i];
      extraValues += 2;
      gradient[i] = (value(ahead) - value(behind)) / width;
    }
    return gradient;
  }

  private double[] extraGradient(double[] x) {
    extraGradients += gradients == null ? 0 : 1;
    return gradientAt(x);
  }

  @Override
  public Hessian hessian(double[] x) {
    if (hessians != null) {
      return Hessian.of(hessians.apply(x));
    }
    double[] here = Arrays.equals(x, lastPoint) ? lastGradient : extraGradient(x);
    return Hessian.ofProducts(
        dimension,
        (vector, product) -> {
          // No variable moves by more than the step, relative to its own size.
          double reach =
              IntStream.range(0, dimension)
                  .mapToDouble(i -> Math.abs(vector[i]) / Math.max(1, Math.abs(x[i])))
                  .max()
                  .orElse(0);
          if (reach == 0) {
            Arrays.fill(product, 0);
            return;
          }
          double step = (gradients == null ? STEP_ON_DIFFERENCED : STEP_ON_EXACT) / reach;
          double[] moved = x.clone();
          Vectors.addScaled(moved, step, vector);
          double[] there = extraGradient(moved);
          Arrays.setAll(product, i -> (there[i] - here[i]) / step);
        });
  }
}
