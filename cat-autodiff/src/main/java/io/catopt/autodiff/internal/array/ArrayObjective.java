package io.catopt.autodiff.internal.array;

import io.catopt.api.Hessian;
import io.catopt.api.Objective;
import io.catopt.api.SumOfSquares;
import io.catopt.autodiff.internal.tape.Inputs;
import java.util.Optional;

/** Evaluates an {@link ArrayFunction}, with one run's work space. */
final class ArrayObjective implements Objective {
  private final ArrayFunction function;
  private final Inputs inputs;

  /** The frame of the last Hessian, which stays as it is while the other one moves. */
  private Frame held;

  private Frame trial;

  ArrayObjective(ArrayFunction function, Inputs inputs) {
    this.function = function;
    this.inputs = inputs;
    double[][] ofDirection = new double[function.plan.size()][];
    this.held = new Frame(function, ofDirection);
    this.trial = new Frame(function, ofDirection);
  }

  @Override
  public int dimension() {
    return function.dimension;
  }

  private Frame at(double[] x) {
    return held.isAt(x) ? held : trial.moveTo(x);
  }

  @Override
  public double value(double[] x) {
    Frame frame = at(x);
    frame.run(function.valueSchedule);
    return frame.buffer(function.value)[0];
  }

  @Override
  public void gradient(double[] x, double[] gradient) {
    Frame frame = at(x);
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
    Frame frame = at(x);
    trial = frame == held ? trial : held;
    held = frame;
    return new ArrayHessian(function, curvature, frame);
  }

  @Override
  public Optional<String> variableName(int variable) {
    return Optional.of(inputs.names().apply(variable));
  }
}
