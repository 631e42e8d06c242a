package io.catopt.api.provider;

import io.catopt.api.HessianModel;
import java.util.List;

/**
 * The names of the objective's own matrices. Not API: beyond this package only ServiceLoader uses
 * it.
 */
final class ExactHessian {
  private ExactHessian() {}

  /** Provides {@code exact}. */
  public static final class Named extends Declared<HessianModel> implements HessianProvider {
    public Named() {
      super("exact", "The objective's own Hessian", List.of(), settings -> HessianModel.EXACT);
    }
  }

  /** Provides {@code gauss-newton}. */
  public static final class GaussNewton extends Declared<HessianModel> implements HessianProvider {
    public GaussNewton() {
      super(
          "gauss-newton",
          "J'J of a sum of squares, without the residuals' curvature",
          List.of(),
          settings -> HessianModel.GAUSS_NEWTON);
    }

    @Override
    public boolean givesWay() {
      return true;
    }
  }
}
