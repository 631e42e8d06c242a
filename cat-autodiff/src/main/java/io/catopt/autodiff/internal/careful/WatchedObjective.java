package io.catopt.autodiff.internal.careful;

import io.catopt.api.Hessian;
import io.catopt.api.Objective;
import io.catopt.api.SumOfSquares;
import io.catopt.api.SumOverRows;
import io.catopt.api.Vectors;
import io.catopt.autodiff.internal.code.Inspectable;
import io.catopt.autodiff.internal.code.Watched;
import io.catopt.autodiff.internal.tape.Engines;
import io.catopt.autodiff.internal.tape.Inputs;
import io.catopt.autodiff.internal.tape.Tape;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates a function fast, in {@link Watched} arithmetic, and again as a {@link CarefulPoint}
 * whatever that leaves not finite.
 */
public final class WatchedObjective implements Objective {
  /**
   * A polynomial has no ties or poles, and on a long one the scans for overflow would add a third
   * to the time. So from this many operations on it goes without them.
   */
  private static final int LONG_POLYNOMIAL = 10_000;

  /** What all the objectives of one function share. */
  private record Shared(
      Supplier<Tape> tape,
      Inputs inputs,
      boolean watched,
      boolean extreme,
      @Nullable Objective origin) {}

  private final Objective fast;
  private final Shared shared;
  private double[] probe = {};

  private WatchedObjective(Objective fast, Shared shared) {
    this.fast = fast;
    this.shared = shared;
  }

  /**
   * Compiles a tape by the fastest means that suits it, for any number of runs.
   *
   * @param origin the sum over rows that the tape writes out, if it does
   */
  public static Supplier<Objective> compile(Tape tape, Inputs inputs, @Nullable Objective origin) {
    Supplier<Objective> fast = Engines.compile(tape);
    boolean extreme = tape.hasExtremeConstant();
    boolean watched = extreme || tape.size() < LONG_POLYNOMIAL || !tape.isPolynomial();
    Shared shared = new Shared(() -> tape, inputs, watched, extreme, origin);
    return () -> new WatchedObjective(fast.get(), shared);
  }

  /**
   * Returns the objectives that fall back on a tape where the fast ones fail.
   *
   * @param extreme whether the tape has an extreme constant
   */
  public static Supplier<Objective> around(
      Supplier<Objective> fast, Supplier<Tape> tape, boolean extreme, Inputs inputs) {
    Shared shared = new Shared(tape, inputs, true, extreme, null);
    return () -> new WatchedObjective(fast.get(), shared);
  }

  @Override
  public int dimension() {
    return fast.dimension();
  }

  private boolean isExtreme(double[] x) {
    return shared.extreme || (shared.watched && Watched.anyIsLarge(x));
  }

  private boolean isFaulty(double[] results) {
    return shared.watched && Vectors.firstNonFinite(results, 0, dimension()) >= 0;
  }

  private CarefulPoint carefully(double[] x) {
    return new CarefulPoint(shared.tape.get(), dimension(), x);
  }

  @Override
  public double value(double[] x) {
    double value = isExtreme(x) ? Double.NaN : fast.value(x);
    return Double.isFinite(value) ? value : carefully(x).value();
  }

  @Override
  public void gradient(double[] x, double[] gradient) {
    valueAndGradient(x, gradient);
  }

  @Override
  public double valueAndGradient(double[] x, double[] gradient) {
    double value = isExtreme(x) ? Double.NaN : fast.valueAndGradient(x, gradient);
    if (Double.isFinite(value) && !isFaulty(gradient)) {
      return value;
    }
    CarefulPoint point = carefully(x);
    point
        .derivatives(1)
        .ifPresentOrElse(
            sweep -> System.arraycopy(sweep.gradient(), 0, gradient, 0, dimension()),
            () -> Arrays.fill(gradient, Double.NaN));
    return Double.isFinite(value) ? value : point.value();
  }

  @Override
  public Hessian hessian(double[] x) {
    Hessian hessian = fast.hessian(x);
    return shared.watched && (isExtreme(x) || hasFault(hessian))
        ? new CarefulHessian(hessian, carefully(x).derivatives(2))
        : hessian;
  }

  @Override
  public Optional<SumOfSquares> sumOfSquares() {
    return fast.sumOfSquares().map(squares -> squares.through(this::gaussNewton));
  }

  private Hessian gaussNewton(Function<double[], Hessian> unwatched, double[] x) {
    Hessian matrix = unwatched.apply(x);
    return shared.watched && (isExtreme(x) || hasFault(matrix))
        ? new CarefulHessian(matrix, carefully(x).derivatives(2).map(CarefulSweep::gaussNewton))
        : matrix;
  }

  /** Where the entries cannot be seen, a NaN in any of them shows in one product. */
  private boolean hasFault(Hessian hessian) {
    if (Inspectable.provesFinite(hessian)) {
      return false;
    }
    if (probe.length == 0) {
      probe = Vectors.genericUnit(dimension());
    }
    double[] product = new double[dimension()];
    hessian.multiply(probe, product);
    return isFaulty(product);
  }

  @Override
  public Optional<String> variableName(int variable) {
    return Optional.of(shared.inputs.names().apply(variable));
  }

  @Override
  public Optional<String> diagnose(double[] x) {
    return shared.origin == null
        ? Diagnosis.of(carefully(x), shared.inputs)
        : shared.origin.diagnose(x);
  }

  @Override
  public Optional<SumOverRows> sumOverRows() {
    return (shared.origin == null ? fast : shared.origin).sumOverRows();
  }

  @Override
  public Optional<String> compilation() {
    String before =
        shared.origin == null
            ? ""
            : "The term is too wide for one loop, so it is written out for each row. ";
    String after =
        shared.extreme
            ? " A constant is so large that every point takes the careful method, which is slow;"
                + " rescale it."
            : "";
    return fast.compilation().map(account -> before + account + after);
  }
}
