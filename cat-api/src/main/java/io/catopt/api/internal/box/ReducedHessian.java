package io.catopt.api.internal.box;

import io.catopt.api.Hessian;
import io.catopt.api.SparsePattern;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Views of one Hessian in which some variables are held: their rows and columns are 0, but for a
 * positive diagonal entry. A view keeps the order and the pattern, so no new sparse analysis is
 * needed when the variables change, and the Hessian is assembled once for all views.
 */
public final class ReducedHessian {
  private static final int LARGEST_KEPT = 3000;

  public final Hessian whole;
  private double @Nullable [] entries;
  private double @Nullable [] matrix;

  public ReducedHessian(Hessian whole) {
    this.whole = whole;
  }

  /** Returns the view that holds some variables, with a positive stand-in for their diagonal. */
  public Hessian holding(IntPredicate isHeld, double standIn) {
    double[] standIns = new double[whole.dimension()];
    int[] held = IntStream.range(0, standIns.length).filter(isHeld).toArray();
    IntStream.of(held).forEach(i -> standIns[i] = standIn);
    return new View(standIns, held);
  }

  private final class View implements Hessian, Hessian.SparseForm {
    private final double[] standIns;
    private final int[] held;
    private final double[] work;

    View(double[] standIns, int[] held) {
      this.standIns = standIns;
      this.held = held;
      this.work = new double[standIns.length];
    }

    @Override
    public int dimension() {
      return standIns.length;
    }

    @Override
    public void multiply(double[] vector, double[] product) {
      System.arraycopy(vector, 0, work, 0, work.length);
      for (int i : held) {
        work[i] = 0;
      }
      whole.multiply(work, product);
      for (int i : held) {
        product[i] = standIns[i] * vector[i];
      }
    }

    @Override
    public double productWork() {
      return whole.productWork();
    }

    @Override
    public double assemblyWork() {
      return whole.assemblyWork();
    }

    @Override
    public Optional<double[]> diagonal() {
      Optional<double[]> diagonal = whole.diagonal();
      diagonal.ifPresent(own -> IntStream.of(held).forEach(i -> own[i] = standIns[i]));
      return diagonal;
    }

    @Override
    public Optional<Preconditioner> preconditioner() {
      return whole.preconditioner().map(inverse -> vector -> solveFree(inverse, vector));
    }

    private void solveFree(Preconditioner inverse, double[] vector) {
      double[] own = IntStream.of(held).mapToDouble(i -> vector[i] / standIns[i]).toArray();
      IntStream.of(held).forEach(i -> vector[i] = 0);
      inverse.solve(vector);
      IntStream.range(0, held.length).forEach(k -> vector[held[k]] = own[k]);
    }

    @Override
    public Optional<DenseForm> dense() {
      return whole.dense().map(form -> target -> assembleDense(form, target));
    }

    private void assembleDense(DenseForm form, double[] target) {
      int n = dimension();
      if (matrix == null) {
        form.assemble(target);
        matrix = n <= LARGEST_KEPT ? Arrays.copyOf(target, n * n) : null;
      } else {
        System.arraycopy(matrix, 0, target, 0, n * n);
      }
      for (int j = 0; j < n; j++) {
        if (standIns[j] > 0) {
          Arrays.fill(target, j * n + j, (j + 1) * n, 0);
          target[j * n + j] = standIns[j];
        } else {
          for (int i : held) {
            target[j * n + i] = 0;
          }
        }
      }
    }

    @Override
    public Optional<SparseForm> sparse() {
      return whole.sparse().map(form -> this);
    }

    @Override
    public long entryBound() {
      return whole.sparse().orElseThrow().entryBound();
    }

    @Override
    public SparsePattern pattern() {
      return whole.sparse().orElseThrow().pattern();
    }

    @Override
    public void assemble(double[] values) {
      SparsePattern pattern = pattern();
      double[] all = entries;
      if (all == null) {
        all = new double[pattern.entries()];
        whole.sparse().orElseThrow().assemble(all);
        entries = all;
      }
      for (int j = 0; j < standIns.length; j++) {
        boolean isHeld = standIns[j] > 0;
        for (int k = pattern.columnStart(j), end = pattern.columnStart(j + 1); k < end; k++) {
          values[k] = isHeld || standIns[pattern.row(k)] > 0 ? 0 : all[k];
        }
        values[pattern.columnStart(j)] += standIns[j];
      }
    }
  }
}
