package io.catopt.autodiff.internal.tape;

import io.catopt.api.Hessian;
import io.catopt.api.Objective;
import io.catopt.api.SumOfSquares;
import io.catopt.autodiff.internal.code.Lazy;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Evaluates a {@link Circuit}, with one run's work space. */
final class TapeObjective implements Objective {
  private final Circuit circuit;
  private final TermBlocks blocks;
  private final String obstacle;
  private final Supplier<Optional<TapeSquares>> squares;
  private final Supplier<TapeHessian.Work> forHessian;
  private final Supplier<TapeHessian.Work> forGaussNewton;

  /** The point of the last Hessian, which stays as it is while the other one moves. */
  private @Nullable Sweeps held;

  private @Nullable Sweeps trial;

  private TapeObjective(
      Circuit circuit,
      TermBlocks blocks,
      Supplier<Optional<TapeSquares>> squares,
      String obstacle) {
    this.blocks = blocks;
    this.obstacle = obstacle;
    this.circuit = circuit;
    this.squares = squares;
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

  private Sweeps at(double[] x) {
    if (held != null && held.isAt(x)) {
      return held;
    }
    trial = trial == null ? new Sweeps(circuit) : trial;
    return trial.moveTo(x);
  }

  private Sweeps hold(double[] x) {
    Sweeps sweeps = at(x);
    trial = sweeps == held ? trial : held;
    held = sweeps;
    return sweeps;
  }

  @Override
  public double value(double[] x) {
    return at(x).value();
  }

  @Override
  public void gradient(double[] x, double[] gradient) {
    valueAndGradient(x, gradient);
  }

  @Override
  public double valueAndGradient(double[] x, double[] gradient) {
    Sweeps sweeps = at(x);
    circuit.collect(sweeps.adjoints(), sweeps.rows, gradient);
    return sweeps.value();
  }

  @Override
  public Hessian hessian(double[] x) {
    Sweeps sweeps = hold(x);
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
                    x -> TapeHessian.of(hold(x), found.weights(), forGaussNewton.get()),
                    found.count()));
  }
}
