package io.catopt.subproblem;

import io.catopt.api.Hessian;
import io.catopt.api.subproblem.WorkMeter;
import io.catopt.subproblem.internal.direct.DirectSearch;
import io.catopt.subproblem.internal.direct.Storage;
import io.catopt.subproblem.internal.linear.ShiftedCholesky;
import org.jspecify.annotations.Nullable;

/** Tests shifts of one run's Hessians for being positive definite, by a factorization each. */
public final class Definiteness implements AutoCloseable {
  private final DirectSearch factors;
  private final WorkMeter meter;
  private @Nullable Hessian loaded;
  private @Nullable ShiftedCholesky matrix;
  private boolean closed;

  /** Counts its factorizations on a run's meter. */
  public Definiteness(WorkMeter meter) {
    this.factors = SubproblemSolvers.direct(Storage.AUTO, meter);
    this.meter = meter;
  }

  /** Returns whether H + shift·I is positive definite. */
  public boolean holds(Hessian hessian, double shift) {
    if (closed) {
      throw new IllegalStateException("this test has been closed; make another");
    }
    if (matrix == null || hessian != loaded) {
      matrix = factors.lend(hessian);
      loaded = hessian;
    }
    meter.countFactorization();
    return matrix.factor(shift);
  }

  @Override
  public void close() {
    closed = true;
    factors.close();
  }
}
