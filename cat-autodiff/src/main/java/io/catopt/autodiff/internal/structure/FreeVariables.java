package io.catopt.autodiff.internal.structure;

import io.catopt.api.Hessian;
import io.catopt.api.Objective;
import io.catopt.api.SparsePattern;
import io.catopt.api.SumOfSquares;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An objective in some of another's variables, with the rest held. */
public final class FreeVariables implements Objective {
  private final Objective whole;
  private final int[] free;
  private final double[] point;
  private final double[] direction;
  private final double[] result;
  private @Nullable SparsePattern pattern;
  private int[] keptEntries = new int[0];
  private double[] wholeEntries = new double[0];

  /** Frees the variables with these ascending indices, and holds the others at {@code held}. */
  public FreeVariables(Objective whole, int[] free, double[] held) {
    this.whole = whole;
    this.free = free;
    this.point = held.clone();
    this.direction = new double[held.length];
    this.result = new double[held.length];
  }

  @Override
  public int dimension() {
    return free.length;
  }

  @Override
  public double value(double[] x) {
    return whole.value(spread(x, point));
  }

  @Override
  public void gradient(double[] x, double[] gradient) {
    valueAndGradient(x, gradient);
  }

  @Override
  public double valueAndGradient(double[] x, double[] gradient) {
    double value = whole.valueAndGradient(spread(x, point), result);
    Arrays.setAll(gradient, i -> result[free[i]]);
    return value;
  }

  @Override
  public Hessian hessian(double[] x) {
    return submatrix(whole::hessian, x);
  }

  private Hessian submatrix(Function<double[], Hessian> matrix, double[] x) {
    return new Submatrix(matrix.apply(spread(x, point).clone()));
  }

  @Override
  public Optional<String> compilation() {
    return whole.compilation();
  }

  @Override
  public Optional<SumOfSquares> sumOfSquares() {
    return whole.sumOfSquares().map(squares -> squares.through(this::submatrix));
  }

  private double[] spread(double[] values, double[] target) {
    for (int i = 0; i < free.length; i++) {
      target[free[i]] = values[i];
    }
    return target;
  }

  private SparsePattern restrict(SparsePattern source) {
    SparsePattern.Builder builder = SparsePattern.builder(free.length);
    Ints kept = new Ints();
    for (int j = 0; j < free.length; j++) {
      for (int k = source.columnStart(free[j]); k < source.columnStart(free[j] + 1); k++) {
        int i = Arrays.binarySearch(free, source.row(k));
        if (i >= 0) {
          builder.add(i, j);
          kept.add(k);
        }
      }
    }
    keptEntries = kept.toArray();
    wholeEntries = new double[source.entries()];
    return builder.build();
  }

  private final class Submatrix implements Hessian, Hessian.SparseForm {
    private final Hessian hessian;

    Submatrix(Hessian hessian) {
      this.hessian = hessian;
    }

    @Override
    public int dimension() {
      return free.length;
    }

    @Override
    public void multiply(double[] vector, double[] product) {
      hessian.multiply(spread(vector, direction), result);
      Arrays.setAll(product, i -> result[free[i]]);
    }

    @Override
    public double productWork() {
      return hessian.productWork();
    }

    @Override
    public double assemblyWork() {
      return hessian.assemblyWork();
    }

    @Override
    public Optional<double[]> diagonal() {
      return hessian.diagonal().map(all -> Arrays.stream(free).mapToDouble(i -> all[i]).toArray());
    }

    @Override
    public Optional<SparseForm> sparse() {
      return hessian.sparse().map(form -> this);
    }

    @Override
    public long entryBound() {
      return hessian.sparse().orElseThrow().entryBound();
    }

    @Override
    public SparsePattern pattern() {
      if (pattern == null) {
        pattern = restrict(hessian.sparse().orElseThrow().pattern());
      }
      return pattern;
    }

    @Override
    public void assemble(double[] values) {
      int entries = pattern().entries();
      hessian.sparse().orElseThrow().assemble(wholeEntries);
      for (int k = 0; k < entries; k++) {
        values[k] = wholeEntries[keptEntries[k]];
      }
    }
  }
}
