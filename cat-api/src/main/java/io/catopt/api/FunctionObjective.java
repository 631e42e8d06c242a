package io.catopt.api;

import static java.util.Objects.requireNonNull;

import io.catopt.api.internal.differences.GradientDifferences;
import io.catopt.api.internal.differences.Probes;
import io.catopt.api.internal.differences.Supervision;
import io.catopt.api.internal.differences.ValueDifferences;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** See {@link Objectives}. Its differences obey the {@link Supervision} of their caller. */
final class FunctionObjective implements Objective {
  private final int dimension;
  private final ToDoubleFunction<double[]> function;
  private final @Nullable UnaryOperator<double[]> gradients;
  private final @Nullable Function<double[], double[][]> hessians;

  private Bounds bounds = Bounds.none();
  private long extraValues;
  private long extraGradients;

  /**
   * The run whose calls have taught the steps. Another starts afresh, so as not to depend on it.
   */
  private @Nullable Supervision teacher;

  private @Nullable ValueDifferences fromValues;
  private @Nullable GradientDifferences fromGradients;

  /** The last gradient's point, and the way to a Hessian there that reuses its evaluations. */
  private @Nullable Visit last;

  private record Visit(double[] point, double[] gradient, Supplier<Hessian> hessian) {}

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

  /**
   * No difference can be taken in a fixed variable, so to the differences f does not depend on it.
   */
  private double[] withFixedHeld(double[] x) {
    for (int i = 0; !bounds.isNone() && i < x.length; i++) {
      x[i] = isFixed(i) ? bounds.lower(i) : x[i];
    }
    return x;
  }

  private boolean isFixed(int variable) {
    return bounds.lower(variable) == bounds.upper(variable);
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
  public boolean isGradientOnly() {
    return gradients != null && hessians == null;
  }

  @Override
  public Optional<String> compilation() {
    String differenced =
        gradients == null
            ? "The gradient and the Hessian are differences of f."
            : "The Hessian is differences of the gradient.";
    return hessians != null
        ? Optional.empty()
        : Optional.of(differenced + " A function written for Autodiff has exact derivatives.");
  }

  @Override
  public long extraValues() {
    return extraValues;
  }

  @Override
  public long extraGradients() {
    return extraGradients;
  }

  private void answerToCaller(double[] x) {
    Supervision run = Supervision.current().orElse(teacher);
    Bounds given = Supervision.boundsAt(x);
    if (run != teacher) {
      fromValues = null;
      fromGradients = null;
    }
    last = run == teacher && given == bounds ? last : null;
    teacher = run;
    bounds = given;
  }

  private void count(int values, int givenGradients) {
    extraValues += values;
    extraGradients += givenGradients;
    Supervision.current().ifPresent(run -> run.count(values, givenGradients));
  }

  @Override
  public void gradient(double[] x, double[] gradient) {
    answerToCaller(x);
    System.arraycopy(visit(x.clone()).gradient, 0, gradient, 0, dimension);
  }

  @Override
  public Hessian hessian(double[] x) {
    if (hessians != null) {
      return Hessian.of(hessians.apply(x));
    }
    answerToCaller(x);
    if (last != null && Arrays.equals(x, last.point)) {
      return last.hessian.get();
    }
    count(0, gradients == null ? 0 : 1);
    return visit(x.clone()).hessian.get();
  }

  private Visit visit(double[] point) {
    Probes probes = new Probes(point, bounds);
    last = gradients == null ? byValues(point, probes) : byGradient(point, probes);
    return last;
  }

  private Visit byValues(double[] point, Probes probes) {
    double value = probes.value(this::extraValue, point.clone());
    if (!Double.isFinite(value)) {
      double[] undefined = new double[dimension];
      Arrays.fill(undefined, Double.NaN);
      return new Visit(
          point,
          undefined,
          () ->
              Hessian.ofProducts(dimension, (vector, product) -> Arrays.fill(product, Double.NaN)));
    }
    if (fromValues == null) {
      fromValues = new ValueDifferences(dimension, this::extraValue);
    }
    ValueDifferences.Local local = fromValues.at(probes, value);
    return new Visit(point, local.gradient(), local::hessian);
  }

  private Visit byGradient(double[] point, Probes probes) {
    if (fromGradients == null) {
      fromGradients = new GradientDifferences(dimension, this::extraGradient);
    }
    GradientDifferences differences = fromGradients;
    double[] gradient = givenGradient(point.clone());
    return new Visit(
        point, gradient, () -> differences.hessian(probes, withoutFixed(gradient.clone())));
  }

  private double extraValue(double[] x) {
    if (!bounds.contains(withFixedHeld(x))) {
      return Double.NaN;
    }
    count(1, 0);
    return value(x);
  }

  private double[] extraGradient(double[] x) {
    if (!bounds.contains(withFixedHeld(x))) {
      return DoubleStream.generate(() -> Double.NaN).limit(dimension).toArray();
    }
    count(0, 1);
    return withoutFixed(givenGradient(x));
  }

  private double[] withoutFixed(double[] gradient) {
    for (int i = 0; !bounds.isNone() && i < gradient.length; i++) {
      gradient[i] = isFixed(i) ? 0 : gradient[i];
    }
    return gradient;
  }

  private double[] givenGradient(double[] x) {
    double[] given = requireNonNull(gradients).apply(x);
    if (given.length != dimension) {
      throw new InputException(
          "the gradient has " + given.length + " components, and not " + dimension);
    }
    return given.clone();
  }
}
