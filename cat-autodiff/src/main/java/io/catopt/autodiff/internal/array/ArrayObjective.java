package io.catopt.autodiff.internal.array;

import io.catopt.api.Hessian;
import io.catopt.api.Objective;
import io.catopt.api.SumOfSquares;
import io.catopt.api.SumOverRows;
import io.catopt.autodiff.internal.code.Workspaces;
import io.catopt.autodiff.internal.tape.Inputs;
import java.util.Optional;

/** Evaluates an {@link ArrayFunction}, with one run's work space. */
final class ArrayObjective implements Objective {
  private final ArrayFunction function;
  private final Inputs inputs;
  private final Workspaces<Frame> frames;

  ArrayObjective(ArrayFunction function, Inputs inputs) {
    this.function = function;
    this.inputs = inputs;
    double[][] ofDirection = new double[function.plan.size()][];
    this.frames = new Workspaces<>(() -> new Frame(function, ofDirection));
  }

  @Override
  public int dimension() {
    return function.dimension;
  }

  @Override
  public double value(double[] x) {
    Frame frame = frames.forValue(x);
    frame.run(function.valueSchedule);
    return frame.buffer(function.value)[0];
  }

  @Override
  public void gradient(double[] x, double[] gradient) {
    Frame frame = frames.forGradient(x);
    frame.run(function.gradientSchedule);
    function.pullBack(frame, function.slopes, gradient);
  }

  @Override
  public double valueAndGradient(double[] x, double[] gradient) {
    gradient(x, gradient);
    return value(x);
  }

  @Override
  public Hessian hessian(double[] x) {
    return matrix(function.hessian, x);
  }

  @Override
  public Optional<SumOfSquares> sumOfSquares() {
    return function.gaussNewton.map(
        curvature ->
            SumOfSquares.of(x -> matrix(curvature, x), function.squares.orElseThrow().count()));
  }

  private Hessian matrix(Curvature curvature, double[] x) {
    return new ArrayHessian(function, curvature, frames.forHessian(x));
  }

  @Override
  public Optional<SumOverRows> sumOverRows() {
    int rows = RowSample.rows(function.result);
    return rows == 0
        ? Optional.empty()
        : Optional.of(
            SumOverRows.of(
                rows,
                chosen ->
                    ArrayFunction.compile(inputs, RowSample.of(function.result, chosen)).get()));
  }

  @Override
  public Optional<String> compilation() {
    int irregular = function.hessian.irregular.cardinality();
    String blocks = irregular == dimension() ? "" : "in blocks, but ";
    return Optional.of(
        "f is compiled as operations on arrays. Its Hessian is assembled "
            + (irregular == 0
                ? "in blocks."
                : "%sby a product for each of %s variables that reach across rows."
                    .formatted(blocks, irregular))
            + (function.watched
                ? ""
                : " It is too large for the careful method, and runs in plain doubles."));
  }

  @Override
  public Optional<String> variableName(int variable) {
    return Optional.of(inputs.names().apply(variable));
  }
}
