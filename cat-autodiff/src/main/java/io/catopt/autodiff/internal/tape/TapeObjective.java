package io.catopt.autodiff.internal.tape;

import io.catopt.api.Hessian;
import io.catopt.api.Objective;
import io.catopt.api.SumOfSquares;
import io.catopt.autodiff.internal.code.Lazy;
import io.catopt.autodiff.internal.code.Workspaces;
import java.util.Optional;
import java.util.function.Supplier;

/** Evaluates a {@link Circuit}, with one run's work space. */
final class TapeObjective implements Objective {
  private final Circuit circuit;
  private final TermBlocks blocks;
  private final String obstacle;
  private final Supplier<Optional<TapeSquares>> squares;
  private final Supplier<TapeHessian.Work> forHessian;
  private final Supplier<TapeHessian.Work> forGaussNewton;
  private final Workspaces<Sweeps> points;

  private TapeObjective(
      Circuit circuit,
      TermBlocks blocks,
      Supplier<Optional<TapeSquares>> squares,
      String obstacle) {
    this.blocks = blocks;
    this.obstacle = obstacle;
    this.circuit = circuit;
    this.squares = squares;
    this.points = new Workspaces<>(() -> new Sweeps(circuit));
    this.forHessian = new Lazy<>(() -> new TapeHessian.Work(circuit, blocks));
    this.forGaussNewton = new Lazy<>(() -> new TapeHessian.Work(circuit, blocks));
  }

  /** Compiles a tape, for any number of runs. */
  static Supplier<Objective> compile(Tape tape, String obstacle) {
    Circuit circuit = CircuitCompiler.compile(tape);
    TermBlocks blocks = new TermBlocks(circuit);
    Supplier<Optional<TapeSquares>> squares =
        new Lazy<>(() -> TapeSquares.of(tape).map(found -> found.at(circuit)));
    return () -> new TapeObjective(circuit, blocks, squares, obstacle);
  }

  @Override
  public int dimension() {
    return circuit.dimension();
  }

  @Override
  public double value(double[] x) {
    return points.forValue(x).value();
  }

  @Override
  public void gradient(double[] x, double[] gradient) {
    valueAndGradient(x, gradient);
  }

  @Override
  public double valueAndGradient(double[] x, double[] gradient) {
    Sweeps sweeps = points.forGradient(x);
    circuit.collect(sweeps.adjoints(), sweeps.rows, gradient);
    return sweeps.value();
  }

  @Override
  public Hessian hessian(double[] x) {
    Sweeps sweeps = points.forHessian(x);
    return TapeHessian.of(sweeps, sweeps.adjoints(), forHessian.get());
  }

  @Override
  public Optional<String> compilation() {
    int wide = circuit.offsets().length - dimension();
    return Optional.of(
        "f is evaluated as %s linear predictors and %s operations, one at a time. No term reads more than %s predictors or variables."
                .formatted(wide, circuit.ops().length, blocks.widest)
            + " It is not compiled to loops, because "
            + obstacle
            + "."
            + (wide > dimension() ? " Autodiff.ofArrays would be faster." : ""));
  }

  /** With weights on the outermost squares alone, only their curvature is left. */
  @Override
  public Optional<SumOfSquares> sumOfSquares() {
    return squares
        .get()
        .map(
            found ->
                SumOfSquares.of(
                    x ->
                        TapeHessian.of(points.forHessian(x), found.weights(), forGaussNewton.get()),
                    found.count()));
  }
}
