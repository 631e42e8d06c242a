package io.catopt.core;

import io.catopt.api.Hessian;
import io.catopt.api.HessianModel;
import io.catopt.api.internal.Sizes;
import io.catopt.api.secant.Secants;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One run's Hessian for an objective that is no sum of squares: {@code restarted} if the first
 * Hessian is dear to assemble, and otherwise {@code exact}. Naming either turns the choice off.
 */
final class DearHessians implements HessianModel {
  private static final int STEPS = 10;

  /** Below this work, an assembly takes little beside the rest of an iteration. */
  private static final double LEAST_WORK = 1e5;

  /** A step on an update costs about one product, and gains less than a step on the Hessian. */
  private static final double FEWEST_PRODUCTS = 2.5;

  /** Beyond this many, a large problem does better on products alone. */
  private static final double MOST_PRODUCTS = 20;

  /** A larger problem seldom gains by dense updates, and is spared keeping their vectors. */
  private static final int MOST_VARIABLES = 1000;

  private @Nullable HessianModel chosen;

  private DearHessians() {}

  /** Returns the model for one run in this many variables. */
  static HessianModel of(int dimension) {
    return dimension <= MOST_VARIABLES ? new DearHessians() : EXACT;
  }

  @Override
  public Hessian at(double[] gradient, Supplier<Hessian> exact) {
    return exact.get();
  }

  @Override
  public Hessian at(Source source) {
    if (chosen == null) {
      chosen = isDear(source.exact()) ? Secants.restarted(STEPS).forRun() : EXACT;
    }
    return chosen.at(source);
  }

  /** Returns whether the run has chosen updates. */
  boolean updates() {
    return chosen != null && chosen != EXACT;
  }

  /** Each update must be factored, which has to be cheap beside an assembly. */
  private static boolean isDear(Hessian hessian) {
    double n = hessian.dimension();
    double work = hessian.assemblyWork();
    return work > Math.max(LEAST_WORK, n * n * n)
        && work >= FEWEST_PRODUCTS * hessian.productWork()
        && (n <= Sizes.SMALL || work <= MOST_PRODUCTS * hessian.productWork());
  }

  @Override
  public void learn(double[] step, double[] change) {
    if (chosen != null) {
      chosen.learn(step, change);
    }
  }

  @Override
  public boolean changesOnRejection() {
    return chosen != null && chosen.changesOnRejection();
  }
}
