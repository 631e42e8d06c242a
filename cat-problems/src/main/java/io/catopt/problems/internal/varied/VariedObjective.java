package io.catopt.problems.internal.varied;

import io.catopt.api.Hessian;
import io.catopt.api.Objective;
import io.catopt.api.SumOfSquares;
import io.catopt.api.SumOverRows;
import io.catopt.api.Vectors;
import java.util.Optional;
import java.util.OptionalDouble;

/** A multiple of an objective in other variables, with noise in all but its Hessian. */
public record VariedObjective(Objective original, ChangeOfAxes axes, double factor, Noise noise)
    implements Objective {
  @Override
  public int dimension() {
    return original.dimension();
  }

  @Override
  public double value(double[] x) {
    return noise.disturb(x, factor * original.value(toOriginal(x)), new double[0]);
  }

  @Override
  public void gradient(double[] x, double[] gradient) {
    original.gradient(toOriginal(x), gradient);
    finish(x, 0, gradient);
  }

  @Override
  public double valueAndGradient(double[] x, double[] gradient) {
    return finish(x, original.valueAndGradient(toOriginal(x), gradient), gradient);
  }

  private double finish(double[] x, double value, double[] gradient) {
    axes.pullBack(gradient);
    Vectors.setScaled(gradient, factor, gradient);
    return noise.disturb(x, factor * value, gradient);
  }

  @Override
  public Hessian hessian(double[] x) {
    return axes.pullBack(original.hessian(toOriginal(x)), factor);
  }

  @Override
  public Optional<SumOfSquares> sumOfSquares() {
    return original
        .sumOfSquares()
        .map(
            squares ->
                squares.through((matrix, x) -> axes.pullBack(matrix.apply(toOriginal(x)), factor)));
  }

  @Override
  public Optional<SumOverRows> sumOverRows() {
    return original
        .sumOverRows()
        .map(sum -> sum.through(sample -> new VariedObjective(sample, axes, factor, noise)));
  }

  @Override
  public boolean isGradientOnly() {
    return original.isGradientOnly();
  }

  @Override
  public Optional<String> compilation() {
    return original.compilation();
  }

  @Override
  public OptionalDouble conventionalTolerance() {
    return original.conventionalTolerance();
  }

  @Override
  public Optional<String> diagnose(double[] x) {
    return original.diagnose(toOriginal(x));
  }

  @Override
  public long extraValues() {
    return original.extraValues();
  }

  @Override
  public long extraGradients() {
    return original.extraGradients();
  }

  /** A point on a rescaled bound may round to just outside the original one. */
  private double[] toOriginal(double[] x) {
    return original.bounds().project(axes.toOriginal(x));
  }
}
