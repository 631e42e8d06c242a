package io.catopt.autodiff.internal.tape;

import io.catopt.api.Hessian;
import io.catopt.api.Objective;
import io.catopt.api.SumOfSquares;
import io.catopt.api.Vectors;
import io.catopt.api.internal.differences.Supervision;
import io.catopt.autodiff.internal.tape.StretchCode.Sweep;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/** Evaluates a {@link Recurrence} in few variables, with one run's work space. */
final class RecurrenceObjective implements Objective {
  /** About the multiplications of a column's two sweeps, for each node of the tape. */
  private static final double WORK_A_NODE = 4;

  private final Recurrence recurrence;
  private final Optional<Roots> roots;
  private final int dimension;
  private final double[][] arrays;

  /** How many of the sweeps for the values and the adjoints hold at the point in the values. */
  private int sweepsDone;

  /** The places of the r in f = Σ w r² / 2, and the roots of their w. */
  private record Roots(int[] places, double[] scales, OptionalLong count) {}

  private RecurrenceObjective(Recurrence recurrence, Optional<Roots> roots) {
    this.recurrence = recurrence;
    this.roots = roots;
    this.dimension = recurrence.dimension();
    this.arrays = new double[Sweep.values().length][recurrence.initial().length];
    arrays[Sweep.VALUES.array] = recurrence.initial().clone();
  }

  /** Compiles a tape without branches for any number of runs, if it repeats itself enough. */
  static Optional<Supplier<Objective>> compile(Tape tape) {
    Optional<TapeSquares> squares = TapeSquares.of(tape);
    List<TapeSquares.Square> found = squares.map(own -> own.list(tape)).orElse(List.of());
    BitSet kept = new BitSet();
    found.forEach(square -> kept.set(square.root()));
    return Recurrence.of(tape, kept)
        .map(
            recurrence -> {
              int[] places = found.stream().mapToInt(s -> recurrence.places()[s.root()]).toArray();
              double[] scales =
                  found.stream().mapToDouble(s -> Math.sqrt(2 * s.weight())).toArray();
              Optional<Roots> roots = squares.map(own -> new Roots(places, scales, own.count()));
              return () -> new RecurrenceObjective(recurrence, roots);
            });
  }

  @Override
  public int dimension() {
    return dimension;
  }

  private double[] run(Sweep sweep) {
    recurrence.run(sweep, arrays);
    return arrays[sweep.array];
  }

  @Override
  public double value(double[] x) {
    double[] values = arrays[Sweep.VALUES.array];
    if (sweepsDone == 0 || !Arrays.equals(values, 0, dimension, x, 0, dimension)) {
      sweepsDone = 0;
      System.arraycopy(x, 0, values, 0, dimension);
      run(Sweep.VALUES);
      sweepsDone = 1;
    }
    return values[recurrence.result()];
  }

  @Override
  public void gradient(double[] x, double[] gradient) {
    valueAndGradient(x, gradient);
  }

  @Override
  public double valueAndGradient(double[] x, double[] gradient) {
    double value = value(x);
    double[] adjoints = arrays[Sweep.ADJOINTS.array];
    if (sweepsDone == 1) {
      Arrays.fill(adjoints, 0);
      adjoints[recurrence.result()] = 1;
      run(Sweep.ADJOINTS);
      sweepsDone = 2;
    }
    System.arraycopy(adjoints, 0, gradient, 0, dimension);
    return value;
  }

  private double[] tangents(int variable) {
    Supervision.check();
    double[] tangents = arrays[Sweep.TANGENTS.array];
    Arrays.fill(tangents, 0, dimension, 0);
    tangents[variable] = 1;
    return run(Sweep.TANGENTS);
  }

  @Override
  public Hessian hessian(double[] x) {
    Hessian matrix =
        symmetric(
            valueAndGradient(x, new double[dimension]),
            j -> {
              tangents(j);
              Arrays.fill(arrays[Sweep.CURVATURES.array], 0);
              return run(Sweep.CURVATURES);
            });
    return new Swept(matrix, WORK_A_NODE * recurrence.places().length * dimension);
  }

  /** A matrix that tells what its sweeps took, so that a method may ask for fewer. */
  private record Swept(Hessian matrix, double assemblyWork) implements Hessian {
    @Override
    public int dimension() {
      return matrix.dimension();
    }

    @Override
    public void multiply(double[] vector, double[] product) {
      matrix.multiply(vector, product);
    }

    @Override
    public Optional<DenseForm> dense() {
      return matrix.dense();
    }
  }

  @Override
  public Optional<SumOfSquares> sumOfSquares() {
    return roots.map(own -> SumOfSquares.of(x -> gaussNewton(own, x), own.count));
  }

  private Hessian gaussNewton(Roots own, double[] x) {
    double[][] jacobian = new double[dimension][own.places.length];
    return symmetric(
        value(x),
        j -> {
          double[] tangents = tangents(j);
          Arrays.setAll(jacobian[j], k -> own.scales[k] * tangents[own.places[k]]);
          return Arrays.stream(jacobian, 0, j + 1)
              .mapToDouble(column -> Vectors.dot(column, jacobian[j]))
              .toArray();
        });
  }

  /** Takes the columns in order, each down to its diagonal. Where f is not finite, all is NaN. */
  private Hessian symmetric(double value, IntFunction<double[]> columns) {
    double[][] matrix = new double[dimension][dimension];
    for (int j = 0; j < dimension; j++) {
      double[] column = columns.apply(j);
      for (int i = 0; i <= j; i++) {
        matrix[i][j] = Double.isFinite(value) ? column[i] : Double.NaN;
        matrix[j][i] = matrix[i][j];
      }
    }
    return Hessian.of(matrix);
  }

  @Override
  public Optional<String> compilation() {
    return Optional.of(
        "f is compiled as a recurrence of %s stretches in %s forms. Its Hessian takes a product for each variable."
            .formatted(recurrence.forms().length, recurrence.codes().size()));
  }
}
